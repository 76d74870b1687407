"""The rules for every N: intertwiners and windows, and the diagrams that both work on."""

from .builders import CP, HALF, ID, ONE, ONES, P, T, W, certificate, drawn, each, minus, over

STRAND = [[0, 1, 0, 0, 0]]
INTERTWINERS = [
    (drawn(minus(CP, ID)), "the diagrams do not cancel"),
    (drawn(minus(("trace", CP), ("pow", "N", "r"))), "the diagrams do not cancel"),
    (drawn(0, []), "a change of basis is missing or extra"),
    (drawn(0, [[], []]), "a change of basis is missing or extra"),
    (drawn(CP, [[[-1, [], []]]]), "a term must be"),
    (drawn(CP, [[[0, [], []]]]), "Y X is not 1"),
    (drawn(CP, [[[0, [[[[0, 0, 0, 0, 0]], 1]], []]]]), "each leg once"),
    (drawn(CP, [[[0, [[STRAND, P]], []]]]), "a coefficient must be a plain formula"),
    (drawn(CP, [[[0, [[[[1, 1, 0, 0, 0]], 1]], []]]]), "each leg once"),
]

OVER_J = ("add", 1, ("pow", "loop(J)", -1))
DIVISORS = [
    (drawn(("mul", 0, ("pow", ("add", "N", -7), -1))), "a divisor may be zero"),
    (
        drawn(("mul", 0, ("pow", minus("N", "delta"), -1)), where={"q": [1]}),
        "a divisor may be zero",
    ),
    (
        drawn(
            minus(("trace", CP), "N"),
            [[[0, [[STRAND, OVER_J]], [[STRAND, ("pow", OVER_J, -1)]]]]],
        ),
        "a divisor may be zero",
    ),
    (drawn(("pow", 0, minus(7, "N"))), "a base that may be zero"),
    (drawn(("pow", 0, minus(3, "i")), where={"i": "labels"}), "a base that may be zero"),
]


def over_labels(body):
    return ("sum", body, "j", 1, "N")


LATE = ("factorial", ("add", "r", "j"))
DIAGRAMS = [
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
    *(
        (drawn(("pow", base, "r"), where={"i": "labels"}), "only a number has a power that grows")
        for base in ("i", ("add", ("kronecker", "i", 1), 1))
    ),
    *((drawn(("pow", base, ("rho", 1))), "this power of a label") for base in ("K", "x")),
    (drawn(("pow", "K", ("mul", "i", "i")), where={"i": "labels"}), "this power of a label"),
    (drawn(("sum", ("repeat", ("ket", "i"), "r"), "i", 1, "N")), "a summed label is on each site"),
    (drawn(("kron", ID, ID)), "only one factor of kron"),
    (drawn(("kron", ID, ONE)), "differ in kind"),
    (drawn(("kron", ONES, P)), "differ in kind"),
    (drawn(("Id", ("mul", 2, "r"))), "r + c sites"),
    (drawn(("Id", ("add", "r", -1))), "more than the window"),
    (
        drawn(("eq", over_labels(LATE), ("mul", "N", LATE)), where={"j": "labels"}),
        "has no diagram",
    ),
]

COMMUTING = [
    (drawn(minus(T, CP), commuting=True), "does not follow by commuting"),
    (drawn(minus(("mul", T, W), ("mul", W, T)), [], commuting=True), "missing or extra"),
    (drawn(minus(("ket", 1), ("ket", 1)), [], commuting=True), "the sizes in a product"),
    (drawn(("mul", W, ("trace", ("W", 1)))), "W has two sizes"),
    (drawn(("mul", W, W)), "W must enter each term once"),
    (drawn(minus(W, ID)), "W must enter each term once"),
    (drawn(("add", W, ("mul", W, W))), "W must enter each term once"),
    *((drawn(("add", ("trace", W), n)), "W must enter each term once") for n in (1, -1)),
]


def worded(statement, *spaces, window=1, **scope):
    witness = {"rule": "windows", "every_r": True, "by_parity": False, "window": window}
    return certificate(
        statement, witness | {"subspaces": spaces}, **{"N": "all", "r": "all"} | scope
    )


WINDOWS = [
    (worded(0), "a subspace is missing or extra"),
    (worded(0, [[], []], []), "a subspace is missing or extra"),
    (worded(0, window=9), "the window must be"),
    (worded(("pow", CP, 2)), "a strand is longer than the window"),
    (worded(ID, window=2), "needs a larger r here: 2"),
    (worded(ID, [[], []]), "lacks the start"),
    (worded(over(minus("N", 7)), [[], []]), "a divisor may be zero"),
]

CASES = INTERTWINERS + DIVISORS + DIAGRAMS + COMMUTING + WINDOWS


@each(CASES)
def test_rejected_with_its_reason(rejection, content, reason):
    assert reason in rejection(content).reason
