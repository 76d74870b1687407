"""Which square roots are taken with both signs, where a rank is taken at a point."""

import pytest

from onhat.checker.branches import branches
from onhat.checker.numbers import Ring
from onhat.checker.scope import instance, matrices
from onhat.checker.trees import minus

POINT = {"N": 3, "K": 9, "q": 4}


def root(x):
    return ("pow", x, ("pow", 2, -1))


WITH_Q = root(("mul", "K", "q", "q"))
"""12 at the point, and 3/4 with q inverted."""


@pytest.mark.parametrize(
    ("tree", "values"),
    [
        (root("K"), [3, -3]),
        (("pow", "K", ("mul", 3, ("pow", 2, -1))), [27, -27]),
        (("pow", "K", 3), [729]),
        (root(25), [5]),
        (root("q"), [2]),
        (("add", root("K"), root("K")), [6, -6]),
        (("add", root("K"), root(("add", "K", 7))), [7, -1, 1, -7]),
        (("mul", 4, ("add", WITH_Q, ("inverted", WITH_Q))), [51, 45, -45, -51]),
        (("add", WITH_Q, ("inverted", ("inverted", WITH_Q))), [24, -24]),
        (("add", root("K"), ("mul", 2, ("add", 0, root("K")))), [9, -9]),
    ],
)
def test_each_radicand_that_may_cross_the_cut_has_a_sign_of_its_own(tree, values):
    for branch, value in zip(branches(tree, 3), values, strict=True):
        gap = instance(minus(branch, value), POINT)
        assert matrices(Ring, gap, POINT).is_zero(gap)
