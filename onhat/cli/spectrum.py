"""`onhat spectrum`: levels and eigenstates of T or H."""

from __future__ import annotations

import argparse
import re
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from onhat import spectrum
from onhat.errors import InputError, Status, writing
from onhat.spectrum import tables
from onhat.spectrum.inputs import MAX_MEMORY, Progress

EXAMPLES = """\
onhat spectrum --N 3 --r 4 --exact
onhat spectrum --N 3 --r 10 --q 1.7 --theta -0.3 --plot levels.png
onhat spectrum --N 3 --r 20 --q 1 --of H --top 3
onhat spectrum --N 5 --r 6 --q 2 --K 1/3 --digits 50 --json
onhat spectrum --N 3 --r 3 --exact --states --W 6
"""

PLOT_SUFFIXES = ".png", ".svg", ".pdf", ".eps", ".jpg", ".jpeg"
PROGRESS_SECONDS = 3.0

# What an option makes no sense with.
CLASHES = {
    "exact": ("K", "theta", "top", "digits", "plot"),
    "states": ("top", "digits", "plot"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    # Before Python 3.14, argparse takes -1/2, -1e-3 and -1+2j for options.
    parser._negative_number_matcher = re.compile(r"-\.?\d")
    add = parser.add_argument
    add("--N", type=int, required=True, help="states on a site, at least 3")
    add("--r", type=int, required=True, help="sites on the ring")
    kind = parser.add_mutually_exclusive_group(required=True).add_argument
    kind("--exact", action="store_true", help="formulas in q and K")
    kind("--q", help="a positive number, such as 1.7 or 2/3")
    spectral = parser.add_mutually_exclusive_group().add_argument
    spectral("--K", help="real or complex, such as -0.5 or 1+2j")
    spectral("--theta", metavar="X", help="in place of K = -sinh θ / sinh(η + θ)")
    add("--of", choices=("T", "H"), default="T", help="H is in units of K'(0) (default: T)")
    add("--top", type=int, metavar="COUNT", help="only the COUNT rows largest in modulus")
    add("--digits", type=int, metavar="D", help="certify D significant digits")

    states = parser.add_argument_group("eigenstates").add_argument
    states("--states", action="store_true", help="eigenstates, as sums of |word⟩_ω")
    states("--W", type=int, help="only those with this sum of labels")
    states("--momentum", type=int, metavar="M", help="only those with ω = exp(2πi M/r)")

    output = parser.add_argument_group("output")
    style = output.add_mutually_exclusive_group().add_argument
    for name, what in {"json": "JSON", "csv": "CSV", "latex": "a LaTeX table"}.items():
        style(f"--{name}", dest="format", action="store_const", const=name, help=f"write {what}")
    output.add_argument("--plot", type=Path, metavar="FILE", help="draw levels against momentum")

    limit = parser.add_argument_group("limits").add_argument
    memory = f"refuse a run estimated to need more (default: {MAX_MEMORY:g})"
    limit("--max-memory", type=float, default=MAX_MEMORY, metavar="GB", help=memory)
    limit("--max-block", type=int, metavar="ROWS", help="the largest block of --exact or --digits")


def run(options: argparse.Namespace) -> int:
    _check_combination(options)
    if options.plot:
        _check_plot_file(options.plot)
    names = "of", "N", "r", "q", "K", "theta"
    request = {name: vars(options)[name] for name in names if vars(options)[name] is not None}
    with _progress() as progress:
        table = _table(options, request, progress)
        for line in tables.FORMATS[options.format or "text"](table, request):
            print(line)
    return Status.OK


def _table(options: argparse.Namespace, request: tables.Record, progress: Progress) -> tables.Table:
    common = {**request, "max_memory": options.max_memory, "progress": progress}
    if options.states:
        common |= {"W": options.W, "momentum": options.momentum}
        if not options.exact:
            return tables.numeric_states(spectrum.numeric_eigenstates(**common))
    common["max_block"] = options.max_block
    if options.states:
        return tables.exact_states(spectrum.exact_eigenstates(**common))
    if options.exact:
        return tables.exact_levels(spectrum.exact_spectrum(**common), options.N)
    found = spectrum.numeric_spectrum(**common, top=options.top, digits=options.digits)
    if options.plot:
        _save_plot(found, options.plot)
    return tables.numeric_levels(found)


def _check_combination(options: argparse.Namespace) -> None:
    given = {name for name, x in vars(options).items() if x is not None and x is not False}
    for name, others in CLASHES.items():
        for other in others:
            if {name, other} <= given:
                raise InputError(f"--{other} cannot be used with --{name}")
    if not options.states and given & {"W", "momentum"}:
        raise InputError("--W and --momentum choose among eigenstates, so they need --states")


def _check_plot_file(path: Path) -> None:
    if path.suffix.lower() not in PLOT_SUFFIXES:
        raise InputError(f"the plot's name must end in one of {' '.join(PLOT_SUFFIXES)}: {path}")
    with writing(f"the plot {path}"):
        existed = path.exists() or path.is_symlink()
        path.open("ab").close()
        if not existed:
            path.unlink()


def _save_plot(found: spectrum.Spectrum, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(layout="constrained", dpi=150)
    spectrum.plot_levels(figure.subplots(), found)
    with writing(f"the plot {path}"):
        figure.savefig(path)


@contextmanager
def _progress() -> Iterator[Progress]:
    """Report on standard error every few seconds, even while a single block takes longer."""
    latest: list[str] = []
    started, finished = time.monotonic(), threading.Event()

    def note(done: int, total: int) -> None:
        latest[:] = [f"block {done + 1} of {total}"]

    def report() -> None:
        while not finished.wait(PROGRESS_SECONDS):
            for place in latest:
                print(f"onhat: {place}, {time.monotonic() - started:.0f} s", file=sys.stderr)

    reporter = threading.Thread(target=report, daemon=True)
    reporter.start()
    try:
        yield note
    finally:
        finished.set()
        reporter.join()
