"""The rule for every r: an automaton is zero if its runs stay in a subspace that outputs zero."""

from __future__ import annotations

from collections.abc import Iterator

from .automata import Automaton, Vector
from .expansion import read_number
from .goals import goals
from .limits import Json, Rejected, keys, require, whole
from .matrices import Matrices
from .numbers import Ring, collect
from .scope import Case, Claim, MakeRing, Scope, instance, matrices
from .series import Family, Series
from .sums import closed_forms
from .trees import Tree, occurrences, symbols

Basis = dict[int, Vector]
"""Vectors by their pivot: a state where that vector is 1 and the others are 0."""


def obligations(claim: Claim, make_ring: MakeRing) -> Iterator[tuple[Case, Matrices, Family]]:
    """The automata that must be zero, from the least r of the scope on."""
    scope = claim.scope
    if scope.N.endless or not scope.r:
        raise Rejected("this rule is for listed N and for chains")
    for case in (case for N in scope.N.listed for case in scope.cases(N, None)):
        tree = instance(claim.statement, case)
        _require_fixed_ranks(tree, scope)
        tree = closed_forms(tree, scope, case)
        values = matrices(make_ring, tree, case)
        series = Series(values, scope.r.least)
        for goal in goals(tree, omega_is_root=scope.omega_is_root):
            if "r" in symbols(goal) or values.value(goal).is_number():
                yield case, values, series.value(goal)
            else:
                require(values.is_zero(goal), "an equation of a fixed size fails")


def _require_fixed_ranks(tree: Tree, scope: Scope) -> None:
    """ω and r! are about to pass for free symbols, which would make a rank the generic one."""
    not_free = {"r", "omega"} if scope.omega_is_root else {"r"}
    for (inner,) in occurrences(tree, "rank"):
        require(not symbols(inner) & not_free, "a rank must not depend on r or ω")


def subspaces(claim: Claim, witness: Json) -> str:
    keys(witness, "the witness", "rule subspaces")
    proofs = iter(witness["subspaces"])
    for _, values, family in obligations(claim, Ring):
        assert claim.scope.r
        shortest = claim.scope.r.least + family.offset
        require_zero(family.automaton, shortest, next(proofs, []), values)
    require(next(proofs, None) is None, "a subspace is missing or extra")
    return "by an invariant subspace"


def require_zero(automaton: Automaton, shortest: int, given: Json, values: Matrices) -> None:
    """Each word of `shortest` letters or more has the weight zero.

    By induction, the n-th subspace holds each run of n letters, and the last holds all the longer
    runs too.
    """
    spaces = [_basis(rows, values, automaton) for rows in given]
    require(len(spaces) == shortest + 1, "a subspace is missing or extra")
    require(_spans(spaces[0], automaton.start), "the first subspace lacks the start")
    for space, following in zip(spaces, [*spaces[1:], spaces[-1]], strict=True):
        for vector in space.values():
            for after in automaton.step(vector).values():
                require(_spans(following, after), "a subspace is not invariant")
    for vector in spaces[-1].values():
        require(not automaton.output(vector), "the two sides differ on the subspace")


def _basis(rows: Json, values: Matrices, automaton: Automaton) -> Basis:
    """Each row is a list of [state, coefficient] that starts with its pivot."""

    def state(data: Json) -> int:
        return whole(data, "a state", 0, len(automaton.moves) - 1)

    basis: Basis = {}
    for row in rows:
        pivot = state(row[0][0])
        basis[pivot] = {state(n): read_number(x, values) for n, x in row}
    return basis


def _spans(basis: Basis, vector: Vector) -> bool:
    """If nothing is left, the vector is in the span, even if the pivots were not as claimed."""
    terms = list(vector.items())
    for pivot in vector.keys() & basis.keys():
        factor = -vector[pivot]
        terms += [(state, factor * x) for state, x in basis[pivot].items()]
    return not collect(terms)
