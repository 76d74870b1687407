"""`numeric_spectrum`: check the request, estimate its memory, and choose the method."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Context, localcontext

from onhat.spectrum import certified, dense
from onhat.spectrum.inputs import (
    MAX_MEMORY,
    Progress,
    Scalar,
    check_block,
    check_memory,
    sizes,
    whole,
)
from onhat.spectrum.levels import FLOAT_DIGITS, Estimate, Spectrum, spectrum
from onhat.spectrum.point import BALL_DECADES, Point
from onhat.spectrum.reduction import largest_block


def numeric_spectrum(
    N: int,
    r: int,
    q: Scalar,
    *,
    K: Scalar | None = None,
    theta: Scalar | None = None,
    of: str = "T",
    top: int | None = None,
    digits: int | None = None,
    max_memory: float = MAX_MEMORY,
    max_block: int | None = None,
    progress: Progress | None = None,
) -> Spectrum:
    """The levels of T (1.15) or of H (4.1) on r sites, by the Temperley-Lieb reduction.

    A number, as text or not, is the exact fraction that it spells. `top` keeps the first rows
    of the complete table. With `digits`, each level is certified to that many significant digits.

    >>> level = numeric_spectrum(3, 2, 1, K="1/2", top=1, digits=5).levels[0]  # K² + 6K + 1
    >>> str(level.re), level.multiplicity, level.momentum
    ('4.2500', 1, 0)
    """
    N, r = sizes(N, r, of)
    point = Point.parse(of, N, q, K, theta)
    top = None if top is None else whole("--top", top, least=1)
    estimates: Iterable[Estimate]
    # The caller's decimal context may be coarse, or may trap what is done here on purpose.
    with localcontext(Context()):
        if digits is not None:
            digits = whole("--digits", digits, least=1)
            limit = certified.MAX_BLOCK if max_block is None else max_block
            instead = "without --digits about 12 digits are given, in floating point"
            check_block(f"--digits at r = {r}", largest_block(r), limit, instead)
            check_memory("so many digits", certified.certified_memory(r, digits), max_memory)
            point.check_range(r, BALL_DECADES, "--digits")
            estimates = certified.certified(r, point, digits, progress)
        elif top is None or top >= largest_block(r):
            job = f"the complete spectrum at r = {r} (--top COUNT needs less)"
            check_memory(job, dense.complete_memory(r, of), max_memory)
            estimates = dense.complete(r, point, progress)
        else:
            # SciPy takes longer to import than a small complete spectrum takes to compute.
            from onhat.spectrum.leading import leading, leading_memory

            check_memory(f"--top {top} at r = {r}", leading_memory(r, of, top), max_memory)
            estimates = leading(r, point, top, max_memory, progress)
        return spectrum(of, N, r, estimates, top, digits or FLOAT_DIGITS)
