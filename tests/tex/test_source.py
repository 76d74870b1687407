import json

import pytest

from onhat.claims import CP, K, P, T, claim, definition, eigen, ket, named, q, trace
from onhat.provers.settings import Settings
from onhat.tex.source import Source

STATE = named("B", ket("13") - ket("31"))
LEDGER = [
    claim("1.1", "a trace", trace(T(K, 1)) == 3 * (1 + K)),
    claim(
        "1.2",
        "a slip",
        trace(T(K, 2)) == 3 * (1 + K**2),
        corrected=trace(T(K, 2)) == 3 * (1 + K) ** 2,
        why="The square is of the bracket.",
    ),
    definition("1.3", "a state", "B", code="onhat.Model.ket"),
    claim("1.4", "its level", eigen(T(K, 2), STATE, -(K**2 + (q + 1 / q - 2) * K + 1))),
    definition("2.1", "a number", "c", code="onhat.Model.K"),
    claim("2.2", "a use of it", trace(P) == 4, N=4),
    claim("A.1", "for every length", trace(CP) == 3, r="all"),
]
TEXT = r"""
\def\be{\begin{equation}} \newcommand{\state}[1]{\left|#1\right\rangle}
\section{One}
\be \hbox{Tr}\left(T^{(1)}\right) = 3(1+K) \end{equation}
% \be 1 = 2 \end{equation}
\begin{eqnarray}
&& Tr(T^{(2)}) = 3 \nonumber \\
&& \phantom{Tr(T^{(2)})} + 3K^2, \\
&& B = \state{13} - \state{31}
\end{eqnarray}
$$ 1 = 2 $$
\be T^{(2)} B = -\left(K^2 + (q + q^{-1} - 2) K + 1\right) B \end{equation}
\section{Two}
\be c = 4 \end{equation}
\be Tr(P) = c \end{equation}
\appendix \section{More}
\be Tr((CP)) = 3 \end{equation}
"""


def changed(old="", new=""):
    """The equations that do not agree."""
    assert old in TEXT
    outcomes = Source(TEXT.replace(old, new, 1), LEDGER, Settings()).outcomes()
    assert list(outcomes) == [entry.id for entry in LEDGER]
    return {label: x.status for label, x in outcomes.items() if x.status != "agrees"}


def test_claims_errata_and_definitions_agree_under_the_numbers_that_latex_gives():
    assert changed() == {}


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("3(1+K)", "3(1+2K)", {"1.1": "differs"}),
        ("T^{(1)}", "T^{(300)}", {"1.1": "unread"}),  # Too large, which is no fault of the source.
        ("3(1+K)", "3(1+K) + 0K^{5000}", {"1.1": "unread"}),
        ("+ 3K^2", "+ 4K^2", {"1.2": "differs"}),  # still false, but in another way
        ("+ 3K^2", "+ 12K + 3K^2", {"1.2": "differs"}),  # wrong by as much, the other way
        ("+ 3K^2", "+ 6K + 3K^2", {"1.2": "differs"}),
        (r"- \state{31}", r"- 2\state{31}", {"1.3": "differs", "1.4": "differs"}),
        (r"\state{13} - \state{31}", r"2\state{13} - 2\state{31}", {"1.3": "differs"}),
        ("c = 4", "c = 3", {"2.1": "unread", "2.2": "differs"}),
        ("Tr((CP)) = 3", "Tr((CP)) = 3 + (r-1)(r-2)(r-3)", {"A.1": "differs"}),
        ("3(1+K)", r"3(1+K), \quad K \approx 1", {"1.1": "unread"}),
        ("Tr(P) = c", "Tr(P) = 4", {"2.1": "unread"}),
    ],
)
def test_a_change_in_the_file_shows(old, new, expected):
    assert changed(old, new) == expected


def test_the_command_holds_a_file_against_the_ledger_of_the_paper(command, tmp_path):
    path = tmp_path / "paper.tex"
    text = r"\section{}\section{}\begin{equation} t^{(1)} = P(I + K P_0') \end{equation}"
    path.write_text(text + "\r\n\\begin{equation}\\oint\\end{equation}", encoding="utf-16")
    status, out, _ = command("source", path, "--json")
    assert (status, json.loads(out)["equations"]) == (0, {"2.1": "agrees", "2.2": "unread"})
    path.write_text(text.replace("+ K", "- K"))
    status, out, _ = command("source", path)
    assert status == 1
    assert "0 agree, 1 differ, 0 unread" in out
    assert "does not number its equations as the paper does" in out


def test_a_file_with_no_numbered_equation_is_refused(command, tmp_path):
    (tmp_path / "notes.tex").write_text("Only $x = 1$.")
    status, _, err = command("source", "notes.tex")
    assert (status, "no numbered equation" in err) == (2, True)
