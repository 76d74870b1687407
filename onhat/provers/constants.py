"""Whether a SymPy number is zero, and its sign, by interval arithmetic.

SymPy reads both off a floating-point value, which can be rounding noise: to SymPy,
sinh(log 10 − log 2 − log 5) is positive.
"""

from __future__ import annotations

from math import prod

import sympy
from flint import acb, ctx, fmpq
from sympy import Expr

from onhat.errors import OutOfReach
from onhat.provers.balls import FUNCTIONS, Ball, is_nonzero

PRECISIONS = 128, 4096
NAMED = {sympy.pi: FUNCTIONS["pi"], sympy.I: FUNCTIONS["I"], sympy.E: lambda: acb(1).exp()}


def may_be_zero(x: Expr, power: int = 0) -> bool:
    """Any symbols take values near 10^power that are nothing special."""
    names = enumerate(sorted(x.free_symbols, key=str))
    point = {name: fmpq(1009 + 211 * n, 787) * fmpq(10) ** power for n, name in names}
    return not any(is_nonzero(_value(x, point, bits)) for bits in PRECISIONS)


def is_surely_not_positive(x: Expr) -> bool:
    value = _value(x, {}, PRECISIONS[-1])
    return bool(value.is_finite() and (value.real < 0 or not value.imag.contains(0)))


def with_plain_constants(f: Expr) -> Expr:
    """The function, if no number in it is a zero in disguise. SymPy's signs are then right."""
    for part in sympy.preorder_traversal(f):
        if part.args and part.is_number and not part.has(sympy.oo) and may_be_zero(part):
            raise OutOfReach("a constant seems to be zero, and SymPy cannot show it")
    return f


def _value(whole: Expr, point: dict[Expr, fmpq], bits: int) -> Ball:
    def ball(x: Expr) -> Ball:
        if x.is_Rational or x.is_Symbol:
            return acb(point[x] if x.is_Symbol else fmpq(x.p, x.q))
        if x in NAMED:
            return NAMED[x]()
        parts = list(map(ball, x.args))
        if x.is_Add or x.is_Mul:
            return sum(parts) if x.is_Add else prod(parts)
        if x.is_Pow:
            return parts[0] ** parts[1]
        if x.func.__name__ not in FUNCTIONS:
            raise OutOfReach("SymPy gives a number that intervals cannot hold")
        return FUNCTIONS[x.func.__name__](*parts)

    with ctx.workprec(bits):
        return ball(whole)
