"""Builds optimisation problems for the tests of the strategies."""

from lcg.engine.engine import Engine
from lcg.engine.stop import Stop
from lcg.optimise.board import Board
from lcg.optimise.problem import Problem
from lcg.options import Options
from lcg.propagators.loader import Loader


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
    return Problem(loader, Options(**options), stop, Board(record), free=free), solutions
