"""A sentence of the ledger as HTML: scripts are raised or lowered, and equations are linked."""

from __future__ import annotations

import re

from markupsafe import Markup, escape

from onhat.printable import printable
from onhat.report.outline import Outline

MARKUP = re.compile(
    r"""
      \((?P<equation>[0-9AB]\.[0-9]+)\)
    | (?P<table>Table\ [12])\b
    | (?<=\bP)(?P<zero>0)\b
    | (?<=\S)(?P<level>[_^])
      (?: \{(?P<braced>[^{}]+)\} | \((?P<bracketed>[^()]+)\)
        | (?P<bare>\[\w+\]|[−±-]?[^\W_]+′?) )
    """,
    re.VERBOSE,
)


def prose(outline: Outline, text: str, *, links: bool = True) -> Markup:
    """A user's sentence follows no convention of ours, so it is left as it is."""
    text, result, done = printable(text), Markup(), 0
    for found in MARKUP.finditer(text) if outline.is_paper else ():
        result += escape(text[done : found.start()])
        result += (
            _reference(found, outline, links)
            if found["equation"] or found["table"]
            else _script(found)
        )
        done = found.end()
    return result + escape(text[done:])


def _script(found: re.Match[str]) -> Markup:
    tag = "sup" if found["level"] == "^" else "sub"
    script = found["braced"] or found["bracketed"] or found["bare"] or found["zero"]
    if found["bracketed"] and script.isalnum():
        script = f"({script})"  # The length of a chain, as in T^(r).
    return Markup("<{0}>{1}</{0}>").format(tag, script)


def _reference(found: re.Match[str], outline: Outline, links: bool) -> Markup:
    if links and (equation := outline.equations.get(found["equation"] or found["table"])):
        return Markup('<a href="#{}">{}</a>').format(equation.anchor, found[0])
    return escape(found[0])
