"""The value of a tree as a SymPy expression, for limits and signs."""

from __future__ import annotations

from math import isqrt

import sympy
from sympy import Expr
from sympy.core.evalf import PrecisionExhausted

from onhat.claims.angles import WEIGHTS
from onhat.claims.tree import SPECIAL, Tree
from onhat.errors import OutOfReach
from onhat.model.operator import Operator
from onhat.provers.evaluate import Evaluator, Value

Values = dict[str, Expr]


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
    if seems_zero(x):
        raise ZeroDivisionError("division by zero")
    return x


def seems_zero(x: Expr) -> bool:
    """At a point that is nothing special, no digit of the value can be found."""
    names = sorted(x.free_symbols, key=str)
    value = x.subs({name: sympy.Rational(1009 + 211 * n, 787) for n, name in enumerate(names)})
    try:
        return bool(value.evalf(15, strict=True) == 0)
    except PrecisionExhausted:
        return True
