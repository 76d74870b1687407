"""SciPy's `eigs` on the twisted two-state chain, for N = 3 and q = 1, without momentum."""

from __future__ import annotations

import json
import math
import sys

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import eigs

N = DELTA = 3


def largest(r: int) -> float:
    states = np.flatnonzero(np.bitwise_count(np.arange(1 << r)) == r // 2)
    index = np.zeros(1 << r, np.int32)
    index[states] = every = np.arange(len(states), dtype=np.int32)
    hop = math.exp(2 * math.acosh(N / 2) / r)
    diagonal = np.zeros(len(states))
    rows, columns, values = [every], [every], [diagonal]
    for site in range(r):
        here, ahead = 1 << site, 1 << (site + 1) % r
        for down, weight in (here, hop), (ahead, 1 / hop):
            column = every[states & (here | ahead) == down]
            diagonal[column] += DELTA / 2
            rows.append(index[states[column] ^ (here | ahead)])
            columns.append(column)
            values.append(np.full(len(column), weight))
    matrix = csr_array((np.concatenate(values), (np.concatenate(rows), np.concatenate(columns))))
    return float(eigs(matrix, 1, which="LR", return_eigenvectors=False)[0].real)


if __name__ == "__main__":
    print(json.dumps(largest(int(sys.argv[1]))))
