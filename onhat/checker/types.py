"""The type of a tree: how many sites go out of it, and how many come in.

A number has none either way, a state has none in, and a covector none out. Every tree is typed
before any rule reads it, so the evaluators take sizes on trust. docs/core.md has the same table.
"""

from __future__ import annotations

from functools import cache, reduce
from math import isqrt
from typing import NamedTuple

from .indices import linear
from .limits import Rejected, require
from .trees import NAME, RESERVED, Node, Tree, equations, show, symbols


class Size(NamedTuple):
    """slope · r + offset sites."""

    slope: int
    offset: int

    def plus(self, other: Size) -> Size:
        return Size(self.slope + other.slope, self.offset + other.offset)


class Type(NamedTuple):
    out: Size
    into: Size


NONE, ONE, TWO = Size(0, 0), Size(0, 1), Size(0, 2)
NUMBER, PAIR = Type(NONE, NONE), Type(TWO, TWO)

NUMBERS_TAKEN = {"root": 1, "pi": 0, "rho": 1, "factorial": 1, "gcd": 2, "kronecker": 2}
"""Operations that give a number, with how many numbers each takes."""
PAIRS = {"P": 0, "P0": 0, "R": 1, "Rhat": 1}
"""Operators on two sites, likewise."""
CHAINS = {"Id": 0, "CP": 0, "flip": 0, "W": 0, "H": 0, "T": 1, "t": 3}
CHAINS |= {"Tcoefficient": 1, "sector": 1, "twist": 1, "hamiltonian": 2}
"""Operators whose last argument is their number of sites, with how many numbers come before."""
OTHERS = "add mul kron pow sum inverted conjugate transpose trace rank det det_of ket orbit"
OTHERS += " repeat at bonds monodromy point vertex eq all independent nonzero"
OPERATIONS = {*NUMBERS_TAKEN, *PAIRS, *CHAINS, *OTHERS.split()}


def require_symbol(name: object, what: str = "a symbol or an operation") -> None:
    """No symbol may pass for an operation, for a part of a formula, or for one of the checker's."""
    require(isinstance(name, str) and NAME.fullmatch(name), f"the name of {what} is malformed")
    # Physicists need a symbol t, and the block t is never shown without its four arguments.
    require(name == "t" or name not in OPERATIONS, f"{name} is an operation, and no symbol")


class Types:
    """The types at one r, or with r = None those that hold for every r."""

    def __init__(self, r: int | None = None) -> None:
        self.r = r
        self.of = cache(self._of)

    def check(self, statement: Tree) -> None:
        for name, *parts in equations(statement):
            if name == "eq":
                self._alike(parts)
            elif name == "nonzero":
                self.of(parts[0])
            else:
                out, into = self._alike(parts)
                is_state = out != NONE or self.r is not None  # r − 1 sites may be none.
                require(is_state and into == NONE, f"{name} takes states")

    def numbers(self, *trees: Tree) -> Type:
        for tree in trees:
            require(self.of(tree) == NUMBER, f"expected a number, not {show(tree)[:60]}")
        return NUMBER

    def _of(self, tree: Tree) -> Type:
        if isinstance(tree, str):
            require_symbol(tree)
        if not isinstance(tree, tuple):
            return NUMBER
        name, parts = str(tree[0]), tree[1:]
        if NUMBERS_TAKEN.get(name) == len(parts) or name in ("point", "vertex"):
            return self.numbers(*parts)
        if PAIRS.get(name) == len(parts):
            self.numbers(*parts)
            return PAIR
        if CHAINS.get(name) == len(parts) - 1:
            self.numbers(*parts)
            return self._operator_on(parts[-1])
        return self._composed(tree)

    def _composed(self, tree: Node) -> Type:
        match tree:
            case ("add", _, *_):
                return self._alike(list(tree[1:]))
            case ("mul", _, *_):
                return reduce(_product, map(self.of, tree[1:]))
            case ("kron", _, *_):
                return reduce(_tensor_product, map(self.of, tree[1:]))
            case ("pow", base, exponent):
                self.numbers(exponent)
                return self._square(base, "only a number or an operator has powers")
            case ("sum", body, str() as index, first, last):
                require(index not in (*RESERVED, "omega"), "a sum needs its own index")
                self.numbers(index, first, last)
                return self.of(body)
            case ("inverted", inner):
                return self.of(inner)
            case ("conjugate", str() as symbol) if symbol not in RESERVED:
                return self.of(symbol)
            case ("transpose", inner):
                return Type(self.of(inner).into, self.of(inner).out)
            case ("trace" | "det_of" as name, inner):
                self._square(inner, f"only an operator has a {name.removesuffix('_of')}")
                return NUMBER
            case ("rank", inner):
                self.of(inner)
                return NUMBER
            case ("det", _, *more) if isqrt(len(more) + 1) ** 2 == len(more) + 1:
                return self.numbers(*tree[1:])
        return self._on_sites(tree)

    def _on_sites(self, tree: Node) -> Type:
        name = tree[0]
        match tree:
            case ("ket", _, *more):
                self.numbers(*tree[1:])
                return Type(Size(0, len(more) + 1), NONE)
            case ("orbit", state, phase):
                self.numbers(phase)
                require(self.of(state).out != NONE, "orbit takes a state")
                return self.of(state)
            case ("repeat", site, sites):
                out, into = self.of(site)
                require({out, into} - {NONE} == {ONE}, "repeat takes one site")
                size = self._size(sites)
                return Type(size if out == ONE else NONE, size if into == ONE else NONE)
            case ("bonds", local, sites) | ("at", local, _, sites):
                require(self.of(local) == PAIR, f"{name} takes two sites")
                self.numbers(*tree[2:])
                return self._operator_on(sites)
            case ("monodromy", weight, sites):
                self.numbers(weight)
                return self._operator_on(("add", sites, 1))
        raise Rejected(f"unknown operation {name!r}, or the wrong arguments for it")

    def _alike(self, terms: list[Tree]) -> Type:
        """The literal 0 is the zero of every type, and no other number is."""
        found = {self.of(term) for term in terms if term != 0} or {NUMBER}
        require(len(found) == 1, "the sizes in a sum or an equation do not match")
        return found.pop()

    def _square(self, tree: Tree, reason: str) -> Type:
        require(self.of(tree).out == self.of(tree).into, reason)
        return self.of(tree)

    def _operator_on(self, sites: Tree) -> Type:
        return Type(self._size(sites), self._size(sites))

    def _size(self, tree: Tree) -> Size:
        self.numbers(tree)
        slope, offset = linear(tree, None)
        require(symbols(tree) <= {"r"}, "a number of sites may have no symbol but r")
        require(slope.denominator == offset.denominator == 1, "a number of sites must be whole")
        if self.r is None:
            return Size(int(slope), int(offset))
        return Size(0, int(slope * self.r + offset))


def _product(left: Type, right: Type) -> Type:
    if NUMBER in (left, right):
        return _tensor_product(left, right)
    require(left.into == right.out, "the sizes in a product do not match")
    return Type(left.out, right.into)


def _tensor_product(left: Type, right: Type) -> Type:
    return Type(left.out.plus(right.out), left.into.plus(right.into))
