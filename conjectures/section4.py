"""Section 4: the chain Hamiltonian at N = 3. H and its levels are in units of K̇0 = K′(0)."""

from onhat.claims import (
    CP,
    P0,
    H,
    Id,
    K,
    P,
    Rhat,
    Sum,
    T,
    Tcoefficient,
    W,
    at_least,
    bonds,
    claim,
    definition,
    eigen,
    eta,
    every,
    independent,
    ket,
    kron,
    limit,
    named,
    omega,
    orbit,
    q,
    r,
    repeat,
    sector,
    sinh,
    symbol,
    theta,
    trace,
)

from ._notation import half, n
from ._pairs import CONJUGATE, SPIN, ee, pair_spin
from ._states import written_out

a, b, c = map(symbol, "abc")
s = q**half + q**-half

claim(
    "4.1",
    "H is T(0)⁻¹ times the derivative of T at θ = 0, in units of K′(0)",
    T(0) @ H == Tcoefficient(1),
    N=[3, 4],
    r="all",
)
claim(
    "4.2",
    "H as a sum over the bonds of the ring",
    H == bonds(P0),
    corrected=H == bonds(P @ P0 @ P),
    why="Each bond is reversed: the H of (4.1) sums the derivative of R̂ on (k+1, k), not (k, k+1).",
    condition="A ring needs r ≥ 2 to have bonds.",
    N=[3, 4],
    r=at_least(2),
)
claim(
    "4.3",
    "R̂ is linear in K with slope P0′, so its derivative at θ = 0 is K′(0) P0′",
    Rhat(K) - Rhat(0) == K * P0,
    N="all",
)
definition(
    "4.4",
    "The weight K, as in (1.17)",
    r"K(\theta) = -\frac{\sinh\theta}{\sinh(\eta + \theta)}",
    code="onhat.Model.K",
)
claim(
    "4.5",
    "The slope of K at θ = 0",
    limit(K(theta) / theta, theta, 0, -(sinh(eta) ** -1)),
    N="all",
)

A = named(r"A_\omega", written_out("113", "311", "131"))
B = named(r"B_\omega", written_out("122", "212", "221"))
claim(
    "4.6",
    "In the example, every aA + bB lies in S_5 and is an eigenstate of CP",
    eigen(W, a * A + b * B, 5) & eigen(CP, a * A + b * B, omega**-1),
)
claim("4.7", "The two orbit sums of S_5 at r = 3", (A == orbit("113")) & (B == orbit("122")))

V1 = (q**half + omega * q**-half) * A + B
V2 = A - (q**half + omega**2 * q**-half) * B
F1 = (q + q**-1) * omega + (1 + omega + omega**2)
claim(
    "4.8",
    "In the example, the θ-free eigenstates (4.10) and (4.11) are a basis of their block",
    independent(V1, V2),
    r=3,
)
claim(
    "4.9",
    "T is a polynomial in K of degree r, whose leading coefficient is invertible",
    (T(K) == Sum(K**n * Tcoefficient(n), n, 0, r)) & (Tcoefficient(r) == CP),
    r=range(1, 5),
    equations=["4.9", "4.12"],
)
claim(
    "4.10",
    "The first eigenstate of T in S_5 at r = 3",
    eigen(
        T(K),
        V1,
        omega**2 * K**3 + ((q + q**-1) * omega**2 + (1 + omega + omega**2)) * K**2 + F1 * K + omega,
    ),
)
claim(
    "4.11", "The second eigenstate of T in S_5 at r = 3", eigen(T(K), V2, omega**2 * K**3 + omega)
)
claim(
    "4.12",
    "On the eigenstates (4.10) and (4.11), the derivative of T gives the coefficient f_1",
    eigen(Tcoefficient(1), V1, F1) & eigen(Tcoefficient(1), V2, 0),
)

# Its columns are the orbit sums of all words, so what holds of it holds of every |V⟩ of (4.6).
ORBITS = named(r"V_\omega", orbit(Id(r)))
SHORT = range(1, 5)
claim("4.13", "T(0) is ω on every orbit sum", T(0) @ ORBITS == omega * ORBITS, r=SHORT)
claim(
    "4.14",
    "The inverse of T(0) is ω^(r−1) on every orbit sum",
    T(0) ** -1 @ ORBITS == omega ** (r - 1) * ORBITS,
    r=range(1, 4),
)
claim(
    "prose-shift",
    "T(0) in terms of CP",
    T(0) == CP,
    corrected=T(0) == CP**-1,
    why="T(0) moves the first label to the end, which is the inverse of the CP of (3.10).",
    follows=["3.13"],
    N="all",
    r="all",
    section="4",
)
claim(
    "4.15",
    "On every orbit sum, H is ω^(r−1) times the coefficient of K in T, and vanishes with it",
    H @ ORBITS == omega ** (r - 1) * Tcoefficient(1) @ ORBITS,
    r=SHORT,
    equations=["4.15", "4.16"],
)
claim("4.17", "H annihilates the state (4.11)", eigen(H, V2, 0))

ONE_SITE = "It needs r ≥ 2: on one site H is the identity."
for label, name in ("1", "S_r"), ("3", "S_3r"):
    claim(
        f"4.18-{label}",
        f"H annihilates {name}",
        eigen(H, repeat(label), 0),
        r=at_least(2),
        condition=ONE_SITE,
    )
for label, name in ("1", "S_(r+1)"), ("3", "S_(3r−1)"):
    claim(
        f"4.18-{label}2",
        f"H annihilates the r orbit sums that span {name}",
        eigen(H, orbit(kron(repeat(label, r - 1), ket("2"))), 0),
        r=at_least(2),
        condition=ONE_SITE,
    )


def two_site_hamiltonian(seventh):
    return (
        (q + q**-1) * ee("11", "33")
        + s * ee("12", "32")
        + 2 * ee("13", "31")
        + s * ee("21", "23")
        + 2 * ee("22", "22")
        + s * ee("23", "21")
        + 2 * seventh
        + s * ee("32", "12")
        + (q + q**-1) * ee("33", "11")
    )


claim(
    "4.19",
    "H on two sites",
    H(2) == two_site_hamiltonian(ee("31", "33")),
    corrected=H(2) == two_site_hamiltonian(ee("31", "13")),
    why="The term 2 (31)⊗(33) becomes 2 (31)⊗(13).",
)
claim(
    "4.20",
    "H on two sites annihilates the six states outside S_4",
    every(*(eigen(H(2), word, 0) for word in ("11", "33", "12", "21", "23", "32"))),
)


def in_s4(x, y, z):
    return x * ket("13") + y * ket("22") + z * ket("31")


claim(
    "4.21",
    "H on two sites keeps a|13⟩ + b|22⟩ + c|31⟩ in S_4",
    sector(4, 2) @ H(2) @ in_s4(a, b, c) == H(2) @ in_s4(a, b, c),
)
SOLUTIONS = [
    (in_s4(1, -s, 1), 0),
    (in_s4(1, 0, -1), q + q**-1 - 2),
    (in_s4(1, 2 * s**-1, 1), q + q**-1 + 4),
]
for number, (state, level) in enumerate(SOLUTIONS, start=1):
    claim(f"4.22-{number}", f"Eigenstate {number} of H in S_4 at r = 2", eigen(H(2), state, level))
claim(
    "4.22-complete",
    "The three eigenstates span S_4",
    independent(*(state for state, _ in SOLUTIONS)) & (trace(sector(4, 2)) == 3),
)
ODD = named("V_{-1}", orbit(Id(2), -1))
claim(
    "4.23",
    "At r = 2 and ω = −1, H is minus the coefficient of K in T",
    H(2) @ ODD == -Tcoefficient(1, 2) @ ODD,
    N=[3, 4],
)
claim(
    "4.24",
    "The coefficient f_1 on |13⟩ − |31⟩",
    eigen(Tcoefficient(1, 2), ket("13") - ket("31"), -(q + q**-1 - 2)),
)
claim("4.25", "The trace of H on two sites", trace(H(2)) == 2 * (q + q**-1 + 1))

claim(
    "4.26",
    "The spins +, 0, − are the labels 1, 2, 3, reversed and centred",
    every(eigen(SPIN, "1", 1), eigen(SPIN, "2", 0), eigen(SPIN, "3", -1)),
)
claim(
    "4.27",
    "H on two sites acts only on the pairs (+−), (00) and (−+)",
    H(2) == H(2) @ (ee("11", "33") + ee("22", "22") + ee("33", "11")),
)
claim(
    "4.28",
    "H on two sites connects only pairs of total spin zero",
    (H(2) @ pair_spin(SPIN) == 0) & (pair_spin(SPIN) @ H(2) == 0),
)
claim(
    "prose-selection-rule",
    "On a ring of any length, each bond of H connects only pairs of total spin zero",
    H == bonds(CONJUGATE @ P @ P0 @ P @ CONJUGATE),
    r=at_least(2),
    misprint="The text after (4.28) calls (4.21) generic. Read as the selection rule (4.28).",
    section="4",
)
