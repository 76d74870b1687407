"""The limit at ∞ of a function of one variable, by SymPy where its algorithm is valid.

That is for a function that settles down: from some x on it keeps its sign and its trend. Of
1/(1 + x sin²x) SymPy would say 0, though that is 1 at each multiple of π.
"""

from __future__ import annotations

import sympy
from sympy import Expr, oo

from onhat.errors import OutOfReach
from onhat.provers.growth import Asymptotics
from onhat.provers.symbolic import seems_zero

X = sympy.Symbol("_x", positive=True)
WAVES = sympy.sin, sympy.cos
EXPONENTIALS = sympy.exp, sympy.sinh, sympy.cosh


def limit(f: Expr) -> Expr:
    """Of a function of X alone. One that stays bounded and may not converge has `AccumBounds`."""
    if any(part.is_number for part in f.atoms(sympy.Pow, sympy.Function)):
        return _by_leading_terms(f)
    return sympy.limit(f, X, oo) if _settles(f) else _with_waves(f)


def _by_leading_terms(f: Expr) -> Expr:
    """Irrational constants can add up to a zero that SymPy does not see, and that its limit then
    divides by. These rules show their divisors."""
    asymptotics = Asymptotics(X)
    found = asymptotics.limit(f)
    if any(map(seems_zero, asymptotics.divisors)):
        raise OutOfReach("a coefficient seems to be zero, and SymPy cannot show it")
    return found


def _with_waves(f: Expr) -> Expr:
    """Of a polynomial in real sines and cosines, each of which stays between −1 and 1."""
    waves = [x for x in f.atoms(*WAVES) if not _settles(x)]
    names = [sympy.Dummy() for _ in waves]
    are_real = all(_settles(wave.args[0]) and _is_real(wave.args[0]) for wave in waves)
    polynomial = waves and f.xreplace(dict(zip(waves, names, strict=True))).as_poly(*names)
    if not (are_real and polynomial and all(map(_settles, polynomial.coeffs()))):
        raise OutOfReach("the function may oscillate")
    level = swing = sympy.S.Zero
    for powers, coefficient in polynomial.terms():
        if any(powers):
            swing += abs(limit(coefficient))
        else:
            level = limit(coefficient)
    if not swing.is_finite or not (swing == 0 or level.is_extended_real):
        raise OutOfReach("the function may oscillate without bound")
    return level + sympy.AccumBounds(-swing, swing)


def _settles(f: Expr) -> bool:
    """Whether it is made so that, for large X, no part of it oscillates or crosses a cut."""
    if f == X or not f.has(X):
        return True
    if not all(map(_settles, f.args)):
        return False
    inner = f.args[0]
    if f.is_Add or f.is_Mul or (f.is_Pow and f.exp.is_Integer):
        return True
    if f.is_Pow:
        return _is_real(inner) if f.exp.is_Rational else _is_real(f)
    if f.func in (sympy.log, sympy.acosh) or f.func in EXPONENTIALS:
        return _is_real(inner) or (f.func in EXPONENTIALS and _converges(inner))
    return f.func in WAVES and _converges(inner)


def _is_real(f: Expr) -> bool:
    """For large X, given that its arguments settle."""
    if f == X or not f.has(X):
        return bool(f.is_real)
    if not all(map(_is_real, f.args)):
        return False
    if f.func == sympy.log or (f.is_Pow and not f.exp.is_Integer):
        return _is_positive(f.args[0])
    return f.func != sympy.acosh or _is_positive(f.args[0] - 1)


def _is_positive(f: Expr) -> bool:
    """For large X, of a real function that settles."""
    return bool(f.is_positive or limit(f).is_extended_positive or limit(1 / f) == oo)


def _converges(f: Expr) -> bool:
    return bool(limit(f).is_finite)
