import pytest
from matplotlib.figure import Figure

from onhat.spectrum import numeric_spectrum, plot_levels


@pytest.mark.parametrize(
    ("r", "request_", "scale"),
    [
        (6, {"of": "H"}, "linear"),
        (6, {"K": 0.5}, "log"),
        (9, {"K": -1}, "symlog"),
        (1, {"K": -1}, "linear"),
    ],
)
def test_each_level_is_a_dash_at_its_momentum(r, request_, scale):
    spectrum, axes = numeric_spectrum(3, r, 1.7, **request_), Figure().subplots()
    plot_levels(axes, spectrum)
    middles = [tuple(dash.mean(axis=0)) for dash in axes.collections[0].get_segments()]
    assert middles == [pytest.approx((x.momentum, abs(x.value))) for x in spectrum.levels]
    assert axes.get_yscale() == scale
