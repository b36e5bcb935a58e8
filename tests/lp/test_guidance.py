from optimising import minimise_sum, worker_of

from lcg.engine.engine import CORE, SOLUTION
from lcg.lp.search import guidance
from lcg.lp.search.branch_and_cut import start_branch_and_cut
from lcg.model.model import Model
from lcg.options import Options


def knapsack():
    """The LP takes items 0 and 1, and half of item 2. Item 3 has the least reduced cost of the others."""
    model = Model()
    xs = [model.add_variable(0, 1) for _ in range(5)]
    model.add("linear_le", [4, 4, 4, 2, 2], xs, 10)
    minimise_sum(model, [-40, -36, -20, -9, -2], xs)
    worker, _ = worker_of(model)
    lp = start_branch_and_cut(worker.loader, worker.objective, Options(lp="on"))
    return worker, lp, [worker.loader.integer(x) for x in xs]


def allowed(engine, atoms, xs):
    return [[v for v in (0, 1) if engine.solve([*atoms, x.equals(v)]) != CORE] for x in xs]


def test_a_kernel_frees_the_fractional_and_the_cheapest_columns():
    worker, lp, xs = knapsack()
    assert lp.root.solve(10**9)
    kernels = [guidance.kernel(lp.program, extra) for extra in (0, 1, 9)]
    assert list(map(len, kernels)) == [4, 3, 0]
    assert allowed(worker.engine, kernels[0], xs) == [[1], [1], [0], [0], [0]]
    assert allowed(worker.engine, kernels[1], xs) == [[1], [1], [0], [0, 1], [0]]


def test_the_lp_is_compared_with_a_solution():
    worker, lp, xs = knapsack()
    chosen = [x.equals(value) for x, value in zip(xs, [1, 0, 0, 0, 1], strict=True)]
    assert worker.attempt(chosen, None) == SOLUTION and lp.root.solve(10**9)
    assert set(lp.disputed(worker.loader, worker.best.solution)) & set(range(5)) == {1, 2, 4}
    agreed = guidance.agreement(lp.program, worker.incumbent)
    assert allowed(worker.engine, agreed, [xs[0], xs[3]]) == [[1], [0]]
