import cmath

import numpy as np
import pytest

from onhat import InputError, Model
from onhat.spectrum import block_dimension, numeric_eigenstates, numeric_spectrum


@pytest.mark.parametrize(("N", "r"), [(3, 1), (3, 2), (3, 4), (4, 3)])
@pytest.mark.parametrize(("q", "K"), [(1.0, None), (1.7, 0.0), (1.0, 1.0), (1.7, -0.3 + 0.8j)])
def test_states_are_an_orthonormal_eigenbasis_with_the_right_labels(N, r, q, K, matrix_of):
    model, columns = Model(N, q), []
    matrix, shift, label_sum = matrix_of(N, r, q, K), model.transfer(r, 0.0), model.W(r)
    for state in numeric_eigenstates(N, r, q, K=K, of="H" if K is None else "T"):
        omega = cmath.exp(2j * cmath.pi * state.momentum / r)
        sums = np.hstack([model.orbit(word, omega).toarray() for word in state.words])
        columns.append(vector := sums @ state.amplitudes)
        assert len(state.words) == block_dimension(N, r, state.W, state.momentum)
        for operator, value in (matrix, state.level.value), (shift, omega), (label_sum, state.W):
            assert abs(operator @ vector - value * vector).max() < 1e-11
    basis = np.array(columns)
    assert abs(basis @ basis.conj().T - np.eye(N**r)).max() < 1e-12


@pytest.mark.parametrize(
    ("N", "r"), [(3, 6), (4, 5), (5, 4), pytest.param(3, 8, marks=pytest.mark.deep)]
)
@pytest.mark.parametrize(("of", "q"), [("T", 1), ("T", 1.7), ("H", 1.7)])
def test_the_two_routes_agree(N, r, of, q, mismatch, at_momentum):
    request = {"K": -0.4 + 0.2j, "of": of}
    direct = [state.level for state in numeric_eigenstates(N, r, q, **request)]
    reduced = numeric_spectrum(N, r, q, **request).levels
    tolerance = 2 * max(level.error for level in (*direct, *reduced))
    for m in range(r):
        assert mismatch(at_momentum(direct, m), at_momentum(reduced, m)) < tolerance < 1e-8


def test_a_small_sector_of_a_long_ring_is_as_in_3_28():
    (state,) = numeric_eigenstates(3, 40, 2, K=1.01, W=41, momentum=3)
    omega = cmath.exp(6j * cmath.pi / 40)
    assert state.words == ((1,) * 39 + (2,),)
    assert abs(state.level.value - omega - 1.01**40 / omega) < 2 * state.level.error


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"W": 13}, "W must be between"),
        ({"momentum": 4}, "momentum must be between"),
        ({"r": 13}, "--max-memory"),
        ({"N": 10**9}, "over the limit"),
    ],
)
def test_bad_requests_are_refused_at_the_call(changes, message):
    with pytest.raises(InputError, match=message):
        numeric_eigenstates(**{"N": 3, "r": 4, "q": 1, "K": 0.5} | changes)
