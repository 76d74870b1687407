import pytest

from onhat.audit.compare import changes


def audit(verdict="proved", **scope):
    record = {"id": "a", "verdict": verdict, "scope": {"N": [3], "r": [1, 2]} | scope}
    return {"claims": [record] if verdict else [], "equations": {}}


@pytest.mark.parametrize(
    ("old", "new", "regression"),
    [
        (audit(), audit("tested"), True),
        (audit(), audit("erratum"), True),
        (audit(), audit("definition"), True),
        (audit("erratum"), audit("undecided"), True),
        (audit("tested"), audit("unchecked"), True),
        (audit(), audit(None), True),
        (audit(None), audit("refuted"), True),
        (audit(None), audit(), False),
        (audit("tested"), audit(), False),
        (audit("refuted"), audit("erratum"), False),
        (audit(r="all"), audit(r=list(range(1, 99))), True),
        (audit(r="all", r_from=1), audit(r="all", r_from=2), True),
        (audit(), audit(r=[2, 3, 4]), True),
        (audit(), audit(r="all", r_from=2), True),
        (audit(), audit(where={"q": ["1"]}), True),
        (audit(where={"omega": "roots"}), audit(where={"omega": ["1"]}), True),
        (audit(where={"q": ["1"]}), audit(), False),
        (audit(), audit(N="all", r="all"), False),
    ],
)
def test_what_counts_as_a_regression(old, new, regression):
    assert [change.regression for change in changes(old, new)] == [regression]


def test_the_wording_of_a_scope_is_no_change():
    assert list(changes(audit(words="one"), audit(words="another"))) == []
