"""What changed between two audits, and which changes are for the worse."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from onhat.evidence import FAILING, Audit, Record, Scope, Verdict

SETTLED: tuple[Verdict, ...] = "proved", "erratum"


class Change(NamedTuple):
    name: str
    old: str
    new: str
    regression: bool


def changes(old: Audit, new: Audit) -> Iterator[Change]:
    """A regression is a worse verdict, a check that is gone, or a scope that lost any case."""
    before, after = ({record["id"]: record for record in audit["claims"]} for audit in (old, new))
    for name in before | after:
        a, b = before.get(name), after.get(name)
        if a is None or b is None:
            worse = b is None or b["verdict"] in FAILING
            yield Change(
                name, a["verdict"] if a else "absent", b["verdict"] if b else "absent", worse
            )
            continue
        if a["verdict"] != b["verdict"]:
            yield Change(name, a["verdict"], b["verdict"], _is_worse(a["verdict"], b["verdict"]))
        if _cases(a["scope"]) != _cases(b["scope"]):
            yield Change(name, _words(a), _words(b), not _covers(b["scope"], a["scope"]))
    for label in old["equations"] | new["equations"]:
        x, y = (audit["equations"].get(label) for audit in (old, new))
        if x and y and x["verdict"] != y["verdict"]:
            worse = _is_worse(x["verdict"], y["verdict"])
            yield Change(f"equation {label}", x["verdict"], y["verdict"], worse)


def _is_worse(old: Verdict, new: Verdict) -> bool:
    if old in SETTLED:
        return new != "proved"
    if new in SETTLED:
        return False
    return old == "tested" or new in FAILING


def _cases(scope: Scope | None) -> dict[str, Any]:
    return {key: value for key, value in (scope or {}).items() if key != "words"}


def _words(record: Record) -> str:
    scope = record["scope"]
    if not scope:
        return "no scope"
    return f"N = {scope['N']}, r = {scope['r']}" + (
        f" ({scope['words']})" if "words" in scope else ""
    )


def _covers(new: Scope | None, old: Scope | None) -> bool:
    a, b = _cases(new), _cases(old)
    if not a or not b:
        return not b
    for name, least in ("N", 3), ("r", 1):
        smallest = b.get(f"{name}_from", least) if b[name] == "all" else min(b[name] or [least])
        if a[name] == "all":
            covered = a.get(f"{name}_from", least) <= smallest
        else:
            covered = b[name] != "all" and set(b[name] or ()) <= set(a[name] or ())
        if not covered:
            return False
    # An index that is not listed is free, and "labels" or "roots" is all that it can be.
    earlier = b.get("where", {})
    return all(
        name in earlier and (isinstance(values, str) or set(earlier[name]) <= set(values))
        for name, values in a.get("where", {}).items()
    )
