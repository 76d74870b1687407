"""One statement through every route that applies to it, to one outcome.

An exact result becomes "proved" or "refuted" in `_settle` alone, which hands its witness to the
checker. Sampling never proves: it gives "tested", or refutes by balls that leave out zero. Signs
and limits rest on SymPy. Where two routes disagree, the outcome stays "undecided".
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from itertools import islice

from onhat.checker import Rejected, verify
from onhat.checker.conditions import CASES_TRIED, SIZES_TRIED
from onhat.checker.limits import MayBeZero, OutOfBounds
from onhat.claims import describe
from onhat.claims.proposition import Proposition
from onhat.claims.tree import uses
from onhat.errors import InputError, OutOfReach
from onhat.evidence import Certificate, Finding, Perturbations
from onhat.provers import certificates, counterexamples, guards, perturb, repair, sampled, sizes
from onhat.provers.deadline import TimeLimit, time_limit
from onhat.provers.exact import Refutation
from onhat.provers.prove import Prover, Result
from onhat.provers.settings import Settings
from onhat.provers.trials import Failure

METHODS = {
    "expansion": "exact expansion of both sides",
    "subspaces": "an invariant subspace of a weighted automaton",
    "intertwiners": "diagrams, with the loop weights as unknowns",
    "windows": "diagrams read as words, and an invariant subspace",
    "yang_baxter": "Yang-Baxter, with an R that has an inverse",
    "rtt": "the relation on one site, which passes along the chain",
    "counterexample": "an exact counterexample",
}
COMPUTED_IN_FULL = "counterexample", "yang_baxter", "rtt"
"""Besides expansion, the rules whose witness python-flint has verified in finding it."""
DISAGREE = "the routes disagree: {}"


class Decision:
    """`finding` is up to date at each step, so it says how far things got if time runs out."""

    def __init__(
        self, proposition: Proposition, name: str, settings: Settings, states: int
    ) -> None:
        self.proposition, self.name, self.settings = proposition, name, settings
        self.prover = Prover(proposition, settings.states(states))
        self.sampler = sampled.Sampler(proposition, settings, name)
        self.certify = True
        self.certificate: Certificate | None = None
        self.failure: Failure | None = None
        self.finding = Finding(
            outcome="undecided",
            statement=describe.formula(proposition.written),
            scope=describe.scope(proposition),
            method="",
            rests_on="",
            expanded="",
            poles=[],
            sampling=None,
            counterexample=None,
            hints=[],
            holds=[],
            problem="",
            certificate=None,
        )

    def run(self, *, certify: bool = True) -> Finding:
        proposition, self.certify = self.proposition, certify
        try:
            if proposition.is_analytic:
                self._by_sympy()
            elif proposition.is_plain:
                self._in_the_papers_symbols()
            else:
                self._in_any_symbols()
        except ZeroDivisionError as error:
            raise InputError(f"the statement is undefined: {error}") from None
        finally:
            self.finding["expanded"] = describe.extents(self.prover.expanded)
        return self.finding

    def perturbations(self) -> Perturbations:
        some = self.prover.small or sizes.grid(self.proposition, 1, 1)[:1]
        seed, wanted = self.settings.seed_for(self.name), self.settings.variants
        return perturb.perturb(self.proposition, self.prover.expander, some, wanted, seed)

    def suggest(self) -> None:
        """Add a one-step repair to the hints of a refutation, if there is one."""
        prover, proposition = self.prover, self.proposition
        is_exact = not proposition.is_analytic and not proposition.obstacle
        if is_exact and len(prover.expanded) < len(prover.small):
            self.finding["hints"] += repair.one_change(proposition, prover.expander, prover.small)

    def _in_the_papers_symbols(self) -> None:
        """The exact routes come first, and sampling is a second opinion on them."""
        result = self._prove()
        failure = self._sample()
        if result is None and failure:
            result = self._exactly_at(failure)
        if isinstance(result, Refutation):
            self._refuted(result, None)
        elif result is None:
            self._without_proof(failure)
        elif failure:
            self.finding["problem"] = DISAGREE.format("it is proved exactly, and fails in sampling")
        else:
            self._proved(result)

    def _in_any_symbols(self) -> None:
        """Sampling comes first: it is far the quicker, and only it can confirm a counterexample."""
        sampler = self.sampler
        failure = self._sample()
        result = None if failure else self._prove()
        if isinstance(result, Refutation):
            # The symbols that stand for exponentials may be related, so a point must show it too.
            if sampled.is_comparable(self.proposition, result):
                if failure := sampler.confirm(result):
                    return self._refuted(result, failure)
            elif self.proposition.algebraic.is_free(self.proposition.domain):
                return self._refuted(result, None)
            self.finding["problem"] = "no proof: the sides differ as formal expressions"
        elif result:
            return self._proved(result)
        # There is no exact result to rely on, so the samples decide.
        if not failure and sampled.applies(self.proposition):
            failure = sampler.search()
        if not sampler.evidence["examples"] and sampler.undefined:
            raise ZeroDivisionError(sampler.undefined)
        self._without_proof(failure)
        exact = self._exactly_at(failure) if failure and self.certify else None
        if exact and (confirmed := sampler.confirm(exact)):
            self._refuted(exact, confirmed)
        return None

    def _by_sympy(self) -> None:
        from onhat.provers import analytic

        finding, failure = self.finding, None
        with suppress(InputError):  # The sampler takes fewer exponents than SymPy does.
            failure = self._sample()
        try:
            found = analytic.refute(self.proposition)
        except OutOfReach as reason:
            finding["problem"] = f"no proof: {reason}"
            self._without_proof(failure)
            return
        if found is None and failure:
            finding["problem"] = DISAGREE.format("SymPy proves it, and it fails in sampling")
            return
        finding["outcome"] = "refuted" if found else "proved"
        finding["counterexample"] = found
        finding["method"], finding["rests_on"] = "SymPy's limits and signs", "SymPy"

    def _prove(self) -> Result | None:
        try:
            with self._exact_attempt():
                guards.check_states(self.proposition, self.prover.expander, self.prover.small)
                return self.prover.decide()
        except OutOfReach as reason:
            self.finding["problem"] = f"no proof: {reason}"
            return None

    def _exact_attempt(self) -> AbstractContextManager[None]:
        if self.proposition.obstacle:
            raise OutOfReach(self.proposition.obstacle)
        return self._within(1 / 2)

    @contextmanager
    def _within(self, share: float) -> Iterator[None]:
        """In a given model a step has a share of the time, so that a weaker one can follow it."""
        if self.proposition.model is None:
            yield
            return
        try:
            with time_limit(self.settings.timeout * share):
                yield
        except TimeLimit as reason:
            raise OutOfReach(f"the exact provers are {reason}") from None

    def _sample(self) -> Failure | None:
        if not sampled.applies(self.proposition):
            return None
        self.finding["sampling"] = self.sampler.evidence
        return self.sampler.sample()

    def _exactly_at(self, failure: Failure) -> Refutation | None:
        """An exact counterexample in the case where sampling failed, or at a lesser r."""
        proposition, prover = self.proposition, self.prover
        with suppress(OutOfReach), self._exact_attempt():
            if proposition.is_plain:
                found = prover.expand_up_to(sizes.size_of(failure.case))
                return found or prover.expander.refute(proposition, [failure.case])
            if failure.entry:
                return prover.expander.refute(proposition, [failure.case], failure.entry.column)
        return None

    def _without_proof(self, failure: Failure | None) -> None:
        """The outcome that the samples alone allow."""
        finding = self.finding
        if failure and failure.entry:
            self.failure = failure
            finding["counterexample"] = counterexamples.by_intervals(self.proposition, failure)
            finding["outcome"], finding["rests_on"] = "refuted", "python-flint"
            finding["method"], finding["problem"] = "interval arithmetic at a point", ""
        elif failure:
            finding["problem"] += "; it fails in sampling, but no exact counterexample was found"
        elif self.sampler.has_tested:
            finding["outcome"] = "tested"
        elif not self.proposition.is_plain and finding["sampling"]:
            finding["problem"] += "; too few points give accurate values"

    def _proved(self, witness: certificates.Witness) -> None:
        proposition, prover, sampler = self.proposition, self.prover, self.sampler
        if not sampler.evidence["examples"]:
            cases = sizes.cases(proposition, sizes.grid(proposition, SIZES_TRIED, SIZES_TRIED))
            if not sampler.finds_values(islice(cases, CASES_TRIED)):
                return self._without_values()
        if self.certify or not proposition.model:
            self.finding["poles"] = guards.poles(proposition, prover.expander, prover.small[:2])
        return self._settle(witness)

    def _without_values(self) -> None:
        """An exact result may be about an expression that is defined nowhere."""
        if self.sampler.undefined:
            raise ZeroDivisionError(self.sampler.undefined)
        self.finding["problem"] = "no proof: no point was found at which it has a value"

    def _refuted(self, refutation: Refutation, failure: Failure | None) -> None:
        """`failure` is the same entry at a point of the written symbols, if they are others."""
        proposition, expander, finding = self.proposition, self.prover.expander, self.finding
        if failure and not self.certify:
            return self._without_proof(failure)
        if not failure and not self.sampler.finds_values([refutation.difference.case]):
            return self._without_values()
        self.failure = failure
        finding["counterexample"] = counterexamples.exact(proposition, refutation, failure)
        is_unseen = not failure and sampled.is_comparable(proposition, refutation)
        if is_unseen and not self.sampler.confirm(refutation):
            finding["problem"] = DISAGREE.format("sampling does not see the exact counterexample")
            return None
        self._settle(certificates.by_counterexample(refutation))
        finding["hints"] = repair.hints(proposition, expander, refutation.difference)
        finding["holds"] = repair.holds_where(proposition, expander, self.prover.small)
        return None

    def _settle(self, witness: certificates.Witness) -> None:
        """The outcome of a witness. One that the checker finds wrong never gives a verdict."""
        finding, proposition, rule = self.finding, self.proposition, witness["rule"]
        try:
            self._certify(witness)
        except Rejected as reason:
            # The checker's bounds are set for the paper's statements, and others may pass them.
            is_past_its_bounds = isinstance(reason, OutOfBounds) and not proposition.is_plain
            if not (is_past_its_bounds and self._can_stand(witness)):
                return self._rejected(witness, reason)
        if self.certificate and not proposition.is_plain:
            finding["stands_for"] = describe.stands_for(proposition)
        finding["outcome"] = "refuted" if rule == "counterexample" else "proved"
        finding["rests_on"] = "checker" if self.certificate else "python-flint"
        finding["method"], finding["problem"] = _method(witness), ""
        return None

    def _can_stand(self, witness: certificates.Witness) -> bool:
        """What python-flint has computed in full can stand without the checker."""
        if witness["rule"] == "expansion":
            return True
        return witness["rule"] in COMPUTED_IN_FULL and not self.proposition.is_plain

    def _certify(self, witness: certificates.Witness) -> None:
        """Set `certificate` or raise `Rejected`. Only a witness that can stand may do neither."""
        can_stand = self._can_stand(witness)
        if can_stand and (not self.certify or uses(self.proposition.algebra, "radical")):
            return  # None is wanted, or it has a root that the checker's numbers lack.
        certificate = certificates.sealed(self.name, self.proposition, witness)
        if can_stand:
            with suppress(OutOfReach):  # The checker is too slow for this model.
                with self._within(1 / 4):
                    verify(certificate)
                self.certificate = certificate
        else:
            verify(certificate)
            self.certificate = certificate

    def _rejected(self, witness: certificates.Witness, reason: Rejected) -> None:
        self.finding["problem"] = f"the checker rejects the certificate: {reason}"
        if witness["rule"] != "counterexample" and isinstance(reason, MayBeZero):
            self.finding["problem"] = f"no proof: {reason}"
            self._without_proof(None)


def _method(witness: certificates.Witness) -> str:
    if witness["rule"] == "cases":
        small = f"{witness['size']} < {witness['at']}"
        return f"{_method(witness['above'])}; for {small}, {_method(witness['below'])}"
    step = ", and a local intertwiner for the step in r" if any(witness.get("changes", ())) else ""
    return METHODS[witness["rule"]] + step
