import pytest
from schedules import HUGE, extreme, presence, size, start_bounds, window
from soundness import Case, check, load

from lcg.errors import ModelError


def add(case, starts, durations, optional=0.2):
    presences = [presence(case, optional) for _ in starts]
    case.add("disjunctive", starts, durations, presences, case.random.randint(0, 1))


def corners(case):
    starts = case.integers(0, 3, -1, 3)
    add(case, starts, [case.integer(-1, 2) for _ in starts])


def crowded(case):
    starts = [window(case, 1, 4) for _ in range(case.random.randint(2, 3))] + [case.integer(-3, 9)]
    add(case, starts, [size(case, 1, 3, 0.1) for _ in starts])


def detectable(case):
    """Two tasks that must start before a third can end, in either direction of time."""
    tasks = [(0, 4, 3), (1, 5, 3), (case.random.randint(3, 5), 9, 2)]
    if case.random.random() < 0.5:
        tasks = [(-latest - duration, -earliest - duration, duration) for earliest, latest, duration in tasks]
    starts = [case.fresh(range(earliest, latest + 1)) for earliest, latest, _ in tasks]
    add(case, starts, [size(case, duration, duration) for *_, duration in tasks])


def too_many_for_order_literals(case):
    starts = case.integers(2, 3, 0, 4)
    durations = [size(case, 0, 3) for _ in starts]
    presences = [presence(case) for _ in starts]
    one, far = case.fresh([1]), [case.model.constant(10 + i) for i in range(130)]
    ones = [one] * len(far)
    case.add("disjunctive", starts + far, durations + ones, presences + ones, case.random.randint(0, 1))


def huge(case):
    starts = [extreme(case, -HUGE, 0, HUGE - 2) for _ in range(3)]
    add(case, starts, [extreme(case, 0, 1, HUGE - 1) for _ in starts])


@pytest.mark.parametrize(("fill", "count"), [(corners, 60), (crowded, 100), (detectable, 30), (huge, 30)])
def test_soundness(fill, count):
    check(fill, count=count, largest=2000)


def test_soundness_without_order_literals():
    check(too_many_for_order_literals, count=20, largest=100)


@pytest.mark.parametrize(
    ("tasks", "bounds"),
    [
        pytest.param([(0, 3, 2)] * 3, None, id="overload"),
        pytest.param([(0, 4, 3)] * 2 + [(0, 20, 2)], (6, 20), id="edge, earliest start"),
        pytest.param([(15, 19, 3)] * 2 + [(0, 20, 2)], (0, 14), id="edge, latest start"),
        pytest.param([(0, 14, 11), (1, 17, 10), (14, 30, 5)], (21, 30), id="detectable precedences"),
    ],
)
def test_rules(tasks, bounds):
    assert start_bounds("disjunctive", tasks, 1) == bounds


def test_lengths_must_agree():
    case = Case(0)
    one = case.fresh([1])
    case.add("disjunctive", [one], [one], [], 0)
    with pytest.raises(ModelError, match="disjunctive has arrays of different lengths"):
        load(case.model)
