"""A time limit on a block of code."""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NoReturn


class TimeLimit(BaseException):
    """Not an `Exception`, so that no handler on the way, Hypothesis's above all, swallows it."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Interrupts Python code. It has no effect off the main thread, or without POSIX timers."""
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return

    def interrupt(*_: object) -> NoReturn:
        raise TimeLimit(f"over the time limit of {seconds:g} s")

    handler = signal.signal(signal.SIGALRM, interrupt)
    # It fires again each second, in case the first one lands where exceptions are ignored.
    earlier = signal.setitimer(signal.ITIMER_REAL, seconds, 1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, *earlier)
        signal.signal(signal.SIGALRM, handler)
