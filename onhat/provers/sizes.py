"""Which sizes of a domain are small enough to compute in full."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from onhat.claims.domain import Case, at_least, first
from onhat.claims.proposition import Proposition
from onhat.claims.tree import arguments, operation

Size = tuple[int, int | None]
"""N and r."""

COMFORTABLE = 512
MAX_BASIS = 6561
"""Basis states that the expansion of one case may run through."""


def breadth(proposition: Proposition, size: Size, *, one_column: bool = False) -> int:
    """How many columns the largest operator has that must be computed whole, to compare the two
    sides in full or in one column."""
    whole = ("trace", "transpose", "rank") + (() if one_column else ("eq",))
    N, r = size
    shapes, most = proposition.sized.shapes, 0
    for tree in shapes:
        is_inverse = operation(tree) == "pow" and not str(arguments(tree)[1]).isdigit()
        if is_inverse or operation(tree) in whole:
            for shape in filter(None, (shapes[part] for part in arguments(tree))):
                most = max(most, shape[1].slope * (r or 0) + shape[1].offset)
    return int(N**most)


def dimension(proposition: Proposition, size: Size) -> int:
    """The number of states of the longest chain in the statement."""
    N, r = size
    legs = (leg for shape in proposition.sized.shapes.values() if shape for leg in shape)
    return int(N ** max(leg.slope * (r or 0) + leg.offset for leg in legs))


def grid(proposition: Proposition, Ns: int, rs: int) -> list[Size]:
    """All the sizes of the domain, of which an endless range gives its first few."""
    domain = proposition.domain
    lengths = first(domain.r, rs) if domain.r else [None]
    return [(N, r) for N in first(domain.N, Ns) for r in lengths]


def is_finite(proposition: Proposition) -> bool:
    return not any(isinstance(x, at_least) for x in (proposition.domain.N, proposition.domain.r))


def small(proposition: Proposition, states: int) -> list[Size]:
    """What is expanded whatever else proves the claim. It ties a general proof to the model."""
    sizes = grid(proposition, 4 if proposition.domain.r else 6, 8)
    if not isinstance(proposition.domain.r, at_least):
        return [size for size in sizes if breadth(proposition, size) <= max(states, COMFORTABLE)]
    shortest = [size for size in sizes[:2] if breadth(proposition, size) <= MAX_BASIS]
    return [size for size in sizes if size in shortest or dimension(proposition, size) <= states]


def cases(proposition: Proposition, sizes: Iterable[Size]) -> Iterator[Case]:
    for N, r in sizes:
        yield from proposition.domain.cases(N, r)


def size_of(case: Case) -> Size:
    N, r = case["N"], case.get("r")
    assert isinstance(N, int)
    return N, r if isinstance(r, int) else None
