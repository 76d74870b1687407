"""A statement and its model together, in the symbols that exact numbers have."""

from __future__ import annotations

from collections.abc import Set
from dataclasses import dataclass, replace
from functools import cached_property

from onhat.claims.algebra import Rewriter
from onhat.claims.angles import ANGLES, without_weights
from onhat.claims.conjugation import pushed_down
from onhat.claims.domain import Domain
from onhat.claims.expand import expand
from onhat.claims.exponents import rational
from onhat.claims.tree import (
    Tree,
    arguments,
    mapped,
    occurrences,
    operation,
    substitute,
    symbols,
    uses,
)
from onhat.claims.vertex import GivenModel, derivative
from onhat.errors import OutOfReach


@dataclass(frozen=True)
class Algebraic:
    """`model` has a variable for each of its `coordinates`, such as u and e^u, of which R is a
    rational function. `trees` give it a point, and do not yet have it put in."""

    trees: tuple[Tree, ...]
    rewriter: Rewriter
    meanings: dict[str, Tree]
    positive: frozenset[str] = frozenset()
    """The symbols that had to be taken as positive."""
    model: GivenModel | None = None
    coordinates: tuple[Tree, ...] = ()

    @cached_property
    def whole(self) -> tuple[Tree, ...]:
        return tuple(map(self.model.put_into, self.trees)) if self.model else self.trees

    def is_free(self, domain: Domain) -> bool:
        """Whether its symbols are surely independent, given the values that the domain fixes."""
        together = ("all", *self.whole)
        if not self.rewriter.is_free or uses(together, "radical"):
            return False
        if symbols(("all", *self.meanings.values())) & dict(domain.where).keys():
            return False
        # A function of a real symbol is tied to its conjugate.
        conjugated = (arguments(node)[0] for node in occurrences(together, "conjugate"))
        meant = ("all", *(substitute(name, self.meanings) for name in conjugated))
        return not symbols(meant) & {"q", *self.positive}


def algebraic(tree: Tree, domain: Domain, model: GivenModel | None) -> Algebraic:
    """Of each part of a conjunction. Raises `OutOfReach` if exact numbers cannot hold it."""
    fixed = {name for name, values in domain.where if name != "q" and values != "roots"}
    whole = {
        name
        for name, values in domain.where
        if name in fixed and all(isinstance(expand(x), int) for x in values if values != "labels")
    }
    rewriter = Rewriter(
        indices={"N", "r", *fixed},
        whole={"N", "r", *whole},
        kept={"q", "delta", "eta", "omega"},
        positive=may_be_positive(tree, domain, model) if model else {"q"},
        of_the_paper=model is None,
    )
    if model:
        return _with_a_model(tree, model, rewriter)
    result = _rewritten(without_weights(tree), rewriter)
    if uses(tree, "inverted") and "q" in symbols(("all", *rewriter.meanings.values())):
        raise OutOfReach("q stands in an exponential or a logarithm, and is inverted")
    return Algebraic(arguments(result), rewriter, rewriter.meanings)


def without_angles(tree: Tree) -> Tree:
    """A part of a statement in the paper's model, where any symbol but an angle may be an index."""
    rewriter = Rewriter(indices=symbols(tree) - set(ANGLES), of_the_paper=True)
    return _rewritten(without_weights(tree), rewriter)


def may_be_positive(tree: Tree, domain: Domain, model: GivenModel) -> frozenset[str]:
    """A multiplicative parameter is e^u: its roots multiply as those of positive numbers do."""
    if model.spectral != "multiplicative":
        return frozenset()
    others = {"N", "r", "omega", *model.parameters, *dict(domain.where)}
    indices = {arguments(node)[1] for node in occurrences(tree, "sum")}
    return symbols(("all", *_points(tree))) - others - indices


def _points(tree: Tree) -> list[Tree]:
    return [x for node in occurrences(tree, "point") for x in arguments(node)]


def _rewritten(tree: Tree, rewriter: Rewriter) -> Tree:
    result = rewriter(tree)
    return pushed_down(result) if uses(result, "conjugate") else result


def _with_a_model(tree: Tree, model: GivenModel, rewriter: Rewriter) -> Algebraic:
    if not uses(tree, "point", "H"):
        model = replace(model, places=(), entries=())
    points, positive = _points(tree), rewriter.exponents.positive
    is_positive = all(_is_positive(x, positive) for x in points)
    assume = is_positive and model.spectral == "multiplicative"
    entries, coordinates, assumed = _coordinates(model, {*model.variables} if assume else set())
    rewriter.kept |= set(coordinates)

    def at(meanings: list[Tree], point: tuple[Tree, ...]) -> Tree:
        values = dict(zip(model.variables, point, strict=True))
        return ("point", *(substitute(meaning, values) for meaning in meanings))

    def in_coordinates(node: Tree) -> Tree:
        node = mapped(in_coordinates, node)
        return at(meanings, arguments(node)) if operation(node) == "point" else node

    meanings = list(map(expand, coordinates.values()))
    origin: Tree = ("point",)
    direction: Tree = ("point",)
    if uses(tree, "H"):
        rates = dict(zip(model.variables, model.direction, strict=True))
        origin = at(meanings, model.origin)
        direction = at([derivative(meaning, rates) for meaning in meanings], model.origin)
    together = _rewritten(("all", in_coordinates(tree), entries, origin, direction), rewriter)
    trees, listed, start, slope = map(arguments, arguments(together))
    model = replace(
        model, entries=listed, variables=tuple(coordinates), origin=start, direction=slope
    )
    used = rewriter.exponents.used | (symbols(("all", *points)) if assumed else set())
    return Algebraic(
        trees, rewriter, rewriter.meanings, frozenset(used), model, tuple(coordinates.values())
    )


def _coordinates(model: GivenModel, positive: Set[str]) -> tuple[Tree, dict[str, Tree], bool]:
    """The entries in new variables, what those stand for, and whether a sign has mattered.

    What depends on the parameters alone is put back, to be rewritten with the statement.
    """
    rewriter = Rewriter(positive=positive)
    entries = rewriter(("all", *model.entries))
    meanings = {name: name for name in model.variables if name in symbols(entries)}
    coordinates: dict[str, Tree] = {}
    values: dict[str, Tree] = {}
    for name, meaning in {**meanings, **rewriter.meanings}.items():
        values[name] = expand(meaning)
        if symbols(meaning) & set(model.variables):
            coordinates[f"arg_{name}"], values[name] = meaning, f"arg_{name}"
    return substitute(entries, values), coordinates, bool(rewriter.exponents.used)


def _is_positive(tree: Tree, positive: Set[str]) -> bool:
    match tree:
        case ("mul", *factors):
            return all(_is_positive(factor, positive) for factor in factors)
        case ("pow", base, exponent) if rational(exponent) is not None:
            return _is_positive(base, positive)
    return tree in positive or (rational(tree) or 0) > 0
