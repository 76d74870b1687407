"""Writing certificates in the checker's format."""

from __future__ import annotations

import json
from fractions import Fraction
from typing import Any

from onhat.checker import certificate
from onhat.checker.scope import Scope
from onhat.claims.describe import extent
from onhat.claims.expand import expand
from onhat.claims.proposition import Proposition
from onhat.claims.tree import Tree
from onhat.evidence import Certificate
from onhat.provers.exact import Refutation, as_trees
from onhat.provers.field import Exact, Field
from onhat.provers.readable import factored

Witness = dict[str, Any]


def field(order: int) -> Field:
    """The checker's constructions run on flint's numbers while a witness is being sought."""
    return Field(order, capacity=14)


def witness_tree(x: Exact) -> Tree:
    return expand(factored(x))


def checker_scope(proposition: Proposition) -> Scope:
    return Scope(_plain(_scope(proposition)))


def by_expansion(proposition: Proposition) -> Witness:
    """The point is for `independent`, and is unlikely to be a zero of anything."""
    names = enumerate(proposition.parameters)
    point = {name: Fraction(7 + 10 * n, 3) ** 2 for n, name in names}
    return {"rule": "expansion", "point": as_trees(point)}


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
    content: Certificate = _plain(
        {
            "format": certificate.FORMAT,
            "claim": name,
            "asserts": "fails" if witness["rule"] == "counterexample" else "holds",
            "statement": proposition.algebra,
            "scope": _scope(proposition),
            "witness": witness,
        }
    )
    return content | {"digest": certificate.digest(content)}


def _scope(proposition: Proposition) -> dict[str, Any]:
    where = {
        name: values if isinstance(values, str) else list(map(expand, values))
        for name, values in proposition.domain.where
    }
    return extent(proposition.domain) | {"where": where}


def _plain(data: Any) -> Any:
    """As it will be read back: tuples become lists."""
    return json.loads(json.dumps(data))
