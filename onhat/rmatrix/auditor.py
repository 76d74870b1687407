"""The whole audit of one matrix."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, get_args

from onhat.claims import det
from onhat.rmatrix.asking import EVERYWHERE, EXACTLY, ask, decide
from onhat.rmatrix.charges import STATEMENT, charges_of, support
from onhat.rmatrix.forms import STATEMENTS, R_at, unbraided, yang_baxter
from onhat.rmatrix.hecke import algebra
from onhat.rmatrix.matrix import Place, RMatrix
from onhat.rmatrix.regularity import regularity
from onhat.rmatrix.results import FORMS, Audit, Finding, Form, Verdict
from onhat.rmatrix.slips import find_slips
from onhat.rmatrix.transfer import transfer_matrices
from onhat.rmatrix.unitarity import unitarity


def audit(R: RMatrix) -> Audit:
    solutions = {form: solves(R, form) for form in FORMS}
    form, regular, hamiltonian = orientation(R, solutions)
    refuted = all(finding.verdict == "refuted" for finding in solutions.values())
    slips = find_slips(R) if refuted else {}
    solution = solutions[form]
    for slip, shifted in slips.items():
        if slip.kind == "shift":  # Its transfer matrices are the same family.
            form, solution = slip.form, solves(shifted, slip.form)
            regular, hamiltonian = regularity(unbraided(R, form))
    chain = unbraided(R, form)
    findings = {str(key): x for key, x in solutions.items()}
    findings |= properties(chain, solution, regular, shifted=solution is not solutions[form])
    return Audit(
        braid=solutions["braid"].verdict,
        yang_baxter=solutions["yang_baxter"].verdict,
        N=R.N,
        spectral=R.spectral,
        variables=R.variables,
        parameters=R.parameters,
        zero=not support(R) and vanishes(R, set(R.entries)).holds,
        singular=findings["singular"].holds,
        form=form,
        findings=findings,
        charges=charges_of(R),
        hamiltonian=hamiltonian,
        slips=tuple(slips),
        notes=R.notes,
    )


def solves(R: RMatrix, form: Form) -> Finding:
    return replace(decide(yang_baxter(R, form)), statement=STATEMENTS[form])


def properties(
    R: RMatrix, solution: Finding, regular: Finding | None, *, shifted: bool = False
) -> dict[str, Finding]:
    """What is asked beyond Yang-Baxter, of a matrix in the form 12·13·23."""
    findings = {"singular": replace(ask(R, det(R_at(R.own)) == 0), statement="det R = 0")}
    if regular:
        findings["regularity"] = regular
    findings["unitarity"] = unitarity(R, findings["singular"])
    findings["hecke"], findings["temperley_lieb"] = algebra(R)
    findings["charges"] = replace(vanishes(R, set(R.entries) - support(R)), statement=STATEMENT)
    if R.variables:
        invertible = findings["singular"].verdict == "refuted"
        findings["transfer_matrices"] = transfer_matrices(R, solution, invertible, shifted)
    return findings


def vanishes(R: RMatrix, places: set[Place]) -> Finding:
    """Whether the entries at some places are all zero."""
    part = replace(R, entries={p: x for p, x in R.entries.items() if p in places})
    finding = ask(part, R_at(R.own) == 0)
    return (
        replace(finding, scope=EVERYWHERE) if finding.scope == EXACTLY and R.parameters else finding
    )


def orientation(R: RMatrix, solutions: dict[Form, Finding]) -> tuple[Form, Finding | None, Any]:
    """The form that R is in, with its regularity and its Hamiltonian in that form.

    It is the form with the better verdict. Between equals it is the one in which R is regular.
    """
    ranks = {form: get_args(Verdict).index(solutions[form].verdict) for form in FORMS}
    best = [form for form in FORMS if ranks[form] == min(ranks.values())]
    if not R.variables:
        return best[-1 if R.parities else 0], None, None
    readings = [(form, *regularity(unbraided(R, form))) for form in reversed(best)]
    return next((reading for reading in readings if reading[1].holds), readings[0])
