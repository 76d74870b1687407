"""Evidence as plain text for a terminal."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from onhat.evidence import VERDICTS, Audit, Finding, Record, Verdict
from onhat.paper import EQUATIONS, TABLES
from onhat.printable import printable

Row = tuple[str, str]
WIDTH = 16
MAX_VALUES = 8


def entry(record: Record) -> str:
    heading = f"{record['id']}: {record['verdict']}. {record['title']}"
    return table(heading, _record_rows(record))


def table(heading: str, rows: Iterable[Row]) -> str:
    """A line break in a user's text is indented, so it cannot pass for a line of ours."""
    indent = "\n" + " " * (WIDTH + 2)
    lines = [" ".join(heading.split())]
    lines += [f"  {name:<{WIDTH}}{indent.join(text.splitlines())}" for name, text in rows if text]
    return printable("\n".join(lines))


def finding_rows(finding: Finding, name: str = "statement") -> Iterator[Row]:
    yield name, finding["statement"]["text"]
    yield "claimed" if finding["outcome"] != "proved" else "proved", finding["scope"]["words"]
    yield "except where", "\n".join(f"{pole['text']} = 0" for pole in finding["poles"])
    if found := finding["counterexample"]:
        yield "counterexample", ", ".join(filter(None, [found["case"], found["entry"]]))
        is_limit = finding["rests_on"] == "SymPy"
        yield "" if is_limit else "left − right", found["difference"]["text"]
        if found["point"] and found["value"] != found["difference"]:
            yield "", f"= {found['value']['text']} at {found['point']}"
    else:
        yield "method", finding["method"]
        yield "expanded at", finding["expanded"]
    for hint in finding["hints"]:
        values = [f"  {x['text']}" for x in hint["values"]]
        more = ["  … (--json has more)"] * (len(values) > MAX_VALUES)
        yield "repair", "\n".join([hint["says"], *values[:MAX_VALUES], *more])
    yield (
        "does hold for",
        "; ".join(finding["holds"]) + " (at the sizes tried)" * bool(finding["holds"]),
    )
    if (sampling := finding["sampling"]) and sampling["examples"]:
        result = f"fails at {sampling['witness']}" if sampling["witness"] else "no failure"
        yield (
            "sampling",
            f"{sampling['examples']} examples at {sampling['digits']} digits: {result}",
        )
    if finding["rests_on"] not in ("", "checker"):
        yield "rests on", f"{finding['rests_on']}, with no certificate"


def _record_rows(record: Record) -> Iterator[Row]:
    yield "formula", record["latex"]
    if record["printed"]:
        yield from finding_rows(
            record["printed"], "printed" if record["corrected"] else "statement"
        )
    if record["corrected"]:
        yield from finding_rows(record["corrected"], "corrected")
    yield "why", record["why"]
    yield "follows from", ", ".join(record["follows"])
    yield "misprint", record["misprint"]
    yield "condition", record["condition"]
    yield "code", record["code"]
    if count := record["perturbations"]:
        yield "perturbed", f"{count['refuted']} of {count['tried']} variants refuted"
    yield "problem", record["problem"]
    yield "source", f"{record['file']}:{record['line']}"


def summary(audit: Audit) -> str:
    run, rows = audit["run"], []
    verdicts = {label: equation["verdict"] for label, equation in audit["equations"].items()}
    numbered = [x for label, x in verdicts.items() if run["paths"] or label in EQUATIONS]
    rows.append(_count("equations", numbered))
    rows += [(label, verdicts[label]) for label in TABLES if label in verdicts and not run["paths"]]
    for name, groups in ("entries", ("paper", "user")), ("beyond", ("beyond",)):
        rows.append(_count(name, [x["verdict"] for x in audit["claims"] if x["group"] in groups]))
    rows += [("problem", problem) for problem in audit["problems"]]
    heading = "Audit of " + (", ".join(run["paths"]) or "the paper")
    if run["partial"]:
        heading += f", partial: {len(audit['claims'])} of {run['entries']} entries"
    return table(heading, rows)


def _count(name: str, verdicts: list[Verdict]) -> Row:
    counts = Counter[str](verdicts)
    order = ["proved", *(x for x in VERDICTS if x != "proved")]
    name = (
        {"equations": "equation", "entries": "entry"}.get(name, name)
        if len(verdicts) == 1
        else name
    )
    return f"{len(verdicts)} {name}", ", ".join(f"{counts[x]} {x}" for x in order if x in counts)
