"""The checker's numbers, matrices, automata and diagrams against flint and the reference model."""

import re
from ast import literal_eval
from collections import defaultdict
from fractions import Fraction
from itertools import product
from math import prod

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from onhat.checker import Rejected
from onhat.checker.labels import RHO, SIGMA, Labels
from onhat.checker.matrices import Matrices
from onhat.checker.networks import Networks
from onhat.checker.numbers import ROOT_Q, ZETA, Ring, collect
from onhat.checker.scope import instance, matrices
from onhat.checker.series import Series
from onhat.checker.trees import show
from onhat.errors import OutOfReach
from onhat.model.lattice import rho
from onhat.provers.evaluate import Evaluator
from onhat.provers.exact import Expander
from onhat.provers.field import Field

HALF = ("pow", 2, -1)
EFFORT = pytest.mark.parametrize("examples", [100, pytest.param(800, marks=pytest.mark.deep)])


class Trees:
    """Random well-formed trees of what a rule accepts. A size is a number or r + c."""

    def __init__(self, random, rule):
        self.random, self.rule = random, rule

    def one_of(self, depth, leaves, branches):
        if depth and self.random.random() < 0.8:
            return self.random.choice(branches)()
        return self.random.choice(leaves)

    def constant(self):
        inverse = ("pow", ("add", "K", "delta"), -1)
        return self.random.choice(["K", "K2", "q", "delta", "N", -1, 0, 2, HALF, inverse])

    def label(self):
        return self.random.choice([1, 2, "N"])

    def size(self):
        longer = [("add", "r", 1), ("add", "r", -1)]
        sizes = {
            "matrices": [1, 2, 3],
            "automata": ["r", *longer],
            "diagrams": [1, 2, "r", "r", *longer[1:]],
        }
        return self.random.choice(sizes[self.rule])

    def any(self, depth):
        kinds = [self.operator, self.operator, lambda _, depth: self.number(depth)]
        kinds += [self.ket]
        return self.random.choice(kinds)(self.size(), depth)

    def number(self, depth):
        d, n = depth - 1, self.size()
        leaves = [self.constant(), self.constant(), ("pow", "K", ("add", ("mul", 2, "r"), -1))]
        branches = [
            lambda: ("add", self.number(d), self.number(d)),
            lambda: ("mul", self.number(d), self.number(d)),
            lambda: ("inverted", self.number(d)),
            lambda: ("trace", self.operator(n, d)),
        ]
        leaves += [
            "r",
            ("pow", ("add", "r", "K"), 2),
            ("root", 3) if self.rule != "diagrams" else 1,
        ]
        leaves += [
            ("pow", "q", ("mul", "r", HALF)),
            ("pow", "q", ("add", "N", ("rho", self.label()))),
        ]
        branches += [lambda: ("mul", ("transpose", self.ket(n, d)), self.ket(n, d))]
        if self.rule == "matrices":
            branches += [lambda: ("det", *(self.number(d) for _ in range(4)))]
        return self.one_of(depth, leaves, branches)

    def operator(self, n, depth):
        d, K = depth - 1, self.constant()
        leaves = [("Id", n), ("CP", n), ("flip", n), ("T", K, n), ("pow", ("CP", n), -1)]
        branches = [
            lambda: ("add", self.operator(n, d), self.operator(n, d)),
            lambda: ("mul", self.operator(n, d), self.operator(n, d)),
            lambda: ("mul", self.number(d), self.operator(n, d)),
            lambda: ("pow", self.operator(n, 0), self.random.choice([0, 2])),
            lambda: ("transpose", self.operator(n, d)),
            lambda: ("inverted", self.operator(n, d)),
        ]
        if n == 2:
            leaves += [("P",), ("P0",), ("R", K), ("Rhat", K)]
        leaves += [("H", n), ("twist", "q", n), ("sector", ("add", n, 1), n)]
        leaves += [("W", n), ("Tcoefficient", 2, n), ("t", self.label(), self.label(), K, n)]
        leaves += [("Tcoefficient", n, n), ("sector", ("mul", "N", n), n)]
        branches += [
            lambda: ("mul", self.ket(n, 0), ("transpose", self.ket(n, 0))),
            lambda: ("repeat", self.operator(1, 0), n),
            lambda: (
                "sum",
                ("mul", ("pow", "q", ("rho", "j")), "j", ("t", "j", "j", K, n)),
                "j",
                1,
                "N",
            ),
        ]
        if self.rule == "matrices":
            leaves += [("sector", 4, n)]
        if self.rule == "matrices" and n == 1:
            leaves += [("pow", ("add", ("flip", 1), ("W", 1)), -2)]
        if shorter := self.shorter(n):
            leaves += [("monodromy", K, shorter)]
            branches += [
                lambda: ("kron", self.operator(1, 0), self.operator(shorter, 0)),
                lambda: ("kron", self.operator(shorter, 0), self.operator(1, 0)),
                lambda: ("bonds", self.operator(2, 0), n),
            ]
        return self.one_of(depth, leaves, branches)

    def ket(self, n, depth):
        d, site = depth - 1, ("add", ("ket", self.label()), ("mul", "K", ("ket", self.label())))
        leaves = [("repeat", site, n)]
        if shorter := self.shorter(n):
            leaves += [("kron", site, ("repeat", ("ket", self.label()), shorter))]
        branches = [
            lambda: ("add", self.ket(n, d), self.ket(n, d)),
            lambda: ("mul", self.operator(n, d), self.ket(n, d)),
            lambda: ("mul", self.number(d), self.ket(n, d)),
        ]
        if self.rule == "matrices":
            branches += [lambda: ("orbit", self.ket(n, d), ("root", n))]
        return self.one_of(depth, leaves, branches)

    def shorter(self, n):
        """One site fewer, where that leaves a site."""
        if self.rule == "automata":
            return {("add", "r", 1): "r", "r": ("add", "r", -1)}.get(n, n == 2 and 1)
        return n - 1 if isinstance(n, int) else n == "r" and ("add", "r", -1)


def trees(rule):
    return st.randoms(use_true_random=True).map(lambda random: Trees(random, rule).any(2))


def in_field(x, field, values=()):
    """A number of the checker as one of flint."""

    def generator(name):
        if name.startswith("#root"):
            radicand, root = x.ring.roots[int(name.removeprefix("#root"))]
            return field.sqrt(in_field(radicand, field)) * bottom(root)
        known = {ROOT_Q: field.root_q, ZETA: field.root_of_unity(field.order)}
        if name in values:
            return values[name]
        return known[name] if name in known else field.symbol(name)

    def polynomial(terms):
        values = (prod((generator(n) ** e for n, e in m), start=field.number(c)) for m, c in terms)
        return sum(values, field.number(0))

    def bottom(y):
        return prod(map(polynomial, y.bottom.elements()), start=field.number(y.scale))

    return polynomial(x.top.items()) / bottom(x)


def reference(tree, N, r):
    closed, values = Expander().at(tree, {"N": N, "r": r})
    return values.arithmetic, values.operator(closed)


def assert_same(entries, expected):
    assert not collect([*entries, *(((row, word), -x) for row, word, x in expected.entries())])


def sweep(examples, *strategies):
    """Runs the decorated check on so many examples."""
    return lambda check: settings(max_examples=examples)(given(st.tuples(*strategies))(check))()


NUMBERS = st.recursive(
    st.sampled_from(["K", "K2", "q", -8, -1, 0, 2, 3, 12, ("root", 3), ("root", 4)]),
    lambda x: (
        st.tuples(st.sampled_from(["add", "add", "mul"]), x, x)
        | st.tuples(st.just("pow"), x, st.sampled_from([-2, -1, 2, HALF]))
    ),
    max_leaves=6,
)


@EFFORT
def test_numbers_agree_with_flint(examples):
    @sweep(2 * examples, NUMBERS)
    def check(drawn):
        ring, field = Ring(12), Field(12, capacity=20)
        try:
            expected = Evaluator(field, 3, field.root_q).value(*drawn)
        except (ZeroDivisionError, OutOfReach):
            with pytest.raises(Rejected, match="division by zero"):
                Matrices(ring, 3, ring.root_q).number(*drawn)
            return
        x = Matrices(ring, 3, ring.root_q).number(*drawn)
        assert not in_field(x, field) - expected
        assert (bool(x), x.surely_nonzero()) == (bool(expected), expected.surely_nonzero())


@EFFORT
def test_matrices_agree_with_the_model(examples):
    @sweep(examples, trees("matrices"), st.sampled_from([3, 4]))
    def check(drawn):
        tree, N = drawn
        case = {"N": N, "r": 2}
        values = matrices(Ring, closed := instance(tree, case), case)
        a, (field, expected) = values.value(closed), reference(tree, N, 2)
        assert (a.out, a.into) == expected.shape
        assert_same([((row, w), in_field(x, field)) for row, w, x in values.entries(a)], expected)


@EFFORT
def test_automata_agree_with_the_model_word_by_word(examples):
    @sweep(examples, trees("automata"), st.sampled_from([(3, 1), (3, 2), (3, 2), (3, 3), (4, 2)]))
    def check(drawn):
        tree, (N, r) = drawn
        closed = instance(tree, {"N": N})
        try:
            family = Series(matrices(Ring, closed, {"N": N}), r).value(closed)
        except Rejected as reason:
            if not re.search("needs a larger r|over the limit", str(reason)):
                raise
            reject()
        if r + family.offset > 3:
            reject()
        automaton, runs = family.automaton, {((), ()): family.automaton.start}
        for _ in range(r + family.offset):
            runs = {
                (row + (a,) * bool(a), word + (b,) * bool(b)): after
                for (row, word), vector in runs.items()
                for (a, b), after in automaton.step(vector).items()
            }
        field, expected = reference(tree, N, r)
        outputs = ((key, automaton.output(vector)) for key, vector in runs.items())
        assert_same([(key, in_field(x, field)) for key, x in outputs if x], expected)


def labelled(tensor, field, N):
    """The tensor at one N: for each choice of labels on its legs, a reader of them and a weight."""
    labels = range(1, N + 1)

    def weigh(marks, i):
        sigma = Fraction(2 * i - N - 1, 2)
        bases = {RHO: field.root_q ** int(2 * rho(N, i)), SIGMA: field.number(sigma)}
        bases["q"] = field.root_q ** int(2 * sigma)
        return prod((bases[name] ** n for name, n in marks), start=field.one)

    class Unknowns(dict):
        def __contains__(self, name):
            return name.startswith(("loop", "sum", "middle")) or name in ("N", "delta")

        def __missing__(self, name):
            plain = {"loop(J)": field.number(N % 2), "middle(q)": field.root_q ** (N + 1)}
            if name in plain:
                return plain[name]
            marks = {"N": (), "delta": ((RHO, 2),)}.get(name)
            if marks is None:
                found = literal_eval(name[name.index("(") :])
                marks = ((RHO, found[0]),) if name.startswith("loop") else found
            return sum(weigh(marks, i) for i in labels)

    def allowed(part):
        middle = [i for i in labels if 2 * i == N + 1]
        return (
            [i for c in part.pin for i in ([c % (N + 1)] if c else middle)] if part.pin else labels
        )

    for diagram, x in tensor.items():
        coefficient = in_field(x, field, Unknowns())
        # A pin on an auxiliary leg may be the state of an automaton, which can exceed N.
        is_token = [part.pin > (0,) and part.legs[0][0][0] in "lr" for part in diagram]
        choices = [
            part.pin if token else allowed(part)
            for part, token in zip(diagram, is_token, strict=True)
        ]
        for choice in product(*choices):
            legs, weight = {}, coefficient
            for part, i in zip(diagram, choice, strict=True):
                legs |= {leg: N + 1 - i if flipped else i for leg, flipped in part.legs}
                weight *= weigh(part.marks, i) if part.marks else 1
            kinds = defaultdict(tuple)
            for (kind, _), label in sorted(legs.items()):
                kinds[kind] += (label,)
            yield kinds, weight


def contracted(term, field, N, r):
    sites = defaultdict(list)
    for legs, weight in labelled(term.local, field, N):
        sites[legs["l"]].append((legs, weight))
    boundary = labelled(term.boundary, field, N)
    paths = collect(((x["o"], x["i"], x["l"], x["r"]), weight) for x, weight in boundary)
    for _ in range(r):
        paths = collect(
            ((row + legs["O"], word + legs["I"], legs["r"], last), x * weight)
            for (row, word, current, last), x in paths.items()
            for legs, weight in sites[current]
        )
    return [((row, word), x) for (row, word, current, last), x in paths.items() if current == last]


def assert_diagrams_agree(tree, N, r, by_parity=False):
    labels = Labels(Ring(), N, odd=N % 2 == 1 if by_parity else None)
    terms = Networks(labels, least=r, shift=1).value(tree).terms
    field, expected = reference(tree, N, r)
    assert_same([entry for term in terms for entry in contracted(term, field, N, r - 1)], expected)


def over_labels(weight):
    return ("sum", ("mul", weight, ("ket", "j")), "j", 1, "N")


ONE, LAST, FLIP = ("ket", 1), ("ket", "N"), ("flip", 1)
ONES = ("repeat", ONE, "r")


@pytest.mark.parametrize(
    "tree",
    [
        ("inverted", ("P0",)),
        *(("mul", ("kron", (pair,), FLIP), ("ket", 1, "N", 1)) for pair in ("P", "P0")),
        ("kron", ("add", 0, ONE), LAST),
        ("kron", ("transpose", ("ket", 1, "N")), ("transpose", ONE)),
        ("kron", ONES, LAST),
        ("kron", ("CP", "r"), FLIP),
        ("orbit", ("ket", 1, "N", "N"), "K"),
        ("t", 1, "N", "K", "r"),
        *(("Tcoefficient", n, "r") for n in (0, 1, "r")),
        ("twist", "q", "r"),
        over_labels(("pow", "q", ("mul", 3, "j"))),
        over_labels(("pow", "q", ("add", "j", "r"))),
        over_labels(("pow", "q", ("add", "j", "N", ("mul", "r", HALF)))),
        ("inverted", over_labels(("pow", "q", ("add", "j", ("mul", 3, ("rho", "j")))))),
        ("pow", ("trace", ("P",)), ("add", ("mul", 2, "r"), 1)),
    ],
    ids=show,
)
def test_the_diagrams_of_an_operation_agree_with_the_model(tree):
    assert_diagrams_agree(tree, N=3, r=2)


@EFFORT
def test_diagrams_agree_with_the_model_at_each_N(examples):
    sizes = st.sampled_from([(3, 1), (3, 2), (3, 3), (4, 2), (5, 2)])

    @sweep(examples, trees("diagrams"), sizes, st.booleans())
    def check(drawn):
        tree, (N, r), by_parity = drawn
        try:
            assert_diagrams_agree(tree, N, r, by_parity)
        except Rejected as reason:
            if not re.search("needs a larger|over the limit|must not depend on r", str(reason)):
                raise
            reject()


def test_a_root_is_called_non_zero_only_if_it_is_on_both_branches():
    ring = Ring()
    K = ring.symbol("K")
    assert ring.sqrt(K * K) + -K
    assert not (ring.sqrt(K * K) + -K).surely_nonzero()
    assert not ring.sqrt(ring.number(Fraction(9, 4))) + ring.number(Fraction(-3, 2))
