"""Sparse linear maps between chains, computed a column at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import product
from typing import TYPE_CHECKING, Any, Generic, Protocol, Self, TypeVar


class Number(Protocol):
    """What the model asks of its numbers. One is false when it is zero.

    The other operand is of the same kind, or a whole number.
    """

    def __add__(self, other: Any, /) -> Self: ...
    def __radd__(self, other: Any, /) -> Self: ...
    def __sub__(self, other: Any, /) -> Self: ...
    def __rsub__(self, other: Any, /) -> Self: ...
    def __mul__(self, other: Any, /) -> Self: ...
    def __rmul__(self, other: Any, /) -> Self: ...
    def __truediv__(self, other: Any, /) -> Self: ...
    def __rtruediv__(self, other: Any, /) -> Self: ...
    def __pow__(self, exponent: Any, /) -> Self: ...
    def __neg__(self) -> Self: ...


# X is the kind of number. A bare `Operator` leaves it open, by a default that mypy alone reads.
if TYPE_CHECKING:
    import typing_extensions

    X = typing_extensions.TypeVar("X", bound=Number, default=Any)
else:
    X = TypeVar("X", bound=Number)

Key = TypeVar("Key")

Word = tuple[int, ...]
"""A basis state: one label in 1..N for each site."""

Column = dict[Word, X]


def words(N: int, sites: int) -> Iterator[Word]:
    """The basis in lexicographic order, the first site most significant."""
    return product(range(1, N + 1), repeat=sites)


def collect(terms: Iterable[tuple[Key, X]]) -> dict[Key, X]:
    """Add up the terms that share a key, and drop the zeros."""
    total: dict[Key, X] = {}
    for key, value in terms:
        total[key] = total[key] + value if key in total else value
    return _without_zeros(total)


def _without_zeros(total: dict[Key, X]) -> dict[Key, X]:
    return total if all(total.values()) else {key: x for key, x in total.items() if x}


class _Columns(dict[Word, Column[X]]):
    """Each column is computed when it is first looked up."""

    def __init__(self, compute: Callable[[Word], Column[X]]) -> None:
        self.compute = compute

    def __missing__(self, word: Word) -> Column[X]:
        column = self[word] = self.compute(word)
        return column


class Operator(Generic[X]):
    """A map from `shape[1]` sites to `shape[0]` sites. A ket is a map from no sites.

    A column is computed when it is first asked for, so an operator acts on a state without
    being built.
    """

    def __init__(self, N: int, shape: tuple[int, int], column: Callable[[Word], Column[X]]) -> None:
        self.N = N
        self.shape = shape
        self.column: Callable[[Word], Column[X]] = _Columns(column).__getitem__

    @classmethod
    def of(
        cls, N: int, shape: tuple[int, int], entries: Iterable[tuple[Word, Word, X]]
    ) -> Operator[X]:
        """The operator with the given (row, column, value) entries."""
        columns: dict[Word, list[tuple[Word, X]]] = {}
        for row, word, value in entries:
            columns.setdefault(word, []).append((row, value))
        return cls(N, shape, lambda word: collect(columns.get(word, ())))

    @classmethod
    def total(cls, *terms: Operator[X]) -> Operator[X]:
        """The sum of operators of one shape."""

        def column(word: Word) -> Column[X]:
            return collect(entry for term in terms for entry in term.column(word).items())

        return cls(terms[0].N, terms[0].shape, column)

    def entries(self) -> Iterator[tuple[Word, Word, X]]:
        for word in words(self.N, self.shape[1]):
            for row, value in self.column(word).items():
                yield row, word, value

    def apply(self, state: Column[X]) -> Column[X]:
        total: Column[X] = {}
        for word, amplitude in state.items():
            for row, entry in self.column(word).items():
                term = entry * amplitude
                total[row] = total[row] + term if row in total else term
        return _without_zeros(total)

    def __add__(self, other: Operator[X]) -> Operator[X]:
        return Operator.total(self, other)

    def __sub__(self, other: Operator[X]) -> Operator[X]:
        return self + other.times(-1)

    def times(self, factor: X | int) -> Operator[X]:
        """The same as `*`, whose result mypy cannot type when the factor is one of flint's."""

        def column(word: Word) -> Column[X]:
            return _without_zeros({row: x * factor for row, x in self.column(word).items()})

        return Operator(self.N, self.shape, column)

    __mul__ = times

    def __matmul__(self, other: Operator[X]) -> Operator[X]:
        shape = self.shape[0], other.shape[1]
        return Operator(self.N, shape, lambda word: self.apply(other.column(word)))

    def kron(self, other: Operator[X]) -> Operator[X]:
        """The tensor product, with `self` on the first sites."""
        cut = self.shape[1]

        def column(word: Word) -> Column[X]:
            return {
                head + tail: left * right
                for head, left in self.column(word[:cut]).items()
                for tail, right in other.column(word[cut:]).items()
            }

        return Operator(self.N, (self.shape[0] + other.shape[0], cut + other.shape[1]), column)

    def transpose(self) -> Operator[X]:
        entries = ((word, row, value) for row, word, value in self.entries())
        return Operator.of(self.N, (self.shape[1], self.shape[0]), entries)

    def trace(self) -> X | int:
        return sum(self.column(word).get(word, 0) for word in words(self.N, self.shape[1]))
