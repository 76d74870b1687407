"""One set of laws for the exact and the approximate numbers, and each held to the other."""

from fractions import Fraction
from operator import add
from random import Random

import mpmath
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from onhat.claims.expand import HALF, expand
from onhat.errors import OutOfReach
from onhat.provers import echelon
from onhat.provers.evaluate import Evaluator
from onhat.provers.field import Field
from onhat.provers.numeric import Numeric
from onhat.provers.readable import factored

leaves = st.sampled_from([1, 2, -3, "q", "K", "lam", "delta", ("root", 3), ("root", 4)])
roots = st.sampled_from([2, 8, 7, "q", ("add", "q", 5), ("mul", "lam", ("pow", "K", -1))])
trees = st.recursive(
    leaves | roots.map(lambda x: ("pow", x, HALF)),
    lambda parts: (
        st.tuples(st.sampled_from(["add", "mul"]), parts, parts)
        | st.tuples(st.just("pow"), parts, st.sampled_from([-1, 2]))
    ),
    max_leaves=5,
)


def exact():
    field = Field(12, capacity=20)
    return Evaluator(field, 3, field.root_q)


def approximate():
    numeric = Numeric(3, Fraction(7, 3), 40)
    numeric.fix("K", numeric.exactly(Fraction(-2, 5)))
    numeric.fix("lam", numeric.exactly(Fraction(3, 11), Fraction(-1, 7)))
    return numeric.evaluator


def defined(values, tree):
    try:
        return values.value(tree)
    except (ZeroDivisionError, OutOfReach):
        return assume(False)


@pytest.mark.parametrize("make", [exact, approximate])
@settings(max_examples=60)
@given(trees, trees, trees)
def test_the_laws_of_a_field(make, a, b, c):
    values = make()
    x, y, z = (defined(values, tree) for tree in (a, b, c))
    gaps = [
        x * (y + z) - (x * y + x * z),
        (x * y) * z - x * (y * z),
        x + y - y - x,
        x**3 - x * x * x,
    ]
    if x.quality():
        gaps.append(x * defined(values, ("pow", a, -1)) - 1)
    assert not any(gap.quality() for gap in gaps)


@settings(max_examples=120)
@given(trees)
def test_an_exact_number_factored_is_the_number_that_mpmath_finds(tree):
    readable = expand(factored(defined(exact(), tree)))
    values = approximate()
    assert (values.value(readable) - defined(values, tree)).negligible()


def test_square_roots_keep_their_branches():
    field = Field(4)
    K, root = field.symbol("K"), field.sqrt
    assert not root(field.number(2)) * root(field.number(3)) - root(field.number(6))
    assert not root(field.number(-4)) - field.root_of_unity(4) * 2
    assert not root(field.symbol("q") ** 3) - field.root_q**3
    for doubtful in root(K * K) - K, root(1 / K) - root(K) / K:
        assert doubtful
        assert not doubtful.surely_nonzero()


def test_a_symbol_cannot_be_taken_for_the_root_of_unity():
    field = Field(3)
    assert field.symbol("zeta") ** 3 - 1


def test_the_tolerance_follows_the_size_of_the_terms():
    numeric = Numeric(3, Fraction(2), 50)
    big, third, tiny = (numeric.number(x) for x in (10**30, Fraction(1, 3), Fraction(1, 10**35)))
    assert (big + third - big - third).negligible()
    assert (big + tiny - big).negligible()
    assert not (third + tiny - third).negligible()
    assert not (tiny * tiny * tiny).negligible()


def test_an_elimination_keeps_most_of_its_digits():
    numeric, random = Numeric(3, Fraction(2), 50), Random(0)
    rows = [[numeric.number(random.randint(-99, 99)) for _ in range(16)] for _ in range(16)]
    found = echelon.determinant(rows)
    assert not (found * numeric.number(1 + Fraction(1, 10**10)) - found).negligible()
    assert echelon.determinant([*rows[:15], list(map(add, rows[3], rows[9]))]).negligible()


def test_the_global_precision_of_mpmath_is_left_alone():
    before = mpmath.mp.dps
    assert Numeric(3, Fraction(2), 200).number(1).value.context.dps == 200
    assert mpmath.mp.dps == before
