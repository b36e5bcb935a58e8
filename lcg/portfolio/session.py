"""Solving under assumptions, once or again and again, without giving up the portfolio.

An engine that is kept between calls answers quick questions best. A search that it does not finish soon goes
to the portfolio, for which the assumptions are constraints like any other. If those are refuted, the kept
engine looks for the core.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from lcg import tuning
from lcg.errors import LimitError, Stopped
from lcg.portfolio.digits import minimise_digits
from lcg.portfolio.incremental import Incremental
from lcg.portfolio.query import Query
from lcg.portfolio.solving import reaches_limit, solve

if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Solution
    from lcg.portfolio.incremental import Assumption
    from lcg.portfolio.query import Outcome


class Session:
    """Each model must extend the one before. Without a kept engine, all goes straight to the portfolio."""

    def __init__(self, stop: Stop, *, keeps_engine: bool) -> None:
        self.stop = stop
        self.keeps_engine = keeps_engine
        self.kept: Incremental | None = None
        self.patience = tuning.INCREMENTAL_SATISFYING

    def answer(self, query: Query) -> Outcome:
        """Raises Stopped if the stop comes before any search."""
        outcome = query.outcome
        is_ordinary = (
            not query.digits and query.model.hints.on_restart is None and query.options.proof is None
        )
        # The kept engine would take the limit of our numbers for a bound of the model.
        if self.keeps_engine and is_ordinary and not reaches_limit(query.model, self.stop):
            self.ask_engine(query)
            if outcome.complete or not query.wants_more or self.stop.due:
                return outcome
        self.ask_portfolio(query)
        if outcome.complete and outcome.solutions == 0:
            outcome.core = query.assumptions
            if outcome.core and not reaches_limit(query.model, self.stop):
                self.trace_core(query)
        return outcome

    def minimise_core(self, query: Query, budget: int | None = None) -> bool:
        """Try to do without each member of the core in turn. True if the rest is known to be minimal.

        A member is kept if `budget` does not settle it. Without one, the portfolio takes the hard cases.
        """
        needed: list[Assumption] = []
        open_members, is_minimal = list(query.outcome.core or ()), True
        options = query.options.replaced(all_solutions=False, solution_limit=0, free_search=True, proof=None)
        model = query.model.copy()
        model.objective, self.keeps_engine = -1, True
        while open_members:
            *open_members, candidate = open_members
            rest = Query(model, needed + open_members, options, lambda solution: None)
            try:
                if budget is None or reaches_limit(model, self.stop):
                    self.answer(rest)
                else:
                    self.ask_engine(rest, budget)
            except (Stopped, LimitError):
                pass
            if rest.outcome.core is not None:
                core = set(rest.outcome.core)
                needed, open_members = ([a for a in part if a in core] for part in (needed, open_members))
            else:
                needed.append(candidate)
                is_minimal = is_minimal and rest.outcome.solutions > 0
        query.outcome.core = needed[::-1]
        return is_minimal

    def ask_engine(self, query: Query, budget: int | None = None) -> None:
        model, outcome = query.model, query.outcome
        # An engine that an error has left half loaded or half grown is not used again.
        kept, self.kept = self.kept, None
        if kept is None:
            kept = Incremental(model, query.options.seed, self.stop)
        else:
            kept.loader.extend(model)
        started = self.stop.elapsed
        patience = self.patience if model.objective < 0 else tuning.INCREMENTAL_OPTIMISING
        loading = tuning.WORK_TO_LOAD * (model.variable_count + model.constraint_count)

        def report(solution: Solution) -> bool:
            if kept.lower is not None:
                query.note_bound(query.in_units(kept.lower))
                query.log(f"{self.stop.elapsed:8.2f} s  best {query.in_units(kept.upper)}")
            return query.offer(solution)

        budget = patience + loading if budget is None else budget
        outcome.complete = kept.search(query.assumptions, query.options, report, budget)
        outcome.core = kept.core
        outcome.bound = None if kept.lower is None else query.in_units(kept.lower)
        times = {"initTime": started, "solveTime": self.stop.elapsed - started}
        outcome.statistics = kept.engine.statistics() | times | {"solutions": outcome.solutions}
        self.kept = kept
        self.stop.raise_failure()

    def ask_portfolio(self, query: Query) -> None:
        outcome, options, stop = query.outcome, query.options, self.stop.child()

        def report(solution: Solution) -> None:
            if not query.offer(solution):
                stop.request()

        if outcome.solutions > 0:  # the portfolio cannot know which of its own will count
            options = options.replaced(solution_limit=0)
        model = query.strict_model()
        try:
            if query.digits:
                run = minimise_digits(model, query.digits, options, stop, report, query.log)
            else:
                run = solve(model, options, stop, report, query.log, query.units, query.note_bound)
        except Stopped:
            return
        finally:
            self.stop.raise_failure()
        outcome.complete, outcome.is_unbounded = run.complete and not query.has_withheld, run.is_unbounded
        outcome.bound = run.statistics.get("objectiveBound")  # type: ignore[assignment]
        outcome.statistics = run.statistics | {"solutions": outcome.solutions}
        if query.best is not None and not query.digits:  # which the kept engine may have found
            outcome.statistics["objective"] = query.in_units(query.best[0])
        if query.model.objective < 0:
            self.patience = max(self.patience, int(run.statistics.get("work", 0)))

    def trace_core(self, query: Query) -> None:
        """Find which of the assumptions the refutation needs. Until then, all of them are the core."""
        model = query.model.copy()
        model.objective = -1
        trace = Query(
            model, query.assumptions, query.options.replaced(free_search=True), lambda solution: None
        )
        try:
            self.ask_engine(trace, tuning.CORE_TRACING + 10 * int(query.outcome.statistics.get("work", 0)))
        except Stopped:
            return
        if trace.outcome.core is not None:
            query.outcome.core = trace.outcome.core
