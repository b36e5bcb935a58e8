"""Runs further workers in threads, each with other methods and another seed."""

from __future__ import annotations

from threading import Event, Thread
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.engine.engine import Engine
from lcg.engine.restarts import Restarts
from lcg.errors import Stopped
from lcg.loading.loader import Loader
from lcg.optimise.worker import Worker
from lcg.portfolio.parallel.exchange import ClauseExchange
from lcg.portfolio.scheduler import Scheduler
from lcg.portfolio.strategies import THREAD_STRATEGIES, strategy_for

if TYPE_CHECKING:
    from lcg.options import Options

MOST_THREADS = 64


def run_threads(first: Worker, options: Options) -> list[Scheduler]:
    """The first worker runs in this thread. Its stop must be the run's own, as that is how they all end."""
    count = min(options.threads, MOST_THREADS)
    exchange, has_ended = ClauseExchange(count), Event()
    schedulers = [Scheduler(first, options.replaced(lp="off"))]  # the second thread has the LP
    exchange.join(first, 0)

    def assist(number: int) -> None:
        if has_ended.wait(tuning.HEAD_START):
            return
        try:
            schedulers.append(scheduler := start_thread(first, options, number))
            exchange.join(scheduler.worker, number)
            scheduler.run(THREAD_STRATEGIES[(number - 1) % len(THREAD_STRATEGIES)])
        except Stopped:
            pass
        except BaseException as error:
            first.stop.fail(error)
        first.stop.request()

    threads = [Thread(target=assist, args=(number,), daemon=True) for number in range(1, count)]
    try:
        for thread in threads:
            thread.start()
        schedulers[0].run(strategy_for(first, options))
    finally:
        has_ended.set()
        first.stop.request()
        for thread in threads:
            if thread.is_alive():
                thread.join()
    return schedulers


def start_thread(first: Worker, options: Options, number: int) -> Scheduler:
    has_lp = number == 1 and (options.lp == "on" or options.strategy != "ihs")
    options = options.replaced(seed=(options.seed + 2 * number) % 2**64, lp=options.lp if has_lp else "off")
    loader = Loader(first.loader.model, Engine(options.seed, first.stop))
    worker = Worker(loader, options, first.stop, first.bounds, free=True)
    if number % 2:  # without the model's search, which the first thread has
        loader.engine.set_search(worker.activity, Restarts("luby", tuning.PORTFOLIO_LUBY_UNIT))
    return Scheduler(worker, options)
