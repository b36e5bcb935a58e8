"""What each command does. Each returns whether all was well."""

from argparse import Namespace
from contextlib import ExitStack, closing
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from challenge_bench.errors import BenchError
from challenge_bench.processes.cluster import Cluster
from challenge_bench.reports.flattening import flattening_costs
from challenge_bench.reports.report import faults, instance_table, report
from challenge_bench.reports.scoring import Scoreboard
from challenge_bench.running.conformance import check_conformance, read_cases
from challenge_bench.running.opb import Unpacker, command_solver
from challenge_bench.running.results import Results, Settings, read_results, recording
from challenge_bench.running.runner import introduce_solvers, run_missing
from challenge_bench.running.solvers import Solver, find_solvers, with_distinct_labels
from challenge_bench.scaling.generators import mixed_model, random_inequalities
from challenge_bench.scaling.large import FAMILY
from challenge_bench.scaling.overrun import Overruns
from challenge_bench.scaling.scaling import Scaling
from challenge_bench.suites.crafted import write_suite
from challenge_bench.suites.flatten import Flattener, Problem
from challenge_bench.suites.global_models.suite import write_global_suites
from challenge_bench.suites.minizinc import MiniZinc
from challenge_bench.suites.suite import Instance, Reference, read_suite

RESULTS_FOLDER = Path("bench-results")


def run(options: Namespace) -> bool:
    instances, solvers, source = _prepare(options)
    path = options.results or RESULTS_FOLDER / f"{options.table.stem}.jsonl"
    version = source.minizinc.version if isinstance(source, Flattener) else ""
    settings = Settings(options.time_limit, options.library, version)
    labels = [solver.label for solver in solvers]
    _require_label(options.baseline, labels)
    with ExitStack() as stack:
        cluster = stack.enter_context(closing(Cluster(options.scheduler))) if options.scheduler else None
        recorder = stack.enter_context(recording(path, settings))
        introduce_solvers(recorder, solvers, options.rerun)
        run_missing(recorder, instances, solvers, source, cluster or options.jobs)
    results = recorder.results.restricted([instance.name for instance in instances], labels)
    results.references.update((instance.name, instance.reference) for instance in instances)
    return _print_report(results, options)


def flatten(options: Namespace) -> bool:
    instances, solvers, source = _prepare(options)
    problems = source.prepare_all((i, solver.library) for i in instances for solver in solvers)
    rows = {i.name: {solver.label: problems[i, solver.library] for solver in solvers} for i in instances}
    if options.costs:
        print(flattening_costs(rows))
    else:
        for name, row in rows.items():
            for label, problem in row.items():
                print(name, label, problem.path or problem.failure, sep="\t")
    return all(problem.path or problem.timed_out_after for problem in problems.values())


def generate(options: Namespace) -> bool:
    print(write_suite(options.folder, options.size or [11, 21, 51, 101]))
    return True


def generate_globals(options: Namespace) -> bool:
    print(*write_global_suites(options.folder), sep="\n")
    return True


def show_report(options: Namespace) -> bool:
    return _print_report(_stored_results(options), options)


def plot(options: Namespace) -> bool:
    board = Scoreboard(_stored_results(options), options.baseline, options.timeout_cost, options.scoring)
    try:
        from challenge_bench.reports.plots import draw_plots
    except ModuleNotFoundError as error:
        raise BenchError(f"plots need {error.name}: pip install matplotlib") from None
    print(
        *draw_plots(board, options.output or options.results.with_name(f"{options.results.stem}-plots")),
        sep="\n",
    )
    return True


def conformance(options: Namespace) -> bool:
    minizinc = MiniZinc(options.minizinc)
    cases = [case for case in read_cases(options.table) if options.only.search(case.name)]
    if not cases:
        raise BenchError(f"no model of {options.table} is selected")
    passed = [
        check_conformance(cases, solver, minizinc, options.time_limit, options.jobs)
        for solver in find_solvers(options.solver, minizinc)
    ]
    return all(passed)


def scaling(options: Namespace) -> bool:
    solvers = find_solvers(options.solver, MiniZinc(options.minizinc))
    measure = Scaling(solvers, options.repeats, options.time_limit)
    print(measure.start_up(), end="\n\n", flush=True)
    print(measure.domain_width(), end="\n\n", flush=True)
    print(measure.file_size(options.megabytes, "inequalities", random_inequalities), end="\n\n", flush=True)
    print(measure.file_size(options.megabytes, "mixed builtins", mixed_model))
    return True


def limits(options: Namespace) -> bool:
    members = [member for member in FAMILY if options.only.search(member.name)]
    if not members:
        raise BenchError(f"no model is selected; the names are: {', '.join(m.name for m in FAMILY)}")
    with TemporaryDirectory() as temporary:
        measure = Overruns(options.folder or Path(temporary), options.scale, options.flags, options.python)
        table, are_kept = measure.of_limits(members, options.time_limit or [1.0])
        print(table, flush=True)
        if options.growth:
            print("", measure.growth(members, options.growth), sep="\n")
    return are_kept


def _prepare(options: Namespace) -> tuple[list[Instance], list[Solver], Flattener | Unpacker]:
    suite = read_suite(options.table)
    instances = [i for i in suite if _is_selected(i.name, i.reference, options)]
    source: Flattener | Unpacker
    if any(instance.is_opb for instance in suite):
        solvers = with_distinct_labels([command_solver(specification) for specification in options.solver])
        source = Unpacker(options.cache.absolute())
    else:
        minizinc = MiniZinc(options.minizinc)
        solvers = find_solvers(options.solver, minizinc)
        source = Flattener(minizinc, options.cache.absolute(), options.flatten_limit, options.jobs)
    if options.library == "std":
        solvers = [replace(solver, library=None) for solver in solvers]
    if options.using or options.linear_objective:
        problems = source.prepare_all((instance, solvers[0].library) for instance in instances)
        instances = [i for i in instances if _has_wanted_form(problems[i, solvers[0].library], options)]
    if not instances:
        raise BenchError(f"no instance of {options.table} is selected")
    return instances, solvers, source


def _is_selected(name: str, reference: Reference, options: Namespace) -> bool:
    return bool(options.only.search(name)) and (not options.goal or reference.goal in options.goal)


def _has_wanted_form(problem: Problem, options: Namespace) -> bool:
    if options.linear_objective and not problem.has_linear_objective:
        return False
    return not options.using or any(map(options.using.search, problem.constraints))


def _stored_results(options: Namespace) -> Results:
    results = read_results(options.results)
    names = [name for name, reference in results.references.items() if _is_selected(name, reference, options)]
    if not names:
        raise BenchError(f"no instance of {options.results} is selected")
    labels = options.solver or list(results.commands)
    for label in labels:
        _require_label(label, list(results.commands))
    _require_label(options.baseline, labels)
    return results.restricted(sorted(names), labels)


def _require_label(label: str | None, labels: list[str]) -> None:
    if label is not None and label not in labels:
        raise BenchError(f"no solver has the label '{label}'; the labels are: {', '.join(labels)}")


def _print_report(results: Results, options: Namespace) -> bool:
    board = Scoreboard(results, options.baseline, options.timeout_cost, options.scoring)
    if options.instances or options.statistic:
        print(instance_table(board, options.statistic), end="\n\n")
    print(report(board))
    return not faults(board) and any(answer.was_run for answer in results.answers.values())
