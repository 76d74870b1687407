"""Limits, signs and growth. These rest on SymPy, and have no certificate."""

from __future__ import annotations

from typing import Any

import sympy

from onhat.claims.algebra import WEIGHTS
from onhat.claims.describe import described
from onhat.claims.domain import Case, at_least
from onhat.claims.instance import instance
from onhat.claims.proposition import Proposition
from onhat.claims.tree import Tree, arguments, conjuncts, operation, substitute, symbols, uses, walk
from onhat.errors import OutOfReach
from onhat.evidence import Counterexample, Value
from onhat.model.operator import Operator
from onhat.provers import sizes
from onhat.provers.evaluate import Evaluator

Expression = Any
SCALAR = {
    "add",
    "mul",
    "pow",
    "root",
    "weight",
    "sinh",
    "exp",
    "oo",
    "limit",
    "bounded",
    "positive",
}
TRIED = [sympy.Rational(n) for n in ("1", "2", "1/2", "10", "1/10", "1000", "1/1000")]


class Symbolic:
    """SymPy as an arithmetic. Symbols without a value are positive, η among them."""

    number = staticmethod(sympy.Rational)
    sqrt = staticmethod(sympy.sqrt)

    def __init__(self, N: int, values: dict[str, Expression]) -> None:
        self.values = values
        self.evaluator = _Evaluator(self, N, sympy.sqrt(self.symbol("q")))

    def symbol(self, name: str) -> Expression:
        if WEIGHTS.get(name) in self.values:
            return self.function("weight", WEIGHTS[name])
        return self.values.get(name, sympy.Symbol(name, positive=True))

    def root_of_unity(self, n: int) -> Expression:
        return sympy.exp(2 * sympy.pi * sympy.I / n)

    def function(self, name: str, angle: Tree) -> Expression:
        u = self.evaluator.value(angle)
        if name == "weight":
            return -sympy.sinh(sympy.factor(u)) / sympy.sinh(sympy.factor(self.symbol("eta") + u))
        return getattr(sympy, name)(sympy.factor(u))


class _Evaluator(Evaluator):
    def _value(self, tree: Tree) -> Any:
        match tree:
            case ("oo",):
                return sympy.oo
            case ("pow", base, exponent) if not isinstance(self.value(base), Operator):
                return self.value(base) ** self.value(exponent)
            case ("sum" | "rho" | "gcd" | "kronecker" | "factorial" | "rank" | "det" as name, *_):
                raise OutOfReach(f"{name} cannot stand in a limit or a sign")
        return super()._value(tree)

    def _from_model(self, tree: Tree) -> Operator:
        """Exponents may be symbols here, but the model's labels and sizes must be numbers."""
        return super()._from_model(instance(tree, {"N": self.lattice.N}))


def refute(proposition: Proposition) -> Counterexample | None:
    """A counterexample, or None once SymPy has established the statement on its whole domain."""
    tree, domain = proposition.sized.tree, proposition.domain
    # Without the model, N enters through η alone, and what holds for each η > 0 holds for each N.
    free_of_N = {operation(node) for node in walk(tree)} <= SCALAR | {"all", None}
    free_of_N &= not symbols(tree) & {"N", "delta"} and not domain.where
    doubt = ""
    if isinstance(domain.r, at_least) or (isinstance(domain.N, at_least) and not free_of_N):
        doubt = "SymPy decides this at listed sizes only"
    for case in sizes.cases(proposition, sizes.grid(proposition, 1, 3)):
        for part in conjuncts(substitute(tree, {n: x for n, x in case.items() if n != "q"})):
            if not _established(part, case):
                if found := _counterexample(part, case):
                    return found
                doubt = "SymPy could not decide it"
    if doubt:
        raise OutOfReach(doubt)
    return None


def _established(statement: Tree, case: Case) -> bool:
    results = _results(statement, case, {}, sympy.Symbol("_u", positive=True))
    if operation(statement) == "positive":
        return bool(results) and all(map(_positive, results))
    if operation(statement) == "bounded":
        return bool(results[0].is_finite)
    return bool(results[0] == results[1] or sympy.simplify(results[0] - results[1]) == 0)


def _counterexample(statement: Tree, case: Case) -> Counterexample | None:
    """At a point where η has its true value."""
    _, r = sizes.size_of(case)
    values = {name: sympy.Integer(2) for name in sorted(symbols(statement) | {"q"})}
    values = {name: x for name, x in values.items() if name not in ("eta", "delta", *case)}
    values.pop(str(arguments(statement)[1]), None)
    point = ", ".join(f"{name} = {x}" for name, x in values.items())
    for u in TRIED if operation(statement) == "positive" else TRIED[:1]:
        results = _results(statement, case, values, u, true_eta=True)
        if operation(statement) == "positive":
            wrong = [x for x in results or [sympy.S.Zero] if x.is_number and x.is_positive is False]
        elif operation(statement) == "bounded":
            wrong = [x for x in results if x.is_infinite]
        else:
            found, stated = results
            settled = found.is_number and not found.has(sympy.Limit, sympy.AccumBounds, sympy.nan)
            infinite = found.is_infinite or stated.is_infinite
            wrong = (
                [found]
                if settled and (found != stated if infinite else found.equals(stated) is False)
                else []
            )
        if wrong:
            value = Value(text=str(wrong[0]), latex=sympy.latex(wrong[0]))
            what = "the value" if operation(statement) == "positive" else "the limit"
            return Counterexample(
                case=described(case), r=r, entry=what, difference=value, point=point, value=value
            )
    return None


def _results(
    statement: Tree,
    case: Case,
    known: dict[str, Expression],
    u: Expression,
    *,
    true_eta: bool = False,
) -> list[Expression]:
    """The entries that must be positive, at u along the interval; or the limit, and that stated."""
    body, variable, *rest = arguments(statement)
    N, _ = sizes.size_of(case)

    def over(values: dict[str, Expression]) -> Evaluator:
        if "q" in case:
            values = values | {"q": Symbolic(N, {}).evaluator.value(case["q"])}
        if true_eta:
            delta = Symbolic(N, values).evaluator.value("delta")
            values = {"eta": sympy.acosh(delta / 2)} | values
        return Symbolic(N, values).evaluator

    ends = [over(known).value(end) for end in rest]
    if operation(statement) == "positive":
        low, high = ends
        if not (high - low).is_extended_positive or low.is_infinite:
            raise OutOfReach("the interval must start at a finite point and must not be empty")
        inside = low + u if high.is_infinite else low + (high - low) * u / (1 + u)
        return [x for _, _, x in over(known | {str(variable): inside}).operator(body).entries()]
    if (
        variable == "q"
        and not true_eta
        and (symbols(body) & {"eta", *WEIGHTS} or uses(body, "weight"))
    ):
        raise OutOfReach("a limit in q cannot hold η fixed")
    point, x = ends[0] if ends else sympy.oo, sympy.Symbol("_x", positive=True)
    moved = over(known | {str(variable): x if point.is_infinite else point + 1 / x}).value(body)
    if point.is_infinite and point != sympy.oo:
        raise OutOfReach("a limit runs to a finite point or to oo")
    return [sympy.limit(moved, x, sympy.oo), *ends[1:]]


def _positive(x: Expression) -> bool:
    """By SymPy's assumptions, or for a rational function of one symbol, by counting roots."""
    if x.is_positive:
        return True
    if len(x.free_symbols) != 1:
        return False
    s = sympy.Symbol("_s", positive=True)
    x = x.subs(next(iter(x.free_symbols)), s**2)
    parts = [part.as_poly(s) for part in sympy.fraction(sympy.together(x))]
    if not all(
        part is not None and part.domain.is_Exact and (part.domain.is_ZZ or part.domain.is_QQ)
        for part in parts
    ):
        return False
    rootless = all(part.terms_gcd()[1].count_roots(0) == 0 for part in parts)
    return rootless and bool(x.subs(s, 1).is_positive)
