import pytest
from optimising import worker_of

from lcg.errors import Stopped
from lcg.model.model import Model
from lcg.optimise import recovery
from lcg.optimise.recovery import Recovery, range_of, recover_terms


def recovered(model):
    """Each term as (weight, lower bound, upper bound), and the constant."""
    problem, _ = worker_of(model)
    engine = problem.engine
    assert engine.propagate()
    terms, constant = recover_terms(problem.loader, problem.objective)
    return sorted((weight, engine.lower(x), engine.upper(x)) for weight, x in terms), constant


def test_nested_sums_views_and_booleans_with_negative_weights_and_bounds():
    model = Model()
    x, y, flag, as_integer = (model.add_variable(*bounds) for bounds in [(-3, 4), (1, 6), (0, 1), (0, 1)])
    inner, doubled, model.objective = (model.add_variable(-500, 500) for _ in range(3))
    model.add("linear_eq", [1, -1], [flag, as_integer], 0)
    model.add("linear_eq", [2, -5, -1], [x, y, inner], 1)
    model.add("linear_eq", [2, -1], [inner, doubled], 0)
    model.add("linear_eq", [1, -1, -7], [model.objective, doubled, as_integer], 10)
    assert recovered(model) == ([(4, -3, 4), (7, 0, 1), (10, -6, -1)], 8)
    model.maximise = True
    assert recovered(model) == ([(4, -4, 3), (7, -1, 0), (10, 1, 6)], -8)


def test_a_one_sided_definition_gets_a_slack():
    model = Model()
    x, y, model.objective = model.add_variable(0, 2), model.add_variable(0, 3), model.add_variable(0, 50)
    model.add("linear_le", [5, 6, -1], [x, y, model.objective], 0)
    assert recovered(model) == ([(1, 0, 50), (5, 0, 2), (6, 0, 3)], 0)


def test_a_makespan_is_one_term():
    model = Model()
    x, y, model.objective = model.add_variable(0, 9), model.add_variable(0, 9), model.add_variable(0, 50)
    model.add("linear_le", [1, -1], [x, model.objective], -2)
    model.add("linear_le", [1, -1], [y, model.objective], -3)
    assert recovered(model) == ([(1, 3, 50)], 0)


def test_a_difference_that_cannot_be_negative_stays_a_term():
    model = Model()
    start, end, wait, other = (model.add_variable(0, 20) for _ in range(4))
    model.objective = model.add_variable()
    model.add("linear_eq", [1, -1, -1], [end, start, wait], 0)
    model.add("linear_eq", [3, 2, -1], [wait, other, model.objective], 0)
    assert recovered(model) == ([(2, 0, 20), (3, 0, 20)], 0)


def inventory(days):
    """Every day's production also occurs in one long equation, which defines none of them."""
    model = Model()
    made = [model.add_variable(0, 20) for _ in range(days)]
    model.objective = model.add_variable()
    model.add("linear_eq", [1] * days, made, 10 * days)
    model.add("linear_eq", [*(1 + day % 5 for day in range(days)), -1], [*made, model.objective], 0)
    return worker_of(model)[0].loader


def test_the_bounds_that_are_read_grow_as_the_model_does(monkeypatch):
    reads = []
    monkeypatch.setattr(recovery, "range_of", lambda *given: reads.append(given) or range_of(*given))
    assert len(Recovery(inventory(300)).expand_all()) == 300
    assert len(reads) < 5 * 300


def test_the_stop_ends_it():
    loader = inventory(5)
    loader.engine.stop.request()
    with pytest.raises(Stopped):
        Recovery(loader).expand_all()
