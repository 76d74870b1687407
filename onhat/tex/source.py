"""The paper's source file, equation by equation, against the ledger."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from onhat.claims.domain import Domain, first
from onhat.claims.entry import Entry
from onhat.claims.expression import Statement
from onhat.claims.proposition import Proposition
from onhat.claims.tree import symbols
from onhat.claims.vocabulary import every
from onhat.errors import InputError, OverLimit
from onhat.provers.deadline import TimeLimit, time_limit
from onhat.provers.decide import Decision
from onhat.provers.settings import Settings
from onhat.syntax.latex import Unreadable, passages
from onhat.tex.comparison import Comparison, all_parts, named_parts
from onhat.tex.definitions import LABELS, Definition
from onhat.tex.equations import Equation, equations
from onhat.tex.pasted import only
from onhat.tex.reading import USUAL, Reader, Reading, informative, on_scope
from onhat.tex.values import is_number

STATES = 27
"""Beside a general proof, sizes up to this many basis states are expanded."""
SMALLEST = 3
"""How many values of N and of r are decided, where the whole scope has no proof."""


@dataclass(frozen=True)
class Outcome:
    status: Literal["agrees", "differs", "unread"]
    reason: str


class Source:
    def __init__(self, text: str, entries: Sequence[Entry], settings: Settings) -> None:
        self.text, self.entries, self.settings = text, entries, settings
        try:
            self.equations, definitions = equations(passages(text), every_display=False)
        except Unreadable as error:
            raise error.within(text) from None
        if not self.equations:
            raise InputError("the file has no numbered equation")
        self.reader, self.comparison = Reader(definitions), Comparison()
        self.readings: dict[str, Reading] = {}
        self.unconfirmed: dict[str, list[Definition]] = {}
        """The definitions of each equation whose value the ledger does not have."""

    def outcomes(self) -> dict[str, Outcome]:
        found = {x.label: self._outcome(x, scope) for x, scope in self._scopes()}
        agreeing = {x: self.readings[x] for x in found if found[x].status == "agrees"}
        used = {x for reading in agreeing.values() for x in reading.used}
        for label, definitions in self.unconfirmed.items():
            unused = [str(x.key) for x in definitions if x not in used]
            if unused and label in agreeing:
                reason = f"it defines {', '.join(unused)}, which no equation that agrees uses"
                found[label] = Outcome("unread", reason)
        solutions: dict[str, list[str]] = {}
        for label, reading in self.readings.items():
            if reading.solves:
                solutions.setdefault(reading.solves.label, []).append(label)
        for label, labels in solutions.items():
            if all(found[x].status == "agrees" for x in labels):
                found[label] = Outcome("agrees", f"solved by ({'), ('.join(labels)})")
        return found

    def _filed(self, label: str) -> list[Entry]:
        return [x for x in self.entries if label in x.equations and not x.aside]

    def _scopes(self) -> Iterator[tuple[Equation, Domain]]:
        """A definition has no scope in the ledger. Its N is that of the text before it."""
        scope = Domain((3,), None)
        for equation in self.equations:
            filed = sorted(self._filed(equation.label), key=lambda x: x.corrected is None)
            if domains := [x.printed.domain for x in filed if x.printed]:
                where = {name: x for domain in reversed(domains) for name, x in domain.where}
                scope = replace(domains[0], where=tuple(where.items()))
            else:
                scope = Domain(equation.before.get("N", scope.N), None, tuple(USUAL.items()))
            yield equation, scope

    def _outcome(self, equation: Equation, scope: Domain) -> Outcome:
        if not (filed := self._filed(equation.label)):
            return Outcome("unread", "the ledger has no equation with this number")
        try:
            with time_limit(self.settings.timeout):
                return self._compared(equation, scope, filed)
        except Unreadable as error:
            return Outcome(
                "unread", f"line {self.text.count(chr(10), 0, error.start) + 1}: {error}"
            )
        except (InputError, TimeLimit) as error:
            return Outcome("unread", str(error))

    def _compared(self, equation: Equation, scope: Domain, filed: list[Entry]) -> Outcome:
        N = only(scope.N)
        reading = self.readings[equation.label] = self.reader.read(equation, N)
        if not reading.statements and not equation.defined:
            raise InputError("it only gives the values of an index")
        unconfirmed = self.unconfirmed[equation.label] = []
        for definition in equation.defined:
            is_filed = self._is_in_ledger(definition, N, filed)
            if is_filed is False:
                return Outcome("differs", f"the ledger has another value for {definition.key}")
            unconfirmed += [definition] * (is_filed is None)
        if statements := informative(reading.statements):
            return self._decided(statements, scope, filed)
        if unconfirmed:
            return Outcome("agrees", "a definition, used by equations that agree")
        if equation.defined:
            return Outcome("agrees", "a definition, with the value that the ledger has")
        return Outcome("agrees", "a definition, of the notation as onhat reads it")

    def _is_in_ledger(
        self, definition: Definition, N: int | None, filed: list[Entry]
    ) -> bool | None:
        """Under its own equation, or under its name. A plain number would be found by chance."""
        value = self.reader.value(definition, N)
        is_constant = not symbols(value.tree) and is_number(value)
        if is_constant or definition.key.parameter in LABELS:
            return None
        own = [(x.printed, all_parts(x.printed)) for x in filed if x.printed]
        others = (x.printed for x in self.entries if x.printed)
        named = [(x, parts) for x in others if (parts := named_parts(x, definition.key.letter))]
        return self.comparison.has_value(value, own + named)

    def _decided(self, statements: list[Statement], on: Domain, filed: list[Entry]) -> Outcome:
        free, where = symbols(every(*statements).tree), dict(on.where)
        if unranged := sorted(free & set(USUAL) - set(where)):
            raise InputError(f"the values of {unranged[0]} are not given in the display")
        try:
            r = on.r if "r" in free else None
            claim = on_scope(statements, on.N, r, where, default_r=on.r or "all")
            verdict, scope = self._verdict(claim)
        except InputError as error:
            if any(x.misprint for x in filed) or isinstance(error, OverLimit):
                raise
            return Outcome("differs", f"it is not well formed, and the ledger's is: {error}")
        errata = [x.printed for x in filed if x.corrected and x.printed]
        if verdict not in ("proved", "refuted"):
            return Outcome("unread", "it is read, but the provers do not decide it")
        if verdict == "refuted" and not errata:
            return Outcome("differs", "it is refuted, and the ledger has it as true")
        if verdict == "proved":
            if errata:
                return Outcome("differs", "it is proved, and the ledger has an erratum")
            return Outcome("agrees", f"proved {scope}")
        if self.comparison.same_mistake(claim, errata):
            return Outcome("agrees", "refuted, with the same left minus right as the erratum")
        return Outcome("differs", "it is refuted, with another left minus right than the erratum")

    def _verdict(self, claim: Proposition) -> tuple[str, str]:
        N, r = claim.domain.N, claim.domain.r
        smallest = replace(claim.domain, N=first(N, SMALLEST), r=r and first(r, SMALLEST))
        for attempt in dict.fromkeys([claim, replace(claim, domain=smallest)]):
            finding = Decision(attempt, "source", self.settings, STATES).run(certify=False)
            if finding["outcome"] in ("proved", "refuted"):
                break
        return finding["outcome"], finding["scope"]["words"]
