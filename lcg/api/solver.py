"""Solves a growing model again and again on one engine, and explains why assumptions clash."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from lcg.api.language.functions import any_of
from lcg.api.model import Model
from lcg.api.result import Assumptions
from lcg.api.solvable import Solvable, listed_assumptions, request_of
from lcg.model.basics.stop import Stop
from lcg.portfolio.session import Session

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Mapping

    from typing_extensions import Unpack

    from lcg.api.keywords import SolveOptions
    from lcg.api.solvable import Request

CUT_SHORT = "the search was stopped before it found them all"


class Solver(Solvable):
    """Keeps what it learns from one search to the next, and sees what is added to the model in between."""

    def __init__(self, model: Model) -> None:
        super().__init__(model._record)
        self.model = model
        self._kept = Session(self._stop, keeps_engine=True)
        self._loaded = self._record.lowering
        self._series = Stop()  # of the searches for all cores or correction sets

    def stop(self) -> None:
        self._series.request()
        super().stop()

    def minimal_core(self, assumptions: Iterable[Any], **options: Unpack[SolveOptions]) -> list[Any] | None:
        """Assumptions that cannot hold together, but can without any one of them. None if all can hold.

        If the search is stopped, the core may not be minimal, which `result.statistics["minimalCore"]` tells.
        TimeoutError means that it was stopped before any answer.
        """
        return self._minimal_core(assumptions, options)

    def minimal_cores(
        self, assumptions: Iterable[Any], **options: Unpack[SolveOptions]
    ) -> Iterator[list[Any]]:
        """Every minimal core, once. TimeoutError ends the list if the time limit or `stop` cuts it short."""
        return (members for is_core, members in self._explore(assumptions, options) if is_core)

    def correction_sets(
        self, assumptions: Iterable[Any], **options: Unpack[SolveOptions]
    ) -> Iterator[list[Any]]:
        """Every minimal set of assumptions to give up so that the others can hold, the smallest first.

        After each, `result` has a solution in which the others do. TimeoutError is as for `minimal_cores`.
        """
        return (members for is_core, members in self._explore(assumptions, options) if not is_core)

    def _minimal_core(self, assumptions: Iterable[Any], options: Mapping[str, Any]) -> list[Any] | None:
        result = self._answer(request_of(assumptions, options)._replace(wants_minimal_core=True))
        if not result and result.core is None:
            raise TimeoutError("the search was stopped before it found a solution or a core")
        return result.core

    def _explore(
        self, assumptions: Iterable[Any], options: Mapping[str, Any]
    ) -> Iterator[tuple[bool, list[Any]]]:
        """Try a largest set of assumptions that no earlier answer settles (Liffiton and others' MARCO).

        It holds a new core, or else what it leaves out is a new correction set.
        """
        series = self._series = Stop(request_of((), options).options.time_limit)
        unsettled = Model()
        is_taken = {assumption: unsettled.bool_var() for assumption in listed_assumptions(assumptions)}
        unsettled.maximize(sum(is_taken.values()))
        seeds = Solver(unsettled)

        def time_left() -> float | None:
            if series.due:
                raise TimeoutError(CUT_SHORT)
            return None if series.limit is None else max(series.limit - series.elapsed, 0)

        while (seed := seeds.solve(time_limit=time_left(), progress=False)) != "infeasible":
            if not seed.complete:
                continue
            taken = [assumption for assumption, flag in is_taken.items() if seed[flag]]
            core = self._minimal_core(taken, {**options, "time_limit": time_left()})
            if core is None:
                left_out = Assumptions(assumption for assumption, flag in is_taken.items() if not seed[flag])
                unsettled.add(any_of(is_taken[assumption] for assumption in left_out))
                yield False, left_out
            elif self.result.statistics["minimalCore"]:
                unsettled.add(any_of(~is_taken[assumption] for assumption in core))
                yield True, core
            else:  # the same seed would come again
                raise TimeoutError(CUT_SHORT)

    def _session(self, request: Request) -> Session:
        if request.outputs is not None:  # the flat model is made anew, and may not extend the last
            return super()._session(request)
        if self._loaded is not self._record.lowering:
            self._kept, self._loaded = Session(self._stop, keeps_engine=True), self._record.lowering
        return self._kept
