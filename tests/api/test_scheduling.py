"""Intervals, sequences and arcs, against definitions in plain Python."""

import itertools
import random

import pytest

import lcg

# The start, the duration and the presence of each of three tasks.
TASKS = list(itertools.product(itertools.product(range(2), range(3), range(2)), repeat=3))


def present(tasks):
    return [(start, start + duration) for start, duration, on in tasks if on]


def overlap(a, b):
    return a[0] < b[1] and b[0] < a[1]


def is_alternative(tasks):
    return present(tasks[1:]) == present(tasks[:1])


def is_span(tasks):
    parts = present(tasks[1:])
    return present(tasks[:1]) == ([(min(parts)[0], max(end for _, end in parts))] if parts else [])


def keeps_the_level(tasks):
    events = [
        (start + duration, change)
        for (start, duration, on), change in zip(tasks, [2, -1, -2], strict=True)
        if on
    ]
    return all(0 <= 1 + sum(change for time, change in events if time <= now) <= 2 for now in range(4))


def rectangles_overlap(tasks, strict):
    boxes = [(present([x]), present([y])) for x, y in (tasks[:2], (tasks[2], tasks[1]))]
    boxes = [
        (x[0], y[0]) for x, y in boxes if x and y and (strict or (x[0][0] < x[0][1] and y[0][0] < y[0][1]))
    ]
    return len(boxes) == 2 and all(map(overlap, *boxes))


CASES = {
    "no_overlap": (
        lambda t: lcg.no_overlap(t, strict=True),
        lambda t: not any(overlap(*pair) for pair in itertools.combinations(present(t), 2)),
    ),
    "cumulative": (
        lambda t: lcg.cumulative(t, [1, 1, 1], capacity=2),
        lambda t: all(sum(start <= now < end for start, end in present(t)) <= 2 for now in range(3)),
    ),
    "rectangles": (
        lambda t: lcg.no_overlap_2d(t[::2], [t[1]] * 2),
        lambda t: not rectangles_overlap(t, False),
    ),
    "strict rectangles": (
        lambda t: lcg.no_overlap_2d(t[::2], [t[1]] * 2, strict=True),
        lambda t: not rectangles_overlap(t, True),
    ),
    "alternative": (lambda t: lcg.alternative(t[0], t[1:]), is_alternative),
    "span": (lambda t: lcg.span(t[0], t[1:]), is_span),
    "periods": (
        lambda t: lcg.forbidden_periods(t, [(1, 2)]),
        lambda t: not any(overlap(task, (1, 2)) for task in present(t)),
    ),
    "reservoir": (
        lambda t: lcg.reservoir(
            [x.end for x in t], [2, -1, -2], 0, 2, initial=1, present=[x.present for x in t]
        ),
        keeps_the_level,
    ),
    "before": (
        lambda t: t[0].before(t[1], -1),
        lambda t: not (t[0][2] and t[1][2]) or sum(t[0][:2]) - 1 <= t[1][0],
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_a_constraint_on_intervals_allows_what_its_definition_does(name):
    build, holds = CASES[name]
    model = lcg.Model()
    tasks = [model.interval_var((0, 1), (0, 2), present="optional") for _ in range(3)]
    model.add(build(tasks))
    parts = tuple((task.start, task.duration, task.present) for task in tasks)
    assert sorted(solution[parts] for solution in model.solutions()) == list(filter(holds, TASKS))


def test_an_absent_interval_binds_nothing():
    model = lcg.Model()
    duration = model.int_var(-1, 3)
    task = model.interval_var(2, duration, (0, 3), present=model.bool_var())
    model.add(lcg.no_overlap([task]), lcg.forbidden_periods(model.interval_var(task.end, 1), [range(1, 3)]))
    found = {(solution[duration], solution[task]) for solution in model.solutions()}
    assert found == {(1, (2, 3))} | {(value, None) for value in range(-1, 4)}


@pytest.mark.parametrize("seed", range(4))
def test_a_sequence_pays_the_set_up_times_of_neighbours(seed):
    rng, model = random.Random(seed), lcg.Model()
    durations = [rng.randint(0, 4) for _ in range(5)]
    setups = [[rng.choice([0, 1, 9]) for _ in range(5)] for _ in range(5)]
    tasks = [model.interval_var((0, 60), duration, present="optional") for duration in durations]
    sequence = model.sequence_var(tasks, setups)
    model.add(sum(task.present for task in tasks) == 4)
    model.minimize(lcg.maximum(task.end * task.present for task in tasks))

    def setup_time(order):
        return sum(setups[i][j] for i, j in itertools.pairwise(order))

    def length(order):
        return sum(durations[i] for i in order) + setup_time(order)

    result = model.solve()
    assert (
        result.objective == min(map(length, itertools.permutations(range(5), 4))) == length(result[sequence])
    )
    assert result[sequence.setup_time] == setup_time(result[sequence])


def cycles_of(arcs):
    """Without the loops. None unless each of the nodes 1 to 3 is left once and entered once."""
    if any(sorted(arc[side] for arc in arcs if arc[side]) != [1, 2, 3] for side in (0, 1)):
        return None
    cycles, rest = [], sorted(arc for arc in arcs if arc[0] != arc[1])
    while rest:
        cycles.append(cycle := [rest.pop(0)])
        while cycle[-1][1] != cycle[0][0]:
            cycle.append(rest.pop([tail for tail, _ in rest].index(cycle[-1][1])))
    return cycles


def is_tour(arcs):
    return (cycles := cycles_of(arcs)) is not None and len(cycles) == 1 and cycles[0][0][0] == 0


def are_routes(arcs):
    return (cycles := cycles_of(arcs)) is not None and all(cycle[0][0] == 0 for cycle in cycles)


@pytest.mark.parametrize("is_reified", [False, True])
@pytest.mark.parametrize(("build", "holds"), [(lcg.circuit, is_tour), (lcg.routes, are_routes)])
def test_arcs(build, holds, is_reified):
    pairs = [(0, 1), (0, 2), (1, 0), (1, 2), (1, 3), (2, 0), (2, 1), (2, 2), (3, 0), (3, 2), (3, 3)]
    model = lcg.Model()
    used = {pair: model.bool_var() for pair in pairs}
    model.add(~~build(used) | False if is_reified else build([(*pair, ~~x) for pair, x in used.items()]))
    found = [tuple(pair for pair in pairs if solution[used[pair]]) for solution in model.solutions()]
    subsets = (arcs for size in range(7) for arcs in itertools.combinations(pairs, size))
    assert sorted(found) == sorted(filter(holds, subsets))
    assert len(found) > 2


def test_an_absent_interval_binds_nothing_after_its_bounds_are_widened():
    model = lcg.Model()
    task = model.interval_var(0, (0, 1), present="optional")
    model.add(lcg.no_overlap([task]), ~task.present)
    model.set_bounds(task.duration, -2, 1)
    assert sorted(solution[task.duration] for solution in model.solutions()) == [-2, -1, 0, 1]
