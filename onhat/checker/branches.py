"""A point picks one sign for each square root, and elsewhere the other sign may be the true one.

So a rank that is taken at a point speaks for generic values only if it is taken with every sign.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

from .indices import rational
from .limits import spend
from .trees import Tree, is_formula, symbols

Radicand = tuple[Tree, bool]
"""With whether q is inverted in it."""


def branches(instance: Tree, N: int | None) -> Iterator[Tree]:
    """The tree with each choice of signs for its roots. Its sums must have been written out."""
    radicands: dict[Radicand, int] = {}

    def signed(tree: Tree, signs: dict[Radicand, int], is_inverted: bool) -> Tree:
        """A radicand that has no sign yet is given a plus."""
        if not isinstance(tree, tuple):
            return tree
        spend(len(tree))
        is_inverted ^= tree[0] == "inverted"
        node = (tree[0], *(signed(part, signs, is_inverted) for part in tree[1:]))
        match tree:
            case ("pow", base, exponent) if _may_cross_a_cut(base) and rational(exponent, N) % 1:
                return ("mul", signs.setdefault((base, is_inverted), 1), node)
        return node

    signed(instance, radicands, False)
    for chosen in product((1, -1), repeat=len(radicands)):
        yield signed(instance, dict(zip(radicands, chosen, strict=True)), False)


def _may_cross_a_cut(radicand: Tree) -> bool:
    is_constant = is_formula(radicand) and not symbols(radicand)
    return not is_constant and radicand not in ("q", "delta")
