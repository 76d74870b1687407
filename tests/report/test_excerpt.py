from onhat.claims import K, T, eigen, ket, matrix, q
from onhat.claims.describe import formula
from onhat.report.excerpt import differences


def changes(printed, corrected):
    return differences(formula(printed.tree, corrected.tree), formula(corrected.tree, printed.tree))


def test_a_short_formula_is_given_whole():
    assert changes(q + 1 == K, q - 1 == K) == ([r"q \boxed{+ 1} = K"], [r"q \boxed{- 1} = K"])


def test_only_the_line_that_changes_is_given():
    state = ket("1112") + q * ket("1121") + ket("1211")
    before, after = changes(eigen(T(K), state, 2 * K), eigen(T(K), state, 3 * K))
    assert (before, after) == ([r"v = \boxed{2}\,K"], [r"v = \boxed{3}\,K"])


def test_a_long_sum_loses_the_terms_that_stay():
    def total(odd):
        return sum((q ** (odd if n == 9 else n) for n in range(2, 30)), q) == K

    assert changes(total(8), total(9))[1] == [r"q + \cdots + q^{\boxed{9}} + \cdots = K"]


def test_a_large_matrix_is_cut_down_to_the_entries_that_change():
    def with_corner(x):
        return matrix([[x if (i, j) == (8, 1) else 0 for j in range(9)] for i in range(9)]) == K

    before, _ = changes(with_corner(q), with_corner(1))
    assert before == [r"(\text{row 9, column 2: } \boxed{q};\ \ldots) = K"]
