"""Proofs for every N: the search for the witnesses under which the diagrams cancel.

Where two terms repeat different local tensors M and M′, an X with X M = M′ X is sought among the
diagrams on their auxiliary strands. For commuting transfer matrices this finds R̂. Where strands
are short, the diagrams are read as words instead, and the search is that of `every_r`. Diagrams
that do not cancel refute nothing, since they may be dependent at each actual N.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import permutations, product
from typing import NamedTuple, cast

from onhat.checker import intertwiners, windows
from onhat.checker.automata import Automaton
from onhat.checker.chains import Network, Term, merged
from onhat.checker.diagrams import (
    Leg,
    Strand,
    Tensor,
    drawn,
    renamed,
    same,
    straight,
    strand,
    total,
    wired,
)
from onhat.checker.intertwiners import chained, conjugated, vanishes
from onhat.checker.labels import RHO, Labels, Z, marks_of
from onhat.checker.limits import Json, NarrowWindow
from onhat.checker.scope import Claim
from onhat.claims.tree import uses
from onhat.errors import OutOfReach
from onhat.provers.certificates import Witness, field, relations_among, witness_tree
from onhat.provers.every_r import invariant_subspaces
from onhat.provers.field import Exact, Field

MAX_STRANDS = 2
MAX_TRIED = 2
"""Candidates for an intertwiner, with one choice of marks. To seek an inverse is slow."""
MAX_POWER = 4
MAX_WINDOW = 4


class NotCancelled(OutOfReach):
    """Some diagram is left over. That refutes nothing."""

    def __init__(self, reason: str = "the diagrams do not cancel") -> None:
        super().__init__(reason)


class Mark(NamedTuple):
    """A strand D^k G^m J^e, as a certificate lists it."""

    e: int
    k: int
    m: int


def by_windows(claim: Claim, *, every_r: bool, by_parity: bool) -> Witness:
    """With the narrowest window that holds every strand."""
    options = {"every_r": every_r, "by_parity": by_parity}
    for window in range(MAX_WINDOW + 1):
        with suppress(NarrowWindow):
            obligations = windows.obligations(claim, field, window=window, **options)
            proofs = [
                _subspaces(automaton, shortest, networks.labels)
                for networks, automaton, shortest in obligations
            ]
            return {"rule": "windows", **options, "window": window, "subspaces": proofs}
    raise NotCancelled


def _subspaces(automaton: Automaton, shortest: int, labels: Labels) -> list[Json]:
    spaces, word_with_a_weight = invariant_subspaces(automaton, shortest, cast(Field, labels.ring))
    if word_with_a_weight is not None:
        raise NotCancelled
    return spaces


def by_intertwiners(claim: Claim, *, every_r: bool, commuting: bool = False) -> Witness:
    """For each network that must vanish, the changes of basis after which its terms cancel."""
    marks = _choices_of_marks(claim)
    options = {"every_r": every_r, "commuting": commuting}
    changes = [
        _changes(networks.labels, network, marks)
        for networks, network in intertwiners.obligations(claim, field, **options)
    ]
    return {"rule": "intertwiners", **options, "changes": changes}


def _choices_of_marks(claim: Claim) -> list[list[Mark]]:
    """From few marks to many, since the number of diagrams is their square."""
    charges = (0, 1, -1) if uses(claim.statement, "W", "sector") else (0,)
    powers = [((0,), (0,)), ((0,), charges), ((0, 1, -1), (0,)), ((0, 1, -1, 2, -2), charges)]
    return [
        [Mark(e, k, m) for k in of_D for m in of_G for e in (0, 1)]
        for of_D, of_G in dict.fromkeys(powers)
    ]


def _changes(labels: Labels, network: Network, marks: list[list[Mark]]) -> list[Json]:
    """Conjugate terms until they repeat the same local tensor, so that they can be added up.

    A conjugation leaves the value of its term as it was. Each term is moved once at most.
    """
    terms, changes = list(network.terms), []
    moved: set[int] = set()
    for target, source in permutations(range(len(terms)), 2):
        if moved & {target, source} or not network.has_chain:
            continue
        if found := next(_intertwiners(labels, terms[source], terms[target], marks), None):
            X, inverse = found
            terms[source] = conjugated(labels, terms[source], X, inverse)
            moved.add(source)
            strands = terms[source].strands
            changes.append([source, _listed(X, strands), _listed(inverse, strands)])
    if not vanishes(labels, merged(terms), network.has_chain):
        raise NotCancelled
    return changes


def _intertwiners(
    labels: Labels, a: Term, b: Term, marks: list[list[Mark]]
) -> Iterator[tuple[Tensor, Tensor]]:
    """Each X with X a = b X that has an inverse, with that inverse."""
    if a.strands != b.strands or not 0 < a.strands <= MAX_STRANDS:
        return
    if not all(same(_ring(labels, a, sites), _ring(labels, b, sites)) for sites in (1, 2)):
        return  # Conjugation leaves a trace as it is, so there is no such X.
    minus_b = {diagram: -x for diagram, x in b.local.items()}
    tried = []
    for n, some in enumerate(marks):
        if (plain := [mark for mark in some if abs(mark.k) < 2]) in tried:
            continue
        tried.append(plain)
        basis = _diagrams(labels, a.strands, plain)
        # X a − b X is linear in X, so a relation among its values on the basis is a solution.
        gaps = (total(chained(labels, X, a.local), chained(labels, minus_b, X)) for X in basis)
        solutions = (_combination(basis, found) for found in relations_among(labels, gaps))
        for X in sorted(filter(_may_have_an_inverse, solutions), key=len)[:MAX_TRIED]:
            yield from ((X, Y) for Y in _inverse_by_powers(labels, X, a.strands))
            # The inverse of a sum of diagrams may need marks that the sum does not have.
            for wider in marks[n:] if len(X) > 1 else [some]:
                yield from ((X, Y) for Y in _inverses(labels, X, a.strands, wider))


def _ring(labels: Labels, term: Term, sites: int) -> Tensor:
    """The trace, over the auxiliary strands, of a row of the term's local tensor."""
    vertices = (
        renamed(
            term.local,
            {"l": f"bond {n}", "r": f"bond {(n + 1) % sites}", "O": ("O", n), "I": ("I", n)},
        )
        for n in range(sites)
    )
    return wired(labels, *vertices)


def _may_have_an_inverse(X: Tensor) -> bool:
    """Like R̂, it has one diagram whose strands all go through. The others have a lower rank."""
    return sum(all(map(_goes_through, diagram)) for diagram in X) == 1


def _goes_through(part: Strand) -> bool:
    return {side for (side, _), _ in part.legs} == {"l", "r"}


def _inverse_by_powers(labels: Labels, X: Tensor, strands: int) -> Iterator[Tensor]:
    """If 1 is a combination of X, X² and so on, the same of the lower powers is the inverse."""
    powers = [drawn(labels, *straight("l", "r", strands))]
    while len(powers) <= MAX_POWER:
        powers.append(chained(labels, powers[-1], X))
    for relation in relations_among(labels, powers)[:1]:
        if 0 in relation:
            scale = -(relation.pop(0) ** -1)
            terms = (
                {diagram: x * c * scale for diagram, x in powers[n - 1].items()}
                for n, c in relation.items()
            )
            yield total(*terms)


def _inverses(labels: Labels, X: Tensor, strands: int, marks: list[Mark]) -> Iterator[Tensor]:
    """A Y with Y X = 1, from a relation between the unit and the products of X with diagrams."""
    basis = _diagrams(labels, strands, marks)
    products = [chained(labels, Y, X) for Y in basis]
    unit, place_of_unit = drawn(labels, *straight("l", "r", strands)), len(basis)
    for relation in relations_among(labels, [*products, unit]):
        if place_of_unit in relation:
            scale = -(relation.pop(place_of_unit) ** -1)
            yield _combination(basis, {n: x * scale for n, x in relation.items()})


def _diagrams(labels: Labels, strands: int, marks: list[Mark]) -> list[Tensor]:
    """Every way to pair the legs on the left and on the right, with a mark on each strand."""

    def marked(pair: tuple[Leg, Leg], mark: Mark) -> Strand:
        return strand(*pair, flipped=mark.e == 1, marks=marks_of((RHO, mark.k), (Z, mark.m)))

    legs = [(side, n) for side in "lr" for n in range(strands)]
    return [
        drawn(labels, *map(marked, pairs, chosen))
        for chosen in product(marks, repeat=strands)
        for pairs in _pairings(legs)
    ]


def _pairings(legs: list[Leg]) -> Iterator[list[tuple[Leg, Leg]]]:
    if not legs:
        yield []
    for n in range(1, len(legs)):
        for rest in _pairings(legs[1:n] + legs[n + 1 :]):
            yield [(legs[0], legs[n]), *rest]


def _combination(basis: list[Tensor], coefficients: dict[int, Exact]) -> Tensor:
    return {diagram: x for n, x in coefficients.items() for diagram in basis[n]}


def _listed(tensor: Tensor, strands: int) -> list[Json]:
    """As a certificate has it: a strand is its two legs and then the e, k and m of its `Mark`."""

    def listed(part: Strand) -> list[int]:
        legs = [n + (strands if side == "r" else 0) for (side, n), _ in part.legs]
        powers = dict(part.marks)
        return [*legs, int(part.legs[1][1]), powers.get(RHO, 0), powers.get(Z, 0)]

    return [
        [list(map(listed, diagram)), witness_tree(cast(Exact, x))] for diagram, x in tensor.items()
    ]
