"""The eigenstates and eigenvalues of Appendix A, as printed, for the claims that share them.

Where the print is false, `corrected=True` gives the repaired level. With ω = ±1 or ±i, the
paper's ± and ±i are written as ω.
"""

from typing import NamedTuple

from onhat.claims import Expr, K, T, eigen, ket, named, omega, q, sqrt

from ._notation import half
from ._states import (
    doublet,
    multiplets,
    r3_S5_states,
    r3_S6_states,
    r4_S6_states,
    r4_S7_states,
    r4_S8_states,
    singlet,
)


class Level(NamedTuple):
    state: Expr
    value: Expr

    def on(self, sites):
        return eigen(T(K, sites), self.state, self.value)


def r2_S2():
    return [Level(singlet("11"), K**2 + 1)]


def r2_S3(w=omega):
    return [Level(doublet("A", "12", w), w * (K**2 + 1))]


def r2_S4_odd():
    return [Level(doublet("B", "13", -1), -(K**2 + (q + q**-1 - 2) * K + 1))]


def r2_S4_even():
    A, B = singlet("22"), doublet("B", "13", 1)
    return [
        Level(B - (q**half + q**-half) * A, K**2 + 1),
        Level((q**half + q**-half) * B + 2 * A, K**2 + (q + q**-1 + 4) * K + 1),
    ]


def r3_S3():
    return [Level(singlet("111"), K**3 + 1)]


def r3_S4(w=omega, *, corrected=False):
    (A,) = multiplets(w, A="112")
    return [Level(A, K**3 * w**2 + w if corrected else K**3 * w + w**2)]


def r3_S5(w=omega):
    A, B = r3_S5_states(w)
    return [
        Level(
            (q**half + w * q**-half) * A + B,
            w**2 * K**3 + (q + q**-1) * (w**2 * K**2 + w * K) + (1 + w + w**2) * (K**2 + K) + w,
        ),
        Level(A - (q**half + w**2 * q**-half) * B, K**3 * w**2 + w),
    ]


def r3_S6_complex(w=omega):
    B, C = r3_S6_states(w)
    return [
        Level(q * B - C, K**3 * w**2 + w),
        Level(B + q * C, K**3 * w**2 + w + (q + q**-1) * (K**2 * w**2 + K * w)),
    ]


def r3_S6_even():
    A, (B, C) = singlet("222"), r3_S6_states(1)
    return [
        Level(q**half * B - q**-half * C, (K + 1) * (K**2 - K + 1)),
        Level(-(q + q**-1) * A + q**-half * B + q**half * C, (K + 1) * (K**2 - K + 1)),
        Level(3 * A + q**-half * B + q**half * C, (K + 1) * ((K**2 - K + 1) + K * (q + q**-1 + 3))),
    ]


def r4_S4():
    return [Level(ket("1111"), K**4 + 1)]


def r4_S5(w=omega):
    (A,) = multiplets(w, A="1112")
    return [Level(A, w**3 * K**4 + w)]


def r4_S6_doublet(w=omega):
    return [Level(doublet("A", "1212", w), w * (K**4 + 1))]


def r4_S6(w=omega):
    B, C = r4_S6_states(w)
    c = q + 1 + w + w**3 + q**-1
    return [
        Level(B - (q + w**3) / sqrt(q) * C, w**3 * K**4 + w),
        Level(
            B + sqrt(q) / (q + w) * C,
            w**3 * (K**4 + c * K**3 + w**3 * c * K**2 + w**2 * c * K + w**2),
        ),
    ]


def r4_S7(w=omega, *, corrected=False):
    A, B, C, D = r4_S7_states(w)
    plus, minus = q + 1 + w + w**3 + q**-1, q + 1 - w - w**3 + q**-1
    start, last = w**3 * K**4 + w + (w**3 * K**3 + w * K) * minus, K**2 * w**2 * minus
    return [
        Level(A - w * sqrt(q) * B - 1 / sqrt(q) * C, w**3 * K**4 + w),
        Level(
            -(q**3 + w**2) * A
            + q * sqrt(q) * (q + 1 + q**-1) * D
            + w * sqrt(q) * (w**2 - q**2 - q) * B
            + sqrt(q) * (q**2 - w**2 * q - w**2) * C,
            w**3 * K**4 + w,
        ),
        Level(
            (1 + w) / sqrt(q) * A + w**2 / q * B + C + w * ((q + w) / q) * D,
            w**3 * K**4 + w + (w**3 * K**3 + w * K) * plus + K**2 * w**2 * plus,
        ),
        Level(
            (1 - w) / sqrt(q) * A - w**2 / q * B + C - w * ((q - w) / q) * D,
            start - last if corrected else start + last,
        ),
    ]


def r4_S8_even(*, corrected=False):
    A, B, (C, D, E, F) = singlet("2222"), doublet("B", "1313", 1), r4_S8_states(1)
    d, c = q**2 + 2 * q - 3 - 2 * q**-1, q + 3 + q**-1
    return [
        Level(F, K**4 + 1),
        Level(2 * A + C - sqrt(q) * D - 1 / sqrt(q) * E, K**4 + 1),
        Level(
            2 * sqrt(q) * (q**2 + q - 2 + q**-1 + q**-2) * A
            + 2 * sqrt(q) * (q + 2 + q**-1) * B
            - sqrt(q) * (q + 4 + q**-1) * C
            + (d if corrected else d - 3) * D
            - (2 * q**2 + 3 * q - 2 - q**-1) * E,
            K**4 + 1,
        ),
        Level(
            -4 * A + 2 * B + C - 1 / ((q + 1) * sqrt(q)) * D - q * sqrt(q) / (q + 1) * E,
            K**4 + c * K**3 + c * K**2 + c * K + 1,
        ),
    ]


def r4_S8_odd():
    B, (C, D, E, F) = doublet("B", "1313", -1), r4_S8_states(-1)
    c = q - 1 + q**-1
    return [
        Level(F, -(K**4) - 1),
        Level(
            B
            + (q**2 - 1) / (2 * q) * C
            - (q**2 + 1) / (2 * sqrt(q)) * D
            + (q**2 + 1) / (2 * q * sqrt(q)) * E,
            -(K**4) - 1,
        ),
        Level(
            -(2 * (q - 1) / (q + 1)) * B
            + C
            - 1 / ((q + 1) * sqrt(q)) * D
            - q * sqrt(q) / (q + 1) * E,
            -(K**4 + c * K**3 - c * K**2 + c * K + 1),
        ),
    ]


def r4_S8_imaginary(w=omega, *, corrected=False):
    C, D, E, F = r4_S8_states(w)
    c = q + 1 + q**-1
    return [
        Level(F, -w * K**4 + w),
        Level(sqrt(q) * C - (q * D if corrected else D) + E, -w * K**4 + w),
        Level(-((q + 1) / sqrt(q)) * C - D + E, -w * (K**4 + c * K**3 + 3 * w * K**2 - c * K - 1)),
        Level(
            C + (1 + 2 * q) / ((q - 1) * sqrt(q)) * D + (q + 2) * sqrt(q) / (q - 1) * E,
            -w * (K**4 + c * K**3 - w * c * K**2 - c * K - 1),
        ),
    ]


def r4_S8_even_roots():
    """v₁ and v₂ of (A.34). The paper omits their states, so those are ours.

    The second state vanishes at q = 1, here and for ω = −1.
    """
    A, B, (C, D, E, _) = singlet("2222"), doublet("B", "1313", 1), r4_S8_states(1)
    c, root = q + 1 + q**-1, sqrt(q**2 + 2 * q + 43 + 2 * q**-1 + q**-2)
    mean = 2 * K**4 + 3 * K**3 * c + K**2 * (q**2 + 2 * q + 13 + 2 * q**-1 + q**-2) + 3 * K * c + 2
    gap = K * (K**2 + c * K + 1) * root

    def state(mu):
        return (
            (2 * mu + 4) * A
            + ((q + q**-1) * mu + 4) * B
            + (mu + q + q**-1) * C
            + (mu + q + 1) / sqrt(q) * D
            + (q * mu + q + 1) / sqrt(q) * E
        )

    return [
        Level(state(named(r"\mu_1", (c + root) / 2)), half * (mean + gap)),
        Level(state(named(r"\mu_2", (c - root) / 2)), half * (mean - gap)),
    ]


def r4_S8_odd_roots():
    """v₁′ and v₂′ of (A.34), with our states."""
    B, (C, D, E, _) = doublet("B", "1313", -1), r4_S8_states(-1)
    c, root = q + 1 + q**-1, sqrt(q**2 + 2 * q - 5 + 2 * q**-1 + q**-2)
    mean = -2 * K**4 - 3 * K**3 * c - K**2 * (q**2 + 2 * q + 1 + 2 * q**-1 + q**-2) - 3 * K * c - 2
    gap = K * (K**2 + c * K + 1) * root

    def state(mu):
        return (
            (q**-1 - q) * mu * B
            + (mu - q - q**-1) * C
            + (mu - q - 1) / sqrt(q) * D
            + (q * mu - q - 1) / sqrt(q) * E
        )

    return [
        Level(state(named(r"\mu_1'", (c - root) / 2)), half * (mean + gap)),
        Level(state(named(r"\mu_2'", (c + root) / 2)), half * (mean - gap)),
    ]
