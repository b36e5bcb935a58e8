import re

import pytest

# status: 1 at the start, 2 after a run without an answer, 3 after a refuted one and 4 after a solution.
PRELUDE = """
    var 0..4: x :: output_var; var -1..9: y :: output_var; var 1..5: status :: var_is_introduced;
    var bool: started :: var_is_introduced;
    constraint fzn_on_restart_status(status); constraint int_ne_reif(status, 1, started);
"""
UPWARDS = "solve :: int_search([x, y], input_order, indomain_min, complete) maximize x;"
FILLER = "constraint int_le(x, x);" * 16  # enough to be presolved


@pytest.fixture
def run(fzn_pylcg):
    def run(items, *flags):
        """The solutions as (x, y), and what follows the last."""
        declarations, _, constraints = items.partition("constraint")
        result = fzn_pylcg(f"{declarations}{PRELUDE}constraint{constraints}", "-a", *flags)
        assert result.returncode == 0, result.stderr
        pairs = re.findall(r"x = (.*);\ny = (.*);", result.stdout)
        return [(int(x), int(y)) for x, y in pairs], result.stdout.rpartition("-" * 10)[2].strip()

    return run


@pytest.mark.parametrize(("filler", "flags"), [("", ""), (FILLER, ""), (FILLER, "-f -p 2 --strategy core")])
def test_each_run_sees_the_last_solution(run, filler, flags):
    items = f"""
        var 0..4: before; constraint fzn_on_restart_sol_int(x, before);
        constraint int_eq_imp(y, before, started); {filler} {UPWARDS}"""
    assert run(items, *flags.split()) == ([(0, -1), (1, 0), (2, 1), (3, 2), (4, 3)], "=" * 10)


def test_a_counter_goes_on_through_refuted_runs(run):
    """y counts the runs, and only every third of them can find a better solution."""
    items = f"""
        var -1..9: last; var bool: first;
        constraint fzn_on_restart_last_val_int(y, last); constraint bool_not(started, first);
        constraint int_eq_imp(y, 0, first); constraint int_lin_eq_imp([1, -1], [y, last], 1, started);
        constraint int_lin_le([3, -1], [x, y], 0); {UPWARDS}"""
    assert run(items) == ([(0, 0), (1, 3), (2, 6), (3, 9)], "=" * 10)


def test_random_values_follow_the_seed(run):
    items = "constraint fzn_on_restart_uniform_int(2, 5, y); constraint set_in(y, 2..5); solve satisfy;"
    found, status = run(items)
    assert (sorted(found), status) == ([(x, y) for x in range(5) for y in range(2, 6)], "=" * 10)
    assert run(items)[0] == found != run(items, "-r", "7")[0]


def test_a_refuted_run_is_no_verdict(run):
    never = "constraint int_eq(status, 5);"
    assert run(f"{never} {UPWARDS}") == ([], "=====UNKNOWN=====")
    only_first = "constraint int_le_imp(x, 0, started);"
    assert run(f"{only_first} {UPWARDS}") == ([(0, -1)], "")
    second_chance = "constraint set_in(status, 3..4);"
    assert run(f"{second_chance} {UPWARDS}") == ([(x, -1) for x in range(5)], "=" * 10)


def test_a_model_without_solutions_is_refuted(run):
    items = f"constraint int_lin_eq([2, -2], [x, y], 1); {UPWARDS}"
    assert run(items) == ([], "=====UNSATISFIABLE=====")


def test_a_solution_can_complete_the_search(run):
    items = f"""
        var bool: done :: var_is_introduced; var bool: low :: var_is_introduced;
        constraint fzn_on_restart_complete(done);
        constraint int_le_imp(x, 1, low); constraint bool_clause([low, done], []); {UPWARDS}"""
    assert run(items) == ([(0, -1), (1, -1), (2, -1)], "=" * 10)


@pytest.mark.parametrize(("least", "expected"), [(0, ([(0, -1)], "=" * 10)), (1, ([], "=====UNKNOWN====="))])
def test_a_status_can_complete_the_search(run, least, expected):
    items = f"""
        var bool: done :: var_is_introduced;
        constraint fzn_on_restart_complete(done); constraint int_eq_reif(status, 3, done);
        constraint fzn_on_restart_uniform_int(-1, -1, y); constraint int_le({least}, x);
        constraint int_lin_le([1, -1], [x, y], 1); {UPWARDS}"""
    assert run(items) == expected
