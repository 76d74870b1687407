from collections import Counter
from itertools import product

import pytest

from onhat import InputError
from onhat.spectrum import block_dimension
from onhat.spectrum.counting import momentum_dimension, twist_multiplicity


@pytest.mark.parametrize(("N", "r"), [(3, 1), (3, 2), (3, 6), (3, 8), (4, 4), (4, 6), (5, 3)])
def test_block_dimensions_match_a_list_of_the_orbits(N, r):
    orbits = {
        frozenset(word[n:] + word[:n] for n in range(r))
        for word in product(range(1, N + 1), repeat=r)
    }
    listed = Counter(
        (sum(min(orbit)), m) for orbit in orbits for m in range(r) if m * len(orbit) % r == 0
    )
    for W, m in product(range(-1, N * r + 3), range(r)):
        assert block_dimension(N, r, W, m) == listed[W, m]
    assert momentum_dimension(N, r, 0) == len(orbits)


def test_the_central_subspace_of_five_sites_is_as_in_3_47():
    assert [block_dimension(3, 5, 10, m) for m in range(5)] == [11, 10, 10, 10, 10]


def test_a_ring_too_long_to_list_is_counted():
    assert sum(block_dimension(3, 60, W, m) for W in range(181) for m in range(60)) == 3**60


def test_twists_share_out_the_lucas_numbers():
    totals = [sum(twist_multiplicity(3, k, j) for j in range(k)) for k in range(1, 7)]
    assert totals == [3, 7, 18, 47, 123, 322]


@pytest.mark.parametrize("arguments", [(2, 3, 4, 0), (3, 0, 4, 0), (3, 3, 4.5, 0), (3, 3, 4, "0")])
def test_bad_arguments_are_refused(arguments):
    with pytest.raises(InputError):
        block_dimension(*arguments)
