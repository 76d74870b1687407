"""A job is one task done twice, by onhat and by a peer. Any module here may list some in JOBS."""

from __future__ import annotations

import json
import operator
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple


@dataclass(frozen=True)
class Job:
    name: str
    task: str
    peer_name: str
    target: float
    """How many times faster onhat is to be."""
    ours: Callable[[], Any]
    peer: Callable[[], Any]
    agree: Callable[[Any, Any], bool] = operator.eq
    """Whether our result and the peer's are the same. It is not timed."""


class Outcome(NamedTuple):
    ours: float
    peer: float
    agreed: bool

    @property
    def ratio(self) -> float:
        return self.peer / self.ours


def measure(job: Job) -> Outcome:
    """One run of each side, by the clock on the wall."""
    started = time.perf_counter()
    our_result = job.ours()
    between = time.perf_counter()
    peer_result = job.peer()
    ended = time.perf_counter()
    return Outcome(between - started, ended - between, bool(job.agree(our_result, peer_result)))


def process(command: str) -> Callable[[], Any]:
    """A side that runs `python -m COMMAND`, start-up and all, and reads the JSON that it prints."""

    def run() -> Any:
        arguments = [sys.executable, "-m", *command.split()]
        return json.loads(subprocess.run(arguments, check=True, stdout=subprocess.PIPE).stdout)

    return run
