"""Builds optimisation problems for the tests of the strategies."""

from lcg.engine.engine import Engine
from lcg.loading.loader import Loader
from lcg.model.basics.stop import Stop
from lcg.options import Options
from lcg.portfolio.bounds import SharedBounds
from lcg.portfolio.worker import Problem


def minimise_sum(model, weights, variables, constant=0):
    model.objective = model.add_variable()
    model.add("linear_eq", [*weights, -1], [*variables, model.objective], -constant)


def problem_of(model, free=False, **options):
    """The problem, and the list that its solutions go to."""
    stop, solutions = Stop(), []

    def record(solution):
        solutions.append(tuple(solution))
        return True

    loader = Loader(model, Engine(0, stop))
    return Problem(loader, Options(**options), stop, SharedBounds(record), free=free), solutions
