"""The generators of the field that a matrix needs, found while it is evaluated.

e^u and e^(u/2) must be powers of one generator, and exp(iπ/5) needs a field that holds it. When
a formula asks for more than the `Plan` gave, the plan is refined and the work starts again.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from math import gcd, lcm
from typing import Any

import sympy

from onhat.errors import OutOfReach
from onhat.provers.field import ZETA, Exact, Field, Polynomial
from onhat.rmatrix.numbers.metered import Meter, Metered

MAX_ORDER = 400
MAX_GENERATORS = 256
MAX_DEGREE = 20_000
MAX_ROOT_ORDER = 60
MAX_ROOTS = 40
MAX_EXPRESSED = 400

Meaning = Callable[[], Any]
"""A generator as SymPy writes it, worked out only if someone asks."""


class Replan(Exception):
    """The plan has changed, and the numbers made under the old one are void."""


@dataclass
class Plan:
    order: int = 1
    capacity: int = 14
    steps: dict[str, Fraction] = field(default_factory=dict)
    """For each family of powers, the exponent that its generator stands for."""
    meter: Meter = field(default_factory=Meter)


class Generators:
    """A `Field`, and what each of its generators means. Every relation among them is true."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.field = Field(plan.order, plan.capacity)
        self.expressed = 0
        self.units: dict[str, Metered] = {}
        self.meanings: dict[int, Meaning] = {
            index: lambda: sympy.exp(2 * sympy.pi * sympy.I / plan.order)
            for index, name in self.field.names.items()
            if name == ZETA
        }
        plan.meter.higher_roots.clear()

    def wrap(self, value: Exact) -> Metered:
        return Metered(value, self.plan.meter)

    def polynomial(self, polynomial: Polynomial) -> Metered:
        return self.wrap(Exact(self.field, polynomial))

    def number(self, value: int | Fraction) -> Metered:
        return self.wrap(self.field.number(value))

    def free(self, key: str, meaning: Meaning) -> Metered:
        """A generator that obeys no relation."""
        # The prefix keeps a user's q apart from the field's own, which is positive.
        return self._adjoin(lambda: self.field.symbol(f"free {key}"), meaning)

    def member(
        self, family: str, exponent: Fraction, unit: Callable[[Fraction], Metered]
    ) -> Metered:
        """A member of a family of powers. `unit` makes the one that generates them all."""
        step = self.plan.steps.setdefault(family, abs(exponent))
        if exponent % step:
            top = gcd(step.numerator, exponent.numerator)
            self.plan.steps[family] = Fraction(top, lcm(step.denominator, exponent.denominator))
            raise Replan
        if abs(exponent / step) > MAX_DEGREE:
            raise OutOfReach("two exponents have no large enough common measure")
        if family not in self.units:
            self.units[family] = unit(step)
        return self.units[family] ** int(exponent / step)

    def turn(self, turns: Fraction) -> Metered:
        """exp(2πi · turns)."""
        n = turns.denominator
        if n > 2 and self.plan.order % n:
            self.plan.order = lcm(self.plan.order, n, 4)
            if self.plan.order > MAX_ORDER:
                raise OutOfReach(f"it needs roots of unity of an order over {MAX_ORDER}")
            self.plan.steps.clear()
            raise Replan
        return self.wrap(self.field.root_of_unity(n)) ** (turns.numerator % n)

    def root(self, radicand: Metered, n: int) -> Metered:
        """The principal n-th root of a prime, or of a number that is not rational."""
        if n > MAX_ROOT_ORDER:
            raise OutOfReach(f"it needs a root of an order over {MAX_ROOT_ORDER}")
        if len(self.field.relations) > MAX_ROOTS:
            raise OutOfReach(f"it has over {MAX_ROOTS} different roots")
        if n % 2 == 0:
            return self.root(self._square_root(radicand), n // 2)
        if n == 1:
            return radicand
        top, bottom = map(self.polynomial, radicand.exact.fraction())
        whole = top * bottom ** (n - 1)
        unit = self.free(
            f"root {n} {radicand.exact}",
            lambda: self.express(bottom) * sympy.root(self.express(radicand), n),
        )
        self.field.relations.append(unit.exact.top**n - whole.exact.top)
        self.plan.meter.higher_roots.append(self.index_of(unit))
        return unit / bottom

    def index_of(self, generator: Metered) -> int:
        return int(generator.exact.top.degrees().index(1))

    def express(self, value: Metered) -> Any:
        """The number as a SymPy expression."""
        self.expressed += value.size
        if self.expressed > MAX_EXPRESSED:
            raise OutOfReach("the formula is too long to show")
        top, bottom = (
            sympy.Add(
                *(
                    sympy.Rational(int(coefficient.p), int(coefficient.q))
                    * sympy.Mul(*(self.meanings[i]() ** int(k) for i, k in enumerate(powers) if k))
                    for powers, coefficient in polynomial.terms()
                )
            )
            for polynomial in value.exact.fraction()
        )
        return top / bottom

    def _square_root(self, radicand: Metered) -> Metered:
        """√p is a sum of roots of unity, and must not be a second generator beside them."""
        p, order = radicand.exact.rational(), self.plan.order
        if p == 2 and order % 8 == 0:
            return self.turn(Fraction(1, 8)) + self.turn(Fraction(-1, 8))
        if p is not None and p % 2 == 1 and order % p == 0:
            gauss = sum((self.turn(k * k / p) for k in range(int(p))), self.number(0))
            return gauss if p % 4 == 1 else gauss * self.turn(Fraction(-1, 4))
        bottom = self.polynomial(radicand.exact.fraction()[1])
        self.plan.meter.charge(radicand.size * bottom.size)
        return self._adjoin(
            lambda: self.field.sqrt(radicand.exact),
            lambda: self.express(bottom) * sympy.sqrt(self.express(radicand)),
        )

    def _adjoin(self, make: Callable[[], Exact], meaning: Meaning) -> Metered:
        known = len(self.field.names)
        if known >= self.plan.capacity:
            self.plan.capacity *= 2
            if self.plan.capacity > MAX_GENERATORS:
                raise OutOfReach("it has too many different symbols and roots")
            self.plan.steps.clear()
            raise Replan
        value = make()
        self.plan.meter.weight = 1 + self.plan.capacity // 16 + len(self.field.relations) // 2
        if len(self.field.names) > known:
            self.meanings[min(self.field.names)] = meaning
        return self.wrap(value)
