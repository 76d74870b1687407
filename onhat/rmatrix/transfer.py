"""Whether the transfer matrices of a periodic chain commute."""

from __future__ import annotations

from dataclasses import replace

from onhat.claims import T, at_least, commutator
from onhat.provers.sampled import LONGEST_CHAIN, Sampler
from onhat.rmatrix.asking import refuted
from onhat.rmatrix.forms import SETTINGS, about, terms
from onhat.rmatrix.formulas import name
from onhat.rmatrix.matrix import RMatrix
from onhat.rmatrix.results import Finding

STATEMENT = "the transfer matrices of a periodic chain commute"


def transfer_matrices(R: RMatrix, solution: Finding, invertible: bool, shifted: bool) -> Finding:
    """Of T = tr_a R_a1 … R_ar. Without Yang-Baxter they are only sampled, which is quick.

    `solution` is about R, or else about R with its variable `shifted`.
    """
    x, y, _ = terms(tuple(map(name, R.rapidities)))
    statement = commutator(T(x), T(y)) == 0
    if solution.holds and invertible:
        scope = "on any number of sites, as Yang-Baxter holds, wherever R is invertible"
        if solution.claim.positive:
            variable = "the spectral variable" + " over the factor of its shift" * shifted
            scope += f" and {variable} is positive"
        finding = Finding(verdict=solution.verdict, scope=scope)
    else:
        lengths = tuple(range(2, LONGEST_CHAIN + 1))
        finding = _sampled(Sampler(about(R, statement, lengths), SETTINGS, ""))
    return replace(finding, statement=STATEMENT, claim=about(R, statement, at_least(1)))


def _sampled(sampler: Sampler) -> Finding:
    if failure := sampler.search():
        finding, r = refuted(sampler, failure), failure.case["r"]
        scope = f"it fails on {r} sites" + (", and shorter chains hide that" if r != 2 else "")
        return replace(finding, scope="; ".join(filter(None, (scope, finding.scope))))
    reached = max((r or 1 for _, r in sampler.reached), default=1)
    # On two sites, symmetry alone makes the transfer matrices of many wrong matrices commute.
    scope = f"at one point, on up to {reached} sites only, which says nothing of longer chains"
    return Finding(
        verdict="tested" if reached > 2 else "undecided",
        scope=scope if reached > 1 else "no chain is within reach",
    )
