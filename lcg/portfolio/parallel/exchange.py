"""The exchange of root facts and short clauses between the workers of one run."""

from __future__ import annotations

from collections import deque
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.portfolio.parallel.batches import ClauseBatch, Outbox

if TYPE_CHECKING:
    from lcg.optimise.worker import Worker


class ClauseExchange:
    def __init__(self, count: int) -> None:
        self.inboxes: list[deque[ClauseBatch]] = [deque(maxlen=tuning.LONGEST_INBOX) for _ in range(count)]

    def join(self, worker: Worker, number: int) -> None:
        """From now on, the worker sends and receives between its searches."""
        outbox, inbox, due_at = Outbox(worker.loader), self.inboxes[number], 0
        interval = tuning.EXCHANGE_INTERVAL + tuning.EXCHANGE_PER_BOOLEAN * worker.loader.boolean_count

        def exchange_if_due() -> None:
            nonlocal due_at
            if worker.engine.work < due_at:
                return
            due_at = worker.engine.work + interval
            self.send(outbox.empty(), inbox)
            while inbox:
                batch = inbox.popleft()
                batch.deliver(worker.engine)
                worker.count("sharedClauses", batch.clauses)

        worker.count("sharedClauses", 0)
        worker.chores.append(exchange_if_due)

    def send(self, batch: ClauseBatch, own_inbox: deque[ClauseBatch]) -> None:
        for inbox in self.inboxes:
            if batch.clauses and inbox is not own_inbox:
                inbox.append(batch)
