"""Reading a certificate, and handing it to the rule that it names."""

from __future__ import annotations

import hashlib
import json
from pathlib import Path
from typing import Any

from .expansion import counterexample, expansion
from .intertwiners import intertwiners
from .limits import MAX_BYTES, Rejected, metered, require
from .scope import Scope
from .subspaces import subspaces
from .trees import equations, from_json, nodes, plainly_named, show

FORMAT = 1
PARTS = ("statement", "scope", "asserts", "witness")
RULES = {
    ("holds", "expansion"): expansion,
    ("holds", "subspaces"): subspaces,
    ("holds", "intertwiners"): intertwiners,
    ("fails", "counterexample"): counterexample,
}


def digest(certificate: dict[str, Any]) -> str:
    """Catches an edit that leaves the mathematics true. Soundness does not rest on it."""
    content = {key: value for key, value in certificate.items() if key != "digest"}
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


def verify(certificate: Any) -> str:
    """What the certificate establishes, in words. Raises `Rejected` if it does not."""
    require(isinstance(certificate, dict), "not a certificate: expected a JSON object")
    try:
        version = certificate.get("format")
        require(type(version) is int and version == FORMAT, f"unknown format {str(version)[:20]!a}")
        missing = ", ".join(part for part in PARTS if part not in certificate)
        require(not missing, f"not a certificate: it has no {missing}")
        with metered():
            established = _establish(certificate)
        require(certificate.get("digest") == digest(certificate), "changed since it was written")
    except (KeyError, IndexError, TypeError, ValueError, AttributeError, RecursionError) as error:
        raise Rejected(f"malformed: {type(error).__name__} {str(error)[:80]!a}") from None
    return established


def read(path: Path) -> Any:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
        require(len(data) <= MAX_BYTES, f"the file is over the limit of {MAX_BYTES:,} bytes")
        return json.loads(data, object_pairs_hook=_object)
    except OSError as error:
        raise Rejected(f"cannot be read: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise Rejected(f"not whole JSON: {str(error)[:80]}") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A reader of the file might take the first of two values, where Python takes the last."""
    require(len(dict(pairs)) == len(pairs), "a key occurs twice")
    return dict(pairs)


def _establish(certificate: dict[str, Any]) -> str:
    statement = plainly_named(from_json(certificate["statement"]))
    scope = Scope(certificate["scope"])
    require(scope.r or "r" not in nodes(statement), "the statement uses r, and the scope has none")
    asserts, witness = certificate["asserts"], certificate["witness"]
    require((asserts, witness["rule"]) in RULES, "unknown rule")
    method = RULES[asserts, witness["rule"]](statement, scope, witness)
    generic = any(equation[0] == "independent" for equation in equations(statement))
    caveat = "at generic values" if generic else "wherever both sides are defined"
    if asserts == "fails":
        return f"{show(statement)}\n  is false {method}\n  claimed for {scope}"
    return f"{show(statement)}\n  holds for {scope}, {caveat}\n  proved {method}"
