"""Typed mathematics, read into trees. Nothing here evaluates anything.

>>> tree = parse("2 q² − Sinh[η]")
>>> tree.kind, unparse(tree)
('sub', '2*q^2 - Sinh(eta)')
>>> parse("1/2 q")
Traceback (most recent call last):
onhat.errors.InputError: line 1, column 5: a/b c is ambiguous: write (a/b)*c or a/(b*c): 1/2 ▸q
"""

from onhat.syntax.files import MAX_BYTES, read_text
from onhat.syntax.letters import GREEK
from onhat.syntax.parser import MAX_DEPTH, parse
from onhat.syntax.tokens import MAX_DIGITS, MAX_LENGTH, plain_text, plain_word
from onhat.syntax.tree import Node, error_at, eulers, walk
from onhat.syntax.writer import unparse

__all__ = [
    "GREEK",
    "MAX_BYTES",
    "MAX_DEPTH",
    "MAX_DIGITS",
    "MAX_LENGTH",
    "Node",
    "error_at",
    "eulers",
    "parse",
    "plain_text",
    "plain_word",
    "read_text",
    "unparse",
    "walk",
]
