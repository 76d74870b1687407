"""[T(K), T(K′)] = 0 for symbolic q, K and K′ at N = 3, against SymPy."""

from __future__ import annotations

from functools import partial, reduce
from itertools import product
from operator import add
from typing import Any

import sympy
from sympy.polys.matrices import DomainMatrix

from benchmarks.harness import Job
from onhat.claims import K2, K, T, commutator
from onhat.claims.proposition import proposition
from onhat.model.operator import collect
from onhat.provers.exact import Expander

S, X, Y = sympy.symbols("s K K2", positive=True)


def by_expansion(r: int) -> bool:
    claimed = proposition(commutator(T(K), T(K2)) == 0, 3, r)
    return Expander().refute(claimed, claimed.domain.cases(3, r)) is None


def blocks(K: Any, scale: Any = 1) -> dict[tuple[int, int], Any]:
    """The t_ij of one site as a SymPy user would write them: R = P (I + K P0′), q = s²."""
    pairs = list(product(range(3), repeat=2))
    P = sympy.SparseMatrix(9, 9, {(3 * i + j, 3 * j + i): 1 for i, j in pairs})
    P0 = sympy.SparseMatrix(9, 9, {(2 * i + 2, 2 * j + 2): S ** (i + j - 2) for i, j in pairs})
    R = (P * (sympy.eye(9) + K * P0) * scale).expand()
    return {(i, j): sympy.SparseMatrix(R[3 * i : 3 * i + 3, 3 * j : 3 * j + 3]) for i, j in pairs}


def transfer(site: dict[tuple[int, int], dict[Any, Any]], r: int) -> dict[tuple[int, int], Any]:
    """The entries of T by the coproduct, from the entries of the blocks."""
    chain = site
    for _ in range(r - 1):
        longer: dict[tuple[int, int], dict[Any, Any]] = {place: {} for place in site}
        for i, k, j in product(range(3), repeat=3):
            for ((a, b), x), ((c, d), y) in product(chain[i, k].items(), site[k, j].items()):
                place = 3 * a + c, 3 * b + d
                longer[i, j][place] = longer[i, j].get(place, 0) + x * y
        chain = longer
    return collect(entry for i in range(3) for entry in chain[i, i].items())


def by_sympy_matrix(r: int) -> bool:
    def matrix(K: Any) -> Any:
        chain = site = blocks(K)
        for _ in range(r - 1):
            chain = {
                (i, j): reduce(add, (kron(chain[i, k], site[k, j]) for k in range(3)))
                for i, j in site
            }
        return chain[0, 0] + chain[1, 1] + chain[2, 2]

    def kron(a: Any, b: Any) -> Any:
        return sympy.SparseMatrix(sympy.kronecker_product(a, b))

    a, b = matrix(X), matrix(Y)
    return bool((a * b - b * a).expand().is_zero_matrix)


def by_domain_matrix(r: int) -> bool:
    """Each site is scaled by q, which makes every entry a polynomial."""
    ring = sympy.ZZ[S, X, Y]

    def matrix(K: Any) -> Any:
        site = {k: {at: ring(x) for at, x in t.todok().items()} for k, t in blocks(K, S**2).items()}
        return DomainMatrix.from_dok(transfer(site, r), (3**r, 3**r), ring)

    a, b = matrix(X), matrix(Y)
    return bool((a * b - b * a).is_zero_matrix)


def both_zero(ours: bool, peer: bool) -> bool:
    return ours and peer


JOBS = [
    Job(
        f"commutator-{r}",
        f"[T(K), T(K′)] = 0 exactly, N = 3, r = {r}",
        name,
        target,
        partial(by_expansion, r),
        partial(peer, r),
        both_zero,
    )
    for r, name, target, peer in [
        (4, "SymPy Matrix", 100, by_sympy_matrix),
        (6, "SymPy DomainMatrix", 5, by_domain_matrix),
    ]
]
