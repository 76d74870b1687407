import decimal
import math

import numpy as np
import pytest

from onhat import InputError, Model
from onhat.spectrum import numeric_spectrum

RINGS = [(3, 1), (3, 2), (3, 3), (3, 4), (3, 5), (4, 1), (4, 2), (4, 3), (5, 3), (6, 2)]
H = None


def solve(N, r, q, K, **options):
    return numeric_spectrum(N, r, q, K=K, of="H" if K is H else "T", **options)


@pytest.fixture
def check_against_the_model(matrix_of, mismatch, at_momentum):
    def check(N, r, q, K):
        matrix, levels = matrix_of(N, r, q, K), solve(N, r, q, K).levels
        shift = matrix_of(N, r, q, 0.0)
        # The phase puts the eigenvalues of T(0) in the order of momentum, with no two alike.
        angles, vectors = np.linalg.eigh((shift * np.exp(0.1j) + shift.T * np.exp(-0.1j)) / 2)
        for m in range(r):
            basis = vectors[:, abs(angles - math.cos(2 * math.pi * m / r + 0.1)) < 1e-9]
            expected = np.linalg.eigvals(basis.conj().T @ matrix @ basis)
            assert mismatch(at_momentum(levels, m), expected) < 1e-12 * max(
                1, abs(matrix).sum(0).max()
            )

    return check


@pytest.mark.parametrize(("N", "r"), RINGS)
@pytest.mark.parametrize(
    ("q", "K"),
    [(1.0, H), (1.7, H), (1.7, 0.0), (1.0, 1.0), (1.0, -1.0), (0.6, -0.4), (1.7, 0.3 + 0.8j)],
)
def test_levels_and_momenta_match_full_diagonalisation(check_against_the_model, N, r, q, K):
    check_against_the_model(N, r, q, K)


@pytest.mark.parametrize("q", [1.0, 1 + 1e-7])
@pytest.mark.parametrize("K", [H, 0.5])
def test_a_jordan_block_of_the_reduction_costs_no_digits(check_against_the_model, q, K):
    check_against_the_model(4, 4, q, K)


@pytest.mark.deep
@pytest.mark.parametrize(("N", "r"), [(3, 6), (3, 7), (4, 5), (5, 4)])
@pytest.mark.parametrize(("q", "K"), [(1.0, H), (1.7, 0.3 + 0.8j)])
def test_longer_rings_match_too(check_against_the_model, N, r, q, K):
    check_against_the_model(N, r, q, K)


@pytest.mark.parametrize(
    ("N", "r"), [(3, 12), (10**20, 7), pytest.param(3, 16, marks=pytest.mark.deep)]
)
def test_multiplicities_and_the_trace_2_9(N, r):
    levels = numeric_spectrum(N, r, 1, K=0.5).levels
    assert sum(level.multiplicity for level in levels) == N**r
    trace = sum(level.re * level.multiplicity for level in levels)
    error = sum(level.error * level.multiplicity for level in levels)
    assert abs(trace - N * decimal.Decimal("1.5") ** r) < error


@pytest.mark.parametrize("theta", [-0.3, 0.7, -2.0, 0.2 + 1j])
def test_theta_stands_for_its_K_on_either_side_of_the_pole(theta, mismatch):
    by_theta = numeric_spectrum(4, 3, 1.7, theta=theta).levels
    by_K = numeric_spectrum(4, 3, 1.7, K=Model(4, 1.7).K(theta)).levels
    tolerance = 2 * max(x.error for x in by_theta)
    assert mismatch([x.value for x in by_theta], [x.value for x in by_K]) < tolerance < 1e-9


def test_free_energy_and_gap_on_two_sites():
    # (A.6) at q = 1: K² + 6K + 1, and then K² + 1.
    transfer, hamiltonian = solve(3, 2, 1, 0.5), solve(3, 2, 1, H)
    assert float(transfer.free_energy) == pytest.approx(-math.log(4.25) / 2, abs=1e-12)
    assert float(transfer.gap) == pytest.approx(math.log(4.25 / 1.25), abs=1e-12)
    assert (hamiltonian.free_energy, hamiltonian.gap) == (3, 6)


@pytest.mark.parametrize("digits", [None, 20])
def test_a_vanishing_T_has_no_free_energy(digits):
    spectrum = solve(3, 1, 1, -1, digits=digits)
    assert [(x.value, x.multiplicity) for x in spectrum.levels] == [(0, 3)]
    assert spectrum.free_energy is spectrum.gap is None


def test_the_callers_decimal_context_changes_nothing():
    expected = solve(3, 4, 1.7, 0.5)
    with decimal.localcontext(prec=3, traps=[decimal.Inexact, decimal.FloatOperation]):
        assert solve(3, 4, 1.7, 0.5) == expected


def test_progress_counts_the_blocks():
    calls = []
    solve(3, 6, 1, H, progress=lambda *call: calls.append(call))
    assert calls == [(done, len(calls)) for done in range(len(calls))] != []


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"N": 2}, "N must be at least 3"),
        ({"N": 10**99}, "N is over the limit"),
        ({"r": 0}, "r must be at least 1"),
        ({"r": 2.0}, "r must be a whole number"),
        ({"r": 10**9}, "r is over the limit"),
        ({"r": 30}, "memory limit of 4 GB; --max-memory"),
        ({"r": 40, "top": 1}, "memory limit of 4 GB; --max-memory"),
        ({"r": 12, "max_memory": 0.001}, "memory limit of 0.001 GB"),
        ({"max_memory": math.nan}, "--max-memory must be"),
        ({"q": 0}, "q must be real and positive"),
        ({"q": 1j}, "q must be real and positive"),
        ({"K": math.nan}, "K must be a finite number"),
        ({"K": 1e100}, "--digits D goes further"),
        ({"K": None}, "T needs a value of K"),
        ({"theta": 1}, "not both"),
        ({"K": None, "theta": -Model(3, 1.0).eta}, "pole"),
        ({"K": None, "theta": complex(-Model(3, 1.0).eta, math.pi)}, "pole"),
        ({"K": None, "theta": 1e9}, "θ is over the limit"),
        ({"of": "W"}, "T or H"),
        ({"top": 0}, "--top must be at least 1"),
        ({"digits": 0}, "--digits must be at least 1"),
        ({"digits": 10**400}, "--max-memory"),
        ({"digits": 50, "r": 16}, "--max-block ROWS raises it, or without --digits"),
        ({"digits": 5, "N": 10**9, "q": 2}, "limit of --digits"),
    ],
)
def test_bad_requests_are_refused_before_any_work(changes, message):
    request = {"N": 3, "r": 4, "q": 1, "K": 0.5, "progress": lambda *_: pytest.fail("work began")}
    with pytest.raises(InputError, match=message):
        numeric_spectrum(**request | changes)
