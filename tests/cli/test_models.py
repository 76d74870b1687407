"""`check --model` and `audit --model`."""

import json

import pytest
import sympy

import onhat
from onhat.checker import verify
from onhat.claims import vertex_model
from onhat.claims.proposition import proposition
from onhat.claims.reader import read
from onhat.provers.exact import Expander

COMMUTE = "commutator(T(u), T(v)) == 0"
ADDITIVE = {"spectral": "additive", "variables": ["u"]}


def six(a, b, c, c2=None):
    return [[a, 0, 0, 0], [0, b, c, 0], [0, c2 or c, b, 0], [0, 0, 0, a]]


@pytest.fixture
def example(pytestconfig):
    return lambda name: pytestconfig.rootpath / "examples" / "rmatrices" / f"{name}.toml"


@pytest.mark.parametrize(
    ("file", "statement"),
    [
        ("six_vertex", COMMUTE),
        ("uq_sl2", "commutator(H, T(q*x)) == 0"),
        ("yang", "commutator(T(u), T(v)) == commutator(H, T(u))"),
        ("nineteen_vertex", "commutator(H, T(u/2 + eta)) == 0"),
    ],
)
def test_commuting_follows_from_yang_baxter_for_every_r(example, file, statement):
    result = onhat.check(statement, model=example(file), r="all")
    assert result.certificate["witness"]["rule"] == "yang_baxter"
    assert "every r" in verify(result.certificate)


def test_a_false_claim_gets_the_least_r_and_a_point_of_its_own_symbols(command, example):
    status, out, _ = command(
        "check", COMMUTE, "--model", example("sin_for_sinh"), "--r=all", "--json"
    )
    found = json.loads(out)
    assert (status, found["counterexample"]["r"]) == (1, 4)
    assert "u = " in found["counterexample"]["point"]
    assert "exp_u = exp(u)" in [x["text"] for x in found["stands_for"]]
    assert "is false" in verify(found["certificate"])


def test_an_elliptic_model_is_tested_or_refuted(example):
    model = vertex_model(example("eight_vertex"))
    assert onhat.check("commutator(H, T(u)) == 0", model=model, r=3).verdict == "tested"
    assert onhat.check("commutator(W, T(u)) == 0", model=model, r=3).verdict == "refuted"


def test_the_second_rapidity_is_not_the_one_that_a_statement_names():
    model = vertex_model(six("u - v + 1", "u - v", "1 + (u - v)^2"), variables=["u", "v"])
    assert onhat.check(COMMUTE, model=model, r=4).verdict == "refuted"
    assert onhat.check("R(v, v) == P", model=model)
    assert onhat.check("T(v0) @ CP == Id", model=model, r="all")


@pytest.mark.parametrize(
    "name", ["q", "K", "delta", "theta", "eta", "omega", "lambda", "add", "ξ_1"]
)
def test_any_name_is_a_free_symbol_shown_as_it_was_written(name):
    model = vertex_model(six(f"u + {name}", "u", name), **ADDITIVE)
    result = onhat.check(f"trace(R(x)) == 4*x + 2*{name}", model=model)
    assert result.verdict == "proved"
    assert name.replace("ξ", "xi") in result.evidence["scope"]["words"]
    assert onhat.check(f"sqrt({name}^2) == {name}", model=model).verdict == "refuted"


def test_a_root_of_a_multiplicative_variable_is_in_the_scope():
    rows = six("1 - q^2 z", "q (1 - z)", "(1 - q^2) z^(1/3)", "(1 - q^2) z^(2/3)")
    model = vertex_model(rows, spectral="multiplicative", variables=["z"])
    result = onhat.check("Rhat(z) @ Rhat(1/z) == (1 - q^2*z)*(1 - q^2/z)*Id", model=model)
    assert result.certificate
    assert "positive z" in result.evidence["scope"]["words"]
    assert onhat.check("commutator(T(x), T(y)) == 0", model=model, r="all")


@pytest.mark.parametrize(
    ("rows", "statement", "cause"),
    [
        (six("u + 1", "u", 1), "P0 == P", "only the paper's model has P0"),
        (six("u + 1", "u", 1), "R(u, v) == P", "two spectral variables"),
        (six("u + 1", "u", 1), 'bra(T(u) @ ket("12")) == 0', "cannot conjugate"),
        (six("u + r", "u", "r"), "trace(T(u)) == r", "r is both"),
        (six("u + 2", "u + 1", 1), "H == 0", "regular"),
        (six("1 + 1/u", 1, "1/u"), "H == 0", "pole"),
        (six("1 + 1/u", 1, "1/u"), "T(0) == 0", "undefined"),
    ],
)
def test_what_has_no_meaning_in_the_model_is_refused(rows, statement, cause):
    with pytest.raises(onhat.InputError, match=cause):
        onhat.check(statement, model=vertex_model(rows, **ADDITIVE))


def test_flags_that_do_not_fit_the_model_are_refused(command, example):
    assert "N = 2" in command("check", COMMUTE, "--model", example("yang"), "--N", 3)[2]
    assert "needs --model" in command("check", "P == P0", "--variable", "u")[2]


@pytest.mark.parametrize(
    ("statement", "verdict"),
    [
        ("trace(T(K)) == 3*(1 + K)^r", "proved"),
        ('T(K) @ orbit("112") == (K^3*omega + omega^2) * orbit("112")', "refuted"),
        ('T(K) @ orbit("112") == (K^3*omega^2 + omega) * orbit("112")', "proved"),
        ("H == bonds(P @ (Rhat(1) - Id) @ P)", "proved"),
        ("H == bonds(Rhat(1) - Id)", "refuted"),
    ],
)
def test_the_papers_model_given_as_a_matrix_agrees_with_the_built_in_one(statement, verdict):
    q, K = sympy.symbols("q K")
    model = vertex_model(onhat.Model(3, q).R(K), spectral="additive", variables=[K])
    assert onhat.check(statement, r=3).verdict == verdict
    assert onhat.check(statement, r=3, model=model).verdict == verdict


def test_a_denominator_is_cleared_only_where_it_cannot_matter():
    model = vertex_model(six("1 + 1/u", 1, "1/u"), **ADDITIVE)
    claim = proposition(read("R(x) == x*Id + P", model=model), None, None, model=model)
    assert not Expander().holds(claim.algebra, [{"N": 2}])


@pytest.mark.parametrize("c", ["sqrt(1 + a)", "sqrt(3 + sin(a)^2)"])
def test_square_roots_in_a_model_do_not_stop_yang_baxter(c):
    model = vertex_model(six(f"u + {c}", "u", c), **ADDITIVE)
    assert onhat.check(COMMUTE, model=model, r="all").certificate["witness"]["point"]


def test_a_result_shows_typeset_and_keeps_text_as_text():
    shown = onhat.check("x*P @ P == x*Id", symbols=["x"])._repr_html_()
    assert "<math" in shown
    assert "<strong>proved</strong>" in shown


def test_a_property_that_a_model_lacks_is_no_failure(command, example, tmp_path):
    status, out, _ = command("audit", "--model", example("yang"), "--out=o", "-n1", "--json")
    assert (status, {x["verdict"] for x in json.loads(out)["claims"]}) == (0, {"proved"})
    assert command("verify", "o/certificates")[0] == 0
    status, out, _ = command("audit", "--model", example("bell"), "--out=o", "-n0")
    assert status == 0
    page = (tmp_path / "o" / "index.html").read_text()
    assert 'id="model"' in page
    assert 'id="failures"' not in page


@pytest.mark.parametrize(("file", "status"), [("wrong_basis_order", 1), ("eight_vertex", 3)])
def test_the_status_of_an_audit_follows_yang_baxter(command, example, file, status):
    arguments = "--only", "yang-baxter", "hecke", "--out=o", "-n0"
    assert command("audit", "--model", example(file), *arguments)[0] == status


def test_a_false_claim_in_a_file_over_a_model_is_a_failure(command, example, claim_file):
    path = claim_file('u = symbol("u")\nclaim("c", "", commutator(T(u), flip) == T(u), r=2)')
    assert command("audit", path, "--model", example("six_vertex"), "--out=o", "-n0")[0] == 1


def test_an_audit_says_how_the_file_was_read(command, pytestconfig, tmp_path):
    """Without the flags a solution is refuted, and the terminal must say why."""
    worksheet = pytestconfig.rootpath / "examples" / "worksheets" / "xxz.py"
    status, out, _ = command("audit", "--model", worksheet, "--only", "yang-baxter", "-n", "0")
    assert status == 1
    assert "read R(u, eta) of line 4 as Python" in out
    assert "read as constant: --variable and --spectral declare one" in out
    assert "1 example at 50 digits" in out
    assert "R̂, or Ř, is P R" in (tmp_path / "reports" / "index.html").read_text("utf-8")


def test_a_variable_that_is_not_declared_proves_nothing():
    """Read as constant, any matrix would have commuting transfer matrices."""
    no_solution = six("u + 1", "u^3", 2)
    with pytest.raises(onhat.InputError, match="read as constant, so R and T would ignore u"):
        onhat.check(COMMUTE, model=vertex_model(no_solution))
    assert onhat.check("commutator(T(0), CP) == 0", model=vertex_model(no_solution))


@pytest.mark.parametrize("e", ["e", "E"])
def test_a_statement_reads_eulers_number_as_the_file_does(e):
    model = vertex_model(six(f"{e}^u", f"{e}^u", 0), form="yang_baxter", **ADDITIVE)
    assert onhat.check(f"R(u) == {e}^u*Id(2)", model=model)


@pytest.mark.parametrize(("name", "symbols"), [("λ", "λ"), ("lam", ""), ("lambda", "lam")])
def test_a_parameter_is_one_symbol_however_it_is_typed_or_declared(name, symbols):
    model = vertex_model(six("u + λ", "u", "λ"), **ADDITIVE)
    assert onhat.check(f"R(u) == u*Id(2) + {name}*P", model=model, symbols=symbols)


@pytest.mark.parametrize("entry", ["abs(u)", "conjugate(u)"])
def test_h_needs_entries_that_are_analytic(entry):
    model = vertex_model(six(f"{entry} + 1", entry, 1), **ADDITIVE)
    with pytest.raises(onhat.InputError, match="H needs a derivative"):
        onhat.check("H == 0", model=model)
