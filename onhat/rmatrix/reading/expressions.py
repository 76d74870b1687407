"""SymPy's matrices and expressions, turned into trees."""

from __future__ import annotations

from fractions import Fraction
from numbers import Number
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from onhat.errors import InputError
from onhat.provers.balls import FUNCTIONS
from onhat.rmatrix.formulas import EULER, PI, I, balanced, build, call, name, number
from onhat.rmatrix.reading.entries import Entry
from onhat.syntax import MAX_DEPTH, MAX_DIGITS, MAX_LENGTH, Node, parse, walk

CONSTANTS = {sympy.I: I, sympy.pi: PI, sympy.E: EULER} | {
    constant: call(str(constant)) for constant in (sympy.EulerGamma, sympy.Catalan)
}


def formula_of(expression: Any) -> Node:
    """The formula for an expression that `Symbolic` made, whose functions have our own names."""
    tree = Converter().tree(expression)
    if any(node.kind == "call" and node.args[0] not in FUNCTIONS for node in walk(tree)):
        raise InputError("SymPy has brought in an unknown function")
    return tree


class Converter:
    def __init__(self) -> None:
        self.symbols: dict[str, Any] = {}
        self.size = 0

    def entry(self, value: Any, place: str) -> Entry:
        try:
            if isinstance(value, Number) and not isinstance(value, bool | sympy.Expr):
                value = _from_python(value)
            if not isinstance(value, sympy.Expr):
                raise InputError(f"expected a SymPy expression, not {type(value).__name__}")
            return Entry(self.tree(value), None, place)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None

    def tree(self, expression: Any, depth: int = 1) -> Node:
        self.size += 1
        if depth > MAX_DEPTH or self.size > MAX_LENGTH:
            raise InputError("the formulas are over the limit on nesting or on length")
        if not expression.args or isinstance(expression, sympy.Indexed):
            return self._leaf(expression)
        depth += max(1, (len(expression.args) - 1).bit_length())
        if expression.is_Add or expression.is_Mul:
            operands = [self.tree(argument, depth) for argument in expression.args]
            return balanced("add" if expression.is_Add else "mul", operands)
        if expression.is_Pow:
            return build("pow", *(self.tree(argument, depth) for argument in expression.args))
        if not isinstance(expression, sympy.Function):
            raise InputError(f"SymPy's {type(expression).__name__} cannot be read")
        function = type(expression).__name__
        if isinstance(expression, AppliedUndef) and function.lower() == "gamma":
            raise InputError(f"unknown function {function}: the gamma function is sympy.gamma")
        return call(function, *(self.tree(x, depth) for x in expression.args))

    def _leaf(self, leaf: Any) -> Node:
        if leaf.is_Rational:
            if max(abs(leaf.p), leaf.q) > 10 ** (2 * MAX_DIGITS):
                raise InputError("a number is over the limit on digits")
            return number(Fraction(leaf.p, leaf.q))
        if leaf.is_Float:
            return parse(str(leaf))
        if leaf in CONSTANTS:
            return CONSTANTS[leaf]
        if leaf is sympy.GoldenRatio:
            return self.tree(leaf.rewrite(sympy.sqrt))
        if isinstance(leaf, sympy.Symbol | sympy.Indexed):
            if not leaf.is_commutative:
                raise InputError(f"{leaf.name} does not commute, but an entry must be a number")
            if self.symbols.setdefault(leaf.name, leaf) != leaf:
                raise InputError(f"two different symbols are both named {leaf.name}")
            return name(leaf.name)
        if leaf in (sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
            raise InputError(f"{leaf} is not finite: is there a division by zero?")
        raise InputError(f"SymPy's {type(leaf).__name__} cannot be read")


def _from_python(value: Any) -> Any:
    if isinstance(value, complex):
        return _from_python(value.real) + sympy.I * _from_python(value.imag)
    try:
        return sympy.Rational(Fraction(repr(float(value)) if isinstance(value, float) else value))
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{value} is not a finite number of a known kind") from None
