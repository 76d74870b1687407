"""Beyond the paper: the model has the spectrum of the Temperley-Lieb reduction, for every N.

At r = 3 the reduction gives two levels for each momentum ω. An operator that vanishes shows that
T has no others, and a trace then counts each.
"""

from onhat.claims import CP, Id, K, N, T, claim, delta, named, omega, r, root, trace

SHIFT, BACK = named("w", CP**2), named("w^{-1}", CP)
FREE = named("v_0", SHIFT + K**3 * BACK)
SINGLET = named("v_1", FREE + (delta * Id(r) + SHIFT + BACK) @ (K * SHIFT + K**2 * BACK))
claim(
    "beyond-routes-levels",
    "At r = 3, T has only the two levels of the reduction, in which w = T(0) stands for ω",
    (T(K) - FREE) @ (T(K) - SINGLET) == 0,
    N="all",
    r=3,
)

# The trace against Σ ω^j CP^j is three times the sum of the levels of the momentum ω.
for name, w, free in ("1", 1, (N**3 - N) / 3), ("ω", omega, (N**3 - 4 * N) / 3):
    level = w + w**2 * K**3
    claim(
        f"beyond-routes-count-{'invariant' if name == '1' else 'moving'}",
        "At r = 3, the level with a singlet has multiplicity N, and the other fills the rest of "
        + ("ω = 1" if name == "1" else "each ω ≠ 1"),
        trace(T(K) @ (Id(r) + w * CP + w**2 * CP**2))
        == 3 * (free * level + N * (level + (delta + w + w**2) * (w * K + w**2 * K**2))),
        N="all",
        r=3,
        where=None if name == "1" else {omega: [root(3), root(3) ** 2]},
    )
