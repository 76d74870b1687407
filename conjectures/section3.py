"""Section 3, (3.1) to (3.30): the symmetries of T at N = 3, and the outermost sectors."""

from onhat.claims import (
    CP,
    K2,
    P0,
    Id,
    K,
    N,
    Sum,
    T,
    Tcoefficient,
    W,
    at_least,
    bra,
    claim,
    commutator,
    definition,
    eigen,
    equal,
    flip,
    inverted,
    ket,
    kron,
    named,
    omega,
    orbit,
    q,
    r,
    repeat,
    root,
    sector,
    symbol,
    trace,
    transpose,
)

from ._notation import k, n, x
from ._states import closed, r4_S7_states, sector_trace

SHORT = range(1, 5)
a1, a2, a3 = map(symbol, "abc")
THREE_LABELS = {a1: "labels", a2: "labels", a3: "labels"}

definition(
    "3.1",
    "The basis of one site",
    r"|1\rangle = (1, 0, 0)^T, \quad |2\rangle = (0, 1, 0)^T, \quad |3\rangle = (0, 0, 1)^T",
    code="onhat.Model.ket",
)
definition(
    "3.2",
    "A word of labels is a tensor product",
    r"|11231\rangle = |1\rangle \otimes |1\rangle \otimes |2\rangle \otimes |3\rangle"
    r" \otimes |1\rangle",
    code="onhat.Model.ket",
)
definition(
    "3.3",
    "W adds up the labels",
    r"W |a_1 a_2 \ldots a_r\rangle = (a_1 + a_2 + \cdots + a_r) |a_1 a_2 \ldots a_r\rangle",
    code="onhat.Model.W",
)
claim("3.4", "T commutes with W", commutator(T(K), W) == 0, N="all", r="all", states=256)
claim(
    "3.5",
    "T joins only states with the same sum of labels",
    T(K) == Sum(sector(n) @ T(K) @ sector(n), n, r, 3 * r),
    r=SHORT,
    equations=["3.5", "3.6"],
)
claim(
    "3.6",
    "The 2r + 1 eigenspaces of W make up the whole space",
    (Sum(sector(n), n, r, 3 * r) == Id) & (Sum(n * sector(n), n, r, 3 * r) == W),
    r=SHORT,
)
ONES, THREES = repeat("1"), repeat("3")
claim("3.7", "The lowest sector holds |1…1⟩ alone", sector(r) == ONES @ bra(ONES), r=range(1, 6))
claim(
    "3.8",
    "The highest sector holds |3…3⟩ alone",
    sector(3 * r) == THREES @ bra(THREES),
    r=range(1, 6),
)
claim("3.9", "T commutes with CP", commutator(T(K), CP) == 0, N="all", r="all", states=256)
claim(
    "3.10",
    "CP passes through T, one step at a time",
    equal(CP**2 @ T(K), CP @ T(K) @ CP, T(K) @ CP**2),
    r="all",
)
claim(
    "3.10-words",
    "On three sites: each step moves the last label to the front",
    equal(CP**2 @ T(K) @ ket(a1, a2, a3), CP @ T(K) @ ket(a3, a1, a2), T(K) @ ket(a2, a3, a1)),
    r=3,
    where=THREE_LABELS,
)
claim(
    "prose-shift-keeps-sectors",
    "CP commutes with W, so an orbit sum lies in one sector",
    commutator(CP, W) == 0,
    r=range(2, 5),
    section="3",
)
claim(
    "3.11",
    "The r listed phases are the roots of x^r − 1, each once",
    Sum(1 / (x - root(r) ** k), k, 0, r - 1) == r * x ** (r - 1) / (x**r - 1),
    r=range(1, 7),
    equations=["3.11", "3.25", "3.48", "A.10"],
)
definition(
    "3.12",
    "The orbit sum of a word",
    r"|a_1 a_2 \ldots a_r\rangle_\omega = |a_1 a_2 \ldots a_r\rangle"
    r" + \omega |a_r a_1 \ldots a_{r-1}\rangle + \cdots + \omega^{r-1} |a_2 \ldots a_r a_1\rangle",
    code="onhat.Model.orbit",
)
claim(
    "3.13",
    "The eigenvalue of CP on an orbit sum",
    CP @ orbit(Id) == omega * orbit(Id),
    corrected=CP @ orbit(Id) == omega**-1 * orbit(Id),
    why="The eigenvalue is 1/ω, since CP shifts to the right in (3.10), as the terms of (3.12) do.",
    r="all",
)
claim(
    "prose-orthogonal-orbits",
    "Orbit sums with different phases are orthogonal",
    bra(orbit(Id)) @ orbit(Id, omega * root(r) ** k) == 0,
    r=[3, 4],
    where={k: [1, 2]},
    condition="A word gives r states only if its r rotations differ. "
    "If it has a shorter period p, its orbit sum is zero unless ω^p = 1.",
    section="3",
)
claim(
    "3.14",
    "Conjugating every label turns T into T at 1/q",
    flip @ T(K) @ flip == inverted(T(K)),
    N="all",
    r="all",
    equations=["3.14", "3.15"],
    states=256,
)
claim(
    "3.16",
    "Conjugating every label exchanges S_n and S_(4r−n), and keeps S_2r",
    Sum(x**n * flip @ sector(n) @ flip, n, r, 3 * r) == Sum(x**n * sector(4 * r - n), n, r, 3 * r),
    r=SHORT,
    equations=["3.16", "A.7", "A.15", "A.33"],
)
claim(
    "prose-paired-sectors",
    "Conjugating every label pairs W = r with W = Nr, and so on inwards",
    flip @ W @ flip == (N + 1) * r * Id - W,
    N=[3, 4, 5],
    r=[1, 2, 3],
    section="3",
)
claim(
    "prose-q-one",
    "At q = 1, conjugating every label is a symmetry of T",
    commutator(flip, T(K)) == 0,
    r="all",
    where={q: 1},
    section="3",
)
claim(
    "prose-q-one-nontrivial",
    "At q = 1, P0′ is not zero, so the braid matrix is not trivial",
    trace(P0) == N,
    N=range(3, 7),
    where={q: 1},
    section="3",
)
claim(
    "3.18",
    "An example of four states that T maps among themselves: S₇ at r = 4",
    closed(4, *r4_S7_states()),
    r=4,
)
claim(
    "3.19",
    "T commutes with its transposes too, so for q > 0 it has an eigenbasis that is free of K",
    commutator(T(K), transpose(T(K2))) == 0,
    r="all",
    equations=["3.19", "4.8"],
)
claim(
    "3.20",
    "T has degree r in K and leads with CP, so each eigenvalue is a polynomial of degree r",
    T(K) == K**r * CP + Sum(K**n * Tcoefficient(n), n, 0, r - 1),
    r=SHORT,
)
definition(
    "3.21",
    "The unknowns: the coefficients of a state and those of its eigenvalue",
    r"(\alpha, \beta, \gamma, \delta;\; f_4, f_3, f_2, f_1, f_0)",
    code="onhat.spectrum.exact_states.exact_eigenstates",
)
claim("3.23", "The eigenvalue of |1…1⟩", eigen(T(K), ONES, 1 + K**r), r="all")
claim("3.24", "The eigenvalue of |3…3⟩", eigen(T(K), THREES, 1 + K**r), r="all")

for state, level, letter, label, name, label_sum in [
    ("3.26", "3.28", "X", "1", "S_(r+1)", r + 1),
    ("3.27", "3.29", "Y", "3", "S_(3r−1)", 3 * r - 1),
]:
    wave = named(rf"{letter}_\omega", orbit(kron(repeat(label, r - 1), ket("2"))))
    claim(
        state,
        f"The r states {letter}_ω lie in {name}, whose dimension is r",
        eigen(W, wave, label_sum) & (trace(sector(label_sum)) == r),
        r=range(2, 7),
        misprint="The dots before the last term are lost. It is read as the orbit sum (3.12).",
    )
    claim(
        level,
        f"The eigenvalue of {letter}_ω",
        eigen(T(K), wave, K**r * omega + omega ** (r - 1)),
        corrected=eigen(T(K), wave, K**r * omega ** (r - 1) + omega),
        why="ω and ω^(r−1) change places, as Table 2 has them for S₅. The spectrum is the same.",
        follows=["3.13"],
        r=at_least(2),
    )

phase = named(r"\omega_k", root(r) ** k)
ONE_SITE = "It needs r ≥ 2: at r = 1 the sum is 1 + K."
claim(
    "3.30",
    "The eigenvalues of S_(r+1) add up to zero",
    equal(
        Sum(K**r * phase + phase ** (r - 1), k, 0, r - 1),
        Sum(K**r * phase + phase**-1, k, 0, r - 1),
        0,
    ),
    r=range(2, 9),
    condition=ONE_SITE,
)
claim(
    "3.30-trace",
    "S_(r+1) and S_(3r−1) add nothing to the trace",
    (sector_trace(r + 1, r) == 0) & (sector_trace(3 * r - 1, r) == 0),
    r=range(2, 6),
    condition=ONE_SITE,
)
