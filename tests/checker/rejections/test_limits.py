"""Certificates that are too large, or would take too long."""

from functools import reduce

import pytest

from onhat.checker import Rejected, limits
from onhat.checker.certificate import verify
from onhat.checker.numbers import Ring

from .builders import HALF, ID, ONE, drawn, each, expanded, spanned


def nested(name, tree, depth, *rest):
    return reduce(lambda inner, _: (name, inner, *rest), range(depth), tree)


def symbols(count):
    return [f"x{n}" for n in range(count)]


POWERS = ("add", *(("pow", name, "r") for name in symbols(60)))
CASES = [
    (b" " * (limits.MAX_BYTES + 1), "limit of 8,000,000 bytes"),
    (expanded(nested("add", 0, 121)), "nested past the limit of 120"),
    (expanded(0, N=[41]), "limits 3 to 40"),
    (expanded(0, r=[201]), "limits 1 to 200"),
    (expanded(("Id", 201)), "limits 0 to 200"),
    (expanded(("ket", *[1] * 401)), "limit of 400 sites"),
    (expanded(("root", 401)), "limits 1 to 400"),
    (expanded(("mul", ("root", 23), ("root", 29))), "limits 1 to 400"),
    (expanded(("pow", "K", 1001)), "limits -2000 to 2000"),
    (expanded(("ket", nested("pow", 9, 3, 1000))), "limit of 100,000 bits"),
    (expanded(("ket", ("mul", *[("factorial", 1000)] * 99))), "limit of 100,000 bits"),
    (expanded(0, where=dict.fromkeys(symbols(8), "labels")), "limit of 5,000 cases"),
    (expanded(nested("sum", 0, 2, "j", 1, 200)), "limit of 20,000 terms"),
    (expanded(("Id", 9)), "a basis is over the limit of 10,000"),
    (expanded(("det", *[1] * 82**2)), "limit of 81 rows"),
    (expanded(("pow", ("Id", 5), -1)), "limit of 81 rows"),
    (expanded(("Tcoefficient", 10**6, 1)), "limit of 3000 states"),
    (spanned(("pow", "r", 201)), "the degree in r"),
    (drawn(("mul", POWERS, POWERS)), "limit of 3000 terms"),
    (drawn(("kron", *[("kron", *[("Rhat", 1)] * 6)] * 2)), "limit of 3000 diagrams"),
    (drawn(("trace", ("mul", *[("T", K, "r") for K in (0, 1, 2, 1)]))), "limit of 60 diagrams"),
    (expanded(nested("pow", 9, 4, 1000)), "limit of 1,000,000 steps"),
    (expanded(("pow", ("add", *symbols(50)), 1000)), "limit of 1,000,000 steps"),
    (expanded(("add", 1, nested("pow", ("pow", ("add", "K", 1), -1), 9, 1000))), "1,000,000 steps"),
]
ENDLESS = [
    expanded(("repeat", ("add", ONE, ("ket", 2)), 200)),
    expanded(("add", *[("sum", 0, "j", 1, 20_000)] * 1000)),
    expanded(("sum", 0, "j", 1, 20_000), N=[*range(3, 41)], r=[*range(1, 201)]),
    expanded(("pow", ("add", ("T", 1, 4), ("Id", 4)), -1)),
    expanded(("pow", ("add", *(("pow", name, HALF) for name in symbols(30))), -1)),
    expanded(("mul", *symbols(20_000))),
    spanned(("pow", ("mul", ("flip", "r"), ID), 1000), N=[40]),
    expanded(("mul", *(("pow", ("add", "K", n), -1) for n in range(1, 2000)))),
    drawn(("add", *(("bonds", ("Rhat", name), 2) for name in symbols(2000)))),
]
"""Short files that are within every other limit."""


@each(CASES)
def test_rejected_with_its_reason(rejection, content, reason):
    assert reason in rejection(content).reason


@pytest.mark.parametrize("content", ENDLESS)
def test_all_work_is_counted(rejection, monkeypatch, content):
    monkeypatch.setattr(limits, "MAX_WORK", 50_000)
    assert "the work is over the limit of 50,000 steps" in rejection(content).reason


def test_nothing_is_counted_once_a_certificate_is_done(monkeypatch, sealed):
    monkeypatch.setattr(limits, "MAX_WORK", 100)
    with pytest.raises(Rejected, match="the work is over"):
        verify(sealed(ENDLESS[0]))
    assert (Ring().symbol("K") + Ring().one) ** 50
