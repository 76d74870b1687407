"""The sampling prover: it looks for a counterexample in interval arithmetic, and proves nothing.

`draws` has the points for the paper's own symbols, whose hard places are known. Any other
statement is tried in each region where a formula may have its only home, and across its cuts.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from random import Random

from onhat.claims.describe import described
from onhat.claims.domain import Case
from onhat.claims.exponents import is_root
from onhat.claims.proposition import Proposition
from onhat.claims.tree import SPECIAL, arguments, conjuncts, operation, symbols, uses, walk
from onhat.evidence import Sampling
from onhat.provers import draws, sizes
from onhat.provers.balls import FAR_POINTS, POINTS, REGIONS, SINGLE_VALUED, Point
from onhat.provers.exact import Refutation
from onhat.provers.points import Complex
from onhat.provers.settings import Settings
from onhat.provers.trials import NO_VALUE, Failure, Trial, bits_for, failure, require_values

STATES = 128
EVERY_POINT = 16
"""A chain with more states is tried at one point, unless it is the shortest."""
LONGEST_CHAIN = 6
"""Of a given model."""
PATHS, MAX_STATES = 20_000, 1024
"""Past `STATES`, a model is tried while a transfer matrix has no more terms and rows."""
SUSPICIOUS_BITS = 8192
"""Added to the precision when exact numbers differ and no point has shown it."""
FEWEST_POINTS = 3
PLAINER = 12
"""Smaller cases that are tried after a failure."""


def applies(proposition: Proposition) -> bool:
    """A limit has no point to test, and a rank in floating point is a guess."""
    is_foreign_sign = proposition.is_analytic and proposition.model
    return not (uses(proposition.written, "limit", "bounded", "rank") or is_foreign_sign)


class Sampler:
    """`evidence` counts the trials of the last search, and `reached` has the sizes that passed."""

    def __init__(self, proposition: Proposition, settings: Settings, name: str) -> None:
        self.proposition, self.settings, self.name = proposition, settings, name
        self.bits = bits_for(proposition, settings.digits)
        self.evidence = Sampling(examples=0, skipped=0, digits=settings.digits, witness=None)
        self.reached: list[sizes.Size] = []
        self.undefined = ""
        """Why the last point that was skipped has no value."""

    @property
    def has_tested(self) -> bool:
        is_constant = self.proposition.is_plain or not self.proposition.unknowns
        return self.evidence["examples"] >= (1 if is_constant else FEWEST_POINTS)

    def sample(self) -> Failure | None:
        """A quick search, which is made beside every proof."""
        if self.proposition.is_plain:
            return self._draw()
        return self._survey(self._sizes(), POINTS, len(POINTS if self.settings.deep else REGIONS))

    def search(self) -> Failure | None:
        """A long one, for a statement that is not the paper's kind and has no proof."""
        self.evidence["examples"] = self.evidence["skipped"] = 0
        return self._survey(self._sizes(PATHS), self._points(), None)

    def confirm(self, refutation: Refutation) -> Failure | None:
        """A point of the written symbols at which the entry of an exact counterexample differs."""
        difference, point = refutation.difference, refutation.point
        trials = [Trial(difference.case, self._seeded(x)) for x in self._points()]
        if self.proposition.is_plain:
            q = point.get("q", Complex(Fraction(1))).real
            trials = [Trial(difference.case, q=q, values=point)]
        for bits, some in (self.bits, trials), (self.bits + SUSPICIOUS_BITS, trials[:2]):
            for trial in some:
                try:
                    if found := failure(self.proposition, trial, bits, difference):
                        return found
                except NO_VALUE:
                    if self.proposition.is_plain and self._has_values(trial):
                        # It is on a cut, where only exact numbers can go.
                        return Failure(difference.case, difference.equation, None, {})
        return None

    def finds_values(self, cases: Iterable[Case]) -> bool:
        """Whether a statement that exact numbers have decided is defined as it was written."""
        return any(self._has_values(Trial(case, x)) for case in cases for x in self._points())

    def _has_values(self, trial: Trial) -> bool:
        try:
            if self.proposition.is_rewritten:
                require_values(self.proposition, trial, self.bits)
        except NO_VALUE as reason:
            self._note(reason)
            return False
        return True

    def _note(self, reason: Exception) -> None:
        self.undefined = str(reason) if isinstance(reason, ZeroDivisionError) else ""

    def holds_elsewhere(self, case: Case) -> bool:
        """Whether a false statement is true on some branch, as √(x²) = x is."""
        # Farther out, tanh u looks like 1.
        near = (*POINTS, *(point for point in FAR_POINTS if abs(point.power) == 1))
        for point in near if has_cuts(self.proposition) else ():
            with suppress(*NO_VALUE):
                trial, precisions = Trial(case, point), (self.bits, self.bits + SUSPICIOUS_BITS)
                if not any(failure(self.proposition, trial, bits) for bits in precisions):
                    return True
        return False

    def _try(self, trial: Trial) -> Failure | None:
        try:
            found = failure(self.proposition, trial, self.bits)
        except NO_VALUE as reason:
            self.evidence["skipped"] += 1
            self._note(reason)
            return None
        self.evidence["examples"] += 1
        if found:
            self.evidence["witness"] = _witness(found)
        return found

    def _survey(
        self, some: list[sizes.Size], points: Sequence[Point], enough: int | None
    ) -> Failure | None:
        """From the shortest chain on, so that a failure has the least r."""
        self.reached = []
        for size in some:
            is_short = size == some[0] or sizes.dimension(self.proposition, size) <= EVERY_POINT
            wanted = (enough or len(points)) if is_short and self.proposition.unknowns else 1
            if size == some[0] and self.proposition.unknowns:
                wanted = max(wanted, self.settings.examples)
            start = self.evidence["examples"]
            for case in self.proposition.domain.cases(*size):
                goal = self.evidence["examples"] + wanted
                for point in points:
                    if found := self._try(Trial(case, self._seeded(point))):
                        return found
                    if self.evidence["examples"] >= goal:
                        break
            self.reached += [size] * (self.evidence["examples"] > start)
        return None

    def _draw(self) -> Failure | None:
        """Until enough points have given values, or twice as many have been tried."""
        some, wanted = self._sizes(), self.settings.examples
        random = Random(self.settings.seed_for(self.name))
        trials = draws.trials(self.proposition, some, self.settings.seed, random)
        for trial in islice(trials, 2 * wanted if some else 0):
            if found := self._try(trial):
                return self._plainer(trial, some) or found
            if self.evidence["examples"] >= wanted:
                break
        return None

    def _plainer(self, failing: Trial, some: list[sizes.Size]) -> Failure | None:
        """The same statement at the plainest point, and at the first size where it fails there."""
        first = next(draws.trials(self.proposition, some, self.settings.seed, Random(0)))
        smaller = some[: some.index(sizes.size_of(failing.case))]
        for case in [*islice(sizes.cases(self.proposition, smaller), PLAINER), failing.case]:
            if found := self._try(replace(first, case=case, columns=failing.columns)):
                return found
        return None

    def _points(self) -> Sequence[Point]:
        return POINTS + FAR_POINTS if has_cuts(self.proposition) else POINTS

    def _seeded(self, point: Point) -> Point:
        return point._replace(seed=point.seed + 1000 * self.settings.seed)

    def _sizes(self, paths: int = 0) -> list[sizes.Size]:
        proposition, model = self.proposition, self.proposition.model
        grid, states = sizes.grid(proposition, 14, 20), self.settings.states(STATES)

        def is_affordable(size: sizes.Size) -> bool:
            dimension, r = sizes.dimension(proposition, size), size[1] or 0
            if model is None or r > LONGEST_CHAIN:
                return model is None and dimension <= states
            has_few = (len(model.entries) / model.N) ** r <= paths and dimension <= MAX_STATES
            return dimension <= states or has_few

        most = MAX_STATES if model else 6 * states
        small = list(filter(is_affordable, grid))
        return small or [size for size in grid[:1] if sizes.breadth(proposition, size) <= most]


def is_comparable(proposition: Proposition, refutation: Refutation) -> bool:
    equation = conjuncts(proposition.core)[refutation.difference.equation]
    return applies(proposition) and operation(equation) == "eq" and not refutation.by_automaton


def has_cuts(proposition: Proposition) -> bool:
    """Whether some part is not meromorphic in the symbols."""
    many_valued = {"log", *SPECIAL} - SINGLE_VALUED
    return any(
        symbols(arguments(node)[0]) if is_root(node) else operation(node) in many_valued
        for node in walk(proposition.core)
        if symbols(node)
    )


def _witness(found: Failure) -> str:
    return ", ".join(filter(None, [described(found.case), found.where]))
