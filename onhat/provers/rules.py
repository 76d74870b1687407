"""What the general rules are given to prove, and which of the rules of diagrams suit it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from onhat.checker import certificate
from onhat.checker.scope import Claim
from onhat.claims.domain import at_least
from onhat.claims.proposition import Proposition
from onhat.claims.tree import Tree, arguments, occurrences, operation, symbols, uses, walk
from onhat.provers import every_n, sizes, states
from onhat.provers.certificates import Witness, checker_claim, plain
from onhat.provers.lemmas import lemmas

Rule = Callable[[Proposition], Witness]


@lru_cache(maxsize=16)
def as_equations(part: Proposition, *, fixed_sizes_too: bool) -> tuple[Claim, Witness]:
    """The equations that a general rule must prove, and the aids that make this enough.

    The aids are keys of the witness: the evidence that no eigenvector is zero, and the lemmas.
    The checker turns each into more equations, so a wrong aid can only spoil a proof.
    """
    aids: Witness = {}
    if part.states and not sizes.is_finite(part):
        aids["states"] = [states.evidence(part, state) for state in part.states]
    if found := lemmas(part, fixed_sizes_too=fixed_sizes_too):
        aids["lemmas"] = plain(found)
    return certificate.as_equations(checker_claim(part), aids), aids


def without_aids(part: Proposition) -> Claim:
    """The equations, without the condition that their states are not zero.

    This is less than the claim: it serves to refute it, and never to prove it.
    """
    claim = checker_claim(part)
    return replace(claim, statement=arguments(claim.statement)[0]) if part.states else claim


def intertwiners(part: Proposition) -> list[Rule]:
    """For the statement as it stands, and then, on a chain, for commutators that imply it."""
    if part.domain.r is None:
        return [_rule(every_n.by_intertwiners, every_r=False)]
    return [
        _rule(every_n.by_intertwiners, every_r=True, commuting=commuting)
        for commuting in (False, True)
    ]


def windows(part: Proposition) -> list[Rule]:
    """Diagrams read as words: for every r at once before each listed r, and by parity last."""
    domain = part.domain
    at_once = [domain.r is not None]
    if isinstance(domain.r, tuple) and isinstance(domain.N, at_least):
        at_once.append(False)
    parities = [False, True] if _parity_may_help(part.algebra) else [False]
    return [
        _rule(every_n.by_windows, every_r=every_r, by_parity=by_parity)
        for every_r in at_once
        for by_parity in parities
    ]


def is_stacked(part: Proposition) -> bool:
    """Whether rows seem to lie on one another. Then strands are long and automata large, so an
    intertwiner is the best first try. This guess orders the rules, and leaves none out."""
    if part.domain.r is None:
        return True
    nodes = [node for node in walk(part.algebra) if isinstance(node, tuple)]
    blocks = {node for node in nodes if operation(node) == "t"}
    if isinstance(part.domain.N, at_least) and len(blocks) > 1:
        return True
    has_labels = uses(part.algebra, "ket", "t", "sector", "bonds", "sum", "twist")
    has_shift = any(node[:2] == ("T", 0) for node in nodes)
    return not (has_labels or has_shift)


def _rule(search: Callable[..., Witness], **options: bool) -> Rule:
    def rule(part: Proposition) -> Witness:
        claim, aids = as_equations(part, fixed_sizes_too=True)
        return search(claim, **options) | aids

    return rule


def _parity_may_help(tree: Tree) -> bool:
    """The parity of N settles the sums over the labels, δ among them, and the middle label."""
    exponents = (arguments(node)[1] for node in occurrences(tree, "pow"))
    return uses(tree, "sum", "flip", "twist", "rho") or "N" in symbols(("all", *exponents))
