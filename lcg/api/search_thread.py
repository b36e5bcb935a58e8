"""Runs a search in a thread of its own.

The caller's thread only waits. So it gets Ctrl-C at once, and callbacks and loops over solutions run in it.
"""

from __future__ import annotations

import sys
from queue import Empty, SimpleQueue
from threading import Thread
from typing import TYPE_CHECKING, Any

from lcg.api.result import Result, Solution
from lcg.api.task import log
from lcg.errors import Stopped
from lcg.model.check import check_solution

if TYPE_CHECKING:
    from collections.abc import Generator

    from lcg.api.progress_line import ProgressLine
    from lcg.api.task import Task
    from lcg.model.model import Solution as Values

POLL_SECONDS = 0.1  # on Windows, Ctrl-C does not end a wait


class SearchThread:
    """`result` is up to date however the search ends."""

    def __init__(self, task: Task, progress: ProgressLine) -> None:
        self.task = task
        self.stop = task.session.stop
        self.progress = progress
        self.last: Values | None = None
        self.seconds: float | None = None  # once it has ended
        self.outcome: dict[str, Any] = {"complete": False}
        self.found: SimpleQueue[Values | None] = SimpleQueue()
        self.permits: SimpleQueue[None] = SimpleQueue()  # to go on after a solution
        self.error: BaseException | None = None

    @property
    def result(self) -> Result:
        return Result(self.checked(self.last), **self.outcome)

    def solutions(self, *, wants_each: bool) -> Generator[Solution, None, None]:
        """The search rests while the caller has a solution."""
        self.wants_each = wants_each
        thread = Thread(target=self.work, name="pylcg", daemon=True)
        thread.start()
        try:
            while (values := self.next_found()) is not None:
                self.progress.erase()
                yield self.checked(values)
                self.permits.put(None)
        finally:
            self.wants_each = False
            self.stop.request()
            self.permits.put(None)
            if not sys.is_finalizing():
                thread.join()
                self.progress.erase()
        error, self.error = self.error, None
        if error is not None:
            raise error
        if self.task.options.statistics:
            log("\n".join(f"{name}={value}" for name, value in self.outcome.get("statistics", {}).items()))

    def next_found(self) -> Values | None:
        while True:
            try:
                return self.found.get(timeout=POLL_SECONDS)
            except Empty:
                if self.progress.is_due(self.stop.elapsed):
                    self.progress.draw(self.solution_of(self.last), self.task.solutions)

    def work(self) -> None:
        try:
            self.outcome = self.task.run(self.report)
        except Stopped:
            pass
        except BaseException as error:
            self.error = error
        self.seconds = self.stop.elapsed
        self.found.put(None)

    def report(self, values: Values) -> None:
        self.last = values
        if self.wants_each:
            self.found.put(values)
            self.permits.get()

    def checked(self, values: Values | None) -> Solution:
        if values is not None:
            check_solution(self.task.snapshot.model, values)
        return self.solution_of(values)

    def solution_of(self, values: Values | None) -> Solution:
        seconds = self.stop.elapsed if self.seconds is None else self.seconds
        return Solution(self.task.snapshot.key, values, self.task.bound, seconds)
