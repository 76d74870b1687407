"""Exponentials, logarithms and roots, rewritten as the algebra that they are.

e^u and e^(u/2) become powers of one symbol, z a power of the symbol for z^(1/3), and exp(2πi/5) a
root of unity. Each rule holds for all complex values, so what is true of the symbols is true of
what they stand for. The converse can fail, since they may be related in ways unknown here.
"""

from __future__ import annotations

import re
from collections.abc import Set
from copy import copy
from fractions import Fraction
from functools import cache
from math import floor, gcd, lcm

from onhat.checker import Rejected, scope
from onhat.checker.numbers import Ring
from onhat.claims import surds
from onhat.claims.angles import EXPONENTIALS, HALF_ETA, WEIGHTS
from onhat.claims.expand import HALF, expand, negative
from onhat.claims.exponents import (
    I_PI,
    PI,
    Exponents,
    Form,
    I,
    Monomial,
    constant,
    is_formula,
    rational,
    times,
    without_sinh,
    written,
)
from onhat.claims.indices import Names, is_index
from onhat.claims.instance import MAX_EXPONENT, MAX_ORDER
from onhat.claims.tree import (
    SPECIAL,
    Tree,
    arguments,
    mapped,
    number,
    occurrences,
    operation,
    symbols,
    uses,
    walk,
)
from onhat.errors import OutOfReach

MAX_ROOT = 60


class Rewriter:
    """A family is the powers exp(c·m) of one monomial m, and its step the c of the one that
    generates them all. A tree is rewritten again until no step has changed.

    `indices` may stand in an exponent as they are, and those that are `whole` as a factor of one.
    `kept` symbols never become a power of their own root.
    """

    def __init__(
        self,
        *,
        indices: Set[str] = frozenset(),
        whole: Set[str] = frozenset(),
        kept: Set[str] = frozenset(),
        positive: Set[str] = frozenset(),
        of_the_paper: bool = False,
    ) -> None:
        self.indices, self.whole, self.kept = indices, whole, {*kept, *indices}
        self.of_the_paper = of_the_paper
        self.exponents = Exponents(positive, self._known_log)
        self.meanings: dict[str, Tree] = {}
        """What each new symbol stands for, as it would be written."""
        self.is_free = True
        """Whether they are surely independent, as exponentials of distinct monomials are."""
        self._steps: dict[Monomial, Fraction] = {}
        self._order = 1
        self._names: dict[Tree, str] = {}
        if of_the_paper:
            self._steps = {((angle, 1),): Fraction(1) for angle in WEIGHTS.values()}
            for name, (angle, parts) in EXPONENTIALS.items():
                self._names[("exp", written({((angle, 1),): Fraction(1, parts)}))] = name

    def __call__(self, tree: Tree) -> Tree:
        # The paper's statements keep their square roots, which the exact numbers hold as they are.
        self._keeps_halves = self.of_the_paper and not _needs_new_symbols(tree)
        while True:
            plan, self.meanings = (dict(self._steps), self._order), {}
            self._rewritten = cache(self._rewrite)
            result = self._rewritten(tree, frozenset())
            if plan == (self._steps, self._order):
                return result

    def also_positive(self, names: Set[str]) -> Rewriter:
        """One that goes on from here, and has the same symbols for the same things."""
        other = copy(self)
        other._steps, other._names = dict(self._steps), dict(self._names)
        other.exponents = Exponents({*self.exponents.positive, *names}, other._known_log)
        return other

    def _rewrite(self, tree: Tree, bound: Names) -> Tree:
        match tree:
            case str() if tree not in bound and ((("log", tree), 1),) in self._steps:
                return self._root(tree, Fraction(1), 1, bound)
            case ("sum", body, index, *ends):
                return ("sum", self._rewritten(body, bound | {index}), index, *ends)
            case ("root", int() as n):
                self._order = lcm(self._order, n)
                return tree
            case ("sinh", _):
                return self._rewritten(without_sinh(tree), bound)
            case ("exp", u):
                return self._exp(self.exponents.form(u), bound)
            case ("log", w):
                terms = self.exponents.log(w).items()
                return ("add", 0, *(("mul", constant(c), self._log(m, bound)) for m, c in terms))
            case ("pow", base, exponent) if self._stays(exponent, bound) or base == 0:
                return ("pow", self._rewritten(base, bound), exponent)
            case ("pow", base, exponent):
                exponents = self.exponents
                return self._exp(times(exponents.form(exponent), exponents.log(base)), bound)
            case (name,) if name in SPECIAL:  # A constant, of which no relation is known.
                self.is_free, self.meanings[f"{name}_value"] = False, tree
                return f"{name}_value"
            case (name, *_) if name in SPECIAL:
                raise OutOfReach(f"{name} is outside the exact class")
        return mapped(lambda part: self._rewritten(part, bound), tree)

    def _stays(self, exponent: Tree, bound: Names) -> bool:
        if (value := rational(exponent)) is not None:
            return value.denominator <= 1 + self._keeps_halves
        return is_index(exponent, {*self.indices, *bound})

    def _exp(self, exponent: Form, bound: Names) -> Tree:
        factors = []
        for key, c in exponent.items():
            counting = tuple(x for x in key if x[1] > 0 and x[0] in {*self.whole, *bound})
            count = expand(written({counting: Fraction(1)}))
            factors.append(
                self._member(tuple(x for x in key if x not in counting), c, count, bound)
            )
        return ("mul", 1, *factors)

    def _member(self, family: Monomial, c: Fraction, count: Tree, bound: Names) -> Tree:
        """exp(c · family) to a whole power."""
        match family:
            case ((("log", w), 1),):
                self._refine(family, c, 1)
                return self._root(w, c, count, bound)
            case _ if family == I_PI:
                if lcm(self._order, (c / 2).denominator) > MAX_ORDER:
                    raise OutOfReach(f"it needs roots of unity of an order over {MAX_ORDER}")
                return _power(self._rewritten(surds.turn(c / 2), bound), 1, count)
            case (("eta", 1),) if self.of_the_paper and c.denominator <= 2:
                return _power(HALF_ETA, 2 * c, count)
        step = self._refine(family, c, c)
        self.is_free &= any(symbols(x) for x, _ in family) and all(_is_free(x) for x, _ in family)
        return _power(self._symbol(("exp", written({family: step})), bound), c / step, count)

    def _refine(self, family: Monomial, c: Fraction, first: Fraction | int) -> Fraction:
        step = self._steps.get(family, first)
        top, bottom = gcd(step.numerator, c.numerator), lcm(step.denominator, c.denominator)
        self._steps[family] = Fraction(top, bottom)
        return self._steps[family]

    def _root(self, w: Tree, c: Fraction, count: Tree, bound: Names) -> Tree:
        """w^c to a whole power."""
        n = self._steps[((("log", w), 1),)].denominator
        if isinstance(w, str) and w not in bound:
            if n > 1 and w not in self.kept:
                return _power(self._symbol(("pow", w, number(Fraction(1, n))), bound), c * n, count)
            base: Tree = w
        else:
            base = self._rewritten(w, bound)
        if c.denominator == 1:
            return _power(base, c, count)
        if n > MAX_ROOT:
            raise OutOfReach(f"it needs a root of an order over {MAX_ROOT}")
        unit, rest = base, n
        while rest % 2 == 0:
            known = surds.gauss_sum(unit, self._order) if isinstance(unit, int) and unit else None
            unit, rest = self._rewritten(known, bound) if known else ("pow", unit, HALF), rest // 2
        unit = ("radical", unit, rest) if rest > 1 else unit
        return ("mul", _power(base, floor(c), count), _power(unit, c % 1 * n, count))

    def _log(self, key: Monomial, bound: Names) -> Tree:
        term = written({key: Fraction(1)})
        if operation(term) != "log":
            return self._rewritten(expand(term), bound)
        self.is_free &= _is_free(term)
        return self._symbol(term, bound)

    def _symbol(self, meaning: Tree, bound: Names) -> str:
        if symbols(meaning) & bound or not is_formula(expand(meaning)):
            raise OutOfReach("an exponent holds more than a formula in the symbols")
        self.is_free &= not symbols(meaning) & {*self.indices, "delta", "eta", "omega", *WEIGHTS}
        if meaning not in self._names:
            words = (str(operation(x) or x) for x in walk(meaning))
            name = "_".join(word for word in words if word not in ("mul", "div"))
            name = re.sub("^pow", "root", re.sub("[^A-Za-z0-9]+", "_", name))[:40].strip("_")
            while name in self._names.values():
                name += "x"
            self._names[meaning] = name
        self.meanings[self._names[meaning]] = meaning
        return self._names[meaning]

    def _known_log(self, w: Tree) -> Form | None:
        guesses = surds.logarithms(w, self._order)
        return next((log for guess, log in guesses if _are_equal(w, guess)), None)


def _needs_new_symbols(tree: Tree) -> bool:
    """Whether it has π, or a root other than a square root."""
    exponents = (rational(arguments(node)[1]) for node in occurrences(tree, "pow"))
    return uses(tree, "pi") or any(x and x.denominator > 2 for x in exponents)


def _power(base: Tree, n: Fraction | int, count: Tree) -> Tree:
    if abs(int(n)) > MAX_EXPONENT:
        raise OutOfReach("two exponents have no large enough common measure")
    if count != 1:
        return ("pow", base, ("mul", int(n), count))
    return base if n == 1 else ("pow", base, int(n))


def _is_free(atom: Tree) -> bool:
    inside = arguments(atom)[0] if operation(atom) == "log" else atom
    return isinstance(inside, str) or atom in (I, PI)


@cache
def _are_equal(a: Tree, b: Tree) -> bool:
    if a == b or (rational(a) is not None and rational(a) == rational(b)):
        return True
    try:
        gap = Rewriter()(("add", a, negative(b)))
        return not scope.matrices(Ring, gap, {"N": 2}).number(gap)
    except (OutOfReach, Rejected):
        return False
