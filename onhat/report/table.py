"""`audit.csv`: a row for each claim."""

from __future__ import annotations

import io
from csv import DictWriter

from onhat.evidence import Audit, Record
from onhat.printable import printable

COLUMNS = """
    id equations verdict group section title statement correction scope_claimed scope_proved poles
    method rests_on counterexample holds_for why follows misprint condition problem certificate
    source
""".split()  # noqa: SIM905


def csv(audit: Audit) -> str:
    output = io.StringIO()
    writer = DictWriter(output, COLUMNS, lineterminator="\n")
    writer.writeheader()
    for record in audit["claims"]:
        writer.writerow({name: _inert(text) for name, text in _row(record).items()})
    return output.getvalue()


def _row(record: Record) -> dict[str, str]:
    printed, corrected = record["printed"], record["corrected"]
    scope = record["scope"]["words"] if record["scope"] else ""
    row = {
        "id": record["id"],
        "equations": "; ".join(record["equations"]),
        "verdict": record["verdict"],
        "group": record["group"],
        "section": record["section"],
        "title": record["title"],
        "statement": printed["statement"]["text"] if printed else record["latex"],
        "correction": corrected["statement"]["text"] if corrected else "",
        "scope_claimed": scope,
        "scope_proved": scope if record["verdict"] in ("proved", "erratum") else "",
        "holds_for": "; ".join(printed["holds"]) if printed else "",
        "why": record["why"],
        "follows": "; ".join(record["follows"]),
        "misprint": record["misprint"],
        "condition": record["condition"],
        "problem": record["problem"],
        "certificate": record["certificate"] or "",
        "source": f"{record['file']}:{record['line']}",
    }
    if last := corrected or printed:
        row["poles"] = "; ".join(f"{pole['text']} = 0" for pole in last["poles"])
        row["method"], row["rests_on"] = last["method"], last["rests_on"]
    if printed and (found := printed["counterexample"]):
        where = ", ".join(filter(None, [found["case"], found["entry"]]))
        row["counterexample"] = f"{where}: {found['difference']['text']}"
    return row


def _inert(text: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first."""
    cell = printable(" ".join(text.split()))
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell
