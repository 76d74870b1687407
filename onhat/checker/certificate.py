"""Reading a certificate, and handing it to the rule that it names. docs/core.md has the format."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from . import conditions
from .expansion import counterexample, expansion
from .intertwiners import intertwiners
from .lemmas import with_lemma
from .limits import MAX_BYTES, Json, Rejected, TooLarge, keys, metered, require
from .scope import Claim, Scope
from .subspaces import subspaces
from .trees import NAME, Tree, equations, free_symbols, from_json, nodes, operations, show
from .types import Types
from .vertex import PAPER, VertexModel
from .windows import windows
from .yang_baxter import rtt, yang_baxter

FORMAT = 2
PARTS = "statement scope asserts witness"
GENERAL_RULES: dict[str, Callable[[Claim, Json], str]] = {
    "subspaces": subspaces,
    "intertwiners": intertwiners,
    "windows": windows,
    "yang_baxter": yang_baxter,
    "rtt": rtt,
}
MADE_BY_THE_CHECKER = {"vertex", "hamiltonian"}
MALFORMED = LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError
"""How Python stops at JSON that has the wrong shape."""


def digest(certificate: dict[str, Json]) -> str:
    """Catches an edit that leaves the mathematics true. Soundness does not rest on it."""
    content = {key: value for key, value in certificate.items() if key != "digest"}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def verify(certificate: Json) -> str:
    """What the certificate establishes, in words. Raises `Rejected` if it does not."""
    require(isinstance(certificate, dict), "not a certificate: expected a JSON object")
    try:
        version = certificate.get("format")
        known = type(version) is int and 1 <= version <= FORMAT
        require(known, f"unknown format {str(version)[:20]!a}")
        parts = PARTS if version == 1 else f"{PARTS} model"
        keys(certificate, "it", parts, optional="format claim digest")
        require(isinstance(certificate.get("claim", ""), str), "the name of the claim must be text")
        with metered():
            established = _establish(certificate)
        require(certificate.get("digest") == digest(certificate), "changed since it was written")
    except MALFORMED as error:
        raise Rejected(f"malformed: {type(error).__name__} {str(error)[:80]!a}") from None
    return established


def read(path: Path) -> Json:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
        if len(data) > MAX_BYTES:
            raise TooLarge(f"the file is over the limit of {MAX_BYTES:,} bytes")
        return json.loads(data, object_pairs_hook=_object)
    except OSError as error:
        raise Rejected(f"cannot be read: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise Rejected(f"not whole JSON: {str(error)[:80]}") from None


def _object(pairs: list[tuple[str, Json]]) -> dict[str, Json]:
    """A reader of the file might take the first of two values, where Python takes the last."""
    require(len(dict(pairs)) == len(pairs), "a key occurs twice")
    return dict(pairs)


def read_claim(certificate: Json) -> Claim:
    """The typed statement of a certificate, with the model put in, on its scope."""
    given = certificate.get("model", PAPER)
    model = None if given == PAPER else VertexModel(given)
    scope = Scope.read(certificate["scope"], model.N if model else None)
    statement = from_json(certificate["statement"])
    require(scope.r or "r" not in nodes(statement), "the statement uses r, and the scope has none")
    checked = _in_the_model(certificate["statement"], model)
    if scope.r and not scope.r.endless:
        for r in scope.r.listed:
            Types(r).check(statement)
    else:
        Types().check(statement)
    loose = ", ".join(sorted(free_symbols(checked, in_indices=True) - scope.indices))
    require(not loose, f"{loose[:60]} cannot stand in an exponent, a label or a size")
    return Claim(checked, scope, model)


def _in_the_model(data: Json, model: VertexModel | None) -> Tree:
    tree = from_json(data)
    names = operations(tree)
    require(all(map(NAME.fullmatch, names)), "the name of a symbol or an operation is malformed")
    forbidden = MADE_BY_THE_CHECKER if model else MADE_BY_THE_CHECKER | {"point"}
    foreign = names & forbidden
    require(not foreign, f"a statement in this model cannot hold {', '.join(sorted(foreign))}")
    return model.put_into(tree) if model else tree


def _establish(certificate: Json) -> str:
    claim, witness = read_claim(certificate), certificate["witness"]
    statement = from_json(certificate["statement"])
    is_known = certificate["format"] > 1 or not _has_generic_rank(claim)
    require(is_known, "in format 1, a rank needs every symbol fixed")
    model = f"\n  {claim.model}" if claim.model else "\n  in the o_N model of the paper"
    if certificate["asserts"] == "fails":
        require(witness["rule"] == "counterexample", "unknown rule")
        where = counterexample(claim, witness)
        return f"{show(statement)}\n  is false {where}\n  claimed for {claim.scope}{model}"
    require(certificate["asserts"] == "holds", "unknown rule")
    method = _prove(claim, witness)
    is_generic = "independent" in operations(statement) or _has_generic_rank(claim)
    caveat = "at generic values" if is_generic else "wherever both sides are defined"
    return f"{show(statement)}\n  holds for {claim.scope}, {caveat}\n  proved {method}{model}"


def _has_generic_rank(claim: Claim) -> bool:
    """A rank jumps at special values, so where a symbol is free it is the generic one."""
    statement, scope = claim.statement, claim.scope
    if "rank" not in operations(statement):
        return False
    names = free_symbols(statement)
    if scope.has_q:  # The model holds it, even where the statement does not name it.
        names.add("q")
    return not names <= {"N", "r", "delta", *scope.where}


def _prove(claim: Claim, witness: Json) -> str:
    """How the claim was proved, in words. Each rule raises `Rejected` unless it has proved it."""
    rule = witness["rule"]
    if rule == "expansion":
        return expansion(claim, witness)
    if rule == "cases":
        keys(witness, "the witness", "rule size at below above")
        below, above = claim.scope.split(witness["size"], witness["at"])
        first = _prove(replace(claim, scope=below), witness["below"])
        second = _prove(replace(claim, scope=above), witness["above"])
        return f"{second}, and for {witness['size']} < {witness['at']} {first}"
    require(rule in GENERAL_RULES, "unknown rule")
    own = {key: value for key, value in witness.items() if key not in ("states", "lemmas")}
    claim = as_equations(claim, witness)
    method = GENERAL_RULES[rule](claim, own)
    conditions.require_defined(claim.statement, claim.scope)
    return method


def as_equations(claim: Claim, witness: Json) -> Claim:
    """Equations that imply the claim, for a rule that proves nothing else."""
    parts: list[Tree] = [part for part in equations(claim.statement) if part[0] != "nonzero"]
    states = [part[1] for part in equations(claim.statement) if part[0] == "nonzero"]
    evidence = witness.get("states", [])
    expected = 0 if claim.scope.is_finite else len(states)
    require(len(evidence) == expected, "the evidence for a state is missing or extra")
    if claim.scope.is_finite:
        for state in states:
            conditions.nonzero_in_each_case(state, claim.scope)
    else:
        for state, given in zip(states, evidence, strict=True):
            parts += conditions.nonzero_if(state, claim.scope, given)
    claim = replace(claim, statement=("all", *parts))
    for old, new in witness.get("lemmas", []):
        claim = with_lemma(claim, _in_the_model(old, claim.model), _in_the_model(new, claim.model))
    return claim
