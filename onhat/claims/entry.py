"""The entries of a ledger: claims, definitions, and what is left unchecked."""

from __future__ import annotations

import inspect
import re
from collections.abc import Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from onhat.claims.domain import SizesLike
from onhat.claims.expression import Statement
from onhat.claims.proposition import Proposition, Where, proposition
from onhat.errors import InputError

ID = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,79}")
LABEL = re.compile(r"(?:[0-9]+|[A-Z])\.[0-9]+")
DEFAULT_STATES = 64

COLLECTED: ContextVar[list[Entry] | None] = ContextVar("collected", default=None)
"""Where entries go while the loader runs a claim file."""


@dataclass(frozen=True)
class Entry:
    id: str
    title: str
    kind: Literal["claim", "definition", "unchecked"]
    equations: tuple[str, ...]
    printed: Proposition | None = None
    corrected: Proposition | None = None
    latex: str = ""
    code: str = ""
    why: str = ""
    follows: tuple[str, ...] = ()
    misprint: str = ""
    condition: str = ""
    section: str = ""
    states: int = DEFAULT_STATES
    must_prove: bool = True
    certify: bool = True
    line: int = field(default=0, repr=False)


def claim(
    id: str,
    title: str,
    printed: Statement,
    *,
    N: SizesLike = 3,
    r: SizesLike | None = None,
    where: Where | None = None,
    corrected: Statement | None = None,
    why: str = "",
    follows: Sequence[str] = (),
    misprint: str = "",
    condition: str = "",
    equations: Sequence[str] | None = None,
    section: str = "",
    states: int = DEFAULT_STATES,
    must_prove: bool = True,
    certify: bool = True,
) -> Entry:
    """Assert a statement as it is printed, on the scope that its proof must reach.

    An id such as "3.13" or "3.13-b" files the claim under equation (3.13), unless `equations`
    says otherwise. `where` gives the values of indices; `omega` left out of it ranges over every
    r-th root of unity.

    A false statement becomes an erratum with `corrected`, `why` (one line on what changes) and
    `follows` (the ids of the errata that cause it). `misprint` records the reading taken of
    print that is not well formed, and `condition` a restriction that the source omits.

    Beside a general proof, every size with N^r ≤ `states` is expanded in full.
    `must_prove=False` lets a conjecture pass as `tested`. `certify=False` skips the certificate
    of a claim that is past the checker's limits, and the report says so.
    """
    if corrected is not None and not why:
        raise InputError(f"claim {id}: a correction needs why, one line on what changes")
    try:
        as_printed = proposition(printed, N, r, where)
        as_corrected = None if corrected is None else proposition(corrected, N, r, where)
    except InputError as error:
        raise InputError(f"claim {id}: {error}") from None
    return _add(
        Entry(id, title, "claim", _equations(id, equations), as_printed, as_corrected),
        why=why,
        follows=_names(follows),
        misprint=misprint,
        condition=condition,
        section=section,
        states=states,
        must_prove=must_prove,
        certify=certify,
    )


def definition(id: str, title: str, latex: str, *, code: str, misprint: str = "") -> Entry:
    """Notation that asserts nothing. `code` is the dotted name of what implements it."""
    entry = Entry(id, title, "definition", _equations(id, None))
    return _add(entry, latex=latex, code=code, misprint=misprint)


def unchecked(id: str, title: str, latex: str, *, why: str) -> Entry:
    """A formula that is not a checkable statement about this model."""
    return _add(Entry(id, title, "unchecked", _equations(id, None)), latex=latex, why=why)


def _equations(id: str, given: Sequence[str] | None) -> tuple[str, ...]:
    if not isinstance(id, str) or not ID.fullmatch(id):
        raise InputError(f"an id is up to 80 letters, digits, dots, dashes or _, not {id!r}")
    if given is not None:
        return _names(given)
    label = id.split("-")[0]
    return (label,) if LABEL.fullmatch(label) else ()


def _names(given: Sequence[str]) -> tuple[str, ...]:
    return (given,) if isinstance(given, str) else tuple(map(str, given))


def _add(entry: Entry, **fields: Any) -> Entry:
    entry = replace(entry, **fields, line=_line())
    for name in "title", "latex", "code", "why", "misprint", "condition", "section":
        if not isinstance(getattr(entry, name), str):
            raise InputError(f"claim {entry.id}: its {name} must be text")
    if (collected := COLLECTED.get()) is not None:
        collected.append(entry)
    return entry


def _line() -> int:
    """The line of the claim file's top level that is running, through any helper functions."""
    frame = inspect.currentframe()
    while frame and frame.f_code.co_name != "<module>":
        frame = frame.f_back
    return frame.f_lineno if frame else 0
