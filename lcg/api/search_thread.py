"""Runs a search in a thread of its own.

The caller's thread only waits. So it gets Ctrl-C at once, and callbacks and loops over solutions run in it.
"""

from __future__ import annotations

import sys
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from threading import Thread
from typing import TYPE_CHECKING, Any

from lcg.api.result import Result, Solution
from lcg.errors import Stopped
from lcg.model.check import check_solution

if TYPE_CHECKING:
    from collections.abc import Callable, Generator

    from lcg.api.language.expressions import Expression
    from lcg.api.language.lowering import Lowering
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model
    from lcg.model.model import Solution as Values
    from lcg.options import Options

    # It takes where to report solutions, and returns the keywords of the Result.
    Task = Callable[[Callable[[Values], None]], dict[str, Any]]

POLL_SECONDS = 0.1  # on Windows, Ctrl-C does not end a wait


def log(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


@dataclass
class Snapshot:
    """A model as it stood when a search began, so that the program may go on building."""

    owner: Lowering
    model: Model
    objective: Expression | None
    units: tuple[int, int]  # the objective is the first times the flat model's, plus the second
    digits: list[int]  # of an objective that is too wide for one variable


class SearchThread:
    """`result` is up to date however the search ends."""

    def __init__(self, snapshot: Snapshot, options: Options, stop: Stop) -> None:
        self.snapshot = snapshot
        self.options = options
        self.stop = stop
        self.last: Values | None = None
        self.outcome: dict[str, Any] = {"complete": False}
        self.found: SimpleQueue[Values | None] = SimpleQueue()
        self.permits: SimpleQueue[None] = SimpleQueue()  # to go on after a solution
        self.error: BaseException | None = None

    @property
    def result(self) -> Result:
        return Result(self.checked(self.last), **self.outcome)

    def solutions(self, task: Task, *, wants_each: bool) -> Generator[Solution, None, None]:
        """The search rests while the caller has a solution."""
        self.wants_each = wants_each
        thread = Thread(target=self.work, args=(task,), name="pylcg", daemon=True)
        thread.start()
        try:
            while (values := self.next_found()) is not None:
                yield self.checked(values)
                self.permits.put(None)
        finally:
            self.wants_each = False
            self.stop.request()
            self.permits.put(None)
            if not sys.is_finalizing():
                thread.join()
        error, self.error = self.error, None
        if error is not None:
            raise error
        if self.options.statistics:
            log("\n".join(f"{name}={value}" for name, value in self.outcome.get("statistics", {}).items()))

    def next_found(self) -> Values | None:
        while True:
            try:
                return self.found.get(timeout=POLL_SECONDS)
            except Empty:
                continue

    def work(self, task: Task) -> None:
        try:
            self.outcome = task(self.report)
        except Stopped:
            pass
        except BaseException as error:
            self.error = error
        self.found.put(None)

    def report(self, values: Values) -> None:
        self.last = values
        if self.wants_each:
            self.found.put(values)
            self.permits.get()

    def checked(self, values: Values | None) -> Solution:
        if values is not None:
            check_solution(self.snapshot.model, values)
        return Solution(self.snapshot.owner, values, self.snapshot.objective)
