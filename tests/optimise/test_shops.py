import itertools
import random

import pytest
from portfolios import hurry

import lcg
from lcg import tuning
from lcg.model.basics.stop import Stop
from lcg.optimise.shops import method
from lcg.optimise.shops.dispatching import dispatch
from lcg.optimise.shops.operations import Mode, Operation
from lcg.optimise.shops.sequences import Sequences
from lcg.optimise.shops.tabu import TabuSearch

JOBS, STEPS, MACHINES, HORIZON, DELAY = 4, 3, 3, 200, 2


def random_jobs(seed, choices, shortest=1):
    """For each operation of each job, its duration on each machine that it may use."""
    rng = random.Random(seed)
    return [
        [{m: rng.randint(shortest, 9) for m in rng.sample(range(MACHINES), choices)} for _ in range(STEPS)]
        for _ in range(JOBS)
    ]


def by_sums(model, jobs):
    machines, ends = {}, []
    for job in jobs:
        ready = 0
        for choices in job:
            start, chosen = model.int_var(0, HORIZON), model.bool_vars(len(choices))
            model.add(start >= ready, chosen.sum() == 1)
            for on, (machine, duration) in zip(chosen, choices.items(), strict=True):
                machines.setdefault(machine, []).append((start, duration, on))
            ready = start + (chosen * list(choices.values())).sum() + DELAY
        ends.append(ready)
    for tasks in machines.values():
        starts, durations, present = zip(*tasks, strict=True)
        model.add(lcg.no_overlap(starts, durations, present=present))
    model.minimize(lcg.maximum(ends))


def by_alternatives(model, jobs):
    machines, makespan = {}, model.int_var(0, HORIZON)
    for job in jobs:
        ready = 0
        for choices in job:
            task = model.interval_var((0, HORIZON), (0, 9), (0, HORIZON))
            ways = {m: model.interval_var((0, HORIZON), d, present="optional") for m, d in choices.items()}
            model.add(lcg.alternative(task, list(ways.values())), task.start >= ready)
            for machine, way in ways.items():
                machines.setdefault(machine, []).append(way)
            ready = task.end + DELAY
        model.add(makespan >= ready)
    model.add(lcg.no_overlap(tasks) for tasks in machines.values())
    model.minimize(makespan)


def operations_of(jobs):
    operations = [Operation(number) for number in range(JOBS * STEPS)]
    for operation, choices in zip(operations, itertools.chain(*jobs), strict=True):
        operation.modes = [Mode(machine, duration, 0) for machine, duration in choices.items()]
        operation.successors = [(operation.start + 1, DELAY)] * ((operation.start + 1) % STEPS > 0)
        operation.delivery = DELAY
    return operations


def makespan_of(schedule, operations):
    tasks = [
        (start, operation.modes[choice])
        for (start, choice), operation in zip(schedule, operations, strict=True)
    ]
    for (start, mode), operation in zip(tasks, operations, strict=True):
        assert all(
            start + mode.duration + delay <= schedule[later][0] for later, delay in operation.successors
        )
    for (start, mode), (other_start, other) in itertools.combinations(sorted(tasks), 2):
        assert mode.machine != other.machine or start + mode.duration <= other_start
    return max(start + mode.duration for start, mode in tasks) + DELAY


def optimum(jobs):
    by_sums(model := lcg.Model(), jobs)
    return model.solve(jump=False).objective


@pytest.mark.parametrize(("seed", "choices"), list(itertools.product(range(3), (1, 2, 3))))
def test_tabu_search_goes_from_a_dispatched_schedule_to_the_optimum(seed, choices):
    operations = operations_of(jobs := random_jobs(seed, choices))
    first, search = dispatch(operations), TabuSearch(Sequences(operations), seed, Stop())
    assert search.start_from(first)
    assert (
        makespan_of(first, operations) >= makespan_of(search.search(2 * 10**6), operations) == optimum(jobs)
    )


def test_operations_without_a_duration_lead_to_no_cycle():
    for seed in range(30):
        operations = operations_of(random_jobs(seed, 2, shortest=-9))
        for operation in operations:
            operation.modes = [mode._replace(duration=max(mode.duration, 0)) for mode in operation.modes]
            operation.successors = [(later, 0) for later, _ in operation.successors]
        first, search = dispatch(operations), TabuSearch(Sequences(operations), seed, Stop())
        assert search.start_from(first)
        assert makespan_of(search.search(10**5), operations) <= makespan_of(first, operations)


def test_precedences_in_a_circle_give_no_schedule():
    operations = operations_of(random_jobs(0, 1))
    operations[1].successors.append((0, 0))
    assert dispatch(operations) is None


@pytest.mark.parametrize("write", [by_sums, by_alternatives])
@pytest.mark.parametrize("choices", [1, 2, 3])
def test_a_shop_is_recognised_however_it_is_written(write, choices, monkeypatch):
    jobs, recognise, readings = random_jobs(5, choices), method.recognise, []
    expected = optimum(jobs)
    hurry(monkeypatch)
    monkeypatch.setattr(
        method, "recognise", lambda *given: readings.append(recognise(*given)) or readings[-1]
    )
    write(model := lcg.Model(), jobs)
    assert model.solve().objective == expected
    (operations,) = readings
    assert len(operations) == JOBS * STEPS and {len(operation.modes) for operation in operations} == {choices}
    delays = [delay for operation in operations for _, delay in operation.successors]
    assert delays == [DELAY] * JOBS * (STEPS - 1)
    assert [operation.delivery for operation in operations].count(DELAY) == JOBS


def test_an_open_shop_is_left_to_the_other_methods(monkeypatch):
    hurry(monkeypatch)
    model, durations = lcg.Model(), lcg.array([[3, 5, 2], [4, 1, 6], [7, 2, 2]])
    starts = model.int_vars((3, 3), 0, HORIZON)
    model.add(lcg.no_overlap(starts[i], durations[i]) for i in range(3))
    model.add(lcg.no_overlap(starts[:, i], durations[:, i]) for i in range(3))
    model.minimize(lcg.maximum(starts + durations))
    result = model.solve()
    assert (result.objective, result.statistics["shopsWork"]) == (14, 0)


@pytest.mark.parametrize("write", [by_sums, by_alternatives])
@pytest.mark.parametrize("seed", range(6))
def test_the_rows_on_the_energy_of_machines_keep_the_optimum(write, seed):
    write(model := lcg.Model(), random_jobs(seed, choices=2))
    result = model.solve()
    assert result.statistics["energyRows"] > 0
    assert result.objective == model.solve(presolve=False).objective


def test_those_rows_prove_what_the_machines_alone_cannot():
    """Sixteen operations of length 3 for three machines, so one has six."""
    by_sums(model := lcg.Model(), [[dict.fromkeys(range(3), 3)]] * 16)
    result = model.solve()
    assert (result.objective, result.complete) == (18 + DELAY, True)
    assert result.statistics["failures"] < 20_000


def test_branching_on_precedences_needs_fewer_conflicts(monkeypatch):
    rng = random.Random(0)
    jobs = [[{machine: rng.randint(1, 20)} for machine in rng.sample(range(9), 9)] for _ in range(9)]
    by_sums(model := lcg.Model(), jobs)
    on_orders = model.solve(strategy="bnb", lp="off")
    monkeypatch.setattr(tuning, "DIFFERENCES_FOR_PRECEDENCES", 10**6)
    on_times = model.solve(strategy="bnb", lp="off")
    assert on_orders.objective == on_times.objective
    assert on_orders.statistics["failures"] < on_times.statistics["failures"]
