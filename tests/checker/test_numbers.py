"""The checker's exact numbers against complex floating point, at one value of each symbol."""

import cmath
from fractions import Fraction
from functools import reduce
from itertools import product
from math import gcd, prod
from operator import add, mul

import pytest

from onhat.checker import limits, numbers
from onhat.checker.limits import Rejected, TooLarge, metered
from onhat.checker.numbers import ROOT_Q, ZETA, Ring, collect

K, Q = -0.7 + 1.3j, 1.7
ORDERS = pytest.mark.parametrize("order", [1, 2, 3, 4, 5, 8, 12])


def unity(n):
    return cmath.exp(2j * cmath.pi / n)


def close_to(value):
    return pytest.approx(value, rel=1e-9, abs=1e-9)


def approximate(x):
    """With the principal value of each square root."""

    def generator(name):
        if name.startswith("#root"):
            radicand, root = x.ring.roots[int(name.removeprefix("#root"))]
            return cmath.sqrt(approximate(radicand)) * bottom(root)
        return {"K": K, ROOT_Q: Q**0.5, ZETA: unity(x.ring.order)}[name]

    def polynomial(terms):
        return sum(c * prod(generator(name) ** e for name, e in m) for m, c in terms)

    def bottom(y):
        return y.scale * prod(map(polynomial, y.bottom.elements()))

    return polynomial(x.top.items()) / bottom(x)


def samples(ring):
    """A number of each form, with its value. None is zero, and none is on the cut by rounding."""
    k, number, q = ring.symbol("K"), ring.number, ring.root_q**2
    constants = 1, -1, 2, -12, 45, Fraction(3, 8), Fraction(-5, 6)
    return [
        *((number(c), float(c)) for c in constants),
        *((ring.root_q**n * number(Fraction(2, 3)), Q ** (n / 2) * 2 / 3) for n in range(-2, 7)),
        (ring.one, 1),
        (k, K),
        (k * q, K * Q),
        (k**-2, K**-2),
        (number(3) + -(k * number(6)), 3 - 6 * K),
        ((k + ring.one) ** -1, 1 / (K + 1)),
        (k * (k + q) ** -2 * number(Fraction(1, 2)), K / (K + Q) ** 2 / 2),
        (k + ring.root_of_unity(ring.order), K + unity(ring.order)),
        (ring.sqrt(k) + ring.sqrt(number(2)), cmath.sqrt(K) + 2**0.5),
    ]


@pytest.mark.parametrize("order", [1, 3])
def test_sums_and_products(order):
    for (x, a), (y, b) in product(samples(Ring(order)), repeat=2):
        assert approximate(x + y) == close_to(a + b)
        assert approximate(x + -y) == close_to(a - b)
        assert approximate(x * y) == close_to(a * b)


@ORDERS
def test_powers_and_inverses(order):
    ring = Ring(order)
    for x, a in samples(ring):
        assert not x * x**-1 + -ring.one
        for n in range(-2, 6):
            assert approximate(x**n) == close_to(a**n)


@ORDERS
def test_a_square_root_is_the_principal_one(order):
    ring = Ring(order)
    for x, a in samples(ring):
        root = ring.sqrt(x)
        assert approximate(root) == close_to(cmath.sqrt(a))
        assert not root * root + -x


def test_roots_of_whole_numbers_multiply_exactly():
    ring = Ring()
    roots = {n: ring.sqrt(ring.number(n)) for n in range(12 * 12 + 1)}
    for m, n in product(range(13), repeat=2):
        assert not roots[m] * roots[n] + -roots[m * n]


def test_a_root_keeps_the_factors_that_are_too_large_to_search_for():
    ring = Ring()
    x = ring.number(2 * 65_537 * 65_539)
    assert not ring.sqrt(x) ** 2 + -x


@pytest.mark.parametrize("order", [*range(1, 13), 15, 30])
def test_a_root_of_unity_has_just_its_order(order):
    ring = Ring(order)
    for n in (n for n in range(1, order + 1) if order % n == 0):
        root = ring.root_of_unity(n)
        assert approximate(root) == close_to(unity(n))
        assert [k for k in range(1, n + 1) if not root**k + -ring.one] == [n]


@ORDERS
def test_a_norm_is_the_product_over_the_primitive_roots(order):
    ring = Ring(order)
    norm = ring.norm_of(ring.root_of_unity(order) + ring.number(2))
    primitive = [unity(order) ** k for k in range(order) if gcd(k, order) == 1]
    assert norm == {(): close_to(prod(root + 2 for root in primitive))}


def test_what_is_zero_on_one_branch_is_no_divisor():
    ring = Ring(3)
    zero = ring.number(2) * ring.root_of_unity(3) + ring.one + -ring.sqrt(ring.number(-3))
    assert approximate(zero) == close_to(0)
    assert not zero.surely_nonzero()
    with pytest.raises(Rejected, match="division by zero"):
        zero**-1


def test_a_sum_that_is_too_long_is_refused_and_not_cut_short(monkeypatch):
    for module in limits, numbers:
        monkeypatch.setattr(module, "MAX_AT_ONCE", 10)
    assert collect([("a", 1)] * 10) == {"a": 10}
    with pytest.raises(TooLarge):
        collect([("a", 1)] * 11)


def test_a_long_number_costs_many_steps(monkeypatch):
    ring = Ring()
    two, digits = ring.number(2), ring.number(2**50_000)
    symbols = [ring.symbol(f"x{n}") for n in range(500)]
    many_factors, many_terms = reduce(mul, symbols), reduce(add, symbols)
    monkeypatch.setattr(limits, "MAX_WORK", 50)
    for work in (
        lambda: digits * two,
        lambda: many_factors * two,
        lambda: two + many_terms,
        lambda: ring.number(Fraction(1, 2**50_000)),
        lambda: ring.sqrt(ring.number(1009**200)),
    ):
        with metered(), pytest.raises(TooLarge):
            work()
