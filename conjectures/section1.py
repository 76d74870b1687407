"""Section 1: the braid matrices, the monodromy matrix and the transfer matrix."""

from onhat.claims import (
    K2,
    P0,
    Id,
    K,
    N,
    P,
    R,
    Rhat,
    Sum,
    T,
    at,
    claim,
    commutator,
    definition,
    delta,
    equal,
    eta,
    exp,
    kron,
    kronecker,
    limit,
    monodromy,
    named,
    oo,
    positive,
    prime,
    q,
    r,
    rho,
    sinh,
    t,
    theta,
    theta2,
    unit,
)

from ._notation import i, j, k, over_labels, rtt

SOME_N = range(3, 9)

claim(
    "1.1",
    "The Yang-Baxter equation",
    at(Rhat(K), 1, 3) @ at(Rhat(K(theta + theta2)), 2, 3) @ at(Rhat(K2), 1, 3)
    == at(Rhat(K2), 2, 3) @ at(Rhat(K(theta + theta2)), 1, 3) @ at(Rhat(K), 2, 3),
    N="all",
)
claim(
    "1.2",
    "The braid matrix",
    Rhat(K) == Id - sinh(theta) / sinh(eta + theta) * P0,
    N="all",
)
claim(
    "1.3",
    "The parameter η",
    exp(eta) + exp(-eta) == (q ** (N - 1) - q ** (-N + 1)) / (q - q**-1) + 1,
    N=range(3, 13),
    condition="At q = 1 the quotient [N−1] stands for its limit, N − 1.",
)


def projector(exponent):
    return over_labels(q**exponent * kron(unit(i, j), unit(prime(i), prime(j))), i, j)


claim(
    "1.4",
    "The matrix P0′",
    P0 == projector(rho(prime(j)) - rho(j)),
    corrected=P0 == projector(rho(prime(i)) - rho(j)),
    why="The exponent takes ρ_i′ for ρ_j′: the explicit matrices (2.2), (5.2) and (B.4) need it.",
    N=SOME_N,
)
AS_PRINTED = named(r"\tilde{P}_0'", projector(rho(prime(j)) - rho(j)))
claim(
    "1.4-also-solves",
    "The printed P0′ is a Temperley-Lieb generator too, so Yang-Baxter cannot tell the two apart",
    (delta * AS_PRINTED == AS_PRINTED @ AS_PRINTED)
    & (at(AS_PRINTED, 1, 3) @ at(AS_PRINTED, 2, 3) @ at(AS_PRINTED, 1, 3) == at(AS_PRINTED, 1, 3))
    & (at(AS_PRINTED, 2, 3) @ at(AS_PRINTED, 1, 3) @ at(AS_PRINTED, 2, 3) == at(AS_PRINTED, 2, 3)),
    N=[3, 4, 5],
)
definition(
    "1.5",
    "Conjugate labels",
    r"(i', j') = (N - i + 1,\; N - j + 1)",
    code="onhat.model.lattice.conjugate",
)
definition(
    "1.6",
    "The exponents ρ for N = 2n + 1",
    r"\rho = (n - \frac{1}{2},\, n - \frac{3}{2}, \ldots, \frac{1}{2},\, 0,\, -\frac{1}{2},"
    r" \ldots, -n + \frac{1}{2})",
    code="onhat.model.lattice.rho",
)
definition(
    "1.7",
    "The exponents ρ for N = 2n",
    r"\rho = (n - 1,\, n - 2, \ldots, 1,\, 0,\, 0,\, -1, \ldots, -n + 1)",
    code="onhat.model.lattice.rho",
)

PROJECTOR = named("P_0", P0 / delta)
claim(
    "1.8",
    "P0′ is δ = [N−1] + 1 times a projector",
    PROJECTOR @ PROJECTOR == PROJECTOR,
    N="all",
)

DIAGONAL = q ** (kronecker(i, j) - kronecker(i, prime(j))) * kron(unit(i, i), unit(j, j))
LOWER = kron(unit(i, j), unit(j, i)) - q ** (rho(i) - rho(j)) * kron(
    unit(i, j), unit(prime(i), prime(j))
)
STANDARD = named(
    r"\hat{R}_{SO}",
    P @ (over_labels(DIAGONAL, i, j) + (q - q**-1) * Sum(Sum(LOWER, j, 1, i - 1), i, 2, N)),
)
claim(
    "1.8-spectral",
    "P0 is the spectral projector of the standard SO_q(N) braid matrix for the eigenvalue q^(1−N)",
    (STANDARD - q * Id) @ (STANDARD + q**-1 * Id)
    == (q ** (1 - N) - q) * (q ** (1 - N) + q**-1) * PROJECTOR,
    N=[3, 4, 5],
)
claim(
    "1.9",
    "The permutation matrix",
    P == over_labels(kron(unit(i, j), unit(j, i)), i, j),
    N=SOME_N,
)
claim("1.9-square", "The permutation squares to the identity", Id == P**2, N="all")
definition("1.10", "The Yang-Baxter matrix", r"R(\theta) = P \hat{R}(\theta)", code="onhat.Model.R")
claim(
    "1.11",
    "The R̂tt relation",
    rtt(Rhat(K(theta - theta2))),
    N="all",
    r="all",
    states=256,
)
definition(
    "1.12",
    "The blocks of the monodromy matrix",
    r"t_{ij}, \quad i, j = 1, \ldots, N",
    code="onhat.Model.block",
)
claim(
    "1.13",
    "The monodromy matrix of one site",
    equal(monodromy(K, 1), P @ Rhat(K), R(K)),
    N="all",
)
claim(
    "1.14",
    "The coproduct, one site at a time",
    t(i, j, K, r + 1) == over_labels(kron(t(i, k, K, 1), t(k, j, K)), k),
    N=[3, 4],
    r="all",
    where={i: "labels", j: "labels"},
    states=27,
)
claim("1.15", "The transfer matrix", T(K) == over_labels(t(i, i, K), i), N=[3, 4, 5], r="all")
claim(
    "1.16",
    "Transfer matrices commute",
    commutator(T(K), T(K2)) == 0,
    N="all",
    r="all",
    equations=["1.16", "3.17"],
    states=256,
)
definition(
    "1.17",
    "The weight K",
    r"K(\theta) = -\frac{\sinh\theta}{\sinh(\eta + \theta)}",
    code="onhat.Model.K",
)
claim("1.18", "The parameter η at N = 3", exp(eta) + exp(-eta) == q + q**-1 + 1)
claim("1.19", "K is positive for −η < θ < 0", positive(K(theta), theta, -eta, 0), N="all")
claim("1.20", "K at θ = 0 and at θ = −η/2", (K(0) == 0) & (K(-eta / 2) == 1), N="all")
claim(
    "1.20-pole", "K grows without bound as θ falls to −η", limit(K(theta), theta, -eta, oo), N="all"
)

claim(
    "prose-positive-weights",
    "For q > 0 and −η < θ < 0, every non-zero entry of R̂ is positive",
    positive(Rhat(K(theta)), theta, -eta, 0),
    N=SOME_N,
    section="1",
)
claim(
    "prose-real-eta",
    "δ exceeds 2 for every q > 0, so η is real and not zero",
    positive(delta - 2, q, 0, oo),
    N=SOME_N,
    section="1",
)
