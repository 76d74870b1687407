import pytest

from onhat import InputError
from onhat.audit.ledger import Ledger
from onhat.paper import EQUATIONS


@pytest.fixture(scope="module")
def ledger():
    return Ledger()


def test_each_of_the_212_equations_and_both_tables_has_an_entry(ledger):
    assert len(EQUATIONS) == 212
    assert ledger.problems() == []


def test_an_equation_without_an_entry_is_a_problem():
    ledger = Ledger()
    ledger.entries = [item for item in ledger.entries if "1.18" not in item.entry.equations]
    assert ledger.problems() == ["no entry for 1.18"]


def test_results_beyond_the_paper_belong_to_no_equation(ledger):
    beyond = [item.entry for item in ledger.entries if item.group == "beyond"]
    assert beyond
    assert not any(entry.equations for entry in beyond)


@pytest.mark.parametrize("name", ["A.17", "(a.17)", "eq-A.17", " A.17 "])
def test_an_equation_is_found_as_people_type_it(ledger, name):
    assert ledger.select([name]) == [x for x in ledger.entries if "A.17" in x.entry.equations] != []


def test_an_unknown_name_gets_the_nearest_ones(ledger):
    with pytest.raises(InputError, match=r"nearest are .*Table 2"):
        ledger.select(["Tabel 2"])


def test_the_shards_split_the_ledger(ledger):
    ids = [item.entry.id for n in (1, 2, 3) for item in ledger.shard([], (n, 3))]
    assert sorted(ids) == sorted(item.entry.id for item in ledger.entries)


def test_an_id_is_used_once(claim_file):
    paths = [claim_file(f'claim("{id}", "", P @ P == Id)', f"{n}.py") for n, id in enumerate("aA")]
    with pytest.raises(InputError, match=r"1.py:2: the id A is already taken at .*0.py:2"):
        Ledger(paths)


def test_the_hash_follows_the_statements_and_not_their_lines(claim_file):
    bodies = 'claim("a", "", P @ P == Id)', '# moved\nclaim("a", "", P @ P == Id)'
    same, moved, other = (
        Ledger([claim_file(x)]).digest for x in (*bodies, bodies[0].replace("Id", "P"))
    )
    assert same == moved != other
