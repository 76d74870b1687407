"""Proofs for every r: the search for the invariant subspace that the checker then confirms.

The checker turns the statement into automata, which must output zero. The vectors that an
automaton reaches span a subspace, found here breadth first, so the first vector with an output
gives the least r at which the statement fails.
"""

from __future__ import annotations

from collections import deque
from dataclasses import dataclass, replace
from typing import Any

from onhat.checker import subspaces
from onhat.checker.automata import NOTHING, Automaton, Letter, Vector
from onhat.checker.goals import difference
from onhat.checker.scope import instance, matrices
from onhat.checker.series import Series
from onhat.claims.domain import Case
from onhat.claims.proposition import Proposition
from onhat.claims.tree import conjuncts
from onhat.model.operator import Word
from onhat.provers.certificates import checker_scope, field, witness_tree
from onhat.provers.echelon import Echelon
from onhat.provers.exact import Difference, Refutation, at_some_point
from onhat.provers.field import Exact

Run = tuple[tuple[Letter, ...], Vector]


@dataclass(frozen=True)
class Failure:
    """The least length at which an automaton is not zero, and a column that shows it."""

    N: int
    r: int
    column: Word


def prove(proposition: Proposition) -> dict[str, Any] | Failure:
    scope, proofs, failures = checker_scope(proposition), [], []
    assert scope.r
    for case, _, family in subspaces.obligations(proposition.algebra, scope, field):
        chain, word = _explore(family.automaton, scope.r.least + family.offset)
        if word is None:
            proofs.append([_rows(span) for span in chain])
        else:
            column = tuple(label for _, label in word if label)
            failures.append(Failure(case["N"], len(word) - family.offset, column))
    if failures:
        return min(failures, key=lambda failure: (failure.r, failure.N))
    return {"rule": "subspaces", "subspaces": proofs}


def refute_number(proposition: Proposition, case: Case) -> Refutation | None:
    """A counterexample to an equation of numbers, at an r where a trace is too long to add up."""
    r = case["r"]
    assert isinstance(r, int)
    for n, equation in enumerate(conjuncts(proposition.algebra)):

        def entry(at: Case, equation: Any = equation) -> Exact | None:
            tree = instance(equation, {name: x for name, x in at.items() if name != "r"})
            family = Series(matrices(field, instance(equation, at), at), r).value(difference(tree))
            vector = family.automaton.start
            for _ in range(r):
                vector = family.automaton.step(vector).get(NOTHING, {})
            value: Exact | None = family.automaton.output(vector)
            return value

        gap = entry(case)
        if gap and (found := at_some_point(proposition, Difference(case, n, (), (), gap), entry)):
            return replace(found, by_automaton=True)
    return None


def _explore(
    automaton: Automaton, shortest: int
) -> tuple[list[Echelon], tuple[Letter, ...] | None]:
    """The span of the runs of each length below the shortest, then that of all the longer runs.

    What is left of a vector after elimination stands in for it: the two differ by earlier runs,
    whose outputs and continuations have been dealt with.
    """
    chain: list[Echelon] = []
    runs: deque[Run] = deque([((), automaton.start)])
    for length in range(shortest + 1):
        chain.append(Echelon())
        later: deque[Run] = runs if length == shortest else deque()
        while runs:
            word, vector = runs.popleft()
            rest, pivot = chain[-1].add(vector)
            if pivot is None:
                continue
            if length == shortest and automaton.output(rest):
                return chain, word
            row = chain[-1].rows[pivot]
            later += (((*word, letter), after) for letter, after in automaton.step(row).items())
        runs = later
    return chain, None


def _rows(span: Echelon) -> list[Any]:
    """Each row as [[state, weight], …], its pivot first."""
    return [
        [[state, witness_tree(row[state])] for state in sorted(row, key=lambda s: (s != pivot, s))]
        for pivot, row in span.rows.items()
    ]
