"""Statements as trees: an integer, a symbol, or (operation, *arguments)."""

from __future__ import annotations

import re
from collections.abc import Mapping

from .limits import (
    MAX_DEPTH,
    OutOfBounds,
    Rejected,
    spend,
)

Node = tuple["Tree", ...]
"""The name of an operation, and then its arguments."""
Tree = int | str | Node
NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
RESERVED = ("N", "r", "q", "delta")
ARITHMETIC = {"add", "mul", "pow", "root", "pi", "conjugate"}
INDEX_FUNCTIONS = ("rho", "factorial", "gcd", "kronecker")


def from_json(data: object, depth: int = 0) -> Tree:
    if depth > MAX_DEPTH:
        raise OutOfBounds(f"a tree is nested past the limit of {MAX_DEPTH}")
    if type(data) is int or type(data) is str:
        return data
    if not (isinstance(data, list) and data and isinstance(data[0], str)):
        raise Rejected("a tree must be an integer, a symbol, or [operation, arguments...]")
    return tuple([from_json(item, depth + 1) for item in data])


def arguments(tree: Tree, name: str) -> list[Tree]:
    """The arguments of a node with this operation. Any other tree has none."""
    return list(tree[1:]) if isinstance(tree, tuple) and tree[0] == name else []


def nodes(tree: Tree) -> list[Tree]:
    """The tree and all its parts, level by level."""
    found = [tree]
    for node in found:  # The list grows as it is read.
        if isinstance(node, tuple):
            spend(len(node))
            found += node[1:]
    return found


def occurrences(tree: Tree, name: str) -> list[tuple[Tree, ...]]:
    """The arguments of each node with this operation, anywhere in the tree."""
    return [node[1:] for node in nodes(tree) if isinstance(node, tuple) and node[0] == name]


def bound_symbols(tree: Tree) -> set[Tree]:
    """The indices of its sums."""
    return {parts[1] for parts in occurrences(tree, "sum")}


def symbols(*trees: Tree) -> set[str]:
    """The index of a sum is among them."""
    return {node for tree in trees for node in nodes(tree) if isinstance(node, str)}


def free_symbols(tree: Tree, *, in_indices: bool = False) -> set[str]:
    """Those that no sum binds. With `in_indices`, only where they stand in an index."""
    if isinstance(tree, str) and not in_indices:
        return {tree}
    if not isinstance(tree, tuple):
        return set()
    spend(len(tree))
    name, *parts = tree
    found: set[str] = set()
    for place, part in enumerate(parts):
        if name == "sum" and place == 1:
            found -= {part}  # The index binds what has been found so far, which is in the term.
        else:
            # Within an index, every symbol counts.
            found |= free_symbols(part, in_indices=in_indices and not _takes_an_index(name, place))
    return found


def _takes_an_index(name: Tree, place: int) -> bool:
    """Places count from 0. A number of sites is left to the type pass."""
    match name:
        case "pow" | "at":
            return place >= 1
        case "sum":
            return place >= 2
        case "sector" | "Tcoefficient":
            return place == 0
        case "t":
            return place <= 1
    return name in ("ket", "root", *INDEX_FUNCTIONS)


def operations(tree: Tree) -> set[str]:
    return {str(node[0]) for node in nodes(tree) if isinstance(node, tuple)}


def is_formula(tree: Tree) -> bool:
    """Whether it is a number that is made without the model."""
    return operations(tree) <= ARITHMETIC


def conjugated(constant: Tree) -> Tree:
    """The complex conjugate. An exponent is real, and so is any power of a positive number."""
    match constant:
        case int() | "N" | "r" | ("pi",):
            return constant
        case ("root", _):
            return ("pow", constant, -1)
        case ("add" | "mul" as name, *parts):
            return (name, *map(conjugated, parts))
        case ("pow", base, int() as n):
            return ("pow", conjugated(base), n)
        case ("pow", int() as base, _) if base > 0:
            return constant
    raise Rejected(f"{show(constant)[:60]} cannot be conjugated")


def substitute(tree: Tree, values: Mapping[str, Tree]) -> Tree:
    """Put values for free symbols. The caller sees to it that no sum binds a symbol of a value."""
    match tree:
        case str():
            return values.get(tree, tree)
        case ("conjugate", str() as name) if name in values:
            return conjugated(values[name])
        case ("sum", body, index, first, last):
            unbound = {name: value for name, value in values.items() if name != index}
            bounds = substitute(first, values), substitute(last, values)
            return ("sum", substitute(body, unbound), index, *bounds)
        case (name, *parts):
            spend(len(tree))
            return (name, *[substitute(part, values) for part in parts])
    return tree


def replaced(tree: Tree, old: Tree, new: Tree) -> Tree:
    if tree == old:
        return new
    if not isinstance(tree, tuple):
        return tree
    return (tree[0], *(replaced(part, old, new) for part in tree[1:]))


def minus(a: Tree, b: Tree) -> Tree:
    return ("add", a, ("mul", -1, b))


def degree(tree: Tree, symbol: str) -> int | None:
    """A bound on the degree, for a formula that is plainly a polynomial in the symbol."""
    if symbol not in symbols(tree):
        return 0 if is_formula(tree) else None
    match tree:
        case str():
            return 1
        case ("add" | "mul" as name, *parts):
            degrees = [found for part in parts if (found := degree(part, symbol)) is not None]
            if len(degrees) == len(parts):
                return max(degrees) if name == "add" else sum(degrees)
        case ("pow", base, int() as n) if n >= 0 and (found := degree(base, symbol)):
            return found * n
    return None


def equations(statement: Tree) -> list[Node]:
    """The parts of a conjunction."""
    match statement:
        case ("all", *parts) if parts:
            return [equation for part in parts for equation in equations(part)]
        case ("eq", _, _) | ("independent", _, *_) | ("nonzero", _):
            return [tuple(statement)]
    raise Rejected("the statement is not an equation")


def show(tree: Tree) -> str:
    match tree:
        case ("all", *parts):
            return " and ".join(map(show, parts))
        case ("eq", left, right):
            return f"{show(left)} = {show(right)}"
        case ("add" | "mul" as name, *parts):
            sign = " + " if name == "add" else "*"
            return f"({sign.join(map(show, parts))})"
        case ("pow", base, exponent):
            is_negative = isinstance(base, int) and base < 0
            shown = f"({base})" if is_negative else show(base)
            return f"({shown}^{show(exponent)})"
        case (name, *parts):
            return f"{name}({', '.join(map(show, parts))})"
    return str(tree)
