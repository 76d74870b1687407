"""The one call into onhat: a question in, and what a user would be told out."""

import re
import traceback
from dataclasses import dataclass, field, replace
from fractions import Fraction

from flint import acb, fmpq

from onhat.claims import Expr, Statement, at_least, vertex_model
from onhat.claims.entry import DEFAULT_STATES
from onhat.claims.proposition import proposition
from onhat.claims.tree import substitute
from onhat.errors import InputError
from onhat.provers import analytic  # noqa: F401  (a time limit must not cut an import)
from onhat.provers.deadline import TimeLimit, time_limit
from onhat.provers.decide import Decision
from onhat.provers.settings import Settings

from .arithmetic import log, precisely
from .given import Given
from .models import Onhat
from .truth import From, Question

SPELLINGS = {"K′": "K2", "λ": "lam", "θ": "theta", "θ′": "theta2"}


@dataclass
class Answer:
    verdict: str
    """One of onhat's, or "refused", "crashed" or "slow"."""
    problem: str = ""
    least_r: int = 1
    """An endless scope starts where the statement makes sense."""
    generic: bool = False
    """The scope's words leave out special values of the parameters."""
    N: int | None = None
    r: int | None = None
    point: dict = field(default_factory=dict)
    """With N and r, what a refutation names."""
    whole_point: bool = False
    """The point was read in full: it has no irrational number."""
    certificate: dict | None = None


def ask(question, seconds):
    N, r = (at_least(n.least) if isinstance(n, From) else n for n in (question.N, question.r))
    where = {
        Expr(name): trees if trees == "labels" else [Expr(tree) for tree in trees]
        for name, trees in question.where.items()
    }
    try:
        with time_limit(seconds):
            rows = getattr(question.model, "rows", None)
            model = rows and vertex_model(typed(rows), spectral="additive", variables=["u"])
            claimed = proposition(Statement(question.statement), N, r, where, model=model)
            decision = Decision(claimed, "opinion", Settings(), DEFAULT_STATES)
            finding = decision.run(certify=question.certify)
    except InputError as error:
        return Answer("refused", str(error))
    except TimeLimit:
        return Answer("slow")
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        return Answer("crashed", f"{error!r} in {place.name}")
    return replace(_answer(finding), certificate=decision.certificate)


def typed(rows):
    return [[repr(Expr(entry)) for entry in row] for row in rows]


def _answer(finding):
    scope = finding["scope"]
    generic = bool(re.search("generic|except|≠", scope["words"]))
    answer = Answer(finding["outcome"], finding["problem"], scope.get("r_from", 1), generic)
    if example := finding["counterexample"]:
        N = re.search(r"N = (\d+)", example["case"])
        answer.N, answer.r = N and int(N[1]), example["r"]
        for part in (parts := example["point"].split(", ")):
            name, _, text = part.partition(" = ")
            with precisely():
                value = _value(text, answer.N, example)
                if value is not None and (found := re.fullmatch(r"exp\((θ′?)(?:/(\d+))?\)", name)):
                    name, value = found[1], log(value) * int(found[2] or 1)
            if value is not None and "(" not in name:
                answer.point[SPELLINGS.get(name, name)] = value
        answer.whole_point = len(answer.point) == len(parts)
    return answer


def _value(text, N, example):
    """As in 2/7, 2/7 η + (-1/3) i or 0.25-0.5*I. None for any other number."""
    found = re.fullmatch(r"(-?[\d./]+)( η)?(?: \+ \((\S+)\) i|([-+][\d.]+)\*I)?", text)
    if not found:
        return None
    real, imaginary = (
        fmpq(*Fraction(x).as_integer_ratio()) for x in (found[1], found[3] or found[4] or 0)
    )
    if found[2]:
        real *= Onhat(N, {"q": _q_of(example)}).eta()
    return real + acb(0, imaginary) if imaginary else real


def _q_of(example):
    """It stands in the case if `where` fixes it, and otherwise in the point."""
    return fmpq(re.search(r"\bq = ([\d/]+)", f"{example['case']}, {example['point']}")[1])


def question_of(stated):
    """The other way, for a statement of a claim file."""
    domain = stated.domain
    N, r = (From(n.least) if isinstance(n, at_least) else n for n in (domain.N, domain.r or (1,)))
    where = {name: values for name, values in domain.where if values != "roots"}
    model = _model_of(stated.model) if stated.model else Onhat
    return Question(stated.written, N, r, where, model=model)


def _model_of(given):
    """With the entries as they were typed. A parameter that no statement names is fixed."""
    (variable,), N = given.variables, given.N
    rows = [[0] * N**2 for _ in range(N**2)]
    for (a, b, c, d), entry in zip(given.places, given.written, strict=True):
        rows[(a - 1) * N + b - 1][(c - 1) * N + d - 1] = substitute(entry, {variable: "u"})
    usual = {name: fmpq(2 + k, 17) for k, name in enumerate(sorted(given.parameters))}
    return type("Stated", (Given,), {"rows": rows, "usual": usual})


def written(question):
    """One line from which the question can be asked again."""
    N, r = (f"{n.least}.." if isinstance(n, From) else list(n) for n in (question.N, question.r))
    line = f"{Expr(question.statement)!r}   N={N} r={r}"
    for name, trees in question.where.items():
        line += f" where {name}: {trees if trees == 'labels' else [Expr(tree) for tree in trees]}"
    if rows := getattr(question.model, "rows", None):
        line += f" R={typed(rows)}"
    return line if question.certify else f"{line} certify=False"
