import cmath
from fractions import Fraction

import mpmath
import pytest
import sympy
from flint import fmpq, fmpq_mat, fmpq_mpoly_ctx, fmpz_poly

from onhat import InputError, Model
from onhat.spectrum import exact_spectrum, numeric_spectrum

v, K, q, w = sympy.symbols("v K q w")


def rational(x):
    return fmpq(int(x.p), int(x.q))


@pytest.mark.parametrize("of", ["T", "H"])
@pytest.mark.parametrize(
    ("N", "r"), [(3, 1), (3, 2), (3, 3), (3, 4), (4, 1), (4, 2), (4, 3), (5, 2)]
)
@pytest.mark.parametrize(("at_q", "at_K"), [(1, -1), (Fraction(9, 4), Fraction(2, 5))])
def test_levels_multiply_to_the_characteristic_polynomial(N, r, of, at_q, at_K):
    # Adding a multiple of T(0) moves each level by its own w, which tests the momenta too.
    model = Model(N, Fraction(at_q))
    matrix = (model.transfer(r, at_K) if of == "T" else model.hamiltonian(r)) + model.transfer(
        r, 0
    ) / 7
    x, zeta = fmpq_mpoly_ctx.get(("x", "zeta"), "lex").gens()
    cyclotomic = sum(c * zeta**n for n, c in enumerate(fmpz_poly.cyclotomic(r).coeffs()))
    product = x**0
    for level in exact_spectrum(N, r, of=of):
        root = zeta**level.momentum
        terms = sympy.Poly(sympy.sympify(level.polynomial).subs({q: at_q, K: at_K}), v, w).terms()
        factor = sum(rational(c) * (x - root / 7) ** i * root**j for (i, j), c in terms)
        product = product * factor**level.multiplicity % cyclotomic
    expected = fmpq_mat(*matrix.shape, [rational(entry) for entry in matrix]).charpoly()
    assert product == sum(c * x**n for n, c in enumerate(expected.coeffs()))


@pytest.mark.parametrize(
    ("N", "r", "of"),
    [
        *[(3, 5, "T"), (4, 6, "T"), (40, 4, "T"), (5, 7, "H")],
        *(pytest.param(3, r, of, marks=pytest.mark.deep) for r in (7, 8) for of in "HT"),
        pytest.param(3, 9, "H", marks=pytest.mark.deep),
    ],
)
def test_exact_levels_are_the_numeric_ones(N, r, of):
    exact = exact_spectrum(N, r, of=of)
    numeric = numeric_spectrum(N, r, "1.1", K="0.3", of=of).levels
    assert sum(level.degree * level.multiplicity for level in exact) == N**r
    weights = dict.fromkeys(numeric, 0)
    with mpmath.workdps(40):
        for level in exact:
            at = {"q": sympy.Rational("1.1"), "K": sympy.Rational("0.3")}
            polynomial = sympy.Poly(sympy.sympify(level.polynomial, at), v)
            assert (polynomial.LC(), polynomial.degree()) == (1, level.degree)
            root_of_unity = mpmath.expjpi(mpmath.mpf(2 * level.momentum) / r)
            coefficients = sympy.lambdify(w, polynomial.all_coeffs(), "mpmath")(root_of_unity)
            for root in mpmath.polyroots(coefficients, maxsteps=500, extraprec=200):
                rows = (x for x in numeric if x.momentum == level.momentum)
                nearest = min(rows, key=lambda x, root=root: abs(x.value - root))
                assert abs(nearest.value - root) < 2 * float(nearest.error)
                weights[nearest] += level.multiplicity
    assert all(level.multiplicity == weight for level, weight in weights.items())


@pytest.mark.parametrize("r", [4, 5])
def test_closed_forms_are_the_roots(r):
    for level in exact_spectrum(3, r):
        at = {"q": 1.7, "K": 0.3, "w": cmath.exp(2j * cmath.pi * level.momentum / r)}
        at = {name: sympy.sympify(value) for name, value in at.items()}
        product = sympy.prod(v - sympy.sympify(root, at) for root in level.closed_forms)
        difference = sympy.Poly(product - sympy.sympify(level.polynomial, at), v)
        assert max(abs(c) for c in difference.all_coeffs()) < 1e-11


@pytest.mark.parametrize("r", [4, 6])
def test_polynomials_are_irreducible(r):
    for level in exact_spectrum(3, r, of="H"):
        if level.degree > 1:
            root = sympy.expand_complex(sympy.exp(2 * sympy.pi * sympy.I * level.momentum / r))
            polynomial = sympy.sympify(level.polynomial, {"w": root, "q": sympy.Integer(7)})
            _, factors = sympy.factor_list(polynomial.expand(), v, extension=root)
            assert [power for _, power in factors] == [1]


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        ({"r": 10}, "26 rows, over the limit of 14; --max-block"),
        ({"r": 20, "max_block": 10**6}, "--max-memory"),
    ],
)
def test_too_much_is_refused(request_, message):
    with pytest.raises(InputError, match=message):
        exact_spectrum(3, **request_)
