"""A quick exact test of whether a column of a sum of products is zero.

The bra Σ x^n ⟨n|, with x a new symbol, packs a column into one polynomial, which is zero only if
the column is. Carried through a product from the left, it leaves the inner loops to flint.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, reduce
from itertools import count

from onhat.claims.tree import Tree, arguments, operation
from onhat.model.operator import Operator, Word
from onhat.provers.evaluate import Evaluator
from onhat.provers.field import Exact

Bra = Callable[[Word], Exact]
MARKER = "row marker"


def probe(values: Evaluator[Exact], tree: Tree) -> Bra:
    """The packed columns of an operator."""
    x, powers = values.arithmetic.symbol(MARKER), count()
    return _times(values, cache(lambda _: x ** next(powers)), tree)


def _times(values: Evaluator[Exact], bra: Bra, tree: Tree) -> Bra:
    value, zero = values.value(tree), values.arithmetic.number(0)
    if not isinstance(value, Operator):
        return cache(lambda word: bra(word) * value)
    if operation(tree) in ("add", "mul"):
        parts = {part: values.value(part) for part in arguments(tree)}
        shapes = {part.shape for part in parts.values() if isinstance(part, Operator)}
        if operation(tree) == "add":
            operators = (part for part in arguments(tree) if isinstance(parts[part], Operator))
            terms = [_times(values, bra, term) for term in operators]
            return cache(lambda word: _total([term(word) for term in terms], zero))
        if shapes == {value.shape} and len(set(value.shape)) == 1:
            return reduce(lambda left, factor: _times(values, left, factor), arguments(tree), bra)
    return cache(lambda word: _total([bra(row) * x for row, x in value.column(word).items()], zero))


def _total(terms: list[Exact], zero: Exact) -> Exact:
    """By halves, since the terms are long."""
    if len(terms) <= 1:
        return terms[0] if terms else zero
    return _total(terms[::2], zero) + _total(terms[1::2], zero)
