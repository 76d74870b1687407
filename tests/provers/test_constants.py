"""Signs and limits where SymPy's floating-point view of a number would mislead."""

import pytest

ZERO = "log(10) - log(2) - log(5)"
KINKED = "sqrt(x^2 - 10*x + 25)"


@pytest.mark.parametrize(
    "false",
    [
        f"positive(x*sinh({ZERO}), x, 0, oo)",
        f"positive(x*K({ZERO})^2, x, 0, oo)",
        "limit(x*sinh(log(6) - log(2) - log(3)), x, oo, -oo)",
        "limit(x*sinh(log(6) + 1/x^2 - log(2) - log(3)), x, oo, -oo)",
        "limit(x*sinh(log(6) + 1/x^2 - log(2) - log(3)), x, oo, oo)",
        "limit(1/(1 + x*log(sin(1)^2 + cos(1)^2)), x, oo, 0)",
        f"limit(1/(1 + (lam - 3)*x) + 1/({KINKED} + x - 5 + (lam - 3)^2), x, oo, 0)",
        f"limit(({KINKED} - x + 5)/({KINKED} - x + 5), x, oo, 1)",
    ],
)
def test_a_zero_in_disguise_proves_nothing(decide, false):
    assert decide(false)["outcome"] != "proved"


@pytest.mark.parametrize(
    "true",
    [
        "bounded(x*sinh(2*cosh(eta) - delta), x)",
        "positive(sinh(eta + I*x)*sinh(eta - I*x), x, 0, 1)",
        "positive(K(I*x)*K(-I*x), x, 0, 1)",
        f"limit(1/({KINKED} + x - 5), x, oo, 0)",
        "positive(1/(1 - tanh(200*x)), x, 0, oo)",
    ],
)
def test_rounding_noise_neither_refutes_nor_refuses(decide, true):
    assert decide(true)["outcome"] != "refuted"


@pytest.mark.parametrize(
    "false",
    ["positive(sinh(eta + I*x), x, 0, 1)", "positive(sinh(x - 1)*log(2), x, 0, 2)"],
)
def test_a_sign_that_is_surely_wrong_is_refuted(decide, false):
    assert decide(false)["outcome"] == "refuted"
