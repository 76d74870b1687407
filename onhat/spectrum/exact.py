"""Exact levels, symbolic in q and K, by the Temperley-Lieb reduction."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from math import gcd

from onhat.spectrum import formulas
from onhat.spectrum.chain import Sector
from onhat.spectrum.counting import divisors, twist_multiplicity
from onhat.spectrum.cyclotomic import Matrix, Polynomial, Ring, complete_square
from onhat.spectrum.inputs import (
    MAX_MEMORY,
    Progress,
    check_block,
    check_memory,
    reporting,
    sizes,
)
from onhat.spectrum.reduction import largest_block, sectors

MAX_BLOCK = 14
"""The default limit on the rows of a block, which allows r ≤ 9."""

NAMES = {name: name for name in ("v", "K", "delta", "w")}


@dataclass(frozen=True)
class ExactLevel:
    """The roots in v of one irreducible polynomial over ℚ(w, δ, K), with w = exp(2πi momentum/r).

    Each root has the multiplicity given. The formulas are text that SymPy reads.
    """

    polynomial: str
    """Monic in v, with rational coefficients in K, q and w."""
    multiplicity: int
    momentum: int
    degree: int
    closed_forms: tuple[str, ...]
    """The roots in K, q and w if the degree is one or two, and otherwise nothing."""
    in_delta: str
    """For reading, with `delta` for δ: the roots joined by ±, or else the polynomial."""


def exact_spectrum(
    N: int,
    r: int,
    *,
    of: str = "T",
    max_memory: float = MAX_MEMORY,
    max_block: int | None = None,
    progress: Progress | None = None,
) -> tuple[ExactLevel, ...]:
    """The factors of the characteristic polynomial of T (1.15) or H (4.1), by momentum.

    >>> [(level.polynomial, level.multiplicity) for level in exact_spectrum(3, 1)]
    [('v - K - 1', 3)]
    """
    N, r = sizes(N, r, of)
    rows, job = largest_block(r), f"the exact spectrum at r = {r}"
    limit = MAX_BLOCK if max_block is None else max_block
    check_block(job, rows, limit, "--q gives numeric levels")
    # A characteristic polynomial has about rows³ r² terms, and a few are held at once.
    check_memory(job, rows**3 * r**2 * (500 + rows * len(str(N))), max_memory)

    chain = {k: Sector(r, k, of) for k in sectors(r)}
    found: dict[int, Counter[tuple[int, tuple[str, ...]]]] = {n: Counter() for n in divisors(r)}
    # Momenta whose w has one order are conjugate, so their polynomials read the same.
    for order, k in reporting([(order, k) for order in found for k in chain], progress):
        ring = Ring(order, "K", "c", "delta")
        for characteristic, multiplicity in _characteristics(ring, chain[k], N):
            for factor, power in ring.factor(characteristic, "v"):
                found[order][ring.degree(factor, "v"), _texts(ring, factor)] += multiplicity * power

    delta = f"({formulas.delta_in_q(N)})"
    levels = []
    for m in range(r):
        for (degree, (polynomial, roots)), multiplicity in sorted(found[r // gcd(m, r)].items()):
            in_q = roots.replace("delta", delta)
            signs = {1: "+", 2: "+-"}.get(degree, "")
            closed = tuple(in_q.replace("±", sign) for sign in signs)
            polynomial_in_q = polynomial.replace("delta", delta)
            levels.append(
                ExactLevel(polynomial_in_q, multiplicity, m, degree, closed, roots or polynomial)
            )
    return tuple(levels)


def _characteristics(ring: Ring, sector: Sector, N: int) -> Iterator[tuple[Polynomial, int]]:
    """For each class of twists that ℚ(w) cannot tell apart: its polynomial and multiplicity."""
    y, K, delta, k = ring["y"], ring["K"], ring["delta"], sector.k
    c = delta if sector.of == "H" else 1 + delta * K + K * K

    def characteristic(twisted: Ring, inverse: Polynomial) -> Polynomial:
        # Entries are monomials in K and c, so c is expanded only at the end.
        return twisted.substitute(twisted.charpoly(_block(twisted, sector, inverse)), "c", c)

    if k == 0:
        # The spectrum is the same at y and at 1/y, so y drops out.
        yield characteristic(ring.extended("y", y * y - N * y + 1), N - y), 1
    for order in divisors(k):
        for relation, _ in ring.factor(ring.cyclotomic(order, "y"), "y"):
            twisted = ring.extended("y", relation)
            norm = twisted.norm(characteristic(twisted, y ** (order - 1)), "y")
            if norm != 1:
                yield norm, twist_multiplicity(N, k, k // order)


def _block(ring: Ring, sector: Sector, inverse: Polynomial) -> Matrix:
    """T or H at momentum w and twist y, whose inverse is given.

    Each orbit is rescaled by z^(2 × the sum of the places of its down spins), which gathers
    the twist that `Sector` spreads over the sites into whole powers of y.
    """
    r, k, y, w = sector.r, sector.k, ring["y"], ring["w"]
    places = [sum(n for n in range(r) if state >> n & 1) for state in sector.orbits.tolist()]
    periods = enumerate(sector.periods.tolist())
    kept = [orbit for orbit, n in periods if not ring.reduce(w**n - y ** (k * n // r))]
    entries = {(row, column): ring.zero for row in kept for column in kept}
    for row, shift, column, moved, passes, turns in sector.terms.tuples():
        if (row, column) in entries:
            winding = (2 * (places[row] - places[column] - moved) - k * shift) // r
            phase = w ** (shift + (sector.of == "T")) * (y if winding > 0 else inverse) ** abs(
                winding
            )
            entries[row, column] += phase * ring["K"] ** passes * ring["c"] ** turns
    return [[ring.reduce(entries[row, column]) for column in kept] for row in kept]


def _texts(ring: Ring, factor: Polynomial) -> tuple[str, str]:
    """The polynomial, and its roots in closed form if it has them."""

    def text(f: Polynomial) -> str:
        return formulas.text(ring.shortened(f), NAMES)

    roots = ""
    if ring.degree(factor, "v") == 1:
        roots = text(ring["v"] - factor)
    elif ring.degree(factor, "v") == 2:
        centre, outside, radicand = complete_square(ring, factor)
        outside *= 1 if outside.leading_coefficient() > 0 else -1
        radical = f"sqrt({text(radicand)})"
        spread = formulas.product(text(outside), radical)
        roots = f"{text(centre)} ± {spread}"
    return text(factor), roots
