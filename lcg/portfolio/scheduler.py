"""The `auto` strategy: methods take turns on one problem, and those that close the gap get more work."""

from __future__ import annotations

from lcg.errors import Stopped
from lcg.portfolio.methods import (
    Cores,
    HittingSets,
    Inprocessing,
    LargeNeighbourhoods,
    LocalSearch,
    Probing,
    Reconstruction,
    Search,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from lcg.portfolio.methods import Method
    from lcg.portfolio.worker import Problem

ALL_METHODS = (Search, LocalSearch, Cores, LargeNeighbourhoods, Probing, HittingSets, Inprocessing)
LEADING_METHODS = (Search, Cores, Inprocessing)  # when other threads have the rest
ANNOTATED_METHODS = (Search, Reconstruction)

FIRST_ROUND = 1_000_000  # the work for a weight of 1
ROUND_PER_VARIABLE = 50
GROWTH = 1.25  # so that changing methods costs ever less
SHORTEST_TURN = 0.3  # of a round; a method with less credit saves it up
FULL_RISE = 0.1  # of the lower bound, as a part of the gap, in a turn of weight 1
FULL_FALL = 0.02  # and of the upper one
ZERO_ONE_SOLUTION_MERIT = 0.3  # for any better solution; in other models it earns the full merit
MEMORY = 0.5  # the part of its merit that a method keeps from one turn to the next


def portfolio(problem: Problem, kinds: Iterable[type[Method]] = ALL_METHODS) -> None:
    methods = [kind(problem) for kind in kinds]
    length = FIRST_ROUND + ROUND_PER_VARIABLE * problem.loader.model.variable_count
    try:
        while problem.is_open:
            for method in methods:
                if problem.is_open and method.is_ready():
                    method.credit += length * (method.least + method.merit * (method.most - method.least))
                    if method.credit >= SHORTEST_TURN * length:
                        give_turn(problem, method, length)
            length = round(length * GROWTH)
    except Stopped:  # while a method was loading a model of its own
        return


def give_turn(problem: Problem, method: Method, length: int) -> None:
    problem.catch_up()
    board, started, elsewhere = problem.board, problem.work, problem.bookkeeping
    lower, upper = problem.lower, problem.upper
    solutions, rise = board.solutions.get(method.name, 0), board.rises.get(method.name, 0)
    problem.method = method.name
    method.take_turn(round(method.credit))
    problem.publish()
    if problem.turns:
        problem.turns.due_at -= problem.bookkeeping - elsewhere
    spent = max(problem.work - started, 1)
    method.credit = min(method.credit - spent, 0)
    gap = max((problem.engine.upper(problem.objective) if upper is None else upper) - lower, 1)
    pace = (board.rises.get(method.name, 0) - rise) / gap * length / spent
    result = max(pace / FULL_RISE, method.momentum)
    if board.solutions.get(method.name, 0) > solutions:
        fall = 1 if upper is None or board.best is None else (upper - board.best.value) / gap
        result = max(result, fall / FULL_FALL, ZERO_ONE_SOLUTION_MERIT if problem.loader.is_zero_one else 1)
    method.merit += (1 - MEMORY) * (min(result, 1) - method.merit)
