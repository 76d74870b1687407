"""The value of a tree at one N and one chain length, a column at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cache, reduce
from itertools import product
from math import isqrt
from operator import add
from typing import Any

from . import linear
from .automata import Automaton, Weight
from .limits import MAX_BASIS, MAX_EXPONENT, MAX_ORDER, MAX_SITES, Rejected, require, spend
from .model import Entry, Model, Word, definition
from .numbers import collect
from .trees import INDEX_FUNCTIONS, Tree, integer, rational

Column = dict[Word, Weight]
CHAINS = ("Id", "flip", "CP", "W", "T", "t", "Tcoefficient", "repeat", "bonds")
"""Operations whose last argument is a number of sites."""


class Matrix:
    """A map from `into` sites to `out` sites. A ket has none in, and a number none at all."""

    def __init__(self, out: int, into: int, column: Callable[[Word], Column]) -> None:
        require(
            max(out, into) <= 2 * MAX_SITES, f"a state is over the limit of {2 * MAX_SITES} sites"
        )
        self.out, self.into, self.column = out, into, cache(column)

    def is_number(self) -> bool:
        return self.out == self.into == 0

    def kron(self, other: Matrix) -> Matrix:
        def column(word: Word) -> Column:
            left, right = self.column(word[: self.into]), other.column(word[self.into :])
            spend(len(left) * len(right) * ((self.out + other.out) // 8))
            return collect((a + b, x * y) for a, x in left.items() for b, y in right.items())

        return Matrix(self.out + other.out, self.into + other.into, column)

    def times(self, other: Matrix) -> Matrix:
        if self.is_number() or other.is_number():
            return self.kron(other)
        require(self.into == other.out, "the sizes in a product do not match")

        def column(word: Word) -> Column:
            state = other.column(word).items()
            return collect((a, x * y) for b, y in state for a, x in self.column(b).items())

        return Matrix(self.out, other.into, column)


def explicit(out: int, into: int, entries: list[Entry]) -> Matrix:
    columns: dict[Word, list[tuple[Word, Weight]]] = {}
    for row, word, x in entries:
        columns.setdefault(word, []).append((row, x))
    return Matrix(out, into, lambda word: collect(columns.get(word, ())))


class Matrices:
    """Without an N, it evaluates formulas that hold no operator, with N and δ as symbols."""

    def __init__(self, ring: Any, N: int | None, root_q: Weight) -> None:
        self.ring, self.N, self.root_q = ring, N, root_q
        self._model = Model(N, root_q) if N else None
        self.value = cache(self._value)
        self.at_inverse_q = cache(lambda: Matrices(ring, N, root_q**-1))

    @property
    def model(self) -> Model:
        if self._model is None:
            raise Rejected("this operation needs a fixed N")
        return self._model

    def number(self, tree: Tree) -> Weight:
        value = self.value(tree)
        require(value.is_number(), "expected a number")
        return value.column(()).get((), self.ring.number(0))

    def words(self, sites: int) -> Iterator[Word]:
        if not sites:
            return iter([()])
        require(self.model.N**sites <= MAX_BASIS, f"a basis is over the limit of {MAX_BASIS:,}")
        return product(self.model.labels, repeat=sites)

    def entries(self, a: Matrix) -> list[Entry]:
        return [(row, word, x) for word in self.words(a.into) for row, x in a.column(word).items()]

    def automaton(self, name: str, parts: list[Tree]) -> tuple[Automaton, tuple[int, int], int]:
        """A chain's automaton, its legs (out, in) on a site, and the least number of its sites."""
        model, legs = self.model, (1, 1)
        ring = [(i, i) for i in model.labels]
        match name, *parts:
            case "T", K:  # (1.15)
                return model.coproduct(self.number(K), ring), legs, 1
            case "t", i, j, K:
                return model.coproduct(self.number(K), [(self._label(i), self._label(j))]), legs, 1
            case "Tcoefficient", n:
                return model.coproduct(model.one, ring, integer(n, self.N, 0, 10**6)), legs, 1
            case "repeat", site:
                a = self.value(site)
                require(max(a.out, a.into) == 1, "repeat takes one site")
                return model.sitewise(self.entries(a)), (a.out, a.into), 0
            case "bonds", local:
                a = self.value(local)
                require(a.out == a.into == 2, "bonds takes two sites")
                return model.bonds(self.entries(a)), legs, 2
        require(not parts, f"{name} has the wrong arguments")
        return model.chain(name), legs, int(name != "Id")

    def _value(self, tree: Tree) -> Matrix:
        if (meaning := definition(tree)) is not None:
            return self.value(meaning)
        N, one = self.N, self.ring.one
        match tree:
            case ("add", *terms) if terms:
                return self._sum([self.value(term) for term in terms])
            case ("mul", *factors) if factors:
                return reduce(Matrix.times, map(self.value, factors))
            case ("kron", *factors) if factors:
                return reduce(Matrix.kron, map(self.value, factors))
            case ("pow", base, exponent) if not self.value(base).is_number():
                return self._power(base, integer(exponent, N, -MAX_EXPONENT, MAX_EXPONENT))
            case ("inverted", inner):
                return self.at_inverse_q().value(inner)
            case ("transpose", inner):
                a = self.value(inner)
                return explicit(a.into, a.out, [(c, b, x) for b, c, x in self.entries(a)])
            case ("ket", *labels):
                return explicit(len(labels), 0, [(tuple(map(self._label, labels)), (), one)])
            case ("P",):
                return explicit(2, 2, self.model.P())
            case ("P0",):
                return explicit(2, 2, self.model.P0())
            case ("orbit", state, omega):  # (3.12)
                n = self.value(state).out
                shift = ("kron", omega, ("CP", n))
                return self.value(("add", *(("mul", ("pow", shift, j), state) for j in range(n))))
            case ("monodromy", K, sites):
                return self.value(self.by_blocks(K, sites))
            case ("sector", w, sites):  # (3.6)
                total, n = integer(w, N), integer(sites, N, 1, MAX_SITES)
                return Matrix(n, n, lambda word: {word: one} if sum(word) == total else {})
            case (name, *parts, sites) if name in CHAINS:
                automaton, legs, least = self.automaton(name, parts)
                return _on_sites(automaton, legs, integer(sites, N, least, MAX_SITES))
        return explicit(0, 0, [((), (), self._scalar(tree))])

    def by_blocks(self, K: Tree, sites: Tree) -> Tree:
        """The monodromy matrix Σ (ij) ⊗ t_ij, (1.12)."""
        units = {(i, j): ("mul", ("ket", i), ("transpose", ("ket", j))) for i, j in self.words(2)}
        return ("add", *(("kron", unit, ("t", *ij, K, sites)) for ij, unit in units.items()))

    def _scalar(self, tree: Tree) -> Weight:
        ring, N = self.ring, self.N
        match tree:
            case int():
                return ring.number(tree)
            case "q":
                return self.root_q**2
            case "delta" if N:
                return self.model.delta
            case str():
                return ring.symbol(tree)
            case ("root", n):
                return ring.root_of_unity(integer(n, N, 1, MAX_ORDER))
            case ("pow", base, exponent):
                twice = integer(("mul", 2, exponent), N, -2 * MAX_EXPONENT, 2 * MAX_EXPONENT)
                x = self.number(base)
                return ring.sqrt(x) ** twice if twice % 2 else x ** (twice // 2)
            case ("trace", inner):
                a = self.value(inner)
                require(a.out == a.into, "only an operator has a trace")
                diagonal = (a.column(word).get(word) for word in self.words(a.into))
                return reduce(add, filter(None, diagonal), ring.number(0))
            case ("rank", inner):
                a = self.value(inner)
                return ring.number(linear.rank(a.column(word) for word in self.words(a.into)))
            case ("det", *entries) if entries and isqrt(len(entries)) ** 2 == len(entries):
                return linear.determinant([self.number(entry) for entry in entries])
            case (name, *_) if name in INDEX_FUNCTIONS:
                return ring.number(rational(tree, N))
        raise Rejected(f"unknown operation {tree[0]!r}, or the wrong arguments for it")

    def _label(self, tree: Tree) -> int:
        return integer(tree, self.N, 1, self.model.N)

    def _sum(self, terms: list[Matrix]) -> Matrix:
        """The number 0 is also the zero of every other size."""
        terms = [a for a in terms if not a.is_number() or a.column(())] or terms
        require(len({(a.out, a.into) for a in terms}) == 1, "the sizes in a sum do not match")

        def column(word: Word) -> Column:
            return collect(entry for a in terms for entry in a.column(word).items())

        return Matrix(terms[0].out, terms[0].into, column)

    def _power(self, base: Tree, n: int) -> Matrix:
        a = self.value(base)
        require(a.out == a.into, "only an operator has powers")
        if n == -1:
            inverse = linear.inverse(
                {word: a.column(word) for word in self.words(a.into)}, self.ring
            )
            return Matrix(a.out, a.into, inverse.__getitem__)
        if n < 0:
            return self.value(("pow", ("pow", base, -1), -n))
        if n <= 1:
            return a if n else self.value(("Id", a.out))
        return self.value(("mul", ("pow", base, n // 2), ("pow", base, n - n // 2)))


def _on_sites(automaton: Automaton, legs: tuple[int, int], sites: int) -> Matrix:
    def column(word: Word) -> Column:
        paths = {((), state): x for state, x in automaton.start.items()}
        for label in word if legs[1] else (0,) * sites:
            spend(len(paths) * (sites // 8))
            paths = collect(
                (((*row, out) if out else row, target), x * weight)
                for (row, state), x in paths.items()
                for (out, into), target, weight in automaton.moves[state]
                if into == label
            )
        ends = automaton.end
        return collect((row, x * ends[state]) for (row, state), x in paths.items() if state in ends)

    return Matrix(legs[0] * sites, legs[1] * sites, column)
