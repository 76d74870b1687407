"""Unitarity, and its scalar factor."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import sympy
from flint import acb, ctx

from onhat.claims import Expr, Id, named
from onhat.errors import OutOfReach
from onhat.model.operator import words
from onhat.provers.balls import BITS, POINTS, SINGLE_VALUED, Ball, Balls
from onhat.rmatrix.asking import ask, explicit, simplified
from onhat.rmatrix.forms import Rhat_at, braided, weights
from onhat.rmatrix.formulas import ONE, Evaluator, I, build, call, names_in
from onhat.rmatrix.matrix import RMatrix
from onhat.rmatrix.results import Finding, ruled_out
from onhat.rmatrix.symbolic import expression_of, tidy
from onhat.syntax import Node, parse, unparse

REAL, COMPLEX = "symbols and their roots and logarithms as real", "symbols as complex"


def unitarity(R: RMatrix, singular: Finding) -> Finding:
    """Whether Ř(u) Ř(−u) = f · 1, with f as the value. A constant matrix meets its adjoint."""
    partner, first, second = braided(R), Rhat_at(R.own), Rhat_at(R.opposite)
    if R.variables:
        here, there = (", ".join(map(unparse, x)) for x in (R.own, R.opposite))
        statement = f"Ř({here}) Ř({there}) = f · 1"
    else:
        partner = _adjoint(partner)
        second = named(r"\hat{R}^{\dagger}", explicit(R.N, weights(partner, ())))
        statement = f"Ř Ř† = f · 1, where † takes {COMPLEX if R.conjugated else REAL}"
    if singular.holds:
        return replace(ruled_out(singular, "R is singular"), statement=statement)
    factor = _diagonal_entry(braided(R), partner)
    finding = replace(ask(R, first @ second == named("f", factor) * Id(2)), statement=statement)
    is_of_real_symbols = R.parameters and not R.variables and not R.conjugated
    if is_of_real_symbols and not _speaks_of_the_adjoint(R, finding):
        scope = "it was decided only where the symbols or their roots are not real"
        return Finding(verdict="undecided", statement=statement, scope=scope)
    return (
        replace(finding, value=_shortest(R, factor, first @ second)) if finding.holds else finding
    )


def _speaks_of_the_adjoint(R: RMatrix, finding: Finding) -> bool:
    """Whether i → −i conjugates the entries at its counterexample, or else at some point."""
    pairs = [(x, _conjugate(x)) for x in R.entries.values()]

    def conjugates(at: Evaluator[Ball]) -> bool:
        return all(at(x).conjugate().overlaps(at(mirrored)) for x, mirrored in pairs)

    with ctx.workprec(BITS):
        if not finding.witness:
            return any(conjugates(Evaluator(Balls(point))) for point in POINTS)
        exactly = Evaluator(Balls(POINTS[0]), {"I": acb(0, 1)})
        point = {name: exactly(parse(x)) for name, x in finding.witness.point.items()}
        return conjugates(Evaluator(Balls(POINTS[0]), point))


def _adjoint(R: RMatrix) -> RMatrix:
    """A matrix that has |a| or ā in it is written for a complex a."""
    conjugate = partial(call, "conjugate") if R.conjugated else _conjugate
    return replace(R, entries={(j, i): conjugate(x) for (i, j), x in R.entries.items()})


def _conjugate(node: Node) -> Node:
    """With real symbols, by i → −i. That is right for any function, but on its cut."""
    if node == I:
        return build("neg", I)
    args = tuple(_conjugate(arg) if isinstance(arg, Node) else arg for arg in node.args)
    mirrored = Node(node.kind, args)
    if node.kind == "pow" and not names_in(args[0]) and _may_be_negative(args[0]):
        # On the cut, the conjugate of b^a is (1/b)^(−a) and not b^a.
        return build("pow", build("div", ONE, args[0]), build("neg", args[1]))
    has_a_cut = node.kind == "call" and node.args[0] not in SINGLE_VALUED
    if has_a_cut and not names_in(node) and not _are_conjugate(node, mirrored):
        return call("conjugate", node)
    return mirrored


def _may_be_negative(constant: Node) -> bool:
    with ctx.workprec(BITS):
        value = Evaluator(Balls(POINTS[0]))(constant)
        return bool(not value.real >= 0 and value.imag.contains(0))


def _are_conjugate(a: Node, b: Node) -> bool:
    """On a cut they are a whole jump apart, or their balls are that wide."""
    with ctx.workprec(BITS):
        x, y = map(Evaluator(Balls(POINTS[0])), (a, b))
        return bool((x.conjugate() - y).abs_upper() <= x.abs_lower() / 2 ** (BITS // 2))


def _diagonal_entry(first: RMatrix, second: RMatrix) -> Expr:
    """Of their product, in the sparsest row of the first."""
    sparsest = min(words(first.N, 2), key=[row for row, _ in first.entries].count)
    left, right = weights(first, first.own), weights(second, first.opposite)
    terms = [x * right[j, i] for (i, j), x in left.items() if i == sparsest and (j, i) in right]
    return sum(terms[1:], terms[0]) if terms else Expr(0)


def _shortest(R: RMatrix, factor: Expr, product: Expr) -> Any:
    """f in the user's functions, or from exact numbers."""
    forms = []
    with suppress(OutOfReach):
        forms.append(tidy(expression_of(factor.tree)))
    with suppress(OutOfReach):
        reduced = expression_of(simplified(R, factor, product).tree)
        top, bottom = map(sympy.expand, sympy.fraction(reduced))
        forms.append(tidy(top / bottom))
    return min(forms, key=lambda form: len(str(form)), default=None)
