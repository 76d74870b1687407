"""Tests that a formula is not zero at any size of a scope, which may be endless.

Each test is one-sided. True is a proof, and False says only that no proof was found.
"""

from __future__ import annotations

from math import comb

from .indices import constant
from .limits import MAX_EXPONENT, spend
from .model import definition
from .numbers import ROOT_Q, Monomial, Number, Polynomial, Ring, collect
from .scope import Case, Scope, instance, matrices
from .trees import Tree, is_formula, occurrences, substitute, symbols


def plainly_defined(tree: Tree, scope: Scope) -> bool:
    """Whether each power has a fixed whole exponent from 0 on, or a base that is never zero."""
    for base, exponent in occurrences(tree, "pow"):
        if definition(("pow", base, exponent)):  # A negative power of CP.
            continue
        fixed = constant(exponent)
        may_divide = fixed is None or fixed < 0
        if may_divide and not nonzero_throughout(base, scope):
            return False
    return True


def nonzero_throughout(tree: Tree, scope: Scope) -> bool:
    """Whether a formula is plainly not zero, in each case."""
    sizes = [None] if scope.N.endless else scope.N.listed
    cases = (case for N in sizes for case in scope.cases(N, None))
    return all(plainly_nonzero(instance(tree, case), case, scope) for case in cases)


def plainly_nonzero(tree: Tree, case: Case, scope: Scope) -> bool:
    """Whether a formula is a non-zero function at each size. It may miss some that are."""
    match tree:
        case ("mul", *factors):
            return all(plainly_nonzero(factor, case, scope) for factor in factors)
        case ("pow", base, _):
            return plainly_nonzero(base, case, scope)
        case "omega" if scope.omega_is_root:
            return True
    value = _as_a_polynomial(tree, case, scope)
    return value is not None and never_zero(value.ring.norm_of(value), scope)


def plainly_zero(tree: Tree, case: Case, scope: Scope) -> bool:
    value = _as_a_polynomial(tree, case, scope)
    return value is not None and not value


def _as_a_polynomial(tree: Tree, case: Case, scope: Scope) -> Number | None:
    """The value in N, r, δ and symbols that are truly free, if it has one."""
    names = symbols(tree)
    indices = scope.where.keys() - {"q"}
    if not is_formula(tree) or names & indices:
        return None
    exponents = [exponent for _, exponent in occurrences(tree, "pow")]
    orders = [n for (n,) in occurrences(tree, "root")]
    if symbols(*exponents, *orders):
        return None
    if "N" not in case and "q" in case:
        if "delta" in names:  # With q fixed, δ is one number for each N, and not free.
            return None
        tree = substitute(tree, {"q": case["q"]})
    value = matrices(Ring, tree, case).number(tree)
    assert isinstance(value, Number)
    return value


def never_zero(polynomial: Polynomial, scope: Scope) -> bool:
    """Whether it is a non-zero function of the free symbols at each N and r of the scope.

    The traces that stand for sums over the labels are not free. They are looked at where
    q = z = 1, which makes each of them N, but for tr J, which is 0 or 1.
    """
    names = {name for monomial in polynomial for name, _ in monomial}
    traces = {name for name in names if name == "delta" or name.startswith("loop(")}
    if traces == {"delta"} and ROOT_Q not in names and "q" not in scope.where:
        traces = set()  # δ varies with q at every N, so by itself it is as good as free.
    return all(_keeps_a_sign(polynomial, scope, traces, trace_J) for trace_J in (0, 1))


def _keeps_a_sign(polynomial: Polynomial, scope: Scope, traces: set[str], trace_J: int) -> bool:
    """Whether the coefficient of some product of free symbols is of one sign at all sizes.

    It is written in n = N − least N and m = r − least r, which are 0 or more. So it is enough
    that it has a constant term, and that each of its terms has the sign of that one.
    """
    least_r = scope.r.least if scope.r else 0
    terms = []
    for monomial, c in polynomial.items():
        powers = dict(monomial)
        of_J = powers.pop("loop(J)", 0)
        powers.pop("loop(middle)", None)  # A power of z, which is 1.
        if traces:
            powers.pop(ROOT_Q, None)
        of_r = powers.pop("r", 0)
        of_N_and_traces = [powers.pop(name, 0) for name in ("N", *traces)]
        of_N = sum(of_N_and_traces)
        if min(of_J, of_r, *of_N_and_traces) < 0 or max(of_r, of_N) > MAX_EXPONENT:
            return False
        spend((of_N + 1) * (of_r + 1))
        free: Monomial = tuple(powers.items())
        for of_n, a in _shifted(of_N, scope.N.least):
            for of_m, b in _shifted(of_r, least_r):
                terms.append(((free, of_n, of_m), c * trace_J**of_J * a * b))
    shifted = collect(terms)
    doubtful = set()
    for (free, _, _), c in shifted.items():
        constant_term = shifted.get((free, 0, 0), 0)
        if c * constant_term <= 0:
            doubtful.add(free)
    return any(free not in doubtful for free, _, _ in shifted)


def _shifted(power: int, least: int) -> list[tuple[int, int]]:
    """n^power, by the powers of n − least."""
    return [(k, comb(power, k) * least ** (power - k)) for k in range(power + 1)]
