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
    known = {term for line in theirs for term in _terms(line)}
    return [_shortened(_terms(line), known) for line in changed]


def _terms(line: Line) -> list[str]:
    """The pieces, joined again where they break within a term."""
    terms: list[str] = []
    for piece in line:
        starts_a_term = piece.removeprefix(BOX + "{").startswith(("+", "-", "="))
        if terms and not (starts_a_term and terms[-1].count("(") == terms[-1].count(")")):
            terms[-1] += f" {piece}"
        else:
            terms.append(piece)
    return terms


def _shortened(terms: list[str], known: set[str]) -> str:
    """The first term of each side says what the line is about, so it stays."""
    if len(" ".join(terms)) <= SHORT:
        return " ".join(terms)
    kept = terms[:1]
    for is_idle, run in groupby(terms[1:], lambda term: term in known and term[0] in "+-"):
        kept += [r"+ \cdots"] if is_idle else run
    return MATRIX.sub(_entries, " ".join(kept))


def _entries(matrix: re.Match[str]) -> str:
    boxed = [
        rf"\text{{row {i}, column {j}: }} {cell.strip()}"
        for i, row in enumerate(matrix[1].split(r"\\"), 1)
        for j, cell in enumerate(row.split("&"), 1)
        if BOX in cell
    ]
    return "(" + r";\ ".join([*boxed, r"\ldots"]) + ")"
