"""Proofs for every r: the search for the invariant subspace that the checker then confirms.

The checker turns the statement into automata, which must output zero. The vectors that an
automaton reaches span a subspace, found here breadth first, so the first vector with an output
gives the least r at which the statement fails.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from random import Random
from typing import cast

from onhat.checker import subspaces
from onhat.checker.automata import Automaton, Letter, Vector
from onhat.checker.goals import difference
from onhat.checker.limits import Json
from onhat.checker.numbers import Weight
from onhat.checker.scope import Claim, instance, matrices
from onhat.checker.series import Series
from onhat.checker.trees import Node
from onhat.claims.domain import Case
from onhat.claims.proposition import Proposition
from onhat.claims.tree import Tree, arguments, conjuncts
from onhat.claims.types import NUMBER
from onhat.model.operator import Word
from onhat.provers.certificates import Witness, field, fields_for, witness_tree
from onhat.provers.echelon import Echelon, spanned
from onhat.provers.exact import Difference, Refutation, at_some_point
from onhat.provers.field import Exact, Field
from onhat.provers.sizes import size_of

Letters = tuple[Letter, ...]
Row = dict[int, Exact]
"""A `Vector` of the checker, whose weights are exact numbers of ours during the search."""


@dataclass(frozen=True)
class Failure:
    """The least length at which an automaton is not zero, and a column that shows it."""

    N: int
    r: int
    column: Word


def prove(claim: Claim) -> Witness | Failure:
    """Subspaces for each automaton of the claim, or else the failure with the least r."""
    scope, proofs, failures = claim.scope, [], []
    assert scope.r
    for case, values, family in subspaces.obligations(claim, fields_for(claim)):
        shortest = scope.r.least + family.offset  # A chain of r sites is a word of r + offset.
        spaces, word = invariant_subspaces(family.automaton, shortest, cast(Field, values.ring))
        if word is None:
            proofs.append(spaces)
        else:
            column = tuple(label for _, label in word if label)
            failures.append(Failure(size_of(case)[0], len(word) - family.offset, column))
    if failures:
        return min(failures, key=lambda failure: (failure.r, failure.N))
    return {"rule": "subspaces", "subspaces": proofs}


def invariant_subspaces(
    automaton: Automaton, shortest: int, ring: Field
) -> tuple[list[Json], Letters | None]:
    """The subspaces as a certificate lists them, or else the first word with a weight."""
    if ring.relations:  # A root has no rational value.
        layers, word = _explore(automaton, shortest, Exact.quality)
    else:
        layers, word = _explore(_at_a_point(automaton, ring), shortest, quality=bool)
    if word is not None:
        return [], word
    return [_rows(span) for span in _spans(automaton, layers)], None


def refute_number(proposition: Proposition, case: Case) -> Refutation | None:
    """A counterexample to an equation of numbers, at an r where a trace is too long to add up."""
    r = case["r"]
    assert isinstance(r, int)
    for n, equation in enumerate(conjuncts(proposition.algebra)):
        written = conjuncts(proposition.typing.tree)[n]
        if any(proposition.typing.types[side] != NUMBER for side in arguments(written)):
            continue

        def entry(at: Case, equation: Tree = equation) -> Exact | None:
            at_any_r = {name: x for name, x in at.items() if name != "r"}
            gap = instance(difference(cast(Node, equation)), at_any_r)
            family = Series(matrices(field, instance(equation, at), at), r).value(gap)
            return cast(Exact | None, family.automaton.output(family.automaton.after_sites(r)))

        gap = entry(case)
        if gap and (found := at_some_point(proposition, Difference(case, n, (), (), gap), entry)):
            return replace(found, by_automaton=True)
    return None


def _explore(
    automaton: Automaton, shortest: int, quality: Callable[[Exact], float]
) -> tuple[list[list[Letters]], Letters | None]:
    """Words whose runs span those of each length below the shortest, then of all longer lengths.

    The second result is the first word with an output, if there is one. A row of the span stands
    in for its run: the two differ by earlier runs, which have been dealt with.
    """
    layers: list[list[Letters]] = []
    runs: deque[tuple[Letters, Vector]] = deque([((), automaton.start)])
    for length in range(shortest + 1):
        # The last layer feeds itself. It ends when its span is invariant under each step.
        is_last = length == shortest
        span = Echelon(quality)
        later = runs if is_last else deque()
        layers.append([])
        while runs:
            word, vector = runs.popleft()
            rest, pivot = span.add(cast(Row, vector))
            if pivot is None:  # It is in the span already, and so is all that follows from it.
                continue
            if is_last and automaton.output(cast(Vector, rest)):
                return layers, word
            layers[-1].append(word)
            steps = automaton.step(cast(Vector, span.rows[pivot])).items()
            later += (((*word, letter), after) for letter, after in steps)
        runs = later
    return layers, None


def _at_a_point(automaton: Automaton, ring: Field) -> Automaton:
    """The search needs only to know which runs are independent, and a point tells that quickly.

    An unlucky point would give too small a subspace, which the checker would reject.
    """
    point = Random(0).sample(range(1000, 10_000), ring.ring.nvars())

    def there(x: Weight) -> Weight:
        return cast(Weight, cast(Exact, x).at(point))

    start = {state: there(x) for state, x in automaton.start.items()}
    end = {state: there(x) for state, x in automaton.end.items()}
    moves = [[(letter, to, there(x)) for letter, to, x in row] for row in automaton.moves]
    return Automaton(start, moves, end)


def _spans(automaton: Automaton, layers: list[list[Letters]]) -> Iterator[Echelon]:
    """The spans of the runs of the chosen words, with the true weights in place of the point's."""
    steps = cache(lambda word: automaton.step(run(word)))

    def run(word: Letters) -> Vector:
        return steps(word[:-1]).get(word[-1], {}) if word else automaton.start

    return (spanned(cast(Row, run(word)) for word in words) for words in layers)


def _rows(span: Echelon) -> list[Json]:
    """Each row as [[state, weight], …], its pivot first."""
    return [
        [[state, witness_tree(row[state])] for state in (pivot, *sorted(row.keys() - {pivot}))]
        for pivot, row in span.rows.items()
    ]
