"""What is not a certificate, or has no scope that can be read."""

import json

from onhat.checker.certificate import verify

from .builders import (
    HALF,
    ROOTS,
    certificate,
    drawn,
    each,
    expanded,
    minus,
    refuted,
    spanned,
)

FILES = [
    (None, "cannot be read"),
    (b"", "not whole JSON"),
    (json.dumps(expanded(0)).encode()[:-9], "not whole JSON"),
    (b"\xff\xfe\xfd", "not whole JSON"),
    (b"[" * 500_000, "not whole JSON"),
    (b'{"statement": 1, "statement": 2}', "a key occurs twice"),
    (b"[]", "expected a JSON object"),
    (json.dumps(expanded(0)).encode(), "changed since it was written"),
    *((expanded(0) | {"format": version}, "unknown format") for version in (3, 0, "1", True, 1.0)),
    ({"format": 1}, "not a certificate: it has no statement, scope, asserts, witness"),
    (expanded(0) | {"witness": {}}, "malformed: KeyError"),
    (expanded(0) | {"witness": []}, "malformed: TypeError"),
    (expanded(0) | {"witness": {"rule": "trust"}}, "unknown rule"),
    (refuted(1) | {"asserts": "holds"}, "unknown rule"),
    (expanded(0) | {"asserts": "fails"}, "unknown rule"),
]

FORMS = [
    (expanded(0) | {"proved": True}, "it has an unknown key: 'proved'"),
    (expanded(0) | {"model": "o_N"}, "it has an unknown key: 'model'"),
    (expanded(0) | {"format": 2}, "it has no model"),
    (expanded(0) | {"asserts": "may hold"}, "unknown rule"),
    (expanded(0) | {"claim": 7}, "must be text"),
    (expanded(0) | {"scope": []}, "the scope must be a JSON object"),
    (expanded(0) | {"scope": {"N": [3], "r": None, "where": {}, "q": 1}}, "unknown key: 'q'"),
    *(
        (content | {"witness": content["witness"] | {"note": 1}}, "unknown key: 'note'")
        for content in (expanded(0), refuted(1), spanned(0), drawn(0))
    ),
    (drawn(0, commuting=1), "true or false"),
    (refuted(1, by="trust"), "by entry or by automaton"),
]

SCOPES = [
    (expanded(0, N=[]), "the scope of N is empty"),
    (expanded(0, r=[True]), "r must be a whole number"),
    (drawn(0, N_from=2), "N must be a whole number"),
    (drawn(0, r_from=0), "r must be a whole number"),
    (expanded(0, where={"a; b": [1]}), "the name of an index"),
    (expanded(0, where={"delta": [1]}), "delta cannot be an index"),
    (expanded(1, where={"i": []}), "the scope of i is empty"),
    (expanded(0, where={"i": ["K"]}), "not constants"),
    (drawn(("pow", 0, "i"), r=None, where={"i": ["r"]}), "not constants"),
    (drawn(minus(("pow", ("mul", "q", "q"), HALF), "q"), where={"q": [-1]}), "q must be positive"),
    (drawn(0, r=None, where=ROOTS), "the roots of unity need an r"),
    (expanded(0, N="all"), "the scope is not finite"),
    (expanded(0, r="all"), "the scope is not finite"),
    (spanned(0, N="all"), "this rule is for listed N"),
    (drawn(0, every_r=False), "the scope of r is not finite"),
    (expanded(0, r=[1], where={"r": [2]}), "r cannot be an index"),
    (drawn(0, [[], []], where={"q": [1, 0]}), "q must be positive"),
    (drawn(("eq", ("inverted", "q"), "q"), where={"q": "labels"}), "q takes a list"),
]


def split(statement, size, at, **scope):
    part = {"rule": "expansion", "point": {}}
    witness = {"rule": "cases", "size": size, "at": at, "below": part, "above": part}
    return certificate(statement, witness, **scope)


SPLITS = [
    (split(0, "r", 2), "split by its N or by its r"),
    (split(0, "N", 3, N=[3, 4]), "each part of a scope must have a size"),
    (split(minus("N", 3), "N", 4, N=[3, 4]), "does not hold at N = 4"),
    (split(minus("N", 4), "N", 4, N=[3, 4]), "does not hold at N = 3"),
    (split(0, "x", 2, r=[1, 2]), "split by its N or by its r"),
]

CASES = FILES + FORMS + SCOPES + SPLITS


@each(CASES)
def test_rejected_with_its_reason(rejection, content, reason):
    assert reason in rejection(content).reason


def test_a_fixed_q_is_not_called_every_q(sealed):
    assert "every q" not in verify(sealed(expanded(0, where={"q": [1]})))
