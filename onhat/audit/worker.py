"""The pytest plugin of `onhat audit`, in each worker: it collects the plan and sends back evidence.

A plan names no folder of the controller's. A worker on another machine takes the paper's ledger
from its own installation, and everything that it finds travels in pytest's reports.
"""

from __future__ import annotations

import faulthandler
import gc
import json
import os
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import Any

import pytest

from onhat.audit.items import ClaimItem
from onhat.audit.ledger import Ledger
from onhat.provers.scratch import scratch_cache
from onhat.provers.settings import Settings

GRACE = 10
"""Seconds past the time limit after which a worker that is stuck outside Python is ended."""


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--onhat-plan", type=json.loads)


def pytest_ignore_collect() -> bool:
    return True


def pytest_collection_modifyitems(session: pytest.Session, items: list[pytest.Item]) -> None:
    plan = session.config.option.onhat_plan
    settings, ledger = Settings(**plan["settings"]), Ledger(list(map(Path, plan["paths"])))
    items[:] = [
        ClaimItem.from_parent(
            session, name=item.entry.id, nodeid=item.entry.id, item=item, settings=settings
        )
        for item in ledger.shard(plan["only"], plan["shard"])
    ]


@pytest.hookimpl(wrapper=True)
def pytest_runtestloop() -> Iterator[None]:
    with scratch_cache():
        return (yield)


def pytest_runtest_setup(item: ClaimItem) -> None:
    """A proof makes millions of objects, among which Python would rescan the old ones often."""
    if hasattr(item.config, "workerinput"):
        gc.set_threshold(500_000)
        gc.collect()
        gc.freeze()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item: ClaimItem) -> Iterator[None]:
    if not hasattr(item.config, "workerinput"):
        return (yield)
    with open(os.devnull, "w") as nowhere:
        faulthandler.dump_traceback_later(item.settings.timeout + GRACE, exit=True, file=nowhere)
        try:
            return (yield)
        finally:
            faulthandler.cancel_dump_traceback_later()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(
    item: ClaimItem, call: pytest.CallInfo[None]
) -> Generator[None, Any, Any]:
    report = yield
    if call.when == "call" and item.examined:
        report.evidence, item.examined = json.dumps(item.examined), None
    return report
