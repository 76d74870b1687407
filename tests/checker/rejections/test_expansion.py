"""The rules that compute at fixed sizes: expansion, and a counterexample."""

from onhat.checker.certificate import verify

from .builders import (
    CP,
    HALF,
    ONE,
    P0,
    ROOTS,
    P,
    each,
    equal,
    expanded,
    minus,
    refuted,
    root_of,
    spanned,
)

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
    (expanded(("mul", 0, ("pow", minus("K", "K"), -1))), "division by zero"),
    (expanded(("pow", minus(("pow", ("mul", "K", "K"), HALF), "K"), -1)), "division by zero"),
]

RANK = ("eq", ("rank", ("Rhat", "K")), 9)


def zero_off_the_cut(x):
    return ("independent", ("mul", minus(("mul", root_of(x), root_of(("pow", x, -1))), 1), ONE))


CROSSING_AT_1 = ("add", -1, ("mul", ("root", 4), minus("q", 1)))
RANKS = [
    (expanded(RANK, where={"q": [1]}), "a rank needs every symbol fixed"),
    (expanded(RANK, where={"K": [1]}), "a rank needs every symbol fixed"),
    (spanned(RANK, [[], []]), "a rank needs every symbol fixed"),
    (expanded(("independent", ONE, ("mul", "K", ONE))), "does not hold"),
    (expanded(("independent", ONE, ("ket", 1, 1))), "the sizes in a sum"),
    (expanded(("independent", ("mul", ("kronecker", "K", 1), ONE)), {"K": 1}), "cannot stand in"),
    (expanded(("independent", ("mul", RANK[1], ONE)), where={"q": [1], "K": [1]}), "at a point"),
    (
        expanded(("all", RANK, equal(("sum", "K", "K", 1, 2))), where={"q": [1]}),
        "a rank needs every symbol fixed",
    ),
    (expanded(("independent", ("mul", ("pow", 0, -1), ONE))), "division by zero"),
    (expanded(zero_off_the_cut("K"), {"K": -1}), "division by zero"),
    (expanded(zero_off_the_cut(CROSSING_AT_1), {"q": 1}), "division by zero"),
]

BELOW_THE_RANGE = ("eq", ("trace", ("Tcoefficient", minus("r", 2), "r")), 3)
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
    (refuted("q", point={"q": 0}), "q must be positive"),
    (refuted(1, {"r": [1]}, where={"N": 99}), "outside the scope"),
    (refuted(("all", ("nonzero", P))), "the states are independent"),
    (refuted(P, row=[1, 1], column=[1, 1, 1]), "names no entry"),
    (refuted(("sector", 2, 2), row=[1, 1], column=[0, 2]), "a label must be"),
    (refuted(("sector", 2, 2), row=[0, 2], column=[1, 1]), "a label must be"),
    (refuted(BELOW_THE_RANGE, {"r": [1, 2]}, by="automaton"), "within the limits 0"),
    (refuted(1, {"r": [1]}, by="automaton", row=[9]), "has no entry"),
    (refuted(1, {"r": [1]}, by="automaton", row=[9], column=[9]), "has no entry"),
]

CASES = MATRICES + RANKS + COUNTEREXAMPLES


@each(CASES)
def test_rejected_with_its_reason(rejection, content, reason):
    assert reason in rejection(content).reason


def test_states_that_are_zero_or_not_at_fixed_sizes(sealed):
    assert "holds" in verify(sealed(expanded(("all", ("nonzero", P)))))
    assert "is false" in verify(sealed(refuted(("independent", ONE, ONE))))


def test_independence_that_the_point_does_not_show_is_seen_with_symbols(sealed):
    twice = ("add", root_of(("add", "K", 1)), root_of(("add", 1, "K")))
    for factor, K in ("K", 0), (twice, 3):
        assert "generic" in verify(
            sealed(expanded(("independent", ("mul", factor, ONE)), {"K": K}))
        )
