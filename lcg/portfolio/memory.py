"""Ends a search cleanly when the process has grown beyond `--memory-limit`."""

from __future__ import annotations

import os
import sys
import warnings
from threading import Event, Thread
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lcg.model.basics.stop import Stop

POLL_SECONDS = 0.02
MEGABYTE = 2**20


def resident_bytes() -> int:
    """Where the system does not tell the present size, the greatest so far."""
    if sys.platform == "win32":
        raise ValueError("memory_limit is not supported on Windows")
    if sys.platform == "linux":
        with open("/proc/self/statm", "rb") as sizes:
            return int(sizes.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


class MemoryWatch:
    """Until it is ended, the stop falls due once the process has more than this. 0 sets no limit."""

    def __init__(self, megabytes: int, stop: Stop) -> None:
        self.megabytes = megabytes
        self.stop = stop
        self.is_exceeded = False
        self.has_ended = Event()
        if megabytes and not self.look():
            Thread(target=self.watch, daemon=True).start()

    def end_and_warn(self) -> None:
        self.has_ended.set()
        if self.is_exceeded:
            cause = f"the memory limit of {self.megabytes} MB is reached, so the search ended early"
            warnings.warn(cause, RuntimeWarning, stacklevel=1)

    def watch(self) -> None:
        while not self.has_ended.wait(POLL_SECONDS) and not self.look():
            pass

    def look(self) -> bool:
        if resident_bytes() > self.megabytes * MEGABYTE:
            self.is_exceeded = True
            self.stop.request()
        return self.is_exceeded
