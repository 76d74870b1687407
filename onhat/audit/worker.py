"""The pytest plugin of `onhat audit`, in each worker: it collects the plan and sends back evidence.

A worker runs the claim files itself. One on another machine takes the paper's ledger from its own
installation, and everything that it finds travels in pytest's reports.
"""

from __future__ import annotations

import faulthandler
import gc
import io
import json
import os
from collections.abc import Generator, Iterator
from contextlib import redirect_stderr, suppress
from pathlib import Path
from typing import Any

import pytest

from onhat.audit.items import ClaimItem
from onhat.audit.ledger import Filed, Ledger
from onhat.audit.memory import NEW_OBJECTS
from onhat.audit.subject import Subject
from onhat.errors import InputError
from onhat.provers.settings import Settings

GRACE = 10
"""Seconds past the time limit after which a worker that is stuck outside Python is ended."""


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--onhat-plan", type=json.loads)


class Declined(pytest.Item):
    """An entry of the plan that this worker does not have. It sends back no evidence."""

    def runtest(self) -> None:
        pass


def pytest_collection(session: pytest.Session) -> bool:
    """The plan's entries in the plan's order. pytest sees no path, which it would parse."""
    gc.set_threshold(NEW_OBJECTS)
    plan = session.config.option.onhat_plan
    if plan["folder"]:
        os.chdir(plan["folder"])
    subject = plan["subject"] and Subject.unpacked(plan["subject"])
    known = _by_digest(list(map(Path, plan["paths"])), subject)
    settings = Settings(**plan["settings"])
    session.items = [
        ClaimItem.from_parent(session, name=id, nodeid=id, item=known[digest], settings=settings)
        if digest in known
        else Declined.from_parent(session, name=id, nodeid=id)
        for id, digest in plan["entries"]
    ]
    gc.freeze()  # The ledger stays to the end.
    session.testscollected = len(session.items)
    session.config.hook.pytest_collection_finish(session=session)
    return True


def _by_digest(paths: list[Path], subject: Subject | None) -> dict[str, Filed]:
    """The controller has shown what the files print, and has drained any that is a pipe."""
    with suppress(InputError), redirect_stderr(io.StringIO()):
        if all(path.is_file() or path.is_dir() for path in paths):
            return {item.digest: item for item in Ledger(paths, subject).entries}
    return {}


def pytest_runtest_setup() -> None:
    """What the last entry has left alive, in caches, is never scanned again."""
    gc.collect()
    gc.freeze()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item: pytest.Item) -> Iterator[None]:
    limit = item.config.option.onhat_plan["settings"]["timeout"]
    with open(os.devnull, "w") as nowhere:
        faulthandler.dump_traceback_later(limit + GRACE, exit=True, file=nowhere)
        try:
            return (yield)
        finally:
            faulthandler.cancel_dump_traceback_later()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(
    item: pytest.Item, call: pytest.CallInfo[None]
) -> Generator[None, Any, Any]:
    report = yield
    if call.when == "call" and isinstance(item, ClaimItem) and item.examined:
        report.evidence, item.examined = json.dumps(item.examined), None
    return report
