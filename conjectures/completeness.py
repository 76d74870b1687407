"""Appendix A lists every level at N = 3 for r = 1 to 4, once it is corrected.

Sector by sector: the listed eigenstates lie in it, are independent for generic q, and are as many
as its dimension. They are a basis, so their eigenvalues exhaust its spectrum. The sectors above
S_2r follow by (3.14) to (3.16).
"""

from onhat.claims import I, K, W, claim, eigen, every, independent, ket, named, root, sector, trace

from . import _levels as levels

SIGNS, IMAGINARY, COMPLEX = [1, -1], [I, -I], [root(3), root(3) ** 2]


def each(phases, family, **options):
    return [level for w in phases for level in family(w, **options)]


SECTORS = {
    (1, 1): [levels.Level(ket("1"), 1 + K)],
    (1, 2): [levels.Level(ket("2"), 1 + K)],
    (2, 2): levels.r2_S2(),
    (2, 3): each(SIGNS, levels.r2_S3),
    (2, 4): levels.r2_S4_odd() + levels.r2_S4_even(),
    (3, 3): levels.r3_S3(),
    (3, 4): each([1, *COMPLEX], levels.r3_S4, corrected=True),
    (3, 5): each([1, *COMPLEX], levels.r3_S5),
    (3, 6): each(COMPLEX, levels.r3_S6_complex) + levels.r3_S6_even(),
    (4, 4): levels.r4_S4(),
    (4, 5): each(SIGNS + IMAGINARY, levels.r4_S5),
    (4, 6): each(SIGNS, levels.r4_S6_doublet) + each(SIGNS + IMAGINARY, levels.r4_S6),
    (4, 7): each(SIGNS + IMAGINARY, levels.r4_S7, corrected=True),
    (4, 8): [
        *levels.r4_S8_even(corrected=True),
        *levels.r4_S8_even_roots(),
        *levels.r4_S8_odd(),
        *levels.r4_S8_odd_roots(),
        *each(IMAGINARY, levels.r4_S8_imaginary, corrected=True),
    ],
}

for (sites, n), listed in SECTORS.items():
    states = [named(rf"\psi_{{{m}}}", level.state) for m, level in enumerate(listed, start=1)]
    claim(
        f"complete-r{sites}-S{n}",
        f"At r = {sites}, the listed eigenstates, as corrected, are a basis of S_{n} for generic "
        "q, so their eigenvalues exhaust it",
        every(
            trace(sector(n, sites)) == len(states),
            independent(*states),
            *(eigen(W(sites), state, n) for state in states),
        ),
        section="A",
    )
