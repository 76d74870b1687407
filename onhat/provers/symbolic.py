"""The value of a tree as a SymPy expression, for limits and signs."""

from __future__ import annotations

from math import isqrt

import sympy
from sympy import Expr

from onhat.claims.angles import WEIGHTS
from onhat.claims.tree import SPECIAL, Tree
from onhat.errors import OutOfReach
from onhat.model.operator import Operator
from onhat.provers.constants import may_be_zero
from onhat.provers.evaluate import Evaluator, Value

Values = dict[str, Expr]
NEAR, FAR = (0, -3), (3, 9, 30)
"""Powers of ten, about which a function is looked at."""


class Symbolic:
    """SymPy as an arithmetic. Symbols without a value are positive, η among them."""

    number = staticmethod(sympy.Rational)
    sqrt = staticmethod(sympy.sqrt)

    def __init__(self, N: int, values: Values) -> None:
        self.values = values
        self.evaluator = _Evaluator(self, N, sympy.sqrt(self.symbol("q")))

    def symbol(self, name: str) -> Expr:
        if WEIGHTS.get(name) in self.values:
            return self.function("weight", self.symbol(WEIGHTS[name]))
        return self.values.get(name, sympy.Symbol(name, positive=True))

    def root_of_unity(self, n: int) -> Expr:
        return sympy.exp(2 * sympy.pi * sympy.I / n)

    def function(self, name: str, argument: Expr) -> Expr:
        u = sympy.factor(argument)
        if name == "weight":
            return -sympy.sinh(u) / divisor(sympy.sinh(sympy.factor(self.symbol("eta") + u)))
        return getattr(sympy, name)(divisor(u) if name == "log" else u)


class _Evaluator(Evaluator[Expr]):
    def _value(self, tree: Tree) -> Value[Expr]:
        match tree:
            case ("oo",):
                return sympy.oo
            case ("pi",):
                return sympy.pi
            case ("conjugate", inner):
                return sympy.conjugate(self.scalar(inner))
            case (name, *_) if name in (*SPECIAL, "slope"):
                raise OutOfReach(f"{name} cannot stand in a limit or a sign")
            case ("pow", base, exponent) if not isinstance(self.value(base), Operator):
                x, power = self.scalar(base), self.scalar(exponent)
                return (x if power.is_nonnegative else divisor(x)) ** power
            case ("rank", _):
                raise OutOfReach("a rank cannot stand in a limit or a sign")
        return super()._value(tree)

    def _determinant(self, entries: list[Expr]) -> Expr:
        return sympy.Matrix(isqrt(len(entries)), isqrt(len(entries)), entries).det("berkowitz")

    def _inverse(self, a: Operator) -> Operator:
        basis = list(self.columns(a))
        dense = sympy.Matrix([[a.column(column).get(row, 0) for column in basis] for row in basis])
        divisor(dense.det("berkowitz"))
        entries = dense.inv().applyfunc(sympy.factor).todok().items()
        return Operator.of(a.N, a.shape, ((basis[i], basis[j], x) for (i, j), x in entries))


def divisor(x: Expr) -> Expr:
    """SymPy would go on past a division by zero, and take 1/(1/0) or 1/log(0) for 0."""
    if any(map(_may_cross_a_cut, x.atoms(sympy.Pow, sympy.log, sympy.Abs))):
        # Then it can be zero on a whole interval and not elsewhere, as |x − 5| + x − 5 is.
        if any(may_be_zero(x, power) for power in (*NEAR, *FAR)):
            raise OutOfReach("a divisor may be zero on an interval")
    elif seems_zero(x):
        raise ZeroDivisionError("division by zero")
    return x


def seems_zero(x: Expr) -> bool:
    """At points that are nothing special, no digit of the value can be found."""
    return all(may_be_zero(x, power) for power in NEAR)


def _may_cross_a_cut(part: Expr) -> bool:
    inner = part.args[0]
    is_whole_power = part.is_Pow and part.exp.is_integer
    return bool(inner.free_symbols) and not is_whole_power and not inner.is_positive
