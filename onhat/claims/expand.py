"""From a tree as it was written to the small core that the provers interpret."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from itertools import product
from math import isqrt

from onhat.claims.tree import Name, Tree, arguments, mapped, operation, uses, walk
from onhat.errors import InputError

HALF: Tree = ("pow", 2, -1)


@lru_cache(maxsize=50_000)
def expand(tree: Tree) -> Tree:
    tree = mapped(expand, tree)
    if isinstance(operation(tree), Name):
        return arguments(tree)[0]
    rule = MEANINGS.get(operation(tree))
    return rule(*arguments(tree)) if rule else tree


def negative(x: Tree) -> Tree:
    return -x if isinstance(x, int) else ("mul", -1, x)


def quotient(a: Tree, b: Tree) -> Tree:
    return ("pow", b, -1) if a == 1 else ("mul", a, ("pow", b, -1))


def side_of(tree: Tree) -> int:
    """The N that an explicit matrix is written for."""
    sites, *entries = arguments(tree)
    size = isqrt(len(entries))
    if isinstance(sites, int) and sites >= 1:
        for N in range(size + 1):
            if N**sites == size:
                return N
    raise InputError(f"a {size}×{size} matrix does not fit {sites} sites")


def _conjugate(tree: Tree) -> Tree:
    if tree == "omega" or operation(tree) == "root":
        return ("pow", tree, -1)
    match tree:
        case ("pow", base, exponent) if not isinstance(exponent, int) and not _positive(base):
            if any(operation(x) == "pow" for x in walk(exponent)) or uses(exponent, "rho"):
                raise InputError("a bra cannot conjugate a square root that may be imaginary")
    return mapped(_conjugate, tree)


def _positive(tree: Tree) -> bool:
    """Whether it is plain from its form that a number is positive."""
    if operation(tree) in ("add", "mul", "pow"):
        return all(map(_positive, arguments(tree)[: 1 if operation(tree) == "pow" else None]))
    return tree in ("q", "delta", "N", "r") or (isinstance(tree, int) and tree > 0)


def _bra(state: Tree) -> Tree:
    return ("transpose", _conjugate(state))


def _matrix(sites: int, *entries: Tree) -> Tree:
    basis = list(product(range(1, side_of(("matrix", sites, *entries)) + 1), repeat=sites))
    terms = [
        ("kron", ("mul", ("ket", *row), ("transpose", ("ket", *column))), entry)
        for (row, column), entry in zip(product(basis, basis), entries, strict=True)
        if entry != 0
    ]
    return ("add", *terms) if terms else 0


def _det_on(a: Tree, *basis: Tree) -> Tree:
    entries = (
        quotient(("mul", _bra(left), ("mul", a, right)), ("mul", _bra(left), left))
        for left, right in product(basis, basis)
    )
    return ("det", *entries)


def _at(local: Tree, k: Tree, sites: Tree) -> Tree:
    return ("kron", ("Id", ("add", k, -1)), local, ("Id", ("add", sites, negative(k), -1)))


MEANINGS: dict[str, Callable[..., Tree]] = {
    "neg": negative,
    "div": quotient,
    "matmul": lambda *factors: ("mul", *factors),
    "sqrt": lambda x: ("pow", x, HALF),
    "cosh": lambda x: quotient(("add", ("exp", x), ("exp", negative(x))), 2),
    "prime": lambda i: ("add", "N", 1, negative(i)),
    "bra": _bra,
    "unit": lambda i, j: ("mul", ("ket", i), ("transpose", ("ket", j))),
    "matrix": _matrix,
    "det_on": _det_on,
    "at": _at,
    "commutator": lambda a, b: ("add", ("mul", a, b), ("mul", -1, b, a)),
    "eigen": lambda a, state, value: ("eq", ("mul", a, state), ("mul", value, state)),
}
