"""The paper's angles: K(θ ± θ′) by the addition law, or spelled out in sinh."""

from __future__ import annotations

from onhat.claims.expand import HALF, negative, quotient
from onhat.claims.tree import Tree, arguments, linear, mapped, occurrences, operation, symbols, uses
from onhat.errors import InputError

ANGLES = ("theta", "theta2", "eta")
WEIGHTS = {"K": "theta", "K2": "theta2"}
EXPONENTIALS = {
    f"exp_{prefix}{angle}": (angle, parts)
    for angle in WEIGHTS.values()
    for prefix, parts in (("", 1), ("half_", 2))
}
"""The symbols for e^(θ/parts). e^(θ/2) needs its own: for complex θ it is not √(e^θ)."""
ANGLE_OF = WEIGHTS | {name: angle for name, (angle, _) in EXPONENTIALS.items()}
MAX_ADDITIONS = 4

HALF_ETA: Tree = quotient(
    ("add", ("pow", ("add", "delta", 2), HALF), ("pow", ("add", "delta", -2), HALF)), 2
)
"""e^(η/2) = cosh(η/2) + sinh(η/2), from 2 cosh η = δ and η > 0."""


def without_weights(tree: Tree) -> Tree:
    """K(θ ± θ′) follows from K and K′ by the addition law. Any other use of the angles spells K
    out by (1.17)."""
    if in_exponentials(tree):
        return _spelled_out(tree)
    return _by_addition(tree) if uses(tree, "weight") else tree


def in_exponentials(tree: Tree) -> bool:
    """Whether an angle stands in an exponent, so that K is no symbol apart from e^θ."""
    powers = (node for name in ("sinh", "exp", "pow") for node in occurrences(tree, name))
    if any(symbols(arguments(node)[-1]) & set(ANGLES) for node in powers):
        return True
    return not all(map(_steps, occurrences(tree, "weight")))


def _steps(node: Tree) -> list[tuple[str, int]]:
    """K(θ − θ′) is [("K", 1), ("K2", −1)]. Empty where the addition law does not serve."""
    try:
        angle = linear(arguments(node)[0], tuple(WEIGHTS.values()), "an angle")
    except InputError:
        return []
    steps = []
    for weight, name in WEIGHTS.items():
        count = angle[name]
        if angle[""] or count.denominator > 1 or abs(count) > MAX_ADDITIONS // 2:
            return []
        steps += [(weight, 1 if count > 0 else -1)] * int(abs(count))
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
    return mapped(_spelled_out, tree)
