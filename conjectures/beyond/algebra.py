"""Beyond the paper: the algebra behind the model, for every N."""

from onhat.claims import (
    K2,
    P0,
    H,
    Id,
    K,
    Rhat,
    T,
    at,
    claim,
    commutator,
    delta,
    eta,
    every,
    named,
    r,
    sinh,
    theta,
    theta2,
    transpose,
)

e1, e2 = named("e_1", at(P0, 1, 3)), named("e_2", at(P0, 2, 3))

claim(
    "beyond-temperley-lieb",
    "P0′ is a Temperley-Lieb generator of loop weight δ",
    every(P0 @ P0 == delta * P0, e1 @ e2 @ e1 == e1, e2 @ e1 @ e2 == e2),
    N="all",
)
claim(
    "beyond-unitarity",
    "R̂(−θ) is the inverse of R̂(θ)",
    Rhat(K(theta)) @ Rhat(K(-theta)) == Id,
    N="all",
)
# The provers rewrite K(θ + θ′) by this very law, so its left side is spelled out in sinh.
claim(
    "beyond-addition-law",
    "The addition law: K(θ + θ′) is a rational function of K and K′",
    -sinh(theta + theta2) / sinh(eta + theta + theta2) == (K + K2 + delta * K * K2) / (1 - K * K2),
    N="all",
)
claim("beyond-crossing-angle", "θ → −η − θ inverts K", K(-eta - theta) == 1 / K, N="all")
claim(
    "beyond-crossing",
    "Crossing symmetry: K → 1/K transposes T",
    K**r * T(1 / K) == transpose(T(K)),
    N="all",
    r="all",
)
claim(
    "beyond-hamiltonian-commutes",
    "H commutes with T",
    commutator(H, T(K)) == 0,
    N="all",
    r="all",
)
