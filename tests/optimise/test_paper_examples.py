"""Examples 3 to 6 of Gange et al., Core-Guided and Core-Boosted Search for CP."""

import pytest
from optimising import minimise_sum, start_core_guided, worker_of

from lcg.engine.engine import CORE, SOLUTION
from lcg.model.hints import SearchStep
from lcg.model.model import Model
from lcg.optimise.cores.slices import SliceReformulation
from lcg.optimise.cores.variables import VariableReformulation
from lcg.options import Options

WEIGHTS = [3, 2, 2, 4]


def example_3():
    """min 3·x1 + 2·x2 + 2·x3 + 4·x4, where each two neighbours have a maximum of 2 or more."""
    model = Model()
    xs = [model.add_variable(0, 3) for _ in WEIGHTS]
    for pair in (xs[0:2], xs[1:3], xs[2:4]):
        model.add("maximum", pair, model.add_variable(2, 3))
    minimise_sum(model, WEIGHTS, xs)
    worker, solutions = worker_of(model)
    return worker, solutions, [worker.loader.integer(x) for x in xs]


def floors(objective):
    return [term.x.at_most(term.floor) for term in objective.terms.values()]


@pytest.mark.parametrize("reformulation", ["slice", "variable"])
@pytest.mark.parametrize("weights", ["split", "eliminate"])
def test_example_3_has_its_optimum(reformulation, weights):
    worker, solutions, _ = example_3()
    worker.loader.model.hints.steps = [SearchStep([0, 1, 2, 3], "input_order", "indomain_max")]
    worker, solutions = worker_of(worker.loader.model)
    start_core_guided(worker, Options(reformulation=reformulation, weights=weights)).run(lambda: False)
    assert worker.is_closed
    assert (worker.upper, solutions[-1][:4]) == (8, (0, 2, 2, 0))


def test_example_4_slices_off_two_with_each_core():
    worker, _, (x1, x2, x3, x4) = example_3()
    engine = worker.engine
    objective = SliceReformulation(engine, list(zip(WEIGHTS, (x1, x2, x3, x4), strict=True)), 0, 1)

    def relax(core):
        assert engine.solve(core) == CORE
        objective.relax(core)
        objective.introduce_penalties(100)
        return list(objective.terms)[-1]

    def entry(x):
        return objective.terms[x].floor, objective.terms[x].residual, objective.terms[x].weight

    o1 = relax([x2.at_most(0), x3.at_most(0)])
    assert (objective.constant, entry(o1), entry(x2)) == (2, (1, 2, 2), (1, 2, 2))
    o2 = relax([x2.at_most(1), x3.at_most(1)])
    assert (objective.constant, entry(o2), entry(x3)) == (4, (1, 2, 2), (2, 2, 2))
    relax([x1.at_most(0), o2.at_most(1), x4.at_most(0)])
    assert (objective.constant, entry(x1), entry(x4)) == (6, (0, 1, 3), (0, 2, 4))

    # The paper ends on the unit core [o1 ≥ 2], but x = (2, 0, 2, 0) has o1 = 1. It takes two more.
    relax([x1.at_most(0), o1.at_most(1), x4.at_most(0)])
    assert objective.constant == 7
    assert engine.solve(floors(objective)) == CORE
    relax(engine.core())
    assert objective.constant == 8
    assert engine.solve(floors(objective)) == SOLUTION
    assert [engine.value(x) for x in (x1, x2, x3, x4)] == [0, 2, 2, 0]


@pytest.mark.parametrize(("kind", "bound"), [(SliceReformulation, 2), (VariableReformulation, 4)])
def test_example_5_only_variables_spend_the_whole_lifted_core(kind, bound):
    worker, _, xs = example_3()
    assert worker.engine.solve([xs[1].at_most(0), xs[2].at_most(0)]) == CORE
    core = worker.engine.core()
    assert {(atom.subject, atom.value) for atom in core} == {(xs[1], 1), (xs[2], 1)}
    objective = kind(worker.engine, list(zip(WEIGHTS, xs, strict=True)), 0, 1)
    objective.relax(core)
    assert objective.constant == bound


def example_6(n, threshold):
    """The bound after each core of min 1000·p + Σ xᵢ + yᵢ, where ¬p → xᵢ + yᵢ ≥ 1, and p's weight then."""
    model = Model()
    p, *rest = (model.add_variable(0, 1) for _ in range(1 + 2 * n))
    for x, y in zip(rest[::2], rest[1::2], strict=True):
        model.add("clause", [p, x, y], [])
    minimise_sum(model, [1000] + [1] * 2 * n, [p, *rest])
    worker, _ = worker_of(model)
    p, *rest = (worker.loader.integer(variable) for variable in [p, *rest])
    objective = SliceReformulation(worker.engine, [(1000, p)] + [(1, x) for x in rest], 0, threshold)
    history = []
    while worker.engine.solve(floors(objective)) == CORE:
        objective.relax(worker.engine.core())
        objective.introduce_penalties(5000)
        objective.catch_up_all()
        history.append((objective.constant, objective.terms[p].residual if p in objective.terms else 0))
    return history


@pytest.mark.parametrize("n", [7, 1003])
def test_example_6_splitting_takes_one_from_p_with_each_core(n):
    assert example_6(n, threshold=1) == [(cores, 1000 - cores) for cores in range(1, min(n, 1000) + 1)]


def test_example_6_elimination_takes_p_out_at_once():
    history = example_6(7, threshold=1000)
    assert history[0] == (1, 0)
    assert history[-1] == (7, 0)


def test_example_6_the_default_threshold_takes_twice_the_least_weight():
    assert example_6(7, threshold=Options().elimination_threshold)[0] == (1, 998)
