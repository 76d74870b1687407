from onhat.claims import K, T, eigen, equal, named, omega, orbit, q, r
from onhat.claims.latex import glossary, latex, lines, marked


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
