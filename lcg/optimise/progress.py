"""Logs the two bounds and the gap as they move."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.optimise.problem import Problem

QUIET_SECONDS = 0.1  # between two lines on which only the proved bound has moved


class ProgressLog:
    def __init__(self, log: Callable[[str], None], sign: int) -> None:
        self.log = log
        self.sign = sign  # -1 if the model maximises
        self.shown: tuple[int, int | None] | None = None
        self.shown_at = 0.0

    def __call__(self, problem: Problem) -> None:
        lower, upper, now = problem.lower, problem.upper, problem.stop.elapsed
        if self.shown == (lower, upper) or (upper is None and problem.is_closed):
            return
        is_minor = self.shown is not None and self.shown[1] == upper and not problem.is_closed
        if is_minor and now < self.shown_at + QUIET_SECONDS:
            return
        self.shown, self.shown_at = (lower, upper), now
        best = "-" if upper is None else str(self.sign * upper)
        gap = "-" if upper is None else f"{(upper - lower) / max(abs(upper), abs(lower), 1):.1%}"
        self.log(f"{now:8.2f} s  best {best:>12}  bound {self.sign * lower:>12}  gap {gap:>7}")
