"""Where a claim is asserted: which N, which r, and which values of its indices."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product
from typing import Literal

from onhat.claims.expand import expand
from onhat.claims.instance import MAX_SITES
from onhat.claims.tree import Tree
from onhat.errors import InputError, OverLimit

MAX_N = 40

Case = dict[str, Tree]
"""One point of a domain: N, r if the statement has one, and each index."""


@dataclass(frozen=True)
class at_least:
    """Every whole number from `least` on."""

    least: int


Sizes = tuple[int, ...] | at_least
SizesLike = int | Iterable[int] | Literal["all"] | at_least
Values = tuple[Tree, ...] | Literal["labels", "roots"]
"""The values of an index: those listed, 1 to N, or the r-th roots of unity."""


@dataclass(frozen=True)
class Domain:
    N: Sizes
    r: Sizes | None
    where: tuple[tuple[str, Values], ...] = ()

    def cases(self, N: int, r: int | None) -> Iterator[Case]:
        """Every choice of the indices at one size."""
        size: Case = {"N": N} if r is None else {"N": N, "r": r}
        names = [name for name, _ in self.where]
        for values in product(*(_values(values, N, r) for _, values in self.where)):
            yield size | dict(zip(names, values, strict=True))


def sizes(name: Literal["N", "r"], given: SizesLike) -> Sizes:
    least, most = {"N": (3, MAX_N), "r": (1, MAX_SITES)}[name]
    if isinstance(given, str) and given == "all":
        return at_least(least)
    listed = [given.least] if isinstance(given, at_least) else given
    values = []
    for value in (
        listed if isinstance(listed, Iterable) and not isinstance(listed, str) else [given]
    ):
        if not isinstance(value, int) or isinstance(value, bool) or not least <= value <= most:
            kind = OverLimit if isinstance(value, int) and value > most else InputError
            raise kind(f"{name} must be a whole number from {least} to {most}, not {value!r}")
        values.append(value)
    if not values:
        raise InputError(f"the domain is empty: {name} takes no value")
    return given if isinstance(given, at_least) else tuple(sorted(set(values)))


def first(values: Sizes, count: int) -> tuple[int, ...]:
    """All of a finite set, or the first `count` of an endless one."""
    if isinstance(values, at_least):
        return tuple(range(values.least, values.least + count))
    return values


def contains(values: Sizes, n: int) -> bool:
    return n >= values.least if isinstance(values, at_least) else n in values


def _values(values: Values, N: int, r: int | None) -> list[Tree]:
    if values == "labels":
        return list(range(1, N + 1))
    if values == "roots":
        assert r is not None
        return [("pow", ("root", r), m) for m in range(r)]
    return [expand(value) for value in values]
