"""From what a user gives to an `RMatrix`, or to an `InputError` that names the cause."""

from __future__ import annotations

import os
import re
from typing import Any

from onhat.errors import InputError
from onhat.rmatrix.matrix import RMatrix
from onhat.rmatrix.reading.assembly import assemble
from onhat.rmatrix.reading.printed import read_printed
from onhat.rmatrix.reading.toml import is_toml, read_toml
from onhat.syntax import MAX_LENGTH, read_text

FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
"""What comes along when a matrix is copied from Markdown."""


def read_file(path: str | os.PathLike[str], spectral: Any, variables: Any) -> RMatrix:
    text = FENCE.sub("", read_text(path))
    try:
        if len(text) > MAX_LENGTH:
            raise InputError(f"the file is over the limit of {MAX_LENGTH:,} characters")
        if not is_toml(text):
            return assemble(read_printed(text), spectral, variables)
        rows, keys, notes = read_toml(text)
        spectral = keys.get("spectral") if spectral is None else spectral
        variables = keys.get("variables") if variables is None else variables
        return assemble(rows, spectral, variables, notes)
    except InputError as error:
        raise InputError(f"{os.fspath(path)}: {error}") from None


def read_matrix(matrix: Any, spectral: Any, variables: Any) -> RMatrix:
    from onhat.rmatrix.reading.expressions import read_rows

    return assemble(read_rows(matrix), spectral, variables)
