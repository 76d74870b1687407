"""R̂tt and commuting transfer matrices of a given model, for every r, as the checker's rules say.

The intertwiner is R itself, at the difference, the ratio or the pair of the two rapidities.
"""

from __future__ import annotations

from contextlib import suppress
from random import Random

from onhat.checker.branches import branches
from onhat.checker.scope import Claim
from onhat.checker.yang_baxter import exchange, on_one_site, require_commuting
from onhat.claims.domain import Case
from onhat.claims.expand import expand, negative, quotient
from onhat.claims.proposition import Proposition
from onhat.claims.tree import Tree, arguments, substitute, symbols, uses
from onhat.claims.vertex import Place
from onhat.errors import OutOfReach
from onhat.provers import echelon
from onhat.provers.certificates import Witness, fields_for
from onhat.provers.exact import Expander

RAPIDITIES = {"first": "first_rapidity", "second": "second_rapidity"}
POINTS_TRIED = 5


def prove(proposition: Proposition, claim: Claim) -> Witness:
    if uses(claim.statement, "monodromy"):
        if not Expander().holds(("all", *on_one_site(claim)), [{"N": claim.scope.N.least}]):
            raise OutOfReach("the two rows are not exchanged on one site in exact numbers")
        return {"rule": "rtt"}
    require_commuting(claim, fields_for(claim))
    entries, model = _intertwiner(proposition), proposition.algebraic.model
    assert model
    first, second = (
        model.put_into(("point", *(f"{row}_{name}" for name in model.variables)))
        for row in RAPIDITIES
    )
    vertex = ("vertex", *(x for place, entry in entries.items() for x in (*place, entry)))
    if not Expander().holds(exchange(("R", vertex), first, second), [{"N": model.N}]):
        raise OutOfReach("R does not solve the Yang-Baxter equation in exact numbers")
    units = {x: ("mul", ("ket", *x[:2]), ("transpose", ("ket", *x[2:]))) for x in entries}
    X = ("add", *(("kron", units[place], entry) for place, entry in entries.items()))
    return {"rule": "yang_baxter", "intertwiner": X, "point": _where_invertible(X, model.N)}


def _intertwiner(proposition: Proposition) -> dict[Place, Tree]:
    """In the symbols of the statement, and the coordinates of the model at two rapidities."""
    model, found = proposition.model, proposition.algebraic
    assert model
    assert found.model
    x, y = RAPIDITIES.values()
    between: dict[str, tuple[Tree, ...]] = {
        "none": (),
        "additive": (("add", x, negative(y)),),
        "multiplicative": (quotient(x, y),),
        "two-variable": (x, y),
    }
    values = dict(zip(model.variables, between[model.spectral], strict=True))
    entries = [substitute(entry, values) for entry in model.entries]
    coordinates = {
        f"{row}_{name}": substitute(expand(meaning), dict.fromkeys(model.variables[:1], rapidity))
        for row, rapidity in RAPIDITIES.items()
        for name, meaning in zip(found.model.variables, found.coordinates, strict=True)
    }
    rewriter = found.rewriter.also_positive({x, y} if model.spectral == "multiplicative" else set())
    X, *rewritten = arguments(rewriter(("all", ("all", *entries), *coordinates.values())))
    names = {
        min(symbols(tree)): name
        for name, tree in zip(coordinates, rewritten, strict=True)
        if len(symbols(tree)) == 1
    }
    return dict(zip(model.places, arguments(substitute(X, names)), strict=True))


def _where_invertible(X: Tree, N: int) -> Case:
    """Roots of small whole numbers stay short."""
    random, names = Random(0), sorted(symbols(X))
    for attempt in range(POINTS_TRIED):
        values = random.sample(range(2, 4 + len(names) + 10 * attempt), len(names))
        point: Case = dict(zip(names, values, strict=True))
        with suppress(ZeroDivisionError):
            if all(_rank(branch, point | {"N": N}) == N * N for branch in branches(X, N)):
                return point
    raise OutOfReach("R has no inverse")


def _rank(tree: Tree, case: Case) -> int:
    closed, values = Expander().at(tree, case)
    a = values.operator(closed)
    return echelon.rank(map(a.column, values.columns(a)))
