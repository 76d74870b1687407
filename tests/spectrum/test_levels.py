from decimal import Decimal

from onhat.spectrum.levels import Estimate, ranked


def test_only_overlapping_discs_of_one_momentum_are_joined():
    rows = ranked(
        [
            Estimate.of(2, 1e-9, 0, 1),
            Estimate.of(2 + 1e-10j, 1e-12, 0, 5),
            Estimate.of(2 - 1e-3j, 1e-9, 0, 7),
            Estimate.of(2, 1e-9, 1, 3),
        ]
    )
    assert [(row.momentum, row.multiplicity) for row in rows] == [(0, 7), (0, 6), (1, 3)]
    assert rows[1].error >= Decimal("1.1e-9")


def test_rounding_noise_does_not_order_levels_of_one_modulus():
    noisy = [Estimate.of(1 + 1e-15 * m, 1e-14, m, 1) for m in range(4)]
    assert [row.momentum for row in ranked(noisy)] == [0, 1, 2, 3]


def test_digits_stop_above_the_error_and_zero_has_no_sign():
    level = Estimate.of(1234.56789 - 1e-4j, 3e-3, 0, 1).level()
    assert (str(level.re), str(level.im), str(level.error)) == ("1234.57", "0", "0.01")
