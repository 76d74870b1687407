"""A claim file: the trace of the Hamiltonian, from a first guess to a proof for every r."""

from onhat.claims import H, N, at_least, claim, delta, r, trace

claim(
    "trace-of-H",
    "The trace of H on a ring of two sites or more",
    trace(H) == r * delta,
    corrected=trace(H) == r * N ** (r - 2) * delta,
    why="Each bond acts as the identity on the other r − 2 sites.",
    N=[3, 4],
    r=at_least(2),
)
