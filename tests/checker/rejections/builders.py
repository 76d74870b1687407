"""Short ways to write a certificate for each rule, and the trees that several files use."""

import re

import pytest

P, P0, ONE, HALF = ("P",), ("P0",), ("ket", 1), ("pow", 2, -1)
ID, CP, W, T = ("Id", "r"), ("CP", "r"), ("W", "r"), ("T", "K", "r")
ONES = ("repeat", ONE, "r")
ORBIT = ("orbit", ONES, "omega")
ROOTS = {"omega": "roots"}
LONGER = ("add", "r", 1)


def certificate(statement, witness, N=(3,), r=None, where=(), N_from=3, r_from=1):
    """A statement that is not an equation stands for one with 0 on the right."""
    if not (type(statement) is tuple and statement[0] in ("eq", "all", "independent")):
        statement = ("eq", statement, 0)
    return {
        "format": 1,
        "asserts": "fails" if witness["rule"] == "counterexample" else "holds",
        "statement": statement,
        "scope": {"N": N, "N_from": N_from, "r": r, "r_from": r_from, "where": dict(where)},
        "witness": witness,
    }


def expanded(statement, point=(), **scope):
    """By the rule `expansion`."""
    return certificate(statement, {"rule": "expansion", "point": dict(point)}, **scope)


def refuted(statement, scope=(), **witness):
    """By a counterexample."""
    usual = {"N": 3, "r": 1, "where": {}, "point": {}, "equation": 0, "by": "entry"}
    usual |= {"rule": "counterexample", "row": [], "column": []}
    return certificate(statement, usual | witness, **dict(scope))


def spanned(statement, *chains, r="all", **scope):
    """By the rule `subspaces`."""
    return certificate(statement, {"rule": "subspaces", "subspaces": chains}, r=r, **scope)


def drawn(statement, changes=((),), every_r=True, commuting=False, **scope):
    """By the rule `intertwiners`."""
    witness = {"rule": "intertwiners", "every_r": every_r, "commuting": commuting}
    return certificate(
        statement, witness | {"changes": changes}, **{"N": "all", "r": "all"} | scope
    )


def minus(a, b):
    return ("add", a, ("mul", -1, b))


def over(divisor):
    """Zero, wherever the divisor is not."""
    return ("mul", 0, ("pow", divisor, -1))


def root_of(x):
    return ("pow", x, HALF)


def equal(tree):
    return ("eq", tree, tree)


def each(cases):
    """Runs a test on each pair of a certificate and a part of the reason for its rejection."""
    ids = [re.sub(r"\W+", "-", reason) for _, reason in cases]
    return pytest.mark.parametrize(("content", "reason"), cases, ids=ids)
