"""The scope of a certificate, and the cases that it consists of."""

from __future__ import annotations

import math
from itertools import product
from typing import Any

from .limits import MAX_CASES, MAX_N, MAX_SITES, require, spend, whole
from .matrices import Matrices
from .trees import (
    NAME,
    RESERVED,
    Tree,
    from_json,
    operations,
    order,
    plainly_named,
    rational,
    show,
    substitute,
    symbols,
    unrolled,
)

Case = dict[str, Tree]


class Sizes:
    """A list of sizes, or "all" of them from `least` on."""

    def __init__(self, data: dict[str, Any], name: str, low: int, high: int) -> None:
        self.name, self.endless = name, data[name] == "all"
        listed = [data[f"{name}_from"]] if self.endless else data[name]
        require(isinstance(listed, list) and listed, f"the scope of {name} is empty or malformed")
        self.listed = list(dict.fromkeys(whole(n, name, low, high) for n in listed))
        self.least = min(self.listed)

    def __contains__(self, n: int) -> bool:
        return n >= self.least if self.endless else n in self.listed

    def __str__(self) -> str:
        if self.endless:
            return f"every {self.name} >= {self.least}"
        return f"{self.name} = {', '.join(map(str, self.listed))}"


class Scope:
    """`where` gives each index a list of values, "labels" for 1..N, or "roots" for ω^r = 1."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.N = Sizes(data, "N", 3, MAX_N)
        self.r = None if data["r"] is None else Sizes(data, "r", 1, MAX_SITES)
        self.where: dict[str, Any] = {}
        for name, values in sorted(data["where"].items()):
            require(NAME.fullmatch(name), "the name of an index is malformed")
            require(name == "q" or name not in RESERVED, f"{name} cannot be an index")
            if values != "labels" and (name, values) != ("omega", "roots"):
                require(isinstance(values, list) and values, f"the scope of {name} is empty")
                values = [plainly_named(from_json(value)) for value in values]
                sizes = {"N", "r"} if self.r else {"N"}
                require(
                    symbols(("all", *values)) <= sizes, f"the values of {name} are not constants"
                )
                require(
                    name != "q" or all(rational(q, None) > 0 for q in values), "q must be positive"
                )
            self.where[name] = values
        self.omega_is_root = self.where.get("omega") == "roots"
        require(self.r or not self.omega_is_root, "the roots of unity need an r")

    def cases(self, N: int | None, r: int | None) -> list[Case]:
        """Each choice of the indices. An N or r of None stays a symbol, and then so does ω."""
        choices: dict[str, list[Tree]] = {}
        for name, values in self.where.items():
            if values == "labels":
                require(N, "an index that runs over the labels needs a fixed N")
                choices[name] = list(range(1, (N or 0) + 1))
            elif values != "roots":
                choices[name] = values
            elif r:
                choices[name] = [("pow", ("root", r), m) for m in range(r)]
        count = math.prod(map(len, choices.values()))
        require(count <= MAX_CASES, f"the scope is over the limit of {MAX_CASES:,} cases")
        spend(count * len(choices))
        size = {name: n for name, n in (("N", N), ("r", r)) if n}
        return [size | dict(zip(choices, c, strict=True)) for c in product(*choices.values())]

    def __str__(self) -> str:
        parts = [str(self.N), *([str(self.r)] if self.r else [])]
        for name, values in self.where.items():
            spelled = {"labels": "1..N", "roots": "each r-th root of unity"}.get(str(values))
            parts.append(f"{name} = {spelled or ', '.join(map(show, values))}")
        others = (
            "any other symbol free" if "q" in self.where else "every q > 0, any other symbol free"
        )
        return "; ".join([*parts, others])


def instance(statement: Tree, case: Case) -> Tree:
    """The statement in one case. q stays, since the model depends on it too."""
    tree = substitute(statement, {name: value for name, value in case.items() if name != "q"})
    sizes: Case = {name: case[name] for name in ("N", "r") if name in case}
    return unrolled(substitute(tree, sizes), case.get("N"))


def matrices(make_ring: Any, tree: Tree, case: Case) -> Matrices:
    """The evaluator for an instance, with q at its value if the case gives it one."""
    if "rank" in operations(tree):  # It jumps at special values, so a generic one proves nothing.
        require("q" in case and symbols(tree) <= set(RESERVED), "a rank needs every symbol fixed")
    ring = make_ring(order(tree, case["N"]))
    if "q" not in case:
        return Matrices(ring, case["N"], ring.root_q)
    q = rational(case["q"], None)
    require(q > 0, "q must be positive")
    return Matrices(ring, case["N"], ring.sqrt(ring.number(q)))
