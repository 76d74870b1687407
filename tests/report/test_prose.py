import pytest

from onhat.report.outline import Outline
from onhat.report.prose import prose


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ρ_i′ and ω^r", "ρ<sub>i′</sub> and ω<sup>r</sup>"),
        ("ω^(r−1), T^(r), q^−1", "ω<sup>r−1</sup>, T<sup>(r)</sup>, q<sup>−1</sup>"),
        ("P0′ of (1.4)", 'P<sub>0</sub>′ of <a href="#eq-1.4">(1.4)</a>'),
        ("(1.5) is not on the page", "(1.5) is not on the page"),
        ("a < b_{<i>}", "a &lt; b<sub>&lt;i&gt;</sub>"),
    ],
)
def test_a_sentence_of_the_ledger(paper_audit, text, expected):
    assert prose(Outline(paper_audit(only=["1.4"])), text) == expected


def test_a_users_sentence_is_left_as_it_is(user_audit):
    assert prose(Outline(user_audit), "my_claim (1.1) <b>") == "my_claim (1.1) &lt;b&gt;"
