"""Text files, however an editor saved them."""

from __future__ import annotations

import codecs
import os

from onhat.errors import InputError

MAX_BYTES = 1_000_000

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def read_text(path: str | os.PathLike[str]) -> str:
    """The text of a file, with no byte-order mark and with "\\n" at the ends of lines."""
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = "it is a folder" if os.path.isdir(path) else getattr(error, "strerror", error)
        raise InputError(f"cannot read {os.fspath(path)}: {cause}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{os.fspath(path)} is over the limit of {MAX_BYTES:,} bytes")
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            # Old DOS tools end a file with Ctrl-Z.
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise InputError(f"{os.fspath(path)} is not a text file, or is cut short: save it as UTF-8")


def _encodings(data: bytes) -> list[str]:
    """The encodings that the bytes may be in, the likeliest first."""
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return [encoding]
    # Formulas are mostly ASCII, which a wide encoding pads with zero bytes on one side.
    if 8 * data.count(0) > len(data):
        order = "le" if data[1::2].count(0) > data[::2].count(0) else "be"
        return [f"utf-32-{order}", f"utf-16-{order}"]
    return ["utf-8", "cp1252", "latin-1"]
