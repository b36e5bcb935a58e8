import threading
from math import inf
from types import SimpleNamespace

import pytest

from lcg.errors import InternalError
from lcg.lp import highs
from lcg.model.basics.stop import Stop


@pytest.fixture
def simplex():
    return highs.Simplex([-1.0, -1.0], [0.0, 0.0], [5.0, 5.0], Stop())


@pytest.mark.parametrize(
    "change",
    [
        lambda simplex: simplex.add_rows([0], [0], [1e15], [1.0], [False]),
        lambda simplex: simplex.add_rows([0], [0, 0], [1.0, 1.0], [1.0], [False]),
        lambda simplex: simplex.delete_rows([7]),
        lambda simplex: simplex.set_bounds([0], [1e20], [1e21]),
    ],
)
def test_after_a_refusal_no_answer_speaks_of_other_rows(simplex, change):
    assert simplex.solve(100, inf)[0] == highs.OPTIMAL
    change(simplex)
    simplex.add_rows([0], [1], [1.0], [2.0], [False])
    assert simplex.solve(100, inf) == (highs.FAILED, 0, 0.0)
    assert simplex.solution() == ([], [])
    assert simplex.basic_columns() == simplex.farkas_multipliers() == []


def test_tiny_coefficients_and_huge_bounds_keep_their_rows(simplex):
    simplex.add_rows([0, 1, 2], [0, 0, 1], [1e-13, 1.0, 1.0], [1.0, 1e25, 2.0], [False] * 3)
    assert simplex.solve(100, inf)[::2] == (highs.OPTIMAL, -7)
    assert simplex.solution()[1] == [0, 0, 1]
    simplex.add_rows([0], [0], [1.0], [-1e25], [False])
    assert simplex.solve(100, inf)[0] == highs.INFEASIBLE


def test_the_rows_of_a_mip_are_scaled():
    mip = highs.Mip([3, 2], [0, 0], [1, 1])
    mip.add_rows([0], [0, 1], [-(10**18), -(10**17)], [-5 * 10**17], [False])
    assert mip.propose(10, Stop(), optimal=True) == [1, 0]


def test_no_pivots_are_counted_before_a_run(simplex):
    assert simplex.count_pivots() == 0


def test_a_refused_option_is_an_error(simplex):
    with pytest.raises(InternalError, match="no_such_option"):
        simplex.configure(no_such_option=1)


def test_python_waits_for_a_run_that_was_left_behind():
    """A thread is a daemon if the one that starts it is, and the search of the Python API runs in one."""
    solver, are_daemons = highs.Highs([1.0], [0.0], [1.0]), []
    solver.highs = SimpleNamespace(run=lambda: are_daemons.append(threading.current_thread().daemon))
    search = threading.Thread(target=solver.run_until, args=(Stop(),), daemon=True)
    search.start()
    search.join()
    assert are_daemons == [False]
