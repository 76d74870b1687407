"""Each reason for a rejection, with a sealed certificate that earns it."""

import ast
import json
import re
import traceback
from functools import reduce
from pathlib import Path

import pytest

from onhat import checker
from onhat.checker import Rejected, limits
from onhat.checker.certificate import read, verify
from onhat.checker.numbers import Ring

P, P0, ONE, HALF = ("P",), ("P0",), ("ket", 1), ("pow", 2, -1)
ID, CP, W, T = ("Id", "r"), ("CP", "r"), ("W", "r"), ("T", "K", "r")
ONES = ("repeat", ONE, "r")
ORBIT = ("orbit", ONES, "omega")
ROOTS = {"omega": "roots"}
RANK = ("eq", ("rank", ("Rhat", "K")), 9)
STRAND = [[0, 1, 0, 0, 0]]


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
    return certificate(statement, {"rule": "expansion", "point": dict(point)}, **scope)


def refuted(statement, scope=(), **witness):
    usual = {"N": 3, "r": 1, "where": {}, "point": {}, "equation": 0, "by": "entry"}
    usual |= {"rule": "counterexample", "row": [], "column": []}
    return certificate(statement, usual | witness, **dict(scope))


def spanned(statement, *chains, r="all", **scope):
    return certificate(statement, {"rule": "subspaces", "subspaces": chains}, r=r, **scope)


def drawn(statement, changes=((),), every_r=True, commuting=False, **scope):
    witness = {"rule": "intertwiners", "every_r": every_r, "commuting": commuting}
    return certificate(
        statement, witness | {"changes": changes}, **{"N": "all", "r": "all"} | scope
    )


def minus(a, b):
    return ("add", a, ("mul", -1, b))


def nested(name, tree, depth, *rest):
    return reduce(lambda inner, _: (name, inner, *rest), range(depth), tree)


def symbols(count):
    return [f"x{n}" for n in range(count)]


FILES = [
    (None, "cannot be read"),
    (b"", "not whole JSON"),
    (json.dumps(expanded(0)).encode()[:-9], "not whole JSON"),
    (b"\xff\xfe\xfd", "not whole JSON"),
    (b"[" * 500_000, "not whole JSON"),
    (b'{"statement": 1, "statement": 2}', "a key occurs twice"),
    (b"[]", "expected a JSON object"),
    (json.dumps(expanded(0)).encode(), "changed since it was written"),
    *((expanded(0) | {"format": version}, "unknown format") for version in (2, "1", True, 1.0)),
    ({"format": 1}, "not a certificate: it has no statement, scope, asserts, witness"),
    (expanded(0) | {"witness": {}}, "malformed: KeyError"),
    (expanded(0) | {"witness": []}, "malformed: TypeError"),
    (expanded(0) | {"witness": {"rule": "trust"}}, "unknown rule"),
    (refuted(1) | {"asserts": "holds"}, "unknown rule"),
    (expanded(0) | {"asserts": "fails"}, "unknown rule"),
]
TREES = [
    *((expanded(x), "a tree must be an integer") for x in (False, 0.0, None, [], [1], {})),
    (expanded(("mul", 0, "loop(J)")), "the name of a symbol or an operation"),
    (expanded(("sum", ("x) = 1\n",), "j", 1, 0)), "the name of a symbol or an operation"),
    (drawn(("z^W", "r")), "the name of a symbol or an operation"),
    (expanded(0) | {"statement": ["all"]}, "not an equation"),
    (expanded(CP), "the statement uses r, and the scope has none"),
    (expanded(("sum", 0, "N", 1, 2)), "a sum needs its own index"),
    (expanded(("pow", 1, "K")), "cannot stand in an exponent"),
    (expanded(("ket", ("pow", 0, -1))), "division by zero"),
    (expanded(("mul", 0, ("pow", minus("K", "K"), -1))), "division by zero"),
    (expanded(("pow", minus(("pow", ("mul", "K", "K"), HALF), "K"), -1)), "division by zero"),
    *((expanded(("ket", label)), "limits 1 to 3") for label in (0, -1, 4, HALF)),
    (spanned(("pow", "K", ("mul", "r", "r"))), "not linear in r"),
    (spanned(("sum", 0, "j", 1, "r")), "must not depend on r here"),
]
SCOPES = [
    (expanded(0, N=[]), "the scope of N is empty"),
    (expanded(0, r=[True]), "r must be a whole number"),
    (drawn(0, N_from=2), "N must be a whole number"),
    (drawn(0, r_from=0), "r must be a whole number"),
    (expanded(0, where={"a; b": [1]}), "the name of an index"),
    (expanded(0, where={"delta": [1]}), "delta cannot be an index"),
    (expanded(1, where={"i": []}), "the scope of i is empty"),
    (expanded(0, where={"i": ["K"]}), "not constants"),
    (drawn(("pow", 0, "i"), r=None, where={"i": ["r"]}), "not constants"),
    (drawn(minus(("pow", ("mul", "q", "q"), HALF), "q"), where={"q": [-1]}), "q must be positive"),
    (drawn(0, r=None, where=ROOTS), "the roots of unity need an r"),
    (drawn(0, where={"i": "labels"}), "over the labels needs a fixed N"),
    (expanded(0, N="all"), "the scope is not finite"),
    (expanded(0, r="all"), "the scope is not finite"),
    (spanned(0, N="all"), "this rule is for listed N"),
    (drawn(0, every_r=False), "the scope of r is not finite"),
]
MATRICES = [
    (expanded(minus(P, P0)), "does not hold at N = 3"),
    (expanded(("mul", P, ONE)), "the sizes in a product"),
    (expanded(("add", P, 1)), "the sizes in a sum"),
    (expanded(("T", P, 1)), "expected a number"),
    (expanded(("Rhat", P)), "the sizes in a sum"),
    (expanded(("orbit", ("ket", 1, 2), P)), "the sizes in a product"),
    (expanded(("repeat", P, 1)), "repeat takes one site"),
    (expanded(("bonds", ONE, 2)), "bonds takes two sites"),
    (expanded(("bonds", P, 1)), "limits 2 to 200"),
    (expanded(("CP", 1, 1)), "CP has the wrong arguments"),
    (expanded(("T", 1)), "unknown operation 'T'"),
    (expanded(("sinh", 0)), "unknown operation 'sinh'"),
    (expanded(("trace", ONE)), "only an operator has a trace"),
    (expanded(("pow", ONE, 2)), "only an operator has powers"),
    (expanded(("pow", P0, -1)), "division by zero"),
    (expanded(RANK, where={"q": [1]}), "a rank needs every symbol fixed"),
    (expanded(RANK, where={"K": [1]}), "a rank needs every symbol fixed"),
    (spanned(RANK, [[], []]), "a rank needs every symbol fixed"),
    (expanded(("independent", ONE, ("mul", "K", ONE))), "does not hold"),
    (expanded(("independent", ONE, ("ket", 1, 1))), "states of one size"),
    (expanded(("independent", ("mul", ("kronecker", "K", 1), ONE)), {"K": 1}), "cannot stand in"),
]
COUNTEREXAMPLES = [
    (refuted(minus("K", 1), point={"K": 1}), "the two sides agree"),
    (refuted(minus(("pow", ("mul", "K", "K"), HALF), "K")), "the two sides agree"),
    (refuted(minus("K", 1), {"where": {"K": [1]}}, where={"K": 1}, point={"K": 2}), "sides agree"),
    (refuted(minus("N", 3), N=4), "outside the scope"),
    (refuted(minus("r", 2), {"r": "all", "r_from": 2}), "outside the scope"),
    (refuted(minus("omega", 1), {"r": [1], "where": ROOTS}, where={"omega": 2}), "outside the"),
    (refuted(1, equation=-1), "the equation must be"),
    (refuted(P, row=[1], column=[1]), "names no entry"),
    (refuted(CP, {"r": "all"}, by="automaton"), "names no entry"),
    (refuted(("independent", ONE)), "the states are independent"),
    (refuted(("independent", ("mul", "K", ONE)), point={"K": 0}), "the states are independent"),
    (refuted(1, point={"delta": 0}), "a point cannot set N, r or delta"),
    (refuted(1, point={"K = 1, x": 0}), "the name of a coordinate"),
    (refuted(1, point={"K": "r"}), "a point must not depend on r"),
    (refuted(1, point={"q": -1}), "q must be positive"),
]
AUTOMATA = [
    (spanned(0), "a subspace is missing or extra"),
    (spanned(0, [[], []], []), "a subspace is missing or extra"),
    (spanned(1, [[], []]), "lacks the start"),
    (spanned(1, [[[[0, 1]]], []]), "not invariant"),
    (spanned(1, [[[[0, 1]]], [[[0, 1]]]]), "differ on the subspace"),
    (spanned(1, [[[[-1, 1]]], []]), "a state must be"),
    (spanned(1, [[[[0, ("root", 3)]]], []]), "of order 3 is not in the statement"),
    (spanned(1, [[[[0, "#q"]]], []]), "is not a symbol"),
    (spanned(("independent", ONES)), "equations only"),
    (spanned(("pow", ONES, 2)), "only a number or an operator has powers"),
    (spanned(("trace", ONES)), "only an operator has a trace"),
    (spanned(("Id", ("mul", 2, "r"))), "r + c sites"),
    (spanned(("bonds", P, "r")), "bonds needs a larger r"),
    (spanned(("CP", ("add", "r", -1))), "CP needs a larger r"),
    (spanned(("sector", 3, "r")), "has no automaton"),
    (spanned(("add", ID, ("Id", ("add", "r", 1)))), "the sizes in a sum"),
    (spanned(("mul", ONES, ID)), "the sizes in a product"),
    (spanned(("kron", ID, ID)), "one factor of kron"),
    (spanned(("kron", "r", P)), "kron takes states or operators"),
    (spanned(("kron", ONE, ID)), "differ in kind"),
    (spanned(("pow", "omega", ("mul", "r", HALF)), where=ROOTS), "omega needs a whole exponent"),
    (spanned(("add", ORBIT, ONES), where=ROOTS), "each term must hold one orbit sum"),
    (spanned(("mul", ORBIT, ("trace", ("T", "omega", "r"))), where=ROOTS), "omega stands after"),
    (spanned(("mul", ("T", "omega", "r"), ORBIT), where=ROOTS), "omega must enter as a polynomial"),
]
DIAGRAMS = [
    (drawn(minus(CP, ID)), "the diagrams do not cancel"),
    (drawn(minus(("trace", CP), ("pow", "N", "r"))), "the diagrams do not cancel"),
    (drawn(0, []), "a change of basis is missing or extra"),
    (drawn(0, [[], []]), "a change of basis is missing or extra"),
    (drawn(CP, [[[-1, [], []]]]), "a term must be"),
    (drawn(CP, [[[0, [], []]]]), "Y X is not 1"),
    (drawn(CP, [[[0, [[[[0, 0, 0, 0, 0]], 1]], []]]]), "each leg once"),
    (drawn(CP, [[[0, [[STRAND, P]], []]]]), "needs a fixed N"),
    (drawn(("mul", 0, ("pow", ("add", "N", -7), -1))), "a divisor may be zero"),
    (
        drawn(("mul", 0, ("pow", minus("N", "delta"), -1)), where={"q": [1]}),
        "a divisor may be zero",
    ),
    (drawn(("mul", 0, ("pow", ("trace", ("flip", 1)), -1))), "limits 0 to 1000"),
    (drawn(("add", P, ID)), "the sizes do not match"),
    (drawn(("mul", P, ID)), "the sizes do not match"),
    (drawn("r"), "this tree has no diagram"),
    (drawn(ONE), "this use of ket has no diagram"),
    (drawn(("T", "r", "r")), "expected a constant"),
    (drawn(("kron", ID, P)), "only the last factor"),
    (drawn(minus(T, CP), commuting=True), "does not follow by commuting"),
    (drawn(minus(("mul", T, W), ("mul", W, T)), [], commuting=True), "missing or extra"),
    (drawn(minus(("ket", "r"), ("ket", "r")), [], commuting=True), "has no diagram"),
    (drawn(("mul", W, ("trace", ("W", 1)))), "W has two sizes"),
    (drawn(("mul", W, W)), "W must enter each term once"),
    (drawn(minus(W, ID)), "W must enter each term once"),
]
POWERS = ("add", *(("pow", name, "r") for name in symbols(60)))
LIMITS = [
    (b" " * (limits.MAX_BYTES + 1), "limit of 8,000,000 bytes"),
    (expanded(nested("add", 0, 121)), "nested past the limit of 120"),
    (expanded(0, N=[41]), "limits 3 to 40"),
    (expanded(0, r=[201]), "limits 1 to 200"),
    (expanded(("Id", 201)), "limits 0 to 200"),
    (expanded(("ket", *[1] * 401)), "limit of 400 sites"),
    (expanded(("root", 401)), "limits 1 to 400"),
    (expanded(("mul", ("root", 23), ("root", 29))), "limits 1 to 400"),
    (expanded(("pow", "K", 1001)), "limits -2000 to 2000"),
    (expanded(("ket", nested("pow", 9, 3, 1000))), "limit of 100,000 bits"),
    (expanded(("ket", ("mul", *[("factorial", 1000)] * 99))), "limit of 100,000 bits"),
    (expanded(0, where=dict.fromkeys(symbols(8), "labels")), "limit of 5,000 cases"),
    (expanded(nested("sum", 0, 2, "j", 1, 200)), "limit of 20,000 terms"),
    (expanded(("Id", 9)), "a basis is over the limit of 10,000"),
    (expanded(("det", *[1] * 13**2)), "limit of 12 rows"),
    (expanded(("pow", ("Id", 5), -1)), "limit of 81 rows"),
    (expanded(("Tcoefficient", 10**6, 1)), "limit of 3000 states"),
    (spanned(("pow", "r", 201)), "the degree in r"),
    (drawn(("mul", POWERS, POWERS)), "limit of 3000 terms"),
    (drawn(("kron", *[("kron", *[("Rhat", 1)] * 6)] * 2)), "limit of 3000 diagrams"),
    (drawn(("trace", ("mul", *[("T", K, "r") for K in (0, 1, 2, 1)]))), "limit of 60 diagrams"),
    (expanded(nested("pow", 9, 4, 1000)), "limit of 1,000,000 steps"),
    (expanded(("pow", ("add", *symbols(50)), 1000)), "limit of 1,000,000 steps"),
    (expanded(("add", 1, nested("pow", ("pow", ("add", "K", 1), -1), 9, 1000))), "1,000,000 steps"),
]
ENDLESS = [
    expanded(("repeat", ("add", ONE, ("ket", 2)), 200)),
    expanded(("add", *[("sum", 0, "j", 1, 20_000)] * 1000)),
    expanded(("sum", 0, "j", 1, 20_000), N=[*range(3, 41)], r=[*range(1, 201)]),
    expanded(("pow", ("add", ("T", 1, 4), ("Id", 4)), -1)),
    expanded(("pow", ("add", *(("pow", name, HALF) for name in symbols(30))), -1)),
    expanded(("mul", *symbols(20_000))),
    spanned(("pow", ("mul", ("flip", "r"), ID), 1000), N=[40]),
    expanded(("mul", *(("pow", ("add", "K", n), -1) for n in range(1, 2000)))),
    drawn(nested("bonds", P, 60, 2)),
]
"""Short files that are within every other limit."""
CASES = FILES + TREES + SCOPES + MATRICES + COUNTEREXAMPLES + AUTOMATA + DIAGRAMS + LIMITS


@pytest.fixture(scope="module")
def rejection(sealed, tmp_path_factory):
    folder, known = tmp_path_factory.mktemp("rejected"), {}

    def reject(content):
        if id(content) not in known:
            path = folder / f"{len(known)}.json"
            if isinstance(content, dict):
                path.write_text(json.dumps(sealed(content)))
            elif content is not None:
                path.write_bytes(content)
            with pytest.raises(Rejected) as caught:
                verify(read(path))
            lines = {(Path(f.filename).name, f.lineno) for f in traceback.extract_tb(caught.tb)}
            known[id(content)] = str(caught.value), lines
        return known[id(content)]

    return reject


@pytest.mark.parametrize(
    ("content", "reason"), CASES, ids=[re.sub(r"\W+", "-", reason) for _, reason in CASES]
)
def test_rejected_with_its_reason(rejection, content, reason):
    assert reason in rejection(content)[0]


@pytest.mark.parametrize("content", ENDLESS)
def test_all_work_is_counted(rejection, monkeypatch, content):
    monkeypatch.setattr(limits, "MAX_WORK", 50_000)
    assert "the work is over the limit of 50,000 steps" in rejection(content)[0]


def test_nothing_is_counted_once_a_certificate_is_done(monkeypatch, sealed):
    monkeypatch.setattr(limits, "MAX_WORK", 100)
    with pytest.raises(Rejected, match="the work is over"):
        verify(sealed(ENDLESS[0]))
    assert (Ring().symbol("K") + Ring().one) ** 50


def test_no_reason_lacks_a_case(rejection, monkeypatch):
    reached = set().union(*(rejection(content)[1] for content, _ in CASES))
    monkeypatch.setattr(limits, "MAX_WORK", 50_000)
    reached |= rejection(ENDLESS[0])[1]
    places = {
        (path.name, node.lineno)
        for path in Path(checker.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("require", "Rejected")
    }
    assert sorted(places - reached) == []
