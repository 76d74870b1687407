"""A statement on a domain, checked to be well formed: the thing that provers decide."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from onhat.claims.algebra import ANGLES, WEIGHTS, algebraic, in_exponentials
from onhat.claims.domain import Domain, Sizes, SizesLike, Values, at_least, first, sizes
from onhat.claims.expand import expand, side_of
from onhat.claims.expression import Expr, Statement, Term, tree_of
from onhat.claims.instance import index, instance
from onhat.claims.shapes import Sized
from onhat.claims.tree import Tree, arguments, conjuncts, operation, symbols, uses, walk
from onhat.errors import InputError

ANALYTIC = ("positive", "limit", "bounded")
Where = Mapping[Expr, Iterable[Term] | Term | Literal["labels"]]


@dataclass(frozen=True)
class Proposition:
    written: Tree
    domain: Domain

    @cached_property
    def sized(self) -> Sized:
        omega_is_free = dict(self.domain.where).get("omega", "roots") == "roots"
        return Sized(expand(self.written), omega_is_free=omega_is_free)

    @cached_property
    def algebra(self) -> Tree:
        """The form that the exact provers decide and that a certificate holds."""
        return algebraic(self.sized.tree)

    @cached_property
    def is_analytic(self) -> bool:
        return uses(self.written, *ANALYTIC)

    @cached_property
    def parameters(self) -> list[str]:
        """The symbols that range over the complex numbers, or for q the positive ones."""
        tree = self.sized.tree if self.is_analytic else self.algebra
        fixed = {"N", "r", "delta", "eta", *dict(self.domain.where)}
        if self.is_analytic:  # K is no parameter where its angle runs
            fixed |= {name for name, angle in WEIGHTS.items() if angle in walk(tree)}
        return sorted((symbols(tree) | {"q"}) - fixed)


def proposition(
    statement: Statement,
    N: SizesLike,
    r: SizesLike | None,
    where: Where | None = None,
    *,
    default_r: SizesLike | None = None,
) -> Proposition:
    """An `r` left out is the one that the statement's kets fix, or else `default_r`."""
    if not isinstance(statement, Statement):
        raise InputError(f"expected a statement, such as a == b, not {type(statement).__name__}")
    indices = {_index_name(name): _values(values) for name, values in (where or {}).items()}
    draft = Proposition(statement.tree, Domain(sizes("N", N), None, tuple(indices.items())))
    free = symbols(draft.sized.tree)
    if unused := sorted(set(indices) - free - {"q"}):
        raise InputError(f"where names {unused[0]}, which the statement does not use")
    if "omega" in free:
        indices.setdefault("omega", "roots")
    r = None if r is None else sizes("r", r)
    has_r = "r" in free or indices.get("omega") == "roots"
    lengths = _lengths(draft.sized, r, default_r) if has_r else None
    result = replace(draft, domain=Domain(draft.domain.N, lengths, tuple(indices.items())))
    check(result)
    return result


def check(proposition: Proposition) -> None:
    """Refuse a proposition that is malformed, or that could not fail."""
    domain, tree = proposition.domain, proposition.sized.tree
    for part in conjuncts(tree):
        if operation(part) == "eq" and len(set(arguments(part))) == 1:
            raise InputError("the two sides are the same tree, so the claim cannot fail")
        if proposition.is_analytic:
            _check_variable(part, dict(domain.where))
    for node in walk(proposition.written):
        if operation(node) == "matrix" and (side_of(node),) != domain.N:
            raise InputError(f"an explicit matrix is written for N = {side_of(node)} alone")
    if proposition.is_analytic:
        return
    _check_fixed_values(proposition)
    for N in first(domain.N, 1)[:1]:
        for r in first(domain.r, 1) if domain.r else [None]:
            instance(proposition.algebra, next(domain.cases(N, r)))


def _check_variable(statement: Tree, fixed: Container[str]) -> None:
    """What depends on the variable of a sign or a limit must move with it."""
    if operation(statement) not in ANALYTIC:
        raise InputError("a sign or a limit needs a claim of its own, apart from equations")
    body, variable, *ends = arguments(statement)
    if variable in ("N", "delta", "eta", "omega") or variable in fixed:
        raise InputError(f"{variable} cannot be the variable of a sign or a limit")
    if variable in symbols(("all", *ends)):
        raise InputError(f"the ends of the range of {variable} cannot depend on it")
    names = symbols(("all", body, *ends)) | {variable}
    for weight, angle in WEIGHTS.items():
        if {weight, angle} <= names and (variable != angle or weight in fixed):
            raise InputError(f"{weight} depends on {angle}: write K({angle}) for it")


def _check_fixed_values(proposition: Proposition) -> None:
    indices, tree = dict(proposition.domain.where), proposition.sized.tree
    if uses(tree, "rank") and proposition.parameters:
        name = proposition.parameters[0]
        raise InputError(f"a rank jumps at special values: fix {name} with where, in a claim file")
    if set(indices) & set(WEIGHTS) and in_exponentials(tree):
        raise InputError("K cannot be fixed with where in a statement that uses sinh or exp")
    values = indices.get("q", ())
    if isinstance(values, str) or any(index(expand(value), 3) <= 0 for value in values):
        raise InputError("q must be a positive rational number")


def _lengths(sized: Sized, given: SizesLike | None, default: SizesLike | None) -> Sizes:
    chosen = given if given is not None else sized.only_r or default
    if chosen is None:
        raise InputError('the statement depends on r: give r, such as r=3 or r="all"')
    lengths = sizes("r", chosen)
    if sized.only_r and lengths != (sized.only_r,):
        raise InputError(f"the parts of the statement fit together only at r = {sized.only_r}")
    if isinstance(lengths, at_least):
        return at_least(max(lengths.least, sized.least_r))
    if lengths[0] < sized.least_r:
        raise InputError(f"the statement needs r ≥ {sized.least_r}")
    return lengths


def _index_name(symbol: Expr) -> str:
    name = tree_of(symbol)
    if not isinstance(name, str) or name in ("N", "r", "delta", *ANGLES):
        raise InputError(f"where cannot fix {symbol!r}")
    return name


def _values(given: Iterable[Term] | Term | Literal["labels"]) -> Values:
    if isinstance(given, str):
        if given != "labels":
            raise InputError(f'where takes numbers or "labels", not {given!r}')
        return "labels"
    values = tuple(map(tree_of, given if isinstance(given, Iterable) else [given]))
    if not values:
        raise InputError("the domain is empty: an index in where takes no value")
    for value in values:
        if names := sorted(symbols(value) - {"N", "r"}):
            raise InputError(f"where takes constants, but one value uses {names[0]}")
        if Sized(("eq", expand(value), 1)).only_r:
            raise InputError("where takes numbers")
    return values
