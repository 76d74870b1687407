"""From a tree back to text that parses to the same tree."""

from __future__ import annotations

from decimal import Context, Decimal, Inexact
from fractions import Fraction

from onhat.syntax.parser import LONGEST_RUN
from onhat.syntax.tokens import MAX_DIGITS
from onhat.syntax.tree import Node

EQUATION, SUM, PRODUCT, SIGN, POWER, ATOM = range(6)
LEVELS = {
    "eq": EQUATION,
    "add": SUM,
    "sub": SUM,
    "mul": PRODUCT,
    "div": PRODUCT,
    "matmul": PRODUCT,
    "neg": SIGN,
    "pow": POWER,
}
SIGNS = {"add": " + ", "sub": " - ", "mul": "*", "div": "/", "matmul": " @ "}


def unparse(node: Node) -> str:
    """Plain text with every product written out, and only the brackets that are needed."""
    args = node.args
    match node.kind:
        case "number":
            return _decimal(args[0])
        case "name":
            return str(args[0])
        case "string":
            return f"'{args[0]}'" if '"' in args[0] else f'"{args[0]}"'
        case "call":
            return f"{args[0]}({', '.join(map(unparse, args[1:]))})"
        case "list":
            return f"[{', '.join(map(unparse, args))}]"
        case "eq":
            return " == ".join(_operand(side, SUM) for side in args)
        case "neg":
            return "-" + _operand(args[0], SIGN)
        case "pow":
            return f"{_operand(args[0], ATOM)}^{_operand(args[1], SIGN)}"
    level = LEVELS[node.kind]
    # The parser regroups a longer run of terms, so brackets must end this one.
    full = level == SUM and _earlier_terms(node) % (LONGEST_RUN - 1) == 0
    left = _operand(args[0], level + 1 if full else level)
    return left + SIGNS[node.kind] + _operand(args[1], level + 1)


def _operand(node: Node, level: int) -> str:
    return unparse(node) if LEVELS.get(node.kind, ATOM) >= level else f"({unparse(node)})"


def _earlier_terms(node: Node) -> int:
    """How many signs of the same sum stand to the left of this one."""
    count = 0
    while (node := node.args[0]).kind in ("add", "sub"):
        count += 1
    return count


def _decimal(value: Fraction) -> str:
    context = Context(prec=MAX_DIGITS, traps=[Inexact])
    try:
        decimal = context.divide(Decimal(value.numerator), Decimal(value.denominator))
    except Inexact:
        return f"({value})"  # No text spells this number, but a program may have built it.
    decimal = decimal.normalize(context)
    plain, scientific = f"{decimal:f}", f"{decimal:e}".replace("e+", "e")
    return plain if len(plain) <= len(scientific) + 4 else scientific
