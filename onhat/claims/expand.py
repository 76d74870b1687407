"""From a tree as it was written to the small core that the provers interpret."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from itertools import product
from math import isqrt

from onhat.claims.conjugation import conjugated
from onhat.claims.tree import (
    Name,
    Tree,
    arguments,
    linear,
    mapped,
    number,
    occurrences,
    operation,
    replaced,
    uses,
)
from onhat.errors import InputError

HALF: Tree = ("pow", 2, -1)
_I: Tree = ("root", 4)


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


def _bra(state: Tree) -> Tree:
    return ("transpose", conjugated(state))


def _power(base: Tree, exponent: Tree) -> Tree:
    """x^(c W) is the twist (x^c)^W."""
    sums = occurrences(exponent, "W")
    if len(sums) != 1 or uses(exponent, "trace", "det", "det_of", "transpose"):
        return ("pow", base, exponent)
    (W,) = sums
    form = linear(replaced(exponent, W, "W"), ("W",), "an exponent that holds W")
    multiple = base if form["W"] == 1 else ("pow", base, expand(number(form["W"])))
    return ("twist", multiple, *arguments(W))


def _matrix(sites: int, *entries: Tree) -> Tree:
    basis = list(product(range(1, side_of(("matrix", sites, *entries)) + 1), repeat=sites))
    terms = [
        ("kron", ("mul", ("ket", *row), ("transpose", ("ket", *column))), entry)
        for (row, column), entry in zip(product(basis, basis), entries, strict=True)
        if entry != 0
    ]
    return ("add", *terms) if terms else ("mul", 0, ("Id", sites))


def _det_on(a: Tree, *basis: Tree) -> Tree:
    """det ⟨b_i|A|b_j⟩ / det ⟨b_i|b_j⟩, which is the same for every basis of one span."""
    pairs = list(product(basis, basis))
    of_a = ("det", *(("mul", _bra(left), ("mul", a, right)) for left, right in pairs))
    return quotient(of_a, ("det", *(("mul", _bra(left), right) for left, right in pairs)))


def _circular(hyperbolic: str, factor: Tree) -> Callable[[Tree], Tree]:
    return lambda x: ("mul", factor, expand((hyperbolic, ("mul", _I, x))))


MEANINGS: dict[str, Callable[..., Tree]] = {
    "neg": negative,
    "div": quotient,
    "matmul": lambda *factors: ("mul", *factors),
    "sqrt": lambda x: ("pow", x, HALF),
    "cosh": lambda x: quotient(("add", ("exp", x), ("exp", negative(x))), 2),
    "tanh": lambda x: quotient(("sinh", x), expand(("cosh", x))),
    "coth": lambda x: quotient(expand(("cosh", x)), ("sinh", x)),
    "sech": lambda x: quotient(1, expand(("cosh", x))),
    "csch": lambda x: quotient(1, ("sinh", x)),
    "sin": _circular("sinh", ("mul", -1, _I)),
    "cos": _circular("cosh", 1),
    "tan": _circular("tanh", ("mul", -1, _I)),
    "cot": _circular("coth", _I),
    "sec": _circular("sech", 1),
    "csc": _circular("csch", _I),
    "prime": lambda i: ("add", "N", 1, negative(i)),
    "bra": _bra,
    "unit": lambda i, j: ("mul", ("ket", i), ("transpose", ("ket", j))),
    "matrix": _matrix,
    "det_on": _det_on,
    "pow": _power,
    "commutator": lambda a, b: ("add", ("mul", a, b), ("mul", -1, b, a)),
    "eigen": lambda a, state, value: ("eq", ("mul", a, state), ("mul", value, state)),
}
