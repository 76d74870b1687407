"""Writing certificates in the checker's format."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable
from functools import partial
from typing import cast

from onhat.checker import certificate
from onhat.checker.diagrams import Tensor
from onhat.checker.labels import Labels
from onhat.checker.limits import Json
from onhat.checker.scope import Claim
from onhat.checker.vertex import PAPER
from onhat.claims.describe import extent
from onhat.claims.expand import expand
from onhat.claims.proposition import Proposition
from onhat.claims.tree import Tree, arguments, occurrences, symbols, uses
from onhat.claims.vertex import GivenModel
from onhat.evidence import Certificate
from onhat.provers.echelon import Vector, relations
from onhat.provers.exact import Refutation
from onhat.provers.field import Exact, Field
from onhat.provers.points import as_trees, generic_point
from onhat.provers.readable import factored

Witness = dict[str, Json]
_FACTORED: dict[object, Tree] = {}
MAX_FACTORED = 10_000


def field(order: int, capacity: int = 14) -> Field:
    """The checker's constructions run on flint's numbers while a witness is being sought."""
    return Field(order, capacity)


def fields_for(claim: Claim) -> Callable[[int], Field]:
    """With room for the symbols and roots, and little more: flint is quickest with up to eight."""
    tree = claim.statement
    powers = (arguments(node) for node in occurrences(tree, "pow"))
    has_roots = any(base != "q" and uses(exponent, "pow", "rho") for base, exponent in powers)
    is_simple = not (claim.model or has_roots or uses(tree, "sum", "conjugate", "pi", "factorial"))
    is_simple &= "q" not in claim.scope.where
    return partial(field, capacity=len(symbols(tree)) + (1 if is_simple else 14))


def relations_among(labels: Labels, tensors: Iterable[Tensor]) -> list[dict[int, Exact]]:
    """The combinations that are zero, of tensors that the checker has built on a `field`."""
    return relations(cast("Iterable[Vector]", tensors), cast(Exact, labels.ring.one))


def witness_tree(x: Exact) -> Tree:
    """The relations of one family have few different coefficients, and factoring is slow."""
    field = x.field
    if field.relations:
        return expand(factored(x))
    key = tuple(field.names.items()), str(x.top), x.shift, str(x.bottom)
    if key not in _FACTORED:
        if len(_FACTORED) >= MAX_FACTORED:
            _FACTORED.clear()
        _FACTORED[key] = expand(factored(x))
    return _FACTORED[key]


def checker_claim(proposition: Proposition) -> Claim:
    """The statement and its scope, as the checker will read them."""
    return certificate.read_claim(plain(_claim(proposition)))


def by_expansion(proposition: Proposition) -> Witness:
    """The point is for `independent`."""
    needs_point = uses(proposition.algebra, "independent")
    return {
        "rule": "expansion",
        "point": as_trees(generic_point(proposition)) if needs_point else {},
    }


def by_counterexample(refutation: Refutation) -> Witness:
    difference = refutation.difference
    return {
        "rule": "counterexample",
        "N": difference.case["N"],
        "r": difference.case.get("r"),
        "where": {name: x for name, x in difference.case.items() if name not in ("N", "r")},
        "point": as_trees(refutation.point),
        "equation": difference.equation,
        "by": "automaton" if refutation.by_automaton else "entry",
        "row": difference.row,
        "column": difference.column,
    }


def sealed(name: str, proposition: Proposition, witness: Witness) -> Certificate:
    asserts = "fails" if witness["rule"] == "counterexample" else "holds"
    head = {"format": certificate.FORMAT, "claim": name, "asserts": asserts}
    content: Certificate = plain(head | _claim(proposition) | {"witness": witness})
    return content | {"digest": certificate.digest(content)}


def _claim(proposition: Proposition) -> dict[str, Json]:
    where = {
        name: values if isinstance(values, str) else list(map(expand, values))
        for name, values in proposition.domain.where
    }
    scope = extent(proposition.domain) | {"where": where}
    model = proposition.algebraic.model
    given = _model(model) if model else PAPER
    return {"model": given, "statement": proposition.certified, "scope": scope}


def _model(model: GivenModel) -> dict[str, Json]:
    entries = [[x[:2], x[2:], entry] for x, entry in zip(model.places, model.entries, strict=True)]
    of_H = {"origin": model.origin, "direction": model.direction} if model.origin else {}
    return {"N": model.N, "variables": model.variables, "R": entries} | of_H


def plain(data: Json) -> Json:
    """As it will be read back: tuples become lists."""
    return json.loads(json.dumps(data))
