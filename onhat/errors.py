"""The errors that onhat raises on purpose, and the exit statuses of its commands."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum


class InputError(ValueError):
    """Bad input, or input past a stated limit. The message is one line that names the cause."""


class OverLimit(InputError):
    """The input may be well formed, and is too large."""


class OutOfReach(Exception):
    """A prover cannot decide a statement that is well formed. It says nothing about its truth."""


class Status(IntEnum):
    OK = 0
    REFUTED = 1
    BAD_INPUT = 2
    UNDECIDED = 3


@contextmanager
def writing(what: str) -> Iterator[None]:
    """A place that cannot be written is bad input: "cannot write {what}", with the cause."""
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {what}: {error.strerror or error}") from None


def crashed(error: BaseException) -> str:
    """What to report, beside the verdict `undecided`, of an error that nobody expected."""
    return f"a prover crashed: {type(error).__name__}: {str(error)[:200]}"
