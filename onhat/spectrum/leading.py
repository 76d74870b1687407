"""The levels of largest modulus, by Arnoldi iteration on each block that could hold one.

Blocks are skipped on two theorems and no guess. On link states, H and T have non-negative entries
when y = 1, K ≥ 0 and δ ≥ 0, and then (Perron, Frobenius, Wielandt):

- No eigenvalue of the sector k, at any twist and momentum, exceeds the largest one at j = p = 0.
  That holds for any complex K too, if the weights b and c are replaced by larger positive ones.
- That largest eigenvalue falls strictly as k grows. Join two neighbouring through-lines into an
  arc: every history of k + 2 lines becomes one of k lines with the same weight, and not all do.
"""

from __future__ import annotations

import cmath
from collections.abc import Callable
from functools import lru_cache
from math import comb, pi

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import ArpackError, LinearOperator, eigs

from onhat.spectrum.chain import Array, Sector
from onhat.spectrum.counting import momentum_dimension
from onhat.spectrum.dense import FloatBlock, block_memory, conditioned_eigenvalues, rounding
from onhat.spectrum.halves import Halves, halves_memory
from onhat.spectrum.inputs import Progress, check_memory, reporting
from onhat.spectrum.levels import Estimate, ranked
from onhat.spectrum.point import Point, Weights
from onhat.spectrum.reduction import blocks, largest_block

DENSE_ROWS = 150
"""Up to here a full solution of a block is as quick as an iteration."""

SPARE = 24
"""Room for eigenvalues beyond the count, which ties and degeneracies take up."""

TIE = 1e-9
"""Moduli closer than this, relatively, are all kept: their errors decide later if they differ."""

ROUGH, ROUGH_MARGIN = 1e-5, 1e-3
"""The tolerance of a first look at a block, and how far below the floor it must then lie."""


class Crowded(Exception):
    """The iteration cannot separate the largest eigenvalues of a block from the rest."""


def leading(
    r: int, point: Point, count: int, max_memory: float, progress: Progress | None
) -> list[Estimate]:
    """Estimates that include the first `count` rows of the complete table."""
    of, N, b, c = weights = point.floats(r)
    if b == 0:
        # T(0) is the shift, with one level for each momentum, and all of one modulus.
        return [
            Estimate.of(
                cmath.rect(1, 2 * pi * m / r), rounding(1, 1), m, momentum_dimension(N, r, m)
            )
            for m in range(r)
        ]
    majorant = Weights(of, N, complex(abs(b)), complex(max(abs(c), 1 + abs(b) ** 2)))
    sector = lru_cache(maxsize=1)(Sector)
    found: list[Estimate] = []
    floor = 0.0
    # The largest levels tend to lie near the momenta 0 and r/2. Met first, they raise the floor.
    order = sorted(
        blocks(N, r, real=point.real), key=lambda x: (x.k, min(2 * x.p % r, -2 * x.p % r))
    )
    for block in reporting(order, progress):
        matrix = FloatBlock(sector(r, block.k, of), block, weights, point)
        if count == 1 and weights == majorant:
            return list(matrix.estimates(*_above(matrix, 0, 1, max_memory, simple=True)))
        if floor and block.j == block.p == 0:
            ceiling = FloatBlock(matrix.sector, block, majorant)
            if not len(_above(ceiling, floor, 1, max_memory, simple=True)[0]):
                break
        found += matrix.estimates(*_above(matrix, floor, count, max_memory))
        if len(rows := ranked(found)) >= count:
            last = min(row.modulus - row.error for row in rows[:count])
            floor = max(floor, float(last) * (1 - TIE))
            found = [disc for disc in found if disc.modulus + disc.error >= floor]
    return found


def leading_memory(r: int, of: str, count: int) -> float:
    """Bytes for the operator on the largest block and for the Arnoldi vectors."""
    size = largest_block(r)
    operator = 130.0 * r * size + 30.0 * comb(r, r // 2) if of == "H" else halves_memory(r)
    return operator + 16.0 * size * min(8 * (count + SPARE), 8 * size)


def _above(
    matrix: FloatBlock, floor: float, count: int, max_memory: float, *, simple: bool = False
) -> tuple[Array, Array]:
    """The eigenvalues, with errors, that reach the floor and may be among the first `count`.

    `simple` says that only the largest is wanted, and that it is known not to be degenerate.
    """
    if matrix.size > max(DENSE_ROWS, 4 * (count + SPARE)):
        try:
            return _iterate(matrix, floor, count, simple=simple)
        except (Crowded, ArpackError):
            memory = block_memory(matrix.sector.r, matrix.weights.of)
            check_memory("levels so close together need whole blocks, which", memory, max_memory)
    values, errors = matrix.eigenvalues()
    reaching = abs(values) + errors >= floor
    return values[reaching], errors[reaching]


def _iterate(matrix: FloatBlock, floor: float, count: int, *, simple: bool) -> tuple[Array, Array]:
    """One run sees one vector of a degenerate level, so runs go on until one finds nothing.

    Each starts afresh, on the complement of the invariant subspace found so far.
    """
    apply = Halves(matrix) if matrix.weights.of == "T" else _sparse(matrix, matrix.entries).dot
    random = np.random.default_rng(0)
    basis = np.zeros((matrix.size, 0), complex)
    moduli: list[float] = []

    def outside(vector: Array) -> Array:
        return np.asarray(vector - basis @ (vector.conj() @ basis).conj() if moduli else vector)

    def largest(wanted: int, tolerance: float) -> tuple[Array, Array]:
        shape = matrix.size, matrix.size
        operator = LinearOperator(shape, lambda x: outside(apply(x.ravel())), dtype=complex)
        start = outside(random.random(matrix.size) + 0j if simple else _noise(random, matrix.size))
        values, vectors = eigs(operator, wanted, v0=start, tol=tolerance, maxiter=300)
        return values, vectors

    while not (simple and moduli):
        # Where moduli crowd, a run that wants one eigenvalue can settle on the second.
        rough_count = 1 if simple or matrix.weights.of == "H" else 3
        if floor and abs(largest(rough_count, ROUGH)[0]).max() < floor * (1 - ROUGH_MARGIN):
            break
        values, vectors = largest(1 if simple else max(count - len(moduli), rough_count), 1e-15)
        reaching = abs(values) >= floor
        if not reaching.any():
            break
        moduli += abs(values[reaching]).tolist()
        if len(moduli) > 2 * count + SPARE:
            raise Crowded
        basis = np.linalg.qr(np.hstack([basis, vectors[:, reaching]]))[0]
        floor = max(floor, _floor(np.array(moduli), count))
    return _ritz(matrix, apply, basis) if moduli else (np.zeros(0), np.zeros(0))


def _floor(moduli: Array, count: int) -> float:
    """Just under the count-th distinct modulus, or zero if there are fewer."""
    falling = np.sort(moduli)[::-1]
    distinct = falling[np.append(True, falling[1:] < falling[:-1] * (1 - TIE))]
    return float(distinct[count - 1] * (1 - TIE)) if len(distinct) >= count else 0.0


def _ritz(matrix: FloatBlock, apply: Callable[[Array], Array], basis: Array) -> tuple[Array, Array]:
    """The eigenvalues on a nearly invariant subspace, with errors from its residual."""
    image = np.column_stack([apply(vector) for vector in basis.T])
    small = basis.conj().T @ image
    values, conditions = conditioned_eigenvalues(small)
    error = np.linalg.norm(image - basis @ small) + rounding(matrix.sector.r, 1) * abs(values).max()
    if matrix.block.k == 0:
        # Turning every spin over inverts the twist, which takes right eigenvectors to left ones.
        sector = matrix.sector
        row, shift = sector.locate(sector.orbits ^ (1 << sector.r) - 1)
        flip = _sparse(matrix, matrix.restrict(matrix.phases[shift], row, np.arange(len(row))))
        error /= np.linalg.svd(basis.conj().T @ (flip @ basis), compute_uv=False).min()
    return values, error * conditions


def _sparse(matrix: FloatBlock, entries: tuple[Array, tuple[Array, Array]]) -> csr_array:
    return csr_array(entries, shape=(matrix.size, matrix.size))


def _noise(random: np.random.Generator, size: int) -> Array:
    return random.standard_normal(2 * size).view(complex)
