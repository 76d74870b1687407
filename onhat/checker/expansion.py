"""Two rules that compute at fixed sizes: expand both sides, or show one entry that differs."""

from __future__ import annotations

from contextlib import suppress

from . import linear
from .branches import branches
from .conditions import require_defined_in
from .goals import difference
from .limits import MAX_N, MAX_SITES, Json, Rejected, keys, require, whole
from .matrices import Matrices
from .numbers import Ring, Weight
from .scope import Case, Claim, Scope, instance, matrices, size
from .series import Series
from .trees import (
    Node,
    Tree,
    arguments,
    equations,
    from_json,
    is_formula,
    operations,
    show,
    symbols,
)
from .types import Types, require_symbol


def expansion(claim: Claim, witness: Json) -> str:
    """Each side is computed in each case."""
    keys(witness, "the witness", "rule point")
    point = read_point(witness)
    for case in claim.scope.each_case():
        tree = instance(claim.statement, case)
        values = matrices(Ring, tree, case)
        for equation in equations(tree):
            holds = _holds(equation, values, point | case)
            require(holds, f"the statement does not hold at {_described(case)}")
    return "by expansion"


def _holds(equation: Node, values: Matrices, point: Case) -> bool:
    """States that are independent at the point, on every branch, are so at generic values."""
    if equation[0] == "eq":
        return values.is_zero(difference(equation))
    if equation[0] == "nonzero":
        return values.is_nonzero(equation[1])
    require("rank" not in operations(equation), "a rank cannot be taken at a point")
    with suppress(Rejected):
        at_point = (instance(branch, point) for branch in branches(equation, values.N))
        if all(_independent(tree, matrices(Ring, tree, point)) for tree in at_point):
            return True
    # The point is unlucky, or two radicands are equal and some choice of signs is no branch.
    return _independent(equation, values)


def counterexample(claim: Claim, witness: Json) -> str:
    """One entry of the difference, in one case and at one point, is not zero."""
    keys(witness, "the witness", "rule N r where point equation by row column")
    require(witness["by"] in ("entry", "automaton"), "a counterexample is by entry or by automaton")
    parts, point = equations(claim.statement), read_point(witness)
    case = point | _read_case(witness, claim.scope)  # A point cannot change an index.
    equation = parts[whole(witness["equation"], "the equation", 0, len(parts) - 1)]
    is_generic = equation[0] != "eq" or "rank" in operations(equation)
    require(not (point and is_generic), "a point cannot refute what is said of generic values")
    (tree,) = equations(instance(equation, case))
    values = matrices(Ring, tree, case)
    r = size(case, "r")
    by_automaton = witness["by"] == "automaton"
    if by_automaton or tree[0] != "eq":
        require(witness["row"] == witness["column"] == [], "this counterexample has no entry")
    if tree[0] != "eq":
        is_dependent = tree[0] == "independent" and not _independent(tree, values)
        require(is_dependent, "the states are independent")
        return f"at {_described(case)}"
    if r and by_automaton:
        require_defined_in(case, equation)  # An automaton has a value at every r.
        entry = _long_number(equation, case, r, values)
    else:
        entry = _named_entry(difference(tree), witness, values)
    require(entry and entry.surely_nonzero(), "the two sides agree at the counterexample")
    return f"at {_described(case)}"


def _read_case(witness: Json, scope: Scope) -> Case:
    N = whole(witness["N"], "N", 2, MAX_N)
    indices = {name: from_json(value) for name, value in witness["where"].items()}
    require(indices.keys() == scope.where.keys(), "the counterexample lies outside the scope")
    case = indices | {"N": N}
    r, has_the_sizes = None, N in scope.N
    if scope.r:
        case["r"] = r = whole(witness["r"], "r", 1, MAX_SITES)
        has_the_sizes = has_the_sizes and r in scope.r
    require(
        has_the_sizes and case in scope.cases(N, r), "the counterexample lies outside the scope"
    )
    return case


def _named_entry(tree: Tree, witness: Json, values: Matrices) -> Weight | None:
    row = tuple(whole(i, "a label", 1, values.model.N) for i in witness["row"])
    column = tuple(whole(i, "a label", 1, values.model.N) for i in witness["column"])
    matrix = values.value(tree)
    require(len(column) == matrix.into, "the counterexample names no entry")
    return matrix.column(column).get(row)


def _long_number(equation: Node, case: Case, r: int, values: Matrices) -> Weight | None:
    """A trace over a long chain has too many terms to add up, but its automaton is small."""
    gap = instance(difference(equation), {name: x for name, x in case.items() if name != "r"})
    Types().numbers(gap)
    automaton = Series(values, r).value(gap).automaton
    return automaton.output(automaton.after_sites(r))


def _independent(tree: Tree, values: Matrices) -> bool:
    states = arguments(tree, "independent")
    return linear.rank(values.value(state).column(()) for state in states) == len(states)


def read_point(witness: Json) -> Case:
    point = {name: from_json(value) for name, value in witness["point"].items()}
    require(not {"N", "r", "delta"} & set(point), "a point cannot set N, r or delta")
    for name, value in point.items():
        require_symbol(name, "a coordinate")
        Types().numbers(value)
        require(is_formula(value) and not symbols(value), "a point must be made of constants")
    return point


def read_number(data: Json, values: Matrices) -> Weight:
    """A coefficient in a witness."""
    tree = from_json(data)
    require(is_formula(tree) and "r" not in symbols(tree), "a coefficient must be a plain formula")
    return values.number(tree)


def _described(case: Case) -> str:
    return ", ".join(f"{name} = {show(value)}" for name, value in sorted(case.items()))
