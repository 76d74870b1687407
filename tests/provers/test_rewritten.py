"""Statements that exact numbers see in another form, which must not change their verdict."""

import pytest

import onhat
from onhat import InputError
from onhat.claims import I, bounded, bra, ket, lam, q, symbol
from onhat.claims import R as R_of


@pytest.fixture
def uq_sl2(pytestconfig):
    return pytestconfig.rootpath / "examples" / "rmatrices" / "uq_sl2.toml"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("CP^r/sin(pi*N/r) == Id/sin(pi*N/r)", {"N": 5, "r": 5}),
        ("CP^r/log(q) == Id/log(q)", {"r": 8, "where": {q: 1}}),
        ("exp(theta*lam/lam) == exp(theta)", {"where": {lam: 0}}),
        ("K(theta*lam/lam) == K", {"where": {lam: 0}}),
        ("q^(lam/lam) == q", {"where": {lam: 0}}),
        ("exp(0/(q - q)) == 1", {}),
        ("exp(0/(q - q)) == 2", {}),
        ("exp(log(0) - log(0)) == 1", {}),
        ("exp(log(q - 1)) == 0", {"where": {q: 1}}),
        ("exp(lam)/sqrt(log(q)) == exp(lam)*log(q)^(-1/2)", {"where": {q: 1}}),
        ("exp(log(sqrt(q - 1))) == 0", {"where": {q: 1}}),
        ("((q - q)^I)^0 == 1", {}),
        ("exp(log(lam)) == 1", {"where": {lam: [1, 0]}}),
        ("rank(exp(lam/lam - 1)*P) == 9", {"where": {lam: 0}}),
        ("rank(exp(lam/lam - 1)*P) == 8", {"where": {lam: 0}}),
    ],
)
def test_what_has_no_value_as_written_gets_no_verdict(text, options):
    with pytest.raises(InputError, match=r"undefined|division by zero"):
        onhat.check(text, **options)


@pytest.mark.parametrize(
    ("text", "options", "verdict"),
    [
        ("CP^r/log(q) == Id/log(q)", {"r": 8}, "proved"),
        ("exp(theta*lam/lam) == exp(theta)", {"where": {lam: [0, 1]}}, "proved"),
        ("exp(log(q - 1)) == q - 1", {}, "proved"),
        ("exp(log(q - 1)) == q", {}, "refuted"),
        ("1/sqrt(exp(I*pi)) == -I", {}, "proved"),
        ("1/sqrt(exp(I*pi)) == I", {}, "refuted"),
        ("exp(lam)/sqrt(cos(pi)) == -I*exp(lam)", {}, "proved"),
        ("log(sqrt(cos(pi))) == I*pi/2", {}, "proved"),
        ("flip^(-1) @ flip*exp(lam) == Id*exp(lam)", {"r": 9}, "proved"),
        ("exp(1)^theta == exp(theta)", {}, "proved"),
        ("log(q)*trace(CP) == 2*N*log(q)", {"r": 9}, "refuted"),
    ],
)
def test_what_has_a_value_keeps_its_verdict(text, options, verdict):
    assert onhat.check(text, **options).verdict == verdict


@pytest.mark.parametrize(
    ("text", "r"),
    [("exp(2*pi*I/r)^r*trace(CP) == N", 10), ("log(q^2)*trace(CP) == 2*N*log(q)", 9)],
)
def test_related_symbols_accuse_nobody_on_a_chain_too_long_to_sample(text, r):
    assert onhat.check(text, r=r).verdict != "refuted"


@pytest.mark.parametrize("e", ["exp(1)^({})", "2^(({})/log(2))"])
def test_an_angle_in_any_exponent_is_tied_to_the_weight(e):
    def sinh(x):
        return f"({e.format(x)} - {e.format(f'-({x})')})"

    zero = f"K*{sinh('theta + eta')} + {sinh('theta')}"
    assert onhat.check(f"rank(({zero})*Id(1)) == 3").verdict != "proved"
    assert onhat.check(f"{zero} == 0").verdict == "proved"


def test_a_weight_that_cancels_leaves_no_operator_behind_for_other_claims():
    root = "log(trace(T(K))^(-1/2))"
    onhat.check(f"exp(log(trace(T(K))) + {root} + {root}) == 1", r=2)
    true = "T(K) + (sqrt(q^2 + 2*q + 1) - q - 1)*Id == T(K + 0)"
    assert onhat.check(true, r=2).verdict != "refuted"


def test_a_bra_takes_no_cube_root_that_may_be_imaginary():
    with pytest.raises(InputError, match="may be imaginary"):
        onhat.check('bra(exp(log(100 - q)/3)*ket("1")) == exp(log(100 - q)/3)*bra("1")')


def test_the_inverse_of_an_operators_root_is_refused():
    with pytest.raises(InputError, match="an operator has whole powers alone"):
        onhat.check("exp(lam)/P^(r/2) == exp(lam)*P", r=[2, 3])


def test_where_takes_no_complex_exponent():
    with pytest.raises(InputError, match="where takes plain numbers"):
        onhat.check('bra(lam*ket("1")) @ (lam*ket("1")) == 1', where={lam: 2**I})


def test_a_models_entries_move_with_the_variable_of_a_limit(uq_sl2):
    entry = bra("11") @ R_of(symbol("z")) @ ket("11")
    assert onhat.check(bounded(entry, q), model=uq_sl2).verdict != "proved"
    text = 'limit(bra("11") @ R(z) @ ket("11")/q^2, q, oo, -z)'
    assert onhat.check(text, model=uq_sl2).verdict == "proved"


def test_a_positive_variable_is_tied_to_its_conjugate(uq_sl2):
    text = 'rank((bra({0}*ket("11")) @ ket("11") - {0})*sqrt(z*w)*R(z) @ R(w)) == 4'
    assert onhat.check(text.format("w"), model=uq_sl2).verdict != "proved"
    scope = onhat.check(text.format("z"), model=uq_sl2).evidence["scope"]
    assert scope["words"].endswith("generic q, z and positive w")
