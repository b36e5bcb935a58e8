"""Builds optimisation problems for the tests of the strategies."""

from lcg.engine.engine import Engine
from lcg.loading.loader import Loader
from lcg.model.basics.stop import Stop
from lcg.optimise.bounds import SharedBounds
from lcg.optimise.cores.core_guided import CoreGuidedSearch
from lcg.optimise.worker import Worker
from lcg.options import Options


def minimise_sum(model, weights, variables, constant=0):
    model.objective = model.add_variable()
    model.add("linear_eq", [*weights, -1], [*variables, model.objective], -constant)


def worker_of(model, free=False, **options):
    """The worker, and the list that its solutions go to."""
    stop, solutions = Stop(), []

    def record(solution):
        solutions.append(tuple(solution))
        return True

    loader = Loader(model, Engine(0, stop))
    return Worker(loader, Options(**options), stop, SharedBounds(record), free=free), solutions


def start_core_guided(worker, options):
    """After a first solution, as the strategies do. None if that settles the problem."""
    worker.solve()
    return CoreGuidedSearch(worker, options) if worker.is_open and worker.engine.propagate() else None
