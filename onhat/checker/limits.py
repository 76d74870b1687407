"""The checker's one error, and the limits past which it refuses to work."""

MAX_BYTES = 8_000_000
MAX_DEPTH = 120
MAX_N = 40
MAX_SITES = 200
MAX_ORDER = 400
MAX_EXPONENT = 1000
MAX_BITS = 100_000
MAX_CASES = 5_000
MAX_TERMS = 20_000
MAX_BASIS = 10_000
"""States of a chain, where all of them are run through."""
MAX_STATES = 3_000
"""Of an automaton, or diagrams in one tensor."""
MAX_WORK = 30_000_000
"""Products of two terms, in one case of one certificate."""


class Rejected(Exception):
    """The certificate does not establish what it says. The message gives the reason."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


def whole(value: object, what: str, low: int, high: int) -> int:
    if type(value) is not int or not low <= value <= high:
        raise Rejected(f"{what} must be a whole number within the limits {low} to {high}")
    return value
