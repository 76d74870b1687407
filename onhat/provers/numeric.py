"""The value of a tree at one point, as balls, and whether two values can be told apart."""

from __future__ import annotations

from collections.abc import Container, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, reduce
from math import isqrt
from typing import cast

from flint import acb, acb_mat, arb

from onhat.claims.angles import EXPONENTIALS, WEIGHTS
from onhat.claims.names import outer
from onhat.claims.tree import SPECIAL, Tree, arguments, operation
from onhat.errors import OutOfReach
from onhat.model.operator import Column, Operator, Word, collect
from onhat.provers.balls import POINTS, Ball, Balls, Point, digits_of, is_nonzero, slope
from onhat.provers.evaluate import Evaluator, Value
from onhat.provers.points import Complex

LARGEST_INVERSE = 1024
"""In rows. No time limit can stop flint in the middle of one."""


class Numeric:
    """A symbol has the value that `fix` gave it, or else the one that it has at the point.

    K goes through the real sinh. The precision is that of `flint.ctx`.
    """

    def __init__(
        self,
        N: int,
        q: Fraction | None = Fraction(1),
        point: Point = POINTS[0],
        positive: Container[str] = (),
        rows: dict[Tree, Operator] | None = None,
    ) -> None:
        self.N = N
        self.balls = Balls(point, {"q"} if q is None else positive)
        self.values: dict[str, Ball] = {"pi": acb.pi()}
        self.q = self.balls.symbol("q") if q is None else self.number(q)
        self.evaluator = _Evaluator(self, N, self.q.sqrt(), rows)

    @cached_property
    def eta(self) -> Ball:
        delta = sum((self.q ** (self.N - 2 - 2 * k) for k in range(self.N - 1)), acb(1))  # (1.3)
        return (delta / 2).acosh()

    def exactly(self, x: Complex) -> Ball:
        return self.number(x.real) + self.number(x.imaginary) * acb(0, 1)

    def fix(self, name: str, value: Ball) -> None:
        """K and e^θ also fix the angle that gives them."""
        self.values[name] = value
        if name in WEIGHTS:
            growth = self.eta.exp()
            self.values[WEIGHTS[name]] = ((1 + value / growth) / (1 + value * growth)).log() / 2
        elif name in EXPONENTIALS:
            angle, parts = EXPONENTIALS[name]
            self.values[angle] = parts * value.log()

    def number(self, value: int | Fraction) -> Ball:
        return self.balls.number(Fraction(value))

    def symbol(self, name: str) -> Ball:
        if name in self.values:
            return self.values[name]
        if name in WEIGHTS:
            return self.function("weight", self.symbol(WEIGHTS[name]))
        return self.eta if name == "eta" else self.balls.symbol(outer(name))

    def root_of_unity(self, n: int) -> Ball:
        return self.number(Fraction(2, n)).exp_pi_i()

    def function(self, name: str, *values: Ball) -> Ball:
        if name == "weight":
            return -values[0].sinh() / _divisor((self.eta + values[0]).sinh())
        if name == "log":
            return _divisor(values[0], "the logarithm of zero").log()
        return self.balls.call(name.replace("Conjugate", "conjugate"), *values)


class _Evaluator(Evaluator[Ball]):
    def _value(self, tree: Tree) -> Value[Ball]:
        match tree:
            case ("conjugate", inner):
                return self.scalar(inner).conjugate()
            case ("pow", base, exponent) if not isinstance(self.value(base), Operator):
                x, power = self.scalar(base), self.scalar(exponent)
                if power == acb(0.5):
                    return x.sqrt()
                return (x if power.real > 0 or power.is_zero() else _divisor(x)) ** power
            case ("slope", (name, *parts), k):
                return slope(name, k, list(map(self.scalar, parts)))
            case (name, *parts) if name in SPECIAL:
                return cast(Numeric, self.arithmetic).function(name, *map(self.scalar, parts))
        return super()._value(tree)

    def _is_nonzero(self, x: Ball) -> bool:
        return is_nonzero(x)

    def _determinant(self, entries: list[Ball]) -> Ball:
        return acb_mat(isqrt(len(entries)), isqrt(len(entries)), entries).det()

    def _inverse(self, a: Operator) -> Operator:
        if a.N ** a.shape[1] > LARGEST_INVERSE:
            raise OutOfReach("an operator is too large to invert at a point")
        basis = list(self.columns(a))
        dense = acb_mat([[a.column(column).get(row, 0) for column in basis] for row in basis])
        try:
            inverse = dense.inv()
        except ZeroDivisionError:
            raise ZeroDivisionError("an operator has no inverse") from None
        places = [(i, j) for i in range(len(basis)) for j in range(len(basis))]
        entries = ((basis[i], basis[j], inverse[i, j]) for i, j in places)
        return Operator.of(a.N, a.shape, (x for x in entries if not x[2].is_zero()))


def _divisor(x: Ball, fault: str = "division by zero") -> Ball:
    if is_nonzero(x):
        return x
    if x.is_finite() and x.rad() > 2**-20:
        raise OutOfReach("a divisor is on a cut, or lost in the rounding")
    raise ZeroDivisionError(fault)


@dataclass(frozen=True)
class Mismatch:
    """An entry in which the balls of the two sides are apart, with its leading digits."""

    row: Word
    column: Word
    left: str
    right: str
    difference: str


def mismatch(
    values: Evaluator[Ball],
    equation: Tree,
    state: Mapping[Word, int],
    bits: int,
    row: Word | None = None,
) -> Mismatch | None:
    """Where the two sides differ on a combination of columns, in any row or in the one given.

    None says that they agree to half of `bits`. Balls too wide for either raise `OutOfReach`.
    """
    zero, tolerance, is_vague = acb(0), arb(2) ** -(bits // 2), False
    left, right = (_acting(values, side, dict(state)) for side in arguments(equation))
    for place in left | right if row is None else [row]:
        a, b = zero + left.get(place, 0), zero + right.get(place, 0)
        if is_nonzero(a - b):
            if len(state) == 1:
                return Mismatch(place, min(state), digits_of(a), digits_of(b), digits_of(a - b))
            found = (mismatch(values, equation, {word: 1}, 0) for word in state)
            if first := next(filter(None, found), None):
                return first
        is_vague |= not (a - b).abs_upper() < tolerance * (1 + a.abs_lower())
    if is_vague and bits:
        raise OutOfReach("the values are not accurate enough")
    return None


def _acting(values: Evaluator[Ball], tree: Tree, state: Column) -> Column:
    """An operator on a state. A product acts factor by factor, and is never multiplied out."""
    value = values.value(tree)
    if not isinstance(value, Operator):
        return {} if tree == 0 else {word: x * value for word, x in state.items()}
    parts = arguments(tree)
    if operation(tree) == "add":
        terms = (part for part in parts if isinstance(values.value(part), Operator))
        return collect(entry for term in terms for entry in _acting(values, term, state).items())
    if operation(tree) == "mul" and value.shape[0] == value.shape[1]:
        shapes = {x.shape for x in map(values.value, parts) if isinstance(x, Operator)}
        if shapes == {value.shape}:
            return reduce(lambda rest, part: _acting(values, part, rest), reversed(parts), state)
    return value.apply(state)


def are_independent(states: list[Column]) -> bool:
    """Whether their Gram determinant is surely not zero."""
    gram = [
        [
            sum((x.conjugate() * b[word] for word, x in a.items() if word in b), acb(0))
            for b in states
        ]
        for a in states
    ]
    return is_nonzero(acb_mat(gram).det())
