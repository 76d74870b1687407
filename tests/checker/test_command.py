"""The checker as a sceptic runs it: a copy of the folder, on stored certificates."""

import ast
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from onhat import checker
from onhat.checker import verify
from onhat.checker.certificate import read
from onhat.checker.command import check
from onhat.checker.trees import show

SOURCE = Path(checker.__file__).parent


@pytest.fixture
def alone(tmp_path):
    shutil.copytree(SOURCE, tmp_path / "checker", ignore=shutil.ignore_patterns("__pycache__"))

    def run(*arguments):
        command = [sys.executable, "-E", "-S", "-m", "checker", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)

    return run


def test_a_copy_runs_alone(alone, format1):
    result = alone(format1)
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout.endswith(f"{len(list(format1.iterdir()))} accepted, 0 rejected\n")


@pytest.mark.parametrize("arguments", [[], ["absent.json"], [".", "."]])
def test_a_copy_says_how_to_run_it(alone, arguments):
    result = alone(*arguments)
    assert result.returncode == 2
    assert result.stderr.startswith("usage: ")


def test_it_imports_the_standard_library_and_itself_alone():
    imported = set()
    for path in SOURCE.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.level != 1:
                imported.add("." * node.level + (node.module or ""))
    assert {name.split(".")[0] for name in imported} <= sys.stdlib_module_names


def test_each_rule_of_format_1_has_a_stored_certificate(format1):
    certificates = [read(path) for path in format1.iterdir()]
    rules = {"expansion", "subspaces", "intertwiners", "counterexample"}
    assert {certificate["witness"]["rule"] for certificate in certificates} == rules


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parent.glob("format?/*.json")), ids=lambda path: path.stem
)
def test_each_stored_certificate_is_accepted(path):
    certificate = read(path)
    assert ("is false" if certificate["asserts"] == "fails" else "holds for") in verify(certificate)


def test_it_prints_the_statement_and_the_scope(format1, capsys):
    assert check(format1 / "subspaces.json") == 0
    assert capsys.readouterr().out.splitlines() == [
        "accepted subspaces.json: (H(r)*repeat(ket(1), r)) = 0",
        "  holds for N = 3; every r >= 2; every q > 0, any other symbol free, "
        "wherever both sides are defined",
        "  proved by an invariant subspace",
        "  in the o_N model of the paper",
        "1 accepted, 0 rejected",
    ]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("intertwiners", "holds for every N >= 3; every r >= 1; every q > 0"),
        ("expansion", "holds for N = 3; r = 3; omega = each r-th root of unity;"),
        ("expansion-labels", "holds for N = 3, 4; i = 1..N;"),
        (
            "expansion-independent",
            "at generic values\n  proved by expansion",
        ),
        (
            "counterexample-automaton",
            "is false at K = 1, N = 3, q = 4, r = 13\n  claimed for N = 3",
        ),
    ],
)
def test_it_says_how_far_a_certificate_reaches(stored, name, words):
    assert words in verify(stored(name))


def test_a_negative_base_is_shown_in_brackets():
    assert show(("pow", -1, 2)) == "((-1)^2)"


def test_an_empty_folder_is_rejected(tmp_path, capsys):
    assert check(tmp_path) == 1
    assert "the folder holds no certificate" in capsys.readouterr().out


def test_one_cut_file_fails_the_folder_of_an_audit(format1, tmp_path, capsys):
    (folder := tmp_path / "certificates").mkdir()
    whole = (format1 / "subspaces.json").read_text()
    (folder / "cut.json").write_text(whole[: len(whole) // 2])
    (folder / "whole.json").write_text(whole)
    assert check(tmp_path) == 1
    output = capsys.readouterr().out
    assert output.startswith("REJECTED cut.json: not whole JSON")
    assert output.endswith("1 accepted, 1 rejected\n")


def test_no_text_from_a_file_can_forge_a_line(stored, tmp_path, capsys):
    certificate = stored("counterexample")
    certificate["witness"]["\naccepted \x1b[2J"] = 1
    (tmp_path / "a.json").write_text(json.dumps(certificate))
    assert check(tmp_path) == 1
    reason, _ = capsys.readouterr().out.splitlines()
    assert "accepted" in reason
    assert "\x1b" not in reason
