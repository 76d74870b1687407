"""Re-checks onhat's certificates with the standard library alone.

A copy of this folder runs by itself, as `python -S -m checker PATH`. Read it in this order:

    numbers, linear            exact arithmetic, rank and inverse
    trees, indices, types      statements, and the type pass that each goes through first
    automata, model, vertex    weighted automata, the ô_N model, and a model that is given
    matrices, branches,
        expansion              proofs and counterexamples at fixed sizes
    series, goals, subspaces   proofs for every r
    labels, diagrams, chains,
        rows, networks         tensors that make sense for every N
    intertwiners, windows      proofs for every N
    summands, sums,
        powers, lemmas         closed forms, inverses and powers, ahead of the general rules
    yang_baxter                commuting transfer matrices of a model that is given
    plainly, conditions        never zero, defined somewhere, and states that are not zero
    scope, certificate         the file format
"""

from .certificate import verify
from .limits import Rejected

__all__ = ["Rejected", "verify"]
