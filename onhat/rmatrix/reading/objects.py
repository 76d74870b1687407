"""A matrix that is given as a Python object: rows of text, numbers or SymPy's expressions."""

from __future__ import annotations

from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, Any

from onhat.errors import InputError
from onhat.rmatrix.formulas import number
from onhat.rmatrix.reading.entries import Entry, Rows, check_size, place_of, typed_entry

if TYPE_CHECKING:
    from onhat.rmatrix.reading.expressions import Converter


def read_rows(matrix: Any) -> Rows:
    check_size(max(getattr(matrix, "shape", None) or (0,)))
    rows = matrix.tolist() if hasattr(matrix, "tolist") else matrix
    if not isinstance(rows, list | tuple) or not all(isinstance(r, list | tuple) for r in rows):
        raise InputError(f"expected a SymPy matrix or a list of rows, not {type(matrix).__name__}")
    check_size(max([len(rows), *map(len, rows)]))

    @cache
    def converter() -> Converter:
        """SymPy is slow to load, and text needs none."""
        from onhat.rmatrix.reading.expressions import Converter

        return Converter()

    def entry(value: object, place: str) -> Entry:
        if isinstance(value, str):
            return typed_entry(value, place)
        if type(value) is int and value in (0, 1):
            return Entry(number(Fraction(value)), None, place)
        return converter().entry(value, place)

    return [[entry(x, place_of(i, j)) for j, x in enumerate(row)] for i, row in enumerate(rows)]
