from xml.etree.ElementTree import fromstring

import pytest

from onhat.report.mathml import ARITY, ATTRIBUTES, ROWS, TOKENS, Untypesettable, mathml, typeset


def formulas(audit):
    for record in audit["claims"]:
        yield from filter(None, [record["latex"]])
        for finding in filter(None, [record["printed"], record["corrected"]]):
            for part in "lines", "glossary", "marked":
                for line in finding["statement"].get(part, []):
                    yield from line


def test_every_formula_of_the_ledger_is_well_formed_mathml_core(paper_audit):
    pieces = set(formulas(paper_audit()))
    elements = [element for piece in pieces for element in fromstring(mathml(piece)).iter()]
    assert len(pieces) > 212
    assert {element.tag for element in elements} <= {"math", *TOKENS, *ROWS, *ARITY}
    assert {name for element in elements for name in element.attrib} <= {"class", *ATTRIBUTES}
    assert not [x.text for x in elements if "\\" in (x.text or "") or "&" in (x.text or "")]


@pytest.mark.parametrize(
    "latex",
    [
        r"\nonsense{x}",
        r"\frac{1}",
        "x^",
        r"\left( x",
        r"\begin{aligned} a &= b \\ c &= d \end{aligned} & e",
        pytest.param("{" * 2000 + "x" + "}" * 2000, id="deep"),
    ],
)
def test_what_cannot_be_typeset_is_shown_as_source(latex):
    with pytest.raises(Untypesettable):
        mathml(latex)
    shown = fromstring(typeset(latex))
    assert (shown.tag, shown.text) == ("code", latex)


@pytest.mark.parametrize(
    "latex",
    [
        r"\text{<script>alert(1)</script>}",
        r"\text{</mtext><img src=x onerror=alert(1)>}",
        r"\text{&#x3C;script&#x3E;}",
        r"\href{javascript:alert(1)}{x}",
        r"\style{position:fixed}{x}",
        r'\color{red" onclick="alert(1)}{x}',
        r'\hspace{1em" onclick="alert(1)}',
        r"\hspace{99999em}",
        r"\oops <b>",
    ],
)
def test_latex_brings_in_no_markup_of_its_own(latex):
    for element in fromstring(typeset(latex)).iter():
        assert element.tag in {"math", "code", *TOKENS, *ROWS}
        assert element.attrib in ({}, {"class": "untypeset"}, {"width": "1em"})


def test_a_box_becomes_a_class():
    assert '<mrow class="mark"><mi>x</mi></mrow>' in mathml(r"1 + \boxed{x}")


def test_a_matrix_leaves_its_brackets_to_the_style_sheet():
    found = fromstring(mathml(r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}"))
    assert len(found.findall(".//mrow[@class='matrix']/mtable/mtr/mtd")) == 4
    assert found.find(".//mo") is None


def test_a_sign_is_spaced_by_what_stands_before_it():
    assert '<mo form="infix">−</mo>' in mathml("- x", continued=True)
    assert '<mo form="prefix">−</mo>' in mathml("y = -x")
    assert "<mo>−</mo>" in mathml("(y) - x")


def test_limits_go_under_a_sum():
    assert fromstring(mathml(r"\sum_{i=1}^{N} x_i")).find(".//munderover/mo").text == "∑"
