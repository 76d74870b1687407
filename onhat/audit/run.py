"""Drives pytest and pytest-xdist over a ledger, and gathers what the workers send back."""

from __future__ import annotations

import io
import json
import os
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import pytest

from onhat.audit.examine import Examined, undecided
from onhat.audit.ledger import Filed
from onhat.errors import InputError
from onhat.evidence import Record
from onhat.provers.settings import Settings

ISOLATED = [
    *("--disable-plugin-autoload", "--noconftest", f"--config-file={os.devnull}", "--capture=sys"),
    *("-pxdist.plugin", "-ponhat.audit.worker", "-pno:cacheprovider", "-pno:faulthandler"),
    *("-pno:unraisableexception", "-pno:threadexception", "-pno:logging"),
    *("--assert=plain", "--maxschedchunk=4", "--quiet", "--tb=no"),
]
"""The user's own pytest settings and plugins have no say in an audit."""


@dataclass(frozen=True)
class Plan:
    paths: Sequence[Path]
    only: Sequence[str]
    shard: tuple[int, int] | None
    settings: Settings

    def as_json(self) -> str:
        return json.dumps(asdict(self) | {"paths": [str(path.resolve()) for path in self.paths]})


class Gatherer:
    """The controller's plugin."""

    def __init__(self, entries: list[Filed], progress: Callable[[Record], None]) -> None:
        self.entries = {item.entry.id: item for item in entries}
        self.results: dict[str, Examined] = {}
        self.progress = progress
        self.started = self.interrupted = False
        self.failure = "no worker was left"

    def pytest_testnodeready(self) -> None:
        self.started = True

    def pytest_keyboard_interrupt(self, excinfo: pytest.ExceptionInfo[BaseException]) -> None:
        self.interrupted = excinfo.type is KeyboardInterrupt

    def pytest_internalerror(self, excinfo: pytest.ExceptionInfo[BaseException]) -> bool:
        self.failure = " ".join(f"{excinfo.typename}: {excinfo.value}".split())[-300:]
        return True

    def pytest_runtest_logreport(self, report: Any) -> None:
        item = self.entries.get(report.nodeid)
        if item is None or item.entry.id in self.results:
            return
        if hasattr(report, "evidence"):
            result = Examined(*json.loads(report.evidence))
            result.record["file"] = item.file
            if result.record["digest"] != item.digest:
                result = Examined(
                    undecided(item, "the worker has another version of this entry"), {}
                )
        elif report.failed:
            result = Examined(undecided(item, "its worker died, or hung past the time limit"), {})
        else:
            return
        self.results[item.entry.id] = result
        self.progress(result.record)


def run(
    plan: Plan,
    entries: list[Filed],
    jobs: int,
    remote: Sequence[str],
    progress: Callable[[Record], None],
) -> list[Examined]:
    """A result for each entry, whatever becomes of the workers. No jobs is this process alone."""
    gatherer = Gatherer(entries, progress)
    workers = [f"--numprocesses={min(jobs, len(entries))}"]
    if remote:
        workers = ["--dist=load", *(f"--tx={spec}" for spec in remote)]
    arguments = [*ISOLATED, *workers, f"--max-worker-restart={len(entries)}"]
    with pytest.MonkeyPatch.context() as patch, redirect_stdout(io.StringIO()):
        for name in "PYTEST_ADDOPTS", "PYTEST_PLUGINS":
            patch.delenv(name, raising=False)
        if entries:
            pytest.main([*arguments, f"--onhat-plan={plan.as_json()}"], plugins=[gatherer])
    if gatherer.interrupted:
        raise KeyboardInterrupt
    if remote and entries and not gatherer.started:
        raise InputError(f"no worker could be started at {', '.join(remote)}: {gatherer.failure}")
    lost = f"it was never run: {gatherer.failure}"
    return [gatherer.results.get(x.entry.id) or Examined(undecided(x, lost), {}) for x in entries]
