"""An R-matrix as formulas, and the arguments that its kind of spectral parameter gives it."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count

from onhat.errors import InputError
from onhat.model.operator import Word
from onhat.rmatrix.formulas import ONE, ZERO, build, name, names_in, rewrite
from onhat.syntax import Node, walk

Place = tuple[Word, Word]
"""A row and a column, each a pair of labels in 1..N."""

Arguments = tuple[Node, ...]
"""What stands for the spectral variables."""

CORNER: Place = (1, 1), (1, 1)
VARIABLE_COUNTS = {"none": 0, "additive": 1, "multiplicative": 1, "two-variable": 2}


@dataclass(frozen=True)
class RMatrix:
    N: int
    entries: Mapping[Place, Node]
    """All but those typed as 0."""
    spectral: str
    variables: tuple[str, ...]
    notes: tuple[str, ...] = ()
    """How the input was read, where it could have been read otherwise."""
    twins: tuple[tuple[str, ...], ...] = ()
    """Symbols whose names differ only in style, as φ and ϕ do."""
    parities: tuple[int, ...] = ()
    """0 or 1 for each label, if the form 12·13·23 is to be the graded one."""

    @cached_property
    def nodes(self) -> list[Node]:
        """The nodes of all the entries."""
        formulas = {id(entry): entry for entry in self.entries.values()}
        return [node for formula in formulas.values() for node in walk(formula)]

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        names = {node.args[0] for node in self.nodes if node.kind == "name"}
        return tuple(sorted(names - set(self.variables)))

    @cached_property
    def functions(self) -> set[str]:
        return {node.args[0] for node in self.nodes if node.kind == "call"}

    @cached_property
    def conjugated(self) -> set[str]:
        """The symbols under a modulus or a conjugation, in which the entries are not analytic."""
        calls = (x for x in self.nodes if x.kind == "call" and x.args[0] in ("Abs", "conjugate"))
        return {name for node in calls for name in names_in(node)}

    @cached_property
    def rapidities(self) -> tuple[str, ...]:
        """Names for the x, y and z of the Yang-Baxter equation that no parameter has."""
        choices = (tuple(f"{letter}{suffix or ''}" for letter in "xyz") for suffix in count())
        return next(names for names in choices if set(names).isdisjoint(self.parameters))

    @cached_property
    def triple(self) -> tuple[Arguments, Arguments, Arguments]:
        """The arguments of A, B and C in the Yang-Baxter equation."""
        x, y, z = map(name, self.rapidities)
        if self.spectral == "none":
            return (), (), ()
        if self.spectral == "two-variable":
            return (x, y), (x, z), (y, z)
        return (x,), (build("add" if self.spectral == "additive" else "mul", x, y),), (y,)

    @cached_property
    def own(self) -> Arguments:
        """The variables themselves."""
        return tuple(map(name, self.variables))

    @cached_property
    def opposite(self) -> Arguments:
        """Where unitarity puts the inverse: −u, 1/z or (v, u)."""
        if self.spectral == "additive":
            return (build("neg", *self.own),)
        if self.spectral == "multiplicative":
            return (build("div", ONE, *self.own),)
        return self.own[::-1]

    @cached_property
    def origin(self) -> Arguments:
        """Where a regular matrix is trivial: 0, 1 or (v, v)."""
        if self.spectral == "two-variable":
            return self.own[1:] * 2
        return (ONE if self.spectral == "multiplicative" else ZERO,) * len(self.variables)

    def between(self, x: Node, y: Node) -> Arguments:
        """Of the R that exchanges two rows with these rapidities: x − y, x/y or (x, y)."""
        if self.spectral in ("additive", "multiplicative"):
            return (build("sub" if self.spectral == "additive" else "div", x, y),)
        return (x, y)[: len(self.variables)]

    def rewritten(self, rule: Callable[[Node], Node]) -> RMatrix:
        entries = {place: rewrite(entry, rule) for place, entry in self.entries.items()}
        return replace(self, entries=entries)

    def moved(self, move: Callable[[Word, Word], Place]) -> RMatrix:
        return replace(self, entries={move(*place): x for place, x in self.entries.items()})

    def graded(self, parities: Sequence[int] | None) -> RMatrix:
        if parities is None:
            return replace(self, parities=())
        if len(parities) != self.N or any(p not in (0, 1) for p in parities):
            raise InputError(f"the parities must be {self.N} numbers, each 0 or 1")
        for row, column in self.entries:
            if sum(parities[label - 1] for label in row + column) % 2:
                place = "row {}{}, column {}{}".format(*row, *column)
                raise InputError(f"a graded R-matrix is even, but its entry in {place} is odd")
        parities = tuple(map(int, parities))
        note = (
            f"with the parities {parities}, yang_baxter is the graded equation; in that form, the "
            "other findings are about the matrix with the sign (−1)^(p(i) p(j)) in each row ij"
        )
        return replace(self, parities=parities, notes=(*self.notes, note))

    def ungraded(self) -> RMatrix:
        """P Pg R, for the graded permutation Pg. It solves the plain equation if R, which is even,
        solves the graded one: each says that Pg R solves the braid form."""
        odd = {label for label, parity in enumerate(self.parities, start=1) if parity}
        entries = {
            (row, column): build("neg", entry) if odd.issuperset(row) else entry
            for (row, column), entry in self.entries.items()
        }
        return replace(self, entries=entries, parities=())
