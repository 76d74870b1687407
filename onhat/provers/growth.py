"""How a function behaves as x grows, for every value of its parameters and not just generic ones.

SymPy's limit divides by whatever coefficient it meets. Here each such coefficient is kept, since
where it is zero the limit can be another.
"""

from __future__ import annotations

from typing import NamedTuple

import sympy
from sympy import Expr

from onhat.errors import OutOfReach
from onhat.provers.constants import with_plain_constants

MAX_ORDER = 8
"""Of the Taylor terms that may cancel."""
ZERO, ONE = sympy.S.Zero, sympy.S.One


class Growth(NamedTuple):
    """x^power · e^(rate·x) · (coefficient + o(1)). The coefficient may be zero."""

    coefficient: Expr
    power: Expr = ZERO
    rate: Expr = ZERO

    def against(self, other: Growth) -> int:
        """1, 0 or −1 as the scale is the larger, the same or the smaller, for all parameters."""
        for gap in self.rate - other.rate, self.power - other.power:
            gap = with_plain_constants(sympy.simplify(gap))
            if gap.is_positive or gap.is_negative:
                return 1 if gap.is_positive else -1
            if gap != 0:
                raise OutOfReach("which term leads depends on the parameters")
        return 0


class Asymptotics:
    """Its results hold wherever none of `divisors` is zero. The parameters are positive."""

    def __init__(self, x: sympy.Symbol) -> None:
        self.x = x
        self.divisors: list[Expr] = []

    def limit(self, f: Expr) -> Expr:
        growth = self.growth(f)
        trend = growth.against(Growth(ONE))
        if trend <= 0:
            return growth.coefficient if trend == 0 else ZERO
        sign = sympy.sign(sympy.factor(growth.coefficient))
        if sign not in (1, -1):
            raise OutOfReach("the sign of an infinite limit may depend on the parameters")
        return sign * sympy.oo

    def growth(self, f: Expr) -> Growth:
        return Growth(*map(with_plain_constants, self._growth(f)))

    def _growth(self, f: Expr) -> Growth:
        if not f.has(self.x):
            return Growth(f)
        if f == self.x:
            return Growth(ONE, ONE)
        if f.is_Add:
            return self._of_sum(f)
        if f.is_Mul:
            coefficients, powers, rates = zip(*map(self.growth, f.args), strict=True)
            return Growth(sympy.Mul(*coefficients), sympy.Add(*powers), sympy.Add(*rates))
        if f.is_Pow and not f.exp.has(self.x):
            return self._of_power(self.growth(f.base), f.exp)
        if f.is_Pow and f.base.is_positive and not f.base.has(self.x):
            return self._of_exponential(f.exp * sympy.log(f.base))
        if f.func == sympy.exp:
            return self._of_exponential(f.args[0])
        if f.func in (sympy.sinh, sympy.cosh):
            return self._of_hyperbolic(f)
        raise OutOfReach("the function is beyond the rules that cover every value of a parameter")

    def _of_power(self, base: Growth, n: Expr) -> Growth:
        if not (n.is_integer or (n.is_real and sympy.factor(base.coefficient).is_positive)):
            raise OutOfReach("a root is taken of what may not be positive")
        if not n.is_nonnegative:
            self.divisors.append(base.coefficient)
        return Growth(base.coefficient**n, base.power * n, base.rate * n)

    def _of_exponential(self, exponent: Expr) -> Growth:
        rate = self.limit(exponent / self.x)
        rest = self.limit(sympy.expand(exponent - rate * self.x)) if rate.is_real else sympy.oo
        if rest.is_infinite:
            raise OutOfReach("an exponent is not linear with a real slope")
        return Growth(sympy.exp(rest), ZERO, rate)

    def _of_hyperbolic(self, f: Expr) -> Growth:
        angle = self.limit(f.args[0])
        if angle.is_infinite:
            return self.growth(f.rewrite(sympy.exp))
        if f.func == sympy.sinh and sympy.simplify(angle) == 0:
            return self.growth(f.args[0])
        return Growth(f.func(angle))

    def _of_sum(self, f: Expr) -> Growth:
        terms = [self.growth(term) for term in f.args]
        leader = terms[0]
        for term in terms:
            leader = term if term.against(leader) > 0 else leader
        total = sympy.Add(*(term.coefficient for term in terms if term.against(leader) == 0))
        if sympy.simplify(total) != 0:
            return leader._replace(coefficient=total)
        y = sympy.Dummy(positive=True)
        top, bottom = sympy.fraction(sympy.together(f.subs(self.x, 1 / y)))
        above, below = (
            _taylor(top, y),
            self._of_power(self.growth(bottom.subs(y, 1 / self.x)), -ONE),
        )
        return Growth(above.coefficient * below.coefficient, above.power + below.power, below.rate)


def _taylor(f: Expr, y: sympy.Symbol) -> Growth:
    """The first term of the series in y = 1/x that is not zero for all parameters."""
    if not _is_analytic(f, y):
        raise OutOfReach("the leading terms cancel, and there is no series to go on with")
    for n in range(MAX_ORDER + 1):
        coefficient = sympy.simplify(f.subs(y, 0))
        if coefficient != 0:
            break
        f = f.diff(y) / (n + 1)
    return Growth(coefficient, sympy.Integer(-n))


def _is_analytic(f: Expr, y: sympy.Symbol) -> bool:
    """At y = 0, for all values of the parameters."""
    if f == y or not f.has(y):
        return True
    if not all(_is_analytic(part, y) for part in f.args):
        return False
    if f.is_Pow:
        return bool((f.exp.is_Integer and f.exp >= 0) or f.base.subs(y, 0).is_positive)
    return f.func in (sympy.Add, sympy.Mul, sympy.exp, sympy.sinh, sympy.cosh)
