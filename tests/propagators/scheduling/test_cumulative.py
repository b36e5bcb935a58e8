import pytest
from schedules import HUGE, extreme, presence, size, start_bounds, window
from soundness import Case, check, load

from lcg.errors import ModelError


def corners(case):
    tasks = range(case.random.randint(0, 3))
    starts = [case.integer(-1, 2) for _ in tasks]
    durations, demands = ([case.integer(-1, 2) for _ in tasks] for _ in range(2))
    case.add("cumulative", starts, durations, demands, [presence(case) for _ in tasks], case.integer(-1, 3))


def flexible(case):
    tasks = range(case.random.randint(3, 4))
    starts = [window(case, 2, 2) for _ in tasks]
    durations = [size(case, 1, 4, 0.35) for _ in tasks]
    demands = [size(case, 1, 3, 0.35) for _ in tasks]
    case.add("cumulative", starts, durations, demands, [presence(case) for _ in tasks], size(case, 3, 5))


def crowded(case):
    tasks = range(case.random.randint(4, 6))
    starts = [case.fresh(range(low, low + 3)) for low in case.random.choices([0, 0, 1], k=len(tasks) - 1)]
    starts.append(case.integer(-2, 5))
    durations = [size(case, 1, 2, 0.05) for _ in tasks]
    demands = [size(case, 1, 2, 0.05) for _ in tasks]
    case.add(
        "cumulative", starts, durations, demands, [presence(case, 0.05) for _ in tasks], size(case, 2, 3)
    )


def nearly_full(case):
    """Four tasks fill a window without a compulsory part, and a fifth may not have to join them."""
    starts = [case.fresh(range(3)) for _ in range(4)] + [
        case.fresh(range(case.random.randint(-2, 0), case.random.randint(3, 5)))
    ]
    durations = [case.fresh(case.random.choice([[2], [2], [2], [1, 2]])) for _ in starts]
    demands = [case.fresh([1]) for _ in starts]
    presences = [presence(case, 0.1) for _ in starts]
    case.add(
        "cumulative", starts, durations, demands, presences, case.fresh(case.random.choice([[2], [2, 3]]))
    )


def long_and_short(case):
    starts = [window(case, 3, 2), window(case, 4, 1), case.integer(0, case.random.choice([14, 20]))]
    durations = [size(case, 9, 14), size(case, 7, 12), size(case, 1, 1)]
    demands = [size(case, 1, 2, 0) for _ in starts]
    case.add("cumulative", starts, durations, demands, [presence(case) for _ in starts], size(case, 3, 4))


def machines(case):
    starts = [window(case, 1, 2) for _ in range(3)]
    durations = [size(case, 1, 3) for _ in starts]
    for _ in range(2):
        demands = [case.fresh(case.random.choice([[0, 2], [0, 2, 3], [2], [0, 1]])) for _ in starts]
        case.add("cumulative", starts, durations, demands, [presence(case) for _ in starts], size(case, 2, 3))


def huge(case):
    starts = [extreme(case, -HUGE, 0, HUGE - 2) for _ in range(3)]
    durations = [extreme(case, 1, HUGE - 1, HUGE) for _ in starts]
    demands = [extreme(case, 1, HUGE // 2, HUGE) for _ in starts]
    case.add(
        "cumulative", starts, durations, demands, [presence(case) for _ in starts], extreme(case, HUGE - 1)
    )


@pytest.mark.parametrize("fill", [corners, flexible, crowded, nearly_full, long_and_short, machines, huge])
def test_soundness(fill):
    check(fill, count=60, largest=1500)


@pytest.mark.parametrize(
    ("tasks", "capacity", "bounds"),
    [
        pytest.param([(1, 1, 10**12, 1)] * 2 + [(1, 10**13, 1, 1)], 2, (10**12 + 1, 10**13), id="long jump"),
        pytest.param([(7, 8, 3, 1)] * 2 + [(0, 9, 2, 1)], 2, (0, 6), id="time-table, latest start"),
        pytest.param([(0, 2, 2, 1)] * 5, 2, None, id="overload"),
        pytest.param([(0, 2, 2, 1)] * 4 + [(0, 10, 2, 1)], 2, (4, 10), id="edge, earliest start"),
        pytest.param([(8, 10, 2, 1)] * 4 + [(0, 10, 2, 1)], 2, (0, 6), id="edge, latest start"),
        pytest.param([(0, 9, 1, 1)] + [(0, 3, 2, 6)] * 3, 10, None, id="clique"),
    ],
)
def test_rules(tasks, capacity, bounds):
    assert start_bounds("cumulative", tasks, capacity) == bounds


def test_lengths_must_agree():
    case = Case(0)
    one = case.fresh([1])
    case.add("cumulative", [one, one], [one, one], [one], [one, one], one)
    with pytest.raises(ModelError, match="cumulative has arrays of different lengths: 2 and 1"):
        load(case.model)
