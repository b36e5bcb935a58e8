import pytest
from schedules import HUGE, extreme, size
from soundness import Case, check, load

from lcg.errors import ModelError


def corners(case):
    count = case.random.randint(0, 3)
    arrays = [case.integers(count, count, -1, 1) for _ in range(4)]
    case.add("diffn", *arrays, case.random.randint(0, 1))


def crowded(case):
    count = case.random.randint(3, 4)
    xs, ys = case.integers(count, count, 0, 3), case.integers(count, count, 0, 1)
    widths, heights = ([size(case, 1, 2, 0.15) for _ in xs] for _ in range(2))
    case.add("diffn", xs, ys, widths, heights, case.random.randint(0, 1))


def huge(case):
    corners = [[extreme(case, -HUGE, 0, HUGE - 2) for _ in range(3)] for _ in range(2)]
    sides = [[extreme(case, 0, HUGE) for _ in range(3)] for _ in range(2)]
    case.add("diffn", *corners, *sides, case.random.randint(0, 1))


@pytest.mark.parametrize("fill", [corners, crowded, huge])
def test_soundness(fill):
    check(fill, count=40, largest=800)


def test_lengths_must_agree():
    case = Case(0)
    one = case.fresh([1])
    case.add("diffn", [one], [one, one], [one], [one], 1)
    with pytest.raises(ModelError, match="diffn has arrays of different lengths"):
        load(case.model)
