"""The syntax tree, and errors that point at a place in its text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from onhat.errors import InputError
from onhat.printable import printable

EXCERPT = 24
LONGEST_MESSAGE = 300


@dataclass(frozen=True, slots=True)
class Node:
    """A piece of mathematics that begins at the offset `start` of its text.

    kind                            args
    number                          a Fraction, never negative
    name, string                    a str
    call                            the function's name, then the arguments
    list                            the items
    neg                             one operand
    add, sub, mul, div, pow, matmul two operands
    eq                              two operands or more

    A worksheet has these besides:

    block                           statements; its value is that of the last
    assign, delay                   a target, and a value for now or for each use
    define                          a name, and a function
    return                          a value
    unread                          why not, as a string, then statements for what it may change
    function                        the body, then each parameter: a name, a keyword or a fixed
    keyword                         a name and its value
    fixed                           the only value that a parameter takes, as 0 in f[0]
    local                           a body, then its own names, each bare or assigned
    op                              the name of an operation of no one language, then its operands
    index                           what is indexed, then the indices
    range                           the first, the last and perhaps the step
    clear                           the names that lose their values; if none, all
    table, sum, product, loop       the body, then clauses: each an over or a condition
    over                            a target, and what it runs over
    if                              conditions and values in turn, then perhaps a last value
    """

    kind: str
    args: tuple[Any, ...]
    start: int = field(default=0, compare=False)
    spelling: str = field(default="", compare=False)
    """A name, or that of a call, as written: ϑ and θ differ here, and are both theta in `args`."""

    @property
    def children(self) -> tuple[Node, ...]:
        if self.kind in ("number", "name", "string"):
            return ()
        return self.args[1:] if self.kind in ("call", "op") else self.args

    @property
    def written(self) -> str:
        """What tells a name, or that of a call, from every other."""
        return self.spelling or str(self.args[0])


def walk(node: Node) -> Iterator[Node]:
    """Every node of a tree, parents first, from left to right."""
    pending = [node]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(node.children))


def eulers(trees: Iterable[Node]) -> Iterator[str]:
    """In plain text E or e is Euler's number if it is only ever raised to a power as in e^u."""
    nodes = [node for tree in trees for node in walk(tree)]
    powers = (node.args for node in nodes if node.kind == "pow")
    bases = [base for base, exponent in powers if any(x.kind == "name" for x in walk(exponent))]
    for letter in "Ee":
        as_a_base, in_all = (
            sum(x.kind == "name" and x.spelling == letter for x in among)
            for among in (bases, nodes)
        )
        if as_a_base and as_a_base == in_all:
            yield letter


def error_at(text: str, place: Node | int, message: str) -> InputError:
    """The error to raise about a node of `text`, or an offset in it. It fits on one line."""
    offset = place.start if isinstance(place, Node) else place
    lines = text[:offset].split("\n")
    before, after = lines[-1], text[offset:].partition("\n")[0]
    column = len(before) + 1
    if len(before) > EXCERPT:
        before = "…" + before[-EXCERPT:]
    if len(after) > EXCERPT:
        after = after[:EXCERPT] + "…"
    if len(message) > LONGEST_MESSAGE:
        message = message[:LONGEST_MESSAGE] + "…"
    line = f"line {len(lines)}, column {column}: {message}: {before}▸{after}"
    return InputError(printable(" ".join(line.split())))
