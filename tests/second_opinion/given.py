"""Small models that are not the paper's, solutions and not, and questions about them."""

import numpy as np
from flint import fmpq
from hypothesis import strategies as st

from onhat import claims as c
from onhat.claims import CP, H, Id, P, R, Rhat, T, W, commutator, r

from .builder import HALF, Builder, literal
from .interpreter import Interpreter
from .models import Onhat, VertexModel
from .truth import From, Question

u, x, y = map(c.symbol, "uxy")


class Given(VertexModel):
    """`rows` is R(u) as trees, and `slopes` is R′(0), worked out apart. `usual` has a value
    for each parameter that a point may lack."""

    rows = slopes = usual = ()

    def R(self, value):
        return self.matrix(self.rows, value)

    def slope(self):
        return self.matrix(self.slopes, 0)

    def matrix(self, rows, value):
        at = Interpreter(Onhat, {**dict(self.usual), **self.values, "N": self.N, "u": value})
        return np.array([[fmpq(0) + at(entry) for entry in row] for row in rows], dtype=object)


def weights(b):
    """Each of a, b and c of a solution, with its slope at 0."""
    shift = literal(b.pick(1, 2, HALF, -3))
    f, slope = b.pick((lambda z: z, lambda z: 1), (c.sinh, c.cosh), (c.sin, c.cos))
    return (f(u + shift), slope(shift)), (f(u), 1), (f(shift), 0)


def model(b):
    """Yang's matrix or the six-vertex one, twisted, and half of the time spoilt in one entry."""
    N, (a, hop, stay) = b.pick(2, 2, 2, 3), weights(b)
    twist, gauge = literal(b.pick(1, 2, -1)), c.exp(u) if N == 3 or b.one_in(3) else literal(1)
    rate = int(gauge.tree != 1)
    pairs = [(i, j) for i in range(N) for j in range(N)]
    entries = {(pair, pair): a for pair in pairs}
    for i, j in ((i, j) for i, j in pairs if i != j):
        sign = 1 if i < j else -1
        entries[(i, j), (i, j)] = hop[0] * twist**sign, hop[1] * twist**sign
        entries[(i, j), (j, i)] = stay[0] * gauge**sign, stay[0] * rate * sign
    if b.one_in(2):
        place, (term, slope) = (b.pick(*pairs), b.pick(*pairs)), b.pick((u, 1), (u**2, 0), (1, 0))
        old = entries.get(place, (0, 0))
        entries[place] = old[0] + term, old[1] + slope
    rows, slopes = (
        [[literal(entries.get((i, j), (0, 0))[k]).tree for j in pairs] for i in pairs]
        for k in (0, 1)
    )
    return N, type("Drawn", (Given,), {"rows": rows, "slopes": slopes})


def statement(b):
    def argument():
        return b.pick(x, y, x, y, -x, x + y, x / 2, 2 * y, x + 1)

    one, two, three = (c.at(A, k, 3) for A, k in ((Rhat(x), 1), (Rhat(x + y), 2), (Rhat(y), 1)))
    mirrored = c.at(Rhat(y), 2, 3) @ c.at(Rhat(x + y), 1, 3) @ c.at(Rhat(x), 2, 3)
    unitary = Rhat(x) @ Rhat(-x)
    return b.pick(
        commutator(T(x), T(argument() + y)) == 0,
        commutator(T(x), T(y)) == 0,
        commutator(H, T(argument())) == 0,
        commutator(b.pick(W, CP, c.flip), T(argument())) == 0,
        T(0) @ CP == (c.bra("11") @ R(0) @ c.ket("11")) ** r * Id,
        one @ two @ three == mirrored,
        unitary == (c.bra("11") @ unitary @ c.ket("11")) * Id(2),
        P @ R(x) @ P == c.transpose(R(argument())),
        c.trace(T(argument())) == c.trace(T(x)),
    )


@st.composite
def questions(draw):
    b = Builder(draw, [((2,), lengths) for lengths in (From(1), From(2), (2, 3), (4,))])
    N, drawn = model(b)
    return Question(statement(b).tree, (N,), b.r if N == 2 else (2,), model=drawn)
