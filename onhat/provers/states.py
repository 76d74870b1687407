"""That an eigenvector is not zero on an endless scope: the search for a component that shows it.

The evidence is a basis covector and the value that it gives the state. The checker turns it into
equations, which are then proved along with the claim.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product

from onhat.checker import Rejected
from onhat.checker.conditions import nonzero_if
from onhat.checker.limits import Json
from onhat.checker.types import NUMBER, Types
from onhat.claims.domain import Case, first
from onhat.claims.expand import quotient
from onhat.claims.proposition import Proposition
from onhat.claims.tree import Tree, arguments, operation
from onhat.errors import OutOfReach
from onhat.provers import sizes
from onhat.provers.certificates import checker_claim, plain, witness_tree
from onhat.provers.exact import FAILURES, Expander

MAX_WORDS = 30


def evidence(proposition: Proposition, state: Tree) -> Json:
    """The first candidate whose equations hold at the small sizes. It is not yet a proof."""
    scope, expander = checker_claim(proposition).scope, Expander()
    cases = list(sizes.cases(proposition, sizes.grid(proposition, 2, 4)))
    with suppress(Rejected):  # The sizes of the state may fit together at one r only.
        for found in islice(_candidates(proposition, state), MAX_WORDS):
            with suppress(Rejected, *FAILURES):
                equations = nonzero_if(state, scope, plain(found))
                if expander.holds(("all", *equations), cases):
                    return plain(found)
    raise OutOfReach("the eigenvector is not known to be non-zero on the whole scope")


def _candidates(proposition: Proposition, state: Tree) -> Iterator[dict[str, Tree]]:
    """Covectors, each with a guess at the component that it takes from the state.

    For an orbit sum the component is that of the state under the sum. A mark, which is a label and
    its site, is then offered to show that no shift of that state adds to it.
    """
    factors = arguments(state) if operation(state) == "mul" else (state,)
    numbers = [factor for factor in factors if _is_number(factor)]
    rest: Tree = ("mul", *(factor for factor in factors if not _is_number(factor)))
    is_orbit = operation(factors[-1]) == "orbit"
    vector = arguments(factors[-1])[0] if is_orbit else rest
    for word in _words(vector):
        covector: Tree = ("transpose", word)
        with suppress(*FAILURES):
            value: Tree = ("mul", *numbers, _guess(proposition, ("mul", covector, vector)))
            for mark in _marks(word) if is_orbit else [{}]:
                yield {"covector": covector, "value": value, **mark}


def _words(state: Tree) -> Iterator[Tree]:
    """Basis states that the state is likely to have a part in."""
    parts = [part for part in arguments(state) if not _is_number(part)]
    match state:
        case ("ket", *_):
            yield state
        case ("repeat", site, times):
            yield from (("repeat", word, times) for word in _words(site))
        case ("kron", *_):
            yield from (("kron", *words) for words in product(*map(_words, parts)))
        case ("add" | "orbit" | "inverted", *_):
            yield from (word for part in parts for word in _words(part))
        case ("mul", *_) if parts:
            moves = [part for part in parts[:-1] if operation(part) in ("CP", "flip")]
            yield from (("mul", *moves, word) if moves else word for word in _words(parts[-1]))


def _marks(word: Tree) -> Iterator[dict[str, Tree]]:
    """Each label that is written out in the word, with its site."""
    before: list[Tree] = []  # The numbers of sites in the pieces so far.
    for piece in arguments(word) if operation(word) == "kron" else [word]:
        if operation(piece) == "ket":
            for n, label in enumerate(arguments(piece), start=1):
                yield {"label": label, "site": ("add", *before, n)}
        sites = arguments(piece)[-1] if operation(piece) == "repeat" else len(arguments(piece))
        before.append(sites)


def _guess(proposition: Proposition, component: Tree) -> Tree:
    """c · x^r, from the values at two lengths."""
    domain = proposition.domain
    N = first(domain.N, 1)[0]

    def value(tree: Tree, r: int | None) -> Tree:
        case: Case = {name: x for name, x in next(domain.cases(N, r)).items() if name != "omega"}
        closed, values = Expander().at(tree, case)
        return witness_tree(values.scalar(closed))

    if domain.r is None:
        return value(component, None)
    r = first(domain.r, 3)[-1]
    here = value(component, r)
    ratio = value(quotient(value(component, r + 1), here), r)
    return here if ratio == 1 else ("mul", here, ("pow", ratio, ("add", "r", -r)))


def _is_number(tree: Tree) -> bool:
    return Types().of(tree) == NUMBER
