"""Beyond the paper: the table of eigenvalues at N = 3 and r = 5.

Each momentum has six levels, which come from the Temperley-Lieb reduction. They are eigenvalues
for every q and K. That the paper's blocks hold them as often as the reduction says, and hold no
other, is proved at one point, q = 4 and K = 2.
"""

from math import prod

from onhat.claims import (
    H,
    Id,
    K,
    T,
    claim,
    delta,
    det,
    eigen,
    ket,
    kron,
    lam,
    named,
    omega,
    orbit,
    q,
    root,
)

from ._reduction import FREE, GAP, MEAN, PLAIN, RADICAND, SINGLET, TWISTED

BOTH = [1, root(5)]
"""The other fifth roots of unity are conjugates of the second."""

claim(
    "beyond-r5-v0",
    "At r = 5, the level v_0, with no singlet",
    eigen(T(K), orbit("11112"), FREE),
)
claim(
    "beyond-r5-v1",
    "At r = 5, the level v_1, with one singlet",
    eigen(T(K), orbit(kron(SINGLET, ket("111"))), PLAIN),
)
for n, (level, phase) in enumerate(zip(TWISTED, (root(3) ** 2, root(3)), strict=True), start=2):
    claim(
        f"beyond-r5-v{n}",
        f"At r = 5, the level v_{n}, with one singlet and a twist",
        eigen(T(K), orbit(kron(SINGLET, orbit("112", phase))), level),
        where={omega: BOTH},
    )
TWO_SINGLETS = named(r"\psi", orbit(kron(SINGLET, SINGLET, ket("1"))))
PARTNER = named(r"\phi", 2 * H @ TWO_SINGLETS - (3 * delta + omega**2 + omega**3) * TWO_SINGLETS)
claim(
    "beyond-r5-pair",
    "At r = 5, the two levels m ± g √D, with two singlets",
    (T(K) @ TWO_SINGLETS == MEAN * TWO_SINGLETS + GAP * PARTNER)
    & (T(K) @ PARTNER == MEAN * PARTNER + GAP * RADICAND * TWO_SINGLETS),
    where={omega: BOTH},
)

FACTORS = (
    lam - FREE,
    lam - PLAIN,
    (lam - TWISTED[0]) * (lam - TWISTED[1]),
    (lam - MEAN) ** 2 - GAP**2 * RADICAND,
)
MIDDLE = "11233 11323 11332 12133 12313 13132 12223 12232 12322 13222"
# One word of each orbit, the values of ω, and how often each factor enters. S_5 and S_6 hold v_0
# alone, by (3.23) and (3.28), and (3.16) gives the sectors above S_10.
BLOCKS = {
    "S7": ("11113 11122 11212", BOTH, (2, 1, 0, 0)),
    "S8": ("11123 11132 11213 11312 11222 12122", BOTH, (3, 1, 1, 0)),
    "S9": ("11133 11313 11223 11232 11322 12123 12132 12213 12222", BOTH, (4, 1, 1, 1)),
    "S10": (MIDDLE, [root(5)], (4, 2, 1, 1)),
    "S10-invariant": (f"{MIDDLE} 22222", [1], (5, 2, 1, 1)),
}
for name, (words, phases, counts) in BLOCKS.items():
    first, *rest = (x if n == 1 else x**n for x, n in zip(FACTORS, counts, strict=True) if n)
    claim(
        f"beyond-r5-{name}",
        f"At r = 5, q = 4 and K = 2, the block of {len(words.split())} orbit sums in "
        f"S_{name[1:].partition('-')[0]} has the characteristic polynomial of the reduction",
        det(lam * Id - T(K), *map(orbit, words.split())) == prod(rest, start=first),
        r=5,
        where={omega: phases, q: [4], K: [2]},
        certify=len(words.split()) < 9,  # The checker expands in minors.
    )
