"""Statements, scopes and cases in words, for the evidence."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from typing import Any, cast

from onhat.claims import latex
from onhat.claims.angles import ANGLE_OF, EXPONENTIALS
from onhat.claims.domain import Case, Domain, Values, at_least
from onhat.claims.names import outer
from onhat.claims.proposition import Proposition
from onhat.claims.text import text
from onhat.claims.tree import Tree, conjuncts, operation, uses
from onhat.evidence import Formula, Scope, Value

GREEK = {"omega": "ω", "theta": "θ", "theta2": "θ′", "lam": "λ", "K2": "K′", "epsilon": "ε"}
GREEK |= {
    name: f"exp({GREEK[angle]}{'/2' * (parts - 1)})"
    for name, (angle, parts) in EXPONENTIALS.items()
}
SIMPLE_ROOTS = {Fraction(0): "1", Fraction(1, 4): "i", Fraction(1, 2): "−1", Fraction(3, 4): "−i"}


def called(name: str) -> str:
    return GREEK.get(name, outer(name))


def stands_for(proposition: Proposition) -> list[Value]:
    """The symbols of the certificate that are not the statement's."""
    found = proposition.algebraic
    pairs = list(found.meanings.items())
    if found.model:
        pairs += zip(found.model.variables, found.coordinates, strict=True)
    return [
        Value(text=f"{name} = {text(x)}", latex=rf"\mathtt{{{_escaped(name)}}} = {latex.latex(x)}")
        for name, x in pairs
    ]


def _escaped(name: str) -> str:
    return name.replace("_", r"\_")


def value(tree: Tree) -> Value:
    return Value(text=text(tree), latex=latex.latex(tree))


def formula(tree: Tree, other: Tree | None = None) -> Formula:
    result = Formula(text=text(tree), lines=latex.lines(tree), glossary=latex.glossary(tree))
    if other is not None:
        marked = latex.marked(tree, other)
        result["marked"] = latex.lines(marked) + latex.glossary(marked)
    return result


def extent(domain: Domain) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, sizes in ("N", domain.N), ("r", domain.r):
        if isinstance(sizes, at_least):
            found |= {name: "all", f"{name}_from": sizes.least}
        else:
            found[name] = sizes and list(sizes)
    return found


def scope(proposition: Proposition) -> Scope:
    where = {
        outer(name): values if isinstance(values, str) else list(map(text, values))
        for name, values in proposition.domain.where
    }
    return cast(Scope, extent(proposition.domain) | {"where": where, "words": _words(proposition)})


def _words(proposition: Proposition) -> str:
    """As in "for N = 3 and every r, q and θ"."""
    domain, fixed, free = proposition.domain, [], []
    for name, sizes, usual in ("N", domain.N, 3), ("r", domain.r, 1):
        if isinstance(sizes, at_least):
            free.append(name if sizes.least == usual else f"{name} ≥ {sizes.least}")
        elif sizes:
            fixed.append(f"{name} = {listed(sizes)}")
    fixed += [_index(name, values) for name, values in domain.where]
    names = sorted(
        proposition.unknowns,
        key=lambda name: (name != "q", name not in (*ANGLE_OF, *ANGLE_OF.values())),
    )
    positive = set(names) - {"q"} if proposition.is_analytic else proposition.positive
    # These come last, since "positive w and z" would seem to say it of both.
    free += [called(name) for name in names if name not in positive]
    free += [f"positive {called(name)}" for name in names if name in positive]
    quantifier = "generic" if uses(proposition.written, "independent", "rank") else "every"
    every = [f"{quantifier} {_and(free)}"] if free else []
    caveats = dict.fromkeys(_caveat(part) for part in conjuncts(proposition.written))
    return "; ".join(filter(None, [f"for {'; '.join(fixed + every)}", *caveats]))


def _caveat(statement: Tree) -> str:
    """What the name of a statement might be taken to promise beyond its meaning."""
    match statement:
        case ("bounded", _, variable) | ("limit", _, variable, ("oo",), _):
            return f"as {called(variable)} grows without bound"
        case ("limit", _, variable, _, _):
            return f"with {called(variable)} coming from above"
    return ""


def _index(name: str, values: Values) -> str:
    if values == "roots":
        return "each ω with ω^r = 1"
    spelled_values = "1 to N" if values == "labels" else ", ".join(map(spelled, values))
    return f"{called(name)} = {spelled_values}"


def _and(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


def listed(numbers: Sequence[int]) -> str:
    if len(numbers) > 2 and list(numbers) == list(range(numbers[0], numbers[-1] + 1)):
        return f"{numbers[0]} to {numbers[-1]}"
    return ", ".join(map(str, numbers))


def extents(sizes: Sequence[tuple[int, int | None]]) -> str:
    """As in "N = 3, r = 1 to 5; N = 5, 6, r = 1 to 3"."""
    lengths = {N: [r for M, r in sizes if M == N and r] for N, _ in sizes}
    return "; ".join(
        f"N = {listed(list(Ns))}" + (f" with r = {listed(rs)}" if rs else "")
        for rs, Ns in groupby(lengths, key=lengths.__getitem__)
    )


def described(case: Case) -> str:
    return ", ".join(f"{called(name)} = {spelled(x)}" for name, x in case.items())


def spelled(constant: Tree) -> str:
    match constant:
        case ("pow", ("root", int() as n), int() as m):
            turn = Fraction(m, n) % 1
            return SIMPLE_ROOTS.get(turn, f"exp({2 * turn.numerator}πi/{turn.denominator})")
        case ("root", int()):
            return spelled(("pow", constant, 1))
        case ("neg", x) | ("mul", -1, x) if operation(x) not in ("add", "neg"):
            return f"−{spelled(x)}"
        case ("pow", int() as b, -1):
            return f"1/{b}"
        case ("mul", int() as a, ("pow", int() as b, -1)):
            return f"{a}/{b}"
    return text(constant).replace("-", "−")


def shown(row: Sequence[int], column: Sequence[int]) -> str:
    """An entry of an operator or of a state."""
    separator = "" if max((*row, *column), default=0) < 10 else " "
    out, into = (separator.join(map(str, word)) for word in (row, column))
    if out and into:
        return f"row {out}, column {into}"
    return f"component {out or into}" if out or into else ""
