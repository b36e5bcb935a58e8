"""The `fzn-pylcg` command. Start-up time counts, so what a normal run does not need is imported late."""

from __future__ import annotations

import gc
import os
import sys

from lcg import __version__
from lcg.cli.arguments import UsageError, parse_arguments
from lcg.cli.signals import Abandonable, start_watchdog, stop_on_signals
from lcg.engine.exhaustion import on_exhaustion
from lcg.errors import InternalError, ModelError, Stopped
from lcg.formats.files import read_file
from lcg.model.basics.stop import Stop

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import NoReturn

    from lcg.model.model import Model
    from lcg.options import Options
    from lcg.portfolio.query import Outcome
    from lcg.portfolio.run import Run

BAD_INPUT, BAD_USAGE, SOLVER_FAILED = 1, 2, 3
SWITCH_INTERVAL = 0.0002  # seconds that a thread may wait for the GIL when it comes back from its engine
OBJECTS_BETWEEN_COLLECTIONS = 20_000  # more than the imports make, none of which is garbage
# The statistics of a run that the watchdog has ended.
FLATZINC_REMARK, COMPETITION_REMARK = b"%%%mzn-stat: abandoned=1\n%%%mzn-stat-end\n", b"c abandoned=1\n"

# What a run has built. Freeing a large model takes time, and the process is about to end anyway.
kept_alive: list[object] = []
# What prints the best solution, if memory runs out or the search does not heed the stop.
rescues: list[Callable[[], object]] = []


def run() -> NoReturn:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # HiGHS imports numpy, which would start threads
    sys.setswitchinterval(SWITCH_INTERVAL)
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    if hasattr(sys, "setdlopenflags"):
        sys.setdlopenflags(os.RTLD_LAZY)  # a run loads fifty compiled modules, and calls little of each
    start_watchdog()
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
        log(f"{error.filename or 'fzn-pylcg'}: {error.strerror or error}")
        return BAD_INPUT
    return 0


def perform(action: str, paths: list[str]) -> str:
    if action == "--register":
        from lcg.cli.register import register

        return f"Wrote {register(*paths)}"
    if action == "--help":
        from lcg.cli.manual import help_text

        return help_text().rstrip()
    return f"pylcg {__version__}"


def solve_file(path: str, options: Options) -> int:
    kept_alive.clear()
    stop = Stop(options.time_limit)
    stop_on_signals(stop)
    if options.memory_limit or options.cluster:
        import warnings

        warnings.showwarning = lambda message, *where, **stream: warn(path, 0, str(message))
    on_exhaustion(lambda: end_without_memory(path))
    try:
        return read_and_solve(path, options, stop)
    except ModelError as error:
        log(error.located(path))
        return BAD_INPUT
    except InternalError as error:
        log(f"{path}: internal error: {error}")
        return SOLVER_FAILED
    except MemoryError:
        log(f"{path}: out of memory")
        return SOLVER_FAILED
    except OSError:
        raise
    except Exception as error:
        if options.verbose:
            sys.excepthook(type(error), error, error.__traceback__)
        log(f"{path}: internal error: {error!r}" + ("" if options.verbose else "; -v shows where"))
        return SOLVER_FAILED


def end_without_memory(path: str) -> NoReturn:
    """Compiled code cannot go on after an allocation has failed."""
    try:
        for rescue in rescues:
            rescue()
    finally:
        log(f"{path}: out of memory")
        os._exit(SOLVER_FAILED)


def watchdog_for(options: Options, unknown: bytes, remark: bytes, code: int) -> Abandonable:
    """`unknown` is the status without a solution, and `code` the exit code with one."""
    remark = remark if options.statistics else b""

    def end_with_best() -> NoReturn:
        try:
            for rescue in rescues:
                rescue()
            os.write(sys.stdout.fileno(), remark)
        except BrokenPipeError:
            pass
        except BaseException as error:
            log(f"fzn-pylcg: internal error: {error!r}")
            os._exit(SOLVER_FAILED)
        os._exit(code)

    return Abandonable(unknown + remark, end_with_best)


def read_and_solve(path: str, options: Options, stop: Stop) -> int:
    file_format, text = read_file(path, stop)
    if file_format == "flatzinc":
        return solve_flatzinc(path, text, options, stop)
    return solve_linear(path, file_format, text, options, stop)


def solve_flatzinc(path: str, text: bytes, options: Options, stop: Stop) -> int:
    from flatzinc.reader import read
    from lcg.cli.flatzinc_output import SolutionPrinter, print_statistics, print_status

    printer = None
    outcome: Run | Outcome | None = None
    try:
        with watchdog_for(options, b"=====UNKNOWN=====\n", FLATZINC_REMARK, 0) as block:
            require_time(stop)
            model, output = read(text, stop, lambda line, cause: warn(path, line, cause))
            warn_of_idle_threads(path, model, options)
            from lcg.cli.flatzinc_solving import solve_and_print

            printer = SolutionPrinter(model, output, options)
            printer.accept = block.guarding(printer.accept)  # type: ignore[method-assign, assignment]
            rescues[:] = [printer.release]
            outcome = solve_and_print(printer, options, stop, log_for(options))
    except Stopped as stopped:
        kept_alive.append(stopped)  # its traceback holds what had been built
    finally:
        kept_alive.extend((printer, outcome))
        if printer:
            printer.release()  # even after an error, the best solution is not lost
    print_status(outcome, found=printer is not None and printer.found)
    if options.statistics:
        print_statistics(statistics_of(outcome, stop))
    return 0


def solve_linear(path: str, file_format: str, text: bytes, options: Options, stop: Stop) -> int:
    from lcg.cli.competition_output import EXIT_CODES, CompetitionPrinter, conclude, print_comments
    from lcg.cli.formulas import solve_formula
    from lcg.formats.reading import read_formula
    from lcg.portfolio.run import enumerates

    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)  # an objective may have any number of them
    printer = outcome = None
    try:
        with watchdog_for(options, b"s UNKNOWN\n", COMPETITION_REMARK, EXIT_CODES["SATISFIABLE"]) as block:
            require_time(stop)
            formula = read_formula(file_format, text, stop)
            if enumerates(formula.model, options):
                formula.add_unused_variables()
            for line, cause in formula.warnings:
                warn(path, line, cause)
            warn_of_idle_threads(path, formula.model, options)
            printer = CompetitionPrinter(formula, options.wants_each_solution)
            accept = block.guarding(printer.accept)
            rescues[:] = [printer.rescue]
            if options.proof is None:
                outcome = solve_formula(formula, options, stop, accept, log_for(options))
            else:
                from lcg.cli.certified_formulas import certify_formula

                outcome = certify_formula(
                    formula, text, options, stop, accept, log_for(options), lambda cause: warn(path, 0, cause)
                )
    except Stopped as stopped:
        kept_alive.append(stopped)  # its traceback holds what had been built
    except Exception:
        if printer:
            printer.rescue()
        raise
    kept_alive.extend((printer, outcome))
    complete, is_unbounded = (outcome.complete, outcome.is_unbounded) if outcome else (False, False)
    code = printer.conclude(complete=complete, is_unbounded=is_unbounded) if printer else conclude("UNKNOWN")
    if options.statistics:
        print_comments(statistics_of(outcome, stop))
    return code


def require_time(stop: Stop) -> None:
    """Once the stop is due, `read_file` may have left the text unfinished."""
    if stop.due:
        raise Stopped


def warn_of_idle_threads(path: str, model: Model, options: Options) -> None:
    from lcg.portfolio.run import why_one_thread

    if cause := why_one_thread(model, options):
        flag = "--cluster" if options.cluster else f"-p {options.threads}"
        warn(path, 0, f"{flag} has no effect: {cause}")


def warn(path: str, line: int, cause: str) -> None:
    log(ModelError(f"warning: {cause}", line).located(path))


def statistics_of(outcome: Run | Outcome | None, stop: Stop) -> dict[str, int | float]:
    return {"initTime": stop.elapsed, "solveTime": 0.0} | (outcome.statistics if outcome else {})


def log_for(options: Options) -> Callable[[str], None]:
    return log if options.verbose else lambda line: None


def log(line: str) -> None:
    print(line, file=sys.stderr, flush=True)
