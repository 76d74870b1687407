import pytest
import sympy
from sympy import Matrix, cosh, sinh

from onhat.rmatrix import Charge, audit_file, audit_matrix

u, v, q, eta = sympy.symbols("u v q eta")
ONE, P = sympy.eye(4), Matrix([[1, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]])
ADDITIVE = {"spectral": "additive", "variables": [u]}


def verdicts(audit, *keys):
    return [audit.findings[key].verdict for key in keys]


@pytest.mark.parametrize(
    ("file", "braid", "yang_baxter", "status"),
    [
        ("bell", "proved", "refuted", 0),
        ("wrong_basis_order", "refuted", "refuted", 1),
        ("yang", "refuted", "proved", 0),
        ("six_vertex", "refuted", "proved", 0),
        ("sin_for_sinh", "refuted", "refuted", 1),
        ("uq_sl2", "refuted", "proved", 0),
        ("nineteen_vertex", "refuted", "proved", 0),
        ("eight_vertex", "refuted", "tested", 3),
    ],
)
def test_the_examples(examples, file, braid, yang_baxter, status):
    audit = audit_file(examples / f"{file}.toml")
    assert (audit.braid, audit.yang_baxter, audit.status) == (braid, yang_baxter, status)
    assert not audit.singular


def test_a_witness_can_be_checked_by_hand():
    R = Matrix([[1, 0, 0, 0], [0, u, q, 0], [0, 1, u, 0], [0, 0, 0, 1]])
    witness = audit_matrix(R, **ADDITIVE).findings["braid"].witness
    at = {key: sympy.Rational(value) for key, value in witness.point.items()}
    A, B, C = (R.subs({u: x, q: at["q"]}) for x in (at["x"], at["x"] + at["y"], at["y"]))
    kron, one = sympy.kronecker_product, sympy.eye(2)
    left = kron(A, one) * kron(one, B) * kron(C, one)
    right = kron(one, C) * kron(B, one) * kron(one, A)
    place = tuple(4 * i + 2 * j + k - 7 for i, j, k in (witness.row, witness.column))
    assert left[place] != right[place]
    assert float(witness.left) == pytest.approx(float(left[place]), rel=1e-8)
    assert float(witness.right) == pytest.approx(float(right[place]), rel=1e-8)


def test_the_six_vertex_matrix_gives_the_xxz_chain(examples):
    audit = audit_file(examples / "six_vertex.toml")
    assert verdicts(audit, "regularity", "unitarity", "transfer_matrices") == ["proved"] * 3
    assert audit.findings["unitarity"].value == sinh(eta + u) * sinh(eta - u)
    assert audit.charges == (Charge(weights=(0, 1)),)
    flips = P - sympy.diag(1, 0, 0, 1)
    assert Matrix(audit.hamiltonian) * sinh(eta) == flips + sympy.diag(1, 0, 0, 1) * cosh(eta)


def test_the_eight_vertex_matrix_keeps_a_parity_and_nothing_is_proved_of_it(examples):
    audit = audit_file(examples / "eight_vertex.toml")
    assert audit.charges == (Charge(weights=(0, 1), modulus=2),)
    assert verdicts(audit, "regularity", "unitarity", "transfer_matrices") == ["tested"] * 3
    assert str(audit.hamiltonian[0, 3]) == "k*jacobi_sn(eta, k**2)"


def test_transfer_matrices_that_commute_on_short_chains_only(examples):
    finding = audit_file(examples / "sin_for_sinh.toml").findings["transfer_matrices"]
    assert finding.verdict == "refuted"
    assert "4 sites" in finding.scope


def test_transfer_matrices_are_only_tested_without_yang_baxter():
    audit = audit_matrix(ONE * u**2 + P, **ADDITIVE)
    assert audit.yang_baxter == "refuted"
    assert audit.findings["transfer_matrices"].verdict == "tested"
    assert "up to 6 sites only" in audit.findings["transfer_matrices"].scope


@pytest.mark.parametrize("factor", [1, 1 / u, u, sympy.coth(u)])
def test_regularity_sees_through_a_scalar_factor(factor):
    audit = audit_matrix((ONE * u + P) * factor, **ADDITIVE)
    assert audit.findings["regularity"].verdict == "proved"
    difference = Matrix(audit.hamiltonian) - P
    assert difference == ONE * difference[0, 0]


def test_a_shifted_solution_is_neither_regular_nor_unitary():
    audit = audit_matrix(ONE * (u - v + 2) + P, variables=[u, v])
    assert verdicts(audit, "regularity", "unitarity") == ["refuted"] * 2
    assert audit.hamiltonian is None


@pytest.mark.parametrize(("N", "temperley_lieb"), [(2, "proved"), (3, "refuted")])
def test_sl_n_is_of_hecke_type_and_only_sl_2_of_temperley_lieb_type(N, temperley_lieb):
    G = sympy.zeros(N * N)
    for i in range(N):
        for j in range(N):
            G[N * i + j, N * j + i] = q if i == j else 1
            G[N * i + j, N * i + j] += q - 1 / q if i < j else 0
    audit = audit_matrix(G)
    assert verdicts(audit, "braid", "hecke", "temperley_lieb") == ["proved"] * 2 + [temperley_lieb]
    assert audit.findings["hecke"].value in (q + 1 / q, -q - 1 / q)
    assert len(audit.charges) == N - 1


@pytest.mark.parametrize("R", [ONE, sympy.diag(0, 1, 1, 0), sympy.diag(1, 2, 3, 4)])
def test_diagonal_matrices_are_not_of_hecke_type(R):
    assert audit_matrix(R).findings["hecke"].verdict == "refuted"


@pytest.mark.parametrize(
    ("phase", "verdict"), [("exp(I a)", "proved"), ("(-1)^(1/3)", "proved"), ("a", "refuted")]
)
def test_a_constant_matrix_is_unitary_with_its_adjoint(phase, verdict):
    rows = P.tolist()
    rows[0][0] = phase
    assert audit_matrix(rows).findings["unitarity"].verdict == verdict


@pytest.mark.parametrize(
    ("R", "zero"),
    [
        (sympy.zeros(4), True),
        (ONE * (cosh(q) ** 2 - sinh(q) ** 2 - 1), True),
        (sympy.ones(4) * q, False),
        (ONE - P, False),
    ],
)
def test_singular_matrices_are_flagged(R, zero):
    audit = audit_matrix(R)
    assert (audit.singular, audit.zero) == (True, zero)
    assert verdicts(audit, "singular", "unitarity") == ["proved", "refuted"]


def test_a_nearly_singular_matrix_is_not():
    assert not audit_matrix(ONE - P * (1 + sympy.Rational(1, 10**300))).singular


def six_vertex(a, b, c):
    return [[a, 0, 0, 0], [0, b, c, 0], [0, c, b, 0], [0, 0, 0, a]]


@pytest.mark.parametrize(
    ("factor", "z", "verdict", "condition"),
    [
        ("1", "(-z)", "proved", "the spectral variable over the factor of its shift is positive"),
        ("gamma(z)", "z", "tested", "the spectral variable is positive"),
    ],
)
def test_transfer_matrices_commute_only_where_yang_baxter_holds(factor, z, verdict, condition):
    a, b = f"q*sqrt({z}) - sqrt(1/{z})/q", f"sqrt({z}) - sqrt(1/{z})"
    R = six_vertex(*(f"{factor}*({x})" for x in (a, b, "q - 1/q")))
    found = audit_matrix(R, spectral="multiplicative", variables=["z"]).findings
    assert found["transfer_matrices"].verdict == verdict
    assert found["transfer_matrices"].scope.endswith(condition)


def turned(a, b, b_bar, a_bar):
    return [[a, 0, 0, b], [0, a, b, 0], [0, f"-{b_bar}", a_bar, 0], [f"-{b_bar}", 0, 0, a_bar]]


@pytest.mark.parametrize(
    ("R", "verdict"),
    [
        (turned("log(2)", 1, 1, "log(2)"), "proved"),
        (turned("log(1 + I)", 1, 1, "log(1 - I)"), "proved"),
        (turned("log(-1)", 1, 1, "log(-1)"), "refuted"),
        (turned("log(-1)", 1, 1, "-I*pi"), "tested"),
        (turned("acos(2)", 1, 1, "acos(2)"), "refuted"),
        (turned("a", "b", "conjugate(b)", "conjugate(a)"), "tested"),
        (turned("sqrt(1 - a^2)", "a", "a", "sqrt(1 - a^2)"), "proved"),
        (turned("sqrt(1 - a^2)", "a", "a", "sqrt(2 - a^2)"), "refuted"),
        (turned("sqrt(-1 - a^2)", 1, 1, "sqrt(-1 - a^2)"), "undecided"),
        (turned("sqrt(a + I)/(a^2 + 1)^(1/4)", 0, 0, 1), "undecided"),
        (turned("sqrt(tanh(200) - 1)", 1, 1, "sqrt(tanh(200) - 1)"), "refuted"),
        (turned("a", "b", "b", "conjugate(a)"), "refuted"),
    ],
)
def test_the_adjoint_is_right_on_a_cut_and_of_complex_symbols(R, verdict):
    assert verdicts(audit_matrix(R, spectral="none"), "unitarity") == [verdict]


def test_a_modulus_of_the_variable_gives_no_hamiltonian():
    audit = audit_matrix(six_vertex("abs(u) + 1", "abs(u)", 1), **ADDITIVE)
    assert audit.findings["regularity"].holds
    assert audit.hamiltonian is None


def test_the_hamiltonian_names_the_derivative_of_a_theta_function():
    R = six_vertex("theta1(u + eta, p)", "theta1(u, p)", "theta1(eta, p)")
    h = audit_matrix(R, **ADDITIVE).hamiltonian
    assert str(h[1, 2]) == "theta1_prime(0, p)/theta1(eta, p)"
