"""The whole default audit on two workers, against its budget of a minute and a gigabyte."""

from __future__ import annotations

import resource
import subprocess
import sys
import tempfile
import time

WORKERS = 2
SECONDS, MEGABYTES = 60, 1000


def main() -> int:
    with tempfile.TemporaryDirectory() as out:
        started = time.perf_counter()
        command = [sys.executable, "-m", "onhat", "audit", "-n", str(WORKERS), "--out", out]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        seconds = time.perf_counter() - started
    # The system reports the peak of the largest process, so this bounds their sum.
    largest = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    megabytes = (WORKERS + 1) * largest / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    met = seconds < SECONDS and megabytes < MEGABYTES
    print(f"audit: {seconds:.0f} s and at most {megabytes:.0f} MB")
    print(f"  budget of {SECONDS} s and {MEGABYTES} MB {'met' if met else 'MISSED'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
