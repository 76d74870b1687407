"""Hypothesis keeps a cache in the working folder, where onhat's commands must leave nothing."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager

from hypothesis.configuration import set_hypothesis_home_dir


@contextmanager
def scratch_cache() -> Iterator[None]:
    with tempfile.TemporaryDirectory() as cache:
        set_hypothesis_home_dir(cache)
        try:
            yield
        finally:
            set_hypothesis_home_dir(None)
