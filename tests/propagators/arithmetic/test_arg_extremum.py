import pytest
from soundness import check

HUGE = 2**63 - 2


def small(case):
    return case.integers(0, 4, -1, 3)


def boolean(case):
    return case.booleans(1, 5)


def huge(case):
    return [case.fresh(case.random.sample([-HUGE, 0, HUGE], case.random.randint(1, 3))) for _ in range(3)]


@pytest.mark.parametrize("kind", ["arg_max", "arg_min"])
@pytest.mark.parametrize("array", [small, boolean, huge])
def test_soundness(kind, array):
    check(lambda case: case.add(kind, array(case), case.random.randint(-1, 1), case.integer(-1, 4)), count=60)
