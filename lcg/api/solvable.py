"""The ways to search that Model and Solver have in common."""

from __future__ import annotations

from contextlib import closing
from threading import Lock
from typing import TYPE_CHECKING, Any

import numpy as np

from lcg.options import Options

if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Iterable

    from lcg.api.result import Result, Solution
    from lcg.api.search import Search, Task


class Solvable:
    def __init__(self) -> None:
        self._search: Search | None = None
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

    def _prepare(self, options: Options, assumptions: list[Any], debug: bool) -> tuple[Search, Task]:
        raise NotImplementedError


def options_of(**values: Any) -> Options:
    return Options(**{name: v.item() if isinstance(v, np.generic) else v for name, v in values.items()})
