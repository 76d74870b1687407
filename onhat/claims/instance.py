"""A statement at one N, one r and one value of each index: sums unrolled, indices checked."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache, lru_cache

from onhat.claims.conjugation import conjugated
from onhat.claims.expand import expand
from onhat.claims.tree import (
    SIZED,
    Tree,
    arguments,
    mapped,
    number,
    occurrences,
    operation,
    substitute,
    symbols,
    uses,
    walk,
)
from onhat.errors import InputError, OverLimit
from onhat.model.lattice import rho

MAX_EXPONENT = 1000
"""Of a single term. Nested exponents multiply."""
MAX_EXPONENT_OF_SUM = 100
MAX_TERMS = 20_000
MAX_SITES = 200
MAX_ORDER = 200
"""Of a root of unity."""


def instance(tree: Tree, values: Mapping[str, Tree], *, any_power: bool = False) -> Tree:
    """q is left as it is, since the model depends on it too: the arithmetic gives its value.

    Exponents must be whole or halves, unless `any_power` says that no exact number takes them.
    """
    return _instance(tree, tuple(item for item in values.items() if item[0] != "q"), any_power)


@lru_cache(maxsize=256)
def _instance(tree: Tree, items: tuple[tuple[str, Tree], ...], any_power: bool) -> Tree:
    values = dict(items)
    N, sizes = values["N"], {name: values[name] for name in "Nr" if name in values}
    assert isinstance(N, int)
    closed = _Closer(N, any_power).close(substitute(substitute(tree, values), sizes))
    _check_powers(closed, 1)
    return closed


@lru_cache(maxsize=10_000)
def index(tree: Tree, N: int) -> Fraction:
    """The value of a tree that must be a rational number: a label, a size or an exponent."""
    if isinstance(tree, int):
        return Fraction(tree)
    name = operation(tree)
    if name not in ("add", "mul", "pow", *INDEX_FUNCTIONS):
        raise InputError(f"{name or tree} cannot stand in an exponent, a label or a size")
    values = [index(argument, N) for argument in arguments(tree)]
    if name == "add":
        return sum(values, Fraction(0))
    if name == "mul":
        return math.prod(values, start=Fraction(1))
    if name == "pow":
        base, power = values[0], _whole(values[1], "an exponent", -MAX_EXPONENT, MAX_EXPONENT)
        if not base and power < 0:
            raise InputError("division by zero")
        if abs(power) * max(abs(base.numerator), base.denominator).bit_length() > 10 * MAX_EXPONENT:
            raise OverLimit(f"an exponent is over the limit of {MAX_EXPONENT}")
        return base**power
    return Fraction(INDEX_FUNCTIONS[name](N, *values))


def _whole(value: Fraction, what: str, low: int, high: int, *, is_a_range: bool = False) -> int:
    """`high` is a limit of ours, unless it ends the range in which the value has a meaning."""
    if value.denominator > 1 or not low <= value <= high:
        shown = value if abs(value) < 10**12 else "a larger number"
        kind = OverLimit if abs(value) > high and not is_a_range else InputError
        raise kind(f"{what} must be a whole number from {low} to {high}, not {shown}")
    return int(value)


INDEX_FUNCTIONS: dict[str, Callable[..., Fraction | int]] = {
    "rho": lambda N, i: rho(N, _whole(i, "a label", 1, N, is_a_range=True)),
    "factorial": lambda N, n: math.factorial(_whole(n, "the n of n!", 0, MAX_EXPONENT)),
    "gcd": lambda N, *pair: math.gcd(*(_whole(n, "an argument of gcd", 0, 10**9) for n in pair)),
    "kronecker": lambda N, a, b: int(a == b),
}


def _is_rational(tree: Tree) -> bool:
    """Whether an exponent that has been closed is a plain fraction."""
    inner = (arguments(node)[1] for node in occurrences(tree, "pow"))
    is_formula = {operation(node) for node in walk(tree)} <= {None, "add", "mul", "pow"}
    return is_formula and not symbols(tree) and all(isinstance(n, int) for n in inner)


class _Closer:
    def __init__(self, N: int, any_power: bool) -> None:
        self.N, self.any_power = N, any_power
        self.terms = 0
        self.close = cache(self._close)

    def _close(self, tree: Tree) -> Tree:
        name = operation(tree)
        if name == "sum":
            return self._unrolled(*arguments(tree))
        tree = mapped(self.close, tree)
        match tree:
            case ("conjugate", inner):
                return conjugated(inner)
            case ("at", local, k, sites):
                n = self._sites(sites)
                k = self._place(k, f"on {n} sites, the first site of a pair", n - 1)
                return ("kron", ("Id", k - 1), local, ("Id", n - k - 1))
            case ("pow", base, exponent) if not self.any_power or _is_rational(exponent):
                power = index(exponent, self.N)
                if power.denominator > 2 and not self.any_power:
                    raise InputError(f"an exponent must be whole or a half, not {power}")
                return ("pow", base, expand(number(power)))
            case ("root", n):
                return ("root", self._whole(n, "the order of a root of unity", 1, MAX_ORDER))
            case ("ket", *labels):
                self._whole(len(labels), "a number of sites", 1, MAX_SITES)
                return ("ket", *map(self._label, labels))
            case ("t", i, j, weight, sites):
                return ("t", self._label(i), self._label(j), weight, self._sites(sites))
            case ("sector" | "Tcoefficient", n, sites):
                return (name, self._whole(n, f"the n of {name}", 0, 10**6), self._sites(sites))
            case (_, *first, sites) if name in SIZED:
                return (name, *first, self._sites(sites))
        return expand(number(index(tree, self.N))) if name in INDEX_FUNCTIONS else tree

    def _unrolled(self, body: Tree, variable: Tree, *bounds: Tree) -> Tree:
        first, last = (self._whole(n, "a bound of a sum", -MAX_TERMS, MAX_TERMS) for n in bounds)
        if last < first and uses(body, "ket", "P", "P0", "R", "Rhat", "at", *SIZED):
            raise InputError("a sum of states or operators must have a term")
        self.terms += max(last - first + 1, 0)
        if self.terms > MAX_TERMS:
            raise OverLimit(f"the sums have more terms than the limit of {MAX_TERMS:,}")
        terms = [self.close(substitute(body, {str(variable): n})) for n in range(first, last + 1)]
        return ("add", *terms) if terms else 0

    def _whole(self, tree: Tree, what: str, low: int, high: int) -> int:
        return _whole(index(self.close(tree), self.N), what, low, high)

    def _place(self, tree: Tree, what: str, last: int) -> int:
        return _whole(index(self.close(tree), self.N), what, 1, last, is_a_range=True)

    def _label(self, tree: Tree) -> int:
        return self._place(tree, f"at N = {self.N}, a label", self.N)

    def _sites(self, tree: Tree) -> int:
        return self._whole(tree, "a number of sites", 0, MAX_SITES)


@lru_cache(maxsize=50_000)
def _check_powers(tree: Tree, outer: Fraction | int) -> None:
    name = operation(tree)
    limit = MAX_EXPONENT_OF_SUM if name in ("add", "T", "t", "H") else MAX_EXPONENT
    if outer > limit:
        raise OverLimit(f"an exponent is over the limit of {limit}")
    if name == "pow":
        base, exponent = arguments(tree)
        if operation(base) != "root" and _is_rational(exponent):
            _check_powers(base, outer * max(abs(index(exponent, 0)), Fraction(1)))
    elif name not in ("root", "vertex"):  # The reader of a model has limits of its own.
        for argument in arguments(tree):
            _check_powers(argument, outer)
