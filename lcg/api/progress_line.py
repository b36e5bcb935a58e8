"""One line that says how a long search is going, and is gone when the search ends."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lcg.api.result import Solution

QUIET_SECONDS = 2.0  # a shorter search shows nothing, unless it is asked to
REDRAW_SECONDS = 0.5


def has_a_reader() -> bool:
    """Whether standard error is a terminal or a notebook."""
    if type(sys.stderr).__module__.startswith("ipykernel."):
        return True
    return sys.stderr is not None and not sys.stderr.closed and sys.stderr.isatty()


class ProgressLine:
    def __init__(self, is_wanted: bool | None) -> None:
        """None leaves it to where the line would go."""
        self.is_wanted = is_wanted
        self.next_time = 0.0 if is_wanted else QUIET_SECONDS
        self.width = 0

    def is_due(self, seconds: float) -> bool:
        if self.is_wanted is None and seconds >= self.next_time:
            self.is_wanted = has_a_reader()
        return bool(self.is_wanted) and seconds >= self.next_time

    def draw(self, latest: Solution, count: int) -> None:
        best, bound = latest.objective, latest.bound
        words = [f"{latest.time:.0f} s", f"{count} solution{'' if count == 1 else 's'}"]
        words += [] if best is None else [f"best {best}"]
        words += [] if bound is None else [f"bound {bound}"]
        if best is not None and bound is not None and best != bound:
            words.append(f"gap {float(abs(best - bound) / max(abs(best), abs(bound))):.1%}")
        self.write("pylcg: " + ", ".join(words))
        self.next_time = latest.time + REDRAW_SECONDS

    def erase(self) -> None:
        if self.width:
            self.write("")

    def write(self, text: str) -> None:
        print(f"\r{text:{self.width}}", end="" if text else "\r", file=sys.stderr, flush=True)
        self.width = len(text)
