"""The second half of the type pass: labels, sizes and exponents must be indices.

An index is a rational number once N, r and the indices of the claim and of its sums are known.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Set

from onhat.claims.domain import Values
from onhat.claims.expand import expand
from onhat.claims.instance import INDEX_FUNCTIONS, index
from onhat.claims.tree import (
    BINDERS,
    SIZED,
    Tree,
    arguments,
    occurrences,
    operation,
    symbols,
    uses,
    walk,
)
from onhat.claims.types import NUMBER, Typing, refusal

ONLY_INDICES = "ket", "unit", "root", "prime", "sector", "Tcoefficient", *INDEX_FUNCTIONS
"""Operations whose arguments are all indices."""
INDEX_OPERATIONS = {None, "add", "mul", "pow", "sum", *INDEX_FUNCTIONS}
Names = frozenset[str]


def check_indices(typing: Typing, where: Mapping[str, Values]) -> None:
    of_the_claim = {name for name, values in where.items() if name != "q" and values != "roots"}
    not_whole = {name for name, values in where.items() if not _are_whole(values)}

    visited: set[tuple[Tree, Names, bool]] = set()

    def visit(node: Tree, known: Names, in_a_bra: bool) -> None:
        """`known` has the symbols that may stand in an index at this place."""
        if not isinstance(node, tuple) or (node, known, in_a_bra) in visited:
            return
        visited.add((node, known, in_a_bra))
        name, parts = operation(node), arguments(node)
        for part in _index_arguments(node, typing, in_a_bra):
            if wrong := _no_index(expand(part), known):
                raise refusal(node, f"{wrong} cannot stand in an exponent, a label or a size")
        if name == "pow" and typing.types[parts[0]] != NUMBER and _is_fraction(parts[1]):
            raise refusal(node, "an operator has whole powers alone")
        if name in ("bra", "det_on") and symbols(("all", *_exponents(node))) & not_whole:
            raise refusal(node, "a bra cannot conjugate a root that may be imaginary")
        for place, part in enumerate(parts):
            is_conjugated = in_a_bra or name == "bra" or (name == "det_on" and place > 0)
            visit(part, _known_in(node, place, known), is_conjugated)

    visit(typing.tree, frozenset(["N", "r", *of_the_claim]), False)


def _are_whole(values: Values) -> bool:
    """As far as it matters in an exponent, where ω cannot stand."""
    return isinstance(values, str) or all(isinstance(expand(value), int) for value in values)


def _known_in(node: Tree, place: int, known: Names) -> Names:
    """In its body, a sum makes its variable an index, and any other binder hides one."""
    name = operation(node)
    if name not in BINDERS or place > 0:
        return known
    variable = {str(arguments(node)[1])}
    return known | variable if name == "sum" else known - variable


def _index_arguments(node: Tree, typing: Typing, in_a_bra: bool) -> tuple[Tree, ...]:
    name, parts = operation(node), arguments(node)
    match name:
        case _ if name in ONLY_INDICES:
            return parts
        case "t":
            return (*parts[:2], parts[3])
        case "at":
            return parts[1:]
        case "sum":
            return parts[2:]
        case "pow" if typing.types[parts[1]] == NUMBER:
            # A number may have any exponent, but conjugation takes each exponent as real.
            is_free = typing.types[parts[0]] == NUMBER and not in_a_bra
            return () if is_free else parts[1:]
    return parts[-1:] if name in SIZED else ()


def is_index(tree: Tree, known: Set[str]) -> bool:
    return not _no_index(tree, known) and not any(map(_is_fraction, _exponents(tree)))


def _no_index(tree: Tree, known: Set[str]) -> str:
    """The first thing in the tree that an index cannot hold."""
    foreign = {operation(node) for node in walk(tree)} - INDEX_OPERATIONS
    return min(foreign | (symbols(tree) - known), default="")


def _is_fraction(exponent: Tree) -> bool:
    """One that depends on the case is looked at when the case is evaluated."""
    is_constant = not symbols(exponent) and not uses(exponent, "rho", "prime", "sum")
    return is_constant and index(expand(exponent), 0).denominator > 1


def _exponents(tree: Tree) -> Iterator[Tree]:
    return (arguments(node)[1] for node in occurrences(tree, "pow"))
