import pytest
import sympy

from onhat import Model
from onhat.spectrum import formulas
from onhat.spectrum.cyclotomic import Ring

q = sympy.Symbol("q", positive=True)


@pytest.mark.parametrize("N", [3, 4, 5, 6, 33, 34])
def test_delta_is_the_models(N):
    assert sympy.cancel(sympy.sympify(formulas.delta_in_q(N), {"q": q}) - Model(N, q).delta) == 0


def test_text_is_collected_and_takes_a_denominator():
    ring = Ring(1, "K", "s")
    K, s, names = ring["K"], ring["s"], {"K": "K", "s": formulas.ROOT_Q}
    f = K * K * (s**3 - 1) - K * s / 2 + 3
    assert formulas.text(f, names) == "(q**(3/2) - 1)*K**2 - 1/2*sqrt(q)*K + 3"
    assert formulas.text(K - s, names, over=2 * s * s) == "1/2*q**(-1)*K - 1/2*q**(-1/2)"
    assert formulas.text(K, names, over=s + 1) == "(K)/(sqrt(q) + 1)"


def test_latex_closes_each_root_where_it_ends():
    formula = "w*q**(-1/2) ± (K + 1)*sqrt((delta + 1)*K**12) + 1.5e-30"
    assert formulas.latex(formula) == (
        r"\omega q^{-1/2} \pm (K + 1) \sqrt{(\delta + 1) K^{12}} + 1.5 \times 10^{-30}"
    )
