"""Polynomials as text that SymPy reads, and that text for the eye and for LaTeX."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from typing import Any

from onhat.spectrum.cyclotomic import Polynomial

Term = tuple[tuple[int, ...], Any]

ROOT_Q = "sqrt(q)"
LONGEST_SUM = 32

MACROS = {
    r"\*": " ",
    "delta": r"\\delta",
    "±": r"\\pm",
    "⟩_w": r"\\rangle_\\omega",
    r"\bw\b": r"\\omega",
    " (on|where) ": r"\\quad\\mbox{\1}\\quad ",
    r"(?<=\d)e\+?(-?\d+)": r" \\times 10^{\1}",
}


def text(f: Polynomial, names: Mapping[str, str], *, over: Polynomial | None = None) -> str:
    """f / over, collected by the variables in the order of `names`, each written as named.

    Nesting also keeps every sum short: Python's parser fails on a few thousand terms in a row.
    """
    if over is not None and len(over) > 1:
        return f"({text(f, names)})/({text(over, names)})"
    ((lowered, divisor),) = (f**0 if over is None else over).terms()
    places = [f.context().variable_to_index(name) for name in names]
    terms = [
        (tuple(int(powers[n] - lowered[n]) for n in places), coefficient / divisor)
        for powers, coefficient in f.terms()
    ]
    return total(_summands(sorted(terms, reverse=True), list(names.values()))) if terms else "0"


def product(factor: str, rest: str) -> str:
    """factor*rest, with brackets only where they are needed."""
    if factor in ("1", "-1"):
        return factor[:-1] + rest
    outermost = factor
    while (shorter := re.sub(r"\([^()]*\)", "", outermost)) != outermost:
        outermost = shorter
    return f"({factor})*{rest}" if " " in outermost else f"{factor}*{rest}"


def total(summands: Sequence[str]) -> str:
    return " + ".join(summands).replace("+ -", "- ")


def delta_in_q(N: int) -> str:
    """δ = [N−1] + 1 of (1.3). For large N it is a quotient, whose value at q = 1 is a limit."""
    if N > LONGEST_SUM:
        return f"(q**{N - 1} - q**(-{N - 1}))/(q - 1/q) + 1"
    powers = [_power("q", n) for n in range(N - 2, 1 - N, -2) if n]
    return total([*powers[: len(powers) // 2], str(2 - N % 2), *powers[len(powers) // 2 :]])


def plain(formula: str) -> str:
    """For a terminal."""
    spaced = formula.replace("**", "^").replace("*", " ")
    return spaced.replace("delta", "δ").replace("sqrt(q)", "√q").replace("sqrt", "√")


def latex(formula: str) -> str:
    formula = re.sub(r"\*\*(?:\(([^()]*)\)|(\d+))", r"^{\1\2}", formula)
    pieces, closing = [], []
    for token in re.split(r"(sqrt\(|[()])", formula):
        if token in ("sqrt(", "("):
            closing.append(")" if token == "(" else "}")
        pieces.append(closing.pop() if token == ")" else token.replace("sqrt(", r"\sqrt{"))
    formula = "".join(pieces)
    for pattern, macro in MACROS.items():
        formula = re.sub(pattern, macro, formula)
    return formula


def _summands(terms: list[Term], names: list[str]) -> list[str]:
    if not names:
        return [str(coefficient) for _, coefficient in terms]
    summands = []
    for power, group in groupby(terms, key=lambda term: term[0][0]):
        inner = _summands([(powers[1:], c) for powers, c in group], names[1:])
        summands += [product(total(inner), _power(names[0], power))] if power else inner
    return summands


def _power(name: str, exponent: int) -> str:
    if exponent == 1:
        return name
    base, power = ("q", Fraction(exponent, 2)) if name == ROOT_Q else (name, Fraction(exponent))
    if power == 1:
        return base
    return f"{base}**{power}" if power > 0 and power.denominator == 1 else f"{base}**({power})"
