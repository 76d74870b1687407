import csv
import json
import subprocess
import sys
import threading

import pytest
import sympy

from onhat.cli import main
from onhat.cli import spectrum as command

NUMERIC = "--N 3 --r 3 --q 1.7 --K -1/2"
KINDS = [NUMERIC, "--N 3 --r 4 --exact", f"{NUMERIC} --states", "--N 3 --r 3 --exact --states"]


@pytest.fixture
def run(capsys):
    def output(arguments):
        assert main(["spectrum", *arguments.split()]) == 0
        return capsys.readouterr().out

    return output


def test_the_table_shows_levels_free_energy_and_gap(run):
    lines = run("--N 3 --r 2 --q 1 --of H --digits 3").splitlines()
    assert [line.split() for line in lines[1:5]] == [
        ["momentum", "multiplicity", "re"],
        ["0", "1", "6.00"],
        ["0", "5", "0"],
        ["1", "3", "0"],
    ]
    assert [line.split(": ")[1] for line in lines[5:]] == ["3.00", "6.00"]


def test_numeric_json(run):
    result = json.loads(run("--N 3 --r 2 --q 1 --K 0.5 --top 1 --digits 4 --json"))
    level = {"re": "4.250", "im": "0", "multiplicity": 1, "momentum": 0, "error": "0.001"}
    assert (result["levels"], result["free_energy"], result["gap"]) == ([level], "-0.7235", None)


def test_sympy_reads_exact_json(run):
    levels = json.loads(run("--N 3 --r 3 --exact --json"))["levels"]
    read = {(sympy.sympify(x["polynomial"]), x["multiplicity"], x["momentum"]) for x in levels}
    assert (sympy.sympify("v - w - K**3*w**2"), 5, 1) in read


def test_states_are_in_the_papers_notation(run):
    output = run("--N 3 --r 3 --exact --states --W 5 --momentum 0")
    assert "v = K^3 + 1 on -√q |113⟩_w + (q + 1) |122⟩_w" in output


def test_labels_of_two_digits_are_kept_apart(run):
    (state,) = json.loads(run("--N 12 --r 2 --q 1 --K 1 --states --W 23 --momentum 1 --json"))[
        "states"
    ]
    assert list(state["amplitudes"]) == ["11,12"]


def test_an_empty_block_is_valid_json(run):
    assert json.loads(run(f"{NUMERIC} --states --W 3 --momentum 1 --json"))["states"] == []


@pytest.mark.parametrize("arguments", KINDS)
def test_every_format_holds_the_same_rows(run, arguments):
    result = json.loads(run(f"{arguments} --json"))
    momenta = [str(row["momentum"]) for row in result.get("levels") or result["states"]]
    rows = csv.DictReader(run(f"{arguments} --csv").splitlines())
    assert [row["momentum"] for row in rows] == momenta
    column = 1 if "--states" in arguments else 0
    assert [
        line.split()[column] for line in run(arguments).splitlines()[2:][: len(momenta)]
    ] == momenta
    latex = [line for line in run(f"{arguments} --latex").splitlines() if line[0] != "%"]
    assert [line.split(" & ")[column].strip("$") for line in latex[2:-1]] == momenta
    assert all(line.isascii() and line.count("{") == line.count("}") for line in latex)


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.PDF", b"%PDF")])
def test_the_plot_is_written(run, tmp_path, name, start):
    run(f"{NUMERIC} --plot {tmp_path / name}")
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--N 2 --r 3 --exact", "N must be at least 3"),
        ("--N 3 --r 3", "--exact --q is required"),
        ("--N 3 --r 3 --q nan --K 1", "q must be a finite number"),
        ("--N 3 --r 3 --q 1 --theta -0.9624236501192069", "pole"),
        ("--N 3 --r 3 --exact --top 0", "--top cannot be used with --exact"),
        ("--N 3 --r 1000000 --exact", "--max-memory"),
        ("--N 3 --r 30 --q 1 --K 1 --plot TMP/a.png", "memory limit of 4 GB; --max-memory"),
        (f"{NUMERIC} --states --digits 9", "--digits cannot be used with --states"),
        (f"{NUMERIC} --W 5", "need --states"),
        (f"{NUMERIC} --states --W 99 --json", "W must be between"),
        (f"{NUMERIC} --json --csv", "not allowed with"),
        (f"{NUMERIC} --plot TMP/a.txt", "must end in one of"),
        (f"{NUMERIC} --plot TMP/missing/a.png", "cannot write the plot"),
    ],
)
def test_bad_arguments_give_one_line_and_nothing_else(capsys, tmp_path, arguments, message):
    assert main(["spectrum", *arguments.replace("TMP", str(tmp_path)).split()]) == 2
    output, errors = capsys.readouterr()
    assert (output, errors.count("\n"), list(tmp_path.iterdir())) == ("", 1, [])
    assert message in errors


def test_progress_goes_to_standard_error(monkeypatch):
    written, reported = [], threading.Event()

    class Errors:
        def write(self, text):
            written.append(text)
            reported.set()

    monkeypatch.setattr(command, "PROGRESS_SECONDS", 0.001)
    monkeypatch.setattr(sys, "stderr", Errors())
    with command._progress() as progress:
        progress(2, 9)
        assert reported.wait(60)
    assert written[0].startswith("onhat: block 3 of 9")


def test_a_numeric_run_imports_nothing_heavy():
    script = (
        "import sys; from onhat.cli import main;"
        "main('spectrum --N 3 --r 14 --q 1 --theta -0.3 --top 1'.split());"
        "sys.exit(bool({'sympy', 'pytest', 'matplotlib'} & set(sys.modules)))"
    )
    result = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert (result.returncode, b"free energy" in result.stdout) == (0, True)
