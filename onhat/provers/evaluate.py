"""The value of an instance of a tree in the reference model, in any arithmetic."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache, partial, reduce
from math import isqrt
from operator import add, mul
from typing import Generic, Protocol, TypeAlias, TypeVar, cast

from onhat.claims.instance import index
from onhat.claims.tree import Tree, arguments, operation
from onhat.errors import InputError
from onhat.model.lattice import Lattice, blocks
from onhat.model.operator import Column, Operator, Word, X, words
from onhat.provers import echelon
from onhat.provers.clearing import cleared
from onhat.provers.field import Exact

Made = TypeVar("Made", covariant=True)
Value: TypeAlias = X | Operator[X]
"""The type pass knows which of the two a tree gives."""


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
        self,
        arithmetic: Arithmetic[X],
        N: int,
        root_q: X,
        rows: dict[Tree, Operator[X]] | None = None,
    ) -> None:
        """Evaluators whose numbers are the same may share `rows`, and so build each T once."""
        self.arithmetic = arithmetic
        self.rows = {} if rows is None else rows
        self.lattice = Lattice(N, root_q)
        self.known: dict[Tree, Value[X]] = {}
        self._at_inverse_q = cache(partial(type(self), arithmetic, N, root_q**-1))

    def value(self, tree: Tree) -> Value[X]:
        # A cache around a bound method would make a cycle, and leave all this to the collector.
        known = self.known.get(tree)
        if known is None:
            known = self._value(tree)
            if isinstance(known, Operator) and known.shape == (0, 0):
                known = self._only_entry(known)
            self.known[tree] = known
        return known

    def scalar(self, tree: Tree) -> X:
        value = self.value(tree)
        assert not isinstance(value, Operator), "the type pass has found a number here"
        return value

    def gap(self, left: Tree, right: Tree) -> Operator[X]:
        """left − right. A number is an operator on no sites."""
        return self.operator(("add", left, ("mul", -1, right)))

    def operator(self, tree: Tree) -> Operator[X]:
        value = self.value(tree)
        if isinstance(value, Operator):
            return value
        return Operator.of(self.lattice.N, (0, 0), [((), (), value)])

    def state(self, tree: Tree) -> Column[X]:
        return self.operator(tree).column(())

    def columns(self, a: Operator) -> Iterator[Word]:
        return words(a.N, a.shape[1])

    def _only_entry(self, a: Operator[X]) -> X:
        """Of an operator on no sites."""
        column = a.column(())
        return column[()] if column else self.arithmetic.number(0)

    def _value(self, tree: Tree) -> Value[X]:
        lattice, arithmetic, scalar = self.lattice, self.arithmetic, self.scalar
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
                return cast("WithRoots[X]", arithmetic).radical(scalar(base), n)
            case ("weight" | "sinh" | "exp" | "log" as name, argument):
                return cast("WithFunctions[X]", arithmetic).function(name, scalar(argument))
            case ("inverted", inner):
                return self._at_inverse_q().value(inner)
            case ("transpose", inner):
                return self.operator(inner).transpose()
            case ("trace", inner):
                return arithmetic.number(0) + self.operator(inner).trace()
            case ("rank", inner):
                a = self.operator(inner)
                columns = cast("Iterator[Column[Exact]]", map(a.column, self.columns(a)))
                return arithmetic.number(echelon.rank(columns))
            case ("det", *entries):
                return self._determinant(list(map(scalar, entries)))
            case ("det_of", inner):
                a, zero = self.operator(inner), arithmetic.number(0)
                basis = list(self.columns(a))
                return self._determinant([a.column(j).get(i, zero) for i in basis for j in basis])
        if not _is_a_row(tree):
            return self._from_model(tree)
        if tree not in self.rows:
            self.rows[tree] = self._from_model(tree)
        return self.rows[tree]

    def _from_model(self, tree: Tree) -> Operator[X]:
        lattice, value, scalar = self.lattice, self.value, self.scalar
        match tree:
            case ("ket", *labels):
                return lattice.ket(tuple(labels))
            case ("orbit", state, omega):
                return lattice.orbit(self.operator(state), scalar(omega))
            case ("repeat", site, n):
                return reduce(Operator.kron, [self.operator(site)] * n, lattice.identity(0))
            case ("bonds", local, r):
                return lattice.bonds(self.operator(local), r)
            case ("twist", x, r):
                return lattice.twist(scalar(x), r)
            case ("vertex", *listed):
                fives = (listed[n : n + 5] for n in range(0, len(listed), 5))
                entries = [((a, b), (c, d), scalar(x)) for a, b, c, d, x in fives]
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
                # The blocks share the columns of the monodromy matrix.
                return blocks(self.operator(("monodromy", K, r)), [(i, j)])
            case ("monodromy", K, r):
                return lattice.monodromy(r, value(K))
            case ("T", K, r):
                return lattice.transfer(r, value(K))
            case (name, *sizes):
                built: Operator[X] = getattr(lattice, BY_SIZE[name])(*sizes)
                return built
        raise ValueError(f"not a tree: {tree!r}")

    def _slope(self, at_origin: Tree, derivative: Tree) -> Operator[X]:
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

    def _sum(self, terms: list[Tree]) -> Value[X]:
        """A number among operators is a zero: nothing else has passed the type pass."""
        numbers, operators = self._sorted(terms)
        return Operator.total(*operators) if operators else reduce(add, numbers)

    def _sorted(self, trees: list[Tree]) -> tuple[list[X], list[Operator[X]]]:
        numbers: list[X] = []
        operators: list[Operator[X]] = []
        for value in map(self.value, trees):
            if isinstance(value, Operator):
                operators.append(value)
            else:
                numbers.append(value)
        return numbers, operators

    def _product(
        self, factors: list[Tree], times: Callable[[Operator[X], Operator[X]], Operator[X]]
    ) -> Value[X]:
        """From the right, so that operators act on a state and are not multiplied out.

        With a bra it is from the left, as the shapes were read: ⟨a|b⟩|c⟩ is a number times |c⟩.
        """
        numbers, operators = self._sorted(factors)
        from_left = any(x.shape[0] == 0 for x in operators)
        result: Operator[X] | None = None
        for x in operators if from_left else reversed(operators):
            result = x if result is None else times(result, x) if from_left else times(x, result)
            if result.shape == (0, 0):
                numbers, result = [*numbers, self._only_entry(result)], None
        if result is None:
            return reduce(mul, numbers)
        return result.times(reduce(mul, numbers)) if numbers else result

    def _power(self, base: Tree, exponent: Tree) -> Value[X]:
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

    def _inverse(self, a: Operator) -> Operator[X]:
        return echelon.inverse(a, cast("Exact", self.lattice.one))

    def _determinant(self, entries: list[X]) -> X:
        n = isqrt(len(entries))
        rows = [cast("list[Exact]", entries[k : k + n]) for k in range(0, n * n, n)]
        return cast(X, echelon.determinant(rows))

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
