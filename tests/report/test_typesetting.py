import pytest

from onhat.claims import K, P, T, eigen, ket, kron, matrix, named, q, unit
from onhat.claims.latex import glossary, latex, lines, marked


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        (q**2, "q^{2}"),
        (q * kron(unit(1, 2), unit(2, 1)), r"q\,(12) \otimes (21)"),
        (P * kron(unit(1, 2), unit(2, 1)), r"P\,((12) \otimes (21))"),
        (P @ (q * kron(unit(1, 2), unit(2, 1))), r"P\,(q\,(12) \otimes (21))"),
        (T(1 / K), "T^{(r)}(1/K)"),
        (q * 2, r"q \cdot 2"),
    ],
)
def test_brackets_and_dots_stand_only_where_they_are_needed(expression, expected):
    assert latex(expression.tree) == expected


def test_a_long_bracket_may_break_inside():
    (line,) = lines((-K * sum((q**n for n in range(2, 14)), q) * K == 1).tree)
    assert line[:2] == [r"-K\,(q", "+ q^{2}"]
    assert line[-2:] == [r"+ q^{13})\,K", "= 1"]


def test_a_state_that_is_a_sum_is_written_once():
    assert len(lines(eigen(T(K), ket("11"), K).tree)) == 1
    assert lines(eigen(T(K), ket("12") - ket("21"), K).tree)[1:] == [
        [r"|V\rangle = |12\rangle", r"- |21\rangle"],
        ["v = K"],
    ]


def test_several_such_states_are_numbered():
    first, second = (eigen(P, ket("12") + sign * ket("21"), sign) for sign in (1, -1))
    found = lines((first & second).tree)
    assert found[:2] == [
        [r"P\,|V_{1}\rangle = 1\,|V_{1}\rangle"],
        [r"|V_{1}\rangle = |12\rangle", r"+ |21\rangle"],
    ]
    assert found[-1] == ["v_{2} = -1"]


def test_a_name_is_explained_before_the_names_that_it_uses():
    a = named("a", q)
    assert glossary((a == named("b", 2 * a)).tree) == [[r"b = 2\,a"], ["a = q"]]


def test_a_box_takes_in_the_sign_of_its_term():
    assert latex(marked((q - K).tree, (q + K).tree)) == r"q \boxed{- K}"


def test_what_only_lacks_a_factor_or_an_entrys_term_is_boxed_whole():
    assert latex(marked((2 * K).tree, (2 * q * K).tree)) == r"\boxed{2\,K}"
    assert r"\boxed{q + 1}" in latex(marked(matrix([[q + 1]]).tree, matrix([[q + 1 + K]]).tree))
