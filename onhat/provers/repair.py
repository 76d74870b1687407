"""Help with a false statement: what is true instead, and where the statement does hold."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

from onhat.claims.describe import called, described, shown, spelled, value
from onhat.claims.domain import Case
from onhat.claims.proposition import Proposition, check
from onhat.claims.tree import Tree, arguments, conjuncts, operation
from onhat.claims.types import NUMBER
from onhat.evidence import Hint, Value
from onhat.model.operator import Column, Operator
from onhat.provers import echelon, sizes
from onhat.provers.exact import FAILURES, Difference, Expander
from onhat.provers.field import Exact
from onhat.provers.guards import check_states, eigen_parts
from onhat.provers.perturb import perturbed
from onhat.provers.readable import as_written, combination, factored, in_omega

MAX_ENTRIES = 24
MAX_VARIANTS = 150


def hints(proposition: Proposition, expander: Expander, difference: Difference) -> list[Hint]:
    case = difference.case
    if not sizes.is_comfortable(proposition, sizes.size_of(case)):
        return []
    written = conjuncts(proposition.typing.tree)[difference.equation]
    equation = conjuncts(proposition.algebra)[difference.equation]
    with suppress(*FAILURES):
        if parts := eigen_parts(proposition, written):
            return [_eigen_hint(proposition, expander, case, *parts)]
        if operation(equation) == "eq":
            return list(_side_hints(proposition, expander, equation, case))
    return []


def one_change(proposition: Proposition, expander: Expander, some: list[sizes.Size]) -> list[Hint]:
    """A statement one sign, coefficient, exponent or index away that holds at the small sizes."""
    for tree in perturbed(proposition)[:MAX_VARIANTS] if some else []:
        variant = replace(proposition, written=tree)
        with suppress(*FAILURES):
            check(variant)
            check_states(variant, expander, some[:2])
            if expander.holds(variant.algebra, sizes.cases(variant, some)):
                return [
                    Hint(
                        says="With one change it holds at the sizes tried:",
                        values=[value(variant.written)],
                    )
                ]
    return []


def holds_where(proposition: Proposition, expander: Expander, some: list[sizes.Size]) -> list[str]:
    """The special values at which the statement holds in every one of the small cases.

    Those that tell nothing are left out: K = 0 or 1, which hides any slip in a term or a factor
    with K, and a chain of one site alone. q = 1 is a model in its own right.
    """
    cases = list(sizes.cases(proposition, some))

    def holds(some_cases: list[Case]) -> bool:
        with suppress(*FAILURES):
            return expander.holds(proposition.algebra, some_cases)
        return False

    good = [holds([case]) for case in cases]
    if all(good):
        return []
    found = []
    for name in cases[0]:
        values = [spelled(case[name]) for case in cases]
        bad = {x for x, ok in zip(values, good, strict=True) if not ok}
        if name == "N":  # A larger N may hold only because its chains were tried shorter.
            lengths = {case.get("r") for case, ok in zip(cases, good, strict=True) if not ok}
            bad |= {str(N) for N, _ in some if any((N, r) not in some for r in lengths)}
        fine = [x for x in dict.fromkeys(values) if x not in bad]
        if fine and (name, fine) != ("r", ["1"]):
            found.append(f"{called(name)} = {', '.join(fine)}")
    if "q" in proposition.parameters and holds([case | {"q": 1} for case in cases]):
        found.append("q = 1")
    return found


def _eigen_hint(
    proposition: Proposition, expander: Expander, case: Case, a: Tree, state: Tree, eigenvalue: Tree
) -> Hint:
    terms = arguments(state) if operation(state) == "add" else (state,)
    span = list(dict.fromkeys(_state_of(proposition, term) for term in terms))
    products = [("kron", ("matmul", a, v), ("mul", eigenvalue, v), v) for v in (state, *span)]
    closed, values = expander.at(("all", *proposition.in_algebra(*products)), case)
    (image, _, vector), *others = [map(values.operator, arguments(x)) for x in arguments(closed)]
    where, said = f"At {described(case)}", partial(_said, proposition)
    if (ratio := _ratio(image, vector)) is not None:
        says = f"{where}, the state is an eigenvector after all, with the eigenvalue"
        return Hint(says=says, values=[said(in_omega(factored(ratio), case))])
    residues: list[Column] = [(moved - scaled).column(()) for moved, scaled, _ in others]
    found = [
        said(in_omega(combination([(x, span[n]) for n, x in sorted(relation.items())]), case))
        for relation in echelon.relations(residues, values.lattice.one)
    ]
    if found:
        says = f"{where}, the state is no eigenvector. In its span, the eigenvalue belongs to"
        return Hint(says=says, values=found)
    says = (
        f"{where}, the state is no eigenvector, and nothing in its span has the stated eigenvalue."
    )
    return Hint(says=says, values=[])


def _side_hints(
    proposition: Proposition, expander: Expander, equation: Tree, case: Case
) -> Iterator[Hint]:
    closed, values = expander.at(equation, case)
    left, right = map(values.operator, arguments(closed))
    where, said = f"At {described(case)}", partial(_said, proposition)
    if left.shape == right.shape == (0, 0):
        found = factored(values.scalar(arguments(closed)[0]))
        yield Hint(says=f"{where}, the left side is", values=[said(found)])
        return
    if ratio := _ratio(left, right):
        yield Hint(
            says=f"{where}, the left side is the right side times", values=[said(factored(ratio))]
        )
    entries = sorted(values.gap(*arguments(closed)).entries(), key=lambda entry: entry[:2])
    listed: list[Value] = []
    for row, column, _ in islice(entries, MAX_ENTRIES):
        pair = (
            side.column(column).get(row) if side.shape != (0, 0) else None for side in (left, right)
        )
        a, b = (said(factored(x) if x else 0) for x in pair)
        place = shown(row, column)
        latex = rf"\text{{{place}: }} {a['latex']} \ne {b['latex']}"
        listed.append(Value(text=f"{place}: {a['text']} against {b['text']}", latex=latex))
    more = f", of which these are the first {MAX_ENTRIES}" if len(entries) > MAX_ENTRIES else ""
    count = "1 entry differs" if len(entries) == 1 else f"{len(entries)} entries differ"
    yield Hint(says=f"{where}, {count}{more} (left side, then right):", values=listed)


def _said(proposition: Proposition, tree: Tree) -> Value:
    return value(as_written(tree, proposition))


def _ratio(a: Operator, b: Operator) -> Exact | None:
    """The c with a = c b."""
    if a.shape != b.shape:
        return None
    for row, column, x in b.entries():
        ratio: Exact = a.column(column).get(row, x * 0) / x
        return None if any((a - b * ratio).entries()) else ratio
    return None


def _state_of(proposition: Proposition, term: Tree) -> Tree:
    """The term without its coefficient."""
    if operation(term) in ("neg", "mul", "div"):
        states = [part for part in arguments(term) if proposition.typing.types[part] != NUMBER]
        if len(states) == 1:
            return _state_of(proposition, states[0])
    return term
