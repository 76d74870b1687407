"""Known solutions come out as solutions, and stop being so when one entry is changed."""

from itertools import product

import pytest
import sympy
from sympy import I, Matrix, Rational, cos, exp, eye, pi, sin, sinh, sqrt, zeros

from onhat import Model
from onhat.rmatrix import audit_matrix

u, v, z, q, eta, k, p, s = sympy.symbols("u v z q eta k p s")
deep = pytest.mark.deep


def built(N, entries):
    """From (i, j, k, l, value) with labels that count from 0."""
    R = zeros(N * N)
    for i, j, m, n, value in entries:
        R[N * i + j, N * m + n] += value
    return R


def pairs(N):
    return product(range(N), repeat=2)


def swap(N):
    return built(N, [(i, j, j, i, 1) for i, j in pairs(N)])


def eight_vertex(a, b, c, d):
    return Matrix([[a, 0, 0, d], [0, b, c, 0], [0, c, b, 0], [d, 0, 0, a]])


def perk_schultz(*signs):
    """With a free twist for each pair of labels. All signs +1 gives U_q(sl_n)."""
    entries = [(i, i, i, i, sinh(eta + sign * u)) for i, sign in enumerate(signs)]
    for i, j in pairs(len(signs)):
        if i != j:
            twist = sympy.Symbol(f"t{min(i, j)}{max(i, j)}") ** (1 if i < j else -1)
            entries += [(i, j, i, j, twist * sinh(u))]
            entries += [(i, j, j, i, exp(u if i < j else -u) * sinh(eta))]
    return built(len(signs), entries)


def principal(N):
    """U_q(sl_n) in the principal gradation, which takes n-th roots of z."""
    entries = [(i, j, i, j, 1 - q**2 * z if i == j else q * (1 - z)) for i, j in pairs(N)]
    for i, j in pairs(N):
        if i != j:
            entries += [(i, j, j, i, (1 - q**2) * z ** Rational((j - i) % N, N))]
    return built(N, entries)


def orthogonal_constant(N, q_to):
    rho = [Rational(N - 1 - 2 * i - sympy.sign(N - 1 - 2 * i), 2) for i in range(N)]
    gap, last = q_to(1) - q_to(-1), N - 1
    entries = [(i, j, i, j, q_to(int(i == j) - int(i + j == last))) for i, j in pairs(N)]
    for i, j in pairs(N):
        if i > j:
            entries += [(i, j, j, i, gap), (i, last - i, j, last - j, -gap * q_to(rho[i] - rho[j]))]
    return built(N, entries)


def baxterised(N, twisted):
    """Jimbo's matrices for so(N). Twisted and with N = 3 it is Izergin and Korepin's."""
    G = swap(N) * orthogonal_constant(N, lambda n: q**n)
    inverse = orthogonal_constant(N, lambda n: q**-n) * swap(N)
    a, b, c = (-1 / q, q, q ** (1 - N)) if twisted else (q, -1 / q, q ** (1 - N))
    middle = (1 + a / b + a / c + b / c) * z
    return a * z * (z - 1) * inverse + middle * eye(N * N) - (z - 1) / c * G


def rational_orthogonal(N):
    K = built(N, [(i, i, j, j, 1) for i, j in pairs(N)])
    return eye(N * N) + swap(N) / u - K / (u + Rational(N, 2) - 1)


def o_hat(N):
    """The paper's own matrix, with θ = u and with η solved for."""
    model = Model(N, q)
    root = (model.delta + sqrt(model.delta**2 - 4)) / 2
    return eye(N * N) - 2 * sinh(u) / (root * exp(u) - exp(-u) / root) * Matrix(model.P0())


def baxter_theta():
    H, T = (lambda x, f=f: sympy.Function(f)(x, p) for f in ("theta1", "theta4"))
    weights = ((T, T, H), (T, H, T), (H, T, T), (H, H, H))
    return eight_vertex(*(f(eta) * g(u) * h(u + eta) for f, g, h in weights))


def jacobi_free_fermion():
    sn, cn, dn = (sympy.Function(f)(u, k) for f in ("sn", "cn", "dn"))
    return eight_vertex(cn, sn * dn, dn, k * sn * cn)


def gaussian(N):
    """Jones's dense braiding of the Potts type, from the quadratic Gauss sum."""
    w = exp(2 * pi * I / N)
    terms = product(range(N), repeat=3)
    return built(
        N, [((i + m) % N, (j + m) % N, i, j, w ** ((m * (i - j + m)) % N)) for i, j, m in terms]
    )


def gauged(R, N):
    """The same solution in a basis where no entry is zero."""
    g = Matrix(N, N, lambda i, j: min(i, j) + 1)
    g = sympy.kronecker_product(g, g)
    return g * R * g.inv()


def shastry():
    """The Hubbard model's matrix, with its constraint sinh 2h = U sin 2u solved by a root."""
    X = built(2, [(0, 0, 0, 0, 1), (0, 1, 0, 1, 1), (1, 0, 1, 0, -1), (1, 1, 1, 1, -1)])

    def both(a, b):
        order = [8 * i + 2 * j + 4 * m + n for i, j, m, n in product((0, 1), repeat=4)]
        return Matrix(sympy.kronecker_product(a, b)).extract(order, order)

    def free(x):
        return eight_vertex(cos(x), sin(x), 1, 0)

    e, f = (s * sin(2 * x) + sqrt(1 + s**2 * sin(2 * x) ** 2) for x in (u, v))
    minus, plus = free(u - v), free(u + v) * X
    return cos(u + v) * (e + f) * both(minus, minus) + cos(u - v) * (e - f) * both(plus, plus)


HIETARINTA = {
    "H3.1": [[k, 0, 0, 0], [0, p, 0, 0], [0, 0, q, 0], [0, 0, 0, s]],
    "H2.1": [[k**2, 0, 0, 0], [0, k * p, k**2 - p * q, 0], [0, 0, k * q, 0], [0, 0, 0, k**2]],
    "H2.2": [[k**2, 0, 0, 0], [0, k * p, k**2 - p * q, 0], [0, 0, k * q, 0], [0, 0, 0, -p * q]],
    "H2.3": [[k, p, q, s], [0, k, 0, q], [0, 0, k, p], [0, 0, 0, k]],
    "H1.2": [[p, 0, 0, k], [0, p, p - q, 0], [0, 0, q, 0], [0, 0, 0, -q]],
    "H1.4": [[0, 0, 0, p], [0, 0, k, 0], [0, k, 0, 0], [q, 0, 0, 0]],
    "H0.2": [[1, 0, 0, 1], [0, -1, 1, 0], [0, 1, 1, 0], [-1, 0, 0, 1]],
}
ADDITIVE = {"spectral": "additive", "variables": [u]}
MULTIPLICATIVE = {"spectral": "multiplicative", "variables": [z]}
TWO = {"spectral": "two-variable", "variables": [u, v]}


def case(title, make, kind, form="yang_baxter", verdict="proved", marks=()):
    return pytest.param(make, kind, form, verdict, id=title, marks=marks)


CASES = [
    *(case(title, lambda rows=rows: Matrix(rows), {}) for title, rows in HIETARINTA.items()),
    case("sl(2|1)", lambda: perk_schultz(1, 1, -1), ADDITIVE),
    case("sl(6)", lambda: perk_schultz(*[1] * 6), ADDITIVE, marks=deep),
    case("sl(3|3)", lambda: perk_schultz(1, -1, 1, -1, 1, -1), ADDITIVE, marks=deep),
    case("principal 3", lambda: principal(3), MULTIPLICATIVE),
    case("principal 6", lambda: principal(6), MULTIPLICATIVE, marks=deep),
    case("Izergin-Korepin", lambda: baxterised(3, True), MULTIPLICATIVE, "braid"),
    case("so(5)", lambda: baxterised(5, False), MULTIPLICATIVE, "braid", marks=deep),
    case("so(6)", lambda: baxterised(6, False), MULTIPLICATIVE, "braid", marks=deep),
    case("rational so(3)", lambda: rational_orthogonal(3), ADDITIVE),
    case("rational so(6)", lambda: rational_orthogonal(6), ADDITIVE, marks=deep),
    case("ô_3", lambda: o_hat(3), ADDITIVE, "braid"),
    case("ô_6", lambda: o_hat(6), ADDITIVE, "braid", marks=deep),
    case("eight-vertex", baxter_theta, ADDITIVE, verdict="tested"),
    case("free fermion", jacobi_free_fermion, ADDITIVE, verdict="tested"),
    case("Gaussian 3", lambda: gaussian(3), {}, "braid"),
    case("Gaussian 5", lambda: gaussian(5), {}, "braid", marks=deep),
    case("dense so(4)", lambda: gauged(rational_orthogonal(4), 4), ADDITIVE, marks=deep),
    case("Hubbard", shastry, TWO, marks=deep),
]


@pytest.mark.parametrize(("make", "kind", "form", "verdict"), CASES)
def test_a_known_solution(make, kind, form, verdict):
    R = Matrix(make())
    assert getattr(audit_matrix(R, **kind), form) == verdict
    R[1, 0] += Rational(1, 10**30)
    assert getattr(audit_matrix(R, **kind), form) == "refuted"


@pytest.mark.parametrize("N", [3, pytest.param(4, marks=deep)])
def test_the_paper_s_matrix_is_of_temperley_lieb_type(N):
    finding = audit_matrix(o_hat(N), **ADDITIVE).findings["temperley_lieb"]
    assert finding.verdict == "proved"
    assert sympy.expand(finding.value**2 - Model(N, q).delta ** 2) == 0
