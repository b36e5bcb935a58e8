"""The command line."""

import math
import re
import shlex
import signal
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from pathlib import Path

from challenge_bench import commands
from challenge_bench.errors import BenchError
from challenge_bench.reports.scoring import DEFAULT_SCORING, SCORINGS
from challenge_bench.running.configurations import COMPARISONS
from challenge_bench.suites.crafted import SMALLEST_SIZE
from challenge_bench.suites.suite import GOALS


def main(arguments: list[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    previous_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        return 0 if options.command(options) else 1
    except (BenchError, OSError) as error:
        print(f"challenge-bench: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("challenge-bench: interrupted", file=sys.stderr)
        return 130
    finally:
        signal.signal(signal.SIGTERM, previous_handler)


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="challenge-bench", description="Compare solvers side by side.")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(
        name: str,
        action: Callable[[Namespace], bool],
        purpose: str,
        *groups: Callable[[ArgumentParser], None],
    ) -> ArgumentParser:
        subparser = subparsers.add_parser(name, help=purpose, description=purpose)
        subparser.set_defaults(command=action)
        for add_options in groups:
            add_options(subparser)
        return subparser

    suite = (_table, _solvers, _filters, _flattening)
    run = command("run", commands.run, "run solvers on a suite, or resume", *suite, _scores, _details)
    _time_limit(run, 10)
    run.add_argument("--results", type=Path, metavar="FILE", help="default: bench-results/TABLE.jsonl")
    run.add_argument("--rerun", action="append", default=[], metavar="LABEL", help="replace its answers")
    run.add_argument("--scheduler", metavar="ADDRESS", help="run the solvers on this Dask cluster")

    flatten = command("flatten", commands.flatten, "fill the cache and list the FlatZinc files", *suite)
    flatten.add_argument("--costs", action="store_true", help="compare the times and sizes instead")
    purpose = "write a model for each of MiniZinc's global constraints, and their suite tables"
    command("generate-globals", commands.generate_globals, purpose).add_argument("folder", type=Path)
    generate = command("generate", commands.generate, "write crafted OPB files and their suite table")
    generate.add_argument("folder", type=Path)
    generate.add_argument("--size", type=_size, action="append", metavar="N", help="default: 11, 21, 51, 101")
    command("report", commands.show_report, "print results as Markdown", _stored, _filters, _scores, _details)

    plot = command("plot", commands.plot, "draw cactus and scatter plots", _stored, _filters, _scores)
    plot.add_argument("--output", type=Path, metavar="DIR", help="default: RESULTS-plots")

    purpose = "check small models through the MiniZinc driver"
    _time_limit(command("conformance", commands.conformance, purpose, _table, _solvers, _only), 60)

    scaling = command("scaling", commands.scaling, "measure start-up, wide domains and large files", _solvers)
    _time_limit(scaling, 120)
    scaling.add_argument("--megabytes", type=_positive, default=30, help="of the larger file (default: 30)")
    scaling.add_argument("--repeats", type=_count, default=3, metavar="N", help="runs of each (default: 3)")

    purpose = "check that pylcg keeps its time limit on large generated models, and measure its growth there"
    command("limits", commands.limits, purpose, _only, _large_family)
    return parser


def _table(parser: ArgumentParser) -> None:
    parser.add_argument("table", type=Path, help="a tab-separated table of instances")
    parser.add_argument("-j", "--jobs", type=_count, default=2, metavar="N", help="runs at once (default: 2)")


def _solvers(parser: ArgumentParser) -> None:
    either = parser.add_mutually_exclusive_group(required=True)
    either.add_argument(
        "--comparison",
        dest="solver",
        type=_comparison,
        metavar="|".join(COMPARISONS),
        help="the configurations of pylcg that a paper compares",
    )
    either.add_argument(
        "--solver",
        action="append",
        metavar="'[LABEL=]SOLVER [FLAG...]'",
        help="a MiniZinc solver id or .msc file, or else a command, with its flags; repeatable",
    )
    parser.add_argument("--minizinc", default="minizinc", metavar="PATH", help="the MiniZinc driver")


def _time_limit(parser: ArgumentParser, default: float) -> None:
    meaning = f"seconds for each run (default: {default})"
    parser.add_argument(
        "-t", "--time-limit", type=_positive, default=float(default), metavar="S", help=meaning
    )


def _only(parser: ArgumentParser) -> None:
    parser.add_argument("--only", type=_pattern, default="", metavar="REGEX", help="only names that match")


def _filters(parser: ArgumentParser) -> None:
    _only(parser)
    parser.add_argument("--goal", action="append", choices=GOALS, help="only this goal; repeatable")


def _flattening(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--using", type=_pattern, metavar="REGEX", help="only if the first solver gets such a constraint")
    add("--linear-objective", action="store_true", help="only if the objective is defined by a sum")
    add("--library", choices=("own", "std"), default="own", help="std gives all solvers the same FlatZinc")
    add(
        "--cache", type=Path, default=commands.RESULTS_FOLDER / "flatzinc", metavar="DIR", help="for FlatZinc"
    )
    add("--flatten-limit", type=_positive, default=60.0, metavar="S", help="skip after this (default: 60)")


def _large_family(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("-t", "--time-limit", type=_positive, action="append", metavar="S", help="repeatable (default: 1)")
    add("--flags", type=shlex.split, default=[], metavar="'FLAG...'", help="for pylcg, as in --flags=-f")
    add("--scale", type=_positive, default=1.0, help="of the models' sizes (default: 1)")
    add("--python", action="store_true", help="solve the files with lcg.read and Model.solve")
    add("--growth", type=_positive, metavar="S", help="also measure growth, with this limit")
    add("--folder", type=Path, metavar="DIR", help="keep the models here, and use those that it has")


def _stored(parser: ArgumentParser) -> None:
    parser.add_argument("results", type=Path, help="a file written by `run`")
    parser.add_argument("--solver", action="append", metavar="LABEL", help="only this solver; repeatable")


def _scores(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--baseline", metavar="LABEL", help="the solver to compare times with (default: the last)")
    add(
        "--scoring",
        choices=SCORINGS,
        default=DEFAULT_SCORING,
        help=f"how two solvers that both finish share a point (default: {DEFAULT_SCORING})",
    )
    add(
        "--timeout-cost",
        type=_positive,
        metavar="S",
        help="the time of an unfinished run (default: the limit)",
    )


def _details(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--instances", action="store_true", help="list the instances, the first solver's worst losses first")
    add("--statistic", action="append", default=[], metavar="NAME", help="a column of that list; repeatable")


def _comparison(name: str) -> list[str]:
    if name not in COMPARISONS:
        raise ArgumentTypeError(f"'{name}' is not one of {', '.join(COMPARISONS)}")
    return COMPARISONS[name]


def _positive(text: str) -> float:
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"'{text}' is not a positive number")


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise ArgumentTypeError(f"'{text}' is not a positive integer")
    return int(text)


def _size(text: str) -> int:
    if _count(text) < SMALLEST_SIZE:
        raise ArgumentTypeError(f"the smallest size is {SMALLEST_SIZE}")
    return int(text)


def _pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise ArgumentTypeError(f"'{text}' is not a regular expression: {error}") from None
