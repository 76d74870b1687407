"""The whole default audit on two workers, beside that of the first release."""

from __future__ import annotations

import compileall
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil

from benchmarks.harness import ROOT
from benchmarks.released import RELEASE, released

WORKERS = 2
ROUNDS = 5
"""The two take turns, since the speed of a shared machine drifts."""
SHARE, MEGABYTES = 0.6, 1000
"""The budget: of the first release's time, and of memory."""


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The most that the processes held together, looked at five times a second."""

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s and {self.megabytes:.0f} MB"


def audit(source: Path) -> Cost:
    with tempfile.TemporaryDirectory() as out:
        command = [sys.executable, "-m", "onhat", "audit", "-n", str(WORKERS), "--out", out]
        environment = os.environ | {"PYTHONPATH": str(source)}
        started, peak = time.perf_counter(), 0
        process = subprocess.Popen(command, cwd=out, env=environment, stdout=subprocess.DEVNULL)
        while process.poll() is None:
            with suppress(psutil.Error, subprocess.TimeoutExpired):
                parent = psutil.Process(process.pid)
                family = parent, *parent.children(recursive=True)
                peak = max(peak, sum(member.memory_info().rss for member in family))
                process.wait(0.2)
        if process.returncode:
            raise SystemExit(f"the audit of {source} ended with status {process.returncode}")
        return Cost(time.perf_counter() - started, peak / 1e6)


def main() -> int:
    compileall.compile_dir(ROOT / "onhat", quiet=1)
    shares, peak = [], 0.0
    for _ in range(ROUNDS):
        before, now = audit(released()), audit(ROOT)
        shares.append(now.seconds / before.seconds)
        peak = max(peak, now.megabytes)
        print(f"{RELEASE}: {before}; now: {now}; {shares[-1]:.2f} of the time", flush=True)
    met = median(shares) <= SHARE and peak < MEGABYTES
    print(f"median {median(shares):.2f}: {SHARE} and {MEGABYTES} MB {'met' if met else 'MISSED'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
