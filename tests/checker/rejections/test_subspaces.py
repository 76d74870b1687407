"""The rule for every r at listed N: automata, and their invariant subspaces."""

from .builders import HALF, ID, LONGER, ONE, ONES, ORBIT, ROOTS, P, each, minus, refuted, spanned

WITNESSES = [
    (spanned(0), "a subspace is missing or extra"),
    (spanned(0, [[], []], []), "a subspace is missing or extra"),
    (spanned(1, [[], []]), "lacks the start"),
    (spanned(1, [[[[0, 1]]], []]), "not invariant"),
    (spanned(1, [[[[0, 1]]], [[[0, 1]]]]), "differ on the subspace"),
    (spanned(1, [[[[-1, 1]]], []]), "a state must be"),
    (spanned(1, [[[[0, ("root", 3)]]], []]), "of order 3 is not in the statement"),
    (spanned(1, [[[[0, "#q"]]], []]), "is not a symbol"),
    (spanned(0, [[], [], []]), "a subspace is missing or extra"),
]


def full_rank(x, **scope):
    return spanned(("eq", ("rank", ("mul", x, P)), 9), [[], []], **scope) | PAPER


PAPER = {"format": 2, "model": "o_N"}
ONES_TIMES_LONGER = ("mul", ONES, ("transpose", ("repeat", ONE, LONGER)))
TWOS = ("repeat", ("mul", 2, ONE), LONGER)
ONE_TOO_FEW = ("eq", ("mul", ONES_TIMES_LONGER, TWOS), ("mul", ("pow", 2, "r"), ONES))
AUTOMATA = [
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
    (spanned(P), "an equation of a fixed size fails"),
    (spanned(("mul", "r", P)), "only a chain or a number"),
    (spanned(("trace", ("kron", ("Id", 0), ("repeat", ONE, 0), ("pow", 2, "r")))), "kron takes"),
    (spanned(("trace", ("pow", 2, "r"))), "this trace has no automaton"),
    (spanned(ONE_TOO_FEW, [[[[0, 1], [1, -1]]]] * 2), "must have as many sites"),
    (
        refuted(
            ("trace", ("mul", ONES_TIMES_LONGER, TWOS, ("transpose", ONES))),
            {"r": "all"},
            by="automaton",
        ),
        "must have as many sites",
    ),
    (full_rank(minus("omega", ("root", 7)), where=ROOTS), "a rank must not depend on r or ω"),
    (full_rank(minus(("factorial", "r"), 5040)), "a rank must not depend on r or ω"),
    (full_rank(minus("x", -1), where={"x": [("root", "r")]}), "a rank must not depend on r or ω"),
]

ORBITS = [
    (spanned(("pow", "omega", ("mul", "r", HALF)), where=ROOTS), "omega needs a whole exponent"),
    (spanned(("add", ORBIT, ONES), where=ROOTS), "each term must hold one orbit sum"),
    (spanned(("mul", ORBIT, ("trace", ("T", "omega", "r"))), where=ROOTS), "omega stands after"),
    (spanned(("mul", ("T", "omega", "r"), ORBIT), where=ROOTS), "omega must enter as a polynomial"),
    (spanned(("pow", "omega", ("mul", LONGER, HALF)), where=ROOTS), "needs a whole exponent"),
]

CASES = WITNESSES + AUTOMATA + ORBITS


@each(CASES)
def test_rejected_with_its_reason(rejection, content, reason):
    assert reason in rejection(content).reason
