"""One trial of a statement: both sides at one point, in as many bits as it takes."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from math import log2
from random import Random

from flint import ctx

from onhat.claims.angles import WEIGHTS
from onhat.claims.describe import called
from onhat.claims.domain import Case
from onhat.claims.exponents import is_root, rational
from onhat.claims.instance import index, instance
from onhat.claims.names import outer
from onhat.claims.proposition import Proposition
from onhat.claims.tree import SPECIAL, Tree, arguments, conjuncts, operation, symbols, walk
from onhat.errors import OutOfReach
from onhat.model.operator import Operator, Word, words
from onhat.provers import sizes
from onhat.provers.balls import POINTS, Point, is_nonzero
from onhat.provers.exact import Difference
from onhat.provers.numeric import Mismatch, Numeric, are_independent, mismatch
from onhat.provers.points import Complex

EVERY_COLUMN = 16
"""Of a larger operator of the paper's model, one trial tests a few columns."""
COLUMNS = 4
NO_VALUE = ZeroDivisionError, OutOfReach
"""How a trial ends at a pole, outside the domain of a function, or on a cut."""


@dataclass(frozen=True)
class Trial:
    """What has no value here takes the one that it has at `point`."""

    case: Case
    point: Point = POINTS[0]
    q: Fraction | None = None
    values: dict[str, Complex] = field(default_factory=dict)
    angles: dict[str, Complex] = field(default_factory=dict)
    """θ = −real · η + i · imaginary."""
    share: Fraction = Fraction(0)
    """For a sign, how far along its interval the variable is."""
    columns: int = 0
    """The seed of the choice of columns."""
    draw: tuple[int, int] | None = None
    """The seed and the number of a point that many claims share. They fix θ and θ′."""


@dataclass(frozen=True)
class Failure:
    """A proof that the statement is false. A sign that fails has no entry."""

    case: Case
    equation: int
    entry: Mismatch | None
    point: dict[str, str]
    """The exact values that the symbols took from the trial's point."""
    where: str = ""
    """Those and the trial's own, in words."""


def bits_for(proposition: Proposition, digits: int) -> int:
    """Enough to feel the smallest change that the numbers in the statement can make."""
    return round(digits * log2(10)) + 4 * _height(proposition.core)


@lru_cache(maxsize=64)
def _height(tree: Tree) -> int:
    return max((node.bit_length() for node in walk(tree) if isinstance(node, int)), default=0)


def failure(
    proposition: Proposition, trial: Trial, bits: int, only: Difference | None = None
) -> Failure | None:
    """In any entry, or in the only one given. Raises one of `NO_VALUE` if it cannot tell."""
    # Cancellation can eat the precision, and more of it is then all that is needed.
    *first, last = (bits, 4 * bits, 16 * bits) if bits < 400 else (bits, 4 * bits)
    for precision in first:
        with suppress(*NO_VALUE), ctx.workprec(precision):
            return _at_a_point(proposition, trial, bits, only)
    with ctx.workprec(last):
        return _at_a_point(proposition, trial, bits, only)


def require_values(proposition: Proposition, trial: Trial, bits: int) -> None:
    """Raise one of `NO_VALUE` unless the statement is defined as far as the checker cannot see.

    Rewriting may cancel what has no value within an exponent, as in exp(x/x). And where it makes
    symbols that are related, a divisor may be zero and not look it.
    """
    is_in_doubt = _is_rewritten if proposition.is_plain else _may_have_no_value
    parts = filter(is_in_doubt, walk(_closed(proposition, trial.case)))
    with ctx.workprec(4 * bits):
        values = _numeric(proposition, trial).evaluator
        found = map(values.value, dict.fromkeys(map(_of_the_radicand, parts)))
        if not all(isinstance(x, Operator) or x.is_finite() for x in found):
            raise OutOfReach("a function has no value")


def _of_the_radicand(node: Tree) -> Tree:
    """A root is 0 only where its radicand is, but on the cut its ball has both values, and 0."""
    match node:
        case ("log" | "pow" as name, ("pow", radicand, _) as root, *rest) if is_root(root):
            return (name, radicand, *rest)
    return node


def _is_rewritten(node: Tree) -> bool:
    return operation(node) in ("exp", "sinh", "log", "weight") or is_root(node)


def _may_have_no_value(node: Tree) -> bool:
    if _is_rewritten(node) or operation(node) in ("hamiltonian", *SPECIAL):
        return True
    if operation(node) != "pow" or (rational(arguments(node)[1]) or 0) >= 0:
        return False
    return any(_is_rewritten(x) or operation(x) in SPECIAL for x in walk(arguments(node)[0]))


def _closed(proposition: Proposition, case: Case) -> Tree:
    return instance(proposition.core, case, any_power=proposition.is_rewritten)


def _at_a_point(
    proposition: Proposition, trial: Trial, bits: int, only: Difference | None
) -> Failure | None:
    numeric = _numeric(proposition, trial)
    try:
        return _failure(proposition, numeric, trial, bits, only)
    finally:
        numeric.evaluator.known.clear()  # Far cheaper now than for the collector later.


def _failure(
    proposition: Proposition, numeric: Numeric, trial: Trial, bits: int, only: Difference | None
) -> Failure | None:
    values, entry = numeric.evaluator, None
    for n, equation in enumerate(conjuncts(_closed(proposition, trial.case))):
        parts, fails = arguments(equation), False
        if only and n != only.equation:
            continue
        if operation(equation) == "positive":
            fails = not _positive(numeric, trial, *parts)
        elif operation(equation) == "independent":
            # Dependence at one point does not contradict independence at most of them.
            if not are_independent(list(map(values.state, parts))):
                raise ZeroDivisionError("a determinant is zero")
        else:
            random, sites = Random(trial.columns), values.gap(*parts).shape[1]
            columns = (
                [only.column] if only else list(_columns(proposition, numeric.N, sites, random))
            )
            state = {word: random.getrandbits(60) if columns[1:] else 1 for word in columns}
            entry = mismatch(values, equation, state, bits, only.row if only else None)
        if fails or entry:
            point = dict(sorted(numeric.balls.values.items()))
            return Failure(trial.case, n, entry, point, _where(trial, point))
    return None


def _where(trial: Trial, point: dict[str, str]) -> str:
    parts = [f"q = {trial.q}"] if trial.q and "q" not in trial.case else []
    parts += [
        f"{called(name)} = {-real} η" + (f" + ({imaginary}) i" if imaginary else "")
        for name, (real, imaginary) in trial.angles.items()
    ]
    parts += [f"{called(name)} = {x}" for name, x in trial.values.items()]
    parts += [f"{name} = {x}" for name, x in point.items()]
    return ", ".join(parts) + (f", {trial.share} of the way along" if trial.share else "")


def _numeric(proposition: Proposition, trial: Trial) -> Numeric:
    case, (N, _) = trial.case, sizes.size_of(trial.case)
    q = index(case["q"], N) if "q" in case else Fraction(1) if proposition.model else trial.q
    fixed = tuple((name, instance(name, case)) for name in WEIGHTS if name in case)
    weights = symbols(proposition.core) & WEIGHTS.keys() - case.keys()
    is_shared = trial.draw and all(WEIGHTS[name] in trial.angles for name in weights)
    rows = _rows_at(trial.draw, N, q, fixed, ctx.prec) if is_shared else None
    numeric = Numeric(N, q, trial.point, set(map(outer, proposition.positive)), rows)
    for name, weight in fixed:
        numeric.fix(name, numeric.evaluator.scalar(weight))
    for name, value in trial.values.items():
        numeric.fix(name, numeric.exactly(value))
    for name, (real, imaginary) in trial.angles.items():
        along = numeric.exactly(Complex(Fraction(0), imaginary))
        numeric.fix(name, along - numeric.number(real) * numeric.eta)
    return numeric


@lru_cache(maxsize=200)
def _rows_at(*point: object) -> dict[Tree, Operator]:
    """The operators that have been built at a point, in one precision."""
    return {}


def _positive(numeric: Numeric, trial: Trial, body: Tree, variable: Tree, *ends: Tree) -> bool:
    values, share = numeric.evaluator, numeric.number(trial.share)
    low, high = (None if end == ("oo",) else values.scalar(end) for end in ends)
    if low is None or (variable == "q" and "q" in symbols(("add", *ends))):
        raise ZeroDivisionError("outside the interval")
    if variable != "q":
        step = share / (1 - share) if high is None else share * (high - low)
        numeric.fix(str(variable), low + step)
    elif not (low.real < numeric.q.real and (high is None or numeric.q.real < high.real)):
        raise ZeroDivisionError("outside the interval")
    entries = [x for _, _, x in values.operator(body).entries() if not x.is_zero()]
    if not all(map(is_nonzero, entries)):
        raise OutOfReach("the sign is lost in the rounding")
    return bool(entries) and all(x.imag.contains(0) and x.real > 0 for x in entries)


def _columns(proposition: Proposition, N: int, sites: int, random: Random) -> Iterable[Word]:
    if proposition.model or N**sites <= EVERY_COLUMN:
        return words(N, sites)
    # Among many labels, few pairs are conjugate, and those are where the model acts.
    found = []
    for _ in range(COLUMNS):
        word = [random.randint(1, N)]
        while len(word) < sites:
            word.append(random.choice([random.randint(1, N)] * 2 + [N + 1 - word[-1]]))
        found.append(tuple(word))
    return dict.fromkeys(found)
