"""What a true equation can hide: an eigenvector that is zero, and the poles of its terms."""

from __future__ import annotations

from contextlib import suppress

from flint import fmpq_poly

from onhat.claims.describe import described, value
from onhat.claims.domain import Case
from onhat.claims.expand import expand
from onhat.claims.proposition import Proposition
from onhat.claims.shapes import SCALAR, Sized
from onhat.claims.tree import Tree, arguments, conjuncts, operation, symbols, walk
from onhat.errors import InputError
from onhat.evidence import Value
from onhat.model.operator import Word
from onhat.provers import sizes
from onhat.provers.exact import FAILURES, Expander
from onhat.provers.field import Exact, Polynomial
from onhat.provers.readable import factor, factored

Entries = dict[tuple[Word, Word], Exact]


def eigen_parts(statement: Tree) -> tuple[Tree, Tree, Tree] | None:
    """(A, v, value) of a written statement that has the form A v = value · v."""
    match statement:
        case ("eigen", a, state, eigenvalue):
            return a, state, eigenvalue
        case ("eq", ("matmul" | "mul", a, state), right) if not is_number(a) and _is_ket(state):
            if right in (0, state):
                return a, state, int(right == state)
            if right == ("neg", state):
                return a, state, ("neg", 1)
            if operation(right) == "mul" and arguments(right)[-1] == state:
                factors = arguments(right)[:-1]
                return (a, state, ("mul", *factors)) if all(map(is_number, factors)) else None
    return None


def check_states(proposition: Proposition, expander: Expander, some: list[sizes.Size]) -> None:
    """`eigen` needs its state in every case. A v = c v, written out, needs it in one at least."""
    for statement in conjuncts(proposition.written):
        if parts := eigen_parts(statement):
            cases = list(sizes.cases(proposition, some))
            zero = [case for case in cases if not _evaluated(proposition, expander, parts[1], case)]
            if zero and (operation(statement) == "eigen" or zero == cases):
                raise InputError(f"the eigenvector is zero at {described(zero[0])}")


def poles(proposition: Proposition, expander: Expander, some: list[sizes.Size]) -> list[Value]:
    """The written divisors that can be zero. The poles of K(θ) itself are understood."""
    found: dict[str, Value] = {}
    known = {"N", "r", "delta", "q", *dict(proposition.domain.where), *proposition.parameters}
    for divisor in dict.fromkeys(filter(None, map(_divisor, walk(proposition.written)))):
        if not symbols(divisor) <= known or not symbols(divisor) - {"N", "r", "omega"}:
            continue
        for case in sizes.cases(proposition, some):
            with suppress(*FAILURES):
                for tree in _zeros(divisor, _evaluated(proposition, expander, divisor, case)):
                    found[str(tree)] = value(tree)
    return list(found.values())


def _divisor(node: Tree) -> Tree | None:
    match node:
        case ("div", _, divisor) | ("pow", divisor, ("neg", _)):
            found: Tree = divisor
            return found
    return None


def _evaluated(proposition: Proposition, expander: Expander, part: Tree, case: Case) -> Entries:
    closed, values = expander.at(Proposition(("all", part), proposition.domain).algebra, case)
    a = values.operator(arguments(closed)[0])
    return {(row, column): x for row, column, x in a.entries()}


def _zeros(divisor: Tree, entries: Entries) -> list[Tree]:
    x = entries.get(((), ()))
    if x is None:
        return [("det_of", divisor)] if symbols(divisor) - {"r"} else []
    top = x.fraction()[0]
    names = {name for n, name in x.field.names.items() if top.degrees()[n] > 0}
    if any(name.isalnum() for name in names):
        return [divisor]
    norm = x.inverse().fraction()[1]
    return [factored(Exact(x.field, f)) for f, _ in factor(norm)[1] if _has_positive_root(f)]


def _has_positive_root(polynomial: Polynomial) -> bool:
    coefficients = [0] * (int(polynomial.degrees()[-1]) + 1)
    for exponents, c in polynomial.terms():
        coefficients[exponents[-1]] = c
    return any(x.imag == 0 and x.real > 0 for x, _ in fmpq_poly(coefficients).complex_roots())


def is_number(tree: Tree) -> bool:
    sized = Sized(expand(tree))
    return sized.shapes[sized.tree] == SCALAR


def _is_ket(tree: Tree) -> bool:
    sized = Sized(expand(tree))
    shape = sized.shapes[sized.tree]
    return shape is not None and shape != SCALAR and shape[1] == SCALAR[1]
