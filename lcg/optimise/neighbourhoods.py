"""Looks for a better solution while a part of what the best one has chosen is assumed.

Only variables that are 1 are kept. They are the few, and the constraints then settle many of the others.
"""

from __future__ import annotations

from random import Random

from lcg.engine.engine import CORE, PAUSED

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.engine.handles import Atom
    from lcg.model.model import Solution
    from lcg.optimise.problem import Problem

ATTEMPT_BUDGET = 200_000
BUDGET_PER_VARIABLE = 50
WORK_PER_CHOICE = 20  # a guess at Python's own
ADAPTATION = 1.2


class Neighbourhoods:
    def __init__(self, problem: Problem, seed: int) -> None:
        self.problem = problem
        self.random = Random(seed)
        model = problem.loader.model
        self.variables = [v for v in range(model.variable_count) if model.bounds(v) == (0, 1)]
        self.centre: Solution | None = None
        self.choices: list[Atom] = []
        # The part of the choices that is set free: at random, or side by side in the model.
        self.sizes = {"scattered": 0.2, "adjacent": 0.2}

    def explore(self, budget: int) -> None:
        problem, is_over = self.problem, self.problem.after(budget)
        while problem.is_open and not is_over() and self.recentre():
            shape = self.random.choice(list(self.sizes))
            problem.bookkeeping += WORK_PER_CHOICE * len(self.choices)
            answer = problem.solve(
                self.keep(shape), ATTEMPT_BUDGET + BUDGET_PER_VARIABLE * len(self.variables)
            )
            if answer == CORE:
                self.sizes[shape] = min(self.sizes[shape] * ADAPTATION, 1)
            elif answer == PAUSED:
                self.sizes[shape] /= ADAPTATION

    def recentre(self) -> bool:
        """False if there is nothing to keep."""
        best, loader = self.problem.best, self.problem.loader
        if best is not None and best is not self.centre:
            self.centre = best
            self.choices = [loader.integer(v).at_least(1) for v in self.variables if best[v]]
            self.problem.bookkeeping += 3 * len(self.variables)
        return bool(self.choices)

    def keep(self, shape: str) -> list[Atom]:
        count = len(self.choices) - 1 - int(self.sizes[shape] * (len(self.choices) - 1))
        if shape == "scattered":
            return self.random.sample(self.choices, count)
        start = self.random.randrange(len(self.choices))
        return (self.choices * 2)[start : start + count]
