from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from onhat import InputError
from onhat.spectrum.inputs import spelled


@pytest.mark.parametrize(
    ("value", "re", "im"),
    [
        (0.1, "1/10", 0),
        (np.float64(0.1), "1/10", 0),
        (Decimal("1.5E+3"), 1500, 0),
        (Fraction(-2, 3), "-2/3", 0),
        (1e-3 - 2.5e-7j, "1/1000", "-1/4000000"),
        ("1e-3j", 0, "1/1000"),
        ("12j", 0, 12),
        ("1/2-i", "1/2", -1),
        ("−.5", "-1/2", 0),
    ],
)
def test_a_number_is_the_fraction_that_it_spells(value, re, im):
    assert spelled("K", value) == (Fraction(re), Fraction(im))


@pytest.mark.parametrize(
    "value", ["", "nan", float("inf"), "1/0", "1+", "1 2", "1e99999999", "9" * 5000, None, True]
)
def test_anything_else_is_refused(value):
    with pytest.raises(InputError, match="K must be a finite number"):
        spelled("K", value)
