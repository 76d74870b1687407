"""Levels against momentum."""

from __future__ import annotations

from typing import TYPE_CHECKING

from onhat.spectrum.levels import Spectrum

if TYPE_CHECKING:
    from matplotlib.axes import Axes

WIDEST_LINEAR_RANGE = 30


def plot_levels(axes: Axes, spectrum: Spectrum) -> None:
    """Draw a dash for each level: its value for H, its modulus for T."""
    levels, r = spectrum.levels, spectrum.r
    heights = [abs(level.value) for level in levels]
    width = 0.35
    axes.hlines(
        heights,
        [level.momentum - width for level in levels],
        [level.momentum + width for level in levels],
        color="#0072b2",
        linewidth=1.5 if len(levels) < 40 * r else 0.4,
    )
    least = min(filter(None, heights), default=0)
    if spectrum.of == "T" and max(heights) > WIDEST_LINEAR_RANGE * least:
        # A level that is zero has no place on a logarithmic axis.
        if min(heights):
            axes.set_yscale("log")
        elif least:
            axes.set_yscale("symlog", linthresh=least)
    axes.set_xticks(range(0, r, 1 + r // 17))
    axes.set_xlim(-0.6, r - 0.4)
    axes.set_xlabel("momentum m, with T(0) = exp(2πi m/r)")
    axes.set_ylabel("level of H, in units of K′(0)" if spectrum.of == "H" else "|level of T|")
    axes.set_title(f"N = {spectrum.N}, r = {r}")
