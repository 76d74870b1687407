"""The tree that a claim is made of, and the walks that every interpreter shares.

A tree is an integer, the name of a symbol, or a tuple (operation, *arguments). It is hashable,
and once its names are expanded it is JSON as it stands. A claim, its cases and its perturbations
have most of their parts in common, so the walks remember what they found in each part.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from onhat.errors import InputError

Tree = int | str | tuple[Any, ...]

ANALYTIC = ("positive", "limit", "bounded")
BINDERS = ("sum", *ANALYTIC)
"""Operations (body, variable, *bounds) whose variable is not free."""
CHAINS = {"Id": 0, "twist": 0, "CP": 1, "W": 1, "H": 1, "flip": 1, "sector": 1, "t": 1, "T": 1}
CHAINS |= {"Tcoefficient": 1}
"""Operators on a chain, with the least number of sites that each may have."""
SIZED = (*CHAINS, "monodromy", "repeat", "bonds")
"""Operations whose last argument is a number of sites, and is r unless it is given."""
SPECIAL = {
    *("asin", "acos", "atan", "asinh", "acosh", "atanh", "Abs", "Conjugate", "gamma", "erf"),
    *("besselj", "elliptic_k", "elliptic_e", "theta1", "theta2", "theta3", "theta4"),
    *(f"jacobi_{top}{bottom}" for top in "scdn" for bottom in "scdn" if top != bottom),
    *("EulerGamma", "Catalan"),
}
"""Functions that a user's model may hold, and that are sampled and never proved."""


class Name(NamedTuple):
    """The operation of a node that is typeset as a name, such as A_ω, and means its argument."""

    latex: str


def number(value: int | Fraction) -> Tree:
    top: Tree = abs(value.numerator)
    size = top if value.denominator == 1 else ("div", top, value.denominator)
    return ("neg", size) if value < 0 else size


def operation(tree: Tree) -> Any:
    return tree[0] if isinstance(tree, tuple) else None


def arguments(tree: Tree) -> tuple[Tree, ...]:
    return tree[1:] if isinstance(tree, tuple) else ()


def mapped(function: Callable[[Tree], Tree], tree: Tree) -> Tree:
    """The node with the function applied to each argument."""
    return (tree[0], *map(function, tree[1:])) if isinstance(tree, tuple) else tree


def walk(tree: Tree) -> Iterator[Tree]:
    """Every node, parents first, from left to right."""
    pending = [tree]
    while pending:
        yield (node := pending.pop())
        if isinstance(node, tuple):
            pending += node[:0:-1]


def uses(tree: Tree, *names: str) -> bool:
    return not _operations(tree).isdisjoint(names)


@lru_cache(maxsize=50_000)
def _operations(tree: Tree) -> frozenset[object]:
    return frozenset([operation(tree)]).union(*map(_operations, arguments(tree)))


@lru_cache(maxsize=50_000)
def occurrences(tree: Tree, name: str) -> tuple[Tree, ...]:
    """The different nodes with this operation, in the order of `walk`."""
    found = [tree] if operation(tree) == name else []
    for part in arguments(tree):
        if uses(part, name):
            found += occurrences(part, name)
    return tuple(dict.fromkeys(found))


@lru_cache(maxsize=50_000)
def symbols(tree: Tree) -> frozenset[str]:
    """The free symbols."""
    if isinstance(tree, str):
        return frozenset([tree])
    if operation(tree) in BINDERS:
        body, variable, *bounds = arguments(tree)
        return (symbols(body) - {variable}).union(*map(symbols, bounds))
    return frozenset().union(*map(symbols, arguments(tree)))


def substitute(tree: Tree, values: Mapping[str, Tree]) -> Tree:
    """Put values for the free symbols."""
    if isinstance(tree, str):
        return values.get(tree, tree)
    needed = tuple((name, values[name]) for name in symbols(tree) if name in values)
    return _substituted(tree, needed) if needed else tree


@lru_cache(maxsize=50_000)
def _substituted(tree: Tree, pairs: tuple[tuple[str, Tree], ...]) -> Tree:
    values = dict(pairs)
    if operation(tree) in BINDERS:
        body, variable, *bounds = arguments(tree)
        inner = {name: value for name, value in pairs if name != variable}
        outer = (substitute(bound, values) for bound in bounds)
        return (operation(tree), substitute(body, inner), variable, *outer)
    return mapped(lambda argument: substitute(argument, values), tree)


def replaced(tree: Tree, old: Tree, new: Tree) -> Tree:
    return new if tree == old else mapped(lambda part: replaced(part, old, new), tree)


def conjuncts(statement: Tree) -> list[Tree]:
    """The single statements that a statement is the conjunction of."""
    if operation(statement) != "all":
        return [statement]
    return [part for inner in arguments(statement) for part in conjuncts(inner)]


def linear(tree: Tree, variables: tuple[str, ...], what: str) -> dict[str, Fraction]:
    """The coefficients of an expanded tree that is linear in the variables, the constant at ""."""
    form = dict.fromkeys(("", *variables), Fraction(0))
    parts = [linear(argument, variables, what) for argument in arguments(tree)]
    varying = [part for part in parts if any(part[name] for name in variables)]
    match tree:
        case int():
            return form | {"": Fraction(tree)}
        case str() if tree in variables:
            return form | {tree: Fraction(1)}
        case ("add", *_):
            return {name: sum((part[name] for part in parts), Fraction(0)) for name in form}
        case ("mul", *_) if len(varying) <= 1:
            form = varying[0] if varying else form | {"": Fraction(1)}
            for part in parts:
                if not varying or part is not varying[0]:
                    form = {name: value * part[""] for name, value in form.items()}
            return form
        case ("pow", _, -1) if not varying and parts[0][""]:
            return form | {"": 1 / parts[0][""]}
    raise InputError(f"{what} must be linear in {', '.join(variables)}, with rational coefficients")
