"""The `fzn-pylcg` command. Start-up time counts, so what a normal run does not need is imported late."""

from __future__ import annotations

import os
import sys

from flatzinc.arguments import parse_arguments
from flatzinc.errors import UsageError
from flatzinc.reader import read
from flatzinc.report import SolutionPrinter, print_statistics, print_status
from flatzinc.signals import stop_on_signals
from lcg import __version__
from lcg.engine.stop import Stop
from lcg.errors import InternalError, ModelError, Stopped

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn

    from lcg.options import Options

BAD_INPUT, BAD_USAGE, SOLVER_FAILED = 1, 2, 3

# What a run has built. Freeing a large model takes time, and the process is about to end anyway.
kept_alive: list[object] = []


def run() -> NoReturn:
    status = main(sys.argv[1:])
    os._exit(status)  # all output is flushed as it is written


def main(words: list[str]) -> int:
    try:
        action, paths, options = parse_arguments(words)
        if action == "solve":
            return solve_file(paths[0], options)
        print(perform(action, paths), flush=True)
    except BrokenPipeError:
        pass  # the reader has all that it wants
    except UsageError as error:
        log(f"fzn-pylcg: {error}; see `fzn-pylcg --help`")
        return BAD_USAGE
    except OSError as error:
        log(f"{error.filename or 'fzn-pylcg'}: {error.strerror}")
        return BAD_INPUT
    return 0


def perform(action: str, paths: list[str]) -> str:
    if action == "--register":
        from flatzinc.register import register

        return f"Wrote {register(*paths)}"
    if action == "--help":
        from flatzinc.manual import help_text

        return help_text().rstrip()
    return f"pylcg {__version__}"


def solve_file(path: str, options: Options) -> int:
    stop = Stop(options.time_limit)
    stop_on_signals(stop)
    try:
        read_and_solve(path, options, stop)
    except ModelError as error:
        log(f"{path}:{error.line}: {error}" if error.line else f"{path}: {error}")
        return BAD_INPUT
    except InternalError as error:
        log(f"{path}: internal error: {error}")
        return SOLVER_FAILED
    except MemoryError:
        log(f"{path}: out of memory")
        return SOLVER_FAILED
    return 0


def read_and_solve(path: str, options: Options, stop: Stop) -> None:
    if path.lower().endswith(".mzn"):
        raise ModelError(f"this is a MiniZinc model; run `minizinc --solver pylcg {path}`")
    printer = None
    complete = False
    statistics: dict[str, int | float] = {}
    try:
        with open(path, "rb") as file:
            model, output = read(file.read(), stop, lambda line, text: log(f"{path}:{line}: warning: {text}"))
        from lcg.solver import solve

        statistics["initTime"] = stop.elapsed
        printer = SolutionPrinter(model, output, options)
        kept_alive.append(printer)
        outcome = solve(model, options, stop, printer.accept, log if options.verbose else lambda line: None)
        kept_alive.append(outcome)
        complete = outcome.complete
        statistics |= outcome.statistics
    except Stopped:
        pass
    finally:
        if printer:
            printer.release()  # even after an error, the best solution is not lost
    print_status(found=printer is not None and printer.found, complete=complete)
    if options.statistics:
        elapsed = stop.elapsed
        statistics.setdefault("initTime", elapsed)
        statistics.setdefault("solveTime", elapsed - statistics["initTime"])
        print_statistics(statistics)


def log(line: str) -> None:
    print(line, file=sys.stderr, flush=True)
