"""Re-checks onhat's certificates with the standard library alone.

A copy of this folder runs by itself, as `python -S -m checker PATH`. Read it in this order:

    numbers, trees, linear     exact arithmetic, statements, rank and inverse
    automata, model            weighted automata, and the model defined with them
    matrices, expansion        proofs and counterexamples at fixed sizes
    series, goals, subspaces   proofs for every r
    diagrams, networks,
        intertwiners           proofs for every N
    scope, certificate         the file format
"""

from .certificate import verify
from .limits import Rejected

__all__ = ["Rejected", "verify"]
