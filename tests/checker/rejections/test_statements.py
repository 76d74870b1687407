"""Statements that are malformed or ill typed, whichever rule is to prove them."""

from .builders import (
    CP,
    HALF,
    ID,
    LONGER,
    ONE,
    P0,
    P,
    T,
    drawn,
    each,
    equal,
    expanded,
    minus,
    refuted,
    spanned,
)

SHADOWED = ("sum", ("sum", ("sum", 1, "m", 5, "k"), "j", 5, ("add", "r", 4)), "k", "j", "j")
TREES = [
    *((expanded(x), "a tree must be an integer") for x in (False, 0.0, None, [], [1], {})),
    (expanded(("mul", 0, "loop(J)")), "the name of a symbol or an operation"),
    (expanded(("sum", ("x) = 1\n",), "j", 1, 0)), "the name of a symbol or an operation"),
    (drawn(("z^W", "r")), "the name of a symbol or an operation"),
    (expanded(0) | {"statement": ["all"]}, "not an equation"),
    (expanded(CP), "the statement uses r, and the scope has none"),
    (expanded(("sum", 0, "N", 1, 2)), "a sum needs its own index"),
    (expanded(("repeat", ONE, ("add", 1, ("mul", 0, "x\naccepted")))), "the name of a symbol"),
    (
        drawn(("eq", SHADOWED, ("mul", "r", minus("j", 4))), where={"j": "labels"}),
        "a sum needs its own index",
    ),
]

INDICES = [
    (expanded(("pow", 1, ("trace", P))), "cannot stand in an exponent"),
    (spanned(("Id", ("mul", "r", "r"))), "not linear in r"),
    (expanded(("pow", 1, "K")), "cannot stand in an exponent"),
    (expanded(("Id", "N")), "N cannot stand in an exponent, a label or a size"),
    (expanded(("ket", ("pow", 0, -1))), "division by zero"),
    *((expanded(("ket", label)), "limits 1 to 3") for label in (0, -1, 4, HALF)),
    (spanned(("pow", "K", ("mul", "r", "r"))), "not linear in r"),
    (spanned(("pow", ID, ("gcd", "r", 2))), "must not depend on r here"),
    (expanded(("Id", ("add", 1, ("mul", 0, "K")))), "no symbol but r"),
    (drawn(equal(("sum", "k", "k", "K", ("add", "K", 2)))), "K cannot stand in an exponent"),
    (refuted(("pow", 2, "K"), point={"K": 1}), "K cannot stand in an exponent"),
]

ROW_OF_TWO = ("mul", ("ket", 1, 1), ("transpose", ONE))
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
    (expanded(("add", P, 1), r=[1]), "the sizes in a sum"),
    (expanded(("independent", 1)), "independent takes states"),
    *((expanded(("det", *[1] * count)), "the wrong arguments") for count in (2, 3, 5, 8)),
    (expanded(("det", P)), "expected a number"),
    (expanded(("ket", P)), "expected a number"),
    (expanded(("at", P, P, 2)), "expected a number"),
    (expanded(("repeat", ROW_OF_TWO, 1)), "repeat takes one site"),
    (expanded(("bonds", ("Id", 3), 3)), "bonds takes two sites"),
    *((spanned(("Id", ("mul", n, HALF))), "sites must be whole") for n in ("r", LONGER)),
]

CASES = TREES + INDICES + TYPES


@each(CASES)
def test_rejected_with_its_reason(rejection, content, reason):
    assert reason in rejection(content).reason
