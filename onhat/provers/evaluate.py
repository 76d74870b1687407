"""The value of an instance of a tree in the reference model, in any arithmetic."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache, partial, reduce
from math import isqrt
from operator import mul
from typing import Any, Generic, Protocol, TypeVar, cast

from onhat.claims.instance import index
from onhat.claims.tree import Tree, arguments, operation
from onhat.errors import InputError
from onhat.model.lattice import Lattice, blocks
from onhat.model.operator import Column, Operator, Word, X, words
from onhat.provers import echelon
from onhat.provers.clearing import cleared
from onhat.provers.field import Exact

Made = TypeVar("Made", covariant=True)
Value = Any
"""A number or an `Operator`. The type pass knows which of them a tree gives, and mypy cannot."""


class Arithmetic(Protocol[Made]):
    """A kind of number. It is also one of the next two, and gets only trees that it can hold."""

    def number(self, value: int, /) -> Made: ...
    def symbol(self, name: str, /) -> Made: ...
    def root_of_unity(self, n: int, /) -> Made: ...


class WithRoots(Protocol[X]):
    """Exact numbers, for the algebraic form of a statement."""

    def conjugate(self, name: str, /) -> X: ...
    def radical(self, x: X, n: int, /) -> X: ...
    def sqrt(self, x: X, /) -> X: ...


class WithFunctions(Protocol[X]):
    """Balls and SymPy's expressions, for the trees that keep their exponentials."""

    def function(self, name: str, argument: X, /) -> X: ...


class Evaluator(Generic[X]):
    """Every tree has been typed."""

    def __init__(
        self, arithmetic: Arithmetic[X], N: int, root_q: X, rows: dict[Tree, Operator] | None = None
    ) -> None:
        """Evaluators whose numbers are the same may share `rows`, and so build each T once."""
        self.arithmetic = arithmetic
        self.rows = {} if rows is None else rows
        self.lattice = Lattice(N, root_q)
        self.known: dict[Tree, Value] = {}
        self._at_inverse_q = cache(partial(type(self), arithmetic, N, root_q**-1))

    def value(self, tree: Tree) -> Value:
        # A cache around a bound method would make a cycle, and leave all this to the collector.
        known = self.known.get(tree)
        if known is None:
            known = self.known[tree] = self._plain(self._value(tree))
        return known

    def gap(self, left: Tree, right: Tree) -> Operator:
        """left − right. A number is an operator on no sites."""
        return self.operator(("add", left, ("mul", -1, right)))

    def operator(self, tree: Tree) -> Operator:
        value = self.value(tree)
        if isinstance(value, Operator):
            return value
        return Operator.of(self.lattice.N, (0, 0), [((), (), value)])

    def state(self, tree: Tree) -> Column:
        return self.operator(tree).column(())

    def columns(self, a: Operator) -> Iterator[Word]:
        return words(a.N, a.shape[1])

    def _plain(self, value: Value) -> Value:
        if isinstance(value, Operator) and value.shape == (0, 0):
            return value.column(()).get((), self.arithmetic.number(0))
        return value

    def _value(self, tree: Tree) -> Value:
        lattice, arithmetic, value = self.lattice, self.arithmetic, self.value
        match tree:
            case int():
                return arithmetic.number(tree)
            case "q":
                return lattice.root_q**2
            case "delta":
                return lattice.delta
            case str():
                return arithmetic.symbol(tree)
            case ("mul", *factors):
                return self._product(factors, Operator.__matmul__)
            case ("pow", base, exponent):
                return self._power(base, exponent)
            case ("add", *terms):
                return self._sum(terms)
            case ("kron", *factors):
                return self._product(factors, Operator.kron)
            case ("pi",):
                return arithmetic.symbol("pi")
            case ("conjugate", inner):
                return cast("WithRoots[X]", arithmetic).conjugate(inner)
            case ("root", n):
                return arithmetic.root_of_unity(n)
            case ("radical", base, n):
                return cast("WithRoots[X]", arithmetic).radical(value(base), n)
            case ("weight" | "sinh" | "exp" | "log" as name, argument):
                return cast("WithFunctions[X]", arithmetic).function(name, value(argument))
            case ("inverted", inner):
                return self._at_inverse_q().value(inner)
            case ("transpose", inner):
                return self.operator(inner).transpose()
            case ("trace", inner):
                return arithmetic.number(0) + self.operator(inner).trace()
            case ("rank", inner):
                a = self.operator(inner)
                return arithmetic.number(echelon.rank(map(a.column, self.columns(a))))
            case ("det", *entries):
                return self._determinant(list(map(value, entries)))
            case ("det_of", inner):
                a, zero = self.operator(inner), arithmetic.number(0)
                basis = list(self.columns(a))
                return self._determinant([a.column(j).get(i, zero) for i in basis for j in basis])
        if not _is_a_row(tree):
            return self._from_model(tree)
        if tree not in self.rows:
            self.rows[tree] = self._from_model(tree)
        return self.rows[tree]

    def _from_model(self, tree: Tree) -> Operator:
        lattice, value = self.lattice, self.value
        match tree:
            case ("ket", *labels):
                return lattice.ket(tuple(labels))
            case ("orbit", state, omega):
                return lattice.orbit(self.operator(state), value(omega))
            case ("repeat", site, n):
                return reduce(Operator.kron, [self.operator(site)] * n, lattice.identity(0))
            case ("bonds", local, r):
                return lattice.bonds(self.operator(local), r)
            case ("twist", x, r):
                return lattice.twist(value(x), r)
            case ("vertex", *listed):
                fives = (listed[n : n + 5] for n in range(0, len(listed), 5))
                entries = [((a, b), (c, d), value(x)) for a, b, c, d, x in fives]
                return Operator.of(lattice.N, (2, 2), entries)
            case ("cleared", vertex):
                return cleared(self.operator(vertex))
            case ("hamiltonian", at_origin, slope, r):
                return lattice.hamiltonian(r, self._slope(at_origin, slope))
            case ("P",):
                return lattice.P
            case ("P0",):
                return lattice.P0
            case ("Rhat", K):
                return lattice.braid(value(K))
            case ("R", K):
                return lattice.R(value(K))
            case ("t", i, j, K, r):
                return blocks(value(("monodromy", K, r)), [(i, j)])  # They share its columns.
            case ("monodromy", K, r):
                return lattice.monodromy(r, value(K))
            case ("T", K, r):
                return lattice.transfer(r, value(K))
            case (name, *sizes):
                built: Operator = getattr(lattice, BY_SIZE[name])(*sizes)
                return built
        raise ValueError(f"not a tree: {tree!r}")

    def _slope(self, at_origin: Tree, derivative: Tree) -> Operator:
        """R′/c where R = c P. There T is c^r CP⁻¹, so T⁻¹ T′ is the H of P + x R′/c."""
        try:
            R, slope = self.operator(at_origin), self.operator(derivative)
        except ZeroDivisionError:
            raise ZeroDivisionError(
                "H needs R and R′ at the origin, where one has a pole"
            ) from None
        c = R.column((1, 1)).get((1, 1), self.arithmetic.number(0))
        if any(self._is_nonzero(x) for _, _, x in (R - self.lattice.P.times(c)).entries()):
            raise InputError("H needs a regular matrix: this one is no multiple of P at the origin")
        if not self._is_nonzero(c):
            raise ZeroDivisionError("H needs a regular matrix: this one is zero at the origin")
        return slope.times(c**-1)

    def _is_nonzero(self, x: X) -> bool:
        return bool(x)

    def _sum(self, terms: list[Tree]) -> Value:
        """A number among operators is a zero: nothing else has passed the type pass."""
        values = list(map(self.value, terms))
        operators = [x for x in values if isinstance(x, Operator)]
        return Operator.total(*operators) if operators else sum(values[1:], values[0])

    def _product(
        self, factors: list[Tree], times: Callable[[Operator, Operator], Operator]
    ) -> Value:
        """From the right, so that operators act on a state and are not multiplied out.

        With a bra it is from the left, as the shapes were read: ⟨a|b⟩|c⟩ is a number times |c⟩.
        """
        values = list(map(self.value, factors))
        numbers = [x for x in values if not isinstance(x, Operator)]
        operators = [x for x in values if isinstance(x, Operator)]
        from_left = any(x.shape[0] == 0 for x in operators)
        result: Operator | None = None
        for x in operators if from_left else reversed(operators):
            result = x if result is None else times(result, x) if from_left else times(x, result)
            if result is not None and result.shape == (0, 0):
                numbers, result = [*numbers, self._plain(result)], None
        if not numbers:
            return result
        number = reduce(mul, numbers)
        return number if result is None else result.times(number)

    def _power(self, base: Tree, exponent: Tree) -> Value:
        x, power = self.value(base), index(exponent, self.lattice.N)
        if not isinstance(x, Operator):
            return self._number_to(x, power)
        if power.denominator > 1:
            raise InputError(f"an operator has whole powers alone, and {power} is not whole")
        n = int(power)
        if operation(base) == "CP":
            return self.lattice.shift(x.shape[0], n)
        if n == -1:
            return self._inverse(x)
        if n < 0:
            return self.value(("pow", ("pow", base, -1), -n))
        if n <= 1:
            return x if n else self.lattice.identity(x.shape[0])
        return self.value(("mul", ("pow", base, n // 2), ("pow", base, n - n // 2)))

    def _inverse(self, a: Operator) -> Operator:
        return echelon.inverse(a, cast("Exact", self.lattice.one))

    def _determinant(self, entries: list[Value]) -> Value:
        n = isqrt(len(entries))
        return echelon.determinant([entries[k : k + n] for k in range(0, n * n, n)])

    def _number_to(self, x: X, power: Fraction) -> X:
        if power.denominator > 1:
            x = cast("WithRoots[X]", self.arithmetic).sqrt(x)
        return x**power.numerator


def _is_a_row(tree: Tree) -> bool:
    """An operator of the paper's model that is dear to build, and that many claims have."""
    if operation(tree) not in ("T", "t", "monodromy", "H", "Tcoefficient"):
        return False
    return all(isinstance(part, int) or part in ("K", "K2") for part in arguments(tree))


BY_SIZE = {
    "Id": "identity",
    "CP": "shift",
    "flip": "flip",
    "W": "label_sum",
    "H": "hamiltonian",
    "sector": "sector",
    "Tcoefficient": "transfer_coefficient",
}
"""Operators whose arguments are all whole numbers, with their names in the model."""
