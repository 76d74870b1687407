from decimal import Decimal

import flint
import mpmath
import pytest

from onhat import Model
from onhat.spectrum import numeric_spectrum

mp = mpmath.mp.clone()
mp.dps = 80


def parts(level):
    return mp.mpc(str(level.re), str(level.im))


@pytest.mark.parametrize(
    ("N", "r", "q", "spectral"),
    [
        (3, 3, "1.7", {"K": "0.1"}),
        (3, 2, "0.3", {"theta": "-0.3"}),
        (4, 2, "1.1", {"theta": "2.5"}),
        (4, 2, "1", {"K": "1e30"}),
    ],
)
def test_every_digit_is_that_of_the_full_matrix(N, r, q, spectral):
    model, ((name, value),) = Model(N, mp.mpf(q)), spectral.items()
    K = mp.mpf(value) if name == "K" else model.K(mp.mpf(value))
    expected = mp.eig(model.transfer(r, K), right=False)
    levels = numeric_spectrum(N, r, q, digits=50, **spectral).levels
    for level in levels:
        assert max(len(x.as_tuple().digits) for x in (level.re, level.im)) in (49, 50)
        apart = [x - parts(level) for x in expected]
        near = sum(max(abs(x.real), abs(x.imag)) <= mp.mpf(str(level.error)) / 2 for x in apart)
        assert near == sum(x.multiplicity for x in levels if (x.re, x.im) == (level.re, level.im))


def test_free_energy_and_gap_are_certified_too():
    spectrum = numeric_spectrum(3, 4, 1, K=1, digits=50)
    first, second = (abs(parts(level)) for level in spectrum.levels[:2])
    assert abs(mp.mpf(str(spectrum.free_energy)) + mp.log(first) / 4) < 1e-50
    assert abs(mp.mpf(str(spectrum.gap)) - mp.log(first / second)) < 1e-50


def test_a_jordan_block_is_certified():
    second = numeric_spectrum(4, 4, 1, of="H", digits=60).levels[1]
    assert (str(second.re), second.multiplicity) == ("6." + "0" * 59, 9)


def test_a_level_near_zero_keeps_its_significant_digits():
    (level,) = numeric_spectrum(3, 1, 1, K="-0." + "9" * 90, digits=5).levels
    assert str(level.re) == "1.0000E-90"


@pytest.mark.parametrize("K", [None, 0, 1, -1, "-0.38", "1e-9", "1e4", "0.3+0.8j"])
@pytest.mark.parametrize(("N", "r", "q"), [(3, 8, 1), (4, 7, 1.7), (1000, 6, 1), (20, 6, 3)])
def test_floating_point_prints_only_digits_that_hold(N, r, q, K):
    request = {"K": K, "of": "H" if K is None else "T"}
    certified = numeric_spectrum(N, r, q, digits=30, **request).levels
    assert sum(level.multiplicity for level in certified) == N**r
    for level in numeric_spectrum(N, r, q, **request).levels:
        others = (x for x in certified if x.momentum == level.momentum)
        assert min(max(abs(level.re - x.re), abs(level.im - x.im)) for x in others) <= level.error
        assert level.error <= max(abs(certified[0].re), abs(certified[0].im)) * Decimal("1e-10")


def test_flints_precision_is_left_as_it_was():
    before, seen = flint.ctx.prec, set()
    numeric_spectrum(3, 3, 1, K=1, digits=40, progress=lambda *_: seen.add(flint.ctx.prec))
    assert seen == {before} == {flint.ctx.prec}
