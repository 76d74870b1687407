"""Checks the certificates at a path, and prints what each establishes."""

from __future__ import annotations

from pathlib import Path

from .certificate import read, verify
from .limits import Rejected

ACCEPTED, REJECTED, BAD_INPUT = 0, 1, 2


def certificates(path: Path) -> list[Path]:
    """A file, the JSON files of a folder, or those of the folder of an audit."""
    if (path / "certificates").is_dir():
        path /= "certificates"
    return sorted(path.glob("*.json")) if path.is_dir() else [path]


def check(path: Path) -> int:
    files = certificates(path)
    if not files:
        _say(f"REJECTED {path}: the folder holds no certificate")
        return REJECTED
    rejected = 0
    for file in files:
        try:
            first, *more = verify(read(file)).split("\n")
            _say(f"accepted {file.name}: {first}", *more)
        except Rejected as reason:
            _say(f"REJECTED {file.name}: {reason}")
            rejected += 1
    _say(f"{len(files) - rejected} accepted, {rejected} rejected")
    return REJECTED if rejected else ACCEPTED


def _say(*lines: str) -> None:
    """In plain ASCII, so that no name in a file can drive the terminal or forge a line."""
    for line in lines:
        print(line.encode("unicode_escape").decode(), flush=True)
