"""QuSpin on the spin-1 chain Σ ((S_i · S_i+1)² − 1), which is H at N = 3 and q = 1."""

from __future__ import annotations

import json
import sys
from itertools import product
from typing import Any

import numpy as np
from quspin.basis import spin_basis_1d
from quspin.operators import hamiltonian

EXCHANGE = {"zz": 1.0, "+-": 0.5, "-+": 0.5}


def squares(r: int, dtype: type, **symmetries: int) -> Any:
    terms = [
        [a + b, [[EXCHANGE[a] * EXCHANGE[b], *(i, (i + 1) % r) * 2] for i in range(r)]]
        for a, b in product(EXCHANGE, repeat=2)
    ]
    basis = spin_basis_1d(r, S="1", **symmetries)
    checks = dict.fromkeys(("check_symm", "check_herm", "check_pcon"), False)
    return hamiltonian(terms, [], basis=basis, dtype=dtype, **checks)


def largest(r: int) -> float:
    """By magnetisation, momentum, reflection and spin inversion, for even r."""
    block = squares(r, np.float64, Nup=r, kblock=0, pblock=1, zblock=1)
    return float(block.eigsh(k=1, which="LA", return_eigenvectors=False)[0]) - r


def every_level(r: int) -> list[list[float]]:
    """By momentum. Opposite magnetisations, and opposite momenta, are solved only once."""
    levels: list[list[float]] = [[] for _ in range(r // 2 + 1)]
    for up, momentum in product(range(r + 1), range(len(levels))):
        block = squares(r, np.complex128, Nup=up, kblock=momentum)
        if block.Ns:
            levels[momentum] += (block.eigvalsh() - r).tolist() * (1 if up == r else 2)
    return [levels[min(momentum, r - momentum)] for momentum in range(r)]


if __name__ == "__main__":
    task, sites = sys.argv[1:]
    print(json.dumps({"largest": largest, "all": every_level}[task](int(sites))))
