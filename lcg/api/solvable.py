"""The ways to search that Model and Solver have in common."""

from __future__ import annotations

import gc
from contextlib import closing
from threading import Lock
from typing import TYPE_CHECKING, Any

import numpy as np

from lcg.api.language.atoms import AT_LEAST, as_atom
from lcg.api.language.expressions import condition
from lcg.api.search_thread import SearchThread, log
from lcg.options import Options
from lcg.portfolio.query import Query

if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Iterable

    from lcg.api.language.lowering import Lowering
    from lcg.api.result import Result, Solution
    from lcg.api.search_thread import Snapshot, Task
    from lcg.model import model as flat
    from lcg.portfolio.incremental import Assumption
    from lcg.portfolio.session import Session

LONG_SEARCH = 5_000_000


class Solvable:
    _lowering: Lowering
    _wants_minimal_core = False

    def __init__(self) -> None:
        self._search: SearchThread | None = None
        self._busy = Lock()

    def solve(
        self,
        *,
        time_limit: float | None = None,
        assumptions: Iterable[Any] = (),
        on_solution: Callable[[Solution], object] | None = None,
        debug: bool = False,
        **options: Any,
    ) -> Result:
        """Find a solution, or the best one. The time limit is in seconds; docs/options.md has the rest."""
        settings = options_of(time_limit=time_limit, **options)
        with closing(self._run(settings, list(assumptions), debug, on_solution is not None)) as solutions:
            for solution in solutions:
                if on_solution is not None:
                    on_solution(solution)
        return self.result

    def solutions(
        self,
        *,
        time_limit: float | None = None,
        assumptions: Iterable[Any] = (),
        debug: bool = False,
        **options: Any,
    ) -> Generator[Solution, None, None]:
        """Every solution, or with an objective each improving one, as it is found."""
        settings = options_of(**{"time_limit": time_limit, "all_solutions": True} | options)
        return self._run(settings, list(assumptions), debug, True)

    def stop(self) -> None:
        """End the search that is running, from a callback or another thread."""
        if self._search is not None:
            self._search.stop.request()

    @property
    def result(self) -> Result:
        """Of the latest search, even if an exception ended it."""
        if self._search is None:
            raise LookupError("there has been no search yet")
        return self._search.result

    def _run(
        self, options: Options, assumptions: list[Any], debug: bool, wants_each: bool
    ) -> Generator[Solution, None, None]:
        if not self._busy.acquire(blocking=False):
            raise RuntimeError("a search is still running here; wait for it, or close its iterator")
        try:
            self._search, task = self._prepare(options, assumptions, debug)
            yield from self._search.solutions(task, wants_each=wants_each)
        finally:
            self._busy.release()

    def _prepare(self, options: Options, assumptions: list[Any], debug: bool) -> tuple[SearchThread, Task]:
        session = self._session()
        session.stop.restart(options.time_limit)
        given = {self._lower(assumption): assumption for assumption in assumptions}
        snapshot, wants_minimal_core = self._snapshot(debug), self._wants_minimal_core
        if wants_minimal_core:
            snapshot.model.objective, snapshot.objective, snapshot.digits = -1, None, []
        logger = log if options.verbose else lambda line: None

        def task(report: Callable[[flat.Solution], None]) -> dict[str, Any]:
            query = Query(
                snapshot.model, list(given), options, report, logger, snapshot.units, snapshot.digits
            )
            outcome = session.answer(query)
            if wants_minimal_core and outcome.core is not None:
                outcome.statistics["minimalCore"] = session.minimise_core(query)
            if "threads" in outcome.statistics and outcome.statistics["work"] > LONG_SEARCH:
                gc.collect()  # the LP and the neighbourhoods leave cycles, whose size Python does not know
            has_core = outcome.core is not None and (assumptions or session.keeps_engine)
            return {
                "complete": outcome.complete,
                "bound": outcome.bound,
                "statistics": outcome.statistics,
                "core": [given[member] for member in outcome.core or ()] if has_core else None,
                "unbounded": outcome.is_unbounded,
            }

        return SearchThread(snapshot, options, session.stop), task

    def _lower(self, assumption: Any) -> Assumption:
        wanted = condition(assumption)
        x, relation, value = as_atom(wanted) or (wanted, AT_LEAST, 1)
        return self._lowering.variable(x), relation, value

    def _session(self) -> Session:
        raise NotImplementedError

    def _snapshot(self, debug: bool) -> Snapshot:
        raise NotImplementedError


def options_of(**values: Any) -> Options:
    return Options(**{name: v.item() if isinstance(v, np.generic) else v for name, v in values.items()})
