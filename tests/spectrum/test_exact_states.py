import cmath
from collections import Counter
from functools import cache

import numpy as np
import pytest
import sympy

from onhat import InputError, Model
from onhat.spectrum import block_dimension, exact_eigenstates

D = "(q + 1 + 1/q)"
SHIFT = "w + K**{r}*w**({r} - 1)"
ROOT = "(sqrt(q) + 1/sqrt(q))"


def pair(sign, middle, radicand):
    outer = f"{sign}*(K**4 + 1 + 3*{D}*(K**3 + K)/2 + ({D}**2 + {middle})*K**2/2)"
    return [f"{outer} {s} K*(K**2 + {D}*K + 1)*sqrt({D}**2 + {radicand})/2" for s in "+-"]


# (r, W, momenta, value, amplitudes by word or None). Table 2 is taken in corrected form: it
# has the wrong sign on K² in the last level of S_7.
APPENDIX_A = [
    (1, 2, [0], "1 + K", {"2": 1}),
    (2, 3, [0, 1], "w*(K**2 + 1)", {"12": 1}),
    (2, 4, [1], "-(K**2 + (q + 1/q - 2)*K + 1)", {"13": 1}),
    # The paper's |22⟩ is half of the orbit sum (3.12), and likewise for other short orbits.
    (2, 4, [0], "K**2 + 1", {"13": 1, "22": f"-{ROOT}/2"}),
    (2, 4, [0], "K**2 + (q + 1/q + 4)*K + 1", {"13": ROOT, "22": 1}),
    (3, 4, [0, 1, 2], SHIFT, {"112": 1}),
    (
        3,
        5,
        [0, 1, 2],
        "w**2*K**3 + (q + 1/q)*(w**2*K**2 + w*K) + (1 + w + w**2)*(K**2 + K) + w",
        {"113": "sqrt(q) + w/sqrt(q)", "122": 1},
    ),
    (3, 5, [0, 1, 2], SHIFT, {"113": 1, "122": "-(sqrt(q) + w**2/sqrt(q))"}),
    (3, 6, [1, 2], "K**3*w**2 + w + (q + 1/q)*(K**2*w**2 + K*w)", None),
    (
        3,
        6,
        [0],
        "(K + 1)*(K**2 - K + 1 + K*(q + 1/q + 3))",
        {"222": 1, "123": "1/sqrt(q)", "132": "sqrt(q)"},
    ),
    (4, 5, [0, 1, 2, 3], SHIFT, {"1112": 1}),
    (4, 6, [0, 1, 2, 3], f"w + K**4/w + ({D} + w + 1/w)*(w*K + w**2*K**2 + K**3/w)", None),
    (4, 7, [0, 1, 2, 3], f"w + K**4/w + ({D} + w + 1/w)*(w*K + w**2*K**2 + K**3/w)", None),
    (4, 7, [0, 1, 2, 3], f"w + K**4/w + ({D} - w - 1/w)*(w*K - w**2*K**2 + K**3/w)", None),
    (4, 8, [0, 1, 2, 3], SHIFT, {"1232": 1}),
    (4, 8, [1, 3], f"w + K**4/w + {D}*(w*K + K**3/w) + 3*K**2", None),
    *((4, 8, [0], value, None) for value in pair(1, 10, 40)),
    *((4, 8, [2], value, None) for value in pair(-1, -2, -8)),
]

q, K = sympy.symbols("q K", positive=True)


@cache
def states_of(r):
    return list(exact_eigenstates(3, r))


def read(formula, r, m):
    w = sympy.expand_complex(sympy.exp(2 * sympy.pi * sympy.I * m / r))
    return sympy.sympify(str(formula).format(r=r), {"q": q, "K": K, "w": w})


def is_zero(x):
    # One radicand is written in δ and the other in q, so both are factored first.
    alike = x.replace(lambda y: y.is_Pow and y.base.is_Add, lambda y: sympy.factor(y.base) ** y.exp)
    return sympy.expand(alike) == 0


@pytest.mark.parametrize(("r", "W", "momenta", "value", "amplitudes"), APPENDIX_A)
def test_appendix_a_is_rebuilt(r, W, momenta, value, amplitudes):
    def matches(state):
        m = state.momentum
        if not is_zero(read(state.value, r, m) - read(value, r, m)):
            return False
        ours = {
            "".join(map(str, word)): x
            for word, x in zip(state.words, state.amplitudes, strict=True)
        }
        if amplitudes is None or ours.keys() != amplitudes.keys():
            return amplitudes is None
        pairs = [(read(ours[word], r, m), read(amplitudes[word], r, m)) for word in ours]
        return all(is_zero(a * pairs[0][1] - b * pairs[0][0]) for a, b in pairs)

    for m in momenta:
        assert any(matches(state) for state in states_of(r) if (state.W, state.momentum) == (W, m))


@pytest.mark.parametrize(
    ("N", "r", "of", "W"),
    [
        (3, 4, "T", None),
        (3, 4, "H", None),
        (4, 3, "T", None),
        (3, 5, "T", 8),
        (3, 7, "T", 9),
        pytest.param(3, 5, "T", None, marks=pytest.mark.deep),
    ],
)
def test_states_are_a_basis_of_eigenvectors_of_the_model(N, r, of, W):
    model, point = Model(N, 1.7), {"q": 1.7, "K": 0.3, "sqrt": cmath.sqrt}
    matrix = model.transfer(r, 0.3) if of == "T" else model.hamiltonian(r)
    vectors, counts = [], Counter()
    for state in exact_eigenstates(N, r, of=of, W=W):
        point["w"] = cmath.exp(2j * cmath.pi * state.momentum / r)
        sums = np.hstack([model.orbit(word, point["w"]).toarray() for word in state.words])
        x = np.polynomial.Polynomial([0, 1 + 0j])
        for root in eval(state.where, point | {"x": x}).roots() if state.where else [None]:
            value, *amplitudes = (
                eval(f, point | {"x": root}) for f in (state.value, *state.amplitudes)
            )
            vectors.append(vector := sums @ amplitudes / np.linalg.norm(sums @ amplitudes))
            assert abs(matrix @ vector - value * vector).max() < 1e-9
        counts[state.W, state.momentum] += state.degree
    sectors = range(r, N * r + 1) if W is None else [W]
    assert all(counts[n, m] == block_dimension(N, r, n, m) for n in sectors for m in range(r))
    assert np.linalg.matrix_rank(vectors) == counts.total()


def test_too_large_a_block_is_refused_at_the_call():
    with pytest.raises(InputError, match="26 rows, over the limit of 12; --max-block"):
        exact_eigenstates(3, 6)
