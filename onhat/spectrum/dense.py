"""Blocks of the two-state chain in floating point, and all of their eigenvalues."""

from __future__ import annotations

import cmath
import math
import sys
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from onhat.spectrum.certified import MAX_BLOCK, eigenvalue_balls
from onhat.spectrum.chain import Array, Sector
from onhat.spectrum.inputs import Progress, reporting
from onhat.spectrum.krylov import conditioned_eigenvalues
from onhat.spectrum.levels import FLOAT_DIGITS, Estimate
from onhat.spectrum.point import Point, Weights
from onhat.spectrum.reduction import Block, blocks, largest_block

EPSILON = sys.float_info.epsilon
ILL_CONDITIONED = 1e3


class Weigher(NamedTuple):
    """The weights of one twist, which all of its momenta share."""

    hop: complex
    weights: Weights

    def __call__(self, moved: Array, passes: Array, turns: Array, most: int) -> Array:
        """The weight of each term. No count is above `most`, so powers come from tables."""
        steps = np.arange(most + 1)
        hops = np.concatenate([self.hop**steps, self.hop ** -steps[:0:-1]])
        passing = self.weights.b**steps
        turning = self.weights.c ** np.arange(turns.max(initial=0) + 1)
        return np.asarray(hops[moved] * passing[passes] * turning[turns])


class FloatBlock:
    """H or G on one block, in the orthonormal basis of its orbit sums.

    For k > 0 the twist is a phase and the matrix is normal. For k = 0 it is not.
    """

    def __init__(
        self, sector: Sector, block: Block, weights: Weights, point: Point | None = None
    ) -> None:
        self.sector, self.block, self.weights, self.point = sector, block, weights, point
        r = sector.r
        log_y = 2j * math.pi * block.j / block.k if block.k else math.acosh(weights.N / 2)
        self.weigh = Weigher(cmath.exp(-2 * log_y / r), weights)
        self.phases = np.exp(2j * math.pi * (block.p * np.arange(r) % r) / r)
        # The sum over a short orbit vanishes unless the phase closes on it.
        self.kept = block.p * sector.periods % r == 0
        self.size = int(self.kept.sum())

    @cached_property
    def entries(self) -> tuple[Array, tuple[Array, Array]]:
        """(values, (rows, columns)). Values at one place add up."""
        terms, r = self.sector.terms, self.sector.r
        values = self.phases[terms.shift] * self.weigh(terms.moved, terms.passes, terms.turns, r)
        return self.restrict(values, terms.row, terms.column)

    def restrict(
        self, values: Array, row: Array, column: Array
    ) -> tuple[Array, tuple[Array, Array]]:
        """Entries between orbits, as entries between the normalised orbit sums of this block."""
        inside = self.kept[row] & self.kept[column]
        row, column, periods = row[inside], column[inside], self.sector.periods
        index = np.cumsum(self.kept) - 1
        return values[inside] * np.sqrt(periods[column] / periods[row]), (index[row], index[column])

    def eigenvalues(self) -> tuple[Array, Array]:
        """Every eigenvalue, and an estimate of its error that errs on the large side."""
        values, (rows, columns) = self.entries
        matrix = np.zeros((self.size, self.size), complex)
        np.add.at(matrix, (rows, columns), values)
        # Sizes are added before terms cancel, since that is when they are rounded.
        sums = [np.bincount(line, abs(values), 1).max() for line in (rows, columns)]
        noise = rounding(self.sector.r, self.size) * math.sqrt(sums[0] * sums[1])
        if self.block.k == 0:
            eigenvalues, conditions = conditioned_eigenvalues(matrix)
            if self.point and conditions.max() > ILL_CONDITIONED and self.size <= MAX_BLOCK:
                # A Jordan block, as at N = r = 4 and q = 1, would cost half of the digits.
                balls = eigenvalue_balls(self.sector, self.block, self.point, FLOAT_DIGITS)
                return np.array([complex(x) for x in balls]), np.full(self.size, noise)
            return eigenvalues, noise * conditions
        is_hermitian = self.weights.of == "H"
        values = np.linalg.eigvalsh(matrix) if is_hermitian else np.linalg.eigvals(matrix)
        return values, np.full(self.size, noise)

    def estimates(self, values: Array, errors: Array) -> Iterator[Estimate]:
        """The levels of the ô_N chain that these eigenvalues stand for."""
        for momentum, multiplicity, conjugated in self.block.copies:
            if self.weights.of == "H":
                levels = values.real  # H is symmetric on the ô_N chain
            else:
                w = cmath.exp(2j * math.pi * momentum / self.sector.r)
                levels = w * (values.conj() if conjugated else values)
            for level, error in zip(levels.tolist(), errors.tolist(), strict=True):
                yield Estimate.of(level, error, momentum, multiplicity)


def rounding(r: int, size: int) -> float:
    """The relative error of building a block from products of r weights, and of solving it."""
    return EPSILON * (4 + 2 * r + math.sqrt(size))


def complete(r: int, point: Point, progress: Progress | None) -> Iterator[Estimate]:
    sector, weights = lru_cache(maxsize=1)(Sector), point.floats(r)
    for block in reporting(blocks(point.N, r, real=point.real), progress):
        matrix = FloatBlock(sector(r, block.k, point.of), block, weights, point)
        yield from matrix.estimates(*matrix.eigenvalues())


def block_memory(r: int, of: str) -> float:
    """Bytes to list the terms of the largest block and to solve it."""
    size = largest_block(r)
    terms_in_a_column = r if of == "H" else 1.5**r
    return 130 * terms_in_a_column * size + 100 * size**2


def complete_memory(r: int, of: str) -> float:
    """The same, and a kilobyte for each level: a sector has up to k twists."""
    levels = sum(max(r - 2 * down, 1) * math.comb(r, down) for down in range(r // 2 + 1))
    return block_memory(r, of) + 1500 * levels
