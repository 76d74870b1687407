"""A matrix as the model of a periodic chain, with its weights as floating-point arrays."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

import numpy as np
from flint import acb, ctx
from numpy.typing import NDArray

from onhat.claims.vertex import NOT_ANALYTIC
from onhat.errors import InputError
from onhat.provers.balls import BITS, POINTS, Ball, Balls
from onhat.rmatrix.charges import charges_of
from onhat.rmatrix.forms import chain_form, unbraided
from onhat.rmatrix.formulas import Evaluator
from onhat.rmatrix.matrix import RMatrix
from onhat.rmatrix.results import Charge

Array = NDArray[np.complex128]
Values = Mapping[str, complex | Ball]


class Chain:
    """`matrix` is in the form 12·13·23, whichever form the one given solves.

    An array is N² × N², with the rows and columns 11, 12, …, NN. The first label of each pair is
    on the auxiliary site, and T = tr_a R_a1 … R_ar.
    """

    def __init__(self, given: RMatrix) -> None:
        self.form = chain_form(given)
        self.matrix = unbraided(given, self.form)
        self.N = given.N

    @cached_property
    def charges(self) -> tuple[Charge, ...]:
        return charges_of(self.matrix)

    def R(self, values: Values) -> Array:
        """At a value of each variable and parameter."""
        with ctx.workprec(BITS):
            return self._array(self._entries(self._point(values)))

    def at_origin(self, values: Values) -> tuple[Array, Array]:
        """R and R′ at u = 0, z = 1 or u = v. The first variable needs no value."""
        if not self.matrix.variables:
            raise InputError("a constant matrix has no Hamiltonian")
        variable = self.matrix.variables[0]
        if variable in self.matrix.conjugated:
            raise InputError(NOT_ANALYTIC)
        with ctx.workprec(BITS):
            point = self._point({**values, variable: 0})
            origin = Evaluator(Balls(POINTS[0]), point)(self.matrix.origin[0])
            step = acb(2) ** -(BITS // 4)
            at, after, before = (
                self._entries(point | {variable: origin + k * step}) for k in (0, 1, -1)
            )
            slopes = [(a - b) / (2 * step) for a, b in zip(after, before, strict=True)]
            return self._array(at), self._array(slopes)

    def _point(self, values: Values) -> dict[str, Ball]:
        names = (*self.matrix.variables, *self.matrix.parameters)
        if missing := [name for name in names if name not in values]:
            raise InputError(f"the matrix needs a value of {', '.join(missing)}")
        return {name: acb(values[name]) for name in names}

    def _entries(self, point: dict[str, Ball]) -> list[Ball]:
        return list(map(Evaluator(Balls(POINTS[0]), point), self.matrix.entries.values()))

    def _array(self, entries: list[Ball]) -> Array:
        array = np.zeros((self.N,) * 4, dtype=np.complex128)
        for (row, column), x in zip(self.matrix.entries, entries, strict=True):
            if not x.is_finite():
                raise InputError("the matrix has a pole at these values")
            parts = (0 if part.contains(0) else float(part) for part in (x.real, x.imag))
            array[tuple(label - 1 for label in row + column)] = complex(*parts)
        if not np.isfinite(array).all():
            raise InputError("an entry of the matrix is past the range of floats at these values")
        return array.reshape(self.N**2, self.N**2)
