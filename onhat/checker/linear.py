"""Rank, determinant and inverse, by the plainest exact methods."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, reduce
from math import isqrt
from operator import add
from typing import Any

from .automata import Weight
from .limits import require
from .numbers import collect

Vector = dict[Any, Weight]
MAX_DETERMINANT = 12
MAX_INVERSE = 81


def plus(vector: Vector, factor: Weight, other: Vector) -> Vector:
    return collect([*vector.items(), *((key, factor * x) for key, x in other.items())])


def rank(vectors: Iterable[Vector]) -> int:
    rows: dict[Any, Vector] = {}
    for vector in vectors:
        while vector and (pivot := max(vector)) in rows:
            vector = plus(vector, -vector[pivot], rows[pivot])
        if vector:
            rows[pivot] = plus({}, vector[pivot] ** -1, vector)
    return len(rows)


def determinant(entries: list[Weight]) -> Weight:
    """By expansion in minors, of a square matrix given row after row."""
    n = isqrt(len(entries))
    require(n <= MAX_DETERMINANT, f"a determinant is over the limit of {MAX_DETERMINANT} rows")

    @cache
    def minor(columns: tuple[int, ...]) -> Weight:
        row = entries[(n - len(columns)) * n :]
        if len(columns) == 1:
            return row[columns[0]]
        terms = (
            (-row[j] if k % 2 else row[j]) * minor(columns[:k] + columns[k + 1 :])
            if row[j]
            else row[j]
            for k, j in enumerate(columns)
        )
        return reduce(add, terms)

    return minor(tuple(range(n)))


def inverse(columns: dict[Any, Vector], ring: Any) -> dict[Any, Vector]:
    """By Faddeev-LeVerrier, which divides by the determinant alone."""
    require(len(columns) <= MAX_INVERSE, f"an inverse is over the limit of {MAX_INVERSE} rows")
    product: dict[Any, Vector] = {key: {} for key in columns}
    c = ring.one
    for k in range(1, len(columns) + 1):
        adjugate = {key: plus(product[key], c, {key: ring.one}) for key in columns}
        product = {
            key: collect((a, x * y) for b, y in column.items() for a, x in columns[b].items())
            for key, column in adjugate.items()
        }
        trace = reduce(add, (product[key].get(key, ring.number(0)) for key in columns))
        c = -trace * ring.number(k) ** -1
    scale = -(c**-1)
    return {key: plus({}, scale, column) for key, column in adjugate.items()}
