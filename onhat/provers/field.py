"""Exact numbers on python-flint: rational functions, roots of unity and square roots.

A square root is a formal generator u with u² = its radicand. A number that reduces to zero is
therefore zero on every branch. The converse can fail (√(K²) − K is zero for K > 0), so a
refutation asks `surely_nonzero`, which holds on every branch too.
"""

from __future__ import annotations

from fractions import Fraction
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpz, fmpz_poly

from onhat.errors import OutOfReach

Polynomial: TypeAlias = fmpq_mpoly
ROOT_Q = "sqrt(q)"
ZETA = "exp(2πi/order)"
LARGEST_PRODUCT = 50_000_000
"""In products of two terms."""
MAX_ODD_ROOT = 30


class Field:
    """Functions of √q > 0 and of free symbols, with the roots of unity of one order.

    Symbols and square roots take generators as they are met, `capacity` of them at most.
    """

    def __init__(self, order: int = 1, capacity: int = 14) -> None:
        self.order = order
        self.ring = fmpq_mpoly_ctx.get(("x", capacity + 2), "lex")
        self.unit = self.ring.constant(1)
        self.one = Exact(self, self.unit)
        self.names: dict[int, str] = {}
        self.relations: list[Polynomial] = []
        self.radicals: list[int] = []
        self.radicands: dict[str, Exact] = {}
        """For the generator of each root √(a/b), which stands for b·√(a/b), the radicand."""
        self.odd_roots: dict[str, tuple[Exact, int]] = {}
        """Likewise for each b·(a/b)^(1/n), the radicand and n."""
        self._generators: dict[str, Polynomial] = {}
        self._s = self._generator(ROOT_Q)
        self.root_q = Exact(self, self.unit, 1)
        self._zeta = self.number(1 if order == 1 else -1)
        if order > 2:
            zeta = self._generator(ZETA)
            cyclotomic = fmpz_poly.cyclotomic(order).coeffs()
            self.relations.append(sum(c * zeta**k for k, c in enumerate(cyclotomic)))
            self._zeta = Exact(self, zeta)

    def number(self, value: int | Fraction) -> Exact:
        return Exact(self, self.ring.constant(fmpq(value.numerator, value.denominator)))

    def symbol(self, name: str) -> Exact:
        """π is one too, since no polynomial ties it to the algebraic numbers."""
        return self.root_q**2 if name == "q" else Exact(self, self._generator(name))

    def conjugate(self, name: str) -> Exact:
        """No polynomial ties a symbol to its conjugate, so that is one more symbol."""
        return self.symbol(f"conjugate({name})")

    def root_of_unity(self, n: int) -> Exact:
        """exp(2πi/n), for n that divides the order."""
        if n <= 2:
            return self.number(1 if n == 1 else -1)
        if self.order % n:
            raise ValueError(f"no root of unity of order {n} in a field of order {self.order}")
        return self._zeta ** (self.order // n)

    def sqrt(self, x: Exact) -> Exact:
        """The principal root. Only positive squares are taken out, so no branch is crossed."""
        top, bottom = x.fraction()
        if not top:
            return x
        (exponents, constant), *_ = top.terms()
        powers = [a - b for a, b in zip(exponents, bottom.monoms()[0], strict=True)]
        if len(top) > 1 or len(bottom) > 1 or any(powers[:-1]) or powers[-1] % 2:
            return self._radical(x)
        root = self.root_q ** int(powers[-1] // 2) / int(constant.q)
        for prime, power in abs(fmpz(constant.p * constant.q)).factor_smooth(15):
            root *= int(prime) ** int(power // 2)
            if power % 2:
                root *= self._radical(self.number(int(prime)))
        if constant > 0:
            return root
        if self.order % 4:
            return root * self._radical(-self.one)
        return root * self.root_of_unity(4)

    def radical(self, x: Exact, n: int) -> Exact:
        """The principal root of an odd order, which the checker's numbers do not have."""
        name, (top, bottom) = f"root({x}, {n})", x.fraction()
        if not top:
            return x
        if name not in self.odd_roots:
            self.relations.append(self._generator(name) ** n - top * bottom ** (n - 1))
            self.odd_roots[name] = x, n
        return Exact(self, self._generators[name]) / Exact(self, bottom)

    def has_odd_root(self, polynomial: Polynomial) -> bool:
        degrees = polynomial.degrees()
        return any(degrees[n] > 0 for n, name in self.names.items() if name in self.odd_roots)

    def reduce(self, polynomial: Polynomial) -> Polynomial:
        for relation in reversed(self.relations):
            polynomial %= relation
        return polynomial

    def lift(self, polynomial: Polynomial, power: int) -> Polynomial:
        """The polynomial times (√q)^power."""
        return polynomial * self._s**power if power else polynomial

    def _radical(self, x: Exact) -> Exact:
        name, (top, bottom) = f"sqrt({x})", x.fraction()
        if name not in self.radicands:
            self.relations.append(self._generator(name) ** 2 - top * bottom)
            self.radicals.append(min(self.names))
            self.radicands[name] = x
        return Exact(self, self._generators[name]) / Exact(self, bottom)

    def _generator(self, name: str) -> Polynomial:
        # Later generators come first in the order, so u² leads the relation u² − radicand.
        if name not in self._generators:
            index = self.ring.nvars() - 1 - len(self.names)
            if index < 0:
                raise OutOfReach("too many different symbols and square roots")
            self.names[index] = name
            self._generators[name] = self.ring.gen(index)
        return self._generators[name]


class Exact:
    """(√q)^shift · top / bottom. Most numbers are Laurent polynomials, with no bottom."""

    __slots__ = ("bottom", "field", "shift", "top")

    def __init__(
        self, field: Field, top: Polynomial, shift: int = 0, bottom: Polynomial | None = None
    ) -> None:
        self.field = field
        self.top = top
        self.shift = shift
        self.bottom = bottom

    def __bool__(self) -> bool:
        return bool(self.top)

    def __neg__(self) -> Exact:
        return Exact(self.field, -self.top, self.shift, self.bottom)

    def __add__(self, other: Exact | int) -> Exact:
        field = self.field
        if not isinstance(other, Exact):
            other = field.number(other)
        a, b, shift = self.top, other.top, self.shift
        if shift < other.shift:
            b = field.lift(b, other.shift - shift)
        elif shift > other.shift:
            a, shift = field.lift(a, shift - other.shift), other.shift
        if self.bottom is None and other.bottom is None:
            return Exact(field, a + b, shift)
        # Only what the two bottoms share can cancel, and a gcd with that is far cheaper.
        c, d = self.bottom, other.bottom
        if c is None:
            return _quotient(field, a * d + b, shift, d)
        if d is None:
            return _quotient(field, a + b * c, shift, c)
        if c == d:
            top, shared = _cancelled(a + b, c)
            return _quotient(field, top, shift, shared)
        shared = c.gcd(d)
        c, d = c / shared, d / shared
        top, shared = _cancelled(a * d + b * c, shared)
        return _quotient(field, top, shift, c * d * shared)

    def __mul__(self, other: Exact | int) -> Exact:
        field = self.field
        if not isinstance(other, Exact):
            other = field.number(other)
        if self is field.one or other is field.one:
            return other if self is field.one else self
        shift = self.shift + other.shift
        if self.bottom is None and other.bottom is None:
            top = _times(self.top, other.top)
            return Exact(field, field.reduce(top) if field.relations else top, shift)
        if self.bottom is None:
            a, d = _cancelled(self.top, other.bottom)
            return _quotient(field, _times(a, other.top), shift, d)
        if other.bottom is None:
            return other * self
        a, d = _cancelled(self.top, other.bottom)
        b, c = _cancelled(other.top, self.bottom)
        return _quotient(field, _times(a, b), shift, _times(c, d))

    __radd__ = __add__
    __rmul__ = __mul__

    def __sub__(self, other: Exact | int) -> Exact:
        return self + -other

    def __rsub__(self, other: int) -> Exact:
        return -self + other

    def __truediv__(self, other: Exact | int) -> Exact:
        return self * (self.field.one * other).inverse()

    def __rtruediv__(self, other: int) -> Exact:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Exact:
        if exponent < 0:
            return self.inverse() ** -exponent
        if exponent <= 1:
            return self if exponent else self.field.one
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def inverse(self) -> Exact:
        if not self:
            raise ZeroDivisionError("division by zero")
        field = self.field
        cofactor, norm = self._norm()
        if field.odd_roots and field.has_odd_root(norm):
            return self._inverse_by_powers()
        if not norm:
            raise OutOfReach("a divisor is zero on one branch of its square roots")
        power, leading = int(norm.term_content().degrees()[-1]), norm.leading_coefficient()
        top = (self.bottom or field.unit) * cofactor / leading
        return _quotient(
            field, top, -self.shift - power, norm / field.lift(field.unit * leading, power)
        )

    def _inverse_by_powers(self) -> Exact:
        """A denominator never keeps a root, which could hide a zero. A root times anything that is
        free of it has a power that is free of it too."""
        cofactor = self
        for _ in range(MAX_ODD_ROOT if len(self.top) <= 30 else 0):
            power = cofactor * self
            if power and not self.field.has_odd_root(power._norm()[1]):
                return cofactor / power
            cofactor = power
        raise OutOfReach("a denominator holds a root of odd order")

    def surely_nonzero(self) -> bool:
        """Whether the number differs from zero whichever sign each square root takes."""
        has_roots = self.field.radicals or self.field.odd_roots
        # Roots of unity alone make a field, and so need no norm.
        return bool(self._norm()[1] if has_roots else self.top)

    def is_constant(self) -> bool:
        """Whether it is plainly a rational number, which is then its `top`."""
        return self.bottom is None and not self.shift and bool(self.top.is_constant())

    def quality(self) -> float:
        """As a pivot: short numbers keep an elimination small."""
        above, below = len(self.top), 0 if self.bottom is None else len(self.bottom)
        return 1 / (above + below) if above else 0

    def fraction(self) -> tuple[Polynomial, Polynomial]:
        """Numerator and denominator in lowest terms, the denominator monic."""
        field = self.field
        top = field.lift(self.top, max(self.shift, 0))
        bottom = field.lift(self.bottom or field.unit, max(-self.shift, 0))
        common = top.gcd(bottom)
        return top / common, bottom / common

    def rational(self) -> Fraction | None:
        top, bottom = self.fraction()
        if not (top.is_constant() and bottom.is_constant()):
            return None
        value = top.coeffs()[0] if top else fmpq(0)
        return Fraction(int(value.p), int(value.q))

    def at(self, point: list[int]) -> fmpq:
        """The value when the generators take these values. The field must have no roots."""
        value = self.top(*point) * fmpq(point[-1]) ** self.shift
        return value if self.bottom is None else value / self.bottom(*point)

    def __str__(self) -> str:
        return "({})/({})".format(*self.fraction())

    def _norm(self) -> tuple[Polynomial, Polynomial]:
        """(c, n) with c · top = n, where n is free of square roots and of roots of unity."""
        field = self.field
        cofactor, norm = field.unit, self.top

        def conjugate(polynomial: Polynomial, index: int, image: Polynomial) -> Polynomial:
            images = list(field.ring.gens())
            images[index] = image
            return field.reduce(polynomial.compose(*images))

        for index in reversed(field.radicals):
            if norm.degrees()[index] > 0:
                other = conjugate(norm, index, -field.ring.gen(index))
                cofactor, norm = (field.reduce(_times(x, other)) for x in (cofactor, norm))
        index = field.ring.nvars() - 2
        if field.order > 2 and norm.degrees()[index] > 0:
            start = norm
            for k in range(2, field.order):
                if fmpz(k).gcd(field.order) == 1:
                    other = conjugate(start, index, field.ring.gen(index) ** k)
                    cofactor, norm = (field.reduce(_times(x, other)) for x in (cofactor, norm))
        return cofactor, norm


def _times(a: Polynomial, b: Polynomial) -> Polynomial:
    """No time limit can stop flint in the middle of a product."""
    if len(a) * len(b) > LARGEST_PRODUCT:
        raise OutOfReach("the exact expressions grow too large")
    return a * b


def _cancelled(top: Polynomial, bottom: Polynomial) -> tuple[Polynomial, Polynomial]:
    if bottom.is_one() or (common := top.gcd(bottom)).is_one():
        return top, bottom
    return top / common, bottom / common


def _quotient(field: Field, top: Polynomial, shift: int, bottom: Polynomial) -> Exact:
    """For a bottom that is monic and holds no root and no factor √q."""
    if field.relations:
        top, bottom = _cancelled(field.reduce(top), bottom)
    return Exact(field, top, shift, None if bottom.is_one() or not top else bottom)
