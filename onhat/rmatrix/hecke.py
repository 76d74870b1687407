"""Whether Ř is built on a generator of the Hecke algebra, or of its Temperley-Lieb quotient.

Ř = a + b G for one constant matrix G, with G² = αG + β and G1 G2 G1 − G2 G1 G2 = γ (G1 − G2).
For a root λ of the quadratic, e = (G − λ)/√κ with κ = γ + β then has e² = δ e, δ² = (α² + 4β)/κ.
Everything is written without λ and √κ, which need not lie in the field.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import sympy

from onhat.errors import OutOfReach
from onhat.model.operator import Number, Operator
from onhat.rmatrix.decide import decide
from onhat.rmatrix.frame import Equation, Frame, on_sites
from onhat.rmatrix.linear import corner, flat, is_scalar, pivot, ratio
from onhat.rmatrix.matrix import Arguments, RMatrix
from onhat.rmatrix.numbers.exact import ExactNumbers, exactly
from onhat.rmatrix.numbers.symbolic import tidy
from onhat.rmatrix.results import Finding, ruled_out

HECKE = "Ř = a + b e for a constant e with e² = δ e and e1 e2 e1 − e1 = e2 e1 e2 − e2"
TEMPERLEY_LIEB = "Ř = a + b e for a constant e with e² = δ e, e1 e2 e1 = e1 and e2 e1 e2 = e2"


def algebra(braided: RMatrix) -> tuple[Finding, Finding]:
    """Findings on the Hecke and on the Temperley-Lieb relations. Their value is δ, up to sign."""
    hecke = quotient = _hecke(braided)
    if hecke.holds:
        hecke = replace(hecke, value=_loop_weight(braided))
        quotient = decide(braided, lambda frame: _Generator(braided, frame).temperley_lieb())
        if quotient.holds:
            quotient = replace(quotient, value=hecke.value)
    return replace(hecke, statement=HECKE), replace(quotient, statement=TEMPERLEY_LIEB)


def _hecke(R: RMatrix) -> Finding:
    if (scalar := decide(R, partial(is_scalar, R, R.own))).holds:
        return ruled_out(scalar, "Ř is a multiple of 1")
    finding = decide(R, lambda frame: _Generator(R, frame).hecke())
    if finding.holds:
        nil = decide(R, lambda frame: _Generator(R, frame).nil())
        if nil.verdict != "refuted":
            return ruled_out(nil, "e1 e2 e1 = e2 e1 e2, as for matrices that commute")
    return finding


class _Generator:
    """G, made unique by a zero in its corner and a one in the first place that is not zero."""

    def __init__(self, R: RMatrix, frame: Frame) -> None:
        self.frame = frame
        self.one = frame.identity(2)
        here, there = (self._shifted(R, arguments) for arguments in R.triple[::2])
        if (place := pivot(frame, flat(here))) is None:
            raise OutOfReach("Ř is a multiple of the identity")
        self.scale = flat(here)[place]
        self.constancy = here * flat(there).get(place, frame.zero), there * self.scale
        self.G = here * (frame.one / self.scale)
        square = self.G @ self.G
        self.beta = corner(frame, square)
        self.alpha = ratio(frame, square - self.one * self.beta, self.G)
        self.quadratic = square, self.G * self.alpha + self.one * self.beta

    def _shifted(self, R: RMatrix, arguments: Arguments) -> Operator:
        matrix = self.frame.matrix(R, arguments)
        return Operator.total(matrix, self.one * -corner(self.frame, matrix))

    def word(self, *bonds: int) -> Operator:
        """G1 G2 G1 for (1, 2, 1), on three sites."""
        factors = [on_sites(self.G, bond, bond + 1) for bond in bonds]
        return self.frame.product(*factors or [self.frame.identity(3)])

    @cached_property
    def cubic(self) -> Equation:
        return self.word(1, 2, 1) - self.word(2, 1, 2), self.word(1) - self.word(2)

    @cached_property
    def kappa(self) -> Number:
        return ratio(self.frame, *self.cubic) + self.beta

    def hecke(self) -> Iterator[Equation]:
        yield self.constancy
        yield self.quadratic
        yield self.cubic[0], self.cubic[1] * (self.kappa - self.beta)

    def nil(self) -> Iterator[Equation]:
        yield self.frame.scalar(self.kappa), self.frame.scalar(self.frame.zero)

    def temperley_lieb(self) -> Iterator[Equation]:
        """e1 e2 e1 − e1 is a multiple of X − λ Y, so X = λ Y for a root λ of the quadratic."""
        yield from self.hecke()
        frame, word, alpha, beta = self.frame, self.word, self.alpha, self.beta
        rest = beta * 2 - self.kappa
        X = word(1, 2, 1) + word(2) * beta + word(1) * rest - word() * (alpha * beta)
        Y = word(1, 2) + word(2, 1) - (word(1) + word(2)) * alpha + word() * (alpha * alpha + rest)
        if (place := pivot(frame, flat(Y))) is not None:
            yield X * flat(Y)[place], Y * flat(X).get(place, frame.zero)
        for _, _, x, y in frame.paired(X, Y):
            yield frame.scalar(x * x), frame.scalar((alpha * x + beta * y) * y)


def _loop_weight(R: RMatrix) -> Any:
    def compute(numbers: ExactNumbers) -> Any:
        G = _Generator(R, Frame(numbers, R.N))
        square = (G.alpha * G.alpha + G.beta * 4) / G.kappa
        outside, inside = sympy.Integer(1), sympy.Integer(1)
        for polynomial, sign in zip(square.exact.fraction(), (1, -1), strict=True):
            constant, factors = polynomial.factor_squarefree()
            inside *= sympy.Rational(int(constant.p), int(constant.q)) ** sign
            for factor, power in factors:
                base = numbers.express(numbers.polynomial(factor))
                outside *= base ** (sign * int(power // 2))
                inside *= base ** (sign * int(power % 2))
        return tidy(sympy.expand_mul(outside)) * sympy.sqrt(inside)

    try:
        return exactly(compute, R.positive)
    except OutOfReach:
        return None
