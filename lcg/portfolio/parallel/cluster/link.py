"""One end of the connection between the client and a seat."""

from __future__ import annotations

import pickle
import time
from typing import TYPE_CHECKING

from lcg import tuning
from lcg.optimise.bounds import Incumbent
from lcg.portfolio.parallel.exchange import new_inbox, take_all
from lcg.portfolio.parallel.news import News
from lcg.portfolio.parallel.wire import packed_solution, unpacked_solution

if TYPE_CHECKING:
    from lcg.optimise.bounds import SharedBounds


class Letter:
    """The last one from either end has `is_last` set, and from a seat it brings the statistics."""

    def __init__(self, seat: int, news: News, is_last: bool, statistics: dict[str, int]) -> None:
        self.seat = seat
        self.news = news
        self.is_last = is_last
        self.statistics = statistics


class Link:
    def __init__(self, seat: int, bounds: SharedBounds) -> None:
        self.seat = seat
        self.bounds = bounds
        self.outgoing = new_inbox()
        self.known_value: int | None = None  # of the best solution that the other end has
        self.known_bound: tuple[int, bool] | None = None
        self.written_at = self.heard_at = time.monotonic()

    @property
    def silence(self) -> float:
        return time.monotonic() - self.heard_at

    def write(self, *, is_last: bool = False, statistics: dict[str, int] | None = None) -> bytes | None:
        """None if there is nothing to say, not even that this end is still there."""
        news = News(self.bounds, take_all(self.outgoing))
        best, news.best = news.best, None
        solution = None
        if best is not None and (self.known_value is None or best.value < self.known_value):
            self.known_value = best.value
            solution = best.value, best.finder, packed_solution(best.solution, best.valuation)
        is_quiet = not (solution or news.batches or is_last) and self.known_bound == (
            news.proved,
            news.is_closed,
        )
        if is_quiet and time.monotonic() < self.written_at + tuning.CLUSTER_HEARTBEAT:
            return None
        self.known_bound, self.written_at = (news.proved, news.is_closed), time.monotonic()
        return pickle.dumps((Letter(self.seat, news, is_last, statistics or {}), solution))

    def note(self, letter: Letter) -> None:
        self.heard_at = time.monotonic()
        best = letter.news.best
        if best is not None and (self.known_value is None or best.value < self.known_value):
            self.known_value = best.value


def read(message: bytes) -> Letter:
    content: tuple[Letter, tuple[int, str, tuple[bytes, bytes, bytes]] | None] = pickle.loads(message)
    letter, solution = content
    if solution is not None:
        value, finder, packed = solution
        letter.news.best = Incumbent(value, *unpacked_solution(*packed), finder)
    return letter
