"""Gaussian elimination on sparse vectors of exact numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import combinations
from operator import itemgetter
from typing import Any, cast

from flint import fmpq_mat

from onhat.model.operator import Operator, collect, words
from onhat.provers.field import Exact

Vector = dict[Any, Exact]


@dataclass(frozen=True)
class Tag:
    """A key that is never a pivot. It records which vectors went into a combination."""

    name: Any


class Echelon:
    """A span. Each row is 1 at its pivot, the entry of the best quality, where the others are 0."""

    def __init__(self, quality: Callable[[Exact], float] = Exact.quality) -> None:
        self.rows: dict[Any, Vector] = {}
        self.quality = quality

    def add(self, vector: Vector) -> tuple[Vector, Any]:
        """Extend the span. Returns what was left of the vector, and its pivot or None."""
        rest = _without(vector, self.rows)
        qualities = {key: self.quality(x) for key, x in rest.items() if not isinstance(key, Tag)}
        if not any(qualities.values()):
            return rest, None
        pivot = max(qualities, key=qualities.__getitem__)
        scale = rest[pivot] ** -1
        new = {pivot: {key: x * scale for key, x in rest.items()}}
        for key, row in self.rows.items():
            if pivot in row:
                self.rows[key] = _without(row, new)
        self.rows |= new
        return rest, pivot


def _without(vector: Vector, rows: dict[Any, Vector]) -> Vector:
    """What is left of a vector once it is 0 at the pivots of the rows."""
    terms = [(key, x) for key, x in vector.items() if key not in rows]
    for pivot in (key for key in vector if key in rows):
        factor = -vector[pivot]
        terms += [(key, factor * x) for key, x in rows[pivot].items() if key != pivot]
    return collect(terms)


def spanned(vectors: Iterable[Vector]) -> Echelon:
    """The span, taking the simplest pivot of all at each step, which keeps exact entries short."""

    def rated(vector: Vector) -> tuple[float, Vector]:
        return max(x.quality() for x in vector.values()) ** 2 / len(vector), vector

    span, pending = Echelon(), [rated(vector) for vector in vectors if vector]
    while pending:
        pending.sort(key=itemgetter(0))
        _, pivot = span.add(pending.pop()[1])
        waiting, pending = pending, []
        for promise, vector in waiting:
            if pivot not in vector:
                pending.append((promise, vector))
            elif rest := _without(vector, span.rows):
                pending.append(rated(rest))
    return span


def rank(vectors: Iterable[Vector]) -> int:
    listed = [vector for vector in vectors if vector]
    if all(x.is_constant() for vector in listed for x in vector.values()):
        return sum(map(_rank_of_constants, _blocks(listed)))
    span = Echelon()
    return sum(span.add(vector)[1] is not None for vector in listed)


def _blocks(vectors: list[Vector]) -> list[list[Vector]]:
    """Groups that have no key in common, such as the sectors of an operator."""
    blocks: list[tuple[set[Any], list[Vector]]] = []
    for vector in vectors:
        keys, members, apart = set(vector), [vector], []
        for block in blocks:
            if block[0].isdisjoint(vector):
                apart.append(block)
            else:
                keys, members = block[0] | keys, block[1] + members
        blocks = [*apart, (keys, members)]
    return [members for _, members in blocks]


def _rank_of_constants(vectors: list[Vector]) -> int:
    keys = {key for vector in vectors for key in vector}
    rows = [[v[key].top.leading_coefficient() if key in v else 0 for key in keys] for v in vectors]
    return int(fmpq_mat(rows).rank())


def relations(vectors: Iterable[Vector], one: Exact) -> list[dict[int, Exact]]:
    """A basis of the combinations that are zero, each as {position: coefficient}."""
    span, found = Echelon(), []
    for n, vector in enumerate(vectors):
        rest, pivot = span.add(vector | {Tag(n): one})
        if pivot is None:
            found.append({key.name: x for key, x in rest.items() if isinstance(key, Tag)})
    return found


def determinant(rows: list[list[Exact]]) -> Exact:
    span = Echelon()
    product: Exact | int = 1
    pivots: list[int] = []
    for row in rows:
        rest, pivot = span.add(collect(enumerate(row)))
        if pivot is None:
            return row[0] * 0
        pivots.append(pivot)
        product = rest[pivot] * product
    swaps = sum(a > b for a, b in combinations(pivots, 2))
    return cast(Exact, product * (-1) ** swaps)


def inverse(a: Operator, one: Exact) -> Operator:
    span = Echelon()
    for word in words(a.N, a.shape[1]):
        if span.add(a.column(word) | {Tag(word): one})[1] is None:
            raise ZeroDivisionError("an operator has no inverse")
    entries = (
        (key.name, word, x)
        for word, row in span.rows.items()
        for key, x in row.items()
        if isinstance(key, Tag)
    )
    return Operator.of(a.N, a.shape, entries)
