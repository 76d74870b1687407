"""Real certificates, altered. The reference model judges whatever the checker still accepts."""

import re
import sys
from contextlib import suppress
from copy import deepcopy
from pathlib import Path
from random import Random

import pytest

from onhat.checker import Rejected, labels, lemmas, limits, sums, verify
from onhat.checker.certificate import as_equations, read_claim
from onhat.checker.expansion import expansion
from onhat.checker.scope import Scope
from onhat.checker.trees import equations, from_json
from onhat.claims.domain import Domain, at_least
from onhat.claims.proposition import Proposition
from onhat.errors import InputError, OutOfReach
from onhat.provers import every_n, every_r
from onhat.provers.certificates import checker_claim
from onhat.provers.deadline import TimeLimit, time_limit
from onhat.provers.exact import FAILURES, Expander

NAMES = sorted(path.stem for path in (Path(__file__).parent / "format1").iterdir())
NAMES += sorted(f"format2/{path.stem}" for path in (Path(__file__).parent / "format2").iterdir())
WITHOUT_A_SEARCH = "expansion|counterexample|cases|yang-baxter"
NUMBERS = [0, 1, -1, 2, "K", "K2", "q", "N", "r", "delta", "omega", ["pow", "omega", "r"]]
CHAINS = [[name, "r"] for name in ("Id", "CP", "flip", "W", "H")] + [["T", "K2", "r"]]
CHAINS += [["kron", ["flip", 1], ["Id", ["add", "r", -1]]], ["bonds", ["P0"], "r"]]
OPERATIONS = ["add", "mul", "kron", "eq", "P", "P0", "CP", "flip", "Id", "W", "H"]
SCOPES = [("N", "all"), ("N", [4]), ("N", [3, 4]), ("r", "all"), ("r", [1]), ("r", [2, 3])]
SCOPES += [("r", None), ("r_from", 1), ("r_from", 2), ("N_from", 4), ("where", {})]
SCOPES += [("N", [3]), ("r_from", 3), ("where", {"q": [4]}), ("where", {"K": ["r"]})]
SCOPES += [("where", {"q": [1]}), ("where", {"K": [0, 1]}), ("where", {"omega": "roots"})]


def changed(certificate, path, value):
    copy = part = deepcopy(certificate)
    for key in path[:-1]:
        part = part[key]
    part[path[-1]] = value
    return copy


@pytest.mark.parametrize("reseal", [False, True])
@pytest.mark.parametrize(
    ("name", "path", "value", "reason"),
    [
        ("expansion", ("statement", 1, 1, 1), "K2", "does not hold"),
        ("expansion-labels", ("scope", "where", "i"), [1, 4], "limits 1 to 3"),
        ("expansion", ("scope", "where"), {}, "does not hold"),
        ("subspaces-trace", ("statement", 2, 1), 4, "lacks the start"),
        ("subspaces", ("scope", "r_from"), 1, "missing or extra"),
        ("subspaces-trace", ("scope", "N"), [3, 4], "missing or extra"),
        ("subspaces", ("witness", "subspaces", 0, 1), [], "not invariant"),
        ("intertwiners", ("statement", 1, 2, 1), 1, "do not cancel"),
        ("intertwiners", ("witness", "changes", 0, 0, 1, 0, 1), 2, "Y X is not 1"),
        ("intertwiners", ("witness", "changes", 0), [], "do not cancel"),
        ("intertwiners-fixed", ("statement", 2, 1), "N", "do not cancel"),
        ("counterexample", ("statement", 2, 1), ["pow", "omega", -1], "the two sides agree"),
        ("counterexample", ("witness", "row"), [1, 1, 1], "the two sides agree"),
        ("counterexample-automaton", ("scope", "r"), [1, 12], "outside the scope"),
        ("counterexample-automaton", ("witness", "r"), 12, "the two sides agree"),
    ],
)
def test_a_changed_statement_scope_or_witness(stored, sealed, name, path, value, reason, reseal):
    certificate = changed(stored(name), path, value)
    with pytest.raises(Rejected, match=reason):
        verify(sealed(certificate) if reseal else certificate)


@pytest.mark.parametrize(
    ("name", "path", "value"),
    [
        ("intertwiners-fixed", ("statement", 2, 1), ["add", "delta", 0]),
        ("expansion-labels", ("scope", "N"), [3, 4, 5]),
        ("counterexample", ("witness", "point", "q"), 9),
    ],
)
def test_a_change_that_stays_true_is_caught_by_the_digest_alone(stored, sealed, name, path, value):
    certificate = changed(stored(name), path, value)
    with pytest.raises(Rejected, match="changed since it was written"):
        verify(certificate)
    assert verify(sealed(certificate))


def places(data, path):
    yield path, data
    for key in data if isinstance(data, dict) else range(len(data)) if type(data) is list else ():
        yield from places(data[key], (*path, key))


def altered(certificate, random, parts):
    part = random.choice(parts)
    if part == "model" and not isinstance(certificate.get(part), dict):
        part = "statement"
    if part == "scope":
        key, value = random.choice(SCOPES)
        return certificate | {
            "scope": {"N_from": 3, "r_from": 1} | certificate[part] | {key: value}
        }
    everything = list(places(certificate[part], (part,)))[1:]
    path, old = random.choice(everything)
    options = [random.choice(NUMBERS), random.choice(everything)[1]]
    if type(old) is int:
        options += [old + 1, old - 1, -old]
    elif type(old) is bool:
        options = [not old]
    elif type(old) is list and part != "statement" and random.random() < 0.7:
        options += [old[1:], old[:-1], old[::-1], old + old[-1:]]
    elif type(old) is list:
        other = random.choice(CHAINS)
        options += [other, ["transpose", old], ["inverted", old], old[:1] + old[:0:-1]]
        options += [["mul", other, old], ["add", old, old], ["pow", old, 2]]
    elif path[-1] == 0:
        options = OPERATIONS
    new = random.choice(options)
    if part == "statement" and random.random() < 0.5:
        both = certificate | {part: everywhere(certificate[part], old, new)}
        aids = {key: x for key, x in both["witness"].items() if key in ("lemmas", "states")}
        # A lemma or a component is worth little unless it follows the statement.
        aids = everywhere(aids, old, new) if random.random() < 0.7 else aids
        return both | {"witness": both["witness"] | aids}
    return changed(certificate, path, new)


def everywhere(data, old, new):
    """The same change on both sides often keeps an equation true."""
    if type(data) is dict:
        return {key: everywhere(part, old, new) for key, part in data.items()}
    if data == old or type(data) is not list:
        return new if data == old else data
    return [everywhere(part, old, new) for part in data]


def first_cases(certificate):
    scope, witness = Scope.read(certificate["scope"]), certificate["witness"]
    N, r = (x and (at_least(x.least) if x.endless else tuple(x.listed)) for x in (scope.N, scope.r))
    where = tuple((name, x if isinstance(x, str) else tuple(x)) for name, x in scope.where.items())
    if certificate["asserts"] == "fails":
        sizes = [(witness["N"], scope.r and witness["r"])]
    else:
        lengths = scope.r.first(3) if scope.r else [None]
        sizes = [(N, r) for N in scope.N.first(3) for r in lengths]
    inside = [(N, r) for N, r in sizes if N in scope.N and (not r or r in scope.r)]
    small = [size for size in inside if size[0] ** (size[1] or 1) <= 81]
    cases = [case for size in small for case in Domain(N, r, where).cases(*size)]
    return None if inside and not small else cases


def truth(part, case):
    """By the provers' expansion, which shares no code with the checker. None where undefined."""
    with suppress(*FAILURES):
        if part[0] == "nonzero":
            return not Expander().holds(("eq", part[1], 0), [case])
        return Expander().holds(part, [case])
    return None


def is_wrong(certificate):
    """Whether what an accepted certificate asserts is false, or is defined in no first case."""
    if isinstance(certificate.get("model"), dict):
        return fails_on_a_short_chain(certificate)
    if (cases := first_cases(certificate)) is None:
        return False
    parts = equations(from_json(certificate["statement"]))
    found = {truth(part, case) for part in parts for case in cases}
    if certificate["asserts"] == "fails":
        return False not in found
    return False in found or True not in found


def fails_on_a_short_chain(certificate):
    """Another model's rule is held to the checker's own expansion, which it does not use."""
    lengths = read_claim(certificate).scope.r.first(3)
    short = certificate | {"scope": certificate["scope"] | {"r": lengths}}
    try:
        expansion(read_claim(short), {"rule": "expansion", "point": {}})
    except Rejected as reason:
        return "does not hold" in str(reason)
    return False


def accepted(certificate):
    try:
        return bool(verify(certificate))
    except Rejected:
        return False


@pytest.fixture
def survivors(stored, sealed, monkeypatch):
    """The alterations of a certificate that are accepted, and that assert something else."""
    monkeypatch.setattr(limits, "MAX_WORK", 200_000)

    def run(name, tries):
        random, seen = Random(name), {asserted(stored(name))}
        for _ in range(tries):
            certificate = stored(name)
            for _ in range(random.choice([1, 1, 2, 3])):
                parts = ["statement", "statement", "scope", "witness", "model"]
                certificate = altered(certificate, random, parts)
            if asserted(certificate) not in seen and accepted(certificate := sealed(certificate)):
                seen.add(asserted(certificate))
                yield certificate

    return run


def asserted(certificate):
    scope = certificate["scope"]
    sizes = [scope[n] if scope[n] != "all" else scope[f"{n}_from"] for n in "Nr"]
    return str([certificate["statement"], sizes, scope["where"], certificate.get("model")])


@pytest.mark.parametrize("tries", [100, pytest.param(600, marks=pytest.mark.deep)])
@pytest.mark.parametrize("name", NAMES)
def test_no_alteration_is_accepted_for_a_false_statement(stored, survivors, name, tries):
    assert accepted(stored(name))
    found = list(survivors(name, tries))
    assert found, "no alteration was accepted, so none was judged"
    assert not list(filter(is_wrong, found))


def overlook(monkeypatch, reason):
    def require(condition, given, *kind):
        if reason not in given:
            limits.require(condition, given, *kind)

    for name, module in list(sys.modules.items()):
        if name.startswith("onhat.checker.") and module is not limits and "require" in vars(module):
            monkeypatch.setattr(module, "require", require)


@pytest.mark.parametrize(
    ("name", "weakness"),
    [
        ("expansion", "the statement does not hold"),
        ("counterexample", "outside the scope"),
        ("subspaces-trace", "lacks the start"),
        ("intertwiners", "the diagrams do not cancel"),
        ("format2/counterexample", "the two sides agree"),
        ("format2/windows", "lacks the start"),
        ("format2/windows-parity", "lacks the start"),
        ("format2/symbolic-label", "the diagrams do not cancel"),
        ("format2/state-every-N", "may be zero somewhere"),
        ("format2/sum-sectors", "a sum may be too short"),
        ("format2/sum-binomial", "make no binomial"),
        ("format2/yang-baxter", "does not exchange"),
        ("format2/sum-phases", (sums.ClosedForms, "_is_one", lambda *_: False)),
        ("format2/lemma-inverse", (lemmas, "_reasons", lambda *_: [("eq", 1, 1)])),
        (
            "format2/lemma-induction",
            (lemmas, "_reasons", lambda *_: [("eq", n, n) for n in (1, 2)]),
        ),
        ("format2/cases", (labels.Labels, "pin", lambda _, i: i if type(i) is int else -2)),
    ],
)
def test_a_weakened_checker_is_caught(survivors, monkeypatch, name, weakness):
    if isinstance(weakness, str):
        overlook(monkeypatch, weakness)
    else:
        monkeypatch.setattr(*weakness)
    assert any(map(is_wrong, survivors(name, 2000)))


def search(claim, witness):
    """A fresh witness for the same rule, with the same lemmas and components."""
    aids = {key: witness[key] for key in ("lemmas", "states") if key in witness}
    options = {key: x for key, x in witness.items() if isinstance(x, bool)}
    prove = {"subspaces": every_r.prove, "windows": every_n.by_windows}
    found = prove.get(witness["rule"], every_n.by_intertwiners)(
        as_equations(claim, aids), **options
    )
    return found | aids if isinstance(found, dict) else None


@pytest.mark.deep
@pytest.mark.parametrize("name", [n for n in NAMES if not re.search(WITHOUT_A_SEARCH, n)])
def test_no_false_statement_is_accepted_with_a_witness_made_for_it(
    stored, sealed, monkeypatch, name
):
    """The provers search afresh, and give up on what is ill-formed or large."""
    monkeypatch.setattr(limits, "MAX_WORK", 200_000)
    random, judged = Random(name), 0
    for _ in range(80):
        certificate = altered(stored(name), random, ["statement"] * 4 + ["scope"])
        try:
            with limits.metered(), time_limit(2):
                witness = search(read_claim(certificate), certificate["witness"])
        except (Rejected, InputError, OutOfReach, ZeroDivisionError, IndexError, TimeLimit):
            continue
        if witness and accepted(new := sealed(certificate | {"witness": witness})):
            assert not is_wrong(new)
            judged += 1
    assert judged


def test_an_operator_before_an_orbit_sum_must_commute_with_the_shift():
    """The first site of |1…12⟩ holds a 1, but not that of each state in its orbit."""
    state = ("kron", ("repeat", ("ket", 1), ("add", "r", -1)), ("ket", 2))
    first_label, orbit = ("kron", ("W", 1), ("Id", ("add", "r", -1))), ("orbit", state, "omega")
    claim = Proposition(
        ("eq", ("mul", first_label, orbit), orbit), Domain((3,), at_least(2), (("omega", "roots"),))
    )
    assert every_r.prove(checker_claim(claim)).r == 2
