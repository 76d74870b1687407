import pytest

from onhat.claims import I, K, T, eigen, equal, named, omega, orbit, q, r
from onhat.claims.describe import spelled
from onhat.claims.latex import glossary, latex, lines, marked
from onhat.claims.reader import read


def test_brackets_follow_precedence():
    assert latex(((1 + K) ** r * (q - (K + 1))).tree).count("(") == 3
    assert "(" not in latex((q * K + q**-1 / (1 + K)).tree)


def test_a_chain_of_equalities_is_one_line():
    assert [len(line) for line in lines(equal(q, K, omega).tree)] == [3]


def test_every_name_is_spelled_out():
    state = named(r"A_\omega", orbit("112"))
    ((line,),) = glossary(eigen(T(K), state, 1).tree)
    assert line.startswith(r"A_\omega =")
    assert "112" in line


def test_only_what_differs_is_marked():
    printed, corrected = K**3 * omega + omega**2, K**3 * omega + omega
    assert marked(printed.tree, corrected.tree)[1:] == (printed.tree[1], ("mark", printed.tree[2]))
    assert marked((q + K + 1).tree, (q + 1).tree) == ("add", "q", ("mark", "K"), 1)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("bonds(P)^2 == 0", r"\left(\sum_{k=1}^{r} {P}_{k,k+1}\right)^{2} = 0"),
        ("bounded(1 - x, x)", r"\limsup_{x \to \infty}\, \left|1 - x\right| < \infty"),
        ("trace(W(2)) == trace(W)", r"\mathrm{Tr}(W^{(2)}) = \mathrm{Tr}(W)"),
        ("CP(3)^2 == sector(1, 3)", r"{(\mathrm{CP})^{(3)}}^{2} = \Pi_{1}^{(3)}"),
        ("at(P, 1, 3) == at(P, 9, r)", r"(P)_{12} = (P)_{9,10}^{(r)}"),
        ("unit(N - 1, N - 1) == unit(1, N)", "(N - 1,N - 1) = (1N)"),
        ("t(1, 12, K) == t(11, 2, K)", "t_{1,12}^{(r)}(K) = t_{11,2}^{(r)}(K)"),
    ],
)
def test_the_typeset_form_says_what_was_decided(text, shown):
    assert latex(read(text).tree) == shown


def test_the_sign_of_a_value_covers_all_its_terms():
    assert spelled((-(1 + I)).tree) == "−(1 + I)"
