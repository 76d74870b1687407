"""Side conditions: that a statement is defined somewhere, and that a state is never zero.

The general rules work with symbols for things that are not free, such as ω, N or a fixed q. So
they cannot see by themselves that a divisor or a state is zero on the actual scope.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from .indices import affine, integer, rational
from .limits import Json, MayBeZero, Rejected, keys, require
from .model import definition
from .numbers import Ring
from .plainly import nonzero_throughout, plainly_defined
from .scope import Case, Scope, instance, matrices
from .trees import (
    ARITHMETIC,
    Tree,
    from_json,
    minus,
    nodes,
    operations,
)
from .types import Types

SIZES_TRIED, CASES_TRIED = 4, 64
BASIS_WORDS = {*ARITHMETIC, "ket", "kron", "repeat", "transpose", "CP", "flip"}


def require_defined(statement: Tree, scope: Scope) -> None:
    """In one of the first cases of the scope, each index is in range and no divisor is zero."""
    reason, kind = "", Rejected
    for case in islice(_first_cases(scope), CASES_TRIED):
        try:
            require_defined_in(case, statement)
            return
        except Rejected as rejection:
            if not reason:
                reason, kind = str(rejection), type(rejection)
    raise kind(f"the statement is defined nowhere in the scope: {reason}")


def _first_cases(scope: Scope) -> Iterator[Case]:
    for N in scope.N.first(SIZES_TRIED):
        for r in scope.r.first(SIZES_TRIED) if scope.r else [None]:
            yield from scope.cases(N, r)


def require_defined_in(case: Case, statement: Tree) -> None:
    tree = instance(statement, case)
    values = matrices(Ring, tree, case)
    _require_indices_in_range(tree, values.N)
    for division in set(_divisions(tree, values.N)):
        values.value(division)  # Rejects a division by zero.


def _require_indices_in_range(tree: Tree, N: int | None) -> None:
    """Those that a general rule may put a symbol for, or drop, without having looked at them."""
    for node in set(nodes(tree)):
        match node:
            case ("factorial" | "Tcoefficient", n, *_):
                integer(n, N, 0)
            case ("rho" | "gcd" | "kronecker", *_):
                rational(node, N)
            case ("sector", w, sites):
                integer(w, N)
                integer(sites, N, 1)
            case ("pow", base, n):
                is_a_half = integer(("mul", 2, n), N) % 2 == 1
                if is_a_half:
                    Types().numbers(base)


def _divisions(tree: Tree, N: int | None) -> Iterator[Tree]:
    """The inverses that the tree takes. One within another is computed with the outer one."""
    match tree:
        case ("inverted", inner):
            yield from (("inverted", division) for division in _divisions(inner, N))
        case ("pow", base, exponent) if rational(exponent, N) < 0 and not definition(tree):
            yield ("pow", base, -1)
        case (_, *parts):
            for part in parts:
                yield from _divisions(part, N)


def nonzero_in_each_case(state: Tree, scope: Scope) -> None:
    for case in scope.each_case():
        tree = instance(state, case)
        require(matrices(Ring, tree, case).is_nonzero(tree), "a state is zero")


def nonzero_if(state: Tree, scope: Scope, evidence: Json) -> list[Tree]:
    """Equations from which it follows that the state is not zero, in any case of the scope.

    A covector must give it a value that is plainly never zero. For an orbit sum, it is enough
    that the state summed is not zero and that one of its sites alone holds a certain label. Its
    rotations then share no basis state, so nothing cancels.
    """
    keys(evidence, "the evidence for a state", "covector value", optional="label site")
    covector, value = from_json(evidence["covector"]), from_json(evidence["value"])
    words = operations(("add", *map(from_json, evidence.values())))
    require(words <= BASIS_WORDS, "the evidence for a state must be made of basis states")
    marked: list[Tree] = []
    match state:
        case ("orbit", summed, phase) if "label" in evidence:
            marked.append(_is_marked(summed, evidence))
            require_defined(phase, scope)  # It drops out of the equations.
            state = ("mul", summed)
        case ("mul", factor, ("orbit", summed, phase)) if "label" in evidence:
            Types().numbers(factor)
            marked.append(_is_marked(summed, evidence))
            require_defined(phase, scope)
            state = ("mul", factor, summed)
    component = ("eq", ("mul", covector, state), value)
    Types().check(("all", component, *marked))
    is_nonzero = nonzero_throughout(value, scope)
    require(is_nonzero, "the component of a state may be zero somewhere in the scope", MayBeZero)
    # Where the covector or the value is undefined, their equation says nothing.
    is_defined = plainly_defined(("mul", value, covector), scope)
    require(is_defined, "a covector or its value divides by what may be zero", MayBeZero)
    return [component, *marked]


def _is_marked(state: Tree, evidence: Json) -> Tree:
    """The equation that each word of a state has the label at the site, and only there."""
    label, site = from_json(evidence["label"]), from_json(evidence["site"])
    here = ("mul", ("ket", label), ("transpose", ("ket", label)))
    elsewhere = minus(("Id", 1), here)
    before, after = affine(("add", site, -1)), affine(minus("r", site))
    projector = ("kron", ("repeat", elsewhere, before), here, ("repeat", elsewhere, after))
    return ("eq", ("mul", projector, state), state)
