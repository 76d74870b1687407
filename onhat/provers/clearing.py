"""An equation in which each term has the same R-matrices holds whatever their scalar factors.

So their denominators may be cleared, and polynomials multiply with no gcd.
"""

from __future__ import annotations

from collections import Counter

from onhat.claims.tree import Tree, mapped, operation, uses
from onhat.model.operator import Operator
from onhat.provers.field import Exact

Degrees = Counter[Tree]


def without_denominators(equation: Tree) -> Tree | None:
    """An instance of an equation with each vertex `cleared`, if that keeps its truth."""

    def marked(tree: Tree) -> Tree:
        return ("cleared", tree) if operation(tree) == "vertex" else mapped(marked, tree)

    return marked(equation) if _degrees(equation) else None


def cleared(R: Operator) -> Operator:
    """Times the common denominator of its entries."""
    scale: Exact | int = 1
    for _, _, x in R.entries():
        if (bottom := (x * scale).bottom) is not None:
            scale = Exact(x.field, bottom) * scale
    return R.times(scale)


def _degrees(tree: Tree) -> Degrees | None:
    """How often each vertex stands in a term. None unless that is the same in all terms."""
    if not uses(tree, "vertex"):
        return Counter()
    match tree:
        case ("R" | "Rhat", ("vertex", *_) as vertex):
            return Counter({vertex: 1})
        case ("T" | "monodromy", ("vertex", *_) as vertex, int() as sites):
            return Counter({vertex: sites})
        case ("mul" | "kron" | "add" | "eq" as name, *parts):
            found = [_degrees(part) for part in parts if part != 0]
            known = [degrees for degrees in found if degrees is not None]
            if len(known) < len(found):
                return None
            if name in ("mul", "kron") or not known:
                return sum(known, Counter())
            return known[0] if all(degrees == known[0] for degrees in known) else None
    return None
