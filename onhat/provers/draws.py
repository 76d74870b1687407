"""The points at which the paper's statements are sampled.

Each symbol has a few regimes, among them the hard ones, and successive trials take them in turn.
Its n-th value depends on the seed alone, so that claims can share the operators of a point. The
sizes, the indices and the columns are drawn afresh for each claim.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import count
from random import Random
from typing import TypeVar

from onhat.claims.angles import ANGLE_OF
from onhat.claims.proposition import Proposition
from onhat.provers.points import Complex
from onhat.provers.sizes import Size
from onhat.provers.trials import Trial

Value = TypeVar("Value")
Regime = Callable[[int, int], Value]
"""A value from two whole numbers, each from 1 to 30."""


def _tiny(a: int) -> Fraction:
    """From 10⁻³ down to 10⁻¹²."""
    return Fraction(1, 10 ** (3 + (a - 1) % 10))


def _signed(a: int, b: int) -> Fraction:
    return Fraction((-1) ** a * a, 6 + b)


def _complex(a: int, b: int) -> Complex:
    return Complex(_signed(a, b), _signed(b, a))


def _real(regime: Regime[Fraction]) -> Regime[Complex]:
    return lambda a, b: Complex(regime(a, b))


QS: list[Regime[Fraction]] = [
    lambda a, b: Fraction(a + b, b),
    lambda a, b: 1 + Fraction((-1) ** b, 10**a),
    lambda a, b: b / _tiny(a),
    lambda a, b: _tiny(a) / b,
    lambda a, b: Fraction(1),
    lambda a, b: Fraction(b, a + b),
]
SHARES: list[Regime[Fraction]] = [
    lambda a, b: Fraction(a, a + b + 1),
    lambda a, b: _tiny(a) / b,
    lambda a, b: 1 - _tiny(a) / b,
]
"""Inside (0, 1), and close to both ends."""
ANGLES = [*map(_real, SHARES), _real(_signed), _complex]
"""θ = −real·η + i·imaginary, so 0 < real < 1 is the range of positive weights."""
PARAMETERS = [_real(lambda a, b: Fraction(a + b, b)), _complex]


def value(regimes: Sequence[Regime[Value]], name: str, seed: int, n: int) -> Value:
    """The first is plain, so that most false statements fail at a point that is easy to read."""
    return regimes[n % len(regimes)](*_whole_numbers(name, seed, n))


@lru_cache(maxsize=10_000)
def _whole_numbers(name: str, seed: int, n: int) -> tuple[int, int]:
    random, largest = Random(f"{name} {seed} {n}"), 30 if n else 4
    return random.randint(1, largest), random.randint(1, largest)


def trials(
    proposition: Proposition, some: list[Size], seed: int, random: Random
) -> Iterator[Trial]:
    """Without end, and the first at the smallest size."""
    names = sorted(set(proposition.unknowns) - {"q"})
    angles = [] if proposition.is_analytic else [x for x in names if x in ANGLE_OF.values()]
    regimes = list(map(_real, QS)) if proposition.is_analytic else PARAMETERS
    for n in count():
        size = random.choice(some) if n else some[0]
        yield Trial(
            case=random.choice(list(proposition.domain.cases(*size))),
            q=value(QS, "q", seed, n),
            values={x: value(regimes, x, seed, n) for x in names if x not in angles},
            angles={x: value(ANGLES, x, seed, n) for x in angles},
            share=value(SHARES, "share", seed, n) if proposition.is_analytic else Fraction(0),
            columns=random.randrange(100),
            draw=None if proposition.is_analytic else (seed, n),
        )
