from fractions import Fraction
from functools import reduce

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from onhat.errors import InputError
from onhat.syntax import Node, parse, unparse

FUZZ = settings(max_examples=200, derandomize=True, database=None, deadline=None)
PIECES = [*"aqEeλΔ_019.+-*/^@=,()[]{}√²⁻'\"“#\\ \n\u200b−", "==", "**", "(*", "*)", r"\[Eta]", "f("]

names = st.sampled_from(["a", "e", "E1", "j", "x0", "lambda", "_1"])
numbers = st.builds(lambda n, e: n * Fraction(10) ** e, st.integers(0), st.integers(-90, 90))
leaves = st.one_of(
    st.builds(Node, st.just("number"), st.tuples(numbers)),
    st.builds(Node, st.just("name"), st.tuples(names)),
    st.builds(Node, st.just("string"), st.tuples(st.sampled_from(["", "12", "'", '"#']))),
)


def branches(trees):
    binary = st.sampled_from(["add", "sub", "mul", "div", "pow", "matmul"])
    items = st.lists(trees, max_size=3).map(tuple)
    return st.one_of(
        st.builds(Node, binary, st.tuples(trees, trees)),
        st.builds(Node, st.just("neg"), st.tuples(trees)),
        st.builds(Node, st.just("list"), items),
        st.builds(Node, st.just("eq"), st.lists(trees, min_size=2, max_size=3).map(tuple)),
        st.builds(lambda name, args: Node("call", (name, *args)), names, items),
    )


@FUZZ
@given(st.recursive(leaves, branches, max_leaves=12))
def test_every_tree_comes_back(tree):
    assert parse(unparse(tree)) == tree


@FUZZ
@given(st.text() | st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_every_text_gives_a_tree_or_one_line_of_error(text):
    try:
        tree, message = parse(text), ""
    except InputError as error:
        tree, message = None, str(error)
    assert parse(unparse(tree)) == tree if tree else len(message.splitlines()) == 1


@pytest.mark.parametrize("terms", [2, 8, 9, 15, 16, 40])
def test_a_sum_that_leans_left_comes_back(terms):
    tree = reduce(lambda a, b: Node("sub", (a, b)), [Node("name", ("a",))] * terms)
    assert parse(unparse(tree)) == tree


@pytest.mark.parametrize("text", ["a - (b - c)", "(-a)^2 + 0.25*b^-1", "1e-80 == 1000 == 1e1000"])
def test_plain_text_is_written_as_it_was_typed(text):
    assert unparse(parse(text)) == text
