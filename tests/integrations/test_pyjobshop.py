"""PyJobShop's problems, against its own solver and against plain counting."""

import subprocess
import sys
from math import inf

import pytest

pyjobshop = pytest.importorskip("pyjobshop")

from random_shops import random_shop  # noqa: E402

from lcg.integrations.pyjobshop import solve  # noqa: E402
from lcg.integrations.pyjobshop.tasks import first_starts_to_reach  # noqa: E402


def flow_shop(jobs=3):
    model = pyjobshop.Model()
    machines = [model.add_machine() for _ in range(2)]
    for number in range(jobs):
        job = model.add_job(due_date=5)
        tasks = [model.add_task(job) for _ in machines]
        model.add_mode(tasks[0], machines[0], 1 + number)
        model.add_mode(tasks[1], machines[1], jobs - number)
        model.add_end_before_start(*tasks)
    return model


def pinned(data, schedule):
    """The same problem, in which only this schedule is left."""
    data = data.replace()
    for task, given in zip(data.tasks, schedule, strict=True):
        task.optional = not given.present
        task.earliest_start, task.latest_start = (
            max(task.earliest_start, given.start),
            min(task.latest_start, given.start),
        )
        task.earliest_end, task.latest_end = (
            max(task.earliest_end, given.end),
            min(task.latest_end, given.end),
        )
    return data


@pytest.mark.parametrize("seed", range(100))
def test_a_random_problem_has_the_optimum_that_cp_sat_finds(seed):
    data = random_shop(seed)
    ours, theirs = solve(data, num_workers=1), pyjobshop.solve(data, num_workers=1)
    assert (ours.status, ours.objective) == (theirs.status, theirs.objective)
    if ours.best.tasks:
        assert ours.lower_bound == ours.objective
        assert pyjobshop.solve(pinned(data, ours.best.tasks), num_workers=1).objective == ours.objective


@pytest.mark.parametrize("duration", range(1, 9))
def test_the_first_start_that_reaches_each_break(duration):
    breaks = [(10, 12), (13, 16), (20, 21)]
    working = [time for time in range(40) if not any(begin <= time < end for begin, end in breaks)]
    spans = list(zip(working, working[duration - 1 :], strict=False))
    for first, (begin, _) in zip(first_starts_to_reach(breaks, duration), breaks, strict=True):
        assert all((start >= first) == (last > begin) for start, last in spans)


def test_absent_tasks_cost_nothing_and_save_nothing():
    model = pyjobshop.Model()
    machine = model.add_machine()
    early, absent = model.add_job(due_date=10), model.add_job(release_date=50, due_date=1)
    model.add_mode(model.add_task(early, latest_end=4), machine, 2)
    model.add_mode(model.add_task(early, optional=True, latest_end=4), machine, 3)
    model.add_mode(model.add_task(absent, optional=True), machine, 1)
    model.set_objective(weight_total_earliness=1, weight_total_tardiness=1)
    result = solve(model)
    assert result.objective == result.best.objective == 6


def test_the_search_starts_from_the_initial_solution():
    data = flow_shop().data()
    spans = [(0, 1), (1, 4), (4, 6), (6, 8), (9, 12), (12, 13)]
    tasks = [pyjobshop.ScheduledTask(mode, [mode % 2], *span) for mode, span in enumerate(spans)]
    initial = pyjobshop.Solution(data, tasks)
    first = solve(data, num_workers=1, initial_solution=initial, solution_limit=1)
    assert first.status == "Feasible" and first.best == initial
    assert solve(data, initial_solution=initial).objective == 7
    with pytest.raises(ValueError, match="has 6 tasks, but the problem has 8"):
        solve(flow_shop(4), initial_solution=initial)


def test_no_time_gives_no_schedule():
    result = solve(flow_shop(), time_limit=0)
    assert (result.status, result.objective, result.best.tasks) == ("Time-limit", inf, [])


def test_an_empty_problem():
    assert solve(pyjobshop.Model()).objective == 0


def test_the_plots_take_the_result():
    pytest.importorskip("matplotlib").use("agg")
    from matplotlib import pyplot
    from pyjobshop.plot import plot_machine_gantt, plot_resource_usage, plot_task_gantt

    data = flow_shop().data()
    for plot in (plot_machine_gantt, plot_task_gantt):
        figure, axes = pyplot.subplots()
        plot(solve(data).best, data, ax=axes)
        assert len(axes.patches) == data.num_tasks
        pyplot.close(figure)
    figure, rows = pyplot.subplots(data.num_resources)
    plot_resource_usage(solve(data).best, data, axes=rows)
    assert all(row.has_data() for row in rows)
    pyplot.close(figure)


@pytest.mark.parametrize(
    "order", ["ortools.sat.python.cp_model, highspy", "highspy, ortools.sat.python.cp_model"]
)
def test_both_copies_of_highs_can_be_loaded(order):
    program = f"""
import {order}, lcg
from ortools.sat.python import cp_model
model = lcg.Model()
xs = model.int_vars(3, 0, 9)
model.add(xs @ [7, 5, 3] <= 41)
model.maximize(xs @ [9, 6, 2])
print(model.solve(lp="on").objective, cp_model.CpSolver().solve(cp_model.CpModel()).name)
"""
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert run.stdout == "51 OPTIMAL\n"
