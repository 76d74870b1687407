"""Gaussian elimination, over balls or exact numbers."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from onhat.errors import OutOfReach
from onhat.model.operator import Number, Operator, collect, words
from onhat.rmatrix.decide import decide
from onhat.rmatrix.frame import Equation, Frame
from onhat.rmatrix.matrix import Arguments, Place, RMatrix
from onhat.rmatrix.results import Finding

Vector = dict[Any, Number]


def flat(operator: Operator) -> dict[Place, Number]:
    return {(row, column): value for row, column, value in operator.entries()}


def pivot(frame: Frame, vector: Vector) -> Any:
    """The key of an entry that is not zero, or None."""
    return next((key for key, value in vector.items() if frame.numbers.nonzero(value)), None)


def ratio(frame: Frame, top: Operator, bottom: Operator) -> Number:
    """The c with top = c · bottom, if there is one."""
    below = flat(bottom)
    if (place := pivot(frame, below)) is None:
        raise OutOfReach("a matrix that should not be zero may be")
    row, column = place
    return top.column(column).get(row, frame.zero) / below[place]


def corner(frame: Frame, matrix: Operator) -> Number:
    """The first entry of a two-site operator."""
    return matrix.column((1, 1)).get((1, 1), frame.zero)


def is_scalar(R: RMatrix, arguments: Arguments, frame: Frame) -> Iterator[Equation]:
    matrix = frame.matrix(R, arguments)
    yield matrix, frame.identity(2) * corner(frame, matrix)


def singular(R: RMatrix) -> Finding:
    finding = decide(R, partial(_dependence, R))
    return replace(finding, statement="det R = 0")


def _dependence(R: RMatrix, frame: Frame) -> Iterator[Equation]:
    """That some column is a combination of those before it."""
    matrix = frame.matrix(R, R.own)
    reduced: list[tuple[Any, Vector]] = []
    for word in words(R.N, 2):
        column = matrix.column(word)
        for key, earlier in reduced:
            if key in column:
                multiple = ((row, -column[key] * value) for row, value in earlier.items())
                column = collect([*column.items(), *multiple])
                column.pop(key, None)
        if (key := pivot(frame, column)) is None:
            for value in column.values():
                yield frame.scalar(value), frame.scalar(frame.zero)
            return
        inverse = frame.one / column[key]
        reduced.append((key, {row: value * inverse for row, value in column.items()}))
    # Every column has a pivot, so the determinant is a product of numbers that are not zero.
    yield frame.scalar(frame.one), frame.scalar(frame.zero)
