"""The many spellings of each function and constant, brought to those of `formulas`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from onhat.rmatrix.formulas import EULER, HALF, TWO, ZERO, build, call, name, number
from onhat.rmatrix.numbers.balls import FUNCTIONS, JACOBI
from onhat.rmatrix.reading.entries import NEVER_PARAMETERS, Entry
from onhat.syntax import Node

ALIASES = {function.lower().replace("_", ""): function for function in FUNCTIONS} | {
    **{letters: f"jacobi_{letters}" for letters in JACOBI},
    **{f"arc{f}": f"a{f}" for f in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **{f"jacobitheta{index}": f"theta{index}" for index in "1234"},
    "sh": "sinh",
    "ch": "cosh",
    "th": "tanh",
    "cth": "coth",
    "tg": "tan",
    "ctg": "cot",
    "ln": "log",
    "conj": "conjugate",
    "ellipk": "elliptic_k",
    "ellipe": "elliptic_e",
    "elliptictheta": "jtheta",
    "jtheta": "jtheta",
    "rational": "Rational",
    "sqrt": "sqrt",
    "cbrt": "cbrt",
}
"""By the name in lower case, without underscores."""
del ALIASES["i"], ALIASES["pi"]

ARITIES = {"besselj": 2, "Rational": 2, "jtheta": 3} | {
    function: 2 for function in FUNCTIONS if function.startswith(("jacobi_", "theta"))
}
OF_THE_MODULUS = re.compile(r"Jacobi[SCDN]{2}|Elliptic[KE]|[SCDNscdn]{2}")
"""With round brackets these take the modulus k, as in Maple and in Baxter's book."""

NOT_FINITE = {"nan", "zoo", "oo", "inf", "infinity", "complexinfinity", "indeterminate"}
MISPLACED = {
    "list": "expected one entry, not a list (a decimal is written with a point)",
    "string": "unexpected quotes",
    "eq": "expected an entry, not an equation",
    "matmul": "write * for a product",
}


class Speller:
    """Turns entries into formulas. Equal branches become one object, to be evaluated once."""

    def __init__(self, constants: Mapping[str, Node], symbols: set[str]) -> None:
        self.constants = constants
        self.symbols = symbols
        self.notes: dict[str, None] = {}
        self._shared: dict[tuple[Any, ...], Node] = {}

    def formula(self, entry: Entry, node: Node) -> Node:
        if node.kind in MISPLACED:
            raise entry.error(node, MISPLACED[node.kind])
        if node.kind == "number":
            result = node
        elif node.kind == "name":
            result = node if entry.text is None else self._name(entry, node)
        elif node.kind == "call":
            result = self._call(entry, node)
        else:
            result = build(node.kind, *(self.formula(entry, child) for child in node.children))
            if result.kind == "pow" and result.args[0] == EULER:
                result = call("exp", result.args[1])
        key = result.kind, *(id(x) if isinstance(x, Node) else x for x in result.args)
        return self._shared.setdefault(key, Node(result.kind, result.args, node.start))

    def _name(self, entry: Entry, node: Node) -> Node:
        (spelling,) = node.args
        if spelling in NEVER_PARAMETERS:
            raise entry.error(node, f"{spelling} needs its argument in brackets: {spelling}(…)")
        if spelling.lower() in NOT_FINITE:
            raise entry.error(node, f"{spelling} is not finite: is there a division by zero?")
        return self.constants.get(spelling, node)

    def _call(self, entry: Entry, node: Node) -> Node:
        spelling = node.args[0]
        if entry.text is None and not node.children:
            return node
        function = ALIASES.get(spelling.lower().replace("_", ""))
        if function is None:
            return self._indexed_name(entry, node)
        if spelling in self.symbols - NEVER_PARAMETERS:
            message = f"{spelling} is both a parameter and a function: write * for a product"
            raise entry.error(node, message)
        arguments = [self.formula(entry, child) for child in node.children]
        if len(arguments) != (arity := ARITIES.get(function, 1)):
            count = "1 argument" if arity == 1 else f"{arity} arguments"
            raise entry.error(node, f"{spelling} takes {count}, not {len(arguments)}")
        match function:
            case "sqrt":
                return build("pow", *arguments, HALF)
            case "cbrt":
                return build("pow", *arguments, number(Fraction(1, 3)))
            case "Rational":
                return build("div", *arguments)
            case "jtheta":
                index, *arguments = arguments
                if index not in map(number, (1, 2, 3, 4)):
                    raise entry.error(
                        node, "the label of a theta function is out of the range 1..4"
                    )
                function = f"theta{index.args[0]}"
        if OF_THE_MODULUS.fullmatch(spelling) and function.startswith(("jacobi", "elliptic")):
            arguments[-1] = self._parameter(entry, node, arguments[-1])
        return call(function, *arguments)

    def _parameter(self, entry: Entry, node: Node, argument: Node) -> Node:
        """The m = k² of an elliptic function, whose last argument may be either."""
        spelling = node.args[0]
        # Nobody calls a modulus m or k², so a bare sn(u, m) is not in Maple's convention.
        named = argument == name("m") or (argument.kind == "pow" and argument.args[1] == TWO)
        if entry.has_square_brackets(node) or (named and len(spelling) == 2):
            self.notes[f"the last argument of {spelling} is read as the parameter m = k²"] = None
            return argument
        self.notes[f"the last argument of {spelling} is read as the modulus k"] = None
        return argument if argument == ZERO else build("pow", argument, TWO)

    def _indexed_name(self, entry: Entry, node: Node) -> Node:
        """a[1] and Subscript[a, 1] are the parameter a_1."""
        parts = (
            node.children if node.args[0] == "Subscript" else (name(node.args[0]), *node.args[1:])
        )
        head, *indices = parts or (ZERO,)
        whole = all(x.kind == "number" and x.args[0].denominator == 1 for x in indices)
        if entry.has_square_brackets(node) and head.kind == "name" and indices and whole:
            return name("_".join(str(part.args[0]) for part in parts))
        hint = f" (for a product write {node.args[0]}*(…))" if len(node.args) == 2 else ""
        raise entry.error(node, f"unknown function {node.args[0]}{hint}")
