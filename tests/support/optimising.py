"""Builds optimisation problems for the tests of the strategies."""

from lcg.engine.engine import Engine
from lcg.engine.stop import Stop
from lcg.optimise.problem import Problem
from lcg.propagators.loader import Loader
from lcg.search.plan import plan_search


def minimise_sum(model, weights, variables, constant=0):
    model.objective = model.add_variable()
    model.add("linear_eq", [*weights, -1], [*variables, model.objective], -constant)


def problem_of(model, on_progress=lambda problem: None):
    """The problem, and the list that its solutions go to."""
    stop, solutions = Stop(), []
    loader = Loader(model, Engine(0, stop))
    objective = -loader.integer(model.objective) if model.maximise else loader.integer(model.objective)
    plan_search(loader, objective, free=False, solution_guided=True)

    def record():
        solutions.append(tuple(loader.solution()))
        return True

    return Problem(loader, objective, stop, record, on_progress), solutions
