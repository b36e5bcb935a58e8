"""Examples 5, 7 and 9 are from Smirnov, Berg and Järvisalo."""

import pytest
from optimising import minimise_sum, worker_of

from lcg.lp import highs
from lcg.model.model import Model
from lcg.optimise.hitting_sets.search import HittingSetSearch
from lcg.options import Options
from lcg.portfolio.strategies import solve_master

PLAIN = {"seeding": False, "hitting_set_fixing": False, "core_shuffling": False, "optimal_hitting_sets": True}


def at_least(count, size):
    model = Model()
    xs = [model.add_variable(0, 1) for _ in range(size)]
    model.add("linear_le", [-1] * size, xs, -count)
    minimise_sum(model, [1] * size, xs)
    return model


def search_of(model, **options):
    worker, _ = worker_of(model)
    return HittingSetSearch(worker, Options(**PLAIN | options), solve_master)


def cores_until_a_solution(search, upper):
    """The hitting sets' costs. Solutions are withheld, so that no bound on the objective helps the cores."""
    search.worker.attempt = search.engine.solve
    costs, rows = [], -1
    while rows < search.worker.counts["cores"]:
        rows = search.worker.counts["cores"]
        values = search.master.hitting_set(upper)
        costs.append(search.master.cost(values))
        search.extract_cores(values)
        if search.options.abstract_cores:
            search.abstraction.form_sums()
    return costs


def test_example_5_needs_every_core_of_four_for_its_proof():
    search = search_of(at_least(2, 5))
    costs = cores_until_a_solution(search, 4)
    assert (costs[:2], costs[-1]) == ([0, 1], 2)
    assert all(len(entries) == 4 for entries, _, _ in search.master.rows)
    while (values := search.master.hitting_set(2)) is not None:
        search.extract_cores(values)
    assert (search.worker.counts["cores"], search.worker.lower) == (5, 2)


def test_example_7_needs_no_core_after_seeding():
    search = search_of(at_least(2, 5), seeding=True)
    assert cores_until_a_solution(search, 4) == [2]
    assert search.master.hitting_set(2) is None
    assert (search.worker.counts["cores"], search.worker.lower) == (0, 2)


@pytest.mark.parametrize(("is_weight_aware", "cores"), [(False, 1), (True, 6)])
def test_example_9_gives_more_cores_by_weights(is_weight_aware, cores):
    model = Model()
    *xs, hub = (model.add_variable(0, 1) for _ in range(7))
    for x in xs:
        model.add("clause", [x, hub], [])
    minimise_sum(model, [1] * 6 + [6], [*xs, hub])
    search = search_of(model, weight_aware_cores=is_weight_aware)
    search.extract_cores([0] * 7)
    assert search.worker.counts["cores"] == cores


def test_abstract_cores_count_where_plain_ones_are_exponentially_many():
    search = search_of(at_least(6, 12), abstract_cores=True)
    assert cores_until_a_solution(search, 12)[-1] == 6
    assert search.master.hitting_set(6) is None
    assert search.worker.counts["cores"] < 30


@pytest.mark.parametrize("lie", [lambda size: None, lambda size: [0] * size, lambda size: [1] * size])
def test_no_answer_of_the_mip_solver_is_trusted(lie, monkeypatch):
    monkeypatch.setattr(highs.Mip, "propose", lambda self, cutoff, stop, optimal: lie(self.highs.getNumCol()))
    search = search_of(at_least(3, 6), seeding=True)
    assert search.master.cost(search.master.hitting_set(5)) == 3
    assert search.worker.lower == 3
