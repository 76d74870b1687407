"""Limits, signs and growth. These rest on SymPy, and have no certificate.

A statement is proved only for all positive values of its parameters, the special ones too. It is
refuted only at a point where η has its true value and nothing is divided by zero.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import sympy
from sympy import Expr

from onhat.claims.angles import WEIGHTS
from onhat.claims.describe import GREEK, described
from onhat.claims.domain import Case, at_least
from onhat.claims.instance import instance
from onhat.claims.proposition import Proposition
from onhat.claims.tree import ANALYTIC, Tree, arguments, conjuncts, operation, symbols, uses, walk
from onhat.errors import InputError, OutOfReach
from onhat.evidence import Counterexample, Value
from onhat.provers import sizes
from onhat.provers.constants import is_surely_not_positive, with_plain_constants
from onhat.provers.evaluate import Evaluator
from onhat.provers.growth import Asymptotics, Growth
from onhat.provers.limits import X, limit
from onhat.provers.symbolic import Symbolic, Values, seems_zero

FREE_OF_N = {None, "all", "add", "mul", "pow", "root", "weight", "sinh", "exp", "oo", "pi"}
ALONG = [sympy.Rational(n) for n in ("1", "2", "1/2", "10", "1/10", "1000", "1/1000")]
"""Places in an interval, which is stretched to 0 < u < ∞."""
USUAL, OTHERS = sympy.Integer(2), [sympy.Rational(n) for n in ("1", "1/2", "5")]
"""The values of a parameter at which a counterexample is sought."""
SYMPY_GIVES_UP = NotImplementedError, sympy.PoleError, sympy.PolynomialError, RecursionError


def refute(proposition: Proposition) -> Counterexample | None:
    """A counterexample, or None once the statement is established on its whole domain."""
    tree = proposition.core
    # A doubt rules out a proof, and the search for a counterexample goes on.
    doubt = "" if _few_cases_suffice(proposition) else "SymPy decides this at listed sizes only"
    for case in sizes.cases(proposition, sizes.grid(proposition, 1, 3)):
        for part in conjuncts(instance(tree, case, any_power=True)):
            statement = _Statement(part, case)
            statement.require_defined()
            try:
                statement.establish({})
            except (OutOfReach, *SYMPY_GIVES_UP) as reason:
                if found := statement.counterexample():
                    return found
                doubt = str(reason) if isinstance(reason, OutOfReach) else "SymPy gave up"
    if doubt:
        raise OutOfReach(doubt)
    return None


def _few_cases_suffice(proposition: Proposition) -> bool:
    """The sizes are all listed, or else the least N speaks for every N."""
    domain = proposition.domain
    if isinstance(domain.r, at_least):
        return False
    if isinstance(domain.N, at_least):
        return not domain.where and not _depends_on_N(proposition.core)
    return True


def _depends_on_N(tree: Tree) -> bool:
    """Without the model N enters through η alone, and what holds for each η holds for each N."""
    has_model = not {operation(node) for node in walk(tree)} <= {*FREE_OF_N, *ANALYTIC}
    ties_eta_to_q = any(_moves_eta(part) for part in conjuncts(tree))
    return has_model or ties_eta_to_q or bool(symbols(tree) & {"N", "delta"})


def _moves_eta(statement: Tree) -> bool:
    """In a limit in q, η moves with q, and so cannot be taken as a symbol of its own."""
    body, variable, *_ = arguments(statement)
    has_eta = "eta" in symbols(body) or uses(body, "weight")
    return variable == "q" and operation(statement) != "positive" and has_eta


class _Statement:
    """One sign or limit, in one case.

    The variable is a function of u, which runs over 0 < u < ∞: see `_place`. So each limit is one
    at ∞, and each sign is that of a function of positive symbols. With `true_eta`, η is the
    function of q that (1.3) makes it. Without, it is any positive number, which proves more.
    """

    def __init__(self, tree: Tree, case: Case) -> None:
        self.tree, self.case, self.kind = tree, case, operation(tree)
        self.body, variable, *self.ends = arguments(tree)
        self.variable = str(variable)
        follows_the_variable = {name for name, angle in WEIGHTS.items() if angle == variable}
        known = {"eta", "delta", self.variable, *follows_the_variable, *case}
        self.parameters = sorted((symbols(tree) | {"q"}) - known)
        self.suspects: list[Values] = []
        """Special values of the parameters that the proof had to look at."""

    def require_defined(self) -> None:
        """At one point at least, or the statement would be true of nothing."""
        for point in self._points():
            for u in ALONG:
                with suppress(ZeroDivisionError):
                    self._entries(point, u, true_eta=True)
                    return
        raise ZeroDivisionError("division by zero")

    def establish(self, known: Values) -> None:
        """For all values of the parameters but those known. Raises `OutOfReach` if it cannot."""
        true_eta = _moves_eta(self.tree)
        entries = list(map(with_plain_constants, self._entries(known, X, true_eta=true_eta)))
        if self.kind == "positive":
            if not entries or not all(map(_positive, entries)):
                raise OutOfReach("SymPy could not decide the sign")
            return
        f, asymptotics = sympy.Add(*entries), Asymptotics(X)
        if f.free_symbols <= {X}:
            holds = self._agrees(limit(f), known, true_eta)
        elif self.kind == "bounded":
            holds = asymptotics.growth(f).against(Growth(sympy.S.One)) <= 0
        else:
            holds = self._agrees(asymptotics.limit(f), known, true_eta)
        if not holds:
            raise OutOfReach("SymPy could not decide the limit")
        # The limit holds where nothing that it divided by is zero. Each such zero is a new case,
        # with one parameter fewer.
        for name, value in (zero for x in asymptotics.divisors for zero in _zeros(x)):
            special = {key: x.subs(name, value) for key, x in known.items()} | {str(name): value}
            self.suspects.append(special)
            with suppress(ZeroDivisionError):  # Nothing is claimed where it is undefined.
                self.establish(special)

    def counterexample(self) -> Counterexample | None:
        for point in self._points():
            for u in ALONG if self.kind == "positive" else [X]:
                with suppress(ZeroDivisionError, OutOfReach, *SYMPY_GIVES_UP):
                    if (wrong := self._wrong_at(point, u)) is not None:
                        return self._reported(wrong, point, u)
        return None

    def _wrong_at(self, point: Values, u: Expr) -> Expr | None:
        """The value or the limit at the point, if it surely is not as stated."""
        entries = self._entries(point, u, true_eta=True)
        if self.kind == "positive":
            # A zero is a counterexample in a number. Of an operator nothing is said where it is 0.
            values = self._evaluator(point | {self.variable: self._place(point, u, True)}, True)
            is_a_number, total = values.operator(self.body).shape == (0, 0), sympy.Add(*entries)
            if is_a_number and seems_zero(total) and total.equals(0):
                return sympy.S.Zero
            return next(filter(is_surely_not_positive, entries), None)
        found = limit(with_plain_constants(sympy.Add(*entries)))
        if not found.is_number or found.has(sympy.Limit, sympy.AccumBounds, sympy.nan):
            return None
        if self.kind == "bounded":
            return found if found.is_infinite else None
        stated = self._evaluator(point, True).scalar(self.ends[1])
        if found.is_infinite or stated.is_infinite:
            return found if found != stated and found != sympy.zoo else None
        return None if seems_zero(found - stated) else found

    def _agrees(self, found: Expr, known: Values, true_eta: bool) -> bool:
        if self.kind == "bounded":
            return bool(found.is_finite) and not found.has(sympy.Limit)
        stated = self._evaluator(known, true_eta).scalar(self.ends[1])
        if found.is_infinite or stated.is_infinite or found.has(sympy.AccumBounds):
            return bool(found == stated)
        return bool(sympy.simplify(found - stated) == 0)

    def _points(self) -> Iterator[Values]:
        """The usual values of the parameters, then the suspects, then one changed at a time."""
        usual = dict.fromkeys(self.parameters, USUAL)
        yield usual
        for suspect in self.suspects:
            values = {
                name: x.subs(dict.fromkeys(x.free_symbols, USUAL)) for name, x in suspect.items()
            }
            yield usual | {name: x for name, x in values.items() if name in usual}
        yield from (usual | {name: value} for name in self.parameters for value in OTHERS)

    def _entries(self, known: Values, u: Expr, *, true_eta: bool) -> list[Expr]:
        """Those of the body, where the variable is at u along its way."""
        moved = known | {self.variable: self._place(known, u, true_eta)}
        values = self._evaluator(moved, true_eta)
        for end in self.ends:  # Each must be defined too.
            self._evaluator(known, true_eta).scalar(end)
        return [x for _, _, x in values.operator(self.body).entries()]

    def _place(self, known: Values, u: Expr, true_eta: bool) -> Expr:
        """As u runs from 0 to ∞, the variable crosses its interval, or nears its limit point."""
        ends = [self._evaluator(known, true_eta).scalar(end) for end in self.ends]
        start = ends[0] if ends else sympy.oo
        if not start.is_extended_real or start == -sympy.oo:
            raise InputError("a sign or a limit starts from a real number, or runs to oo")
        if self.variable == "q" and not start.is_extended_nonnegative:
            raise InputError("q is positive, so its range cannot start below 0")
        if self.kind != "positive":
            return u if start.is_infinite else start + 1 / u
        if not (ends[1] - start).is_extended_positive:
            raise OutOfReach("the interval must not be empty, at any value of the parameters")
        return start + u if ends[1].is_infinite else start + (ends[1] - start) * u / (1 + u)

    def _evaluator(self, values: Values, true_eta: bool) -> Evaluator[Expr]:
        N, _ = sizes.size_of(self.case)
        if "q" in self.case:
            values = values | {"q": Symbolic(N, {}).evaluator.scalar(self.case["q"])}
        if true_eta:
            values = values | {
                "eta": sympy.acosh(Symbolic(N, values).evaluator.scalar("delta") / 2)
            }
        return Symbolic(N, values).evaluator

    def _reported(self, wrong: Expr, point: Values, u: Expr) -> Counterexample:
        if self.kind == "positive":
            point = point | {self.variable: self._place(point, u, True)}
        value = Value(text=str(wrong), latex=sympy.latex(wrong))
        return Counterexample(
            case=described(self.case),
            r=sizes.size_of(self.case)[1],
            entry="the value" if self.kind == "positive" else "the limit",
            difference=value,
            point=", ".join(f"{GREEK.get(name, name)} = {x}" for name, x in point.items()),
            value=value,
        )


def _zeros(coefficient: Expr) -> Iterator[tuple[sympy.Symbol, Expr]]:
    """Values of one parameter that cover all the positive points where the coefficient is zero."""
    top = sympy.fraction(sympy.together(coefficient))[0]
    for factor in sympy.Mul.make_args(sympy.factor(top)):
        base = factor.base if factor.is_Pow and factor.exp.is_positive else factor
        if base.is_zero is not False:
            yield from _zeros_of_factor(base)


def _zeros_of_factor(factor: Expr) -> Iterator[tuple[sympy.Symbol, Expr]]:
    """It must be a polynomial in the square root of one parameter, or linear in one."""
    root = sympy.Dummy(positive=True)
    for name in sorted(factor.free_symbols, key=str):
        polynomial = factor.subs(name, root**2).as_poly(root)
        if polynomial is not None and (polynomial.domain.is_ZZ or polynomial.domain.is_QQ):
            yield from ((name, x**2) for x in set(polynomial.real_roots()) if x > 0)
            return
        slope = factor.diff(name)
        solution = sympy.simplify(name - factor / slope)
        if slope.is_zero is False and not slope.has(name) and solution.is_positive:
            yield name, solution
            return
    raise OutOfReach("it is known for generic values of the parameters only")


def _positive(x: Expr) -> bool:
    """Wherever it is defined: an even power of a real divisor is positive there."""
    if x.is_positive or _rootless(x):
        return True
    factors = (factor.as_base_exp() for factor in sympy.Mul.make_args(sympy.factor(x)))
    rest = [base**n for base, n in factors if not (base.is_real and n.is_even and n.is_negative)]
    return bool(sympy.Mul(*rest).is_positive)


def _rootless(x: Expr) -> bool:
    """A rational function of one symbol keeps its sign if it has no positive zero or pole."""
    if len(x.free_symbols) != 1:
        return False
    s = sympy.Dummy(positive=True)
    x = x.subs(next(iter(x.free_symbols)), s**2)
    parts = [part.as_poly(s) for part in sympy.fraction(sympy.together(x))]
    if not all(part is not None and (part.domain.is_ZZ or part.domain.is_QQ) for part in parts):
        return False
    rootless = all(part.terms_gcd()[1].count_roots(0) == 0 for part in parts)
    return rootless and bool(x.subs(s, 1).is_positive)
