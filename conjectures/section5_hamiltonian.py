"""Section 5, (5.27) to (5.34): H for every N, in units of K′(0), and its spin flips."""

from onhat.claims import (
    CP,
    P0,
    H,
    N,
    P,
    Sum,
    at,
    bonds,
    bra,
    claim,
    eigen,
    every,
    ket,
    kron,
    named,
    oo,
    positive,
    prime,
    q,
    r,
    rho,
    sector,
    trace,
    unit,
)

from ._notation import half, i, j, n, over_labels, x
from ._pairs import CONJUGATE, SPIN, ee, pair_spin

SOME_N = range(3, 7)

claim("5.27", "H on two sites, for every N", H(2) == P0 + P @ P0 @ P, N="all")
claim(
    "5.27-entries",
    "The entries of H on two sites",
    H(2)
    == over_labels(
        (q ** (rho(prime(i)) - rho(j)) + q ** (rho(i) - rho(prime(j))))
        * kron(unit(i, j), unit(prime(i), prime(j))),
        i,
        j,
    ),
    N=range(3, 9),
    misprint="In the second exponent the prime stands on ρ, not on its index. Read as ρ of j′.",
)
s = q**-1 + q
claim(
    "5.28",
    "H on two sites at N = 4",
    H(2)
    == (q**-2 + q**2) * ee("11", "44")
    + s * ee("12", "43")
    + s * ee("13", "42")
    + 2 * ee("14", "41")
    + s * ee("21", "34")
    + 2 * ee("22", "33")
    + 2 * ee("23", "32")
    + s * ee("24", "31")
    + s * ee("31", "24")
    + 2 * ee("32", "23")
    + 2 * ee("33", "22")
    + s * ee("34", "21")
    + 2 * ee("41", "14")
    + s * ee("42", "13")
    + s * ee("43", "12")
    + (q**-2 + q**2) * ee("44", "11"),
    N=4,
    misprint="The second, third and fourth lines start with no sign. Each is read with a +.",
)
claim(
    "5.29",
    "H on two sites only turns a pair |j j′⟩ into a pair |i i′⟩",
    H(2) == CONJUGATE @ H(2) @ CONJUGATE,
    N=SOME_N,
)
for size in 3, 4:
    PAIRS = [ket(label, size + 1 - label) for label in range(1, size + 1)]
    claim(
        f"prose-every-flip-N{size}",
        f"At N = {size}, H turns each pair |j j′⟩ into every pair |i i′⟩, at every q > 0",
        every(*(positive(bra(to) @ H(2) @ pair, q, 0, oo) for to in PAIRS for pair in PAIRS)),
        N=size,
        section="5",
    )
BOND = named("h", P @ P0 @ P)
claim(
    "prose-bonds-every-N",
    "For every N, H is the sum of the reversed bonds, as in the corrected (4.2)",
    H == bonds(BOND),
    N="all",
    r=range(2, 5),
    section="5",
)
claim(
    "prose-propagation",
    "A flip on the next bond moves the pair one site on, whatever the label that it passes",
    at(BOND, 2, 3) @ at(BOND, 1, 3) == CP(3) @ at(BOND, 1, 3),
    N="all",
    section="5",
)


def spins(second):
    return every(
        eigen(SPIN, ket(1), (N - 1) / 2),
        eigen(SPIN, ket(2), second / 2),
        eigen(SPIN, ket(N - 1), -second / 2),
        eigen(SPIN, ket(N), -(N - 1) / 2),
    )


claim(
    "5.30",
    "The N spins, evenly spaced from (N − 1)/2 down to −(N − 1)/2",
    spins(N - 2),
    corrected=spins(N - 3),
    why="N − 2 becomes N − 3, twice: the spins fall in steps of 1, as in (5.32) and (5.33).",
    N=range(3, 9),
)
claim(
    "5.31",
    "Conjugate labels have opposite spins",
    eigen(pair_spin(SPIN), ket(i, prime(i)), 0),
    N=SOME_N,
    where={i: "labels"},
)
for label, values in ("5.32", (1, 0, -1)), ("5.33", (3 * half, half, -half, -3 * half)):
    claim(
        label,
        f"The spins at N = {len(values)} are the labels, reversed and centred",
        every(*(eigen(SPIN, ket(m), value) for m, value in enumerate(values, start=1))),
        N=len(values),
    )
claim(
    "5.34",
    "With x_i = x^i, the multinomial expansion gives the dimension of each S_n",
    Sum(x**i, i, 1, N) ** r == Sum(trace(sector(n)) * x**n, n, r, N * r),
    N=[3, 4, 5],
    r=range(1, 4),
)
