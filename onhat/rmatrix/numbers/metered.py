"""Exact numbers that give up before they grow too large.

Work is counted in products of terms and not in seconds, so a verdict is the same on any machine.
"""

from __future__ import annotations

from math import comb, prod

from flint import fmpz

from onhat.errors import OutOfReach
from onhat.provers.field import ZETA, Exact, Polynomial

TOTAL_WORK = 1_500_000_000
LARGEST_STEP = 20_000_000
OVERHEAD = 300
"""What Python adds to any operation, in products of terms."""
GCD = 10
"""How much dearer an operation is when it has to cancel a fraction."""
LARGEST_NORM = 20_000


class Meter:
    def __init__(self) -> None:
        self.work = 0
        self.weight = 1
        """Wide monomials, and relations to reduce by, make every operation dearer."""
        self.higher_roots: list[int] = []
        """The generators that are roots of odd order, which `Exact.inverse` knows nothing of."""

    def charge(self, work: int) -> None:
        self.work += (work + OVERHEAD) * self.weight
        if work * self.weight > LARGEST_STEP or self.work > TOTAL_WORK:
            raise OutOfReach("the exact expressions grow too large")


class Metered:
    __slots__ = ("exact", "meter", "size")

    def __init__(self, exact: Exact, meter: Meter) -> None:
        self.exact = exact
        self.meter = meter
        self.size = _size(exact.top)
        if exact.bottom is not None:
            self.size = GCD * (self.size + _size(exact.bottom))

    def __bool__(self) -> bool:
        return bool(self.exact)

    def __neg__(self) -> Metered:
        return Metered(-self.exact, self.meter)

    def __add__(self, other: Metered) -> Metered:
        whole = self.exact.bottom is None and other.exact.bottom is None
        self.meter.charge(self.size + other.size if whole else self.size * other.size)
        return Metered(self.exact + other.exact, self.meter)

    def __sub__(self, other: Metered) -> Metered:
        return self + -other

    def __mul__(self, other: Metered | int) -> Metered:
        if isinstance(other, int):
            return Metered(self.exact * other, self.meter)
        self.meter.charge(self.size * other.size)
        return Metered(self.exact * other.exact, self.meter)

    def __truediv__(self, other: Metered) -> Metered:
        return self * other.inverse()

    def __pow__(self, exponent: int) -> Metered:
        if exponent < 0:
            return self.inverse() ** -exponent
        if exponent <= 1:
            return self if exponent else Metered(self.exact.field.one, self.meter)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def inverse(self) -> Metered:
        """A denominator never keeps a root: one that did could hide a zero."""
        if not self:
            raise OutOfReach("a divisor is zero")
        self.meter.charge(GCD * self.size)
        if not self.exact.top.is_constant() and _terms_of_norm(self.exact) > LARGEST_NORM:
            raise OutOfReach("a denominator holds too many roots")
        inverse = self.exact.inverse()
        if not self._holds_higher_root(inverse.bottom):
            return Metered(inverse, self.meter)
        # A root times anything free of it has a power that is free of it too.
        cofactor = Metered(inverse.field.one, self.meter)
        for _ in range(30):
            cofactor *= self
            power = cofactor * self
            if power and not self._holds_higher_root(power.exact.top):
                if self._holds_higher_root(power.exact.inverse().bottom):
                    break
                return cofactor / power
        raise OutOfReach("a denominator holds a root of odd order")

    def _holds_higher_root(self, polynomial: Polynomial | None) -> bool:
        return polynomial is not None and any(
            polynomial.degrees()[index] > 0 for index in self.meter.higher_roots
        )


def _size(polynomial: Polynomial) -> int:
    """Terms times machine words, going by the coefficient in the middle."""
    terms = len(polynomial)
    return terms and terms * (1 + int(polynomial.coefficient(terms // 2).height_bits()) // 256)


def _terms_of_norm(x: Exact) -> int:
    """About how many terms the product of all the conjugates of a numerator has."""
    field, conjugates, degrees = x.field, 1, []
    # Removing a root brings in whatever stands under it.
    present = [int(degree) for degree in x.top.degrees()]
    for relation in reversed(field.relations):
        under = [int(degree) for degree in relation.degrees()]
        if present[next(index for index, degree in enumerate(under) if degree)]:
            present = list(map(max, present, under))
    for index, degree in enumerate(present):
        if degree and index in field.radicals:
            conjugates *= 2
        elif degree and field.names[index] == ZETA:
            conjugates *= int(fmpz(field.order).euler_phi())
        else:
            degrees.append(degree)
    if conjugates == 1:
        return 0
    as_products = comb(len(x.top) + conjugates - 1, len(x.top) - 1)
    return conjugates * min(as_products, prod(conjugates * degree + 1 for degree in degrees))
