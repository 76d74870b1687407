"""Levels of the Temperley-Lieb reduction, written down as data, at the momentum T(0) = ω."""

from fractions import Fraction

from onhat.claims import K, delta, ket, named, omega, q, root

half = Fraction(1, 2)

SINGLET = named("s", q**half * ket("13") + ket("22") + q**-half * ket("31"))
"""The state on which a bond of H projects."""

FREE = named("v_0", omega + omega**4 * K**5)
"""At r = 5, with no singlet."""


def one_singlet(name, twist):
    """At r = 5, where the twist is a cube root of unity."""
    z = omega if twist is None else twist * omega
    series = K + z * K**2 + z**2 * K**3 + z**3 * K**4
    return named(name, FREE + omega * (delta + z + z**-1) * series)


PLAIN = one_singlet("v_1", None)
TWISTED = one_singlet("v_2", root(3)), one_singlet("v_3", root(3) ** 2)

w = omega
MEAN = named(
    "m",
    FREE
    + half * (3 * w * delta + w**4 + w**3) * K
    + half * (w * delta**2 + (2 * w**4 + w**3) * delta + w**2 + 3 * w + 2) * K**2
    + half * (w**4 * delta**2 + (w**2 + 2 * w) * delta + 3 * w**4 + w**3 + 2) * K**3
    + half * (3 * w**4 * delta + w**2 + w) * K**4,
)
GAP = named("g", half * K * (1 + delta * K + K**2) * (w + w**4 * K))
RADICAND = named("D", delta**2 + 2 * (w**2 + w**3) * delta + 5 * (w + w**4) + 10)
"""At r = 5, the two levels with two singlets are m ± g √D."""
