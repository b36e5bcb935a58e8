MODEL = """
predicate fzn_assume(array [int] of var bool: b:: promise_ctx_monotone);
var 1..10: x :: output_var;
var bool: small; var bool: large; var bool: odd; var bool: positive;
constraint int_le_imp(x, 4, small);
constraint int_lt_imp(8, x, large);
constraint set_in_imp(x, {1, 3, 5, 7, 9}, odd);
constraint int_le_imp(1, x, positive);
"""


def test_a_clash_gives_a_minimal_core(fzn_pylcg):
    text = (
        MODEL
        + "constraint fzn_assume([odd, small]); constraint fzn_assume([positive, large]); solve satisfy;"
    )
    assert fzn_pylcg(text).stdout == "%%%mzn-core: [small, large]\n=====UNSATISFIABLE=====\n"


def test_assumptions_that_can_hold_do(fzn_pylcg):
    printed = fzn_pylcg(MODEL + "constraint fzn_assume([odd, true, small]); solve maximize x;").stdout
    assert printed == "x = 3;\n----------\n==========\n"


def test_a_false_assumption_and_an_infeasible_model(fzn_pylcg):
    assert (
        "core: [false]\n" in fzn_pylcg(MODEL + "constraint fzn_assume([odd, false]); solve satisfy;").stdout
    )
    text = MODEL + "constraint int_lt(x, x); constraint fzn_assume([odd]); solve satisfy;"
    assert "core: []\n" in fzn_pylcg(text).stdout
