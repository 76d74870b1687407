"""A vertex model that a user gives, and how it is put into a statement.

As in the checker, the argument of R, T and their like is a `point`, and putting the model in turns
each point into a `vertex`, the entries of R there. From then on the tree stands by itself.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from onhat.checker.vertex import ONLY_IN_THE_PAPER, WEIGHT_AT
from onhat.claims.expand import expand, quotient
from onhat.claims.names import OF_THE_PAPER, in_a_model, outer
from onhat.claims.tree import (
    ANALYTIC,
    Tree,
    arguments,
    mapped,
    occurrences,
    operation,
    substitute,
    symbols,
    uses,
    walk,
)
from onhat.errors import InputError

Place = tuple[int, int, int, int]
"""(a, b, c, d) for the entry ⟨ab|R|cd⟩."""
WORDS_OF_THE_PAPER = {*ONLY_IN_THE_PAPER, "weight"}
NOT_ANALYTIC = "H needs a derivative, which the modulus or the conjugate of a variable lacks"


@dataclass(frozen=True)
class GivenModel:
    """R in the form 12·13·23, with entries that are expanded trees.

    H differentiates along `direction` at `origin`. With two variables, `site` is the symbol for
    the second one wherever a statement gives the first alone.
    """

    N: int
    places: tuple[Place, ...]
    entries: tuple[Tree, ...]
    spectral: str
    variables: tuple[str, ...]
    origin: tuple[Tree, ...] = ()
    direction: tuple[Tree, ...] = ()
    site: str = ""
    written: tuple[Tree, ...] = field(default=(), compare=False, repr=False)
    """The entries as they were typed, for the report."""

    @cached_property
    def parameters(self) -> frozenset[str]:
        return symbols(("all", *self.entries)) - set(self.variables)

    @cached_property
    def names(self) -> dict[str, str]:
        """Its symbols, by the names that the user knows."""
        return {outer(name): name for name in (*self.parameters, *self.variables)}

    def adopted(self, written: Tree) -> Tree:
        """A statement about this model, in which the paper's symbols are free like any other."""
        for node in walk(written):
            if operation(node) in WORDS_OF_THE_PAPER:
                word = "K(·)" if operation(node) == "weight" else operation(node)
                raise InputError(f"only the paper's model has {word}")
            if operation(node) in ("bra", "det_on") and uses(_conjugated(node), "H", *WEIGHT_AT):
                raise InputError("a bra cannot conjugate your model: use transpose")
            if operation(node) == "sum" and arguments(node)[1] in self.parameters:
                raise InputError(f"{arguments(node)[1]} is a parameter, and so no index of a sum")
            if operation(node) in ANALYTIC and arguments(node)[1] == "r" and "r" in self.names:
                raise InputError("r is both the length of the chain and a symbol of the model")
        clashes = "omega" in self.names
        phases = (arguments(x)[1] for x in occurrences(written, "orbit"))
        if clashes and "omega" in phases:
            raise InputError("omega is both the phase of an orbit and a symbol of the model")
        # The variable of a limit is renamed too, so that the model's entries move with it.
        own = (*OF_THE_PAPER, *["omega"] * clashes)
        return _renamed(written, {name: in_a_model(name) for name in own})

    def for_statement(self, written: Tree) -> GivenModel:
        """With one variable, unless the statement gives two somewhere."""
        if uses(written, "H") and not self.variables:
            raise InputError("a constant matrix has no Hamiltonian H")
        if not self.variables and (ignored := symbols(_points(written)) & self.parameters):
            raise InputError(
                f"the matrix is read as constant, so R and T would ignore {outer(min(ignored))}: "
                "declare its spectral variable (--variable and --spectral), or write R(0)"
            )
        if uses(written, "point") and len(self.variables) != 2:
            raise InputError("R takes two arguments only if the matrix has two spectral variables")
        if len(self.variables) < 2 or uses(written, "point"):
            return self
        first, second = self.variables
        entries = tuple(substitute(entry, {second: self.site}) for entry in self.entries)
        return replace(
            self, entries=entries, variables=(first,), origin=(self.site,), direction=(1,)
        )

    def with_points(self, tree: Tree) -> Tree:
        tree = mapped(self.with_points, tree)
        if not (place := WEIGHT_AT.get(operation(tree))):
            return tree
        parts = list(arguments(tree))
        if operation(parts[place - 1]) != "point":
            parts[place - 1] = ("point", *(parts[place - 1], self.site)[: len(self.variables)])
        return (operation(tree), *parts)

    def put_into(self, tree: Tree) -> Tree:
        match tree:
            case ("point", *values):
                return self._vertex(self.entries, list(map(self.put_into, values)))
            case ("H", sites):
                rates = dict(zip(self.variables, self.direction, strict=True))
                slopes = [derivative(entry, rates) for entry in self.entries]
                both = (self._vertex(entries, self.origin) for entries in (self.entries, slopes))
                return ("hamiltonian", *both, sites)
        return mapped(self.put_into, tree)

    def _vertex(self, entries: Sequence[Tree], point: Sequence[Tree]) -> Tree:
        values = dict(zip(self.variables, point, strict=True))
        pairs = zip(self.places, entries, strict=True)
        listed = [x for place, entry in pairs for x in (*place, substitute(entry, values))]
        # 0 · value keeps a value that R does not use within sight of the side conditions.
        return ("vertex", *listed, 1, 1, 1, 1, ("mul", 0, *point))


def _renamed(tree: Tree, names: dict[str, str]) -> Tree:
    """The index of a sum keeps its name, and so stays apart from the model's symbols."""
    match tree:
        case str():
            return names.get(tree, tree)
        case ("sum", body, index, *ends):
            others = {old: new for old, new in names.items() if old != index}
            return ("sum", _renamed(body, others), index, *(_renamed(x, names) for x in ends))
    return mapped(lambda part: _renamed(part, names), tree)


def _points(tree: Tree) -> Tree:
    """The arguments of R, T and their like."""
    taking = (node for node in walk(tree) if operation(node) in WEIGHT_AT)
    return ("all", *(arguments(node)[WEIGHT_AT[operation(node)] - 1] for node in taking))


def _conjugated(node: Tree) -> Tree:
    return ("all", *arguments(node)[operation(node) == "det_on" :])


def derivative(tree: Tree, rates: Mapping[str, Tree]) -> Tree:
    """The rate of change of a formula, given that of each variable."""
    if isinstance(tree, str) or symbols(tree).isdisjoint(rates):
        return rates.get(tree, 0) if isinstance(tree, str) else 0
    changes = enumerate(derivative(part, rates) for part in arguments(tree))
    return ("add", 0, *(("mul", _partial(tree, k), x) for k, x in changes if x != 0))


def _partial(tree: Tree, k: int) -> Tree:
    """The derivative of a node by its k-th argument."""
    match tree:
        case ("add", *_):
            return 1
        case ("mul", *factors):
            return ("mul", 1, *factors[:k], *factors[k + 1 :])
        case ("pow", base, exponent):
            lowered = ("mul", exponent, ("pow", base, ("add", exponent, -1)))
            return ("mul", tree, ("log", base)) if k else lowered
        case ("radical", base, n):
            return quotient(tree, ("mul", n, base))
        case ("exp", _):
            return tree
        case ("sinh", u):
            return expand(("cosh", u))
        case ("log", w):
            return quotient(1, w)
        case ("Abs" | "Conjugate", _):
            raise InputError(NOT_ANALYTIC)
    return ("slope", tree, k)
