"""The one definition of each object of the model. Labels in brackets are the paper's."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import cache, cached_property
from itertools import combinations
from typing import Generic, cast

from onhat.model.operator import Column, Operator, Word, X, collect


def conjugate(N: int, i: int) -> int:
    """The label i′ of (1.5)."""
    return N - i + 1


@cache
def rho(N: int, i: int) -> Fraction:
    """ρ_i of (1.6) and (1.7)."""
    if i == conjugate(N, i):
        return Fraction(0)
    return Fraction(N, 2) - i if i < conjugate(N, i) else -rho(N, conjugate(N, i))


class Lattice(Generic[X]):
    """The operators of the ô_N model, over the kind of number that √q is.

    For any other vertex model, its matrix R takes the place of the weight K.
    """

    def __init__(self, N: int, root_q: X) -> None:
        self.N = N
        self.root_q = root_q
        self.one = root_q**0
        self.q_to = cache(lambda exponent: root_q ** int(2 * exponent))
        self.labels = range(1, N + 1)

    @cached_property
    def delta(self) -> X:
        """δ = [N−1] + 1 of (1.3), as a Laurent polynomial so that q = 1 is no special case."""
        return cast(X, sum(self.q_to(2 * rho(self.N, i)) for i in self.labels))

    def ket(self, word: Word) -> Operator[X]:
        """A basis state, (3.2)."""
        return Operator.of(self.N, (len(word), 0), [(word, (), self.one)])

    def orbit(self, state: Operator[X], omega: X) -> Operator[X]:
        """Σ ω^j CP^j |state⟩ over j < r, (3.12)."""
        terms = [state]
        for _ in range(state.shape[0] - 1):
            terms.append(self.shift(state.shape[0]) @ terms[-1].times(omega))
        return Operator.total(*terms)

    def identity(self, r: int) -> Operator[X]:
        return self._relabelling(r, lambda word: word)

    def shift(self, r: int, steps: int = 1) -> Operator[X]:
        """CP, which moves the last label to the front, (3.10), or a power of it."""
        cut = -steps % r
        return self._relabelling(r, lambda word: word[cut:] + word[:cut])

    def flip(self, r: int) -> Operator[X]:
        """i → i′ on every site, (3.14) and (5.26)."""
        return self._relabelling(r, lambda word: tuple(conjugate(self.N, i) for i in word))

    def label_sum(self, r: int) -> Operator[X]:
        """W of (3.3)."""
        return Operator(self.N, (r, r), lambda word: {word: self.one * sum(word)})

    def twist(self, x: X, r: int) -> Operator[X]:
        """x^W."""
        return Operator(self.N, (r, r), lambda word: collect([(word, x ** sum(word))]))

    def sector(self, n: int, r: int) -> Operator[X]:
        """The projector on the subspace S_n of (3.6)."""
        return Operator(self.N, (r, r), lambda word: {word: self.one} if sum(word) == n else {})

    @cached_property
    def P(self) -> Operator[X]:
        """The permutation (1.9)."""
        return self.shift(2)

    @cached_property
    def P0(self) -> Operator[X]:
        """P0′ = Σ q^(ρ_i′ − ρ_j) (ij)⊗(i′j′): (1.4) with the exponent that (B.4) needs."""
        N = self.N

        def column(word: Word) -> Column[X]:
            j, partner = word
            if partner != conjugate(N, j):
                return {}
            pairs = ((i, conjugate(N, i)) for i in self.labels)
            return {pair: self.q_to(rho(N, pair[1]) - rho(N, j)) for pair in pairs}

        return Operator(N, (2, 2), column)

    def braid(self, K: X | Operator[X]) -> Operator[X]:
        """R̂ = I + K P0′, (1.2)."""
        if isinstance(K, Operator):
            return self.P @ K
        return self.identity(2) + self.P0.times(K)

    def R(self, K: X | Operator[X]) -> Operator[X]:
        """R = P R̂, (1.10)."""
        return K if isinstance(K, Operator) else self.P @ self.braid(K)

    def block(self, i: int, j: int, r: int, K: X) -> Operator[X]:
        """The block t_ij of the monodromy matrix, (1.13) and (1.14)."""
        return blocks(self.monodromy(r, K), [(i, j)])

    def monodromy(self, r: int, K: X | Operator[X]) -> Operator[X]:
        """Σ (ij) ⊗ t_ij of (1.12): the auxiliary site, then the r sites of the chain."""
        return _coproduct([self.R(K)] * r)

    def transfer(self, r: int, K: X | Operator[X]) -> Operator[X]:
        """T = Σ t_ii, (1.15)."""
        return self._traced([self.R(K)] * r)

    def transfer_coefficient(self, n: int, r: int, slope: Operator[X] | None = None) -> Operator[X]:
        """The coefficient of K^n in T for R = P + K · slope. The paper's slope is P P0′."""
        plain, turned = self.P, slope or self.P @ self.P0
        terms = (
            self._traced([turned if site in chosen else plain for site in range(r)])
            for chosen in combinations(range(r), n)
        )
        return Operator.total(Operator.of(self.N, (r, r), []), *terms)

    def hamiltonian(self, r: int, slope: Operator[X] | None = None) -> Operator[X]:
        """H = T(0)⁻¹ T′(0) of (4.1), in units of K′(0). The inverse of T(0) is CP."""
        return self.shift(r) @ self.transfer_coefficient(1, r, slope)

    def bonds(self, local: Operator[X], r: int) -> Operator[X]:
        """Σ_k h_{k,k+1} around a ring of r ≥ 2 sites, the sum in (4.2)."""
        shift, back = self.shift(r), self.shift(r, -1)
        terms = [local.kron(self.identity(r - 2))]
        for _ in range(r - 1):
            terms.append(shift @ terms[-1] @ back)
        return Operator.total(*terms)

    def resolvent(self, K: X, lam: X) -> Operator[X]:
        """X = (R − λ)⁻¹ of (6.2), by Sherman-Morrison: R − λ is P − λ plus a term of rank one."""
        free = (self.P + self.identity(2).times(lam)).times(1 / (1 - lam * lam))
        strength = K * (1 - lam * lam) / (1 - lam * lam + K * (self.delta + self.N * lam))
        return free - free @ self.P @ self.P0 @ free.times(strength)

    def cayley(self, K: X, lam: X) -> Operator[X]:
        """−iV = (R − λ)⁻¹ (R + λ), the inverse Cayley transform (6.1)."""
        return self.identity(2) + self.resolvent(K, lam).times(2 * lam)

    def _relabelling(self, r: int, move: Callable[[Word], Word]) -> Operator[X]:
        return Operator(self.N, (r, r), lambda word: {move(word): self.one})

    def _traced(self, sites: list[Operator]) -> Operator[X]:
        return blocks(_coproduct(sites, diagonal=True), [(i, i) for i in self.labels])


def _coproduct(sites: list[Operator], *, diagonal: bool = False) -> Operator[X]:
    """(1.14) for the given R on each site, with the auxiliary site first.

    With `diagonal`, only the blocks t_ii are sure to be there, which saves most of the work.
    """
    if len(sites) == 1:
        return sites[0]
    left, right = sites[: len(sites) // 2], sites[len(sites) // 2 :]
    first = _coproduct(left)
    second = first if right == left else _coproduct(right)

    def column(word: Word) -> Column[X]:
        head, tail = word[1 : len(left) + 1], word[len(left) + 1 :]
        return collect(
            (front + back[1:], x * y)
            for back, y in second.column((word[0], *tail)).items()
            for front, x in first.column((back[0], *head)).items()
            if front[0] == word[0] or not diagonal
        )

    return Operator(first.N, (len(sites) + 1, len(sites) + 1), column)


def blocks(monodromy: Operator[X], places: list[tuple[int, int]]) -> Operator[X]:
    """The sum of the blocks t_ij at the given places (i, j)."""

    def column(word: Word) -> Column[X]:
        return collect(
            (row[1:], weight)
            for i, j in places
            for row, weight in monodromy.column((j, *word)).items()
            if row[0] == i
        )

    return Operator(monodromy.N, (monodromy.shape[0] - 1, monodromy.shape[1] - 1), column)
