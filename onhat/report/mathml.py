"""LaTeX into the MathML that browsers share (MathML Core), whoever wrote the LaTeX."""

from __future__ import annotations

import re
from functools import lru_cache
from itertools import pairwise
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element
from markupsafe import Markup, escape

from onhat.printable import printable

TOKENS = "mi", "mn", "mo", "mtext"
ROWS = "mrow", "mstyle", "msqrt", "mphantom", "mpadded", "mspace", "mtable", "mtr", "mtd"
ARITY = dict.fromkeys(["mfrac", "mroot", "msub", "msup", "munder", "mover"], 2) | {
    "msubsup": 3,
    "munderover": 3,
}
ATTRIBUTES = {
    "accent": "true",
    "displaystyle": "true|false",
    "form": "prefix|infix|postfix",
    "linethickness": "0",
    "mathvariant": "normal",
    "stretchy": "true|false",
    **dict.fromkeys(["width", "lspace", "rspace", "minsize", "maxsize"], r"\d(\.\d+)?(em)?"),
}
"""Each attribute that is kept, with the values that it may have."""

TIGHT = {*"|/⟨⟩"}
UPRIGHT = {*"ΓΔΘΛΞΠΣΦΨΩ"}
OVERHANGING = {*"CFHJKNPTUVWXY"}
"""Italic capitals that need the correction which browsers leave out."""
SIGNS = {*"+−±∓"}
CLOSING = {*")]}|⟩!"}
FUNCTIONS = {"sin", "cos", "sinh", "cosh", "tanh", "exp", "ln", "log", "det", "dim"}
LIMITS = {"msub": "munder", "msubsup": "munderover"}
ACCENTS = {"^": "ˆ", "~": "˜"}


class Untypesettable(Exception):
    """The LaTeX is malformed, or needs more than is allowed here."""


@lru_cache(maxsize=1 << 14)
def typeset(latex: str, *, continued: bool = False) -> Markup:
    """A formula, or else its escaped source. A `continued` one starts with an infix sign."""
    try:
        return mathml(latex, continued=continued)
    except Untypesettable:
        return Markup('<code class="untypeset">{}</code>').format(printable(latex))


def mathml(latex: str, *, continued: bool = False) -> Markup:
    try:
        row = _cleaned(convert_to_element(latex)[0])
    except Exception as error:  # latex2mathml's errors have no base class in common.
        raise Untypesettable(f"{latex}: {error!r}") from error
    if continued and len(row) and row[0].text in SIGNS:
        row[0].set("form", "infix")
    return Markup(f"<math>{_written(row)}</math>")


def _cleaned(source: Element) -> Element:
    """A copy that holds only allowed elements and attributes."""
    kept = {k: v for k, v in source.items() if k in ATTRIBUTES and re.fullmatch(ATTRIBUTES[k], v)}
    if source.tag in TOKENS and not len(source):
        return _token(source.tag, source.text or "", kept)
    if source.tag == "menclose":
        element = Element("mrow", {"class": "mark"})
    elif source.tag in ROWS or ARITY.get(source.tag) == len(source):
        element = Element(source.tag, kept)
    else:
        raise Untypesettable(f"<{source.tag}> with {len(source)} parts")
    children = [_unwrapped(_cleaned(child)) for child in source]
    if element.tag in ARITY:
        element.extend(children)
        return _primed(_scripted(element))
    element.extend(_spaced(_matrices(children)))
    return element


def _token(tag: str, spelled: str, attributes: dict[str, str]) -> Element:
    """latex2mathml leaves character references, and macros that it does not know, in the text."""
    text = re.sub(r"&#x([0-9A-Fa-f]{1,5});", lambda found: chr(int(found[1], 16)), spelled)
    if re.search(r"\\.", text) or text == "&":
        raise Untypesettable(text)
    if tag == "mi" and text in TIGHT | SIGNS:
        tag = "mo"
    if tag == "mo" and text in TIGHT:
        attributes = {"stretchy": "false", "lspace": "0", "rspace": "0"} | attributes
    if tag == "mo" and (text.isalpha() or text == "∞"):
        tag = "mi"
    if text in UPRIGHT:
        attributes["mathvariant"] = "normal"
    elif tag == "mi" and text in OVERHANGING and not attributes:
        attributes["class"] = "leans"
    token = Element(tag, attributes)
    token.text = text
    return token


def _unwrapped(element: Element) -> Element:
    is_idle = element.tag == "mrow" and len(element) == 1 and not element.attrib
    return element[0] if is_idle else element


def _scripted(element: Element) -> Element:
    """Limits go below a sum, scripts are set tight, and an accent stays small."""
    base, script, *_ = element
    for part in element[1:] if element.tag != "mfrac" else ():
        for operator in part.iter("mo"):
            operator.attrib |= {"lspace": "0", "rspace": "0"}
    if element.tag in LIMITS and (base.text or "").startswith(("∑", "∏", "lim")):
        element.tag = LIMITS[element.tag]
    if base.text in CLOSING and base.get("stretchy") == "false":
        base.set("class", "closing")
    if element.tag == "mover" and script.text in ACCENTS:
        element.set("accent", "true")
        script.text, script.attrib = ACCENTS[script.text], {"stretchy": "false"}
    return element


def _primed(element: Element) -> Element:
    """The glyph of a prime is raised already, and as a superscript it would float off."""
    if element.tag not in ("msup", "msubsup") or element[-1].text not in ("′", "″"):
        return element
    base, *below, prime = element
    prime.attrib = {"class": "prime"}
    primed, lowered = Element("mrow"), Element("msub")
    primed.extend([base, prime])
    lowered.extend([primed, *below])
    return lowered if below else primed


def _matrices(row: list[Element]) -> list[Element]:
    """The style sheet draws the brackets of a matrix, since only a maths font stretches them."""
    result: list[Element] = []
    for element in row:
        result.append(element)
        if [x.text or x.tag for x in result[-3:]] == ["(", "mtable", ")"]:
            matrix = Element("mrow", {"class": "matrix"})
            matrix.append(result[-2])
            result[-3:] = [matrix]
    return result


def _spaced(row: list[Element]) -> list[Element]:
    """As in TeX, a sign after an operator is a prefix, and a function stands off its argument."""
    visible = [element for element in row if element.tag != "mspace"]
    for before, element in pairwise(visible):
        if element.text in SIGNS and before.tag == "mo" and before.text not in CLOSING:
            element.set("form", "prefix")
        if before.text in FUNCTIONS and element.tag != "mo":
            before.set("class", "function")
    return row


def _written(element: Element) -> str:
    attributes = "".join(f' {name}="{value}"' for name, value in element.items())
    inside = escape(printable(element.text)) if element.text else "".join(map(_written, element))
    return f"<{element.tag}{attributes}>{inside}</{element.tag}>"
