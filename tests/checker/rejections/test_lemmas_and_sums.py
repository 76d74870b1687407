"""What is rewritten ahead of a general rule: inverses and powers, and sums."""

from .builders import HALF, ID, P0, ROOTS, P, drawn, each, minus, spanned


def aided(statement, old, new, **scope):
    content = drawn(statement, **scope)
    return content | {"witness": content["witness"] | {"lemmas": [[old, new]]}}


INVERSE, SECTOR = ("pow", P, -1), ("sector", "k", "r")
PAIR = ("Id", 2)
OFF_THE_DIAGONAL = ("mul", ("add", 1, ("mul", minus("r", 1), minus(("mul", 2, "x"), "r"))), PAIR)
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
]


def summed(body, first=0, last="r", **scope):
    return spanned(("sum", body, "k", first, last), **scope)


def to_k(base):
    return ("pow", base, "k")


def below(*factorials):
    return ("pow", ("mul", *(("factorial", n) for n in factorials)), -1)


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
    (drawn(("sum", to_k(minus(4, "N")), "k", 0, "r")), "may or may not be 1"),
    (drawn(("sum", to_k(minus("N", 2)), "k", 0, "r")), "may or may not be 1"),
]

CASES = LEMMAS + SUMS


@each(CASES)
def test_rejected_with_its_reason(rejection, content, reason):
    assert reason in rejection(content).reason
