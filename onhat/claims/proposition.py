"""A statement on a domain, checked to be well formed: the thing that provers decide."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from onhat.claims.algebraic import Algebraic, algebraic, may_be_positive
from onhat.claims.angles import ANGLE_OF, ANGLES, EXPONENTIALS, WEIGHTS, in_exponentials
from onhat.claims.domain import Domain, Sizes, SizesLike, Values, at_least, first, sizes
from onhat.claims.expand import expand, side_of
from onhat.claims.exponents import is_root
from onhat.claims.expression import Expr, Statement, Term, tree_of
from onhat.claims.indices import check_indices, is_index
from onhat.claims.instance import INDEX_FUNCTIONS, index, instance
from onhat.claims.tree import (
    ANALYTIC,
    Tree,
    arguments,
    conjuncts,
    occurrences,
    operation,
    replaced,
    symbols,
    uses,
    walk,
)
from onhat.claims.types import Typing, refusal
from onhat.claims.vertex import GivenModel
from onhat.errors import InputError, OutOfReach

Where = Mapping[Expr, Iterable[Term] | Term | Literal["labels"]]
CONSTANT = {None, "add", "mul", "pow", "root", "pi", *INDEX_FUNCTIONS}
FORMULA = {None, "add", "mul", "pow", "root", "sinh", "exp", "oo", "pi", "all"}
"""Operations whose value does not depend on q through the model."""


@dataclass(frozen=True)
class Proposition:
    """Each form of the statement is made once, from the one before, and is then only read.

    No form depends on the sizes N and r of the domain, so `at_sizes` need make none again.
    """

    written: Tree
    domain: Domain
    model: GivenModel | None = None
    """None is the paper's."""

    @cached_property
    def typing(self) -> Typing:
        """`typing.tree` is as written, but with the size of each bare Id filled in."""
        typing = Typing(self.written, omega_is_root=self._omega_is_root)
        check_indices(typing, dict(self.domain.where))
        return typing

    @cached_property
    def core(self) -> Tree:
        """Without shorthand, and with the model put in: what the sampler and SymPy read."""
        tree = self._expanded(self.typing.tree)
        return self._given.put_into(tree) if self._given else tree

    @cached_property
    def obstacle(self) -> str:
        """Why exact numbers cannot hold the statement. It then has no algebraic form."""
        try:
            _ = self.algebraic
        except OutOfReach as reason:
            return str(reason)
        return ""

    @cached_property
    def algebraic(self) -> Algebraic:
        """The statement and then its eigenvectors, in symbols for its exponentials."""
        found = self._algebraic(*self._eigenvectors)
        says_nonzero = uses(self.written, "independent", "rank", "eigen")
        if says_nonzero and not found.is_free(self.domain):
            raise OutOfReach("its exponentials or roots may be related, so nothing is surely not 0")
        return found

    @cached_property
    def algebra(self) -> Tree:
        """The form that the exact provers decide."""
        return self.algebraic.whole[0]

    @cached_property
    def states(self) -> tuple[Tree, ...]:
        """The eigenvectors, in algebraic form. The statement also says that none is zero."""
        return self.algebraic.whole[1:]

    @cached_property
    def certified(self) -> Tree:
        """All that a certificate asserts."""
        statement, *states = self.algebraic.trees
        return ("all", statement, *(("nonzero", x) for x in states)) if states else statement

    def in_algebra(self, *parts: Tree) -> tuple[Tree, ...]:
        """Trees that are made of parts of `typing.tree`, in the symbols that `algebra` has."""
        known = dict(zip(self._eigenvectors, self.states, strict=True))
        if all(part in known for part in parts):
            return tuple(known[part] for part in parts)
        return self._algebraic(*parts).whole[1:]

    def at_sizes(self, N: Sizes, r: Sizes | None) -> Proposition:
        """The same statement at other sizes, with the forms that have been made so far."""
        return self._on(replace(self.domain, N=N, r=r))

    def _on(self, domain: Domain) -> Proposition:
        """The domain must give the indices the same values, if only by default, as for ω."""
        other = copy(self)
        object.__setattr__(other, "domain", domain)
        return other

    @cached_property
    def _eigenvectors(self) -> tuple[Tree, ...]:
        eigen = (part for part in conjuncts(self.typing.tree) if operation(part) == "eigen")
        return tuple(dict.fromkeys(arguments(part)[1] for part in eigen))

    @cached_property
    def is_analytic(self) -> bool:
        return uses(self.written, *ANALYTIC)

    @cached_property
    def is_plain(self) -> bool:
        """Whether it is about the paper's model, and each value of the symbols of `algebra` comes
        from values of those that were written."""
        if self.model or self.is_analytic or self.obstacle:
            return self.is_analytic and not self.model
        is_tied = symbols(self.algebra) & set(ANGLES) or uses(self.algebra, "radical")
        return not is_tied and self.algebraic.meanings.keys() <= EXPONENTIALS.keys()

    @cached_property
    def is_rewritten(self) -> bool:
        """False if `core` is in the paper's symbols, and exact numbers take it as it stands."""
        return not self.is_plain or (not self.is_analytic and self.algebra != self.core)

    @cached_property
    def parameters(self) -> list[str]:
        """The symbols that range over the complex numbers, or for q the positive ones."""
        return self._free_in(self.core if self.is_analytic or self.obstacle else self.algebra)

    @cached_property
    def unknowns(self) -> list[str]:
        """The same, as the user knows them: θ for K and e^θ, and u for e^u."""
        names = self.parameters if self.is_plain else self._free_in(self.core)
        return names if self.is_analytic else list(dict.fromkeys(ANGLE_OF.get(x, x) for x in names))

    @cached_property
    def positive(self) -> frozenset[str]:
        """Multiplicative spectral variables, which are taken as positive if a root needs it."""
        if self._given is None or self._given.spectral != "multiplicative" or self.is_analytic:
            return frozenset()
        if not self.obstacle:
            return self.algebraic.positive
        names = may_be_positive(self._expanded(self.typing.tree), self.domain, self._given)
        roots = (x for x in walk(self.core) if operation(x) == "log" or is_root(x))
        return names & symbols(("all", *(arguments(x)[0] for x in roots)))

    def _free_in(self, tree: Tree) -> list[str]:
        fixed = {"N", "r", "delta", "eta", *dict(self.domain.where)}
        if self.is_analytic:  # K is no parameter where its angle runs
            fixed |= {name for name, angle in WEIGHTS.items() if angle in walk(tree)}
        return sorted((symbols(tree) | (set() if self.model else {"q"})) - fixed)

    @cached_property
    def _given(self) -> GivenModel | None:
        return self.model and self.model.for_statement(self.written)

    def _algebraic(self, *parts: Tree) -> Algebraic:
        together = ("all", *map(self._expanded, (self.typing.tree, *parts)))
        return algebraic(together, self.domain, self._given)

    @property
    def _omega_is_root(self) -> bool:
        return dict(self.domain.where).get("omega", "roots") == "roots"

    def _expanded(self, typed: Tree) -> Tree:
        tree = self._given.with_points(expand(typed)) if self._given else expand(typed)
        if self._omega_is_root and uses(tree, "conjugate"):
            return replaced(tree, ("conjugate", "omega"), ("pow", "omega", -1))
        return tree


def proposition(
    statement: Statement,
    N: SizesLike | None,
    r: SizesLike | None,
    where: Where | None = None,
    *,
    default_r: SizesLike | None = None,
    model: GivenModel | None = None,
) -> Proposition:
    """An `r` left out is the one that the statement's kets fix, or else `default_r`. An `N` left
    out is that of the model, and 3 in the paper's."""
    if not isinstance(statement, Statement):
        raise InputError(f"expected a statement, such as a == b, not {type(statement).__name__}")
    if model is None and uses(statement.tree, "point"):
        raise InputError("in the paper's model, R and Rhat take one argument")
    if model and N not in (None, model.N, [model.N], (model.N,), range(model.N, model.N + 1)):
        raise InputError(f"this model has N = {model.N}, and no other")
    adopted = model.adopted if model else lambda tree: tree
    indices = {
        _index_name(Expr(adopted(tree_of(name)))): _values(values)
        for name, values in (where or {}).items()
    }
    Ns = (model.N,) if model else sizes("N", 3 if N is None else N)
    # Whether there is an r, and which, is read off the statement itself.
    draft = Proposition(adopted(statement.tree), Domain(Ns, None, tuple(indices.items())), model)
    free = symbols(draft.core)
    if unused := sorted(set(indices) - free - {"q"}):
        raise InputError(f"where names {Expr(unused[0])!r}, which the statement does not use")
    if "omega" in free:
        indices.setdefault("omega", "roots")
    r = None if r is None else sizes("r", r)
    given = [value for values in indices.values() if isinstance(values, tuple) for value in values]
    has_r = "r" in free | symbols(("all", *given)) or indices.get("omega") == "roots"
    lengths = _lengths(draft.typing, r, default_r) if has_r else None
    result = draft._on(Domain(Ns, lengths, tuple(indices.items())))
    check(result)
    return result


def check(proposition: Proposition) -> None:
    """Refuse a proposition that is malformed, or that could not fail."""
    domain, tree = proposition.domain, proposition.core
    for part in conjuncts(tree):
        if operation(part) == "eq" and len(set(arguments(part))) == 1:
            raise InputError("the two sides are the same tree, so the claim cannot fail")
        if proposition.is_analytic:
            _check_variable(part, dict(domain.where))
    if domain.r:
        _lengths(proposition.typing, domain.r, None)
    for side in map(side_of, occurrences(proposition.written, "matrix")):
        if (side,) != domain.N:
            raise InputError(f"an explicit matrix is written for N = {side} alone")
    _check_fixed_values(proposition)
    if proposition.is_analytic:
        return
    for N in first(domain.N, 1)[:1]:
        for r in first(domain.r, 1) if domain.r else [None]:
            case = next(domain.cases(N, r))
            if proposition.obstacle:
                instance(tree, case, any_power=True)
            else:
                instance(proposition.algebra, case)


def _check_variable(statement: Tree, fixed: Container[str]) -> None:
    """What depends on the variable of a sign or a limit must move with it."""
    if operation(statement) not in ANALYTIC:
        raise InputError("a sign or a limit needs a claim of its own, apart from equations")
    body, variable, *ends = arguments(statement)
    if variable in ("N", "delta", "eta", "omega") or variable in fixed:
        raise InputError(f"{variable} cannot be the variable of a sign or a limit")
    moving = {variable, *(weight for weight, angle in WEIGHTS.items() if angle == variable)}
    through_q = symbols(("all", *ends)) & {"delta", "eta"} or not (
        {operation(node) for node in walk(("all", *ends))} <= FORMULA
    )
    if moving & symbols(("all", *ends)) or (variable == "q" and through_q):
        raise InputError(f"the ends of the range of {variable} cannot depend on it")
    names = symbols(("all", body, *ends)) | {variable}
    for weight, angle in WEIGHTS.items():
        if {weight, angle} <= names and (variable != angle or weight in fixed):
            raise InputError(f"{weight} depends on {angle}: write K({angle}) for it")


def _check_fixed_values(proposition: Proposition) -> None:
    indices, tree = dict(proposition.domain.where), proposition.core
    if set(indices) & set(WEIGHTS) and in_exponentials(tree):
        raise InputError("K cannot be fixed with where in a statement that uses sinh or exp")
    values = indices.get("q", ())
    if isinstance(values, str) or any(index(expand(value), 3) <= 0 for value in values):
        raise InputError("q must be a positive rational number")


def _lengths(typing: Typing, given: SizesLike | None, default: SizesLike | None) -> Sizes:
    chosen = given if given is not None else typing.only_r or default
    if chosen is None:
        raise InputError('the statement depends on r: give r, such as r=3 or r="all"')
    lengths = sizes("r", chosen)
    if typing.only_r and lengths != (typing.only_r,):
        raise InputError(f"the parts of the statement fit together only at r = {typing.only_r}")
    if isinstance(lengths, at_least):
        return at_least(max(lengths.least, typing.least_r))
    if lengths[0] < typing.least_r:
        raise InputError(f"the statement needs r ≥ {typing.least_r}")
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
        exponents = (arguments(node)[1] for node in occurrences(expand(value), "pow"))
        is_constant = {operation(node) for node in walk(expand(value))} <= CONSTANT
        if not is_constant or not all(is_index(x, {"N", "r"}) for x in exponents):
            raise refusal(value, "where takes plain numbers")
        check_indices(Typing(("eq", value, 1)), {})
    return values
