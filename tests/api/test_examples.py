"""The plans of the scheduling and routing examples, checked without the solver."""

import itertools
import runpy
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


def example(name):
    return runpy.run_path(str(EXAMPLES / f"{name}.py"))


def assert_draws(draw, plan, path, word):
    pytest.importorskip("matplotlib")
    draw(plan, str(path))
    assert f">{word}<" in path.read_text()


def test_the_flexible_job_shop(capsys, tmp_path):
    shop = example("flexible_job_shop")
    plan = shop["schedule"]()
    done = sorted((start, end, job, machine) for machine, work in plan.items() for job, start, end in work)
    assert capsys.readouterr().out == f"optimal: all is done at {max(end for _, end, _, _ in done)}\n"
    for job, steps in shop["JOBS"].items():
        own = [(start, end, machine) for start, end, name, machine in done if name == job]
        assert all(
            times[machine] == end - start for times, (start, end, machine) in zip(steps, own, strict=True)
        )
        assert all(a[1] <= b[0] for a, b in itertools.pairwise(own))
    for machine, work in plan.items():
        assert all(a[2] + shop["CHANGEOVER"] * (a[0] != b[0]) <= b[1] for a, b in itertools.pairwise(work))
        for opens, closes in shop["SERVICE"].get(machine, []):
            assert all(end <= opens or closes <= start for _, start, end in work)
    assert_draws(shop["draw_chart"], plan, tmp_path / "chart.svg", "service")


def test_the_project(capsys, tmp_path):
    project = example("project")
    tasks, starts = project["TASKS"], project["schedule"]()
    ends = {name: starts[name] + task.days for name, task in tasks.items()}
    outside = project["ON_SCAFFOLD"]
    rent = round(project["RENT"] * (max(map(ends.get, outside)) - min(map(starts.get, outside))), 2)
    assert capsys.readouterr().out.startswith(f"optimal: {max(ends.values())} days, and {rent} thousand")
    assert all(ends[earlier] <= starts[name] for name, task in tasks.items() for earlier in task.after)
    for day in range(max(ends.values())):
        begun = [name for name in tasks if starts[name] <= day]
        assert sum(tasks[name].workers for name in begun if day < ends[name]) <= project["CREW"]
        paid = sum(payment for name, payment in project["PAYMENTS"].items() if ends[name] <= day)
        assert sum(tasks[name].cost for name in begun) <= project["CASH"] + paid
    assert_draws(project["draw_chart"], starts, tmp_path / "chart.svg", "plaster")


def test_the_vehicle_routes_are_the_shortest(capsys, tmp_path):
    vans = example("vehicle_routes")

    def length(route):
        return sum(itertools.starmap(vans["distance"], itertools.pairwise(route)))

    def shortest(left, count):
        if not left or not count:
            return float("inf") if left else 0
        loads = ({min(left), *rest} for size in range(4) for rest in itertools.combinations(left, size))
        return min(
            min(length((0, *order, 0)) for order in itertools.permutations(load))
            + shortest(left - load, count - 1)
            for load in set(map(frozenset, loads))
            if sum(vans["DEMANDS"][place] for place in load) <= vans["CAPACITY"]
        )

    routes, customers = vans["find_routes"](), set(range(1, len(vans["PLACES"])))
    best = round(shortest(customers, vans["VANS"]), 1)
    assert capsys.readouterr().out == f"optimal: {best} km\n"
    assert round(sum(map(length, routes)), 1) == best
    assert sorted(place for route in routes for place in route[1:-1]) == sorted(customers)
    assert_draws(vans["draw_map"], routes, tmp_path / "map.svg", "depot")
