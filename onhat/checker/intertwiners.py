"""The rule for every N: the diagrams cancel, after changes of basis on the auxiliary strands."""

from __future__ import annotations

from collections.abc import Iterator
from math import comb
from typing import Any

from .diagrams import Mark, Tensor, renamed, same, straight, total, wired
from .goals import commutators, generated, goals
from .limits import MAX_EXPONENT, require, spend, whole
from .networks import Network, Networks, Term, merged
from .numbers import ROOT_Q, Polynomial, Ring, collect
from .scope import Scope, instance
from .trees import Tree, from_json, order, rational

MAX_DIMENSION = 60


def obligations(
    statement: Tree, scope: Scope, make_ring: Any, *, every_r: bool, commuting: bool
) -> Iterator[tuple[Networks, Network]]:
    """The networks that must be zero: for every r at once, or for each listed r."""
    require(every_r or not (scope.r and scope.r.endless), "the scope of r is not finite")
    lengths: list[Any] = scope.r.listed if scope.r and not every_r else [None]
    for case in (case for r in lengths for case in scope.cases(None, r)):
        tree = instance(statement, case)
        # Any other fixed q is left a symbol, which proves more than is asked.
        at_one = "q" in case and rational(case["q"], None) == 1
        networks = Networks(make_ring(order(tree, None)), 0 if at_one else 1)
        for goal in goals(tree, omega_is_root=scope.omega_is_root and every_r):
            for part in commutators(goal, networks.numbers) if commuting else [goal]:
                yield networks, networks.value(generated(part))


def intertwiners(statement: Tree, scope: Scope, witness: dict[str, Any]) -> str:
    proofs = iter(witness["changes"])
    options = {name: witness[name] is True for name in ("every_r", "commuting")}
    for networks, network in obligations(statement, scope, Ring, **options):
        ring, terms = networks.ring, list(network.terms)
        changes = next(proofs, None)
        require(isinstance(changes, list), "a change of basis is missing or extra")
        for index, forward, back in changes or []:
            term = terms[whole(index, "a term", 0, len(terms) - 1)]
            X, Y = (_tensor(data, networks, term.strands) for data in (forward, back))
            require(
                same(chained(ring, Y, X), straight(ring, "l", "r", term.strands)), "Y X is not 1"
            )
            terms[index] = conjugated(ring, term, X, Y)
        require(vanishes(ring, merged(terms), network.has_chain), "the diagrams do not cancel")
        while ring.divisors:
            require(_never_zero(ring.divisors.pop()), "a divisor may be zero at some N")
    require(next(proofs, None) is None, "a change of basis is missing or extra")
    return "by diagrams"


def chained(ring: Any, first: Tensor, second: Tensor) -> Tensor:
    """The product along the auxiliary strands."""
    return wired(ring, renamed(first, r="x"), renamed(second, l="x"))


def conjugated(ring: Any, term: Term, X: Tensor, Y: Tensor) -> Term:
    """The same value, if Y X = 1: each site takes X M Y, and the boundary undoes the ends."""
    ends = renamed(Y, l="a", r="l"), renamed(X, l="r", r="b")
    boundary = wired(ring, renamed(term.boundary, l="a", r="b"), *ends)
    return Term(boundary, chained(ring, chained(ring, X, term.local), Y), term.strands)


def vanishes(ring: Any, terms: list[Term], has_chain: bool) -> bool:
    """Whether the sum is zero for every r ≥ 1.

    Without a chain, each term follows a linear recurrence in r whose order is the number of
    diagrams that the powers of its local tensor reach. So the first few r decide.
    """
    if has_chain:
        return not terms
    powers = [term.local for term in terms]
    for _ in range(sum(_dimension(ring, term.local) for term in terms)):
        if total(*(wired(ring, t.boundary, power) for t, power in zip(terms, powers, strict=True))):
            return False
        powers = [chained(ring, power, t.local) for t, power in zip(terms, powers, strict=True)]
    return True


def _dimension(ring: Any, local: Tensor) -> int:
    reached = list(local)
    for diagram in reached:
        reached += [d for d in chained(ring, {diagram: ring.one}, local) if d not in reached]
        require(
            len(reached) <= MAX_DIMENSION, f"a trace is over the limit of {MAX_DIMENSION} diagrams"
        )
    return len(reached)


def _never_zero(divisor: Polynomial) -> bool:
    """Whether a polynomial in the unknown traces is a non-zero function at each N ≥ 3.

    At q = z = 1 every trace is N, but tr J, which is 0 or 1. There, some coefficient must be a
    polynomial in N − 3 with a constant term and no change of sign.
    """

    def is_trace(name: str) -> bool:
        return name in ("N", "delta") or name.startswith("loop(")

    if not any(is_trace(name) for monomial in divisor for name, _ in monomial):
        return True
    special = "loop(J)", "loop(middle)"
    for trace_J in 0, 1:
        terms = []
        for monomial, c in divisor.items():
            n = sum(e for name, e in monomial if is_trace(name) and name not in special)
            if any(e < 0 for name, e in monomial if is_trace(name)) or n > MAX_EXPONENT:
                return False
            spend(n)
            rest = tuple(x for x in monomial if not is_trace(x[0]) and x[0] != ROOT_Q)
            c *= trace_J ** dict(monomial).get("loop(J)", 0)
            terms += [((rest, k), c * comb(n, k) * 3 ** (n - k)) for k in range(n + 1)]
        shifted = collect(terms)
        doubtful = {rest for (rest, _), c in shifted.items() if c * shifted.get((rest, 0), 0) <= 0}
        if all(rest in doubtful for rest, _ in shifted):
            return False
    return True


def _tensor(data: list[Any], networks: Networks, strands: int) -> Tensor:
    """Each term is [[[leg, leg, e, k, m], …], coefficient], with the left legs numbered first."""
    legs = [(side, n) for side in "lr" for n in range(strands)]
    parts = []
    for pairs, coefficient in data:
        used = sorted(whole(leg, "a leg", 0, len(legs) - 1) for pair in pairs for leg in pair[:2])
        require(used == list(range(len(legs))), "a diagram must use each leg once")
        diagram = tuple(
            (
                legs[a],
                legs[b],
                Mark(whole(e, "e", 0, 1), whole(k, "k", -9, 9), whole(m, "m", -9, 9)),
            )
            for a, b, e, k, m in pairs
        )
        parts.append(
            wired(networks.ring, {diagram: networks.numbers.number(from_json(coefficient))})
        )
    return total(*parts)
