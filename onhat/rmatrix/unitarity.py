"""Unitarity, and its scalar factor."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import sympy
from flint import ctx

from onhat.errors import OutOfReach
from onhat.model.operator import words
from onhat.rmatrix.decide import decide
from onhat.rmatrix.formulas import ONE, Evaluator, I, build, names_in
from onhat.rmatrix.frame import Equation, Frame
from onhat.rmatrix.matrix import RMatrix
from onhat.rmatrix.numbers.balls import BITS, POINTS, Balls
from onhat.rmatrix.numbers.exact import ExactNumbers, exactly
from onhat.rmatrix.numbers.symbolic import tidy
from onhat.rmatrix.regularity import expressions
from onhat.rmatrix.results import Finding
from onhat.syntax import Node, unparse

LONGEST_FACTOR = 200


def unitarity(braided: RMatrix, singular: Finding) -> Finding:
    """Whether Ř(u) Ř(−u) = f · 1, with f as the value. A constant matrix meets its adjoint."""
    if braided.variables:
        partner = braided
        here, there = (", ".join(map(unparse, x)) for x in (braided.own, braided.opposite))
        statement = f"Ř({here}) Ř({there}) = f · 1"
    else:
        partner = braided.moved(lambda row, column: (column, row)).rewritten(_conjugate)
        statement = "Ř Ř† = f · 1, where † takes symbols and their roots as real"
    if singular.holds:
        verdict = Finding(verdict="refuted" if singular.verdict == "proved" else "undecided")
        return replace(verdict, statement=statement, scope="R is singular")

    def identity(frame: Frame) -> Iterator[Equation]:
        first, second = frame.matrix(braided, braided.own), frame.matrix(partner, braided.opposite)
        factor = (first @ second).column((1, 1)).get((1, 1), frame.zero)
        yield frame.product(first, second), frame.product(frame.identity(2)) * factor

    finding = replace(decide(braided, identity), statement=statement)
    return replace(finding, value=_factor(braided, partner)) if finding.holds else finding


def _conjugate(node: Node) -> Node:
    """One step of complex conjugation, at a node whose branches are conjugated already."""
    if node == I:
        return build("neg", I)
    if node.kind == "pow" and not names_in(node.args[0]):
        with ctx.workprec(BITS):
            base = Evaluator(Balls(POINTS[0]))(node.args[0])
        if base.real < 0 and base.imag.contains(0):
            # On the cut, the conjugate of b^a is (1/b)^(−a) and not b^a.
            return build("pow", build("div", ONE, node.args[0]), build("neg", node.args[1]))
    return node


def _factor(first: RMatrix, second: RMatrix) -> Any:
    """The shortest way to write f: from a row in the user's functions, or from exact numbers."""

    def diagonal(left: list[Any], right: list[Any], zero: Any) -> Iterator[Any]:
        ours, theirs = (
            dict(zip(R.entries, values, strict=True))
            for R, values in ((first, left), (second, right))
        )
        for row in sorted(words(first.N, 2), key=lambda row: sum(p[0] == row for p in ours)):
            pairs = [(p, p[::-1]) for p in ours if p[0] == row and p[::-1] in theirs]
            yield sum((ours[there] * theirs[back] for there, back in pairs), zero)

    def typed() -> Any:
        left, right = expressions(first, first.own), expressions(second, first.opposite)
        return next(diagonal(left, right, sympy.Integer(0)))

    def reduced(numbers: ExactNumbers) -> Any:
        frame = Frame(numbers, first.N)
        left, right = frame.values(first, first.own), frame.values(second, first.opposite)
        factor = next(diagonal(left, right, frame.zero))
        if factor.size > LONGEST_FACTOR:
            raise OutOfReach("the factor is too long")
        return numbers.express(factor)

    forms = []
    for route in typed, lambda: exactly(reduced, first.positive):
        try:
            forms.append(tidy(route()))
        except OutOfReach:
            continue
    return min(forms, key=lambda form: len(str(form)), default=None)
