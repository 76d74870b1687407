"""Exact numbers: quotients of Laurent polynomials, with roots of unity and square roots.

A square root is a symbol u with the rule u² = radicand, so what reduces to zero is zero on every
branch. Only a number whose norm is not zero is called non-zero, or is divided by.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from functools import cache, lru_cache
from itertools import islice
from math import gcd, lcm
from typing import Any, Protocol, Self, TypeVar

from .limits import MAX_AT_ONCE, require, spend

Monomial = tuple[tuple[str, int], ...]
"""Each symbol with its exponent, in the order of their names."""
Polynomial = dict[Monomial, int]
Factors = Counter[frozenset[tuple[Monomial, int]]]
"""A product of polynomials, each with its power."""
ROOT_Q, ZETA = "#q", "#zeta"


class Weight(Protocol):
    """What the constructions need of a number. The provers run them on python-flint's."""

    def __bool__(self) -> bool: ...
    def __neg__(self) -> Self: ...
    def __add__(self, other: Any) -> Self: ...
    def __mul__(self, other: Any) -> Self: ...
    def __pow__(self, exponent: int) -> Self: ...
    def surely_nonzero(self) -> bool: ...


class Arithmetic(Protocol):
    """Where such numbers come from."""

    @property
    def one(self) -> Weight: ...
    @property
    def root_q(self) -> Weight: ...
    def number(self, value: int | Fraction) -> Weight: ...
    def symbol(self, name: str) -> Weight: ...
    def root_of_unity(self, n: int) -> Weight: ...
    def sqrt(self, x: Any) -> Weight: ...


Key = TypeVar("Key")
Value = TypeVar("Value", Weight, int)


def collect(terms: Iterable[tuple[Key, Value]]) -> dict[Key, Value]:
    """Add up the terms that share a key, and drop the zeros."""
    listed = list(islice(terms, MAX_AT_ONCE + 1))
    spend(len(listed))
    total: dict[Key, Value] = {}
    for key, value in listed:
        total[key] = total[key] + value if key in total else value
    return _without_zeros(total)


def _without_zeros(total: dict[Key, Value]) -> dict[Key, Value]:
    return total if all(total.values()) else {key: x for key, x in total.items() if x}


@lru_cache(maxsize=200_000)
def _times(a: Monomial, b: Monomial) -> Monomial:
    powers = dict(a)
    for name, power in b:
        powers[name] = powers.get(name, 0) + power
    return tuple(sorted(item for item in powers.items() if item[1]))


def _size(polynomial: Polynomial) -> int:
    """The number of terms, where one with many symbols or many digits counts as several."""
    size = 0
    for monomial, c in polynomial.items():
        size += 1 + len(monomial) // 8 + c.bit_length() // 512
    return size


def _scaled(polynomial: Polynomial, factor: int) -> Polynomial:
    return polynomial if factor == 1 else {m: c * factor for m, c in polynomial.items()}


@cache
def _cyclotomic(n: int) -> list[int]:
    """The coefficients of Φ_n, lowest first: x^n − 1 divided by Φ_d for each proper divisor d."""
    rest = [-1] + [0] * (n - 1) + [1]
    for divisor in (_cyclotomic(d) for d in range(1, n) if n % d == 0):
        quotient = [0] * (len(rest) - len(divisor) + 1)
        for k in reversed(range(len(quotient))):
            quotient[k] = rest[k + len(divisor) - 1]
            for j, c in enumerate(divisor):
                rest[k + j] -= quotient[k] * c
        rest = quotient
    return rest


class Ring:
    """The numbers of one computation, with the roots of unity of the given order."""

    def __init__(self, order: int = 1) -> None:
        *lower, _ = _cyclotomic(order)
        below = collect((_times((), ((ZETA, k),)), -c) for k, c in enumerate(lower))
        self.order = order
        self.rules: dict[str, tuple[int, Polynomial]] = {ZETA: (len(lower), below)}
        """name^degree = polynomial in the names before it."""
        self.roots: list[tuple[Number, Number]] = []
        self.divisors: list[Polynomial] = []
        self._normal_forms: dict[Monomial, Polynomial] = {}
        self.one = self.number(1)
        self.root_q = Number(self, {((ROOT_Q, 1),): 1})

    def number(self, value: int | Fraction) -> Number:
        return Number(self, {(): value.numerator} if value else {}, scale=value.denominator)

    def symbol(self, name: str) -> Number:
        require(not name.startswith("#"), f"{name!r} is not a symbol")
        return Number(self, {((name, 1),): 1})

    def root_of_unity(self, n: int) -> Number:
        require(self.order % n == 0, f"a root of unity of order {n} is not in the statement")
        return Number(self, self.reduce({_times((), ((ZETA, self.order // n % self.order),)): 1}))

    def sqrt(self, x: Number) -> Number:
        """The principal root. Only positive squares are taken out, so no branch is crossed."""
        if not x:
            return x
        (monomial, constant), *more = x.top.items()
        power = dict(monomial).get(ROOT_Q, 0)
        if more or x.bottom or power % 2 or len(monomial) > bool(power):
            return self._radical(x)
        rest = abs(constant) * x.scale
        root = self.root_q ** (power // 2) * self.number(Fraction(1, x.scale))
        for p in range(2, 1 << 15):  # The root of each small prime is a symbol of its own.
            spend(1 + rest.bit_length() // 512)
            while rest % p == 0:
                rest, root = rest // p, root * self._radical(self.number(p))
            if p * p > rest:
                break
        if rest > 1:
            root *= self._radical(self.number(rest))
        if constant > 0:
            return root
        return root * (self._radical(-self.one) if self.order % 4 else self.root_of_unity(4))

    def times(self, a: Polynomial, b: Polynomial) -> Polynomial:
        spend(_size(a) * _size(b) + 1)
        product: Polynomial = {}
        for m, c in a.items():
            for n, d in b.items():
                key = _times(m, n)
                product[key] = product.get(key, 0) + c * d
        has_roots = self.order > 2 or self.roots
        return self.reduce(product) if has_roots else _without_zeros(product)

    def reduce(self, polynomial: Polynomial) -> Polynomial:
        """With each root to a power below the degree of its rule."""
        reduced: Polynomial = {}
        for monomial, c in polynomial.items():
            if (form := self._normal_forms.get(monomial)) is None:
                form = self._normal_forms[monomial] = self._normal_form(monomial)
            spend(len(form))
            for term, d in form.items():
                reduced[term] = reduced.get(term, 0) + c * d
        return _without_zeros(reduced)

    def _normal_form(self, monomial: Monomial) -> Polynomial:
        for name, power in monomial:
            if name in self.rules and power >= self.rules[name][0]:
                degree, value = self.rules[name]
                return self.times({_times(monomial, ((name, -degree),)): 1}, value)
        return {monomial: 1}

    def norm(self, polynomial: Polynomial) -> tuple[Polynomial, Polynomial]:
        """(c, n) with c · polynomial = n, where n is the product of all its conjugates."""
        cofactor: Polynomial = {(): 1}
        for name in reversed(self.rules):
            if any(name in dict(monomial) for monomial in polynomial):
                for other in self._conjugates(polynomial, name):
                    cofactor, polynomial = (
                        self.times(cofactor, other),
                        self.times(polynomial, other),
                    )
        return cofactor, polynomial

    def norm_of(self, x: Weight) -> Polynomial:
        """Free of roots, and zero if the numerator is zero on any branch."""
        assert isinstance(x, Number)
        return self.norm(x.top)[1]

    def _conjugates(self, polynomial: Polynomial, name: str) -> list[Polynomial]:
        terms = [(m, dict(m).get(name, 0), c) for m, c in polynomial.items()]
        if name != ZETA:
            return [{m: c * (-1) ** e for m, e, c in terms}]
        return [
            self.reduce(
                collect((_times(m, ((ZETA, e * k % self.order - e),)), c) for m, e, c in terms)
            )
            for k in range(2, self.order)
            if gcd(k, self.order) == 1
        ]

    def _radical(self, x: Number) -> Number:
        """√(a/b) = u/b with u² = ab. Equal radicands share their u, and no others do."""
        for radicand, root in self.roots:
            if not radicand + -x:
                return root
        name = f"#root{len(self.roots)}"
        self.rules[name] = 2, self.times(x.top, x.denominator())
        self.roots.append((x, Number(self, {((name, 1),): 1}, x.bottom, x.scale)))
        return self.roots[-1][1]


class Number:
    """top / (scale · bottom), with whole coefficients and a positive whole `scale`.

    The bottom is kept as factors, so sums need no gcd of polynomials to stay small.
    """

    __slots__ = ("bottom", "ring", "scale", "top")

    def __init__(
        self, ring: Ring, top: Polynomial, bottom: Factors | None = None, scale: int = 1
    ) -> None:
        if scale > 1 and (common := gcd(scale, *top.values())) > 1:
            top, scale = {m: c // common for m, c in top.items()}, scale // common
        self.ring, self.top, self.bottom, self.scale = ring, top, bottom or _NO_FACTORS, scale
        if bottom or scale > 1:
            spend(len(self.bottom) + (scale.bit_length() // 512) ** 2)

    def __bool__(self) -> bool:
        return bool(self.top)

    def __neg__(self) -> Number:
        return Number(self.ring, _scaled(self.top, -1), self.bottom, self.scale)

    def __add__(self, other: Number) -> Number:
        a, b, bottom, scale = self.top, other.top, self.bottom, self.scale
        if bottom is not other.bottom:
            bottom = bottom | other.bottom
            a, b = (
                self._times_factors(a, bottom - self.bottom),
                self._times_factors(b, bottom - other.bottom),
            )
        if scale != other.scale:
            scale = lcm(scale, other.scale)
            a, b = _scaled(a, scale // self.scale), _scaled(b, scale // other.scale)
        spend(len(a) + len(b))
        total = dict(a)
        for monomial, c in b.items():
            total[monomial] = total.get(monomial, 0) + c
            if not total[monomial]:
                del total[monomial]
        return Number(self.ring, total, bottom, scale)

    def __mul__(self, other: Number) -> Number:
        if self is self.ring.one or other is self.ring.one:
            return other if self is self.ring.one else self
        top, bottom = self.ring.times(self.top, other.top), self.bottom or other.bottom
        if self.bottom and other.bottom:
            bottom = self.bottom + other.bottom
        return Number(self.ring, top, bottom, self.scale * other.scale)

    def __pow__(self, exponent: int) -> Number:
        if exponent < 0:
            return self._inverse() ** -exponent
        if exponent <= 1:
            return self if exponent else self.ring.one
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def denominator(self) -> Polynomial:
        return self._times_factors({(): self.scale}, self.bottom)

    def surely_nonzero(self) -> bool:
        return bool(self.ring.norm_of(self))

    def _times_factors(self, polynomial: Polynomial, factors: Factors) -> Polynomial:
        for factor, power in factors.items():
            spend(power)
            for _ in range(power):
                polynomial = self.ring.times(polynomial, dict(factor))
        return polynomial

    def _inverse(self) -> Number:
        """1/top is cofactor/norm, so that no root ever stands in a bottom."""
        cofactor, norm = self.ring.norm(self.top)
        require(norm, "division by zero")
        self.ring.divisors.append(norm)
        top = self.ring.times(cofactor, self.denominator())
        # Factors that differ by a number are the same, once that number has been taken out.
        scale, sign = gcd(*norm.values()), 1 if norm[max(norm)] > 0 else -1
        factor = {monomial: sign * c // scale for monomial, c in norm.items()}
        if len(factor) > 1:
            return Number(
                self.ring, _scaled(top, sign), Counter([frozenset(factor.items())]), scale
            )
        inverse = tuple((name, -exponent) for name, exponent in max(factor))
        return Number(self.ring, self.ring.times(top, {inverse: sign}), scale=scale)


_NO_FACTORS: Factors = Counter()
