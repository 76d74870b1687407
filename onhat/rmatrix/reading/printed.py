"""A matrix as Mathematica, Maple or SymPy prints it on a line, or on several."""

from __future__ import annotations

import re
from itertools import product

from onhat.errors import InputError
from onhat.rmatrix.formulas import ZERO
from onhat.rmatrix.reading.entries import NEVER_PARAMETERS, Entry, Rows, check_size
from onhat.syntax import Node, error_at, parse, plain_text

WRAPPER = re.compile(r"(Im)?[Mm]utable(Dense|Sparse)?Matrix|(Sparse)?Matrix(Form)?|matrix|array")
COMMENT = re.compile(r"#[^\n]*|\(\*.*?(\*\)|\Z)", re.DOTALL)
LABELS = re.compile(
    r"\s*((Out|In)\[\d+\](//\w+)?\s*(:?=|:)\s*)?(\w+(\[[\w, \\\[\]]*\]|\([\w, ]*\))?\s*:?=)?"
)
"""What stands before the matrix: `Out[3]=`, `R =`, `R :=` or `R[u_] :=`."""
ENDING = re.compile(r"(//\s{0,9}\w+Form)?[\s;:]{0,9}\Z")
DRAWING = re.compile(r"[⎡⎢⎣│]")


def read_printed(text: str) -> Rows:
    if drawn := DRAWING.search(text):
        message = "a drawn matrix cannot be read: use print, InputForm or lprint"
        raise error_at(text, drawn.start(), message)
    text = _without_frame(text)
    tree = parse(text, functions=NEVER_PARAMETERS, single_equals=True)
    while tree.kind == "call" and WRAPPER.fullmatch(tree.args[0]):
        tree = _contents(text, tree)
    if tree.kind != "list":
        message = "expected a matrix, such as {{a, b}, {c, d}} or Matrix([[a, b], [c, d]])"
        raise error_at(text, tree, message)
    for row in tree.children:
        if row.kind != "list":
            raise error_at(text, row, "expected a row of the matrix, in brackets")
    return [[Entry(entry, text) for entry in row.children] for row in tree.children]


def _without_frame(text: str) -> str:
    """Blank out what surrounds the matrix, so that lines and columns stay as they are."""

    def blank(match: re.Match[str]) -> str:
        return re.sub(r"[^\n]", " ", match.group())

    text = COMMENT.sub(blank, re.sub(r"\A[\u200b-\u200f\ufeff]+", "", text))
    if not plain_text(text).strip():
        raise InputError("there is no matrix: the text is empty")
    return ENDING.sub(blank, LABELS.sub(blank, text.rstrip(), count=1), count=1)


def _contents(text: str, call: Node) -> Node:
    """The rows in `Matrix(rows)`, `Matrix(n, n, entries)` or `Matrix(n, n, {(i, j) = x, …})`."""
    arguments = [node for node in call.children if node.kind != "eq"]
    for option in (node for node in call.children if node.kind == "eq"):
        # Maple prints only half of a symmetric matrix. Its other options change no entry.
        if option.args[0] == Node("name", ("shape",)) and option.args[-1] != Node("list", ()):
            raise error_at(text, option, "a matrix with a shape cannot be read: print all of it")
    if not 1 <= len(arguments) <= 3:
        raise error_at(text, call, "expected the rows, or the size and then the entries")
    *sizes, data = arguments
    if not sizes:
        return data
    height, width = (_label(text, node, None) for node in (sizes[0], sizes[-1]))
    check_size(max(height, width))
    items = data.children if data.kind == "list" else (data,)
    if all(item.kind == "eq" for item in items):
        given = dict(_assignment(text, item, height, width) for item in items)
        if len(given) < len(items):
            raise error_at(text, data, "an entry is given twice")
        items = tuple(given.get(place, ZERO) for place in product(range(height), range(width)))
    elif all(item.kind == "list" and len(item.args) == width for item in items):
        items = tuple(entry for row in items for entry in row.children)
    if len(items) != height * width:
        raise error_at(text, data, f"these are not the entries of a {height} × {width} matrix")
    rows = (Node("list", items[at : at + width]) for at in range(0, len(items), width))
    return Node("list", tuple(rows))


def _assignment(text: str, item: Node, height: int, width: int) -> tuple[tuple[int, int], Node]:
    place, *values = item.children
    if place.kind != "list" or len(place.args) != 2 or len(values) != 1:
        raise error_at(text, item, "expected (row, column) = entry")
    row, column = place.children
    return (_label(text, row, height) - 1, _label(text, column, width) - 1), values[0]


def _label(text: str, node: Node, most: int | None) -> int:
    if node.kind != "number" or node.args[0].denominator != 1 or node.args[0] < 1:
        raise error_at(text, node, "expected a whole number, at least 1")
    if most is not None and node.args[0] > most:
        raise error_at(text, node, f"this label is out of the range 1..{most}")
    return int(node.args[0])
