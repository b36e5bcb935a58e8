"""Runs further engines in threads, with different methods. They share the board, and mail what they learn."""

from __future__ import annotations

from collections import deque
from threading import Event, Thread
from typing import TYPE_CHECKING

from lcg.engine.engine import Engine
from lcg.engine.restarts import Restarts
from lcg.errors import Stopped
from lcg.loading.loader import Loader
from lcg.pb.extension import pseudo_boolean
from lcg.portfolio.methods import (
    Cores,
    HittingSets,
    Inprocessing,
    LocalSearch,
    ManyNeighbourhoods,
    Probing,
    Search,
)
from lcg.portfolio.scheduler import portfolio
from lcg.portfolio.sharing import ClauseBatch, Outbox
from lcg.portfolio.worker import Problem

if TYPE_CHECKING:
    from collections.abc import Callable

MOST_THREADS = 64
HEAD_START = 0.02  # seconds, since a helper holds the GIL while it loads
LUBY_SCALE = 50
POST_INTERVAL = 3_000_000
POST_INTERVAL_PER_BOOLEAN = 30
LONGEST_QUEUE = 1000  # for an engine that does not come to read it

# The helpers take these in turn. The first also has the LP.
HELPER_METHODS = (
    (Search, LocalSearch, ManyNeighbourhoods, Probing, HittingSets, Cores),
    (Search, Inprocessing),
    (Search, ManyNeighbourhoods),
    (Search, Cores, Probing),
)


class Post:
    """One engine's end of the exchange of root facts and short clauses."""

    def __init__(self, problem: Problem, inboxes: list[deque[ClauseBatch]], number: int) -> None:
        self.problem = problem
        self.outbox = Outbox(problem.loader)
        self.inbox = inboxes[number]
        self.others = inboxes[:number] + inboxes[number + 1 :]
        self.interval = POST_INTERVAL + POST_INTERVAL_PER_BOOLEAN * problem.loader.boolean_count
        self.due_at = 0
        problem.counts["sharedClauses"] = 0

    def exchange_if_due(self) -> None:
        engine, turns = self.problem.engine, self.problem.turns
        if engine.work < self.due_at or (turns and turns.is_leading):
            return
        self.due_at = engine.work + self.interval
        if (batch := self.outbox.empty()).clauses:
            for inbox in self.others:
                inbox.append(batch)
        while self.inbox:
            batch = self.inbox.popleft()
            batch.deliver(engine)
            self.problem.counts["sharedClauses"] += batch.clauses


def solve_together(first: Problem, lead: Callable[[], None], *, uses_lp: bool) -> None:
    """`lead` searches in this thread. The problem's stop must be the team's own, as that is how it ends."""
    count = min(first.options.threads, MOST_THREADS)
    inboxes: list[deque[ClauseBatch]] = [deque(maxlen=LONGEST_QUEUE) for _ in range(count)]
    first.post = Post(first, inboxes, 0)
    has_ended = Event()

    def assist(number: int) -> None:
        if has_ended.wait(HEAD_START):
            return
        try:
            first.helpers.append(problem := start_helper(first, number, uses_lp and number == 1))
            problem.post = Post(problem, inboxes, number)
            portfolio(problem, HELPER_METHODS[(number - 1) % len(HELPER_METHODS)])
        except Stopped:
            pass
        except BaseException as error:
            first.stop.fail(error)
        first.stop.request()

    threads = [Thread(target=assist, args=(number,), daemon=True) for number in range(1, count)]
    try:
        for thread in threads:
            thread.start()
        lead()
    finally:
        has_ended.set()
        first.stop.request()
        for thread in threads:
            if thread.is_alive():
                thread.join()
    first.post = None
    for helper in first.helpers:
        helper.post = None
        first.counts |= {name: first.counts.get(name, 0) + n for name, n in helper.statistics().items()}


def start_helper(first: Problem, number: int, uses_lp: bool) -> Problem:
    options = first.options.replaced(seed=(first.options.seed + 2 * number) % 2**64)
    loader = Loader(first.loader.model, Engine(options.seed, first.stop))
    pseudo_boolean(loader.engine).set_learning(options.learning, loader.is_zero_one)
    problem = Problem(loader, options, first.stop, first.board, free=True)
    if number % 2:  # so that it does not repeat the first engine's search
        loader.engine.set_search(problem.activity, Restarts("luby", LUBY_SCALE))
    if uses_lp:
        problem.use_lp(may_lead=True)
    return problem
