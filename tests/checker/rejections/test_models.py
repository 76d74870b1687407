"""A model that the certificate gives, and its two rules: Yang-Baxter and R̂tt."""

from onhat.checker.certificate import verify
from onhat.checker.trees import substitute

from .builders import (
    HALF,
    ID,
    ONES,
    P0,
    ROOTS,
    P,
    W,
    certificate,
    drawn,
    each,
    expanded,
    minus,
    refuted,
    root_of,
)

YANG = [[[a, b], [a, b], "u"] for a, b in ((1, 2), (2, 1))]
YANG += [[[a, b], [b, a], 1] for a, b in ((1, 2), (2, 1))]
YANG += [[[a, a], [a, a], ("add", "u", 1)] for a in (1, 2)]
MODEL = {"N": 2, "variables": ["u"], "R": YANG, "origin": [0], "direction": [1]}
TX, TY = (("T", ("point", name), "r") for name in "xy")
COMMUTE = minus(("mul", TX, TY), ("mul", TY, TX))


def modelled(content, **changes):
    scope = content["scope"] | {"N": [2]}
    return content | {"format": 2, "model": MODEL | changes, "scope": scope}


MODELS = [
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
    (modelled(expanded(0), N=1), "limits 2 to 40"),
    (modelled(expanded(0), R=[[[0, 1], [1, 1], 1]]), "a label must be"),
    (modelled(expanded(("R", ("pow", 1, 1)))), "takes R at a point"),
    (modelled(expanded(("sum", 0, "a", 0, 0)), origin=["a"]), "index of a sum"),
    (
        modelled(expanded(("H", 2)), R=[[*x[:2], ("pow", 2, "u")] for x in YANG[2:]]),
        "a variable of the model cannot be an exponent",
    ),
    (modelled(expanded(("sum", ("H", 2), "a", 0, 0)), direction=["a"]), "index of a sum"),
]

EXCHANGE = ("R", ("point", minus("first_u", "second_u")))
ON_ONE_BRANCH = ("mul", ("add", "a", ("pow", ("pow", "a", 2), HALF)), EXCHANGE)
AT_A = {"first_u": 5, "second_u": 2, "a": 3}


def exchanged(statement, X=EXCHANGE, point=(("first_u", 5), ("second_u", 2)), **scope):
    witness = {"rule": "yang_baxter", "intertwiner": X, "point": dict(point)}
    return certificate(statement, witness, **{"r": "all"} | scope)


A_THEN_B = ("add", ("mul", minus(2, "j"), "a"), ("mul", minus("j", 1), "b"))
MODULI = ("sum", root_of(("pow", A_THEN_B, 2)), "j", 1, 2)
"""√a² + √b², which is zero on one branch where a = b."""
NO_YANG_BAXTER = [[[1, 1], [1, 1], 1], [[1, 2], [1, 1], "u"], [[2, 1], [2, 2], 1]]
YANG_BAXTER = [
    (exchanged(0), "a model that is given"),
    (modelled(exchanged(COMMUTE), R=[[[1, 1], [1, 1], "first_u"]]), "the name of a variable"),
    (modelled(exchanged(COMMUTE, X=ID)), "X must act on two sites"),
    (modelled(exchanged(COMMUTE, X=P)), "does not exchange"),
    (modelled(exchanged(COMMUTE, X=("mul", 0, P))), "X has no inverse"),
    (modelled(exchanged(COMMUTE, X=ON_ONE_BRANCH, point=AT_A)), "X has no inverse"),
    (modelled(exchanged(COMMUTE, ("mul", MODULI, EXCHANGE), AT_A | {"b": 3})), "X has no inverse"),
    *(
        (
            modelled(exchanged(COMMUTE, X=X, point={"a": 1, "first_u": 5, "second_u": 2})),
            "no inverse",
        )
        for X in (("mul", ("add", ("pow", "a", HALF), sign), EXCHANGE) for sign in (1, -1))
    ),
    (modelled(exchanged(COMMUTE, X=("Id", 3))), "X must act on two sites"),
    (modelled(exchanged(COMMUTE, X=("mul", "r", EXCHANGE))), "X must act on two sites"),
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
    (modelled(exchanged(minus(("mul", TX, W), ("mul", W, TX)))), "only T, H and CP"),
    (modelled(exchanged(minus(TX, TY))), "does not follow by commuting"),
    (modelled(exchanged(minus(("H", "r"), ("H", "r"))), origin=[1]), "regular"),
]


def train(between, x="x", y="y", sites="r", X=None, **scope):
    """The R̂tt relation, with R̂ at `between`, or with X for it."""
    swap, braid = (("kron", A, ("Id", "r")) for A in (P, X or ("Rhat", ("point", between))))
    first, second = (("kron", ("Id", 1), ("monodromy", ("point", z), sites)) for z in (x, y))
    left, right = (braid, swap, first, swap, second), (swap, second, swap, first, braid)
    statement = ("eq", ("mul", *left), ("mul", *right))
    return certificate(statement, {"rule": "rtt"}, **{"r": "all"} | scope)


ZERO_BUT_AT_1 = ("mul", minus(("rank", ("mul", minus("omega", 1), P)), 4), P)
NILPOTENT = [[[1, 1], [2, 1], "u"]]
"""Its monodromy matrix is zero from two sites on."""
FIRST_PAIR = ("mul", ("ket", 1, 1), ("transpose", ("ket", 1, 1)))
_, (_, BRAID, *U), (_, *V, _) = train(minus("x", "y"))["statement"]
OUTER, SWAP = (("kron", P, A) for A in (W, ID))


def rows_between(left, right):
    return modelled(train(0) | {"statement": ("eq", ("mul", left, *U), ("mul", *V, right))})


RTT = [
    (certificate(("eq", P, P), {"rule": "rtt"}), "a model that is given"),
    (certificate(("eq", P, P), {"rule": "rtt"}, r="all"), "a model that is given"),
    (modelled(train("x")), "not exchanged on one site"),
    (modelled(train(0, X=FIRST_PAIR), R=NILPOTENT), "not exchanged on one site"),
    (modelled(train(("mul", "r", minus("x", "y")))), "does not exchange two rows"),
    (modelled(train(minus("x", "y"), x=("mul", "r", "x"))), "does not exchange two rows"),
    (modelled(train(minus("x", "y"), sites=2, r=[2])), "does not exchange two rows"),
    (modelled(train(0) | {"statement": ("independent", ONES)}), "does not exchange two rows"),
    (rows_between(BRAID, SWAP), "does not exchange two rows"),
    (rows_between(SWAP, BRAID), "does not exchange two rows"),
    (rows_between(OUTER, OUTER), "does not exchange two rows"),
    (modelled(train(0, X=ZERO_BUT_AT_1, where=ROOTS)), "this rule takes no rank"),
]

CASES = MODELS + YANG_BAXTER + RTT


@each(CASES)
def test_rejected_with_its_reason(rejection, content, reason):
    assert reason in rejection(content).reason


def test_the_model_of_the_rejections_is_accepted_as_it_stands(sealed):
    with_H = minus(("mul", TX, ("H", "r")), ("mul", ("H", "r"), TX))
    for content in exchanged(COMMUTE), exchanged(with_H), expanded(minus(("H", 2), ("mul", 2, P))):
        assert "R[1 2, 2 1] = 1" in verify(sealed(modelled(content)))


def test_a_model_of_two_states_can_have_a_counterexample(sealed):
    assert "is false at N = 2" in verify(sealed(modelled(refuted(1, N=2))))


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


def test_the_rtt_relation_of_the_rejections_is_accepted_as_it_stands(sealed):
    assert "passes along the chain" in verify(sealed(modelled(train(minus("x", "y")))))
