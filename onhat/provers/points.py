"""Exact points: where a counterexample is shown, and where independence is seen."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from random import Random
from typing import NamedTuple

from onhat.claims.domain import Case
from onhat.claims.expand import expand
from onhat.claims.proposition import Proposition
from onhat.claims.tree import Tree, arguments, number, occurrences

ATTEMPTS = 40


class Complex(NamedTuple):
    real: Fraction
    imaginary: Fraction = Fraction(0)

    def tree(self) -> Tree:
        real, imaginary = (expand(number(part)) for part in self)
        return ("add", real, ("mul", imaginary, ("root", 4))) if self.imaginary else real

    def __str__(self) -> str:
        return f"{self.real} + ({self.imaginary}) i" if self.imaginary else str(self.real)


Point = dict[str, Complex]


def as_trees(point: Point) -> Case:
    return {name: x.tree() for name, x in point.items()}


def simple_points(proposition: Proposition) -> Iterator[Point]:
    """Small whole numbers, then fractions. q is a square, and θ is not 0."""
    random = Random(0)
    for attempt in range(ATTEMPTS):
        point = {}
        for n, name in enumerate(proposition.parameters):
            x = Fraction(n + attempt + 1)
            if attempt > 2:
                top = random.randint(-attempt * 3, attempt * 3) or 1
                x = Fraction(top, random.randint(1, attempt))
            if name == "q":
                x = x**2 if attempt > 2 else Fraction(attempt + 2) ** 2
            if name in proposition.positive:
                x = abs(x)
            point[name] = x + 1 if name.startswith(("exp_", "root_")) and x > 0 else x
        yield _off_the_axis(point, proposition, Fraction(attempt + 1))


def generic_point(proposition: Proposition) -> Point:
    """One that is unlikely to be a zero of anything."""
    point = {name: Fraction(7 + 10 * n, 3) ** 2 for n, name in enumerate(proposition.parameters)}
    return _off_the_axis(point, proposition, Fraction(5, 11))


def _off_the_axis(real: dict[str, Fraction], proposition: Proposition, height: Fraction) -> Point:
    """A real point could not tell a symbol from its conjugate."""
    conjugates = (x for x in occurrences(proposition.algebra, "conjugate"))
    names = {arguments(node)[0] for node in conjugates}
    return {name: Complex(x, height * (name in names)) for name, x in real.items()}
