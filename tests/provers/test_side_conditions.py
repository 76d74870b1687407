"""Statements whose verdict turns on a type, a conjugate, a zero state or a special value."""

import pytest

from onhat import InputError
from onhat.claims import I, at_least, q, symbol
from onhat.claims.proposition import proposition
from onhat.claims.reader import read
from onhat.provers.decide import Decision
from onhat.provers.settings import Settings

ZEROS = "matrix([[0, 0, 0], [0, 0, 0], [0, 0, 0]])"
MAGNON = 'orbit(kron(repeat("1", r - 1), ket("2")))'


@pytest.mark.parametrize(
    ("left", "right", "wrong", "N"),
    [
        ('det(Id, ket("1"), ket("1") + ket("2"))', "1", "1/2", 3),
        ('det(W(1), ket("1") + K*ket("2"), ket("2"))', "2", "2/(1 + K**2)", 3),
        ("trace(at(Id, 1, 3))", "N**3", "N**2", "all"),
        ("trace(at(2*transpose(Id), 1, 3))", "2*N**3", "2*N**2", "all"),
        (f"trace({ZEROS} + Id)", "3", "9", 3),
        (f"trace(kron({ZEROS}, Id) + Id)", "9", "3", 3),
        ('bra(I*ket("1")) @ (I*ket("1"))', "1", "-1", 3),
        ("Sum(at(P, k, 3), k, 1, 2)", "kron(P, Id) + kron(Id, P)", "2*kron(P, Id)", 3),
        ('q**W @ ket("23")', 'q**5*ket("23")', 'q**6*ket("23")', 3),
        ("det(Rhat(K))", "1 + K*delta", "1 + K*N", 3),
        ("rank(P0)", "1", "3", 3),
    ],
)
def test_the_right_value_is_proved_and_the_wrong_one_refuted(decide, left, right, wrong, N):
    assert decide(f"{left} == {right}", N)["outcome"] == "proved"
    assert decide(f"{left} == {wrong}", N)["outcome"] == "refuted"


@pytest.mark.parametrize("x", ["K", "lam", "cosh(theta/2)", "K(theta + theta2)", "trace(T(K, 1))"])
def test_a_bra_conjugates(decide, x):
    found = decide(f'bra({x}*ket("1")) @ ket("1") == {x}')["counterexample"]
    assert ") i" in found["point"]


def test_a_bra_conjugates_the_value_of_an_index():
    statement = read('bra(x*ket("1")) @ ket("1") == -x', symbols=["x"])
    claimed = proposition(statement, 3, None, {symbol("x"): [I, 2 * I]})
    assert Decision(claimed, "test", Settings(), 27).run()["outcome"] == "proved"


def test_a_generic_rank_says_so(decide):
    assert "generic" in decide("rank(Rhat(K)) == 9")["scope"]["words"]


@pytest.mark.parametrize(
    ("text", "r"),
    [
        ('eigen(CP**-1, orbit("111111", -1), 42)', None),
        ('eigen(CP, orbit(repeat("1"), -1), 1)', at_least(9)),
        ('eigen(CP, (r - 40)*repeat("1"), 1)', [2, 40]),
    ],
)
def test_a_zero_state_is_refused_at_sizes_that_are_not_expanded(decide, text, r):
    with pytest.raises(InputError, match="the eigenvector is zero"):
        decide(text, 3, r)


@pytest.mark.parametrize(
    ("text", "outcome"),
    [
        ('eigen(T(K), repeat("1") + q*repeat("3"), 1 + K**r)', "proved"),
        (f"eigen(T(K), (r + 1)*{MAGNON}, K**r/omega + omega)", "proved"),
        ('eigen(CP, (r - 13)*repeat("1"), 1)', "tested"),
        ('eigen(CP, (2**r - 2**13)*repeat("1"), 1)', "tested"),
    ],
)
def test_on_an_endless_scope_the_state_needs_a_proof_too(decide, text, outcome):
    assert decide(text, 3, at_least(2))["outcome"] == outcome


@pytest.mark.parametrize(
    ("text", "point"),
    [
        ("limit((delta - 3)*K/(1 + (delta - 3)*K), K, oo, 1)", "q = 1"),
        ("limit(K/(K + delta - N), K, 0, 0)", "q = 1"),
        ("limit((lam - 7)**2*K/(1 + (lam - 7)**2*K), K, oo, 1)", "λ = 7"),
        ("limit((lam - 3*K2)*K/(1 + (lam - 3*K2)*K), K, oo, 1)", "λ ="),
        ("limit(lam**r/(1 + lam**r), r, oo, 1)", "λ = 1"),
        ("limit((1 + K**r)**(1/r), r, oo, 1)", "K = 2"),
        ("bounded(x/(1 + (q - 9)**2*x), x)", "q = 9"),
    ],
)
def test_a_limit_is_refuted_at_a_special_value(decide, text, point):
    assert point in decide(text)["counterexample"]["point"]


@pytest.mark.parametrize(
    "text",
    [
        "limit(K/(K + delta), K, 0, 0)",
        "limit((lam - 7)**2*K/(1 + (lam - 7)*K), K, oo, lam - 7)",
        "limit(3**r/r**lam, r, oo, oo)",
        "positive(K**2, theta, -2*eta, 0)",
        "positive(1/(x - 2)**2, x, 1, 3)",
    ],
)
def test_special_values_and_poles_that_do_no_harm(decide, text):
    assert decide(text)["outcome"] == "proved"


@pytest.mark.parametrize(
    ("text", "wrong"),
    [
        ("limit(q/(q + root(5) + root(5)^2 + root(5)^3 + root(5)^4 + 1), q, 0, 0)", "proved"),
        ("limit(K*(2*cosh(eta) - delta), K, oo, 0)", "refuted"),
        ("bounded(K*(2*cosh(eta) - delta), K)", "refuted"),
    ],
)
def test_a_zero_that_sympy_does_not_see_decides_nothing(decide, text, wrong):
    assert decide(text)["outcome"] != wrong


@pytest.mark.parametrize(
    "text",
    [
        "limit(1/(1 + x*sin(x)^2), x, oo, 0)",
        "limit(1/(1 + sin(1/x)^2/x), x, 0, 0)",
        "limit(1/(1 + x*sinh(sqrt(1 - x))^2), x, oo, 0)",
        "limit(1/(1 + x*(exp(I*x) - 1)), x, oo, 0)",
        "limit(1/(1 + x*(x^I - 1)), x, oo, 0)",
        "limit(sin(x), x, oo, 0)",
        "bounded(x/(1 + x^2*sin(x)^2), x)",
        "bounded(x*sin(x), x)",
    ],
)
def test_an_oscillation_is_not_taken_for_a_trend(decide, text):
    assert decide(text)["outcome"] != "proved"


@pytest.mark.parametrize(
    "text",
    [
        "limit(sin(x)/x, x, oo, 0)",
        "limit(tan(x)/x, x, 0, 1)",
        "limit(x + sin(x), x, oo, oo)",
        "limit(exp(I/x), x, oo, 1)",
        "limit(log(x - 5)/x, x, oo, 0)",
        "limit((1 + 1/x)^x, x, oo, exp(1))",
        "bounded(sin(x), x)",
    ],
)
def test_a_function_that_settles_or_is_squeezed_has_its_limit(decide, text):
    assert decide(text)["outcome"] == "proved"


@pytest.mark.parametrize(
    "text",
    ["positive(1 - log((x - 1)^2), x, 0, 2)", "bounded(log((q - 1)^2) + log(x)/x, x)"],
)
def test_the_logarithm_of_zero_is_no_counterexample(decide, text):
    assert decide(text)["outcome"] != "refuted"


@pytest.mark.parametrize(
    ("zero", "where"),
    [
        ("log(q)", {q: 1}),
        ("exp(q^2) - exp(2*q)", {q: 2}),
        ('bra(exp(q)*ket("1")) @ ket("1") - exp(q)', None),
        ('bra(exp(I*q)*ket("1")) @ (exp(I*q)*ket("1")) - 1', None),
    ],
)
def test_a_function_of_a_real_or_fixed_q_is_no_free_symbol(decide, zero, where):
    assert decide(f"rank(({zero})*Id(1)) == 3", where=where)["outcome"] != "proved"
    assert decide(f"rank(({zero})*Id(1)) == 0", where=where)["outcome"] != "refuted"
    assert decide(f'eigen(Id(1), ({zero})*ket("1"), 1)', where=where)["outcome"] != "proved"


def test_a_bra_takes_no_exponent_that_may_be_complex(decide):
    with pytest.raises(InputError, match="K cannot stand in an exponent"):
        decide('limit(bra(2^(I*K)*ket("1")) @ ket("1") - 2^(I*K), K, 1, 0)')


@pytest.mark.parametrize("certify", [True, False])
def test_an_eigenvector_whose_square_roots_cancel_is_not_proved(certify):
    statement = read('eigen(Id(1), (sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2))*ket("1"), 1)')
    finding = Decision(proposition(statement, 3, None), "zero", Settings(), 27).run(certify=certify)
    assert finding["outcome"] != "proved"
    assert "one branch" in finding["problem"]


def test_a_rank_that_drops_at_a_late_r_is_not_proved(decide):
    assert decide("rank((factorial(r) - 3628800)*P) == 9", 3, "all")["outcome"] != "proved"


def test_a_sign_is_decided_at_each_listed_r(decide):
    assert decide("positive(root(r + 1), x, 0, 1)", 3, [2, 3])["outcome"] == "refuted"


@pytest.mark.parametrize(
    "text",
    [
        "positive(1/(2*cosh(eta) - delta)**2, x, 0, 1)",
        "limit(1/log(0*x), x, oo, 0)",
        'det(Id, ket("2"), q*ket("2"))*P == det(Id, ket("2"), q*ket("2"))*transpose(P)',
    ],
)
def test_what_is_defined_nowhere_is_refused(decide, text):
    with pytest.raises(InputError, match="undefined"):
        decide(text)


def test_a_symbol_may_be_named_like_an_operation():
    x = symbol("CP")
    decision = Decision(proposition(x + x == 2 * x, 3, None), "test", Settings(), 27)
    assert decision.run()["outcome"] == "proved"
    assert decision.certificate["statement"][1] == ["add", "CP_", "CP_"]
