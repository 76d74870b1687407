"""mpmath numbers that remember how large their terms were, and so how large their error is."""

from __future__ import annotations

from math import inf, log2
from typing import Any

GUARD_BITS = 20
"""Room for a million roundings on the way to one number."""


class Approx:
    """The error of `value` is a modest multiple of 2^(size − precision).

    The size of a product is the product of the sizes. That is quick, but counts cancelled digits
    twice, and an elimination would double them at each step. So whatever descends from a divisor
    in which digits have cancelled is `worn`, and takes the sharper, slower bound.
    """

    __slots__ = ("size", "value", "worn")

    def __init__(self, value: Any, size: float | None = None, worn: bool = False) -> None:
        self.value = value
        self.worn = worn
        self.size = magnitude(value) if size is None else size

    def __bool__(self) -> bool:
        """Terms that cancel still count, since their size bounds the error."""
        return self.size > -inf

    def __neg__(self) -> Approx:
        return Approx(-self.value, self.size, self.worn)

    def __add__(self, other: Approx | int) -> Approx:
        if not isinstance(other, Approx):
            other = self._lift(other)
        a, b = (self.size, other.size) if self.size > other.size else (other.size, self.size)
        size = a + log2(1 + 2 ** (b - a)) if b > -inf else a
        return Approx(self.value + other.value, size, self.worn or other.worn)

    def __mul__(self, other: Approx | int) -> Approx:
        if not isinstance(other, Approx):
            other = self._lift(other)
        if not self.size and self.value == 1:
            return other
        if not other.size and other.value == 1:
            return self
        size, worn = self.size + other.size, self.worn or other.worn
        if worn and size > -inf:
            size -= max(0, min(self._cancelled(), other._cancelled()) - 1)
        return Approx(self.value * other.value, size, worn)

    __radd__ = __add__
    __rmul__ = __mul__

    def __sub__(self, other: Approx | int) -> Approx:
        return self + -other

    def __pow__(self, exponent: int) -> Approx:
        if exponent >= 0:
            return Approx(self.value**exponent, self.size * exponent if exponent else 0, self.worn)
        if self.negligible():
            raise ZeroDivisionError("division by zero")
        size = self.size - 2 * magnitude(self.value)
        return Approx(1 / self.value, size, self.worn or self._cancelled() > 1) ** -exponent

    def sqrt(self) -> Approx:
        """The principal root. Rounding must not push a negative number across the cut."""
        context, value = self.value.context, self.value
        if self.negligible():
            return Approx(context.zero, (self.size + context.prec) / 2 + GUARD_BITS)
        if Approx(context.im(value), self.size).negligible():
            value = context.re(value)
        return Approx(context.sqrt(value), self.size - magnitude(value) / 2)

    def negligible(self) -> bool:
        """Whether the value is zero within its error."""
        return bool(self._cancelled() >= self.value.context.prec - GUARD_BITS)

    def quality(self) -> float:
        """As a pivot: the share of its terms that has not cancelled."""
        return 0 if self.negligible() else 1 / (2 + self._cancelled())

    def _cancelled(self) -> float:
        """Bits, up to all of them."""
        precision: float = self.value.context.prec
        return min(self.size - magnitude(self.value), precision) if self.value else precision

    def _lift(self, n: int) -> Approx:
        return Approx(self.value.context.mpf(n))


def magnitude(value: Any) -> float:
    """log₂ |value|, also beyond the range of floats."""
    if not value:
        return -inf
    mantissa, exponent = value.context.frexp(abs(value))
    return log2(mantissa) + int(exponent)
