"""`errata.md`, the list for the authors. It depends on the findings alone, not on the run."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal

from onhat import paper
from onhat.evidence import Audit, Finding, Record
from onhat.printable import printable
from onhat.report import SIGNATURES
from onhat.report.excerpt import differences
from onhat.report.outline import Outline, cited, place

INTRODUCTION = """\
{authors}, *{title}*, [arXiv {arxiv}](https://arxiv.org/abs/{arxiv}).

Of the {total} numbered equations, {wrong} are false as printed. Each erratum below has an exact
counterexample and a proof of its correction, which `onhat show ID` prints. A box marks what
changes, and dots stand for terms or entries that do not. Where a printed form is said to hold, it
was checked at small sizes. The formulas were transcribed by a language model: compare each with
the paper.

P0′ is the matrix of (2.2), CP moves the last label to the front as in (3.10), and H is (4.1) in
units of K′(0). 𝓕 is the flip i → N − i + 1 on every site, Πₙ the projector on Sₙ, and T with the
subscript \\[n\\] the coefficient of Kⁿ in T. A state with the subscript ω is its orbit sum (3.12).
"""
SPECIAL = re.compile(r"[\\`*\[\]<>&$|~#@]|(?<![^\W_])_|_(?![^\W_])|(?<=\w):(?=//)|(?<=www)\.")


def errata(audit: Audit) -> str:
    outline = Outline(audit)
    records = [record for record in outline.records if record["group"] != "beyond"]
    introduction = INTRODUCTION.format(
        authors=paper.AUTHORS,
        title=text(paper.TITLE),
        arxiv=paper.ARXIV,
        total=len(paper.EQUATIONS),
        wrong=outline.totals.get("erratum", 0),
    )
    lines = [SIGNATURES["errata.md"], f"# Errata for arXiv {paper.ARXIV}", "", introduction]
    lines += ["## Errata", ""]
    for record in records:
        if record["verdict"] == "erratum" and record["printed"] and record["corrected"]:
            lines += _erratum(record, record["printed"], record["corrected"])
    lines += _notes("Misprints of notation", records, "misprint")
    lines += _notes("Omitted conditions", records, "condition")
    return "\n".join(lines)


def text(words: str) -> str:
    """On one line, with nothing that Markdown or GitHub would act on."""
    return SPECIAL.sub(r"\\\g<0>", printable(" ".join(words.split())))


def formula(latex: str) -> str:
    return "$`" + printable(" ".join(latex.replace("`", "'").split())) + "`$"


def _erratum(record: Record, printed: Finding, corrected: Finding) -> Iterator[str]:
    yield from (f"### {text(place(record))} {text(record['title'])}", "")
    changes = differences(printed["statement"], corrected["statement"])
    for name, lines in zip(("Printed", "Correct"), changes, strict=True):
        yield f"- {name}: {'; '.join(map(formula, lines))}"
    remarks = [f"Why: {record['why']}"]
    if printed["holds"]:
        remarks.append(f"As printed it holds for {'; and for '.join(printed['holds'])}.")
    if record["follows"]:
        causes = (cited(name) if name in paper.LABELS else name for name in record["follows"])
        remarks.append(f"It follows from {', '.join(causes)}.")
    yield from (f"- {text(' '.join(remarks))} (`{record['id']}`)", "")


def _notes(
    heading: str, records: list[Record], kind: Literal["misprint", "condition"]
) -> list[str]:
    notes = dict.fromkeys(f"- **{text(place(x))}** {text(x[kind])}" for x in records if x[kind])
    return [f"## {heading}", "", *notes, ""] if notes else []
