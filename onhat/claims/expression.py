"""Python's operators on trees, so that a claim reads like the formula."""

from __future__ import annotations

import math
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import NoReturn

from onhat.claims.tree import Tree, arguments, number, operation
from onhat.errors import InputError

FLOAT_DIGITS = 12
"""A longer float is taken for a rounded quotient such as 1/3, and refused."""


class Statement:
    """What a claim asserts. `a & b` asserts both."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree

    def __and__(self, other: Statement) -> Statement:
        return Statement(("all", self.tree, other.tree))

    def __bool__(self) -> NoReturn:
        raise InputError(
            "a statement has no truth value in Python: pass it to claim(), "
            "and write equal(a, b, c) for a == b == c"
        )


class Expr:
    """A number, a state or an operator. `==` builds a `Statement` and compares nothing."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree

    def __repr__(self) -> str:
        from onhat.claims.text import text

        return text(self.tree)

    def __eq__(self, other: Term) -> Statement:  # type: ignore[override]
        if not isinstance(other, Expr | int | float | Rational):
            return NotImplemented
        return Statement(("eq", self.tree, tree_of(other)))

    def __hash__(self) -> int:
        return hash(self.tree)

    def __call__(self, argument: Term) -> Expr:
        """`K(theta - theta2)` is K at another angle, and `H(2)` or `Id(r + 1)` another length."""
        if self.tree == "K":
            return node("weight", argument)
        if operation(self.tree) in ("Id", "CP", "W", "H", "flip"):
            return node(operation(self.tree), argument)
        raise InputError(f"{self!r} is not a function: write * for a product")

    def __neg__(self) -> Expr:
        return Expr(("neg", self.tree))

    def __pos__(self) -> Expr:
        return self

    def __add__(self, other: Term) -> Expr:
        return _chain("add", self, other)

    def __radd__(self, other: Term) -> Expr:
        return _chain("add", other, self)

    def __sub__(self, other: Term) -> Expr:
        return _chain("add", self, node("neg", other))

    def __rsub__(self, other: Term) -> Expr:
        return _chain("add", other, -self)

    def __mul__(self, other: Term) -> Expr:
        return _chain("mul", self, other)

    def __rmul__(self, other: Term) -> Expr:
        return _chain("mul", other, self)

    def __matmul__(self, other: Term) -> Expr:
        return _chain("matmul", self, other)

    def __truediv__(self, other: Term) -> Expr:
        return _chain("div", self, other)

    def __rtruediv__(self, other: Term) -> Expr:
        return _chain("div", other, self)

    def __pow__(self, other: Term) -> Expr:
        return node("pow", self, other)

    def __xor__(self, other: Term) -> NoReturn:
        raise InputError("in a claim file a power is **, since Python gives ^ another precedence")

    def __rpow__(self, other: Term) -> Expr:
        return node("pow", other, self)


Term = Expr | int | float | Fraction


def node(name: object, *terms: Term) -> Expr:
    return Expr((name, *map(tree_of, terms)))


def tree_of(term: Term) -> Tree:
    if isinstance(term, Expr):
        return term.tree
    if isinstance(term, int | Rational) and not isinstance(term, bool):
        return number(Fraction(int(term.numerator), int(term.denominator)))
    if isinstance(term, float) and math.isfinite(term):
        decimal = Decimal(repr(float(term))).normalize()
        if len(decimal.as_tuple().digits) > FLOAT_DIGITS:
            raise InputError(f"the float {term} looks rounded: write it exactly, as Fraction(1, 3)")
        return number(Fraction(decimal))
    raise InputError(f"expected a number, a state or an operator, not {type(term).__name__}")


def _chain(name: str, left: Term, right: Term) -> Expr:
    """a + b + c is one node, so that a long sum is not a deep tree. −a·b is −(a·b)."""
    first = tree_of(left)
    if name != "add" and operation(first) == "neg":
        return -_chain(name, Expr(arguments(first)[0]), right)
    earlier = arguments(first) if operation(first) == name != "div" else (first,)
    return Expr((name, *earlier, tree_of(right)))
