"""Commands under a deadline, measured, several at a time."""

import re
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

LAUNCHER = Path(__file__).with_name("launcher.py")
POLL_SECONDS = 0.02
SECONDS_TO_OBEY = 1.5  # between SIGINT and SIGKILL

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

_cancelled = threading.Event()


@dataclass(frozen=True)
class Finished:
    exit_code: int  # minus the signal's number if one ended the process
    seconds: float
    megabytes: float
    interrupted: bool  # it was still running at the deadline
    stdout: str
    stderr: str

    @property
    def complaint(self) -> str:
        """The last error that the command reported, or else the end of its error output, on one line."""
        text = " ".join(self.stderr.split())
        errors = [found.start() for found in re.finditer(r"\w*Error:", text)]
        cause = text[errors[-1] :][:300] if errors else text[-300:]
        ending = f"signal {-self.exit_code}" if self.exit_code < 0 else f"exit code {self.exit_code}"
        return f"{cause} ({ending})".lstrip()


def execute(command: Sequence[str], seconds: float, delay: Callable[[Path], float] | None = None) -> Finished:
    """Run a command, and interrupt it after `seconds`, plus the `delay` read from its output so far."""
    with tempfile.TemporaryDirectory() as folder:
        report, stdout, stderr = (Path(folder, name) for name in ("report", "stdout", "stderr"))
        with stdout.open("wb") as out, stderr.open("wb") as err:
            launcher = subprocess.Popen(
                [sys.executable, "-I", "-S", str(LAUNCHER), str(report), *command],
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=err,
                start_new_session=True,
            )
        try:
            interrupted = not _ends_within(launcher, lambda: seconds + (delay(stdout) if delay else 0))
            if interrupted:
                launcher.send_signal(signal.SIGINT)
                _ends_within(launcher, lambda: SECONDS_TO_OBEY)
        finally:
            launcher.terminate()
            launcher.wait()
        # A deadline can pass before the launcher has started the command.
        code, elapsed, memory = report.read_text().split() if report.exists() else ("-2", "0", "0")
        texts = (file.read_text(errors="replace") for file in (stdout, stderr))
        return Finished(int(code), float(elapsed), float(memory), interrupted, *texts)


def _ends_within(process: subprocess.Popen[bytes], seconds: Callable[[], float]) -> bool:
    started = time.monotonic()
    while process.poll() is None:
        if time.monotonic() - started > seconds():
            return False
        if _cancelled.wait(POLL_SECONDS):
            raise CancelledError
    return True


def in_parallel(
    work: Callable[[Task], Outcome], tasks: Sequence[Task], jobs: int, finish: Callable[[Task, Outcome], str]
) -> None:
    """Start the tasks in order. `finish` takes each outcome in this thread, and gives a line of progress."""
    with ThreadPoolExecutor(jobs) as pool:
        try:
            futures = {pool.submit(work, task): task for task in tasks}
            report_each(((futures[f], f.result()) for f in as_completed(futures)), len(tasks), finish)
        except BaseException:
            _cancelled.set()
            pool.shutdown(cancel_futures=True)
            _cancelled.clear()
            raise


def report_each(
    outcomes: Iterable[tuple[Task, Outcome]], total: int, finish: Callable[[Task, Outcome], str]
) -> None:
    for done, (task, outcome) in enumerate(outcomes, 1):
        if line := finish(task, outcome):
            print(f"[{done:{len(str(total))}}/{total}]", line, file=sys.stderr, flush=True)
