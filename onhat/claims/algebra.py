"""Statements about θ and η, rewritten as the algebra that they are."""

from __future__ import annotations

from onhat.claims.expand import HALF, expand, negative, quotient
from onhat.claims.tree import Tree, arguments, linear, mapped, number, operation, symbols, walk
from onhat.errors import InputError

ANGLES = ("theta", "theta2", "eta")
WEIGHTS = {"K": "theta", "K2": "theta2"}
MAX_ADDITIONS = 4

_HALF_ETA: Tree = quotient(
    ("add", ("pow", ("add", "delta", 2), HALF), ("pow", ("add", "delta", -2), HALF)), 2
)
"""e^(η/2) = cosh(η/2) + sinh(η/2), from 2 cosh η = δ and η > 0."""


def algebraic(tree: Tree) -> Tree:
    """The tree without K(·), sinh and exp.

    K(θ ± θ′) follows from K and K′ by the addition law. Any other use of the angles makes
    e^θ and e^θ′ the symbols, `exp_theta` and `exp_theta2`, and spells K out by (1.17).
    """
    result = _spelled_out(tree) if in_exponentials(tree) else _by_addition(tree)
    if symbols(result) & set(ANGLES):
        raise InputError("theta, theta2 and eta may stand only inside K(·), sinh and exp")
    return result


def in_exponentials(tree: Tree) -> bool:
    return any(
        operation(node) in ("sinh", "exp") or (operation(node) == "weight" and not _steps(node))
        for node in walk(tree)
    )


def _angle(node: Tree) -> dict[str, Tree]:
    form = linear(arguments(node)[0], ANGLES, "the argument of K(·), sinh or exp")
    if form.pop(""):
        raise InputError("the argument of K(·), sinh or exp must have no constant term")
    return {name: expand(number(value)) for name, value in form.items() if value}


def _steps(node: Tree) -> list[tuple[str, int]]:
    """K(θ − θ′) is [("K", 1), ("K2", −1)]. Empty where the addition law does not serve."""
    angle = _angle(node)
    counts = {weight: angle.pop(name, 0) for weight, name in WEIGHTS.items()}
    steps = []
    for weight, count in counts.items():
        if angle or not isinstance(count, int) or abs(count) > MAX_ADDITIONS // 2:
            return []
        steps += [(weight, 1 if count > 0 else -1)] * abs(count)
    return sorted(steps, key=lambda step: -step[1])


def _by_addition(tree: Tree) -> Tree:
    if operation(tree) != "weight":
        return mapped(_by_addition, tree)
    total: Tree = 0
    for weight, sign in _steps(tree):
        both = ("mul", total, weight)
        if sign < 0:
            below = ("add", 1, ("mul", "delta", weight), both)
            total = quotient(("add", total, negative(weight)), below)
        elif total == 0:
            total = weight
        else:
            above = ("add", total, weight, ("mul", "delta", both))
            total = quotient(above, ("add", 1, negative(both)))
    return total


def _spelled_out(tree: Tree) -> Tree:
    match tree:
        case str() if tree in WEIGHTS:
            return _spelled_out(("weight", WEIGHTS[tree]))
        case ("weight", u):
            return _spelled_out(negative(quotient(("sinh", u), ("sinh", ("add", "eta", u)))))
        case ("sinh", u):
            return _spelled_out(quotient(("add", ("exp", u), negative(("exp", negative(u)))), 2))
        case ("exp", _):
            factors = [
                ("pow", _HALF_ETA, ("mul", 2, n)) if name == "eta" else ("pow", f"exp_{name}", n)
                for name, n in _angle(tree).items()
            ]
            return ("mul", 1, *factors)
    return mapped(_spelled_out, tree)
