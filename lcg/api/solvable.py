"""The ways to search that Model and Solver have in common."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import closing, suppress
from threading import Lock
from typing import TYPE_CHECKING, Any, NamedTuple

from lcg.api.language.atoms import AT_LEAST, as_atom
from lcg.api.language.constants import plain
from lcg.api.language.expressions import Expression, amount, condition, fraction_of
from lcg.api.language.guards import guarded
from lcg.api.language.lists import flattened
from lcg.api.language.variables import BoolVar
from lcg.api.lowering.lowering import too_large
from lcg.api.progress_line import ProgressLine
from lcg.api.record import Snapshot
from lcg.api.search_thread import SearchThread
from lcg.api.task import Task
from lcg.errors import Stopped
from lcg.model import model as flat
from lcg.model.basics.stop import Stop
from lcg.options import Options
from lcg.portfolio.session import Session

if TYPE_CHECKING:
    from collections.abc import Callable, Generator, Iterable

    from typing_extensions import Unpack

    from lcg.api.keywords import SolveOptions
    from lcg.api.record import Record
    from lcg.api.result import Result, Solution
    from lcg.portfolio.incremental import Assumption


class Request(NamedTuple):
    options: Options
    assumptions: list[Any]
    debug: bool
    progress: bool | None
    outputs: list[Expression] | None = None
    wants_minimal_core: bool = False


class Solvable:
    def __init__(self, record: Record) -> None:
        self._record = record
        self._search: SearchThread | None = None
        self._stop = Stop()
        self._busy = Lock()

    def solve(
        self,
        *,
        assumptions: Iterable[Any] = (),
        on_solution: Callable[[Solution], object] | None = None,
        **options: Unpack[SolveOptions],
    ) -> Result:
        """Find a solution, or the best one. The time limit is in seconds; docs/options.md has the rest."""
        return self._answer(request_of(assumptions, options), on_solution)

    def solutions(
        self, *, over: Any = None, assumptions: Iterable[Any] = (), **options: Unpack[SolveOptions]
    ) -> Generator[Solution, None, None]:
        """Every solution, or with an objective each improving one, as it is found.

        With `over`, there is one solution for each way to give values to those expressions.
        """
        request = request_of(assumptions, {"all_solutions": True, **options})
        if over is not None:
            if self._record.goals:
                raise ValueError("`over` is for a model without an objective; call `clear_objective` first")
            request = request._replace(outputs=[fraction_of(amount(x))[0] for x in flattened(over)])
        return self._run(request, wants_each=True)

    def stop(self) -> None:
        """End the search that is running, from a callback or another thread."""
        self._stop.request()

    @property
    def result(self) -> Result:
        """Of the latest search, even if an exception ended it."""
        if self._search is None:
            raise LookupError("there has been no search yet")
        return self._search.result

    def _answer(self, request: Request, on_solution: Callable[[Solution], object] | None = None) -> Result:
        with closing(self._run(request, wants_each=on_solution is not None)) as solutions:
            for solution in solutions:
                if on_solution is not None:
                    on_solution(solution)
        return self.result

    def _run(self, request: Request, *, wants_each: bool) -> Generator[Solution, None, None]:
        if not self._busy.acquire(blocking=False):
            raise RuntimeError("a search is still running here; wait for it, or close its iterator")
        try:
            self._stop.restart(request.options.time_limit)
            progress = ProgressLine(False if request.options.verbose else request.progress)
            self._search = SearchThread(self._task(request), progress)
            yield from self._search.solutions(wants_each=wants_each)
        finally:
            self._busy.release()

    def _task(self, request: Request) -> Task:
        record = self._record
        with suppress(Stopped):
            record.refresh(self._stop)
            with record.lowering.heeding(self._stop):
                given = {self._lower(assumption): assumption for assumption in request.assumptions}
                snapshot = record.snapshot(request.outputs)
            if request.wants_minimal_core:
                snapshot.model.objective = -1
                snapshot = Snapshot(snapshot.key._replace(objectives=[]), snapshot.model, [])
            for definition in snapshot.model.definitions:
                definition.debugs = request.debug
            session = self._session(request)
            return Task(
                session, snapshot, given, request.options, wants_minimal_core=request.wants_minimal_core
            )
        # The stop is due, so this task ends as soon as it begins.
        nothing = Snapshot(record.key(), flat.Model(), [])
        return Task(Session(self._stop, keeps_engine=False), nothing, {}, request.options)

    def _lower(self, assumption: Any) -> Assumption:
        """That its functions have values is a part of the assumption, and does not outlast it."""
        wanted, guard = guarded(condition(assumption))
        wanted = wanted if guard is None else guard & wanted
        x, relation, value = as_atom(wanted) or (wanted, AT_LEAST, 1)
        lowering = self._record.lowering
        variable = lowering.variable(x)
        # The atom's value was cut to a machine word, which keeps its meaning only within the range.
        if min(abs(value), lowering.magnitude(variable)) > flat.VALUE_LIMIT:
            raise too_large(wanted)
        return variable, relation, value

    def _session(self, request: Request) -> Session:
        return Session(self._stop, keeps_engine=False)


def request_of(assumptions: Any, keywords: Mapping[str, Any]) -> Request:
    values = {name: plain(value) for name, value in keywords.items()}
    debug, progress = values.pop("debug", False), values.pop("progress", None)
    return Request(Options(**values), listed_assumptions(assumptions), debug, progress)


def listed_assumptions(assumptions: Any) -> list[Any]:
    """A dict gives its keys if those are conditions, and otherwise its values."""
    if not (isinstance(assumptions, Mapping) and any(isinstance(key, Expression) for key in assumptions)):
        return flattened(assumptions)
    values = [*map(plain, assumptions.values())]
    are_bits = all(type(value) is int and value in (0, 1) for value in values)
    if any(value is False for value in values) or (
        are_bits and 0 in values and all(isinstance(key, BoolVar) for key in assumptions)
    ):
        raise TypeError("assumptions are conditions; write `[a, ~b]` for `{a: True, b: False}`")
    return list(assumptions)
