"""Searches that leave the engine fit for the next: all that they demand of it is assumed, never posted."""

from __future__ import annotations

from lcg import tuning
from lcg.engine.engine import CORE, SOLUTION, Engine
from lcg.loading.loader import Loader
from lcg.search.plan import is_free, objective_of, plan_search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.engine.handles import Atom, Integer
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution
    from lcg.options import SearchOptions

    Assumption = tuple[int, int, int]  # a variable; 0 to 3 for ≥, ≤, = and ≠; a value
    Report = Callable[[Solution], bool]  # says whether more solutions are wanted


class Incremental:
    """The model is not presolved, since later constraints may speak of any of its variables."""

    def __init__(self, model: Model, seed: int, stop: Stop) -> None:
        self.engine = Engine(seed, stop)
        self.loader = Loader(model, self.engine)
        # What the last search found. The bounds are those of the objective as it is minimised.
        self.core: list[Assumption] | None = None
        self.lower: int | None = None
        self.upper = 0

    def search(
        self, assumptions: list[Assumption], options: SearchOptions, report: Report, budget: int
    ) -> bool:
        """Whether it is complete. An enumeration that has begun goes on beyond the budget."""
        loader, engine = self.loader, self.engine
        engine.go_to_root()
        objective = objective_of(loader) if loader.model.objective >= 0 else None
        free, is_guided = is_free(loader.model, options.free_search), options.solution_guided
        plan_search(loader, objective, free=free, solution_guided=is_guided, learning=options.learning)
        self.core = self.lower = None
        atoms, end = [self.atom_of(*assumption) for assumption in assumptions], engine.work + budget
        answer = engine.solve(atoms, budget)
        if answer == CORE:
            subjects = {atom.subject for atom in engine.core()}  # each atom has a handle of its own
            self.core = [
                given for given, atom in zip(assumptions, atoms, strict=True) if atom.subject in subjects
            ]
        if answer != SOLUTION:
            return answer == CORE
        return (
            self.enumerate(atoms, report)
            if objective is None
            else self.minimise(atoms, objective, report, end)
        )

    def atom_of(self, variable: int, relation: int, value: int) -> Atom:
        x = self.loader.integer(variable)
        return (x.at_least, x.at_most, x.equals, x.differs_from)[relation](value)

    def enumerate(self, atoms: list[Atom], report: Report) -> bool:
        """From the solution that the engine has just found."""
        if not report(solution := self.loader.solution()):
            return False
        outputs = [(v, self.loader.integer(v)) for v in self.loader.model.output_variables()]
        blocks = self.engine.new_integer(0, 1).at_least(1)
        try:
            while True:
                self.engine.add_clause([~blocks, *(x.differs_from(solution[v]) for v, x in outputs)])
                if (answer := self.engine.solve([blocks, *atoms])) != SOLUTION:
                    return answer == CORE
                if not report(solution := self.loader.solution()):
                    return False
        finally:
            self.engine.add_clause([~blocks])

    def minimise(self, atoms: list[Atom], objective: Integer, report: Report, end: int) -> bool:
        """The same. It asks for improvements in steps that double while they succeed."""
        engine, step = self.engine, 1
        self.lower, self.upper = engine.lower(objective), engine.value(objective)
        wants_more = report(self.loader.solution())
        while wants_more and self.lower < self.upper and (left := end - engine.work) > 0:
            target = max(self.upper - step, self.lower)
            budget = left if step == 1 else min(left, tuning.PROBE_BUDGET)
            answer = engine.solve([*atoms, objective.at_most(target)], budget)
            if answer == SOLUTION:
                self.upper = engine.value(objective)
                wants_more = report(self.loader.solution())
            elif answer == CORE:
                self.lower = target + 1
            elif step == 1:
                break
            step = 2 * step if answer == SOLUTION else 1
        return self.lower >= self.upper
