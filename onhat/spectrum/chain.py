"""The two-state chain with the same δ, up to rotation. Integers only: any arithmetic can follow.

A state is an integer whose set bits are the down spins, and the shift S rotates it to the left.
The twist y is spread evenly, z = y^(1/r) to a site. Then T(0) = z^k S, and moving a down spin
one site forward weighs z^−2. The operators here are H and G = T(0)⁻¹ T.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


class Paths(NamedTuple):
    """Configurations of a row of vertices, each of which takes a source state to a target."""

    source: Array
    """An index into the states that were given."""
    target: Array
    auxiliary: Array
    """The spin that leaves the last vertex."""
    down_edges: Array
    passes: Array
    """Vertices where unlike spins pass through each other, at a weight K."""
    turns: Array
    """Pairs of vertices where unlike spins swap, at a weight (1 + K e^η)(1 + K e^−η)."""


class Terms(NamedTuple):
    """Each term takes the orbit `column` to S^shift times the orbit `row`."""

    row: Array
    shift: Array
    column: Array
    moved: Array
    """The net number of steps forward that the down spins take."""
    passes: Array
    turns: Array

    def tuples(self) -> Iterator[tuple[int, ...]]:
        return zip(*(values.tolist() for values in self), strict=True)


class Sector:
    """The states with k more up than down spins, one for each orbit of the shift."""

    def __init__(self, r: int, k: int, of: str) -> None:
        self.r, self.k, self.of = r, k, of
        self.down = (r - k) // 2
        states = with_bits(r, self.down)
        for steps in range(1, r):
            states = states[states <= self.rotate(states, steps)]
        self.orbits = states
        fixed = [self.rotate(states, steps) == states for steps in range(r)]
        self.periods: Array = r // np.sum(fixed, axis=0)

    def rotate(self, states: Array, steps: int) -> Array:
        staying = self.r - steps % self.r
        return (states & ((1 << staying) - 1)) << (self.r - staying) | states >> staying

    def locate(self, states: Array) -> tuple[Array, Array]:
        """(orbit, shift) such that each state is S^shift times the least state of its orbit."""
        least, shift = states.copy(), np.zeros(len(states), np.int8)
        for steps in range(1, self.r):
            rotated = self.rotate(states, -steps)
            shift[rotated < least] = steps
            np.minimum(least, rotated, out=least)
        return np.searchsorted(self.orbits, least), shift

    @cached_property
    def terms(self) -> Terms:
        pieces = self._hamiltonian() if self.of == "H" else self._transfer()
        target, *rest = map(np.concatenate, zip(*pieces, strict=True))
        return Terms(*self.locate(target), *rest)

    def _hamiltonian(self) -> Iterator[tuple[Array, ...]]:
        """Σ e_i, (4.2). On a ring the weights e^η of ↑↓ and e^−η of ↓↑ pair up into δ."""

        def piece(where: Array, flipped: int, moved: int, turns: int) -> tuple[Array, ...]:
            column = np.flatnonzero(where)
            counts = (np.full(len(column), count, np.int8) for count in (moved, 0, turns))
            return self.orbits[column] ^ flipped, column, *counts

        if self.r == 1:
            # T = 1 + K on one site, which has no bond.
            yield piece(self.orbits == 0, 0, 0, 0)
            return
        for site in range(self.r):
            here, ahead = 1 << site, 1 << (site + 1) % self.r
            bond = self.orbits & (here | ahead)
            yield piece(bond == here, 0, 0, 1)
            yield piece(bond == here, here | ahead, 1, 0)
            yield piece(bond == ahead, here | ahead, -1, 0)

    def _transfer(self) -> Iterator[tuple[Array, ...]]:
        """The trace (1.15): the paths whose auxiliary spin leaves as it came."""
        for auxiliary in 0, 1:
            every = paths(self.orbits, self.r, auxiliary)
            closed = Paths(*(values[every.auxiliary == auxiliary] for values in every))
            moved = closed.down_edges - self.down
            yield self.rotate(closed.target, -1), closed.source, moved, closed.passes, closed.turns


def paths(states: Array, sites: int, auxiliary: int) -> Paths:
    """The coproduct (1.14) of R = P (1 + K e) on the given states, from one auxiliary spin."""
    source, target = np.arange(len(states)), states.copy()
    carried = np.full(len(states), auxiliary, np.int8)
    down_edges, passes, turns = np.zeros((3, len(states)), np.int8)
    for site in range(sites):
        # Like spins have one way to go. Unlike spins pass, or swap: those paths are appended.
        unlike = (target >> site & 1) != carried
        swap = np.flatnonzero(unlike)
        source = np.concatenate([source, source[swap]])
        target = np.concatenate([target, target[swap] ^ 1 << site])
        passes = np.concatenate([passes + unlike, passes[swap]])
        turns = np.concatenate([turns, turns[swap] + carried[swap]])
        carried = np.concatenate([carried, 1 - carried[swap]])
        down_edges = np.concatenate([down_edges, down_edges[swap]]) + carried
    return Paths(source, target, carried, down_edges, passes, turns)


def with_bits(width: int, count: int) -> Array:
    """The integers below 2^width that have `count` bits set, in increasing order."""
    none = np.zeros(0, np.int64)
    by_count = {0: np.zeros(1, np.int64)}
    for bit in range(width):
        still_useful = range(max(0, count - (width - 1 - bit)), count + 1)
        by_count = {
            n: np.concatenate([by_count.get(n, none), by_count.get(n - 1, none) | 1 << bit])
            for n in still_useful
        }
    return by_count.get(count, none)
