"""Searches that leave the engine fit for the next: all that they demand of it is assumed, never posted."""

from __future__ import annotations

from lcg.engine.engine import CORE, PAUSED, SOLUTION, Engine
from lcg.loading.loader import Loader
from lcg.pb.extension import pseudo_boolean
from lcg.search.plan import plan_search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.engine.handles import Atom, Integer
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution
    from lcg.options import Options

PROBE_BUDGET = 2_000_000


class Incremental:
    """The model is not presolved, since later constraints may speak of any of its variables.

    `report` says whether more solutions are wanted. Each assumption must have a subject of its own.
    """

    def __init__(self, model: Model, seed: int, stop: Stop) -> None:
        self.engine = Engine(seed, stop)
        self.loader = Loader(model, self.engine)
        self.core: list[Atom] | None = None  # after a search that found no solution and is complete
        self.lower: int | None = None  # after `minimise`

    def plan(self, options: Options, objective: Integer | None = None) -> None:
        hints = self.loader.model.hints
        is_free = options.free_search or not (hints.steps or hints.restart)
        self.engine.go_to_root()
        pseudo_boolean(self.engine).set_learning(options.learning, self.loader.is_zero_one)
        plan_search(self.loader, objective, free=is_free, solution_guided=options.solution_guided)
        self.core = self.lower = None

    def core_of(self, assumptions: list[Atom]) -> list[Atom]:
        subjects = {atom.subject for atom in self.engine.core()}
        return [atom for atom in assumptions if atom.subject in subjects]

    def find_first(self, assumptions: list[Atom]) -> bool:
        answer = self.engine.solve(assumptions)
        self.core = self.core_of(assumptions) if answer == CORE else None
        return answer == SOLUTION

    def satisfy(self, assumptions: list[Atom], report: Callable[[Solution], bool]) -> bool:
        """Whether the search is complete."""
        if not self.find_first(assumptions):
            return self.core is not None
        if not report(solution := self.loader.solution()):
            return False
        outputs = [(v, self.loader.integer(v)) for v in self.loader.model.output_variables()]
        blocks = self.engine.new_integer(0, 1).at_least(1)
        try:
            while True:
                self.engine.add_clause([~blocks, *(x.differs_from(solution[v]) for v, x in outputs)])
                if (answer := self.engine.solve([blocks, *assumptions])) != SOLUTION:
                    return answer == CORE
                if not report(solution := self.loader.solution()):
                    return False
        finally:
            self.engine.add_clause([~blocks])

    def minimise(
        self, assumptions: list[Atom], objective: Integer, report: Callable[[Solution], bool]
    ) -> bool:
        """The same. It asks for improvements in steps that double while they succeed."""
        engine, step = self.engine, 1
        if not self.find_first(assumptions):
            return self.core is not None
        self.lower, upper = engine.lower(objective), engine.value(objective)
        wants_more = report(self.loader.solution())
        while wants_more and self.lower < upper:
            target = max(upper - step, self.lower)
            answer = engine.solve(
                [*assumptions, objective.at_most(target)], None if step == 1 else PROBE_BUDGET
            )
            if answer == SOLUTION:
                upper = engine.value(objective)
                wants_more = report(self.loader.solution())
            elif answer == CORE:
                self.lower = target + 1
            elif step == 1:
                break
            step = 2 * step if answer == SOLUTION else 1
        return self.lower >= upper

    def shrink(self, core: list[Atom], budget: int | None = None) -> tuple[list[Atom], bool]:
        """Try to do without each member in turn. Also says whether the result is known to be minimal."""
        needed: list[Atom] = []
        is_minimal = True
        while core:
            *core, candidate = core
            answer = self.engine.solve(needed + core, budget)
            if answer == CORE:
                needed, core = self.core_of(needed), self.core_of(core)
            else:
                needed.append(candidate)
                is_minimal = is_minimal and answer != PAUSED
        return needed[::-1], is_minimal
