"""Threads whose run is repeatable: they meet after equal work, and hear of each other only then."""

from __future__ import annotations

from contextlib import suppress
from threading import Barrier, BrokenBarrierError
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.optimise.bounds import SharedBounds
from lcg.portfolio.parallel.exchange import new_inbox, share_clauses, take_all
from lcg.portfolio.parallel.news import News
from lcg.portfolio.parallel.threads import Team

if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop
    from lcg.optimise.worker import Worker


class LockstepTeam(Team):
    def __init__(self, bounds: SharedBounds, threads: int, stop: Stop) -> None:
        super().__init__(bounds, threads, stop)
        self.own_bounds = [SharedBounds(lambda solution: True) for _ in range(self.size)]
        self.outboxes = [new_inbox() for _ in range(self.size)]
        self.barrier = Barrier(self.size, self.hold_meeting)
        self.is_settled = False

    def bounds_of(self, number: int) -> SharedBounds:
        return self.own_bounds[number]

    def waits_to_start(self) -> bool:
        return True

    def join(self, worker: Worker, number: int) -> None:
        due_at = worker.work + tuning.LOCKSTEP_INTERVAL

        def meet_if_due() -> None:
            nonlocal due_at
            while worker.work >= due_at and not self.stop.due:
                due_at += tuning.LOCKSTEP_INTERVAL
                self.meet()

        worker.chores.append(meet_if_due)
        share_clauses(worker, self.outboxes[number].append, self.exchange.inboxes[number])

    def meet(self) -> None:
        try:
            with suppress(BrokenBarrierError):
                self.barrier.wait()
        except BaseException as error:  # from the user's callback, in whichever thread held the meeting
            self.stop.fail(error)

    def leave(self) -> None:
        if not self.stop.due:
            self.meet()

    def disband(self) -> None:
        super().disband()
        self.barrier.abort()

    def conclude(self) -> None:
        """After a time limit or an interruption, what was found since the last meeting still counts."""
        if not self.is_settled:
            self.gather()

    def hold_meeting(self) -> None:
        """All workers are waiting."""
        self.is_settled = True  # should the callback fail, it is not called again
        was_due = self.stop.due
        self.gather()
        if self.bounds.is_closed or not self.bounds.wants_more or (self.stop.due and not was_due):
            self.stop.request()
            return
        self.is_settled = False
        for number, bounds in enumerate(self.own_bounds):
            News(self.bounds, []).tell(bounds)
            for batch in take_all(self.outboxes[number]):
                self.exchange.send(batch, number)

    def gather(self) -> None:
        for bounds in self.own_bounds:
            News(bounds, []).tell(self.bounds)
