"""Listens to the seats until the problem is solved, the stop is due, or the cluster is lost."""

from __future__ import annotations

import warnings
from queue import Empty
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.errors import InternalError
from lcg.model.check import is_solution
from lcg.portfolio.parallel.cluster.dispatcher import Dispatcher

if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model
    from lcg.optimise.bounds import Incumbent, SharedBounds
    from lcg.options import Options
    from lcg.portfolio.parallel.cluster.link import Letter


def run_cluster(model: Model, options: Options, stop: Stop, bounds: SharedBounds) -> list[dict[str, int]]:
    """Returns the statistics of the seats that lasted to the end."""
    dispatcher = Dispatcher(model, options, stop, bounds)
    reports: list[dict[str, int]] = []

    def hear(letter: Letter) -> None:
        if letter.news.best is not None:
            require_solution(model, letter.news.best)
        letter.news.tell(bounds)
        for key, seat in dispatcher.seats.items():
            if key != letter.seat:
                seat.link.outgoing.extend(letter.news.batches)
        if letter.is_last:
            reports.append(letter.statistics)

    dispatcher.start()
    is_lost = False
    try:
        while bounds.wants_more and not (bounds.is_closed or stop.due or is_lost):
            try:
                hear(dispatcher.letters.get(timeout=tuning.CLUSTER_INTERVAL))
            except Empty:
                is_lost = dispatcher.is_lost
    finally:
        dispatcher.should_end.set()
        dispatcher.join(0 if is_lost or not dispatcher.is_connected else 2 * tuning.CLUSTER_FAREWELL)
    while not dispatcher.letters.empty():
        hear(dispatcher.letters.get())
    if dispatcher.error is not None:
        raise dispatcher.error
    if not bounds.is_closed and (cause := why_unfinished(dispatcher, is_lost)):
        warnings.warn(cause, RuntimeWarning, stacklevel=1)
    return reports


def require_solution(model: Model, found: Incumbent) -> None:
    value = 0 if model.objective < 0 else found.solution[model.objective] * (-1 if model.maximise else 1)
    if value != found.value or not is_solution(model, found.solution):
        raise InternalError("a worker of the cluster sent a wrong solution")


def why_unfinished(dispatcher: Dispatcher, is_lost: bool) -> str | None:
    if is_lost and dispatcher.full_workers and not dispatcher.seats:
        return "every worker of the cluster has reached the memory limit, so the search ended early"
    if is_lost:
        return f"the cluster's scheduler is lost ({dispatcher.loss}), so the search ended early"
    if not dispatcher.seats_taken:
        return "no worker of the cluster had joined when the search ended"
    return None
