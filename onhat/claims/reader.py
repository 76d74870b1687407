"""Typed text into a statement, through the vocabulary of claim files. Nothing is evaluated."""

from __future__ import annotations

import inspect
import operator
import re
from collections.abc import Callable, Iterable
from difflib import get_close_matches
from functools import reduce
from typing import Any

from onhat.claims import vocabulary
from onhat.claims.expression import Expr, Statement, tree_of
from onhat.claims.names import inner
from onhat.claims.tree import arguments, operation
from onhat.claims.vertex import GivenModel
from onhat.errors import InputError
from onhat.syntax import Node, error_at, eulers, parse

MAX_LENGTH = 50_000
PRIMED = re.compile(r"(?<![A-Za-z_])(K|theta|θ|P0)['′’](?!['′’])")
"""The paper's K′, θ′ and P0′ are K2, theta2 and P0."""

_PUBLIC = {name: x for name, x in vars(vocabulary).items() if not name.startswith("_")}
CONSTANTS = {name: x for name, x in _PUBLIC.items() if isinstance(x, Expr)}
FUNCTIONS: dict[str, Callable[..., Any]] = {
    name: x
    for name, x in _PUBLIC.items()
    if inspect.isfunction(x) and x.__module__ == vocabulary.__name__
    if name not in ("symbol", "named")
}
CALLABLE = "K", "Id", "CP", "W", "H", "flip"
ALIASES = {"lambda": "lam", "Tr": "trace", "tr": "trace", "Sqrt": "sqrt", "Sinh": "sinh"}
ALIASES |= {"θ2": "theta2", "Cosh": "cosh", "Pi": "pi", "Sin": "sin", "Cos": "cos", "ln": "log"}
ALIASES |= {"Exp": "exp", "sum": "Sum", "Trace": "trace", "Commutator": "commutator"}
BINDING = "Sum", "positive", "limit", "bounded"
"""Functions whose second argument is a variable of their own."""
OPERATORS: dict[str, Callable[[Expr, Expr], Expr]] = {
    "add": operator.add,
    "sub": operator.sub,
    "mul": operator.mul,
    "div": operator.truediv,
    "pow": operator.pow,
    "matmul": operator.matmul,
}


def read(text: str, *, symbols: Iterable[str] = (), model: GivenModel | None = None) -> Statement:
    """In the paper's model, a name that is not in the vocabulary or among `symbols` is an error.
    In any other it is a free symbol."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"the statement is over the limit of {MAX_LENGTH:,} characters")
    text = PRIMED.sub(lambda found: found[1] + (" " if found[1] == "P0" else "2"), text)
    tree = parse(text, functions={*FUNCTIONS, *ALIASES} - {"lambda"})
    local = dict.fromkeys(eulers([tree]), vocabulary.exp(1)) | dict(map(_declared, symbols))
    result = _Reader(text, model).value(tree, local)
    if not isinstance(result, Statement):
        raise InputError("this is an expression and asserts nothing: write an equation, a == b")
    return result


def _declared(name: str) -> tuple[str, Expr]:
    """A new symbol, under the name that the parser gives it: alpha for α."""
    found = parse(name) if isinstance(name, str) and name.isidentifier() else None
    if found is None or found.kind != "name":
        raise InputError(f"a symbol's name is letters and digits, not {name!r}")
    name = ALIASES.get(found.args[0], found.args[0])
    if name in CONSTANTS and not isinstance(CONSTANTS[name].tree, str):
        raise InputError(f"{name} has a meaning of its own, so it cannot name a new symbol")
    return name, vocabulary.symbol(name)


class _Reader:
    def __init__(self, text: str, model: GivenModel | None) -> None:
        self.text, self.model = text, model

    def value(self, node: Node, local: dict[str, Expr]) -> Any:
        match node.kind:
            case "number":
                return Expr(tree_of(node.args[0]))
            case "string":
                return node.args[0]
            case "name":
                return self._name(node, local)
            case "list":
                return [self.value(item, local) for item in node.args]
            case "call":
                return self._call(node, local)
        operands = [self._operand(child, local) for child in node.children]
        if node.kind == "eq":
            return vocabulary.equal(*operands)
        if node.kind in ("add", "mul", "matmul") and operation(operands[1].tree) == node.kind:
            # The parser halves a long run, which must not show as brackets.
            operands[1:] = map(Expr, arguments(operands[1].tree))
        first, *rest = operands
        return reduce(OPERATORS[node.kind], rest, first) if rest else -first

    def _operand(self, node: Node, local: dict[str, Expr]) -> Expr:
        value = self.value(node, local)
        if isinstance(value, Expr):
            return value
        message = "expected a number, a state or an operator"
        if isinstance(value, str):
            message += ', such as ket("112")'
        elif isinstance(value, list) and len(value) == 2:
            message += ": [A, B] is written commutator(A, B)"
        raise error_at(self.text, node, message)

    def _name(self, node: Node, local: dict[str, Expr]) -> Expr:
        name = ALIASES.get(node.args[0], node.args[0])
        if own := self._of_the_model(node):
            return Expr(own)
        if name in local or name in CONSTANTS:
            return (CONSTANTS | local)[name]
        if self.model and (name == "t" or name not in FUNCTIONS):
            return Expr(inner(name))
        if name in FUNCTIONS:
            raise error_at(self.text, node, f"{name} needs its arguments: {_usage(name)}")
        raise self._unknown(node, "name", CONSTANTS)

    def _of_the_model(self, node: Node) -> str | None:
        names = self.model.names if self.model else {}
        aliases = (word for word in names if ALIASES.get(word) == node.args[0])
        name = next((x for x in (node.spelling, node.args[0], *aliases) if x in names), "")
        meaning = CONSTANTS[name].tree if name in CONSTANTS else ""
        if name in names and (not isinstance(meaning, str) or meaning in ("N", "r")):
            clash = f"{name} is both a word of the vocabulary and a symbol of the matrix"
            raise error_at(self.text, node, f"{clash}: rename it in the file")
        return names.get(name)

    def _call(self, node: Node, local: dict[str, Expr]) -> Any:
        name, children = ALIASES.get(node.args[0], node.args[0]), node.children
        if name in CONSTANTS and name not in CALLABLE:
            raise error_at(self.text, node, f"{name} is not a function: write {name}*(…)")
        if name not in FUNCTIONS and name not in CALLABLE:
            raise self._unknown(node, "function", FUNCTIONS)
        if name in BINDING and len(children) > 1 and children[1].kind == "name":
            variable = children[1].args[0]
            if variable.isascii() and variable.isalnum() and variable not in ALIASES:
                local = local | {variable: vocabulary.symbol(variable)}
        function = FUNCTIONS.get(name) or CONSTANTS[name]
        values = [self.value(child, local) for child in children]
        try:
            inspect.signature(function).bind(*values)
        except TypeError:
            raise error_at(self.text, node, f"wrong number of arguments: {_usage(name)}") from None
        if name == "matrix" and not (
            isinstance(values[0], list) and all(isinstance(row, list) for row in values[0])
        ):
            raise error_at(self.text, node, "matrix takes a list of rows")
        try:
            return function(*values)
        except InputError as error:
            raise error_at(self.text, node, str(error)) from None

    def _unknown(self, node: Node, what: str, known: Iterable[str]) -> InputError:
        name, by_case = node.args[0], {word.lower(): word for word in known}
        close = get_close_matches(name.lower(), by_case, n=1, cutoff=0.7)
        hint = f" (did you mean {by_case[close[0]]}?)" if close else ""
        if what == "name" and not close:
            hint = f" (--symbol {name} makes it a new symbol)"
        return error_at(self.text, node, f"unknown {what} {name}{hint}")


def _usage(name: str) -> str:
    parameters = inspect.signature(FUNCTIONS.get(name) or CONSTANTS[name]).parameters.values()
    shown = (
        {"weight": "K"}.get(p.name, p.name) + "…" * (p.kind is p.VAR_POSITIONAL)
        for p in parameters
        if p.default is p.empty
    )
    return f"{name}({', '.join(shown)})"
