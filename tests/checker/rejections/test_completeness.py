"""Each place at which the checker rejects is reached by a case in one of the files beside this."""

import ast
from importlib import import_module
from pathlib import Path

from onhat import checker
from onhat.checker import limits

from .test_limits import ENDLESS

REJECTING = {"require", "kind", "Rejected", "OutOfBounds", "TooLarge", "NarrowWindow", "MayBeZero"}


def all_cases():
    here = Path(__file__)
    for path in sorted(set(here.parent.glob("test_*.py")) - {here}):
        yield from import_module(f".{path.stem}", __package__).CASES


def test_no_reason_lacks_a_case(rejection, monkeypatch):
    reached = set().union(*(rejection(content).lines for content, _ in all_cases()))
    monkeypatch.setattr(limits, "MAX_WORK", 50_000)
    reached |= rejection(ENDLESS[0]).lines
    places = {
        (path.name, node.lineno)
        for path in Path(checker.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in REJECTING
    }
    assert not places - reached, sorted(places - reached)
