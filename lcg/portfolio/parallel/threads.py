"""Runs further workers in threads, each with other methods and another seed."""

from __future__ import annotations

from threading import Event, Thread
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.errors import Stopped
from lcg.portfolio.parallel.configurations import start_assistant
from lcg.portfolio.parallel.exchange import ClauseExchange
from lcg.portfolio.scheduler import Scheduler
from lcg.portfolio.strategies import strategy_for

if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop
    from lcg.optimise.bounds import SharedBounds
    from lcg.optimise.worker import Worker
    from lcg.options import Options

MOST_THREADS = 64


class Team:
    """How the workers of a run meet. These share their bounds and clauses as soon as they have them."""

    def __init__(self, bounds: SharedBounds, threads: int, stop: Stop) -> None:
        self.bounds = bounds
        self.stop = stop
        self.size = min(threads, MOST_THREADS)
        self.exchange = ClauseExchange(self.size)
        self.has_ended = Event()

    def bounds_of(self, number: int) -> SharedBounds:
        return self.bounds

    def waits_to_start(self) -> bool:
        """False if the first worker has finished in the meantime."""
        return not self.has_ended.wait(tuning.HEAD_START)

    def join(self, worker: Worker, number: int) -> None:
        self.exchange.join(worker, number)

    def leave(self) -> None:
        """A worker has finished. The others are stopped after this."""

    def disband(self) -> None:
        self.stop.request()
        self.has_ended.set()

    def conclude(self) -> None:
        """All threads have ended."""


def run_threads(first: Worker, options: Options, team: Team) -> list[Scheduler]:
    """The first worker runs in this thread. Its stop must be the run's own, as that is how they all end."""
    stop = first.stop
    schedulers = {0: Scheduler(first, options.replaced(lp="off"))}  # the second thread has the LP
    team.join(first, 0)

    def assist(number: int) -> None:
        try:
            if team.waits_to_start():
                bounds = team.bounds_of(number)
                schedulers[number], strategy = start_assistant(
                    number, first.loader.model, options, stop, bounds
                )
                team.join(schedulers[number].worker, number)
                schedulers[number].run(strategy)
                team.leave()
        except Stopped:
            pass
        except BaseException as error:
            stop.fail(error)
        team.disband()

    threads = [Thread(target=assist, args=(number,), daemon=True) for number in range(1, team.size)]
    try:
        for thread in threads:
            thread.start()
        schedulers[0].run(strategy_for(first, options))
        team.leave()
    finally:
        team.disband()
        for thread in threads:
            if thread.is_alive():
                thread.join()
    team.conclude()
    for scheduler in schedulers.values():
        scheduler.worker.chores.clear()  # they refer to the worker, and such a cycle would hold its engine
    return [schedulers[number] for number in sorted(schedulers)]
