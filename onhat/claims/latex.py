"""A tree in the paper's notation."""

from __future__ import annotations

import re
from difflib import SequenceMatcher
from functools import lru_cache, reduce
from math import isqrt

from onhat.claims.names import outer
from onhat.claims.tree import Name, Tree, arguments, conjuncts, operation, walk

Line = list[str]
"""A formula in pieces, between which a line may break."""

SUM, TENSOR, PRODUCT, POWER, ATOM = range(5)
LONG = 24
"""Symbols in a term that still fits a narrow screen."""
DIGIT = re.compile(r"(\\boxed|\{)*\d")
NUMERIC = None, "add", "neg", "mul", "div", "pow", "sqrt", "root", "rho", "prime", "mark"
WHOLE = "ket", "unit", "rho", "prime", "t"
"""Boxed as a whole, since their arguments are too small to box."""
CALLS = "weight", "Rhat", "R", "monodromy", "T", "sinh"
GREEK = "alpha beta gamma delta epsilon eta theta kappa mu nu xi sigma tau phi chi psi omega"
GREEK += " zeta lambda rho Gamma Delta Theta Lambda Phi Psi Omega"
SYMBOLS = {name: f"\\{name}" for name in GREEK.split()} | {
    "K2": "K'",
    "lam": r"\lambda",
    "theta2": r"\theta'",
    "exp_theta": r"e^{\theta}",
    "exp_half_theta": r"e^{\theta/2}",
    "exp_half_theta2": r"e^{\theta'/2}",
    "exp_theta2": r"e^{\theta'}",
}
TEMPLATES = {
    # Each # takes an argument, each $ an argument that is bracketed unless it is an atom.
    "P": "P",
    "P0": "P_0'",
    "oo": r"\infty",
    "sqrt": r"\sqrt{#0}",
    "sinh": r"\sinh(#0)",
    "cosh": r"\cosh(#0)",
    **{name: rf"\{name}(#0)" for name in ("tanh", "coth", "sin", "cos", "tan", "cot", "log")},
    "point": "#0, #1",
    "weight": "K(#0)",
    "prime": "$0'",
    "rho": r"\rho_{#0}",
    "factorial": "$0!",
    "gcd": r"\gcd(#0, #1)",
    "kronecker": r"\delta_{#0,\,#1}",
    "Rhat": r"\hat{R}(#0)",
    "R": "R(#0)",
    "monodromy": "t^{(#1)}(#0)",
    "T": "T^{(#1)}(#0)",
    "Tcoefficient": "T^{(#1)}_{[#0]}",
    "H": "H^{(#0)}",
    "W": "W",
    "CP": r"(\mathrm{CP})",
    "flip": r"\mathcal{F}",
    "Id": "I",
    "sector": r"\Pi_{#0}",
    "commutator": r"[#0,\, #1]",
    "trace": r"\mathrm{Tr}(#0)",
    "det_of": r"\det(#0)",
    "conjugate": r"\overline{#0}",
    "pi": r"\pi",
    "rank": r"\mathrm{rank}(#0)",
    "transpose": r"{$0}^{\mathsf{T}}",
    "inverted": r"{[#0]}_{q \to 1/q}",
    "mark": r"\boxed{#0}",
    "positive": r"#0 > 0 \quad \text{for} \quad #2 < #1 < #3",
    "limit": r"\lim_{#1 \to #2}\, $0 = #3",
    "bounded": r"\limsup_{#1 \to \infty}\, \left|#0\right| < \infty",
}


def latex(tree: Tree, context: int = SUM) -> str:
    written, precedence = _written(tree)
    return _bracketed(written) if precedence < context else written


def lines(statement: Tree) -> list[Line]:
    """One line for each equation. A chain a = b = c stays on one."""
    result: list[Line] = []
    previous: Tree | None = None
    sums = [x for x in conjuncts(statement) if operation(x) == "eigen" and _is_compound(x)]
    for part in conjuncts(statement):
        match part:
            case ("eq", left, right) if left == previous:
                result[-1] += _pieces(right, "= ")
            case ("eq", left, right):
                result.append(_pieces(left) + _pieces(right, "= "))
            case ("eigen", a, state, value) if part in sums:
                index = f"_{{{sums.index(part) + 1}}}" if sums[1:] else ""
                result += _eigenstate(a, state, value, index)
            case ("eigen", a, state, value):
                result.append(_pieces(("mul", a, state)) + _pieces(("mul", value, state), "= "))
            case ("independent", *states):
                listed = [
                    x for state in states[:-1] for x in _around("", _pieces(state), r",\quad")
                ]
                listed += _around("", _pieces(states[-1]), r"\quad")
                result.append([*listed, r"\text{are linearly independent}"])
            case _:
                result.append([latex(part)])
        previous = arguments(part)[1] if operation(part) == "eq" else None
    return result


def glossary(statement: Tree) -> list[Line]:
    """What each name in the statement stands for, before the names that it uses."""
    names = dict.fromkeys(node for node in walk(statement) if isinstance(operation(node), Name))
    ordered = sorted(names, key=lambda node: -_depth(node))
    return [_pieces(arguments(node)[0], f"{operation(node).latex} = ") for node in ordered]


def _depth(tree: Tree) -> int:
    """How deep names are nested in it."""
    return isinstance(operation(tree), Name) + max(map(_depth, arguments(tree)), default=0)


def marked(tree: Tree, other: Tree) -> Tree:
    """The tree, with a box around each part in which it differs from the other."""
    name, ours, theirs = operation(tree), arguments(tree), arguments(other)
    if tree == other:
        return tree
    if name != operation(other) or not ours:
        return tree if name in ("eq", "eigen", "all") else ("mark", tree)
    if name in WHOLE or (len(ours) != len(theirs) and name not in ("add", "mul", "all")):
        return ("mark", tree)
    if len(ours) == len(theirs):
        return (name, *map(_marked_visibly if name == "matrix" else marked, ours, theirs))
    parts = list(ours)
    for kind, a, b, c, d in SequenceMatcher(a=ours, b=theirs, autojunk=False).get_opcodes():
        if kind != "equal":
            partners = theirs[c:d] if b - a == d - c else [("nothing",)] * (b - a)
            parts[a:b] = map(marked, ours[a:b], partners)
    return ("mark", tree) if name == "mul" and tuple(parts) == ours else (name, *parts)


def _marked_visibly(tree: Tree, other: Tree) -> Tree:
    """Boxed even if all that it lacks is a term of the other."""
    found = marked(tree, other)
    return ("mark", tree) if found == tree != other else found


def _is_compound(eigen: Tree) -> bool:
    return _written(arguments(eigen)[1])[1] < ATOM


def _eigenstate(a: Tree, state: Tree, value: Tree, index: str) -> list[Line]:
    """A state with several terms is written once, and called |V⟩."""
    V, v = rf"|V{index}\rangle", str(value) if isinstance(value, int) else f"v{index}"
    found = [[rf"{latex(a, PRODUCT)}\,{V} = {v}\,{V}"], _pieces(state, f"{V} = ")]
    return found if isinstance(value, int) else [*found, _pieces(value, f"{v} = ")]


def _pieces(tree: Tree, lead: str = "") -> Line:
    first, *rest = arguments(tree) if operation(tree) == "add" else [tree]
    pieces = _around(lead, _broken(first, TENSOR if operation(first) == "add" else SUM))
    return pieces + [piece for term in rest for piece in _signed(term)]


def _signed(term: Tree) -> Line:
    """The box around a term takes in its sign, which may be all that differs."""
    match term:
        case ("mark", x):
            return [rf"\boxed{{{' '.join(_signed(x))}}}"]
        case ("neg", x):
            return _around("- ", _broken(x, TENSOR))
    return _around("+ ", _broken(term, TENSOR))


def _broken(tree: Tree, context: int) -> Line:
    """A long term may break between its factors, and within their brackets."""
    whole, precedence = latex(tree, context), _written(tree)[1]
    match tree if _length(whole) > LONG else None:
        case ("add", *_):
            return _around("(", _pieces(tree), ")")
        case ("neg", x) if context == SUM:
            return _around("-", _broken(x, TENSOR))
        case ("orbit", ("add", *_) as state, phase):
            return _around("", _broken(state, ATOM), f"_{{{latex(phase)}}}")
        case ("trace", x):
            return _around(r"\mathrm{Tr}(", _pieces(x), ")")
        case ("det_on", x, *basis):
            return _around(r"\det(", _pieces(x), f")_{{{_listed(basis)}}}")
        case ("mul" | "matmul", *factors) if max(context, TENSOR) <= precedence:
            parts = (_around(gap, _broken(x, inner)) for gap, x, inner in _factors(factors))
            return reduce(_multiplied, parts)
    return [whole]


def _multiplied(left: Line, right: Line) -> Line:
    """A short factor stays with its neighbour."""
    if min(_length(" ".join(left)), _length(" ".join(right))) > LONG // 3:
        return left + right
    return left[:-1] + _around(left[-1], right)


def _around(before: str, pieces: Line, after: str = "") -> Line:
    *most, last = before + pieces[0], *pieces[1:]
    return [*most, last + after]


def _length(written: str) -> int:
    """Roughly the number of symbols. A box adds none, so both forms of an erratum break alike."""
    return len(re.sub(r"\\boxed|\\,|[{}^_ ]|(\\)[A-Za-z]+", r"\1", written))


def _base(tree: Tree) -> str:
    """What a script is put on, in braces only if it has a script of its own."""
    written = latex(tree, ATOM)
    is_plain = re.fullmatch(r"\\?[A-Za-z]+(\{[A-Za-z]\})?|\d+|.*(\)|\\rangle)", written)
    return written if is_plain else f"{{{written}}}"


def _bracketed(written: str) -> str:
    tall = any(command in written for command in (r"\frac", r"\begin", r"\sum", r"\left"))
    return rf"\left({written}\right)" if tall else f"({written})"


@lru_cache(maxsize=50_000)
def _written(tree: Tree) -> tuple[str, int]:
    match tree:
        case int():
            return str(tree), SUM if tree < 0 else ATOM
        case str():
            return _symbol(tree), POWER if tree.startswith("exp_") else ATOM
        case (Name(label), _):
            return label, ATOM
        case ("mark", ("add" | "neg" | "kron" | "mul" | "matmul", *_) as inner):
            return rf"\boxed{{{latex(inner)}}}", _written(inner)[1]
        case ("eq" | "eigen" | "all" | "independent", *_):
            return r",\quad ".join(" ".join(line) for line in lines(tree)), SUM
        case ("add", *_):
            return " ".join(_pieces(tree)), SUM
        case ("neg", x):
            return f"-{latex(x, TENSOR)}", SUM
        case ("mul" | "matmul", *factors):
            return _product(factors)
        case ("kron", *factors):
            return r" \otimes ".join(latex(x, PRODUCT) for x in factors), TENSOR
        case ("div", a, b):
            return rf"\frac{{{latex(a)}}}{{{latex(b)}}}", POWER
        case ("pow", base, exponent):
            return f"{_base(base)}^{{{_inline(exponent)}}}", POWER
        case ("exp", x):
            return f"e^{{{_inline(x)}}}", POWER
        case ("root", n):
            return ("i", ATOM) if n == 4 else (rf"e^{{2\pi i/{latex(n, ATOM)}}}", POWER)
        case ("sum", body, index, low, high):
            limits = f"_{{{latex(index)}={latex(low)}}}^{{{latex(high)}}}"
            return rf"\sum{limits} {latex(body, TENSOR)}", TENSOR
        case ("bonds", local, sites):
            return rf"\sum_{{k=1}}^{{{latex(sites)}}} {{{latex(local, POWER)}}}_{{k,k+1}}", TENSOR
    return _notation(tree), ATOM


def _notation(tree: Tree) -> str:
    match tree:
        case ("ket", *labels):
            return rf"|{_word(labels)}\rangle"
        case ("bra", ("ket", *labels)):
            return rf"\langle {_word(labels)}|"
        case ("bra", state):
            return rf"{_base(state)}^{{\dagger}}"
        case ("orbit", state, phase):
            return f"{_base(state)}_{{{latex(phase)}}}"
        case ("repeat", factor, times):
            return rf"{_base(factor)}^{{\otimes {latex(times, ATOM)}}}"
        case ("at", local, k, sites):
            places = _pair(k, k + 1 if isinstance(k, int) else ("add", k, 1))
            # By custom, R̂₁₂ and R̂₂₃ act on three sites.
            script = f"_{{{places}}}" + ("" if sites == 3 else f"^{{({latex(sites)})}}")
            if operation(local) == "Rhat":
                return rf"\hat{{R}}{script}({_listed(list(arguments(local)))})"
            return f"({latex(local)}){script}"
        case ("unit", i, j):
            return f"({_pair(i, j)})"
        case ("t", i, j, weight, sites):
            return f"t_{{{_pair(i, j)}}}^{{({_inline(sites)})}}({_inline(weight)})"
        case ("Id" | "W" | "CP" | "flip" | "sector" as name, *rest, sites) if sites != "r":
            return f"{_notation((name, *rest, 'r'))}^{{({latex(sites)})}}"
        case ("matrix", _, *entries):
            size, cells = isqrt(len(entries)), [latex(entry) for entry in entries]
            rows = (" & ".join(cells[n : n + size]) for n in range(0, len(cells), size))
            return r"\begin{pmatrix}" + r" \\ ".join(rows) + r"\end{pmatrix}"
        case ("det_on", a, *basis):
            return rf"\det({latex(a)})_{{{_listed(basis)}}}"
        case (name, *values) if name not in TEMPLATES:
            function = rf"\mathrm{{{name.removeprefix('jacobi_').replace('_', '')}}}"
            return f"{function}({_listed(values)})" if values else function
    written = TEMPLATES[operation(tree)]
    plain = _inline if operation(tree) in CALLS else latex
    for n, argument in enumerate(arguments(tree)):
        written = written.replace(f"#{n}", plain(argument)).replace(f"${n}", latex(argument, POWER))
    return written


def _product(factors: list[Tree]) -> tuple[str, int]:
    """A leading minus sign needs no brackets."""
    if operation(factors[0]) == "neg":
        return f"-{_product([arguments(factors[0])[0], *factors[1:]])[0]}", SUM
    parts = _factors(factors)
    return "".join(gap + latex(x, context) for gap, x, context in parts), parts[-1][2]


def _factors(factors: list[Tree]) -> list[tuple[str, Tree, int]]:
    """Each factor, with the gap before it and its context.

    A leading 1 goes unwritten, a factor that starts with a digit takes a dot, and a number times
    a ⊗ b takes no brackets.
    """
    if factors[0] == 1 and not DIGIT.match(latex(factors[1])):
        factors = factors[1:]
    gaps = [r" \cdot " if DIGIT.match(latex(x, PRODUCT)) else r"\," for x in factors[1:]]
    contexts = [PRODUCT] * len(factors)
    if operation(factors[-1]) == "kron" and all(map(_is_number, factors[:-1])):
        contexts[-1] = TENSOR
    return list(zip(["", *gaps], factors, contexts, strict=True))


def _is_number(tree: Tree) -> bool:
    return all(operation(x) in NUMERIC or isinstance(operation(x), Name) for x in walk(tree))


def _inline(tree: Tree) -> str:
    """A fraction in an exponent or an argument is written with a slash."""
    match tree:
        case ("neg", ("div", _, _) as x):
            return f"-{_inline(x)}"
        case ("mark", x):
            return rf"\boxed{{{_inline(x)}}}"
        case ("div", a, b):
            return f"{latex(a, SUM if operation(a) == 'neg' else PRODUCT)}/{latex(b, POWER)}"
    return latex(tree)


def _symbol(name: str) -> str:
    name = outer(name)
    if name not in SYMBOLS and not name.isalnum():
        # A user's name may hold anything, and only its letters and digits are typeset.
        first, *labels = re.findall(r"[^\W_]+", name) or ["x"]
        return f"{{{_symbol(first)}}}_{{{','.join(map(_symbol, labels))}}}" if labels else first
    stem = name.rstrip("0123456789")
    if name in SYMBOLS or stem in (name, ""):
        return SYMBOLS.get(name, name if len(name) == 1 or not stem else rf"\mathit{{{name}}}")
    return f"{_symbol(stem)}_{{{name[len(stem) :]}}}"


def _listed(trees: list[Tree]) -> str:
    return ", ".join(map(latex, trees))


def _pair(i: Tree, j: Tree) -> str:
    """Two labels or sites, with a comma unless each is one character."""
    both = [_inline(x) for x in (i, j)]
    is_short = all(_length(x.rstrip("'")) == 1 for x in both)
    return "".join(both) if is_short else ",".join(both)


def _word(labels: list[Tree]) -> str:
    digits = all(isinstance(label, int) and label < 10 for label in labels)
    return ("" if digits else r"\,").join(latex(x, ATOM if labels[1:] else SUM) for x in labels)
