"""Where an identity is worked out: one kind of number, and the states that the two sides act on."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import reduce
from random import Random
from typing import Any

from onhat.model.operator import Column, Number, Operator, Word, words
from onhat.rmatrix.formulas import Evaluator
from onhat.rmatrix.matrix import Arguments, RMatrix

Equation = tuple[Operator, Operator]
Identity = Callable[["Frame"], Iterable[Equation]]
"""Equations that must all hold. They are asked for one by one, until one fails."""


class Frame:
    """With `probe`, products act on one random state, which is enough to tell them apart."""

    def __init__(self, numbers: Any, N: int, *, probe: bool = False) -> None:
        self.numbers = numbers
        self.N = N
        self.probe = probe
        self.zero, self.one = numbers.number(Fraction(0)), numbers.number(Fraction(1))
        self._evaluators: dict[tuple[tuple[str, ...], Arguments], Evaluator] = {}

    def values(self, R: RMatrix, arguments: Arguments) -> list[Number]:
        """The entries of R(arguments), in the order of `R.entries`."""
        key = R.variables, arguments
        if key not in self._evaluators:
            bound = map(Evaluator(self.numbers), arguments)
            self._evaluators[key] = Evaluator(
                self.numbers, dict(zip(R.variables, bound, strict=True))
            )
        return [self._evaluators[key](entry) for entry in R.entries.values()]

    def matrix(self, R: RMatrix, arguments: Arguments) -> Operator:
        """R(arguments), up to a scalar factor, which no identity here depends on."""
        values = self.numbers.cleared(self.values(R, arguments))
        entries = ((*place, value) for place, value in zip(R.entries, values, strict=True))
        return Operator.of(self.N, (2, 2), entries)

    def identity(self, sites: int) -> Operator:
        return Operator(self.N, (sites, sites), lambda word: {word: self.one})

    def scalar(self, value: Number) -> Operator:
        return Operator.of(self.N, (0, 0), [((), (), value)])

    def product(self, *factors: Operator) -> Operator:
        """The product of operators on one chain, times the probe."""
        probe = [self._random_state(factors[-1].shape[1])] if self.probe else []
        return reduce(lambda result, factor: factor @ result, reversed([*factors, *probe]))

    def _random_state(self, sites: int) -> Operator:
        random = Random(sites)
        state = {word: self.one * random.getrandbits(60) for word in words(self.N, sites)}
        return Operator(self.N, (sites, 0), lambda _: state)

    def paired(
        self, left: Operator, right: Operator
    ) -> Iterator[tuple[Word, Word, Number, Number]]:
        """Row, column and the two values, wherever either side has an entry."""
        for word in words(self.N, left.shape[1]):
            ours, theirs = left.column(word), right.column(word)
            for row in ours | theirs:
                yield row, word, ours.get(row, self.zero), theirs.get(row, self.zero)


def on_sites(pair: Operator, first: int, second: int, *, of: int = 3) -> Operator:
    """A two-site operator, acting on two sites of a chain. Sites are counted from 1."""

    def column(word: Word) -> Column:
        images, labels = {}, list(word)
        for row, value in pair.column((word[first - 1], word[second - 1])).items():
            labels[first - 1], labels[second - 1] = row
            images[tuple(labels)] = value
        return images

    return Operator(pair.N, (of, of), column)
