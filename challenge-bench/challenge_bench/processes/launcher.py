"""A script: `launcher.py REPORT COMMAND...` writes the command's exit code, time and peak memory to REPORT.

A process inherits its parent's size as its first memory peak, so its parent must be as small as this one.
SIGINT is passed on to the command and its children; SIGTERM kills them.
"""

import contextlib
import os
import signal
import sys
import time

FORWARDED = {signal.SIGINT: signal.SIGINT, signal.SIGTERM: signal.SIGKILL}
MAXRSS_PER_MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10


def become(command: list[str]) -> None:
    os.setpgid(0, 0)
    for number in (*FORWARDED, signal.SIGPIPE):
        signal.signal(number, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, FORWARDED)
    try:
        os.execvp(command[0], command)
    except OSError as error:
        print(f"cannot run {command[0]}: {error.strerror}", file=sys.stderr, flush=True)
        os._exit(127)


def signal_group(leader: int, number: int) -> None:
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(leader, number)


def launch(report: str, command: list[str]) -> None:
    signal.pthread_sigmask(signal.SIG_BLOCK, FORWARDED)
    started = time.monotonic()
    child = os.fork()
    if child == 0:
        become(command)
    with contextlib.suppress(OSError):  # whichever of the two comes first makes the group
        os.setpgid(child, child)
    for number in FORWARDED:
        signal.signal(number, lambda received, _: signal_group(child, FORWARDED[signal.Signals(received)]))
    signal.pthread_sigmask(signal.SIG_UNBLOCK, FORWARDED)
    _, status, usage = os.wait4(child, 0)
    seconds = time.monotonic() - started
    signal_group(child, signal.SIGKILL)
    with open(report, "w") as file:
        print(os.waitstatus_to_exitcode(status), seconds, usage.ru_maxrss / MAXRSS_PER_MEGABYTE, file=file)


if __name__ == "__main__":
    launch(sys.argv[1], sys.argv[2:])
