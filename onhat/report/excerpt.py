"""The part of an erratum's formula that changes, without the rest of a long sum or a matrix."""

from __future__ import annotations

import re
from itertools import groupby

from onhat.evidence import Formula

BOX = r"\boxed"
MATRIX = re.compile(r"\\begin\{pmatrix\}((?:(?!\\begin).)*?)\\end\{pmatrix\}")
SHORT = 160
"""Characters of LaTeX in a line that is given whole."""

Line = list[str]


def differences(printed: Formula, corrected: Formula) -> tuple[list[str], list[str]]:
    """LaTeX for the lines of each that differ from the other."""
    before, after = (x.get("marked", x["lines"]) for x in (printed, corrected))
    return _changed(before, after), _changed(after, before)


def _changed(ours: list[Line], theirs: list[Line]) -> list[str]:
    changed = [line for line in ours if line not in theirs] or ours
    known = {piece for line in theirs for piece in line}
    return [_shortened(line, known) for line in changed]


def _shortened(line: Line, known: set[str]) -> str:
    """The first piece says what the line is about, so it stays."""
    if len(" ".join(line)) <= SHORT:
        return " ".join(line)
    pieces: list[str] = []
    for stays, run in groupby(line[1:], lambda x: x not in known or not x.startswith(("+", "-"))):
        terms = list(run)
        pieces += terms if stays or len(terms) < 2 or not _balanced(terms) else [r"+ \cdots"]
    return MATRIX.sub(_entries, " ".join([line[0], *pieces]))


def _balanced(pieces: list[str]) -> bool:
    """Whether the pieces can be left out with no bracket left open."""
    return all(piece.count("(") == piece.count(")") for piece in pieces)


def _entries(matrix: re.Match[str]) -> str:
    boxed = [
        rf"\text{{row {i}, column {j}: }} {cell.strip()}"
        for i, row in enumerate(matrix[1].split(r"\\"), 1)
        for j, cell in enumerate(row.split("&"), 1)
        if BOX in cell
    ]
    return "(" + r";\ ".join([*boxed, r"\ldots"]) + ")"
