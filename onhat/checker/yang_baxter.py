"""The rules for a vertex model at every r: Yang-Baxter gives R̂tt, and makes each T commute.

If X R13(x) R23(y) = R23(y) R13(x) X, then X passes along a chain of any length and exchanges its
two monodromy matrices. Where X has an inverse, the trace gives T(x) T(y) = T(y) T(x). That is an
identity of rational functions, so it holds for all x and y at which R is defined. Its derivative
at the origin makes H commute with each T, and every T commutes with CP since a trace is cyclic.
"""

from __future__ import annotations

from collections.abc import Iterator

from . import linear
from .branches import branches
from .expansion import read_point
from .goals import as_polynomial, difference
from .limits import Json, Rejected, keys, require
from .numbers import Ring
from .scope import Claim, MakeRing, instance, matrices
from .trees import Node, Tree, arguments, equations, from_json, operations, symbols
from .types import PAIR, Types

ROW = "any row"
"""Stands for a monodromy matrix in a pattern. No symbol has this name."""


def yang_baxter(claim: Claim, witness: Json) -> str:
    keys(witness, "the witness", "rule intertwiner point")
    model, scope = claim.model, claim.scope
    if model is None or scope.r is None:
        raise Rejected("this rule is for the chains of a model that is given")
    first = [f"first_{name}" for name in model.variables]
    second = [f"second_{name}" for name in model.variables]
    require(not model.parameters & {*first, *second}, "a parameter has the name of a variable")
    X = model.put_into(from_json(witness["intertwiner"]))
    require(Types().of(X) == PAIR and "r" not in symbols(X), "X must act on two sites")
    # A rank jumps, so X at a point would say nothing of the X that exchanges.
    require("rank" not in operations(X), "X cannot hold a rank")
    gap = difference(exchange(X, model.at([*first]), model.at([*second])))
    gap = instance(gap, {"N": model.N})
    values = matrices(Ring, gap, {"N": model.N})
    require(values.is_zero(gap), "X does not exchange the two R-matrices")
    _require_invertible(X, witness, model.N)
    require_commuting(claim, Ring)
    return "by Yang-Baxter and an invertible intertwiner"


def exchange(X: Tree, first: Tree, second: Tree) -> Node:
    """X12 R13 R23 = R23 R13 X12, with R13 at the first vertex and R23 at the second."""
    swap, X12 = ("at", ("P",), 1, 3), ("at", X, 1, 3)
    R13, R23 = ("mul", swap, ("at", ("R", first), 2, 3), swap), ("at", ("R", second), 2, 3)
    return ("eq", ("mul", X12, R13, R23), ("mul", R23, R13, X12))


def require_commuting(claim: Claim, make_ring: MakeRing) -> None:
    """Each equation must be true of any operators that commute."""
    scope = claim.scope
    assert scope.r
    for case in scope.cases(scope.N.least, None):
        tree = instance(claim.statement, case)
        values = matrices(make_ring, tree, case)
        for equation in equations(tree):
            polynomial, operators = as_polynomial(difference(equation))
            require(all(map(_in_the_family, operators)), "only T, H and CP are known to commute")
            require(not values.number(polynomial), "the statement does not follow by commuting")
            for operator in operators:
                values.value(instance(operator, {"r": scope.r.least}))  # H needs a regular R.


def _require_invertible(X: Tree, witness: Json, N: int) -> None:
    case = read_point(witness) | {"N": N}
    for branch in branches(instance(X, {"N": N}), N):
        at_point = instance(branch, case)
        values = matrices(Ring, at_point, case)
        columns = map(values.value(at_point).column, values.words(2))
        require(linear.rank(columns) == N * N, "X has no inverse")


def _in_the_family(operator: Tree) -> bool:
    match operator:
        case ("T", _, "r") | ("hamiltonian", _, _, "r") | ("CP", "r") | ("transpose", ("CP", "r")):
            return True
    return False


def rtt(claim: Claim, witness: Json) -> str:
    """A U = V A holds for every r if it does at r = 1, where U and V are each two rows of vertices.

    The rows have an auxiliary site each, so U and V are products with a factor for each site of
    the chain. A acts on the auxiliary sites, and passes those factors one by one.
    """
    keys(witness, "the witness", "rule")
    for equation in on_one_site(claim):
        values = matrices(Ring, equation, {"N": claim.scope.N.least})
        gap = difference(equations(equation)[0])
        require(values.is_zero(gap), "the two rows are not exchanged on one site")
    return "by the relation on one site, which passes along the chain"


def on_one_site(claim: Claim) -> Iterator[Tree]:
    """Each equation at r = 1, once it is seen to have the form of the rule."""
    scope = claim.scope
    require(claim.model and scope.r, "this rule is for the chains of a model that is given")
    for case in scope.cases(scope.N.least, None):
        for equation in equations(instance(claim.statement, case)):
            require(_exchanges_two_rows(equation), "the statement does not exchange two rows")
            # ω stays a symbol, which would make a rank the generic one.
            require("rank" not in operations(equation), "this rule takes no rank")
            yield instance(equation, {"r": 1})


def _exchanges_two_rows(equation: Node) -> bool:
    """Whether it is A U = V A."""
    if equation[0] != "eq":
        return False
    A, *U = _factors(equation[1])
    *V, A_again = _factors(equation[2])
    return A_again == A and _is_on_the_auxiliary_sites(A) and _are_two_rows(U) and _are_two_rows(V)


def _is_on_the_auxiliary_sites(operator: Tree) -> bool:
    match operator:
        case ("kron", X, ("Id", "r")):
            return "r" not in symbols(X) and Types().of(X) == PAIR
    return False


def _factors(tree: Tree) -> list[Tree]:
    """With nested products flattened."""
    parts = arguments(tree, "mul")
    if not parts:
        return [tree]
    return [factor for part in parts for factor in _factors(part)]


def _are_two_rows(factors: list[Tree]) -> bool:
    """A monodromy matrix on each auxiliary site, in either order. P carries one to the first."""
    swap = ("kron", ("P",), ("Id", "r"))
    shape = [ROW if _is_row(factor) else factor for factor in factors]
    return shape in ([swap, ROW, swap, ROW], [ROW, swap, ROW, swap])


def _is_row(tree: Tree) -> bool:
    match tree:
        case ("kron", ("Id", 1), ("monodromy", vertex, "r")):
            return "r" not in symbols(vertex)
    return False
