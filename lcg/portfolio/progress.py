"""Watchers of the two bounds. They are given what turns an objective value into the user's units."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.model.basics.stop import Stop
    from lcg.optimise.bounds import SharedBounds

QUIET_SECONDS = 0.1  # between two rows in which only the proved bound has moved
ROW = "{:>10}  {:>14}  {:>14}  {:>7}  {}"


class ProgressLog:
    """A table of the bounds as they move, with the gap and the method that moved them."""

    def __init__(self, log: Callable[[str], None], stop: Stop, in_units: Callable[[int], int]) -> None:
        self.log = log
        self.stop = stop
        self.in_units = in_units
        self.shown: tuple[int, int | None] | None = None
        self.shown_at = 0.0
        log(ROW.format("time", "best", "bound", "gap", "found by"))

    def __call__(self, bounds: SharedBounds, finder: str) -> None:
        bound, now = self.in_units(bounds.lower), self.stop.elapsed
        best = None if bounds.best is None else self.in_units(bounds.best.value)
        if self.shown == (bound, best) or (best is None and bounds.is_closed):
            return
        is_minor = self.shown is not None and self.shown[1] == best and not bounds.is_closed
        if is_minor and now < self.shown_at + QUIET_SECONDS:
            return
        self.shown, self.shown_at = (bound, best), now
        gap = "-" if best is None else f"{float(abs(best - bound) / max(abs(best), abs(bound), 1)):.1%}"
        self.log(ROW.format(f"{now:.2f} s", "-" if best is None else best, bound, gap, finder))


class GapLimit:
    """Stops the run once the best solution is near enough to the bound."""

    def __init__(self, absolute: float, relative: float, stop: Stop, in_units: Callable[[int], int]) -> None:
        self.absolute = absolute
        self.relative = relative
        self.stop = stop
        self.in_units = in_units

    def __call__(self, bounds: SharedBounds, finder: str) -> None:
        if bounds.best is not None:
            best, bound = self.in_units(bounds.best.value), self.in_units(bounds.lower)
            gap = abs(best - bound)
            if gap <= self.absolute or (gap <= abs(best) and gap / abs(best) <= self.relative):
                self.stop.request()
