"""Shorthand for operators on two neighbouring sites, in sections 4 and 5 and Appendix B."""

from onhat.claims import Id, N, W, kron, named, prime, unit

from ._notation import i, over_labels


def e(labels):
    """The paper's (ij), as in `e("12")`."""
    return unit(*map(int, labels))


def ee(first, second):
    """The paper's (ij) ⊗ (kl)."""
    return kron(e(first), e(second))


def pair_spin(spin):
    """σ ⊗ I + I ⊗ σ."""
    return kron(spin, Id) + kron(Id, spin)


SPIN = named(r"\sigma", (N + 1) / 2 * Id(1) - W(1))
"""The conserved label of one site, reversed and centred on zero."""

CONJUGATE = named(r"\Pi", over_labels(kron(unit(i, i), unit(prime(i), prime(i))), i))
"""The projector on the pairs |i i′⟩."""
