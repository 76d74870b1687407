"""Users' text, made safe to print."""

import unicodedata


def printable(text: str) -> str:
    """Spell out control characters but the newline, so that no text can drive a terminal."""
    return "".join(
        char.encode("unicode_escape").decode()
        if char != "\n" and unicodedata.category(char) in ("Cc", "Cf", "Cs")
        else char
        for char in text
    )
