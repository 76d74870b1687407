"""Levels of H at N = 3 and q = 1. Both sides are timed as whole processes."""

from __future__ import annotations

from typing import Any

import numpy as np

from benchmarks.harness import Job, process

OURS = "onhat spectrum --N 3 --q 1 --of H --json"
TOLERANCE = 1e-10


def same_largest(ours: Any, peer: float) -> bool:
    return abs(float(ours["levels"][0]["re"]) - peer) < TOLERANCE


def same_levels(ours: Any, peer: list[list[float]]) -> bool:
    """At each momentum, level by level and with multiplicities."""
    listed: list[list[float]] = [[] for _ in peer]
    for level in ours["levels"]:
        listed[level["momentum"]] += [float(level["re"])] * level["multiplicity"]
    return all(
        len(a) == len(b) and np.allclose(sorted(a), sorted(b), rtol=0, atol=TOLERANCE)
        for a, b in zip(listed, peer, strict=True)
    )


JOBS = [
    Job(
        "largest-16",
        "the largest level of H, r = 16",
        "QuSpin",
        target=50,
        ours=process(f"{OURS} --r 16 --top 1"),
        peer=process("benchmarks.peers.biquadratic largest 16"),
        agree=same_largest,
    ),
    Job(
        "all-11",
        "all levels of H, r = 11",
        "QuSpin",
        target=50,
        ours=process(f"{OURS} --r 11"),
        peer=process("benchmarks.peers.biquadratic all 11"),
        agree=same_levels,
    ),
    Job(
        "largest-22",
        "the largest level of H, r = 22",
        "SciPy",
        target=3,
        ours=process(f"{OURS} --r 22 --top 1"),
        peer=process("benchmarks.peers.reduced 22"),
        agree=same_largest,
    ),
]
