from fractions import Fraction

import pytest

from onhat.audit.examine import examine
from onhat.audit.ledger import Ledger, filed
from onhat.checker import verify
from onhat.model import lattice
from onhat.provers import decide, exact, trials
from onhat.provers.settings import Settings

TRUE, FALSE = "P0 @ P0 == delta * P0", "P0 @ P0 == P0"
BEYOND_PROOF = '(CP @ CP)**r == Id, r="all"'


@pytest.fixture
def examined(claim_file):
    return lambda body, **options: examine(filed(claim_file(body))[0], Settings(**options))


@pytest.mark.parametrize(
    ("body", "verdict", "problem"),
    [
        (f'claim("a", "", {TRUE})', "proved", ""),
        (f'claim("a", "", {FALSE})', "refuted", "no correction"),
        (f'claim("a", "", {FALSE}, corrected={TRUE}, why="δ")', "erratum", ""),
        (f'claim("a", "", {FALSE}, corrected=P0 == P, why="δ")', "refuted", "so is its correction"),
        (
            f'claim("a", "", {TRUE}, corrected=P @ P == Id, why="δ")',
            "undecided",
            "printed form is true",
        ),
        (f'claim("a", "", {BEYOND_PROOF})', "undecided", "no proof"),
        (f'claim("a", "", {BEYOND_PROOF}, must_prove=False)', "tested", "no proof"),
        ('claim("a", "", eigen(T(K), orbit("11"), 1 + K**2))', "undecided", "eigenvector is zero"),
        ('claim("a", "", 0 * P0 == 0)', "undecided", "unable to fail"),
        ('definition("a", "", "x", code="onhat.Model.P0")', "definition", ""),
        ('definition("a", "", "x", code="onhat.Model.gone")', "undecided", "does not exist"),
        ('unchecked("a", "", "x", why="another model")', "unchecked", ""),
    ],
)
def test_the_verdict_follows_from_the_evidence(examined, body, verdict, problem):
    record = examined(body).record
    assert record["verdict"] == verdict
    assert problem in record["problem"]
    assert bool(record["certificate"]) == (verdict in ("proved", "erratum", "refuted"))


def test_an_erratum_certifies_its_counterexample_and_its_correction(examined):
    record, certificates = examined(f'claim("a", "", {FALSE}, corrected={TRUE}, why="δ", N="all")')
    assert "is false" in verify(certificates[record["printed"]["certificate"]])
    assert "holds for every N" in verify(certificates[record["certificate"]])


def test_a_claim_over_its_time_limit_is_undecided(examined):
    record = examined(
        'claim("a", "", commutator(T(K)**9, T(K2)**9) == 0, N=4, r=3)', timeout=0.05
    ).record
    assert record["verdict"] == "undecided"
    assert "time limit" in record["problem"]


def test_a_prover_that_crashes_leaves_it_undecided(examined, monkeypatch):
    monkeypatch.setattr(decide.Prover, "decide", lambda self: [][0])
    assert "crashed: IndexError" in examined(f'claim("a", "", {TRUE})').record["problem"]


@pytest.fixture(scope="module")
def ledger():
    return Ledger()


@pytest.fixture
def rebuilt():
    """Claims share the operators that have been built, and these tests change the model."""

    def forget():
        exact._field_of_the_weights.cache_clear()
        trials._rows_at.cache_clear()

    forget()
    yield
    forget()


def verdicts(ledger, names):
    return {examine(item, Settings()).record["verdict"] for item in ledger.select(names)}


@pytest.mark.usefixtures("rebuilt")
def test_one_wrong_weight_in_the_model_turns_the_ledger_red(ledger, monkeypatch):
    honest = lattice.Lattice.P0.func

    def one_wrong_weight(self):
        wrong = [((2, self.N - 1), (1, self.N), self.one * 10**6 * (self.one * 10**12) ** -1)]
        return honest(self) + lattice.Operator.of(self.N, (2, 2), wrong)

    monkeypatch.setattr(lattice.Lattice, "P0", property(one_wrong_weight))
    for name in "1.1", "1.8", "2.2-t21", "2.6":
        assert verdicts(ledger, [name]) & {"refuted", "undecided"}, name


@pytest.mark.usefixtures("rebuilt")
def test_a_wrong_rho_turns_the_ledger_red(ledger, monkeypatch):
    monkeypatch.setattr(lattice, "rho", lambda N, i: Fraction(N + 1 - 2 * i, 2))
    assert verdicts(ledger, ["1.18"]) == {"undecided"}
