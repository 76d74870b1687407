"""Regularity, and the Hamiltonian that a regular matrix gives its chain."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from typing import Any

import sympy

from onhat.claims import Id
from onhat.errors import InputError, OutOfReach
from onhat.model.operator import words
from onhat.rmatrix.asking import ask
from onhat.rmatrix.forms import Rhat_at, weights
from onhat.rmatrix.formulas import Evaluator
from onhat.rmatrix.matrix import CORNER, Arguments, RMatrix
from onhat.rmatrix.reading.expressions import formula_of
from onhat.rmatrix.results import Finding
from onhat.rmatrix.symbolic import Symbolic, lowest_terms, tidy
from onhat.syntax import unparse

LARGEST_FORMULAS = 20_000
"""The most nodes that SymPy is asked to work on."""

QUOTIENTS = {
    sympy.tan: lambda x: sympy.sin(x) / sympy.cos(x),
    sympy.cot: lambda x: sympy.cos(x) / sympy.sin(x),
    sympy.csc: lambda x: 1 / sympy.sin(x),
    sympy.tanh: lambda x: sympy.sinh(x) / sympy.cosh(x),
    sympy.coth: lambda x: sympy.cosh(x) / sympy.sinh(x),
    sympy.csch: lambda x: 1 / sympy.sinh(x),
}


def regularity(R: RMatrix) -> tuple[Finding, Any]:
    """Whether Ř is a multiple of 1 at the origin, and if so the density of the Hamiltonian."""
    origin = ", ".join(map(unparse, R.origin))
    statement, scale = f"Ř({origin}) is a multiple of 1, and not zero", ""
    if CORNER not in R.entries:
        return Finding(verdict="refuted", statement=statement, scope="its corner is 0"), None
    # This is refuted only if the corner is finite and not zero at the origin.
    if ask(R, weights(R, R.origin)[CORNER] == 0).verdict != "refuted":
        # A factor such as u or 1/u, common to all the entries, says nothing of the model.
        try:
            R, scale = _normalised(R), ", once divided by its first entry"
        except (OutOfReach, InputError):
            scope = "it has a zero or a pole there"
            return Finding(verdict="undecided", statement=statement, scope=scope), None
    finding = ask(R, Rhat_at(R.origin) / weights(R, R.origin)[CORNER] == Id(2))
    finding = replace(finding, statement=statement + scale)
    if finding.verdict == "undecided" and "undefined" in finding.scope:
        finding = replace(finding, scope="an entry has a pole there, or one that cancels unseen")
    has_a_slope = finding.holds and R.variables[0] not in R.conjugated
    try:
        return finding, _hamiltonian(R) if has_a_slope else None
    except OutOfReach:
        return finding, None


def expressions(R: RMatrix, arguments: Arguments) -> list[Any]:
    """The entries of R(arguments) in SymPy."""
    if len(R.nodes) > LARGEST_FORMULAS:
        raise OutOfReach("the formulas are too long")
    bound = dict(zip(R.variables, map(Evaluator(Symbolic()), arguments), strict=True))
    return list(map(Evaluator(Symbolic(), bound), R.entries.values()))


def _normalised(R: RMatrix) -> RMatrix:
    entries = dict(zip(R.entries, expressions(R, R.own), strict=True))

    @cache
    def over_corner(entry: Any) -> Any:
        quotient = entry / entries[CORNER]
        quotient = quotient.xreplace(
            {f: QUOTIENTS[f.func](*f.args) for f in quotient.atoms(*QUOTIENTS)}
        )
        return formula_of(lowest_terms(quotient))

    return replace(R, entries={place: over_corner(entry) for place, entry in entries.items()})


def _hamiltonian(R: RMatrix) -> Any:
    """h = R′ R⁻¹ where R is a multiple of P, so that T⁻¹ T′ = Σ h_(j, j+1) for T = tr R_a1 … R_ar.

    R⁻¹ R′ is the same density with its two sites exchanged, whose sum need not commute with T.
    """
    at_origin = dict(zip(R.entries, expressions(R, R.origin), strict=True))
    variable = sympy.Symbol(R.variables[0])
    origin = sympy.Symbol(R.variables[1]) if R.variables[1:] else sympy.Rational(*R.origin[0].args)

    @cache
    def slope(entry: Any) -> Any:
        value = entry.diff(variable).subs(variable, origin) / at_origin[CORNER]
        if value.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
            raise OutOfReach("Ř has no derivative at the origin")
        return tidy(value)

    index = {word: number for number, word in enumerate(words(R.N, 2))}
    slopes = {
        (index[row], index[column[::-1]]): slope(entry)
        for (row, column), entry in zip(R.entries, expressions(R, R.own), strict=True)
    }
    return sympy.ImmutableSparseMatrix(len(index), len(index), slopes)
