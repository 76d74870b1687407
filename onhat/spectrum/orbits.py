"""The paper's route: the orbit sums (3.12) of one W and one ω are a basis of a block of T."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from onhat.errors import InputError
from onhat.model.operator import Number, Operator, Word
from onhat.spectrum.counting import block_dimension
from onhat.spectrum.inputs import whole

MAX_SECTORS = 100_000


class Term(NamedTuple):
    """The operator takes |column⟩_ω to the sum of its terms, amplitude · ω^power |row⟩_ω."""

    row: int
    column: int
    power: int
    amplitude: Number


class Orbits:
    """The orbits of CP in the subspace S_W of (3.6), each named by its first word."""

    def __init__(self, N: int, r: int, W: int) -> None:
        self.r = r
        self.words: list[Word] = []
        self.periods: list[int] = []
        self._places: dict[Word, tuple[int, int]] = {}
        for word in _words_with_sum(N, r, W):
            if word not in self._places:
                # This many steps of CP⁻¹ lead from the word, so the orbit sum gains ω^steps.
                orbit = {word[steps:] + word[:steps]: steps for steps in range(r)}
                self._places |= {other: (len(self.words), steps) for other, steps in orbit.items()}
                self.words.append(word)
                self.periods.append(len(orbit))

    def basis(self, momentum: int) -> list[int]:
        """The orbits whose sum does not vanish: those with ω^period = 1."""
        return [n for n, period in enumerate(self.periods) if momentum * period % self.r == 0]

    def terms(self, operator: Operator) -> Iterator[Term]:
        """An operator that commutes with CP, from its action on one word of each orbit."""
        for column, word in enumerate(self.words):
            for image, amplitude in operator.column(word).items():
                row, power = self._places[image]
                yield Term(row, column, power, amplitude)


class Selection(NamedTuple):
    """The blocks that are asked for, as (W, momentum), and the sizes that govern their cost."""

    blocks: list[tuple[int, int]]
    rows: int
    orbits: int


def select(N: int, r: int, W: int | None, momentum: int | None) -> Selection:
    if W is not None and not r <= whole("W", W) <= N * r:
        raise InputError(f"W must be between r = {r} and N r = {N * r}, not {W}")
    if momentum is not None and not 0 <= whole("the momentum", momentum) < r:
        raise InputError(f"the momentum must be between 0 and r − 1 = {r - 1}, not {momentum}")
    if N * r > MAX_SECTORS:
        raise InputError(f"N r is over the limit of {MAX_SECTORS:,} for eigenstates")
    sums = range(r, N * r + 1) if W is None else [W]
    momenta = range(r) if momentum is None else [momentum]
    widest = (N + 1) * r // 2 if W is None else W
    rows = max(block_dimension(N, r, widest, m) for m in momenta)
    return Selection(
        [(n, m) for n in sums for m in momenta], rows, block_dimension(N, r, widest, 0)
    )


def _words_with_sum(N: int, r: int, W: int) -> Iterator[Word]:
    if r == 0:
        yield ()
        return
    for first in range(max(1, W - N * (r - 1)), min(N, W - (r - 1)) + 1):
        for rest in _words_with_sum(N, r - 1, W - first):
            yield first, *rest
