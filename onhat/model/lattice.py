"""The one definition of each object of the model. Labels in brackets are the paper's."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cached_property
from itertools import combinations

from onhat.model.operator import Column, Number, Operator, Word, collect, words

Vertices = dict[tuple[int, int], list[tuple[int, int, Number]]]
"""A two-site operator by rows: (auxiliary row, site in) -> [(auxiliary column, site out, weight)]."""


def conjugate(N: int, i: int) -> int:
    """The label i′ of (1.5)."""
    return N - i + 1


def rho(N: int, i: int) -> Fraction:
    """ρ_i of (1.6) and (1.7)."""
    if i == conjugate(N, i):
        return Fraction(0)
    return Fraction(N, 2) - i if i < conjugate(N, i) else -rho(N, conjugate(N, i))


class Lattice:
    """The operators of the ô_N model, over the kind of number that √q is."""

    def __init__(self, N: int, root_q: Number) -> None:
        self.N = N
        self.root_q = root_q
        self.one = root_q**0
        self.labels = range(1, N + 1)

    def q_to(self, exponent: Fraction) -> Number:
        return self.root_q ** int(2 * exponent)

    @cached_property
    def delta(self) -> Number:
        """δ = [N−1] + 1 of (1.3), as a Laurent polynomial so that q = 1 is no special case."""
        return sum(self.q_to(2 * rho(self.N, i)) for i in self.labels)

    def ket(self, word: Word) -> Operator:
        """A basis state, (3.2)."""
        return Operator.of(self.N, (len(word), 0), [(word, (), self.one)])

    def orbit(self, state: Operator, omega: Number) -> Operator:
        """Σ ω^j CP^j |state⟩ over j < r, (3.12)."""
        terms = [state]
        for _ in range(state.shape[0] - 1):
            terms.append(self.shift(state.shape[0]) @ terms[-1] * omega)
        return Operator.total(*terms)

    def identity(self, r: int) -> Operator:
        return self._relabelling(r, lambda word: word)

    def shift(self, r: int) -> Operator:
        """CP, which moves the last label to the front, (3.10)."""
        return self._relabelling(r, lambda word: word[-1:] + word[:-1])

    def flip(self, r: int) -> Operator:
        """i → i′ on every site, (3.14) and (5.26)."""
        return self._relabelling(r, lambda word: tuple(conjugate(self.N, i) for i in word))

    def label_sum(self, r: int) -> Operator:
        """W of (3.3)."""
        return Operator(self.N, (r, r), lambda word: {word: self.one * sum(word)})

    def sector(self, n: int, r: int) -> Operator:
        """The projector on the subspace S_n of (3.6)."""
        return Operator(self.N, (r, r), lambda word: {word: self.one} if sum(word) == n else {})

    @cached_property
    def P(self) -> Operator:
        """The permutation (1.9)."""
        return self.shift(2)

    @cached_property
    def P0(self) -> Operator:
        """P0′ = Σ q^(ρ_i′ − ρ_j) (ij)⊗(i′j′): (1.4) with the exponent that (B.4) needs."""
        N = self.N
        entries = (
            (
                (i, conjugate(N, i)),
                (j, conjugate(N, j)),
                self.q_to(rho(N, conjugate(N, i)) - rho(N, j)),
            )
            for i, j in words(N, 2)
        )
        return Operator.of(N, (2, 2), entries)

    def braid(self, K: Number) -> Operator:
        """R̂ = I + K P0′, (1.2)."""
        return self.identity(2) + self.P0 * K

    def R(self, K: Number) -> Operator:
        """R = P R̂, (1.10)."""
        return self.P @ self.braid(K)

    def block(self, i: int, j: int, r: int, K: Number) -> Operator:
        """The block t_ij of the monodromy matrix, (1.13) and (1.14)."""
        return self._row([_vertices(self.R(K))] * r, [(i, j)])

    def monodromy(self, r: int, K: Number) -> Operator:
        """Σ (ij) ⊗ t_ij of (1.12): the auxiliary site, then the r sites of the chain."""
        return Operator.total(
            *(
                (self.ket((i,)) @ self.ket((j,)).transpose()).kron(self.block(i, j, r, K))
                for i, j in words(self.N, 2)
            )
        )

    def transfer(self, r: int, K: Number) -> Operator:
        """T = Σ t_ii, (1.15)."""
        return self._ring([_vertices(self.R(K))] * r)

    def transfer_coefficient(self, n: int, r: int) -> Operator:
        """The coefficient of K^n in T: R = P + K P P0′, so n of the r sites take P P0′."""
        plain, turned = _vertices(self.P), _vertices(self.P @ self.P0)
        terms = (
            self._ring([turned if site in chosen else plain for site in range(r)])
            for chosen in combinations(range(r), n)
        )
        return Operator.total(Operator.of(self.N, (r, r), []), *terms)

    def hamiltonian(self, r: int) -> Operator:
        """H = T(0)⁻¹ T′(0) of (4.1), in units of K′(0). The inverse of T(0) is CP."""
        return self.shift(r) @ self.transfer_coefficient(1, r)

    def bonds(self, local: Operator, r: int) -> Operator:
        """Σ_k h_{k,k+1} around a ring of r ≥ 2 sites, the sum in (4.2)."""
        shift = self.shift(r)
        back = self._relabelling(r, lambda word: word[1:] + word[:1])
        terms = [local.kron(self.identity(r - 2))]
        for _ in range(r - 1):
            terms.append(shift @ terms[-1] @ back)
        return Operator.total(*terms)

    def resolvent(self, K: Number, lam: Number) -> Operator:
        """X = (R − λ)⁻¹ of (6.2), by Sherman-Morrison: R − λ is P − λ plus a term of rank one."""
        free = (self.P + self.identity(2) * lam) * (1 / (1 - lam * lam))
        strength = K * (1 - lam * lam) / (1 - lam * lam + K * (self.delta + self.N * lam))
        return free - free @ self.P @ self.P0 @ free * strength

    def cayley(self, K: Number, lam: Number) -> Operator:
        """−iV = (R − λ)⁻¹ (R + λ), the inverse Cayley transform (6.1)."""
        return self.identity(2) + self.resolvent(K, lam) * (2 * lam)

    def _relabelling(self, r: int, move: Callable[[Word], Word]) -> Operator:
        return Operator(self.N, (r, r), lambda word: {move(word): self.one})

    def _ring(self, sites: list[Vertices]) -> Operator:
        return self._row(sites, [(i, i) for i in self.labels])

    def _row(self, sites: list[Vertices], ends: Iterable[tuple[int, int]]) -> Operator:
        """The coproduct (1.14), summed over the given first and last auxiliary labels."""

        def column(word: Word) -> Column:
            paths: Column = {(last, first): self.one for first, last in ends}
            # A path is (the label to end on, the labels written so far..., the auxiliary label).
            for vertices, label in zip(sites, word, strict=True):
                paths = collect(
                    ((*path[:-1], out, following), amplitude * weight)
                    for path, amplitude in paths.items()
                    for following, out, weight in vertices.get((path[-1], label), ())
                )
            return collect((path[1:-1], x) for path, x in paths.items() if path[0] == path[-1])

        return Operator(self.N, (len(sites), len(sites)), column)


def _vertices(local: Operator) -> Vertices:
    vertices: Vertices = {}
    for (i, out), (j, label), weight in local.entries():
        vertices.setdefault((i, label), []).append((j, out, weight))
    return vertices
