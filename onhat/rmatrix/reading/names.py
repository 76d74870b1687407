"""Which names are constants, and what each symbol is called. Distinct spellings stay distinct.

A symbol is shown in plain letters, as eta for η and a_1 for a[1]. Where two spellings would then
be one, each is shown as it was written.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from onhat.errors import InputError
from onhat.rmatrix.formulas import names_in
from onhat.rmatrix.reading.entries import Entry, typed_entry
from onhat.rmatrix.reading.languages import (
    FORMULAS,
    MAPLE,
    MATHEMATICA,
    NEVER_PARAMETERS,
    PLAIN,
    SYMPY,
    may_be_built_in,
    usual,
)
from onhat.syntax import Node, eulers, plain_text

GREEK_LETTER = "[α-ωΑ-Ωϵϕϑϰϖϱħℏ]"
IN_GREEK = re.compile(rf"(?:[A-Za-z0-9_]|{GREEK_LETTER})+")
GLUED = re.compile(
    rf"(?<![A-Za-z])[A-Za-z]+{GREEK_LETTER}+|{GREEK_LETTER}(?:[A-Za-z]|{GREEK_LETTER})+"
)
VARIABLE = re.compile(r"(?:[^\s,\[]|\[[^\]]*\]?)+")
"""One of several, as in "u, v" or "Subscript[u, 1], Subscript[u, 2]"."""


class Symbol(NamedTuple):
    spelling: str
    plain: str
    labels: tuple[str, ...] = ()
    """The spellings of its subscripts."""


def symbol_at(entry: Entry, node: Node) -> Symbol | None:
    """The symbol that a node is: a name, `a[1]` or `Subscript[a, p]`."""
    if node.kind == "name":
        return Symbol(node.spelling or node.args[0], node.args[0])
    if node.kind != "call" or not entry.has_square_brackets(node) or not node.children:
        return None
    if subscript := node.spelling == "Subscript":
        head, *indices = node.children
        if head.kind != "name" or not indices:
            return None
    elif node.args[0] in NEVER_PARAMETERS or (
        entry.language is not MAPLE and may_be_built_in(node.spelling)
    ):
        return None
    else:
        head, indices = node, list(node.children)
        if len(indices) > 1 and len(indices) in (usual(node.args[0]) or ()):
            return None  # sn[1, 2] is a call, though sn[1] is a name.
    # In Mathematica a[u] is a function of u.
    words = subscript or entry.language.brackets_index
    labels = [label for index in indices if (label := _label(index, words))]
    if len(labels) < len(indices):
        return None
    written, plain = ([label[form] for label in labels] for form in (0, 1))
    inside = ", ".join([head.spelling, *written] if subscript else written)
    simple = all(label.isalnum() for label in plain)
    return Symbol(
        f"{node.spelling}[{inside}]",
        "_".join([head.args[0], *plain]) if simple else f"{head.args[0]}[{', '.join(plain)}]",
        tuple(written),
    )


def _label(node: Node, words: bool) -> tuple[str, str] | None:
    """A subscript as written and in plain letters."""
    if words and node.kind == "name":
        return node.spelling, node.args[0]
    if words and node.kind == "string":
        return f'"{node.args[0]}"', node.args[0]
    value = _fraction(node)
    return None if value is None else (str(value), str(value))


def _fraction(node: Node) -> Fraction | None:
    if node.kind == "number":
        return Fraction(node.args[0])
    parts = [_fraction(child) for child in node.children] if node.kind in ("neg", "div") else []
    match parts:
        case [Fraction() as value]:
            return -value
        case [Fraction() as top, Fraction() as bottom] if bottom:
            return top / bottom
    return None


def _symbols_in(entry: Entry, node: Node) -> Iterator[Symbol]:
    if symbol := symbol_at(entry, node):
        yield symbol
    else:
        for child in node.children:
            yield from _symbols_in(entry, child)


class Names:
    """The symbols and constants of one matrix, and its spectral variables among them."""

    def __init__(self, entries: Sequence[Entry], variables: Sequence[str]) -> None:
        typed = [entry for entry in entries if entry.text is not None]
        self.language = typed[0].language if typed else PLAIN
        self.notes = list(_glued(typed))
        self.plain = {x.spelling: x.plain for e in typed for x in _symbols_in(e, e.tree)}
        """Of every typed symbol and constant, by its spelling."""
        letters = () if self.language.is_program else eulers(entry.tree for entry in typed)
        meanings = {**self.language.constants, **dict.fromkeys(letters, "exp(1)")}
        self.constants = {key: value for key, value in meanings.items() if key in self.plain}
        if self.language is SYMPY and {"pi", "Pi"} <= set(self.constants):
            raise InputError("pi is π in SymPy and Pi in Maple, and both occur: rename the other")
        # SymPy's own symbols keep their names, whatever those are.
        kept = {x for entry in entries if entry.text is None for x in names_in(entry.tree)}
        self.shown: dict[str, str] = {}
        self.twins = tuple(self._show(kept))
        self.variables = tuple(name for text in variables for name in self._declared(text))
        if len(set(self.variables)) < len(self.variables):
            raise InputError(f"a variable is declared twice: {', '.join(self.variables)}")
        for spelling, meaning in list(self.constants.items()):
            if spelling in self.variables:
                del self.constants[spelling]
            elif meaning not in ("I", "pi"):
                meaning = {"exp(1)": "Euler's number"}.get(meaning, f"the constant {meaning}")
                self.notes.append(f"{spelling} is read as {meaning}")

    def _show(self, kept: set[str]) -> Iterator[tuple[str, ...]]:
        """Give every symbol its name, and yield those that differ only in style."""
        sharing = defaultdict(list)
        typed = {key: plain for key, plain in self.plain.items() if key not in self.constants}
        for spelling, plain in sorted((typed | {name: name for name in kept}).items()):
            sharing[plain].append(spelling)
        for plain, spellings in sharing.items():
            if len(spellings) == 1 or self._are_one(plain, spellings):
                # Π and ϖ must not pass for Pi and pi.
                reserved = plain in PLAIN.constants or plain in MATHEMATICA.constants
                self.shown |= dict.fromkeys(spellings, spellings[0] if reserved else plain)
                reading = "one symbol"
            else:
                self.shown |= {spelling: spelling for spelling in spellings}
                reading = "different symbols"
                yield tuple(spellings)
            if spellings[1:]:
                self.notes.append(f"{' and '.join(spellings)} are read as {reading}")

    def _are_one(self, plain: str, spellings: list[str]) -> bool:
        """In plain text eta is a way to type η."""
        first, second, *more = spellings
        greek = first == plain and not more and bool(IN_GREEK.fullmatch(second))
        return greek and not self.language.is_program and plain not in PLAIN.constants

    def _declared(self, text: str) -> Iterator[str]:
        if text in self.shown:
            yield self.shown[text]
            return
        for word in VARIABLE.findall(plain_text(text)):
            symbol = _symbol_of(word)
            alike = {
                name for key, name in self.shown.items() if self.plain.get(key) == symbol.plain
            }
            if symbol.spelling in self.shown or symbol.spelling in self.constants:
                yield self.shown.get(symbol.spelling, symbol.spelling)
            elif len(alike) > 1:
                choices = " or ".join(sorted(alike))
                raise InputError(f"the variable {word} is ambiguous: write {choices}")
            else:
                yield alike.pop() if alike else symbol.plain


def _symbol_of(word: str) -> Symbol:
    try:
        entry = typed_entry(word, "", whole_names=True)
        symbol = symbol_at(entry, entry.tree)
    except InputError:
        symbol = None
    if symbol is None:
        raise InputError(f"the variable {word[:40]!r} is not a name")
    return symbol


def _glued(typed: list[Entry]) -> Iterator[str]:
    """A note on letters such as ηu, which a program reads otherwise than a person does."""
    for text, language in dict.fromkeys((entry.text or "", entry.language) for entry in typed):
        if language is not FORMULAS and (letters := GLUED.search(text)):
            whole = language.is_program or "\\[" in text
            yield f"letters side by side, as in {letters[0]}, are read as " + (
                "one name" if whole else "a product"
            )
            return
