"""Two rules that compute at fixed sizes: expand both sides, or show one entry that differs."""

from __future__ import annotations

from typing import Any

from . import linear
from .goals import difference
from .limits import MAX_N, MAX_SITES, require, whole
from .matrices import Matrices, Matrix
from .numbers import Ring
from .scope import Case, Scope, instance, matrices
from .series import Series
from .trees import NAME, Tree, equations, from_json, nodes, rational, show


def expansion(statement: Tree, scope: Scope, witness: dict[str, Any]) -> str:
    """Each side is computed in each case.

    States that are independent at one point are so at generic values near it. Far from it a
    square root may have changed its branch, so the point is part of what is established.
    """
    require(not scope.N.endless and not (scope.r and scope.r.endless), "the scope is not finite")
    lengths: list[Any] = scope.r.listed if scope.r else [None]
    point = _point(witness)
    for case in (case for N in scope.N.listed for r in lengths for case in scope.cases(N, r)):
        tree = instance(statement, case)
        values = matrices(Ring, tree, case)
        for equation in equations(tree):
            if equation[0] == "independent":
                _states(equation, values)  # refuses a free symbol in a label or an exponent
                at_point = instance(equation, point | case)
                holds = _independent(at_point, matrices(Ring, at_point, point | case))
            else:
                holds = not values.entries(values.value(difference(equation)))
            require(holds, f"the statement does not hold at {_described(case)}")
    if any(equation[0] == "independent" for equation in equations(statement)) and point:
        return f"by expansion, with independence near {_described(point)}"
    return "by expansion"


def counterexample(statement: Tree, scope: Scope, witness: dict[str, Any]) -> str:
    """One entry of the difference, in one case and at one point, is not zero."""
    N = whole(witness["N"], "N", 3, MAX_N)
    r = whole(witness["r"], "r", 1, MAX_SITES) if scope.r else None
    case = {name: from_json(value) for name, value in witness["where"].items()}
    case |= {"N": N, "r": r} if r else {"N": N}
    inside = N in scope.N and (not scope.r or (r or 0) in scope.r) and case in scope.cases(N, r)
    require(inside, "the counterexample lies outside the scope")
    case = _point(witness) | case
    index = whole(witness["equation"], "the equation", 0, len(equations(statement)) - 1)
    tree = instance(equations(statement)[index], case)
    values = matrices(Ring, tree, case)
    if tree[0] == "independent":
        require(
            not witness["point"] and not _independent(tree, values), "the states are independent"
        )
        return f"at {_described(case)}"
    if r and witness["by"] == "automaton":
        entry = _long_number(equations(statement)[index], case, values)
    else:
        row, column = (
            tuple(whole(i, "a label", 1, N) for i in witness[k]) for k in ("row", "column")
        )
        gap = values.value(difference(tree))
        require(len(column) == gap.into, "the counterexample names no entry")
        entry = gap.column(column).get(row)
    require(entry and entry.surely_nonzero(), "the two sides agree at the counterexample")
    return f"at {_described(case)}"


def _long_number(equation: Tree, case: Case, values: Matrices) -> Any:
    """A trace over a long chain has too many terms to add up, but its automaton is small."""
    for_every_r = instance(equation, {name: x for name, x in case.items() if name != "r"})
    family = Series(values, case["r"]).value(difference(for_every_r))
    require(family.legs == (0, 0), "the counterexample names no entry")
    vector = family.automaton.start
    for _ in range(case["r"]):
        vector = family.automaton.step(vector).get((0, 0), {})
    return family.automaton.output(vector)


def _states(tree: Tree, values: Matrices) -> list[Matrix]:
    states = [values.value(state) for state in tree[1:]]
    require(
        {(a.out, a.into) for a in states} == {(states[0].out, 0)}, "expected states of one size"
    )
    return states


def _independent(tree: Tree, values: Matrices) -> bool:
    return linear.rank(state.column(()) for state in _states(tree, values)) == len(tree) - 1


def _point(witness: dict[str, Any]) -> Case:
    point = {name: from_json(value) for name, value in witness["point"].items()}
    require(not {"N", "r", "delta"} & set(point), "a point cannot set N, r or delta")
    require(all(map(NAME.fullmatch, point)), "the name of a coordinate is malformed")
    for value in point.values():
        require("r" not in nodes(value), "a point must not depend on r")
        rational(value, None)
    return point


def _described(case: Case) -> str:
    return ", ".join(f"{name} = {show(value)}" for name, value in sorted(case.items()))
