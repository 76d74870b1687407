"""Complex conjugation, pushed down to the symbols. q, δ, η and every index are real."""

from __future__ import annotations

from contextlib import suppress

from onhat.claims.tree import Tree, arguments, linear, mapped, operation, replaced, uses
from onhat.errors import InputError

POSITIVE = "q", "delta", "N", "r", "eta", ("pi",), ("add", "delta", -2)
REAL = "ket", "sector", "Tcoefficient", "rho", "factorial", "gcd", "kronecker", "rank"
"""Operations with a real value whatever their arguments."""


def conjugated(tree: Tree) -> Tree:
    """The model is real, so an operator is conjugated by conjugating the numbers that it takes."""
    if isinstance(tree, int) or tree in POSITIVE or operation(tree) in REAL:
        return tree
    match tree:
        case ("conjugate", inner):
            plain: Tree = inner
            return plain
        case str() | ("weight" | "sinh" | "exp", _):
            return ("conjugate", tree)
        case ("log", _):
            raise InputError("a bra cannot conjugate a logarithm")
        case ("root", _):
            return ("pow", tree, -1)
        case ("pow", base, exponent):
            # On the negative axis, the conjugate of a root is not the root of the conjugate.
            if not _is_whole(exponent) and not _is_positive(base):
                raise InputError("a bra cannot conjugate a square root that may be imaginary")
            return ("pow", conjugated(base), exponent)
        case ("radical", base, _) if not _is_positive(base):
            raise InputError("a bra cannot conjugate a root that may be imaginary")
        case ("sum", body, index, *bounds):
            with_a_real_index = replaced(conjugated(body), ("conjugate", index), index)
            return ("sum", with_a_real_index, index, *bounds)
        case ("t", i, j, weight, sites):
            return ("t", i, j, conjugated(weight), sites)
        case ("at", local, *places):
            return ("at", conjugated(local), *places)
    return mapped(conjugated, tree)


def pushed_down(tree: Tree) -> Tree:
    """After a rewriting that has put formulas under the signs of conjugation."""
    if not uses(tree, "conjugate"):
        return tree
    tree = mapped(pushed_down, tree)
    return conjugated(arguments(tree)[0]) if operation(tree) == "conjugate" else tree


def _is_whole(exponent: Tree) -> bool:
    """The type pass has seen to it that the indices in it are whole."""
    with suppress(InputError):
        return all(x.denominator == 1 for x in linear(exponent, ("N", "r"), "").values())
    return not uses(exponent, "pow", "rho", "root")


def _is_positive(tree: Tree) -> bool:
    """Whether it is plain from its form that a number is positive."""
    if tree in POSITIVE or (isinstance(tree, int) and tree > 0):
        return True
    if operation(tree) in ("add", "mul"):
        return all(map(_is_positive, arguments(tree)))
    return operation(tree) == "pow" and _is_positive(arguments(tree)[0])
