import json

import pytest


def test_a_proof_echoes_the_statement_and_gives_the_scope(command, tmp_path):
    status, out, _ = command("check", "commutator(T(K),T(K2))==0", "--N", "all", "--r", "all")
    assert status == 0
    assert "commutator(T(K), T(K2)) == 0" in out
    assert "for every N, r, q, θ and θ′" in out
    assert not list(tmp_path.iterdir())


def test_a_refutation_gives_the_counterexample_and_a_repair(command):
    status, out, _ = command("check", "trace(T(K)) == 3*(1 − K)^r")
    assert status == 1
    assert "N = 3, r = 2" in out
    assert "trace(T(K)) == 3*(1 + K)**r" in out


def test_a_statement_may_start_with_a_minus_sign(command):
    assert command("check", "-P@P==-Id")[0] == 0


def test_without_a_proof_it_says_how_far_it_got(command):
    status, out, _ = command("check", "(CP @ CP)^r == Id", "--r", "all")
    assert (status, out.split()[0]) == (3, "tested")
    assert "r = 1 to 5" in out


def test_the_time_limit_gives_undecided(command):
    long = "T(K)^9 @ T(K2)^9 == T(K2)^9 @ T(K)^9"
    status, out, _ = command("check", long, "--N", "4", "--r", "3", "--timeout", "0.05")
    assert (status, out.split()[0]) == (3, "undecided")
    assert "--timeout" in out


@pytest.mark.parametrize(
    ("sizes", "expected"), [("3", [3]), ("2..4", [2, 3, 4]), ("1, 3", [1, 3]), ("ALL", "all")]
)
def test_json_alone_is_printed(command, sizes, expected):
    status, out, _ = command("check", "T(0) @ CP == Id", "--r", sizes, "--json")
    assert (status, json.loads(out)["verdict"]) == (0, "proved")
    assert json.loads(out)["scope"]["r"] == expected


@pytest.mark.parametrize(
    "arguments",
    [
        ["check", "P == P0", "--N", "2"],
        ["check", "T(K) == 0", "--r", "0"],
        ["check", "T(K) == 0", "--r", "4..2"],
        ["check", "P == P0", "--r", "0"],
        ["check", "T(K) == 0", "--r", "many"],
        ["check", "T(K) = 0"],
        ["check", ""],
        ["check", "q == \x1b[2J"],
        ["check", "1/0 == q"],
        ["check", "(" * 5000 + "q" + ")" * 5000 + " == 1"],
        ["check", "P == P0", "--digits", "3"],
        ["check", "P == P0", "--timeout", "nan"],
        ["show", "9.99"],
        ["audit", "--only", "9.99"],
        ["audit", "missing.py"],
        ["audit", "."],
        ["audit", "--shard", "3/2"],
        ["audit", "-n", "-1"],
        ["audit", "--only", "1.18", "--frozen"],
        ["verify", "missing.json"],
        ["report", "missing"],
        ["diff", "missing", "missing"],
        ["nonsense"],
        [],
    ],
    ids=lambda arguments: " ".join(arguments)[:40],
)
def test_bad_arguments_get_one_line_and_status_2(command, arguments):
    status, out, err = command(*arguments)
    assert (status, out) == (2, "")
    assert err.startswith("onhat: ")
    assert err.count("\n") == 1
    assert "\x1b" not in err


@pytest.mark.parametrize("name", ["audit", "show", "verify", "check", "report", "diff"])
def test_help_has_examples(command, capsys, name):
    with pytest.raises(SystemExit, match="0"):
        command(name, "--help")
    assert f"\nonhat {name} " in capsys.readouterr().out


def test_a_new_symbol_must_be_declared(command):
    statement = "pi*α*P0@P0 == α*π*delta*P0"
    assert "--symbol alpha" in command("check", statement)[2]
    assert command("check", statement, "--symbol", "α")[0] == 0
    assert command("check", "pi*x == 22/7*x", "--symbol", "x,y")[0] == 1
    assert "meaning of its own" in command("check", "H == 2*H", "--symbol", "H")[2]
