import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from onhat import Model


@pytest.fixture
def matrix_of():
    """T at K, or H if K is None, as a dense array."""

    def matrix(N, r, q, K):
        model = Model(N, q)
        return (model.hamiltonian(r) if K is None else model.transfer(r, K)).toarray()

    return matrix


@pytest.fixture
def mismatch():
    """The largest distance between two lists of numbers, once they are paired off."""

    def distance(left, right):
        assert len(left) == len(right)
        apart = abs(np.array(left)[:, None] - np.array(right))
        return apart[linear_sum_assignment(apart)].max(initial=0)

    return distance


@pytest.fixture
def at_momentum():
    """The values of one momentum, each as often as its multiplicity."""

    def values(levels, m):
        return [x.value for x in levels if x.momentum == m for _ in range(x.multiplicity)]

    return values
