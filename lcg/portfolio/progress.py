"""Logs a table of the two bounds as they move, with the gap and the method that moved them."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop
    from lcg.portfolio.bounds import SharedBounds

QUIET_SECONDS = 0.1  # between two rows in which only the proved bound has moved
ROW = "{:>10}  {:>14}  {:>14}  {:>7}  {}"


class ProgressLog:
    def __init__(self, log: Callable[[str], None], stop: Stop, scale: int, offset: int) -> None:
        """A user knows the objective as scale·value + offset."""
        self.log = log
        self.stop = stop
        self.scale = scale
        self.offset = offset
        self.shown: tuple[int, int | None] | None = None
        self.shown_at = 0.0
        log(ROW.format("time", "best", "bound", "gap", "found by"))

    def __call__(self, board: SharedBounds, finder: str) -> None:
        bound, now = self.scale * board.lower + self.offset, self.stop.elapsed
        best = None if board.best is None else self.scale * board.best.value + self.offset
        if self.shown == (bound, best) or (best is None and board.is_closed):
            return
        is_minor = self.shown is not None and self.shown[1] == best and not board.is_closed
        if is_minor and now < self.shown_at + QUIET_SECONDS:
            return
        self.shown, self.shown_at = (bound, best), now
        gap = "-" if best is None else f"{abs(best - bound) / max(abs(best), abs(bound), 1):.1%}"
        self.log(ROW.format(f"{now:.2f} s", "-" if best is None else best, bound, gap, finder))
