from onhat.provers.decide import Decision
from onhat.provers.perturb import perturbed
from onhat.provers.settings import Settings


def said(finding):
    return [(hint["says"], [x["text"] for x in hint["values"]]) for hint in finding["hints"]]


def test_a_wrong_eigenvalue_gets_the_right_one(decide):
    finding = decide('T(K) @ orbit("112") == (K**3*omega + omega**2)*orbit("112")')
    ((says, values),) = said(finding)
    assert "an eigenvector after all" in says
    assert values == ["K**3*omega**2 + omega"]
    assert "ω = 1" in finding["holds"]


def test_a_wrong_vector_gets_the_right_one_from_its_span(decide):
    ((says, (vector,)),) = said(decide('eigen(T(K), orbit("13", 1) + 2*ket("22"), K**2 + 1)'))
    assert "no eigenvector" in says
    assert decide(f"eigen(T(K), {vector}, K**2 + 1)")["outcome"] == "proved"


def test_a_span_without_the_eigenvalue_is_said_to_be_so(decide):
    ((says, values),) = said(decide('eigen(T(K), ket("13") + ket("22"), K)'))
    assert "nothing in its span" in says
    assert values == []


def test_a_wrong_matrix_gets_the_entries_that_differ(decide):
    ((_, values),) = said(decide("t(1, 1, K, 1) == matrix([[1, 0, q], [0, 0, 0], [0, 0, 2*K]])"))
    assert values == ["row 1, column 3: 0 against q", "row 3, column 3: K against 2*K"]


def test_a_statement_one_change_from_the_truth_gets_that_change(stated):
    decision = Decision(stated("trace(T(K)) == 3*(1 - K)**r", 3, [1, 2]), "x", Settings(), 27)
    decision.run()
    decision.suggest()
    assert said(decision.finding)[-1][1] == ["trace(T(K)) == 3*(1 + K)**r"]


def test_variants_change_a_sign_a_coefficient_an_exponent_and_an_index(stated):
    from onhat.claims.text import text

    texts = {text(x) for x in perturbed(stated('T(K) @ ket("11") == (K**2 + 1)*ket("11")'))}
    for side in "(K**2 - 1)", "(K**2 + 2)", "(K**3 + 1)":
        assert f'T(K) @ ket("11") == {side}*ket("11")' in texts
    assert 'T(K) @ ket("13") == (K**2 + 1)*ket("11")' in texts


def test_a_deep_run_tries_every_variant_and_the_usual_run_a_few(stated):
    def counted(**options):
        claimed = stated("trace(T(K, 2)) == 3*(1 + K)**2")
        return Decision(claimed, "x", Settings(**options), 27).perturbations()

    few, every = counted(), counted(deep=True)
    assert few["tried"] == 3 < every["tried"] == every["variants"] == every["refuted"]


def test_points_that_tell_nothing_are_not_listed(decide):
    assert decide("trace(T(K)) == 3*(1 + K**2)**r", 3, [2, 3])["holds"] == []
    assert decide("trace(T(K)) == 3*(1 + K**r)", 3, [1, 2])["holds"] == []


def test_a_larger_N_is_not_said_to_hold_because_its_chains_were_short(decide):
    assert decide("T(0) == CP", "all", "all")["holds"] == ["r = 1, 2"]
