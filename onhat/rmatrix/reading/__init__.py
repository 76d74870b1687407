"""From what a user gives to an `RMatrix`, or to an `InputError` that names the cause."""

from __future__ import annotations

import os
import re
from typing import Any

from onhat.errors import InputError
from onhat.rmatrix.matrix import RMatrix
from onhat.rmatrix.reading.assembly import assemble
from onhat.rmatrix.reading.dispatch import READERS, reader_for
from onhat.rmatrix.reading.entries import MAX_STATES
from onhat.rmatrix.reading.objects import read_rows
from onhat.rmatrix.reading.printed import read_printed
from onhat.rmatrix.reading.toml import is_toml, read_toml
from onhat.rmatrix.reading.worksheet.choice import Request, read_worksheet
from onhat.syntax import MAX_LENGTH, read_text

FENCE = re.compile(r"^```\w*[ \t]*$", re.MULTILINE)
"""What comes along when a matrix is copied from Markdown."""
DEFINITION = re.compile(r"(?:^|;)[^=\n;{]*=", re.MULTILINE)


def read_file(
    path: str | os.PathLike[str],
    spectral: Any,
    variables: Any,
    *,
    matrix: str | None = None,
    size: int | None = None,
    run: bool = False,
) -> RMatrix:
    text = FENCE.sub("", read_text(path))
    try:
        if len(text) > MAX_LENGTH:
            raise InputError(f"the file is over the limit of {MAX_LENGTH:,} characters")
        if size is not None and (type(size) is not int or not 2 <= size <= MAX_STATES):
            raise InputError(f"the size is the number of states a site, from 2 to {MAX_STATES}")
        request = Request(spectral, variables, matrix, size)
        suffix = os.path.splitext(path)[1].lower()
        R = _run(os.fspath(path), text, suffix, request) if run else _read(text, suffix, request)
        if size not in (None, R.N):
            raise InputError(f"the matrix has {R.N} states a site, but --size says {size}")
        return R
    except InputError as error:
        raise InputError(f"{os.fspath(path)}: {error}") from None


def _run(path: str, text: str, suffix: str, request: Request) -> RMatrix:
    if reader_for(suffix, text) is not READERS[".py"]:
        raise InputError("--run is only for a Python file, whose name ends in .py")
    # SymPy is slow to load, and a file that is only parsed may never need it.
    from onhat.rmatrix.reading.running import run_python

    return run_python(path, text, request)


def _read(text: str, suffix: str, request: Request) -> RMatrix:
    """As TOML, as one printed matrix, or else as a worksheet."""
    spectral, variables = request.spectral, request.variables
    if is_toml(text) and suffix not in READERS:
        if request.matrix is not None:
            raise InputError("a TOML file holds one matrix: leave --matrix out")
        rows, keys, notes = read_toml(text)
        spectral = keys.get("spectral") if spectral is None else spectral
        variables = keys.get("variables") if variables is None else variables
        return assemble(rows, spectral, variables, notes)
    reader = reader_for(suffix, text)
    printed_error = None
    if reader is None or request.matrix is None:
        rows = []
        try:
            rows = read_printed(text)
            return assemble(rows, spectral, variables)
        except InputError as error:
            if reader is None and len(DEFINITION.findall(text)) > 1 and not rows:
                endings = ", ".join(sorted(READERS))
                raise InputError(f"the language is not clear: end the name in {endings}") from None
            is_sure = suffix in READERS or reader is READERS[".tex"]
            if reader is None or not (is_sure or DEFINITION.search(text)):
                raise
            printed_error = error if rows else None
    try:
        rows, notes = read_worksheet(reader(text), request)
        return assemble(rows, spectral, variables, notes)
    except InputError as error:
        raise (error if suffix in READERS else printed_error or error) from None


def read_matrix(matrix: Any, spectral: Any, variables: Any) -> RMatrix:
    return assemble(read_rows(matrix), spectral, variables)
