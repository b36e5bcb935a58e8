"""The search within a box."""

from __future__ import annotations

from contextlib import suppress

from lcg import tuning
from lcg.errors import Stopped
from lcg.portfolio.run import run_once
from lcg.presolve.unbounded.boxes import bisect_wide_variables
from lcg.presolve.unbounded.cases import is_tiny, search_by_cases
from lcg.search.plan import is_free

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model, Solution
    from lcg.options import Options
    from lcg.portfolio.run import Run
    from lcg.portfolio.widening.findings import Findings
    from lcg.presolve.unbounded.boxes import Box
    from lcg.presolve.unbounded.linear import LinearSystem

COUNTS = ("work", "nodes", "failures", "propagations", "restarts", "nogoods")  # are added up over the runs


class Inside:
    def __init__(
        self,
        findings: Findings,
        options: Options,
        stop: Stop,
        log: Callable[[str], None],
        units: tuple[int, int],
        on_bound: Callable[[int], None] | None,
    ) -> None:
        self.findings = findings
        self.options = options.replaced(
            all_solutions=findings.enumerates,
            solution_limit=0,
            free_search=is_free(findings.model, options.free_search),
        )
        self.stop = stop
        self.log = log
        self.units = units
        self.on_bound = on_bound
        self.last_run: Run | None = None
        self.counts: dict[str, int | float] = dict.fromkeys(COUNTS, 0)
        self.bound: int | float | None = None  # on the objective, if the last run has proved one
        self.goes_by_cases = False

    def search(self, box: Box, system: LinearSystem, budget: float, *, holds_optimum: bool) -> bool:
        """Whether the box holds no further solution. Bounds and gaps count only if it holds the optimum."""
        if (boxed := box.model) is None:
            return True
        if box.walls:
            self.log(f"{self.stop.elapsed:8.2f} s  box of radius {box.radius} for {len(box.walls)} variables")
        bisect_wide_variables(boxed, system.loose, box.walls)
        system.add_consequences(boxed)
        may_go_by_cases = (
            is_tiny(boxed) and (box.walls or self.options.free_search) and not boxed.hints.on_restart
        )
        may_creep = self.may_creep(boxed, system.loose)
        if may_creep or (may_go_by_cases and not self.goes_by_cases):
            if self.run(boxed, min(budget, tuning.STALLING_WORK), holds_optimum):
                return True
            if not self.findings.wants_more:
                return False
            self.stop.check()
            self.goes_by_cases |= bool(may_go_by_cases)
            if may_creep and self.findings.count:
                self.options = self.options.replaced(free_search=True)
        if may_go_by_cases:
            search_by_cases(boxed, system.loose, self.stop)
        return self.run(boxed, budget, holds_optimum)

    def may_creep(self, boxed: Model, loose: list[int]) -> bool:
        """An annotation over wide variables improves the objective by tiny steps, where the LP would leap."""
        if self.options.free_search or boxed.objective < 0 or boxed.hints.on_restart or not is_tiny(boxed):
            return False
        return any(not set(loose).isdisjoint(step.variables) for step in boxed.hints.steps)

    def run(self, boxed: Model, budget: float, holds_optimum: bool) -> bool:
        findings, stop = self.findings, self.stop.child()
        has_withheld = False  # a search may find more before it sees the request to stop

        def report(solution: Solution) -> None:
            nonlocal has_withheld
            has_withheld |= not findings.wants_more
            with suppress(Stopped):
                findings.offer(solution)
            if not findings.wants_more:
                stop.request()

        options = self.options if holds_optimum else self.options.replaced(absolute_gap=0, relative_gap=0)
        on_bound = self.on_bound if holds_optimum else None
        self.last_run = run = run_once(boxed, options, stop, report, self.log, self.units, on_bound, budget)
        self.counts = {name: count + run.statistics.get(name, 0) for name, count in self.counts.items()}
        self.bound = run.statistics.get("objectiveBound") if holds_optimum else None
        findings.count_work(run, boxed)
        return run.complete and not has_withheld
