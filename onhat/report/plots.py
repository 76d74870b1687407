"""Three pictures of the model, as inline SVG that takes its colours from the page."""

from __future__ import annotations

import io
import re
from collections.abc import Callable
from functools import cache

import matplotlib.style
import numpy as np
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from onhat.model import Model
from onhat.spectrum import block_dimension, numeric_spectrum, plot_levels

INK, BLUE, ORANGE = "#000000", "#0072b2", "#d55e00"
THEMED = {INK: "currentColor", BLUE: "var(--proved)", ORANGE: "var(--erratum)"}
STYLE = {
    "svg.fonttype": "none",
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "legend.frameon": False,
}
SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def weight(axes: Axes) -> None:
    model = Model(3, 1.0)
    eta = float(model.eta)
    branches = (-3, -1.02, INK), (-0.98, 0, BLUE), (0, 2, INK)
    for start, stop, colour in branches:
        x = np.linspace(start, stop, 60)
        K = [model.K(float(theta)) for theta in eta * x]
        axes.plot(x, K, color=colour, linewidth=2.2 if colour == BLUE else 1)
    axes.axvspan(-1, 0, color=BLUE, alpha=0.12, linewidth=0)
    axes.axhline(0, color=INK, linewidth=0.4)
    axes.plot([-0.5, 0], [1, 0], "o", color=BLUE, markersize=4)
    axes.annotate("K(−η/2) = 1", (-0.5, 1), (0.1, 1.1))
    axes.set_xticks(range(-3, 3), ["−3η", "−2η", "−η", "0", "η", "2η"])
    axes.set(xlim=(-3, 2), ylim=(-7, 7), xlabel="θ", ylabel="K(θ)")


def growth(axes: Axes) -> None:
    lengths = range(1, 21)
    largest = [block_dimension(3, r, 2 * r, 0) for r in lengths]
    bound = [3**r / (r * (2 * r + 1)) for r in lengths]
    axes.plot(lengths, [3**r for r in lengths], color=INK, linewidth=1, label="all states, 3ʳ")
    axes.plot(lengths, largest, "o", color=BLUE, markersize=3.5, label="block W = 2r, ω = 1")
    axes.plot(lengths, bound, "--", color=ORANGE, linewidth=1.2, label="3ʳ / (r (2r + 1))")
    axes.set(yscale="log", xlabel="sites r", ylabel="dimension", xticks=[1, 5, 10, 15, 20])
    powers = range(0, 10, 3)
    axes.set_yticks(
        [10**n for n in powers], [f"10{str(n).translate(SUPERSCRIPTS)}" for n in powers]
    )
    axes.minorticks_off()
    axes.legend(loc="upper left", borderaxespad=0)


def spectrum(axes: Axes) -> None:
    plot_levels(axes, numeric_spectrum(3, 8, 1, of="H"))
    axes.set(title="", xlabel="momentum m", ylabel="level of H")


PLOTS: dict[str, Callable[[Axes], None]] = {
    plot.__name__: plot for plot in (weight, growth, spectrum)
}


@cache
def svg(name: str) -> Markup:
    """The same bytes on every run, whatever the user's matplotlibrc says."""
    output = io.StringIO()
    with matplotlib.style.context(["default", STYLE | {"svg.hashsalt": name}]):
        figure = Figure(figsize=(3.8, 2.9))
        PLOTS[name](figure.add_axes((0.16, 0.16, 0.81, 0.81)))
        figure.savefig(output, format="svg", transparent=True)
    return Markup(_inlined(output.getvalue()))


def _inlined(document: str) -> str:
    """Without what would clash in a page: the prologue, a global style, and ids of groups."""
    box = re.findall(r'viewBox="[^"]*"', document)[0]
    body = document.partition("</defs>")[2]
    body = re.sub(r'(?<=<g) id="[^"]*"|font-family: [^;"]*;? ?', "", body)
    for colour, themed in THEMED.items():
        body = body.replace(colour, themed)
    return f'<svg {box} aria-hidden="true">{" ".join(body.split())}'
