"""From characters, as people type and paste them, to tokens."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from onhat.errors import InputError
from onhat.syntax.tree import error_at

MAX_LENGTH = 200_000
MAX_DIGITS = 1000
"""The most significant digits in a number, and the largest power of ten that goes with them."""

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
FROM_SUPERSCRIPT = str.maketrans(SUPERSCRIPTS, "0123456789+-")
LOOKALIKES = {
    char: plain
    for chars, plain in (
        ("−‐‑‒–—―﹣", "-"),
        ("×·⋅∙•∗\u2062", "*"),
        ("÷∕⁄", "/"),
        ("“”„‟", '"'),
        ("‘’‚‛", "'"),
        ("ˆ", "^"),
        ("ⅈ\uf74e", "I"),  # The second of each pair is Mathematica's private code.
        ("ⅇ\uf74d", "E"),
        ("∆", "Δ"),
        ("ς", "σ"),
    )
    for char in chars
} | {char: char for char in SUPERSCRIPTS}
MATHEMATICA_NAMES = {"ImaginaryI": "I", "ExponentialE": "E"}

TOKEN = re.compile(
    r"""
      (?P<space>       \s+ | \#[^\n]* | \(\*.*?\*\) )
    | (?P<number>      (?:[0-9]+\.?[0-9]*|\.[0-9]+) (?:(?:[eE]|\*\^)[-+]?[0-9]+)? )
    | (?P<name>        [A-Za-z_ħ][A-Za-z0-9_]*(?:(?<=_)[α-ωΑ-ΡΣ-Ω])?
                     | (?:[α-ωΑ-ΡΣ-Ω]|\\\[[A-Za-z]+\]) [0-9]* (?:_[A-Za-z0-9_]*)? )
    | (?P<string>      "[^"\n]*" | '[^'\n]*' )
    | (?P<superscript> [⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+ )
    | (?P<sign>        \*\* | == | \((?!\*) | [-+*/^@=,)\[\]{}√] )
    """,
    re.VERBOSE | re.DOTALL,
)
LETTER = re.compile(r"\\\[([A-Za-z]+)\]|[^\x00-\x7f]")
# Each of these is one number in Python, and would be misread as a product.
PYTHON_NUMBER = re.compile(r"(?<=[0-9.])[jJ]\b|_[0-9]|(?<=\b0)[xX][0-9][0-9a-fA-F]*\b")

STRAY = {
    "(": "this comment is never closed",
    '"': "this quote is never closed",
    "'": "this quote is never closed (a name cannot hold a prime)",
    ";": "unexpected ';': separate items with commas",
    ".": "unexpected '.': a product is written with * or @",
    "\\": "unexpected '\\': write formulas as plain text, not TeX",
}


class Token(NamedTuple):
    kind: str
    """number, name, string, superscript, end, or the sign itself."""
    value: Any
    start: int
    spaced: bool
    """Whether a space stands before it, which tells `q (1 - z)` from `f(x)`."""


def tokenize(text: str) -> Iterator[Token]:
    if len(text) > MAX_LENGTH:
        raise InputError(f"the text is over the limit of {MAX_LENGTH:,} characters")
    plain, offsets = _plain_with_offsets(text)
    position, spaced = 0, False
    while position < len(plain):
        start = offsets[position]
        match = TOKEN.match(plain, position)
        if match is None:
            char = plain[position]
            raise error_at(text, start, STRAY.get(char, f"unexpected character {char!r}"))
        kind, position = str(match.lastgroup), match.end()
        if kind == "number" and PYTHON_NUMBER.match(plain, position):
            message = "this is ambiguous: write a plain decimal, 2*I for 2j, or * for a product"
            raise error_at(text, start, message)
        if kind != "space":
            try:
                value = _value(kind, match.group())
            except InputError as error:
                raise error_at(text, start, str(error)) from None
            yield Token(value if kind == "sign" else kind, value, start, spaced)
        spaced = kind == "space"
    yield Token("end", None, len(text.rstrip()), spaced)


def plain_text(text: str) -> str:
    """The text with plain quotes, spaces and signs in place of typographic ones."""
    return "".join(map(_plain, text))


def _plain_with_offsets(text: str) -> tuple[str, list[int]]:
    """The text in plain characters, and the offset that each of them came from."""
    # Mathematica and Maple break long lines with a backslash, even inside a name.
    breaks = {at for match in re.finditer(r"\\\r?\n", text) for at in range(*match.span())}
    chars = ["" if at in breaks else _plain(char) for at, char in enumerate(text)]
    return "".join(chars), [at for at, char in enumerate(chars) if char]


@lru_cache(maxsize=1024)
def _plain(char: str) -> str:
    """One character, or none for one that is invisible."""
    if char in LOOKALIKES:
        return LOOKALIKES[char]
    if unicodedata.category(char) == "Cf":
        return ""
    plain = unicodedata.normalize("NFKC", char)
    # A raised letter is an exponent, which must not be read as part of a name.
    if len(plain) > 1 or unicodedata.decomposition(char).startswith("<super>"):
        return char
    return LOOKALIKES.get(plain, plain)


def _value(kind: str, spelling: str) -> Any:
    match kind:
        case "number":
            return _number(spelling)
        case "superscript":
            digits = spelling.translate(FROM_SUPERSCRIPT)
            return digits.startswith("-"), _number(digits.lstrip("+-"))
        case "name":
            return LETTER.sub(_spell_letter, spelling)
        case "string":
            return spelling[1:-1]
    return "^" if spelling == "**" else spelling


def _number(spelling: str) -> Fraction:
    mantissa, _, exponent = spelling.lower().replace("*^", "e").partition("e")
    whole, _, decimals = mantissa.partition(".")
    digits = (whole + decimals).rstrip("0")
    significant = digits.lstrip("0")
    if len(significant) > MAX_DIGITS:
        raise InputError(f"this number is over the limit of {MAX_DIGITS} digits")
    if len(exponent) < 10:
        power = int(exponent or 0) + len(whole) - len(digits)
        if abs(power) <= MAX_DIGITS:
            return int(significant or 0) * Fraction(10) ** power
    raise InputError(f"this number's power of ten is over the limit of {MAX_DIGITS}")


def _spell_letter(match: re.Match[str]) -> str:
    """ω and \\[Omega] are omega; Δ and \\[CapitalDelta] are Delta."""
    if name := match.group(1):
        if name in MATHEMATICA_NAMES:
            return MATHEMATICA_NAMES[name]
        if name.startswith("Capital") and name != "Capital":
            return name.removeprefix("Capital")
        return re.sub("^Curly(?=.)", "", name).lower()
    char = match.group()
    if char == "ħ":
        return "hbar"
    name = unicodedata.name(char).split()[-1].replace("LAMDA", "LAMBDA")
    return name.capitalize() if char.isupper() else name.lower()
