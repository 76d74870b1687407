"""From rows of entries and a declaration of the spectral parameter to an `RMatrix`."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import product
from math import isqrt
from typing import Any

from onhat.errors import InputError
from onhat.model.operator import words
from onhat.rmatrix.formulas import EULER, PI, ZERO, I, names_in
from onhat.rmatrix.matrix import VARIABLE_COUNTS, RMatrix
from onhat.rmatrix.reading.entries import Entry, Rows, check_size
from onhat.rmatrix.reading.limits import check_values
from onhat.rmatrix.reading.spellings import Speller
from onhat.syntax import Node, parse, plain_text, walk

KINDS = {kind.replace("-", ""): kind for kind in VARIABLE_COUNTS} | {
    "constant": "none",
    "twovariables": "two-variable",
}
LONG_DECIMAL = 10**5


def assemble(rows: Rows, spectral: Any, variables: Any, notes: Sequence[str] = ()) -> RMatrix:
    N = _states(rows)
    entries = [entry for row in rows for entry in row]
    typed = [node for entry in entries if entry.text is not None for node in walk(entry.tree)]
    spelled = {node.args[0] for node in typed if node.kind == "name"}
    declared = _variables(variables, {x for entry in entries for x in names_in(entry.tree)})
    kind = _kind(spectral, declared)

    constants = {"I": I, "pi": PI, "Pi": PI} | dict.fromkeys(_eulers(typed, entries), EULER)
    constants = {key: value for key, value in constants.items() if key not in declared}
    speller = Speller(constants, spelled)
    formulas = [(entry, speller.formula(entry, entry.tree)) for entry in entries]
    check_values(formulas)

    places = zip(product(words(N, 2), words(N, 2)), formulas, strict=True)
    nonzero = {place: formula for place, (_, formula) in places if formula != ZERO}
    R = RMatrix(N, nonzero, kind, declared)
    occurring = {node.args[0] for node in R.nodes if node.kind == "name"}
    for variable in declared:
        if variable not in occurring:
            raise InputError(
                f"the variable {variable} is declared but never occurs in the matrix, "
                f"whose symbols are: {', '.join(sorted(occurring)[:12]) or 'none'}"
            )
    notes = [*notes, *speller.notes, *_cautions(R, spectral, constants)]
    return RMatrix(N, nonzero, kind, declared, tuple(notes))


def _states(rows: Rows) -> int:
    size = len(rows)
    check_size(max([size, *map(len, rows)]))
    if not any(rows):
        raise InputError("the matrix is empty")
    width = Counter(map(len, rows)).most_common(1)[0][0]
    for number, row in enumerate(rows, 1):
        if len(row) != width:
            message = f"the matrix is ragged: row {number} has {len(row)} entries, not {width}"
            if row and not row[0].place:
                raise row[0].error(row[0].tree, message)
            raise InputError(message)
    if width != size:
        raise InputError(f"the matrix is not square: it has {size} rows of {width} entries")
    if size < 4 or isqrt(size) ** 2 != size:
        raise InputError(
            f"the matrix is {size} × {size}, but its size must be a square N², with N ≥ 2 "
            "states a site: 4, 9, 16, …"
        )
    return isqrt(size)


def _variables(variables: Any, symbols: set[str]) -> tuple[str, ...]:
    """Names, from a list or from one text such as "u, v". SymPy's symbols have any name."""
    if variables is None:
        return ()
    names: list[str] = []
    for item in variables if isinstance(variables, list | tuple) else [variables]:
        text = getattr(item, "name", item)
        if not isinstance(text, str):
            raise InputError(f'variables must be a list of names, such as ["u"], not {item!r}')
        names += [text] if text in symbols else map(_name, re.findall(r"[^\s,]+", plain_text(text)))
    if len(set(names)) < len(names):
        raise InputError(f"a variable is declared twice: {', '.join(names)}")
    return tuple(names)


def _name(text: str) -> str:
    try:
        tree = parse(text)
    except InputError:
        tree = ZERO
    if tree.kind != "name":
        raise InputError(f"the variable {text[:40]!r} is not a name")
    return str(tree.args[0])


def _kind(spectral: Any, variables: tuple[str, ...]) -> str:
    if spectral is None:
        if len(variables) == 1:
            raise InputError(
                f"it is ambiguous whether {variables[0]} is additive or multiplicative: "
                "say which with spectral (the flag is --spectral)"
            )
        spectral = "two-variable" if variables else "none"
    kind = KINDS.get(re.sub(r"[-_.\s]", "", plain_text(str(spectral))).lower())
    if kind is None:
        known = ", ".join(VARIABLE_COUNTS)
        raise InputError(f"spectral must be one of {known}, not {str(spectral)[:40]!r}")
    if len(variables) != VARIABLE_COUNTS[kind]:
        wanted = ("no variables", "one variable", "two variables")[VARIABLE_COUNTS[kind]]
        raise InputError(
            f"spectral = {kind} takes {wanted}, but variables (the flag is --variable) "
            f"holds {', '.join(variables) or 'none'}"
        )
    return kind


def _eulers(typed: list[Node], entries: list[Entry]) -> Iterable[str]:
    """E or e is Euler's number if it is only ever raised to a symbolic power, as in E^u.

    In Mathematica's braces one such power is enough, since it prints E^1 as E.
    """
    braces = not entries[0].place and "{{" in re.sub(r"\s", "", entries[0].text or "")
    for letter in "Ee":
        base = Node("name", (letter,))
        powers = sum(
            x.kind == "pow" and x.args[0] == base and bool(names_in(x.args[1])) for x in typed
        )
        if powers and (powers == typed.count(base) or (braces and letter == "E")):
            yield letter


def _cautions(R: RMatrix, spectral: Any, constants: dict[str, Node]) -> Iterable[str]:
    if spectral is None and not R.variables and R.parameters:
        yield "no spectral variable is declared, so the matrix is read as constant"
    for letter in "Ee":
        if letter in constants:
            yield f"{letter} is read as Euler's number"
    if "i" in R.parameters:
        yield "i is read as a free parameter: the imaginary unit is I"
    denominators = (node.args[0].denominator for node in R.nodes if node.kind == "number")
    if any(denominator >= LONG_DECIMAL for denominator in denominators):
        yield "a decimal is the exact fraction that it spells: write 1/sqrt(2), not 0.707107"
