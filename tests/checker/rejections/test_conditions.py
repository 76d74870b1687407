"""Side conditions: that a statement is defined somewhere, and that a state is never zero."""

from .builders import (
    CP,
    HALF,
    ONE,
    ONES,
    ORBIT,
    ROOTS,
    W,
    drawn,
    each,
    equal,
    expanded,
    minus,
    over,
    spanned,
)

UNDEFINED = [
    (drawn(over(minus("q", 4)), where={"q": [4]}), "defined nowhere in the scope: division"),
    (drawn(("inverted", over(minus("q", 4))), where={"q": [("pow", 4, -1)]}), "defined nowhere"),
    (drawn(over(minus(("pow", "omega", 2), 1)), r=[2], where=ROOTS), "defined nowhere"),
    (drawn(("eq", ("pow", ("pow", CP, HALF), 2), CP)), "defined nowhere"),
    (spanned(("eq", ("sum", ("sector", "k", 0), "k", 0, "r"), 1), [[], []]), "defined nowhere"),
    (drawn(equal(("factorial", ("mul", -1, "r")))), "defined nowhere"),
    (drawn(equal(("sector", HALF, "r"))), "defined nowhere"),
    (drawn(equal(("Tcoefficient", -1, "r"))), "defined nowhere"),
    (drawn(("eq", ("sum", ("pow", 1, ("pow", 3, -1)), "k", 1, "r"), "r")), "defined nowhere"),
    (drawn(("eq", ("ket", ("add", 1, ("mul", 0, ("rho", 0)))), ONE)), "defined nowhere"),
]


def shown(state, *evidence, **scope):
    content = spanned(("all", ("nonzero", state)), **scope)
    return content | {"witness": content["witness"] | {"states": evidence}}


FIRST = {"covector": ("transpose", ONES), "value": 1}


def with_state(state, covector, **scope):
    content = drawn(("all", ("nonzero", state)), **scope)
    evidence = [{"covector": covector, "value": 1}]
    return content | {"witness": content["witness"] | {"states": evidence}}


def hidden_zero(x, **scope):
    """The state is zero where x is, and there the covector is undefined."""
    return with_state(("mul", x, ONE), ("mul", ("pow", x, -1), ("transpose", ONE)), **scope)


MARKED = ("kron", ("ket", 2), ("repeat", ONE, minus("r", 1)))
MARK = {"covector": ("transpose", MARKED), "value": 1, "label": 2, "site": 1}
NO_PHASE = ("orbit", MARKED, ("pow", 0, -1))
STATES = [
    (expanded(("all", ("nonzero", minus(ONE, ONE)))), "does not hold"),
    (shown(ORBIT, r=[2], where=ROOTS), "a state is zero"),
    (shown(ONES), "the evidence for a state is missing"),
    (shown(ONES, FIRST | {"value": 0}), "may be zero somewhere"),
    (shown(ONES, FIRST | {"value": minus("r", 13)}), "may be zero somewhere"),
    (shown(ONES, FIRST | {"value": ("add", "omega", 1)}, where=ROOTS), "may be zero somewhere"),
    (shown(ONES, FIRST | {"value": ("add", ("pow", -1, "r"), 1)}), "may be zero somewhere"),
    (shown(ONES, FIRST | {"value": ("trace", CP)}), "made of basis states"),
    (shown(("mul", W, ORBIT), FIRST | {"label": 1, "site": 1}, where=ROOTS), "expected a number"),
    (shown(ONES, FIRST, r=[1]), "missing or extra"),
    (hidden_zero(minus("omega", 1), where=ROOTS), "or its value divides by what may be zero"),
    (hidden_zero(minus(("pow", 2, "N"), 128)), "or its value divides by what may be zero"),
    (
        shown(ONES, FIRST | {"value": ("pow", ("add", ("pow", minus("r", 7), -1)), -1)}),
        "or its value divides by what may be zero",
    ),
    *((shown(state, MARK), "defined nowhere") for state in (NO_PHASE, ("mul", 2, NO_PHASE))),
]

CASES = UNDEFINED + STATES


@each(CASES)
def test_rejected_with_its_reason(rejection, content, reason):
    assert reason in rejection(content).reason
