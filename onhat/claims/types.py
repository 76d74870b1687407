"""The type pass: what each part of a written statement is, and on how many sites.

It runs before anything else reads the statement. It gives every bare `Id` its size, finds which r
the statement allows, and refuses what it cannot type, naming the place and the cause.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from onhat.claims.expand import expand
from onhat.claims.text import text
from onhat.claims.tree import (
    ANALYTIC,
    CHAINS,
    Name,
    Tree,
    arguments,
    linear,
    mapped,
    operation,
    symbols,
)
from onhat.errors import InputError


class Size(NamedTuple):
    """slope · r + offset sites."""

    slope: int
    offset: int

    def plus(self, other: Size) -> Size:
        return Size(self.slope + other.slope, self.offset + other.offset)

    def at(self, r: int | None) -> int:
        return self.slope * (r or 0) + self.offset

    def tree(self) -> Tree:
        if not self.slope:
            return self.offset
        return "r" if self == LENGTH else ("add", *["r"] * self.slope, self.offset)

    def __str__(self) -> str:
        if not self.slope:
            return str(self.offset)
        multiple = "r" if self.slope == 1 else f"{self.slope}r"
        return f"{multiple}{self.offset:+}" if self.offset else multiple


class Type(NamedTuple):
    """The sites that go out, and those that come in."""

    out: Size
    into: Size

    @property
    def sites(self) -> Size:
        """Of a ket, a bra or an operator alike."""
        return max(self.out, self.into)

    def __str__(self) -> str:
        if self == NUMBER:
            return "a number"
        if self.into == NONE:
            return "a ket"
        return "a bra" if self.out == NONE else "an operator"


NONE, ONE, TWO, LENGTH = Size(0, 0), Size(0, 1), Size(0, 2), Size(1, 0)
NUMBER, SITE, PAIR = Type(NONE, NONE), Type(ONE, ONE), Type(TWO, TWO)
UNSIZED = Type(Size(0, -1), Size(0, -1))
"""An operator made of bare `Id`s and numbers, which waits for the size of its neighbour."""

PRODUCTS = "mul", "matmul", "div"
STATEMENTS = "eq", "eigen", "independent", "nonzero", "all", *ANALYTIC
OF_ONE_SIZE = {"add", "eq", "commutator", "matrix", "eigen", "det_on"}
"""Operations whose states and operators all have the same number of sites."""
PASSES_ON_ITS_SIZE = {"add", "neg", "pow", "sum", "commutator", "transpose", "bra", "inverted"}
SIZE_OF_A_BARE_ID = {"kron": ONE, "repeat": ONE, "matrix": ONE, "at": TWO, "bonds": TWO}
"""Where it has no neighbour. Anywhere else it then has r sites."""
OPERAND_FIRST = {"neg", "sum", "inverted", "transpose", "bra", "trace", "det_of", "rank"}
OPERAND_FIRST |= {"orbit", "repeat", "bonds", "at"}
"""Operations on one thing of any type. Their other arguments are numbers."""
LONGEST_PLACE = 70


def refusal(place: Tree, cause: object) -> InputError:
    shown = text(place)
    if len(shown) > LONGEST_PLACE:
        shown = f"{shown[: LONGEST_PLACE // 2]} … {shown[-LONGEST_PLACE // 2 :]}"
    return InputError(f"in {shown}: {cause}")


def is_zero(tree: Tree) -> bool:
    """The literal 0 is the zero of every type, and no other number is."""
    if operation(tree) == "neg" or isinstance(operation(tree), Name):
        return is_zero(arguments(tree)[0])
    return tree == 0


def is_infinity(tree: Tree) -> bool:
    return tree in (("oo",), ("neg", ("oo",)))


class Typing:
    """`tree` is the statement with its sizes filled in, and `types` has each of its parts."""

    def __init__(self, statement: Tree, *, omega_is_root: bool = True) -> None:
        self.only_r: int | None = None
        self.least_r = 1
        self.types: dict[Tree, Type] = {}
        self._omega_is_root = omega_is_root
        self._visited: dict[Tree, Tree] = {}
        self.tree = self._visit(statement)

    def _visit(self, written: Tree) -> Tree:
        """From the leaves up, so each argument has its type by the time that its node asks."""
        if (tree := self._visited.get(written)) is not None:
            return tree
        tree = mapped(self._visit, written)
        if tree not in self.types:
            tree = self._with_sizes(tree)
            try:
                self.types[tree] = self._type(tree)
            except InputError as cause:
                raise refusal(written, cause) from None
        self._visited[written] = tree
        return tree

    # Giving each bare Id its size.

    def _with_sizes(self, tree: Tree) -> Tree:
        name, parts = operation(tree), arguments(tree)
        types = [self.types[part] for part in parts]
        if UNSIZED not in types or isinstance(name, Name):
            return tree
        if name in PRODUCTS:
            return (name, *self._factors_with_sizes(parts))
        neighbours = [found for found in types if found not in (UNSIZED, NUMBER)]
        is_the_exponent = name == "pow" and types[1] == UNSIZED
        if neighbours and name in OF_ONE_SIZE:
            size = neighbours[0].sites
        elif name in PASSES_ON_ITS_SIZE and not is_the_exponent:
            return tree  # A node further up will give the size.
        else:
            size = SIZE_OF_A_BARE_ID.get(name, LENGTH)
        return (name, *(self._filled(part, size) for part in parts))

    def _factors_with_sizes(self, factors: Sequence[Tree]) -> list[Tree]:
        """From left to right, so ⟨a|b⟩ is a number by the time that it meets an Id."""
        done: list[Tree] = []
        waiting = 0  # From here on, `done` holds only numbers and unsized operators.
        out = into = NONE  # The type of the product so far, its bare Ids aside.
        for factor in factors:
            found = self.types[factor]
            if found == UNSIZED and into != NONE:
                factor = self._filled(factor, into)
            elif found not in (UNSIZED, NUMBER):
                done[waiting:] = [self._filled(x, found.sites) for x in done[waiting:]]
                if out == into == NONE:
                    out = found.out
                into = found.into
                waiting = len(done) + 1
            done.append(factor)
        return done

    def _filled(self, tree: Tree, size: Size) -> Tree:
        if self.types[tree] != UNSIZED:
            return tree
        if tree == ("Id",):
            return self._visit(("Id", size.tree()))
        return self._visit(mapped(lambda part: self._filled(part, size), tree))

    # The type of one node, from those of its arguments.

    def _type(self, tree: Tree) -> Type:
        name, parts = operation(tree), arguments(tree)
        must_be_finite = parts[:2] if name in ANALYTIC else parts
        if not is_infinity(tree) and any(map(is_infinity, must_be_finite)):
            raise InputError("oo may stand only as the end of a range or the value of a limit")
        types = [self.types[part] for part in parts]
        if name in STATEMENTS:
            self._statement(name, parts, types)
            return NUMBER
        if isinstance(name, Name):
            return types[0]
        if name in OPERAND_FIRST:
            self._numbers(name, types[1:])
            return self._of_an_operand(name, types[0], parts[1:])
        match name:
            case "add":
                return self._alike(parts, "add")
            case "mul" | "matmul":
                return self._product(types)
            case "div":
                return self._product([types[0], self._square(types[1], "an inverse")])
            case "commutator":
                return self._product([self._square(found, "a commutator") for found in types])
            case "kron":
                return _tensor_product(types)
            case "pow":
                return self._power(parts[1], *types)
            case "sqrt" if types != [NUMBER]:
                raise InputError("only a number has a root: an operator has whole powers alone")
            case "matrix":
                sites = self._size(parts[0], 1)
                return _tensor_product([Type(sites, sites), self._alike(parts[1:], "mix")])
            case "det_on":
                size = self._states("det", types[1:])
                self._same(self._operator(types[0], "det").out, size)
                return NUMBER
        self._numbers(name, types)
        return self._of_numbers(name, parts)

    def _of_numbers(self, name: str, parts: tuple[Tree, ...]) -> Type:
        match name:
            case "P" | "P0" | "Rhat" | "R":
                return PAIR
            case "unit":
                return SITE
            case "ket":
                return Type(Size(0, len(parts)), NONE)
            case "Id" if not parts:
                return UNSIZED
            case "monodromy":
                size = self._size(parts[-1], 1).plus(ONE)
            case _ if name in CHAINS:
                size = self._size(parts[-1], CHAINS[name])
            case _:
                return NUMBER
        return Type(size, size)

    def _of_an_operand(self, name: str, operand: Type, numbers: tuple[Tree, ...]) -> Type:
        match name:
            case "transpose" | "bra":
                return Type(operand.into, operand.out)
            case "trace" | "det_of":
                self._operator(operand, name.removesuffix("_of"))
                return NUMBER
            case "rank":
                if operand == NUMBER:
                    raise InputError("rank takes an operator, not a number")
                return NUMBER
            case "orbit":
                if operand.out == NONE:
                    raise InputError('orbit takes a state, such as "112"')
                if self._omega_is_root and "omega" in symbols(numbers[0]):
                    self._same(operand.out, LENGTH)
            case "repeat":
                if set(operand) - {NONE} != {ONE}:
                    raise InputError('repeat takes a state or an operator on one site, such as "1"')
                size = self._size(numbers[0], 0)
                return Type(*(size if legs == ONE else NONE for legs in operand))
            case "bonds" | "at":
                may_be_a_pair = operand == PAIR or operand.out.slope  # r sites are two at r = 2.
                if NONE in operand or not may_be_a_pair:
                    raise InputError(f"{name} takes an operator on two sites")
                self._same(self._operator(operand, name).out, TWO)
                if name == "at" and symbols(numbers[0]) <= {"r"}:
                    place, sites = numbers
                    self._size(("add", place, -1), 0, "sites before the pair")
                    self._size(("add", sites, ("neg", place), -1), 0, "sites after it")
                size = self._size(numbers[-1], 2)
                return Type(size, size)
        return operand

    def _statement(self, name: str, parts: tuple[Tree, ...], types: list[Type]) -> None:
        match name:
            case "eq":
                self._alike(parts, "compare")
            case "eigen":
                operator, state, value = types
                if value != NUMBER or state.out == NONE:
                    raise InputError("eigen takes an operator, a state and a number")
                self._same(self._product([operator, state]).out, state.out)
            case "independent":
                self._states(name, types)
            case "positive":
                self._numbers(name, types[1:])
            case "limit" | "bounded":
                self._numbers(name, types)

    def _power(self, exponent: Tree, base: Type, power: Type) -> Type:
        if base == NUMBER and power != NUMBER:
            if operation(expand(("pow", 2, exponent))) != "twist":
                raise InputError("the only operator that can be an exponent is a multiple of W")
            return power
        self._numbers("a power", [power])
        return self._square(base, "powers")

    def _product(self, factors: list[Type]) -> Type:
        result = NUMBER
        for factor in factors:
            if NUMBER in (result, factor):
                result = factor if result == NUMBER else result
                continue
            if (result.into == NONE) != (factor.out == NONE):
                raise InputError(f"cannot multiply {result} by {factor}")
            self._same(result.into, factor.out)
            result = Type(result.out, factor.into)
        return result

    def _alike(self, parts: Sequence[Tree], verb: str) -> Type:
        first, *others = [self.types[part] for part in parts if not is_zero(part)] or [NUMBER]
        for other in others:
            kinds = sorted({str(first), str(other)})
            if len(kinds) > 1:
                hint = ": multiply the number by Id" if kinds == ["a number", "an operator"] else ""
                raise InputError(f"cannot {verb} {kinds[0]} and {kinds[1]}{hint}")
            self._same(other.out, first.out)
            self._same(other.into, first.into)
        return first

    def _numbers(self, name: str, types: list[Type]) -> None:
        if wrong := [found for found in types if found != NUMBER]:
            raise InputError(f"{name} was given {wrong[0]} where it takes a number")

    def _states(self, name: str, types: list[Type]) -> Size:
        for found in types:
            if str(found) != "a ket":
                raise InputError(f"{name} takes states, not {found}")
            self._same(found.out, types[0].out)
        return types[0].out

    def _operator(self, found: Type, name: str) -> Type:
        if NONE in found:
            raise InputError(f"{name} takes an operator, not {found}")
        return self._square(found, name)

    def _square(self, found: Type, what: str) -> Type:
        if found != NUMBER and NONE in found:
            raise InputError(f"only a number or an operator has {what}, not {found}")
        self._same(found.out, found.into)
        return found

    def _size(self, tree: Tree, least: int, what: str = "sites") -> Size:
        """The size that a tree gives. r is kept large enough for it to be `least` or more."""
        form = linear(expand(tree), ("r",), "a number of sites")
        slope, offset = form["r"], form[""]
        if slope.denominator > 1 or offset.denominator > 1 or slope < 0:
            raise InputError("a number of sites must be whole, and must not fall as r grows")
        if slope:
            self.least_r = max(self.least_r, ceil((least - offset) / slope))
        elif offset < least:
            raise InputError(f"expected {least} or more {what}, not {offset}")
        return Size(int(slope), int(offset))

    def _same(self, a: Size, b: Size) -> None:
        """Sizes that differ in their slope agree at one r, which is then the only one."""
        if a == b:
            return
        r = _where_equal(a, b)
        if r is None or self.only_r not in (None, r):
            known = f", and r = {self.only_r}" if self.only_r else ""
            raise InputError(f"one part acts on {a} sites and another on {b}{known}")
        self.only_r = r


def _where_equal(a: Size, b: Size) -> int | None:
    """The length of a chain at which two different sizes agree, if there is one."""
    if a.slope == b.slope:
        return None
    r = Fraction(b.offset - a.offset, a.slope - b.slope)
    return int(r) if r >= 1 and r.denominator == 1 else None


def _tensor_product(factors: list[Type]) -> Type:
    out, into = NONE, NONE
    for factor in factors:
        out, into = out.plus(factor.out), into.plus(factor.into)
    return Type(out, into)
