from math import prod

import pytest

from onhat.spectrum.cyclotomic import Ring, complete_square


@pytest.mark.parametrize("order", [1, 3, 4, 5, 8])
def test_factors_are_found_again_with_their_powers(order):
    ring = Ring(order, "K")
    v, w, K = ring["v"], ring["w"], ring["K"]
    planted = [(v - w * K, 2), (v - w * w * K - 1, 1), (v * v - K, 1), (v**3 + w * K * v + 7, 1)]
    found = ring.factor(ring.reduce(prod(f**power for f, power in planted)), "v")
    assert sorted(map(str, found)) == sorted(str((ring.reduce(f), power)) for f, power in planted)


@pytest.mark.parametrize(("order", "degrees"), [(2, [2]), (4, [2]), (8, [1, 1])])
def test_root_two_lies_in_the_eighth_roots_of_unity(order, degrees):
    ring = Ring(order, "K")
    factors = ring.factor(ring["v"] ** 2 - 2 * ring["K"] ** 2, "v")
    assert [ring.degree(f, "v") for f, _ in factors] == degrees


def test_the_roots_of_a_characteristic_polynomial_have_kernels():
    ring = Ring(3, "K")
    v, w, K = ring["v"], ring["w"], ring["K"]
    matrix = [[K, w, ring.one], [ring.one, ring.zero, K], [w, K, w * K]]
    field = ring.extended("v", ring.charpoly(matrix))
    (vector,) = field.kernel(
        [[x - v * int(i == j) for j, x in enumerate(row)] for i, row in enumerate(matrix)]
    )
    assert any(vector)
    assert [field.dot(row, vector) for row in matrix] == [field.reduce(v * x) for x in vector]


def test_squares_are_taken_out_of_a_radical():
    ring = Ring(1, "K")
    v, K = ring["v"], ring["K"]
    centre, outside, radicand = complete_square(ring, (v - K) ** 2 + 12 * K**3 / 25)
    assert (centre, outside, radicand) == (K, 2 * K / 5, -3 * K)


def test_a_sum_of_powers_is_shortened_to_one():
    ring = Ring(5, "K")
    f = ring["w"] ** 4 * ring["K"] + ring["w"]
    assert ring.shortened(ring.reduce(f)) == f
