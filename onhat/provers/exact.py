"""The exact prover: both sides in full, with q, K, K′ and λ as symbols. No tolerance enters."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from math import lcm
from typing import cast

from onhat.claims.angles import WEIGHTS
from onhat.claims.domain import Case
from onhat.claims.instance import MAX_ORDER, index, instance
from onhat.claims.proposition import Proposition
from onhat.claims.tree import Tree, arguments, conjuncts, occurrences, operation, symbols, uses
from onhat.errors import InputError, OutOfReach, OverLimit
from onhat.model.operator import Operator, Word
from onhat.provers import echelon
from onhat.provers.clearing import without_denominators
from onhat.provers.evaluate import Evaluator
from onhat.provers.field import Exact, Field
from onhat.provers.points import Point, as_trees, simple_points
from onhat.provers.probe import MARKER, probe
from onhat.provers.sizes import size_of

PACKED_FROM = 3
"""Sites, from which on the columns are screened by `probe`."""
FAILURES = InputError, OutOfReach, ZeroDivisionError
"""How the evaluation of a tree that a prover made up itself may end."""


@dataclass(frozen=True)
class Difference:
    """An entry of left − right that does not reduce to zero. For dependent states, no entry."""

    case: Case
    equation: int
    row: Word
    column: Word
    gap: Exact


@dataclass(frozen=True)
class Refutation:
    """A difference, and a point at which it is surely not zero."""

    difference: Difference
    point: Point
    value: Exact
    by_automaton: bool = False


class Expander:
    """Evaluates trees exactly. It keeps what it has computed, for the variants of one claim."""

    def __init__(self) -> None:
        self._evaluators: dict[tuple[int, int, Tree | None], Evaluator[Exact]] = {}

    def at(self, tree: Tree, case: Case) -> tuple[Tree, Evaluator[Exact]]:
        """The instance of the tree in a case, and an evaluator for it."""
        closed, (N, _) = instance(tree, case), size_of(case)
        roots = (index(arguments(node)[0], N) for node in occurrences(closed, "root"))
        order = lcm(*map(int, roots))
        if order > MAX_ORDER:
            raise OverLimit(f"the roots of unity have an order over the limit of {MAX_ORDER}")
        key = N, order, case.get("q")
        known = self._evaluators.get(key)
        # Roots and symbols use up a field's generators, so only a plain field is used again.
        if known is None or not _has_room(cast(Field, known.arithmetic), closed):
            self._evaluators[key] = _evaluator(closed, N, order, case.get("q"))
        return closed, self._evaluators[key]

    def differences(self, tree: Tree, case: Case, only: Word | None = None) -> Iterator[Difference]:
        """Every entry that differs, a column after another, or those of the only column given."""
        closed, values = self.at(tree, case)
        for n, equation in enumerate(conjuncts(closed)):
            if operation(equation) == "independent":
                states = [values.state(state) for state in arguments(equation)]
                if echelon.rank(states) < len(states):
                    yield Difference(case, n, (), (), values.lattice.one)
                continue
            whole = None if only else without_denominators(equation)
            if whole and not any(values.gap(*arguments(whole)).entries()):
                continue
            gap = values.gap(*arguments(equation))
            chosen = only is not None and len(only) == gap.shape[1]
            columns: Iterable[Word] = [only or ()] if chosen else values.columns(gap)
            if gap.shape[1] >= PACKED_FROM and not chosen:
                left, right = arguments(equation)
                columns = filter(probe(values, ("add", left, ("mul", -1, right))), columns)
            for column in columns:
                for row, x in sorted(gap.column(column).items()):
                    yield Difference(case, n, row, column, x)

    def holds(self, tree: Tree, cases: Iterable[Case]) -> bool:
        return not any(any(self.differences(tree, case)) for case in cases)

    def refute(
        self, proposition: Proposition, cases: Iterable[Case], only: Word | None = None
    ) -> Refutation | None:
        """The first counterexample, or None if every difference reduces to zero."""
        doubtful = False
        for case in cases:
            for difference in islice(self.differences(proposition.algebra, case, only), 5):
                if refutation := self._confirmed(proposition, difference):
                    return refutation
                doubtful = True
        if doubtful:
            raise OutOfReach("the two sides hold square roots that may be equal or not")
        return None

    def _confirmed(self, proposition: Proposition, difference: Difference) -> Refutation | None:
        equation = conjuncts(proposition.algebra)[difference.equation]
        if operation(equation) == "independent":
            return Refutation(difference, {}, difference.gap)
        if uses(equation, "rank"):  # It is said of generic values, so no point can refute it.
            is_sure = difference.gap.surely_nonzero()
            return Refutation(difference, {}, difference.gap) if is_sure else None

        def entry(case: Case) -> Exact | None:
            closed, values = Expander().at(equation, case)
            return values.gap(*arguments(closed)).column(difference.column).get(difference.row)

        return at_some_point(proposition, difference, entry)


def at_some_point(
    proposition: Proposition, difference: Difference, entry: Callable[[Case], Exact | None]
) -> Refutation | None:
    """Look for a simple point that shows the difference, by computing the entry there afresh."""
    for point in simple_points(proposition):
        try:
            value = entry(difference.case | as_trees(point))
        except (ZeroDivisionError, OutOfReach):
            continue
        if value is not None and value.surely_nonzero():
            return Refutation(difference, point, value)
    return None


def _evaluator(tree: Tree, N: int, order: int, q: Tree | None) -> Evaluator[Exact]:
    if q is None and _is_in_the_weights(tree):
        field, rows = _field_of_the_weights(N, order)
        return Evaluator(field, N, field.root_q, rows)
    field = Field(order, capacity=_generators(tree) + 1)
    root_q = field.root_q if q is None else field.sqrt(field.number(index(q, N)))
    return Evaluator(field, N, root_q)


class _FieldOfTheWeights(Field):
    """Many claims share it, so it takes no more generators: their order shows in the report."""


@lru_cache(maxsize=16)
def _field_of_the_weights(N: int, order: int) -> tuple[Field, dict[Tree, Operator]]:
    """With the operators that have been built in it."""
    field = _FieldOfTheWeights(order, capacity=len(WEIGHTS) + 1)
    for name in (*WEIGHTS, MARKER):
        field.symbol(name)
    return field, {}


def _is_in_the_weights(tree: Tree) -> bool:
    """Whether it needs no symbol but q, K and K′, and no root but those of q and of unity."""
    roots = (arguments(node)[0] for node in _square_roots(tree))
    has_others = uses(tree, "conjugate", "pi", "radical") or any(base != "q" for base in roots)
    return not has_others and symbols(tree) <= {"q", "delta", *WEIGHTS}


def _square_roots(tree: Tree) -> list[Tree]:
    return [x for x in occurrences(tree, "pow") if index(arguments(x)[1], 0).denominator > 1]


def _generators(tree: Tree) -> int:
    """Enough for the symbols and the roots. The root of a rational number takes one per prime."""
    roots = len(_square_roots(tree))
    others = sum(len(occurrences(tree, name)) for name in ("conjugate", "pi", "radical"))
    return 1 + 8 * roots + others + len(symbols(tree) - {"q", "delta"})


def _has_room(field: Field, tree: Tree) -> bool:
    if isinstance(field, _FieldOfTheWeights):
        return _is_in_the_weights(tree)
    taken = set(field.names.values()) - symbols(tree) - {MARKER}
    return not (field.radicals or field.odd_roots) and bool(
        len(taken) + _generators(tree) <= field.ring.nvars()
    )
