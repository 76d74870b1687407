"""A check must be able to fail: small changes to a true claim, and how many are refuted."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from random import Random

from onhat.claims.proposition import Proposition, check
from onhat.claims.tree import BINDERS, SIZED, Tree, arguments, mapped, operation, uses
from onhat.evidence import Perturbations
from onhat.provers import sizes
from onhat.provers.exact import FAILURES, Expander
from onhat.provers.sampled import Sampler, applies
from onhat.provers.settings import Settings

SIDES = ("add", "eq", "eigen", "matrix", *BINDERS)
"""Operations whose arguments change sign and size."""
LABELS = {"ket": None, "unit": 2, "t": 2}
"""Operations with the number of their leading arguments that are labels."""
MAX_SIZES = 3


def variants(tree: Tree) -> Iterator[Tree]:
    """The tree with one sign, coefficient, exponent or index changed, each variant once."""
    name, parts = operation(tree), arguments(tree)
    for n, part in enumerate(parts):
        is_size = (name in SIZED and n == len(parts) - 1) or (name == "at" and n > 0)
        if is_size or (name == "matrix" and n == 0) or (name in BINDERS and n == 1):
            continue
        own = [x for x in dict.fromkeys(_changes(name, n, parts)) if x != part]
        for changed in (*own, *(x for x in variants(part) if x not in own)):
            yield (name, *parts[:n], changed, *parts[n + 1 :])


def _changes(name: object, n: int, parts: tuple[Tree, ...]) -> Iterator[Tree]:
    part = parts[n]
    if name in LABELS and n < (LABELS[str(name)] or len(parts)):
        if isinstance(part, int):
            yield from (label for label in (1, 2, 3) if label != part)
        else:
            yield ("prime", part)
    elif name == "independent":
        yield parts[n - 1] if len(parts) > 1 else ("mul", 0, part)
    elif (name == "pow" and n == 1) or name in ("sector", "Tcoefficient"):
        yield part + 1 if isinstance(part, int) else ("add", part, 1)
    elif name in SIDES and part != 0 and not (name == "eigen" and n < 2):
        yield arguments(part)[0] if operation(part) == "neg" else ("neg", part)
        yield part + 1 if isinstance(part, int) else ("mul", 2, part)
    elif name == "eigen" and n == 2:
        yield 1
    if part in ("q", "K", "K2", "lam", "omega") and name != "pow":
        yield ("pow", part, 2)


def perturbed(proposition: Proposition) -> list[Tree]:
    return list(variants(_spelled_out(proposition.written)))


def _spelled_out(tree: Tree) -> Tree:
    """A commutator hides a sign."""
    if not uses(tree, "commutator"):
        return tree
    tree = mapped(_spelled_out, tree)
    if operation(tree) == "commutator":
        a, b = arguments(tree)
        return ("add", ("matmul", a, b), ("neg", ("matmul", b, a)))
    return tree


def perturb(
    proposition: Proposition,
    expander: Expander,
    some: list[sizes.Size],
    wanted: int | None,
    seed: int,
) -> Perturbations:
    """Try `wanted` variants, and go on past that until one is refuted."""
    candidates = perturbed(proposition)
    Random(seed).shuffle(candidates)
    count = Perturbations(variants=len(candidates), tried=0, refuted=0)
    for tree in candidates:
        if wanted is not None and count["tried"] >= wanted and count["refuted"]:
            break
        try:
            refuted = _refuted(replace(proposition, written=tree), expander, some[:MAX_SIZES])
        except FAILURES:
            continue  # Not well formed, or not decided: it shows nothing.
        count["tried"] += 1
        count["refuted"] += refuted
    return count


def _refuted(variant: Proposition, expander: Expander, some: list[sizes.Size]) -> bool:
    check(variant)
    if variant.is_analytic:
        from onhat.provers import analytic

        return analytic.refute(variant) is not None
    if not variant.is_plain and applies(variant):
        return Sampler(variant, Settings(), "").sample() is not None
    return any(
        difference.gap.surely_nonzero()
        for case in sizes.cases(variant, some)
        for difference in expander.differences(variant.algebra, case)
    )
