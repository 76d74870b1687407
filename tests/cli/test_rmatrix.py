import json

import pytest

from onhat.cli import main


@pytest.fixture
def rmatrix(capsys, monkeypatch, pytestconfig):
    monkeypatch.chdir(pytestconfig.rootpath / "examples" / "rmatrices")

    def run(*arguments):
        status = main(["rmatrix", *map(str, arguments)])
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("file", "status", "braid", "yang_baxter"),
    [
        ("six_vertex.toml", 0, "refuted", "proved"),
        ("sin_for_sinh.toml", 1, "refuted", "refuted"),
        ("eight_vertex.toml", 3, "refuted", "tested"),
    ],
)
def test_json_stands_alone(rmatrix, file, status, braid, yang_baxter):
    code, out, err = rmatrix(file, "--json")
    audit = json.loads(out)
    assert (code, audit["braid"], audit["yang_baxter"], err) == (status, braid, yang_baxter, "")


def test_a_refutation_shows_its_witness_and_the_slip(rmatrix):
    _, out, _ = rmatrix("wrong_basis_order.toml")
    assert "fails at q = " in out
    assert "basis order 11, 22, 12, 21\n    then braid is proved" in out


def test_the_flags_declare_the_variable_of_a_printed_matrix(rmatrix):
    status, out, _ = rmatrix("mathematica.txt", "--variable", "u", "--spectral", "additive")
    assert status == 0
    assert "braid: proved" in out
    assert "δ = ±(" in out
    assert "h[12, 21] = 1/sinh(eta)" in out


def test_without_them_it_says_what_is_missing(rmatrix):
    status, out, _ = rmatrix("mathematica.txt")
    assert status == 1
    assert "read as constant" in out
    assert "take u as the spectral variable, and additive" in out


@pytest.mark.parametrize(("corner", "warning"), [(0, "the zero matrix"), (1, "is singular")])
def test_singular_matrices_carry_a_warning(rmatrix, tmp_path, corner, warning):
    (tmp_path / "R").write_text(f"Matrix(4, 4, {{(1, 1) = {corner}}})")
    assert warning in rmatrix(tmp_path / "R")[1]


def test_bad_input_is_one_safe_line(rmatrix, tmp_path):
    (tmp_path / "R").write_text("{{\x1b[2J}}")
    status, out, err = rmatrix(tmp_path / "R", "--json")
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert "line 1, column 3" in err
    assert "\x1b" not in err
