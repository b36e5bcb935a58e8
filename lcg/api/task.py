"""One search of a snapshot. Several objectives take one query each, which keeps what the earlier reached."""

from __future__ import annotations

import gc
import sys
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from lcg.api.language.atoms import AT_LEAST, AT_MOST
from lcg.api.language.constants import in_style
from lcg.api.language.expressions import fraction_of
from lcg.api.result import Assumptions
from lcg.errors import ModelError
from lcg.portfolio.query import Query

if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.api.record import Aim, Snapshot
    from lcg.model.model import Solution as Values
    from lcg.options import Options
    from lcg.portfolio.incremental import Assumption
    from lcg.portfolio.query import Outcome
    from lcg.portfolio.session import Session

LONG_SEARCH = 5_000_000


def log(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


class Task:
    """`given` has the program's own object for each assumption."""

    def __init__(
        self,
        session: Session,
        snapshot: Snapshot,
        given: dict[Assumption, Any],
        options: Options,
        *,
        wants_minimal_core: bool = False,
    ) -> None:
        self.session = session
        self.snapshot = snapshot
        self.given = given
        self.options = options
        self.wants_minimal_core = wants_minimal_core
        self.first: Outcome | None = None
        self.best: Values | None = None
        self.solutions = 0

    @property
    def bound(self) -> Any:
        """Of the first objective, in the type of its data."""
        if self.first is None or self.first.bound is None or not self.snapshot.aims:
            return None
        return in_style(self.first.bound, fraction_of(self.snapshot.key.objectives[0])[2])

    def run(self, report: Callable[[Values], None]) -> dict[str, Any]:
        """Gives the keywords of the Result."""
        self.session.stop.check()
        aims, logger = self.snapshot.aims, log if self.options.verbose else lambda line: None

        if len(aims) > 1 and self.options.proof is not None:
            raise ModelError("a proof cannot cover several objectives")

        def offer(values: Values) -> None:
            if len(aims) < 2 or self.best is None or self.rank(values) < self.rank(self.best):
                self.best = values
                self.solutions += 1
                report(values)
                if len(aims) > 1 and self.solutions == self.options.solution_limit:
                    self.session.stop.request()

        units, digits = (aims[0].units, aims[0].digits) if aims else ((1, 0), ())
        query = Query(self.snapshot.model, list(self.given), self.options, offer, logger, units, digits)
        self.first = query.outcome
        outcomes = [self.session.answer(query)]
        if self.wants_minimal_core and self.first.core is not None:
            self.first.statistics["minimalCore"] = self.session.minimise_core(query)
        while len(outcomes) < len(aims) and self.can_go_on(outcomes[-1]):
            outcomes.append(self.session.answer(self.later_query(query, aims[: len(outcomes) + 1])))
        return self.summary(outcomes)

    def rank(self, values: Values) -> list[int]:
        return [-values[aim.variable] if aim.maximise else values[aim.variable] for aim in self.snapshot.aims]

    def can_go_on(self, outcome: Outcome) -> bool:
        return self.best is not None and not outcome.is_unbounded and not self.session.stop.due

    def later_query(self, first: Query, aims: list[Aim]) -> Query:
        """For the last of the aims. It starts from the best solution, which nothing may be worse than."""
        best, model = self.best, first.model.copy()
        assert best is not None
        kept = [(aim.variable, AT_LEAST if aim.maximise else AT_MOST, best[aim.variable]) for aim in aims]
        model.objective, model.maximise, model.hints = (
            aims[-1].variable,
            aims[-1].maximise,
            model.hints.copy(),
        )
        model.hints.warm_start = [(variable, best[variable]) for variable in model.output_variables()]
        options = self.options.replaced(solution_limit=0)
        return Query(model, first.assumptions + kept, options, first.on_solution, first.log, aims[-1].units)

    def summary(self, outcomes: list[Outcome]) -> dict[str, Any]:
        first, statistics = outcomes[0], dict(outcomes[0].statistics)
        for later in outcomes[1:]:
            for name in (
                statistics.keys() & later.statistics.keys() & {"work", "nodes", "failures", "solveTime"}
            ):
                statistics[name] += later.statistics[name]
            statistics["solutions"] = self.solutions
        if "threads" in statistics and statistics["work"] > LONG_SEARCH:
            gc.collect()  # the LP and the neighbourhoods leave cycles, whose size Python does not know
        has_core = first.core is not None and (self.given or self.session.keeps_engine)
        has_all_stages = self.best is None or len(outcomes) >= len(self.snapshot.aims)
        return {
            "complete": has_all_stages and all(outcome.complete for outcome in outcomes),
            "unbounded": outcomes[-1].is_unbounded,
            "statistics": {
                name: float(n) if isinstance(n, Fraction) else n for name, n in statistics.items()
            },
            "core": Assumptions(self.given[member] for member in first.core or ()) if has_core else None,
        }
