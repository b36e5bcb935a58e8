import random

import pytest
from portfolios import hurry

import lcg
from lcg.model.basics.stop import Stop
from lcg.optimise.projects import method
from lcg.optimise.projects.evolution import Evolution
from lcg.optimise.projects.placement import Placer
from lcg.optimise.projects.recognition import Project
from lcg.optimise.shops.dispatching import remaining_work
from lcg.optimise.shops.operations import Mode, Operation

SIZE = 12


def random_project(seed, unit=1, resources=2, amount=1):
    rng = random.Random(seed)
    activities = [Operation(number) for number in range(SIZE)]
    for number, activity in enumerate(activities):
        activity.modes = [Mode(0, unit * rng.randint(1, 6), 0)]
        activity.release, activity.delivery = unit * rng.randint(-3, 3), unit * rng.randint(0, 2)
        later = [other for other in range(number + 1, SIZE) if rng.random() < 0.12]
        activity.successors = [(other, unit * rng.randint(0, 1)) for other in later]
    demands = [
        {r: amount * rng.randint(1, 5) for r in range(resources) if rng.random() < 0.8} for _ in activities
    ]
    return Project(activities, [uses or {0: amount} for uses in demands], [amount * 8] * resources)


def model_of(project):
    model = lcg.Model()
    horizon = sum(9 * activity.modes[0].duration for activity in project.activities)
    tasks = [model.interval_var((a.release, horizon), a.modes[0].duration) for a in project.activities]
    for task, activity in zip(tasks, project.activities, strict=True):
        model.add(task.before(tasks[later], delay) for later, delay in activity.successors)
    for resource, capacity in enumerate(project.capacities):
        model.add(lcg.cumulative(tasks, [uses.get(resource, 0) for uses in project.demands], capacity))
    model.minimize(lcg.maximum(t.end + a.delivery for t, a in zip(tasks, project.activities, strict=True)))
    return model, tasks


def evolution_of(project):
    remaining = remaining_work(project.activities)
    return Evolution(Placer(project), [remaining[number] for number in range(SIZE)], 1, Stop())


@pytest.mark.parametrize(
    "shape", [{}, {"unit": 1000}, {"resources": 20}, {"unit": 1000, "resources": 3, "amount": 2**40}], ids=str
)
@pytest.mark.parametrize("seed", range(3))
def test_the_search_finds_an_optimal_schedule_of_a_small_project(seed, shape):
    project = random_project(seed, **shape)
    starts = evolution_of(project).search(3_000_000)
    model, tasks = model_of(project)
    optimum = model.solve(jump=False).objective
    model.add(task.start == start for task, start in zip(tasks, starts, strict=True))
    assert model.solve().objective == optimum


def test_only_a_better_schedule_is_given_out():
    project = random_project(0)
    best, search = evolution_of(project).search(3_000_000), evolution_of(project)
    search.start_from(best)
    assert search.search(1_000_000) is None


def test_a_schedule_that_breaks_the_precedences_is_ignored():
    search = evolution_of(random_project(0))
    search.start_from(list(range(SIZE, 0, -1)))
    assert search.work == 0


@pytest.mark.parametrize("may_vary", [False, True])
def test_a_project_is_recognised_unless_an_activity_may_vary(may_vary, monkeypatch):
    project, recognise, readings = random_project(4), method.recognise, []
    model, tasks = model_of(project)
    if may_vary:
        model.add(lcg.cumulative(tasks, model.int_vars(SIZE, 1, 2), 5))
    expected = model.solve(jump=False).objective
    hurry(monkeypatch)
    monkeypatch.setattr(
        method, "recognise", lambda *given: readings.append(recognise(*given)) or readings[-1]
    )
    assert model.solve().objective == expected
    (reading,) = readings
    assert reading is None if may_vary else reading.demands.count({}) == 0 and len(reading.activities) == SIZE
