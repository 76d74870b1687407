from fractions import Fraction
from functools import reduce

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from onhat import InputError, Model
from onhat.model.lattice import Lattice
from onhat.provers.field import Field

BUILDERS = {
    "P": lambda m, K: m.P(),
    "P0": lambda m, K: m.P0(),
    "braid": lambda m, K: m.braid(K),
    "R": lambda m, K: m.R(K),
    "block": lambda m, K: m.block(1, 2, 2, K),
    "transfer": lambda m, K: m.transfer(2, K),
    "W": lambda m, K: m.W(2),
    "CP": lambda m, K: m.CP(2),
    "flip": lambda m, K: m.flip(2),
    "hamiltonian": lambda m, K: m.hamiltonian(2),
    "orbit": lambda m, K: m.orbit("12", K),
    "cayley": lambda m, K: m.cayley(K, -K / 7),
}
fractions = st.builds(Fraction, st.integers(1, 6), st.integers(1, 6))


def dense(matrix):
    if hasattr(matrix, "toarray"):
        return matrix.toarray()
    return np.array(matrix.tolist(), dtype=complex)


@pytest.mark.parametrize("name", BUILDERS)
@settings(max_examples=4)
@given(N=st.integers(3, 5), q=fractions, K=fractions)
def test_the_kinds_of_number_agree(name, N, q, K):
    def build(convert):
        return BUILDERS[name](Model(N, convert(q)), convert(K))

    exact = build(sympy.Rational)
    precise = build(lambda x: mpmath.mpf(x.numerator) / x.denominator)
    assert isinstance(exact, sympy.MatrixBase)
    assert isinstance(precise, mpmath.matrix)
    np.testing.assert_allclose(dense(build(float)), dense(exact), atol=1e-11)
    np.testing.assert_allclose(dense(precise), dense(exact), atol=1e-11)


@settings(max_examples=15)
@given(N=st.integers(3, 4), r=st.integers(1, 3), root=fractions, K=fractions)
def test_flint_agrees_with_sympy(N, r, root, K):
    field = Field()
    T = Lattice(N, field.number(root)).transfer(r, field.number(K))
    found = sorted(x.rational() for _, _, x in T.entries())
    assert found == sorted(Model(N, root**2).transfer(r, K).values())


@pytest.mark.parametrize(("N", "r"), [(3, 1), (3, 4), (4, 3), (5, 2)])
def test_transfer_is_the_trace_of_the_coproduct_of_dense_blocks(N, r):
    model = Model(N, 1.7)
    blocks = dense(model.R(0.4)).reshape(N, N, N, N).transpose(0, 2, 1, 3)
    expected = sum(
        reduce(np.kron, [blocks[path[n], path[(n + 1) % r]] for n in range(r)])
        for path in np.ndindex((N,) * r)
    )
    np.testing.assert_allclose(dense(model.transfer(r, 0.4)), expected)


def test_hamiltonian_is_the_logarithmic_derivative():
    K, model = sympy.Symbol("K"), Model(3, Fraction(4))
    T = model.transfer(3, K)
    assert T.subs(K, 0) * model.hamiltonian(3) == T.diff(K).subs(K, 0)


def test_rho_and_delta():
    half = Fraction(1, 2)
    assert Model(5, 1).rho == (3 * half, half, 0, -half, -3 * half)
    assert Model(6, 1).rho == (2, 1, 0, 0, -1, -2)
    assert Model(7, 1).delta == 7
    q = sympy.Symbol("q", positive=True)
    assert sympy.expand(Model(4, q).delta - (q + 1 / q) ** 2) == 0


def test_the_basis_is_lexicographic_and_the_shift_moves_the_last_label_to_the_front():
    model = Model(3, 2.0)
    assert dense(model.ket("213")).argmax() == 9 + 0 + 2
    assert (model.CP(3) @ model.ket("213") != model.ket("321")).nnz == 0


def test_transfer_acts_on_a_state_without_being_built():
    model = Model(3, 2.0)
    image = model.apply_transfer({"123": 1.0, "222": 2.0}, 0.3)
    expected = model.transfer(3, 0.3) @ (model.ket("123") + 2 * model.ket("222"))
    np.testing.assert_allclose(
        dense(sum(x * model.ket(w) for w, x in image.items())), dense(expected)
    )
    assert model.apply_transfer({"1" * 60: 1}, 1.0) == {(1,) * 60: 2.0}


def test_the_weight_computes_everywhere_but_at_its_pole():
    model = Model(3, 1.0)
    assert model.K(-model.eta / 2) == pytest.approx(1)
    assert model.K(0.3) < 0
    assert model.K(0.3 + 1j).imag != 0
    with pytest.raises(InputError, match="pole"):
        model.K(-model.eta)
    exact = Model(3, Fraction(2))
    with pytest.raises(InputError, match="pole"):
        exact.K(-exact.eta)


def test_mpmath_keeps_the_precision_of_its_context():
    context = mpmath.MPContext()
    context.dps = 60
    model = Model(4, context.mpf(2))
    assert abs(model.K(-model.eta / 2) - 1) < context.mpf(10) ** -55
    assert abs(model.P0()[3, 6] - context.mpf(1) / 2) < context.mpf(10) ** -55


@pytest.mark.parametrize("N", [3, 4, 5])
def test_the_cayley_transform_and_its_excluded_values(N):
    model = Model(N, 1.7)
    R, one = dense(model.R(0.4)), np.eye(N * N)
    expected = np.linalg.solve(R - 0.2 * one, R + 0.2 * one)
    np.testing.assert_allclose(dense(model.cayley(0.4, 0.2)), expected, atol=1e-12)
    excluded = model.excluded_lambdas(0.4)
    assert set(np.round(np.linalg.eigvals(R).real, 6)) == set(np.round(excluded, 6))
    for lam in excluded:
        with pytest.raises(InputError, match="eigenvalue of R"):
            model.cayley(0.4, lam)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: Model(2, 1), "N must be"),
        (lambda: Model(3.5, 1), "N must be"),
        (lambda: Model(3, 0), "q must be real and positive"),
        (lambda: Model(3, sympy.Integer(-1)), "q must be real and positive"),
        (lambda: Model(3, 1j), "q must be real and positive"),
        (lambda: Model(3, float("nan")), "finite"),
        (lambda: Model(3, "2"), "must be a number"),
        (lambda: Model(3, 1).transfer(0, 1), "r must be"),
        (lambda: Model(3, 1).transfer(14, 1), "over the limit"),
        (lambda: Model(3, 1).transfer(10**9, 1), "over the limit"),
        (lambda: Model(3, 1).ket(112), "labels must be"),
        (lambda: Model(3, 1).K(1000), "range of floats"),
        (lambda: Model(8, 1e100).eta, "range of floats"),
        (lambda: Model(8, 1e-100).P0(), "range of floats"),
        (lambda: Model(3, 1e100).transfer(4, 1e100), "range of floats"),
        (lambda: Model(3, 1).apply_transfer({"1" * 40: 1}, 1e10), "range of floats"),
        (lambda: Model(3, 1).apply_transfer(Model(3, 1).ket("1"), 1), "must be a mapping"),
        (lambda: Model(3, 1).ket("14"), "labels must be"),
        (lambda: Model(3, 1).apply_transfer({"1": 1, "11": 1}, 1), "one length"),
    ],
)
def test_bad_arguments_name_their_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
