"""The ô_N model at one N, from its definition. Labels in brackets are the paper's."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import reduce
from operator import add

from .automata import Automaton, Move, Weight, explore
from .limits import Rejected
from .trees import Tree, rho

Word = tuple[int, ...]
Entry = tuple[Word, Word, Weight]


def definition(tree: Tree) -> Tree | None:
    """The operators that are defined by others, for every N."""
    match tree:
        case ("Rhat", K):  # (1.2), (1.17)
            return ("add", ("Id", 2), ("kron", K, ("P0",)))
        case ("R", K):  # (1.10)
            return ("mul", ("P",), ("Rhat", K))
        case ("H", sites):  # (4.1) in units of K′(0), where CP is the inverse of T(0)
            return ("mul", ("CP", sites), ("Tcoefficient", 1, sites))
        case ("pow", ("CP", _) as shift, int() as n) if n < 0:  # a permutation matrix
            return ("pow", ("transpose", shift), -n)
    return None


class Model:
    def __init__(self, N: int, root_q: Weight) -> None:
        self.N, self.labels, self.one = N, range(1, N + 1), root_q**0
        self.q_rho = {i: root_q ** int(2 * rho(N, i)) for i in self.labels}
        self.delta = reduce(add, (x * x for x in self.q_rho.values()))  # [N−1] + 1 of (1.3)

    def P(self) -> list[Entry]:
        """(1.9)."""
        return [((i, j), (j, i), self.one) for i in self.labels for j in self.labels]

    def P0(self) -> list[Entry]:
        """Σ q^(ρ_i′ − ρ_j) (ij)⊗(i′j′), where ρ_j = −ρ_j′."""
        pairs = [(i, self.N + 1 - i) for i in self.labels]
        return [(a, b, self.q_rho[a[1]] * self.q_rho[b[1]]) for a in pairs for b in pairs]

    def coproduct(
        self, K: Weight, ends: Iterable[tuple[int, int]], degree: int | None = None
    ) -> Automaton:
        """Σ t_ij over the ends (i, j), by (1.14), or its part with K to the given degree.

        R = P + K P P0′. A state is (the last auxiliary label, the current one, the degree so far).
        """
        R = [(row, column, weight, 0) for row, column, weight in self.P()]
        R += [(row[::-1], column, K * weight, 1) for row, column, weight in self.P0()]

        def moves(state: tuple[int, int, int]) -> Iterator[Move]:
            last, current, used = state
            for (i, out), (j, label), weight, more in R:
                if i == current and (degree is None or used + more <= degree):
                    yield (out, label), (last, j, 0 if degree is None else used + more), weight

        start = {(j, i, 0): self.one for i, j in ends}
        return explore(start, moves, lambda s: s[0] == s[1] and s[2] == (degree or 0) and self.one)

    def sitewise(self, entries: list[Entry]) -> Automaton:
        """The same state or operator on every site."""
        moves = [((sum(row), sum(column)), 0, weight) for row, column, weight in entries]
        return explore({0: self.one}, lambda _: moves, lambda _: self.one)

    def chain(self, name: str) -> Automaton:
        one, labels = self.one, self.labels
        if name == "Id":
            return self.sitewise([((i,), (i,), one) for i in labels])
        if name == "flip":  # (3.14)
            return self.sitewise([((self.N + 1 - i,), (i,), one) for i in labels])
        if name == "CP":  # (3.10): guess the last label, then write each label one site late
            return explore(
                {(last, last): one for last in labels},
                lambda s: (((s[1], i), (s[0], i), one) for i in labels),
                lambda s: s[0] == s[1] and one,
            )
        if name == "W":  # (3.3): count the label of one site, as a sum of ones

            def moves(counted: bool) -> Iterator[Move]:
                yield from (((i, i), counted, one) for i in labels)
                yield from (((i, i), True, one) for i in labels for _ in range(i * (not counted)))

            return explore({False: one}, moves, lambda counted: counted and one)
        raise Rejected(f"unknown operation {name!r}")

    def bonds(self, local: list[Entry]) -> Automaton:
        """Σ_k h_{k,k+1} on a ring of two sites or more, (4.2). The bond (r, 1) wraps around."""
        one = self.one

        def moves(state: tuple[str, ...]) -> Iterator[Move]:
            stage, *held = state
            if stage in ("first", "before", "after", "wrap"):
                following = ("before",) if stage == "first" else state
                yield from (((i, i), following, one) for i in self.labels)
            for (a, b), (c, d), weight in local:
                if stage in ("first", "before"):
                    yield (a, c), ("half", b, d), weight
                if stage == "first":
                    yield (b, d), ("wrap", a, c), weight
            if held:
                yield (int(held[0]), int(held[1])), ("after" if stage == "half" else "last",), one

        return explore({("first",): one}, moves, lambda s: s[0] in ("after", "last") and one)
