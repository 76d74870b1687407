"""Formulas as SymPy expressions, to show a result in the user's own functions.

Expressions are put together from SymPy's classes. No text ever reaches its parser.
"""

from __future__ import annotations

from fractions import Fraction
from functools import reduce
from math import comb, prod
from typing import TypeAlias

import sympy

from onhat.claims.names import outer
from onhat.claims.tree import Name, Tree, arguments, operation
from onhat.errors import OutOfReach
from onhat.provers.balls import FUNCTIONS
from onhat.rmatrix.formulas import ARITHMETIC

Expression: TypeAlias = sympy.Expr

# SymPy works out 2^n, n! and roots of integers at once, whatever their size.
LARGEST_ARGUMENT = 1000
LARGEST_BITS = 4000
MOST_TERMS, HIGHEST_DEGREE, MOST_SYMBOLS = 300, 24, 8
"""Past these an expression is shown as it is, since factoring it could take minutes."""


class Jacobi(sympy.Function):  # type: ignore[misc]
    """What SymPy needs to know of sn, cn and dn to expand them about u = 0."""

    @classmethod
    def eval(cls, u: Expression, m: Expression) -> Expression:
        odd = cls is jacobi_sn
        if u.is_zero:
            return sympy.Integer(0 if odd else 1)
        if u.could_extract_minus_sign():
            return -cls(-u, m) if odd else cls(-u, m)
        return None

    def fdiff(self, argindex: int = 1) -> Expression:
        if argindex != 1:
            return super().fdiff(argindex)
        sn, cn, dn = (f(*self.args) for f in (jacobi_sn, jacobi_cn, jacobi_dn))
        return {sn: cn * dn, cn: -sn * dn, dn: -self.args[1] * sn * cn}[self]


jacobi_sn, jacobi_cn, jacobi_dn = (type(f"jacobi_{x}n", (Jacobi,), {}) for x in "scd")


class Theta(sympy.Function):  # type: ignore[misc]
    """Likewise for θ₁ to θ₄, whose derivative by z is shown as theta1_prime and so on."""

    @classmethod
    def eval(cls, z: Expression, nome: Expression) -> Expression:
        return sympy.S.Zero if z.is_zero and cls.__name__ in ODD_THETAS else None

    def fdiff(self, argindex: int = 1) -> Expression:
        derivative = THETAS.get(f"{type(self).__name__}_prime")
        return derivative(*self.args) if derivative and argindex == 1 else super().fdiff(argindex)


ODD_THETAS = "theta1", "theta2_prime", "theta3_prime", "theta4_prime"
EVEN_THETAS = "theta1_prime", "theta2", "theta3", "theta4"
THETAS = {name: type(name, (Theta,), {}) for name in (*ODD_THETAS, *EVEN_THETAS)}


class Symbolic:
    def number(self, value: Fraction) -> Expression:
        return sympy.Rational(value)

    def symbol(self, name: str) -> Expression:
        return sympy.Symbol(name)

    def call(self, function: str, *arguments: Expression) -> Expression:
        if function not in FUNCTIONS:
            raise ValueError(f"{function} is not one of our functions")
        if not arguments:
            return getattr(sympy, function)
        if any(abs(n) > LARGEST_ARGUMENT for x in arguments for n in x.atoms(sympy.Rational)):
            raise OutOfReach("a formula holds too large a number")
        if function.startswith("jacobi_"):
            parts = {"s": jacobi_sn, "c": jacobi_cn, "d": jacobi_dn}
            top, bottom = (parts[x](*arguments) if x in parts else 1 for x in function[-2:])
            return top / bottom
        known = THETAS.get(function) or getattr(sympy, function, None)
        return (known or sympy.Function(function))(*arguments)

    def power(self, base: Expression, exponent: Expression) -> Expression:
        if _height(exponent) * _height(base).bit_length() > LARGEST_BITS:
            raise OutOfReach("a formula holds too large a number")
        return base**exponent


def expression_of(tree: Tree) -> Expression:
    """Of a formula in the vocabulary of claims."""
    if isinstance(tree, int | str):
        return sympy.Integer(tree) if isinstance(tree, int) else sympy.Symbol(outer(tree))
    if isinstance(operation(tree), Name):
        return expression_of(arguments(tree)[0])
    name, parts = operation(tree), list(map(expression_of, arguments(tree)))
    match name:
        case "add" | "mul" | "div" | "neg":
            return ARITHMETIC[name](*parts) if name == "neg" else reduce(ARITHMETIC[name], parts)
        case "pow" | "sqrt":
            return Symbolic().power(parts[0], parts[1] if parts[1:] else sympy.S.Half)
        case "root":
            return sympy.exp(2 * sympy.pi * sympy.I / parts[0])
    return Symbolic().call(name.replace("Conjugate", "conjugate"), *parts)


def tidy(expression: Expression) -> Expression:
    """In lowest terms and factored, if that is quick to do and no longer to read."""
    if _height(expression).bit_length() > LARGEST_BITS:
        raise OutOfReach("a formula holds too large a number")
    return min(lowest_terms(expression), expression, key=lambda form: len(str(form)))


def lowest_terms(expression: Expression) -> Expression:
    """As one fraction. Only a small one is factored, so a large one may not cancel fully."""
    expression = sympy.together(expression)
    terms, degree = _expanded_size(expression)
    unknowns = len(expression.atoms(sympy.Symbol, sympy.Function))
    if terms > MOST_TERMS or degree > HIGHEST_DEGREE or unknowns > MOST_SYMBOLS:
        return expression
    return sympy.factor(expression)


def _height(expression: Expression) -> int:
    return max((max(abs(n.p), n.q) for n in expression.atoms(sympy.Rational)), default=1)


def _expanded_size(expression: Expression) -> tuple[int, int]:
    """Bounds on the terms and the degree of the largest polynomial that factoring would meet."""
    sizes = [_expanded_size(argument) for argument in expression.args]
    terms, degrees = [size[0] for size in sizes], [size[1] for size in sizes]
    if expression.is_Add:
        return sum(terms), max(degrees)
    if expression.is_Mul:
        return prod(terms), sum(degrees)
    if expression.is_Pow or isinstance(expression, sympy.exp):
        # exp(5u) counts as the fifth power of exp(u).
        n = min(_height(expression.exp), HIGHEST_DEGREE + 1)
        most = min(max(terms), MOST_TERMS + 1)
        return comb(most + n - 1, n), max(*degrees, 1) * n
    return max(terms, default=1), max([*degrees, 0 if expression.is_Rational else 1])
