"""Newton's method on the Bethe equations: in floats, and then to any precision."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from flint import acb, ctx

from onhat.errors import OutOfReach
from onhat.spectrum.bethe.equations import Equations, Jacobian
from onhat.spectrum.chain import Array

CONVERGED = 1e-9
"""A step this small leaves an error of about its square."""

NEWTON_STEPS = 40
LEAST_STRIDE = 2.0**-12
BITS_PER_STEP = 34
"""What a Jacobian in floats is trusted to gain in one step. It gains about 45."""


class Unsolved(OutOfReach):
    """The roots of the state were not found. Nothing is known of its level."""


def solve(equations: Equations) -> Array:
    """The roots at φ = 0, which are real, followed to the twist wanted.

    From a poor start Newton's method can land on another state, so a stride in φ is taken only
    if each of its steps is at most half of the one before.
    """
    x = _newton(replace(equations, phi=0.0), _guess(equations), contraction=math.inf)
    if x is None:
        raise Unsolved("Newton's method did not converge on the Bethe equations")
    done, stride = 0.0, 1.0
    while equations.phi and done < 1:
        target = min(1.0, done + stride)
        moved = _newton(replace(equations, phi=target * equations.phi), x, contraction=0.5)
        if moved is not None:
            x, done, stride = moved, target, 1.5 * stride
        elif (stride := stride / 2) < LEAST_STRIDE:
            raise Unsolved(f"the Bethe roots were lost at {done:.0%} of the twist")
    return x if equations.phi else x.real + 0j


def refined(equations: Equations, x: Array) -> tuple[Array, Array]:
    """The roots as exact balls, twice: good to the working precision, and after one more step."""
    jacobian = Jacobian(replace(equations, eta=float(equations.eta)), x)
    roots = np.array([acb(root) for root in x.tolist()], object)
    wanted, bits = ctx.prec, 40
    for _ in range(wanted // BITS_PER_STEP + 3):
        # Early steps need only the digits that they can gain.
        with ctx.workprec(min(bits + 64, wanted) + 32):
            residual = equations.residual(roots)
            # In units of the error expected, since the residual itself underflows a float.
            unit = acb(2) ** -bits
            step = jacobian.solve((residual / unit).astype(complex))
            step = _symmetric(step if equations.phi != 0 else step.real + 0j)
            size = float(abs(step).max())
            if not size < 2**BITS_PER_STEP:
                break
            before = roots
            roots = np.array([root.mid() for root in roots - step.astype(object) * unit], object)
        if bits == wanted and size < 2**8:
            return before, roots
        bits = min(bits + 42 - max(0, math.ceil(math.log2(size or 1))), wanted)
    raise Unsolved("the Bethe roots did not converge to the digits wanted")


def is_the_state(equations: Equations, x: Array) -> bool:
    """Whether the roots are distinct, in the order of their I_j, and on the principal branches."""
    places = np.concatenate([[-math.pi], x.real, [math.pi]])
    return bool((np.diff(places) > CONVERGED).all() and (abs(x.imag) < equations.eta).all())


def _newton(equations: Equations, x: Array, *, contraction: float) -> Array | None:
    previous = math.inf
    for _ in range(NEWTON_STEPS):
        step = _symmetric(Jacobian(equations, x).solve(equations.residual(x)))
        x, size = x - step, float(abs(step).max())
        if not is_the_state(equations, x):
            return None
        if size < CONVERGED:
            return x
        if size > contraction * previous:
            return None
        previous = size
    return None


def _symmetric(x: Array) -> Array:
    """The roots come in pairs x and −x̄. Kept exactly, this puts a middle root at Re x = 0."""
    return np.asarray((x - x[::-1].conj()) / 2)


def _guess(equations: Equations) -> Array:
    """Where the counting function of the infinite chain takes the values 2π I_j."""
    grid = np.linspace(-math.pi, math.pi, 2001)
    n = np.arange(1, 40)
    decay = np.exp(-n * equations.eta)
    counting = grid / 2 + np.sin(np.outer(grid, n)) @ (2 * decay / (n * (1 + decay**2)))
    # An open chain has room for two more roots than a ring of its length.
    length = equations.sites + 4 * equations.open_ends
    x = np.interp(2 * math.pi * equations.quantum_numbers / length, counting, grid)
    return _symmetric(x + 0j)
