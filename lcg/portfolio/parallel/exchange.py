"""The exchange of root facts and short clauses between the workers of one run."""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.portfolio.parallel.batches import ClauseBatch, ClausePort

if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.optimise.worker import Worker


def new_inbox() -> deque[ClauseBatch]:
    """The oldest batches drop out if nobody reads them."""
    return deque(maxlen=tuning.LONGEST_INBOX)


def take_all(batches: deque[ClauseBatch]) -> list[ClauseBatch]:
    """Another thread may be appending."""
    return [batches.popleft() for _ in range(len(batches))]


def share_clauses(worker: Worker, send: Callable[[ClauseBatch], None], inbox: deque[ClauseBatch]) -> None:
    """From now on, the worker sends and receives between its searches."""
    port, due_at = ClausePort(worker.loader), 0
    interval = tuning.EXCHANGE_INTERVAL + tuning.EXCHANGE_PER_BOOLEAN * worker.loader.boolean_count

    def exchange_if_due() -> None:
        nonlocal due_at
        if worker.engine.work < due_at:
            return
        due_at = worker.engine.work + interval
        if (batch := port.empty()).clauses:
            send(batch)
        worker.count("sharedClauses", port.receive(worker.engine, take_all(inbox)))

    worker.count("sharedClauses", 0)
    worker.chores.append(exchange_if_due)


class ClauseExchange:
    def __init__(self, count: int) -> None:
        self.inboxes = [new_inbox() for _ in range(count)]

    def join(self, worker: Worker, number: int) -> None:
        share_clauses(worker, lambda batch: self.send(batch, number), self.inboxes[number])

    def send(self, batch: ClauseBatch, sender: int) -> None:
        for number, inbox in enumerate(self.inboxes):
            if number != sender:
                inbox.append(batch)
