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
from onhat.checker.trees import substitute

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
    *((expanded(0) | {"format": version}, "unknown format") for version in (3, 0, "1", True, 1.0)),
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
    (expanded(("pow", 1, ("trace", P))), "cannot stand in an exponent"),
    (spanned(("Id", ("mul", "r", "r"))), "not linear in r"),
    (expanded(("pow", 1, "K")), "cannot stand in an exponent"),
    (expanded(("Id", "N")), "N cannot stand in an exponent, a label or a size"),
    (expanded(("ket", ("pow", 0, -1))), "division by zero"),
    (expanded(("mul", 0, ("pow", minus("K", "K"), -1))), "division by zero"),
    (expanded(("pow", minus(("pow", ("mul", "K", "K"), HALF), "K"), -1)), "division by zero"),
    *((expanded(("ket", label)), "limits 1 to 3") for label in (0, -1, 4, HALF)),
    (spanned(("pow", "K", ("mul", "r", "r"))), "not linear in r"),
    (spanned(("pow", ID, ("gcd", "r", 2))), "must not depend on r here"),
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
    (expanded(("Rhat", P)), "expected a number"),
    (expanded(("orbit", ("ket", 1, 2), P)), "expected a number"),
    (expanded(("repeat", P, 1)), "repeat takes one site"),
    (expanded(("bonds", ONE, 2)), "bonds takes two sites"),
    (expanded(("bonds", P, 1)), "limits 2 to 200"),
    (expanded(("CP", 1, 1)), "the wrong arguments"),
    (expanded(("T", 1)), "unknown operation 'T'"),
    (expanded(("sinh", 0)), "unknown operation 'sinh'"),
    (expanded(("trace", ONE)), "only an operator has a trace"),
    (expanded(("pow", ONE, 2)), "only a number or an operator has powers"),
    (expanded(("pow", P0, -1)), "division by zero"),
    (expanded(RANK, where={"q": [1]}), "a rank needs every symbol fixed"),
    (expanded(RANK, where={"K": [1]}), "a rank needs every symbol fixed"),
    (spanned(RANK, [[], []]), "a rank needs every symbol fixed"),
    (expanded(("independent", ONE, ("mul", "K", ONE))), "does not hold"),
    (expanded(("independent", ONE, ("ket", 1, 1))), "the sizes in a sum"),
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
    (refuted(CP, {"r": "all"}, by="automaton"), "expected a number"),
    (refuted(("independent", ONE)), "the states are independent"),
    (refuted(("independent", ("mul", "K", ONE)), point={"K": 0}), "said of generic values"),
    (refuted(1, point={"delta": 0}), "a point cannot set N, r or delta"),
    (refuted(1, point={"K = 1, x": 0}), "the name of a coordinate"),
    (refuted(1, point={"K": "r"}), "a point must be made of constants"),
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
    (spanned(("bonds", P, "r")), "needs a larger r here: 2"),
    (spanned(("CP", ("add", "r", -1))), "needs a larger r here: 2"),
    (spanned(("orbit", ONES, 1)), "has no automaton"),
    (spanned(("sector", ("mul", 2, "r"), "r")), "must stay near an end"),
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
    (drawn(CP, [[[0, [[STRAND, P]], []]]]), "a coefficient must be a plain formula"),
    (drawn(("mul", 0, ("pow", ("add", "N", -7), -1))), "a divisor may be zero"),
    (
        drawn(("mul", 0, ("pow", minus("N", "delta"), -1)), where={"q": [1]}),
        "a divisor may be zero",
    ),
    (drawn(("mul", 0, ("pow", ("trace", ("flip", 1)), -1))), "limits 0 to 1000"),
    (drawn(("add", P, ID), r=[2]), "the sizes in a sum"),
    (drawn(("mul", P, ID), r=[2]), "the sizes in a product"),
    (drawn(("det_of", P)), "has no diagram"),
    (drawn(("ket", 2)), "needs a larger N here: 4"),
    (drawn(("ket", ("add", "N", -2)), N_from=5), "needs a larger N here: 6"),
    *((drawn(("ket", x)), "no label that every N has") for x in (0, "r", ("add", "N", 1))),
    (drawn(("T", "r", "r")), "must not depend on r"),
    (drawn(("twist", "r", "r")), "expected a constant"),
    (drawn(("twist", "N", "r")), "a base that depends on N"),
    (drawn(("pow", "K", ("mul", "N", HALF))), "only q takes half of N"),
    (drawn(("pow", P, "r")), "only a number has a power that grows"),
    (drawn(("pow", "K", ("mul", "i", "i")), where={"i": "labels"}), "this power of a label"),
    (drawn(("sum", ("repeat", ("ket", "i"), "r"), "i", 1, "N")), "a summed label is on each site"),
    (drawn(("kron", ID, ID)), "only one factor of kron"),
    (drawn(("kron", ID, ONE)), "differ in kind"),
    (drawn(("Id", ("mul", 2, "r"))), "r + c sites"),
    (drawn(("Id", ("add", "r", -1))), "more than the window"),
    (drawn(minus(T, CP), commuting=True), "does not follow by commuting"),
    (drawn(minus(("mul", T, W), ("mul", W, T)), [], commuting=True), "missing or extra"),
    (drawn(minus(("ket", 1), ("ket", 1)), [], commuting=True), "the sizes in a product"),
    (drawn(("mul", W, ("trace", ("W", 1)))), "W has two sizes"),
    (drawn(("mul", W, W)), "W must enter each term once"),
    (drawn(minus(W, ID)), "W must enter each term once"),
]
FORMS = [
    (expanded(0) | {"proved": True}, "it has an unknown key: 'proved'"),
    (expanded(0) | {"model": "o_N"}, "it has an unknown key: 'model'"),
    (expanded(0) | {"format": 2}, "it has no model"),
    (expanded(0) | {"asserts": "may hold"}, "unknown rule"),
    (expanded(0) | {"claim": 7}, "must be text"),
    (expanded(0) | {"scope": []}, "the scope must be a JSON object"),
    (expanded(0) | {"scope": {"N": [3], "r": None, "where": {}, "q": 1}}, "unknown key: 'q'"),
    *(
        (content | {"witness": content["witness"] | {"note": 1}}, "unknown key: 'note'")
        for content in (expanded(0), refuted(1), spanned(0), drawn(0))
    ),
    (drawn(0, commuting=1), "true or false"),
    (refuted(1, by="trust"), "by entry or by automaton"),
]
TYPES = [
    (drawn(("eq", ID, 1), commuting=True), "the sizes in a sum"),
    (drawn(("eq", ("add", T, 1), ("add", T, ID)), commuting=True), "the sizes in a sum"),
    (expanded(("eq", ("add", P, minus("K", "K")), P)), "the sizes in a sum"),
    *((expanded(minus(name, name)), "is an operation") for name in ("CP", "Id", "T", "trace")),
    (expanded(0, where={"CP": [1]}), "is an operation"),
    (expanded(("pow", P0, ("mul", 3, HALF))), "must be a whole number"),
    (expanded(("Id", HALF)), "a number of sites must be whole"),
    (expanded(("independent", P)), "independent takes states"),
    (expanded(("orbit", 1, 1)), "orbit takes a state"),
    (expanded(("conjugate", "q")), "the wrong arguments"),
    (expanded(("conjugate", "x"), where={"x": [("pow", -2, HALF)]}), "cannot be conjugated"),
    (expanded(("eq", ("pow", ("sum", P, "j", 1, 0), 0), ("Id", 2))), "must have a term"),
    (expanded(("R", ("vertex", 1, 1, 1, 1, 0))), "cannot hold vertex"),
    (expanded(("independent", ("mul", RANK[1], ONE)), where={"q": [1], "K": [1]}), "at a point"),
    (spanned(P), "an equation of a fixed size fails"),
    (spanned(("mul", "r", P)), "only a chain or a number"),
    (spanned(("trace", ("kron", ("Id", 0), ("repeat", ONE, 0), ("pow", 2, "r")))), "kron takes"),
    (spanned(("trace", ("pow", 2, "r"))), "this trace has no automaton"),
]


def over(divisor):
    return ("mul", 0, ("pow", divisor, -1))


def shown(state, *evidence, **scope):
    content = spanned(("all", ("nonzero", state)), **scope)
    return content | {"witness": content["witness"] | {"states": evidence}}


def split(statement, size, at, **scope):
    part = {"rule": "expansion", "point": {}}
    witness = {"rule": "cases", "size": size, "at": at, "below": part, "above": part}
    return certificate(statement, witness, **scope)


FIRST = {"covector": ("transpose", ONES), "value": 1}
CONDITIONS = [
    (drawn(over(minus("q", 4)), where={"q": [4]}), "defined nowhere"),
    (drawn(("inverted", over(minus("q", 4))), where={"q": [("pow", 4, -1)]}), "defined nowhere"),
    (drawn(over(minus(("pow", "omega", 2), 1)), r=[2], where=ROOTS), "defined nowhere"),
    (expanded(("all", ("nonzero", minus(ONE, ONE)))), "does not hold"),
    (shown(ORBIT, r=[2], where=ROOTS), "a state is zero"),
    (shown(ONES), "the evidence for a state is missing"),
    (shown(ONES, FIRST | {"value": 0}), "may be zero somewhere"),
    (shown(ONES, FIRST | {"value": minus("r", 13)}), "may be zero somewhere"),
    (shown(ONES, FIRST | {"value": ("add", "omega", 1)}, where=ROOTS), "may be zero somewhere"),
    (shown(ONES, FIRST | {"value": ("add", ("pow", -1, "r"), 1)}), "may be zero somewhere"),
    (shown(ONES, FIRST | {"value": ("trace", CP)}), "made of basis states"),
    (shown(("mul", W, ORBIT), FIRST | {"label": 1, "site": 1}, where=ROOTS), "expected a number"),
    (split(0, "r", 2), "split by its N or by its r"),
    (split(0, "N", 3, N=[3, 4]), "each part of a scope must have a size"),
    (split(minus("N", 3), "N", 4, N=[3, 4]), "does not hold at N = 4"),
    (split(minus("N", 4), "N", 4, N=[3, 4]), "does not hold at N = 3"),
]


def worded(statement, *spaces, window=1, **scope):
    witness = {"rule": "windows", "every_r": True, "by_parity": False, "window": window}
    return certificate(
        statement, witness | {"subspaces": spaces}, **{"N": "all", "r": "all"} | scope
    )


def aided(statement, old, new, **scope):
    content = drawn(statement, **scope)
    return content | {"witness": content["witness"] | {"lemmas": [[old, new]]}}


def summed(body, first=0, last="r", **scope):
    return spanned(("sum", body, "k", first, last), **scope)


def to_k(base):
    return ("pow", base, "k")


def below(*factorials):
    return ("pow", ("mul", *(("factorial", n) for n in factorials)), -1)


INVERSE, SECTOR = ("pow", P, -1), ("sector", "k", "r")
WORDS = [
    (worded(0), "a subspace is missing or extra"),
    (worded(0, [[], []], []), "a subspace is missing or extra"),
    (worded(0, window=9), "the window must be"),
    (worded(("pow", CP, 2)), "a strand is longer than the window"),
    (worded(ID, window=2), "needs a larger r here: 2"),
    (worded(ID, [[], []]), "lacks the start"),
    (worded(over(minus("N", 7)), [[], []]), "a divisor may be zero"),
]
LEMMAS = [
    (aided(minus(INVERSE, P0), INVERSE, P0, changes=[[], []]), "the diagrams do not cancel"),
    (aided(minus(P, P0), P, P0, changes=[[], []]), "the diagrams do not cancel"),
    (aided(0, ("pow", P, "r"), P, changes=[[], [], []]), "the diagrams do not cancel"),
    (aided(0, P, ID), "the sizes in a sum"),
    (aided(0, P, 0), "a state or an operator"),
    (aided(0, "K", "K2"), "a state or an operator"),
    (aided(0, P, ("inverted", P)), "cannot invert q"),
    (aided(0, P, ("mul", "omega", P)), "cannot use ω"),
    (aided(("sum", 0, "k", 1, 2), P, ("mul", "k", P)), "or a sum's index"),
    (aided(0, INVERSE, ("mul", ("pow", minus("N", 7), -1), P)), "divides by what may be zero"),
    (aided(0, ("pow", P, ("mul", "r", HALF)), P), "in whole steps"),
    (aided(0, ("pow", P, "r"), P, r=[1, 3]), "induction needs every r"),
]
SUMS = [
    (summed(1, 5), "a sum may be too short"),
    (summed(1, 0, ("mul", "r", "r")), "the length of a sum is not known"),
    (summed(("sum", 1, "k", 0, "r")), "a sum needs its own index"),
    (summed(to_k("omega"), where=ROOTS), "a ratio depends on r, on ω"),
    (summed(("sum", ("pow", "k", "j"), "j", 0, "r")), "the index of another sum"),
    (summed(to_k(("pow", ("root", "r"), 2)), r_from=2), "needs a larger r here: 3"),
    (drawn(("sum", to_k(minus("N", 6)), "k", 0, "r")), "may or may not be 1"),
    (summed(to_k(P)), "only a number can have an index"),
    (summed(("gcd", "k", 2)), "has no closed sum"),
    (summed(("pow", "k", -1), 1), "this power has no closed sum"),
    (summed(("pow", "k", 13)), "limit of degree 12"),
    (summed(("mul", *[("add", to_k(2), to_k(3))] * 12)), "kinds of term"),
    (summed(below("k")), "this sum has no closed form"),
    (summed(below("k", "k")), "make no binomial"),
    (summed(below("k", minus("r", "k")), 1), "make no binomial"),
    (summed(SECTOR, "r", ("mul", 2, "r")), "a sum may be too short"),
    (summed(SECTOR, ("add", "r", 1), ("mul", 3, "r")), "a sum may be too short"),
    (summed(("mul", SECTOR, SECTOR), "r", ("mul", 3, "r")), "this sum has no closed form"),
    (summed(("sector", ("mul", 2, "k"), "r"), 0, ("mul", 3, "r")), "in steps of 1"),
    (summed(("mul", "k", ("Tcoefficient", "k", "r"))), "this sum has no closed form"),
    (summed(("at", P, minus("r", "k"), "r"), 1, minus("r", 1)), "must run along the chain"),
]

YANG = [[[a, b], [a, b], "u"] for a, b in ((1, 2), (2, 1))]
YANG += [[[a, b], [b, a], 1] for a, b in ((1, 2), (2, 1))]
YANG += [[[a, a], [a, a], ("add", "u", 1)] for a in (1, 2)]
MODEL = {"N": 2, "variables": ["u"], "R": YANG, "origin": [0], "direction": [1]}
TX, TY = (("T", ("point", name), "r") for name in "xy")
COMMUTE = minus(("mul", TX, TY), ("mul", TY, TX))
EXCHANGE = ("R", ("point", minus("first_u", "second_u")))
ON_ONE_BRANCH = ("mul", ("add", "a", ("pow", ("pow", "a", 2), HALF)), EXCHANGE)
AT_A = {"first_u": 5, "second_u": 2, "a": 3}


def modelled(content, **changes):
    scope = content["scope"] | {"N": [2]}
    return content | {"format": 2, "model": MODEL | changes, "scope": scope}


def exchanged(statement, X=EXCHANGE, point=(("first_u", 5), ("second_u", 2)), **scope):
    witness = {"rule": "yang_baxter", "intertwiner": X, "point": dict(point)}
    return certificate(statement, witness, **{"r": "all"} | scope)


def train(between, x="x", y="y", sites="r", X=None, **scope):
    """The R̂tt relation, with R̂ at `between`, or with X for it."""
    swap, braid = (("kron", A, ("Id", "r")) for A in (P, X or ("Rhat", ("point", between))))
    first, second = (("kron", ("Id", 1), ("monodromy", ("point", z), sites)) for z in (x, y))
    left, right = (braid, swap, first, swap, second), (swap, second, swap, first, braid)
    statement = ("eq", ("mul", *left), ("mul", *right))
    return certificate(statement, {"rule": "rtt"}, **{"r": "all"} | scope)


def root_of(x):
    return ("pow", x, HALF)


A_THEN_B = ("add", ("mul", minus(2, "j"), "a"), ("mul", minus("j", 1), "b"))
MODULI = ("sum", root_of(("pow", A_THEN_B, 2)), "j", 1, 2)
"""√a² + √b², which is zero on one branch where a = b."""
MODELS = [
    (modelled(exchanged(COMMUTE, ("mul", MODULI, EXCHANGE), AT_A | {"b": 3})), "X has no inverse"),
    (modelled(train("x")), "not exchanged on one site"),
    (modelled(train(("mul", "r", minus("x", "y")))), "does not exchange two rows"),
    (modelled(train(minus("x", "y"), x=("mul", "r", "x"))), "does not exchange two rows"),
    (modelled(train(minus("x", "y"), sites=2, r=[2])), "does not exchange two rows"),
    (certificate(("eq", P, P), {"rule": "rtt"}), "a model that is given"),
    (modelled(expanded(0), note=1), "the model has an unknown key"),
    (modelled(expanded(0), variables="u"), "must be a list"),
    (modelled(expanded(0), variables=["u", "u"]), "names u twice"),
    (modelled(expanded(0), R=YANG + YANG[:1]), "gives an entry twice"),
    (modelled(expanded(0), R=[[[1, 1], [1, 1], "r"]]), "a reserved name"),
    (modelled(expanded(0), R=[[[1, 1], [1, 1], ("trace", P)]]), "sums, products and powers"),
    (modelled(expanded(0), N=3), "N must be a whole number within the limits 3 to 3"),
    (modelled(expanded(0, where={"q": [1]})), "one N, no q"),
    (modelled(expanded(P0)), "only the paper's model has P0"),
    (modelled(expanded("delta")), "only the paper's model has delta"),
    (modelled(expanded(("R", "K"))), "takes R at a point"),
    (modelled(expanded(("R", ("point", 1, 2)))), "one value for each variable"),
    (modelled(expanded(("point", 1))), "only where R is taken"),
    (modelled(expanded(("sum", 0, "a", 1, 2)), R=[[[1, 1], [1, 1], "a"]]), "index of a sum"),
    (modelled(expanded(("H", 2)), direction=[]), "an origin and a direction"),
    (modelled(expanded(("H", 2)), origin=["u"]), "the origin must be a constant"),
    (modelled(expanded(("H", 2)), origin=[1]), "H needs an R that is regular"),
    (modelled(drawn(COMMUTE)), "only the paper's model has diagrams"),
    (exchanged(0), "a model that is given"),
    (modelled(exchanged(COMMUTE), R=[[[1, 1], [1, 1], "first_u"]]), "the name of a variable"),
    (modelled(exchanged(COMMUTE, X=ID)), "X must act on two sites"),
    (modelled(exchanged(COMMUTE, X=P)), "does not exchange"),
    (modelled(exchanged(COMMUTE, X=("mul", 0, P))), "X has no inverse"),
    (modelled(exchanged(COMMUTE, X=ON_ONE_BRANCH, point=AT_A)), "X has no inverse"),
    (modelled(exchanged(minus(("mul", TX, W), ("mul", W, TX)))), "only T, H and CP"),
    (modelled(exchanged(minus(TX, TY))), "does not follow by commuting"),
    (modelled(exchanged(minus(("H", "r"), ("H", "r"))), origin=[1]), "regular"),
]


def with_state(state, covector, **scope):
    content = drawn(("all", ("nonzero", state)), **scope)
    evidence = [{"covector": covector, "value": 1}]
    return content | {"witness": content["witness"] | {"states": evidence}}


def hidden_zero(x, **scope):
    """The state is zero where x is, and there the covector is undefined."""
    return with_state(("mul", x, ONE), ("mul", ("pow", x, -1), ("transpose", ONE)), **scope)


def over_labels(body):
    return ("sum", body, "j", 1, "N")


def full_rank(x, **scope):
    return spanned(("eq", ("rank", ("mul", x, P)), 9), [[], []], **scope) | PAPER


def equal(tree):
    return ("eq", tree, tree)


PAPER = {"format": 2, "model": "o_N"}
LATE, PAIR = ("factorial", ("add", "r", "j")), ("Id", 2)
OFF_THE_DIAGONAL = ("mul", ("add", 1, ("mul", minus("r", 1), minus(("mul", 2, "x"), "r"))), PAIR)
SHADOWED = ("sum", ("sum", ("sum", 1, "m", 5, "k"), "j", 5, ("add", "r", 4)), "k", "j", "j")
NO_YANG_BAXTER = [[[1, 1], [1, 1], 1], [[1, 2], [1, 1], "u"], [[2, 1], [2, 2], 1]]
LONGER = ("add", "r", 1)
ONES_TIMES_LONGER = ("mul", ONES, ("transpose", ("repeat", ONE, LONGER)))
TWOS = ("repeat", ("mul", 2, ONE), LONGER)
ONE_TOO_FEW = ("eq", ("mul", ONES_TIMES_LONGER, TWOS), ("mul", ("pow", 2, "r"), ONES))
ZERO_BUT_AT_1 = ("mul", minus(("rank", ("mul", minus("omega", 1), P)), 4), P)
FALSEHOODS = [
    (spanned(ONE_TOO_FEW, [[[[0, 1], [1, -1]]]] * 2), "must have as many sites"),
    (
        refuted(
            ("trace", ("mul", ONES_TIMES_LONGER, TWOS, ("transpose", ONES))),
            {"r": "all"},
            by="automaton",
        ),
        "must have as many sites",
    ),
    (modelled(train(0, X=ZERO_BUT_AT_1, where=ROOTS)), "this rule takes no rank"),
    (full_rank(minus("omega", ("root", 7)), where=ROOTS), "a rank must not depend on r or ω"),
    (full_rank(minus(("factorial", "r"), 5040)), "a rank must not depend on r or ω"),
    (full_rank(minus("x", -1), where={"x": [("root", "r")]}), "a rank must not depend on r or ω"),
    (hidden_zero(minus("omega", 1), where=ROOTS), "or its value divides by what may be zero"),
    (hidden_zero(minus(("pow", 2, "N"), 128)), "or its value divides by what may be zero"),
    (
        shown(ONES, FIRST | {"value": ("pow", ("add", ("pow", minus("r", 7), -1)), -1)}),
        "or its value divides by what may be zero",
    ),
    (drawn(("pow", 0, minus(7, "N"))), "a base that may be zero"),
    (drawn(("pow", 0, minus(3, "i")), where={"i": "labels"}), "a base that may be zero"),
    (
        drawn(("eq", over_labels(LATE), ("mul", "N", LATE)), where={"j": "labels"}),
        "has no diagram",
    ),
    (
        drawn(("eq", SHADOWED, ("mul", "r", minus("j", 4))), where={"j": "labels"}),
        "a sum needs its own index",
    ),
    (
        aided(
            ("eq", ("pow", PAIR, "r"), OFF_THE_DIAGONAL),
            ("pow", PAIR, "r"),
            OFF_THE_DIAGONAL,
            changes=[[], [], []],
            where={"x": ["r"]},
        ),
        "an index that moves with r",
    ),
    (drawn(("eq", ("inverted", "q"), "q"), where={"q": "labels"}), "q takes a list"),
    (
        modelled(
            exchanged(
                COMMUTE,
                X=("mul", minus(("rank", ("mul", "first_u", P)), 4), P),
                point={"first_u": 0},
            ),
            R=NO_YANG_BAXTER,
        ),
        "X cannot hold a rank",
    ),
    (
        expanded(("all", RANK, equal(("sum", "K", "K", 1, 2))), where={"q": [1]}),
        "a rank needs every symbol fixed",
    ),
]
"""What a rule would make of a false statement, if it lacked one of its conditions."""
MARKED = ("kron", ("ket", 2), ("repeat", ONE, minus("r", 1)))
MARK = {"covector": ("transpose", MARKED), "value": 1, "label": 2, "site": 1}
NO_PHASE = ("orbit", MARKED, ("pow", 0, -1))
MEANINGLESS = [
    (drawn(("eq", ("pow", ("pow", CP, HALF), 2), CP)), "defined nowhere"),
    (spanned(("eq", ("sum", ("sector", "k", 0), "k", 0, "r"), 1), [[], []]), "defined nowhere"),
    *((shown(state, MARK), "defined nowhere") for state in (NO_PHASE, ("mul", 2, NO_PHASE))),
    (drawn(equal(("sum", "k", "k", "K", ("add", "K", 2)))), "K cannot stand in an exponent"),
    (refuted(("pow", 2, "K"), point={"K": 1}), "K cannot stand in an exponent"),
    (drawn(equal(("factorial", ("mul", -1, "r")))), "defined nowhere"),
    (drawn(equal(("sector", HALF, "r"))), "defined nowhere"),
    (drawn(equal(("Tcoefficient", -1, "r"))), "defined nowhere"),
    (drawn(("eq", ("sum", ("pow", 1, ("pow", 3, -1)), "k", 1, "r"), "r")), "defined nowhere"),
    (
        modelled(expanded(("H", 2)), R=[[*x[:2], ("pow", 2, "u")] for x in YANG[2:]]),
        "a variable of the model cannot be an exponent",
    ),
    (modelled(expanded(("sum", ("H", 2), "a", 0, 0)), direction=["a"]), "index of a sum"),
]
ROW_OF_TWO = ("mul", ("ket", 1, 1), ("transpose", ONE))
NILPOTENT = [[[1, 1], [2, 1], "u"]]
"""Its monodromy matrix is zero from two sites on."""
FIRST_PAIR = ("mul", ("ket", 1, 1), ("transpose", ("ket", 1, 1)))
_, (_, BRAID, *U), (_, *V, _) = train(minus("x", "y"))["statement"]
OUTER, SWAP = (("kron", P, A) for A in (W, ID))


def rows_between(left, right):
    return modelled(train(0) | {"statement": ("eq", ("mul", left, *U), ("mul", *V, right))})


def zero_off_the_cut(x):
    return ("independent", ("mul", minus(("mul", root_of(x), root_of(("pow", x, -1))), 1), ONE))


CROSSING_AT_1 = ("add", -1, ("mul", ("root", 4), minus("q", 1)))
BELOW_THE_RANGE = ("eq", ("trace", ("Tcoefficient", minus("r", 2), "r")), 3)
OVER_J = ("add", 1, ("pow", "loop(J)", -1))
NEAR_THE_EDGE = [
    (expanded(zero_off_the_cut("K"), {"K": -1}), "division by zero"),
    (expanded(zero_off_the_cut(CROSSING_AT_1), {"q": 1}), "division by zero"),
    (refuted(BELOW_THE_RANGE, {"r": [1, 2]}, by="automaton"), "within the limits 0"),
    (refuted(1, {"r": [1]}, by="automaton", row=[9]), "has no entry"),
    (refuted(1, {"r": [1]}, where={"N": 99}), "outside the scope"),
    (expanded(("repeat", ONE, ("add", 1, ("mul", 0, "x\naccepted")))), "the name of a symbol"),
    (expanded(("Id", ("add", 1, ("mul", 0, "K")))), "no symbol but r"),
    (drawn(("eq", ("ket", ("add", 1, ("mul", 0, ("rho", 0)))), ONE)), "defined nowhere"),
    (
        drawn(
            minus(("trace", CP), "N"),
            [[[0, [[STRAND, OVER_J]], [[STRAND, ("pow", OVER_J, -1)]]]]],
        ),
        "a divisor may be zero",
    ),
    (expanded(("add", P, 1), r=[1]), "the sizes in a sum"),
    (expanded(("independent", 1)), "independent takes states"),
    (expanded(("independent", ("mul", ("pow", 0, -1), ONE))), "division by zero"),
    *((expanded(("det", *[1] * count)), "the wrong arguments") for count in (2, 3, 5, 8)),
    (expanded(("det", P)), "expected a number"),
    (expanded(("ket", P)), "expected a number"),
    (expanded(("at", P, P, 2)), "expected a number"),
    (expanded(("repeat", ROW_OF_TWO, 1)), "repeat takes one site"),
    (expanded(("bonds", ("Id", 3), 3)), "bonds takes two sites"),
    *((spanned(("Id", ("mul", n, HALF))), "sites must be whole") for n in ("r", LONGER)),
    (expanded(0, r=[1], where={"r": [2]}), "r cannot be an index"),
    (drawn(0, [[], []], where={"q": [1, 0]}), "q must be positive"),
    (modelled(expanded(0), N=1), "limits 2 to 40"),
    (modelled(expanded(0), R=[[[0, 1], [1, 1], 1]]), "a label must be"),
    (refuted("q", point={"q": 0}), "q must be positive"),
    (split(0, "x", 2, r=[1, 2]), "split by its N or by its r"),
    (shown(ONES, FIRST, r=[1]), "missing or extra"),
    (refuted(("all", ("nonzero", P))), "the states are independent"),
    (refuted(P, row=[1, 1], column=[1, 1, 1]), "names no entry"),
    (refuted(("sector", 2, 2), row=[1, 1], column=[0, 2]), "a label must be"),
    (refuted(("sector", 2, 2), row=[0, 2], column=[1, 1]), "a label must be"),
    (spanned(0, [[], [], []]), "a subspace is missing or extra"),
    (spanned(("pow", "omega", ("mul", LONGER, HALF)), where=ROOTS), "needs a whole exponent"),
    (drawn(CP, [[[0, [[[[1, 1, 0, 0, 0]], 1]], []]]]), "each leg once"),
    (drawn(("add", W, ("mul", W, W))), "W must enter each term once"),
    *((drawn(("add", ("trace", W), n)), "W must enter each term once") for n in (1, -1)),
    (drawn(("sum", to_k(minus(4, "N")), "k", 0, "r")), "may or may not be 1"),
    (drawn(("sum", to_k(minus("N", 2)), "k", 0, "r")), "may or may not be 1"),
    (modelled(expanded(("R", ("pow", 1, 1)))), "takes R at a point"),
    (modelled(expanded(("sum", 0, "a", 0, 0)), origin=["a"]), "index of a sum"),
    (modelled(exchanged(COMMUTE, X=("Id", 3))), "X must act on two sites"),
    (modelled(exchanged(COMMUTE, X=("mul", "r", EXCHANGE))), "X must act on two sites"),
    *(
        (
            modelled(exchanged(COMMUTE, X=X, point={"a": 1, "first_u": 5, "second_u": 2})),
            "no inverse",
        )
        for X in (("mul", ("add", ("pow", "a", HALF), sign), EXCHANGE) for sign in (1, -1))
    ),
    (certificate(("eq", P, P), {"rule": "rtt"}, r="all"), "a model that is given"),
    (modelled(train(0, X=FIRST_PAIR), R=NILPOTENT), "not exchanged on one site"),
    (modelled(train(0) | {"statement": ("independent", ONES)}), "does not exchange two rows"),
    (rows_between(BRAID, SWAP), "does not exchange two rows"),
    (rows_between(SWAP, BRAID), "does not exchange two rows"),
    (rows_between(OUTER, OUTER), "does not exchange two rows"),
]
"""Just past a condition, where a slip in it would let them through."""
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
    (expanded(("det", *[1] * 82**2)), "limit of 81 rows"),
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
    drawn(("add", *(("bonds", ("Rhat", name), 2) for name in symbols(2000)))),
]
"""Short files that are within every other limit."""
CASES = FILES + TREES + SCOPES + MATRICES + COUNTEREXAMPLES + AUTOMATA + DIAGRAMS + LIMITS
CASES += FORMS + TYPES + CONDITIONS + WORDS + LEMMAS + SUMS + MODELS + FALSEHOODS + MEANINGLESS
CASES += NEAR_THE_EDGE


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


def test_the_model_of_the_rejections_is_accepted_as_it_stands(sealed):
    with_H = minus(("mul", TX, ("H", "r")), ("mul", ("H", "r"), TX))
    for content in exchanged(COMMUTE), exchanged(with_H), expanded(minus(("H", 2), ("mul", 2, P))):
        assert "R[1 2, 2 1] = 1" in verify(sealed(modelled(content)))


def test_H_takes_the_derivative_of_products_and_powers(sealed):
    product = ("mul", *(("add", "u", n) for n in (2, 3, 5)))
    u = ("add", product, ("pow", ("add", "u", 2), 3), -38)  # Its slope at 0 is 31 + 12.
    R = [[row, column, substitute(entry, {"u": u})] for row, column, entry in YANG]
    said = verify(sealed(modelled(expanded(minus(("H", 2), ("mul", 2 * 43, P))), R=R)))
    assert "with H taken at (0) in the direction (1)" in said


def test_an_intertwiner_of_three_states_has_the_rank_9(sealed):
    pairs = [[a, b] for a in (1, 2, 3) for b in (1, 2, 3)]
    R = [[pair, pair[::-1], "u"] for pair in pairs]
    content = modelled(exchanged(COMMUTE, X=P), N=3, R=R)
    assert "Yang-Baxter" in verify(sealed(content | {"scope": content["scope"] | {"N": [3]}}))


def test_states_that_are_zero_or_not_at_fixed_sizes(sealed):
    assert "holds" in verify(sealed(expanded(("all", ("nonzero", P)))))
    assert "is false" in verify(sealed(refuted(("independent", ONE, ONE))))


def test_independence_that_the_point_does_not_show_is_seen_with_symbols(sealed):
    twice = ("add", root_of(("add", "K", 1)), root_of(("add", 1, "K")))
    for factor, K in ("K", 0), (twice, 3):
        assert "generic" in verify(
            sealed(expanded(("independent", ("mul", factor, ONE)), {"K": K}))
        )


def test_a_fixed_q_is_not_called_every_q(sealed):
    assert "every q" not in verify(sealed(expanded(0, where={"q": [1]})))


def test_the_rtt_relation_of_the_rejections_is_accepted_as_it_stands(sealed):
    assert "passes along the chain" in verify(sealed(modelled(train(minus("x", "y")))))


def test_no_reason_lacks_a_case(rejection, monkeypatch):
    reached = set().union(*(rejection(content)[1] for content, _ in CASES))
    monkeypatch.setattr(limits, "MAX_WORK", 50_000)
    reached |= rejection(ENDLESS[0])[1]
    rejecting = (
        "require",
        "kind",
        "Rejected",
        "OutOfBounds",
        "TooLarge",
        "NarrowWindow",
        "MayBeZero",
    )
    places = {
        (path.name, node.lineno)
        for path in Path(checker.__file__).parent.glob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in rejecting
    }
    assert not places - reached, sorted(places - reached)
