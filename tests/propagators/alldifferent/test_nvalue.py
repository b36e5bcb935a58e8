import pytest
from soundness import Case, check, load

from lcg import tuning


@pytest.fixture(autouse=True)
def without_encodings():
    with tuning.override(MOST_NVALUE_CELLS=0, MOST_NVALUE_PAIRS=0):
        yield


def test_soundness():
    check(lambda case: case.add("nvalue", case.integers(0, 5, -2, 3), case.integer(0, 5)), count=200)


def bounds_after(ranges, count):
    model = Case(0).model
    variables = [model.add_variable(*pair) for pair in [*ranges, count]]
    model.add("nvalue", variables[:-1], variables[-1])
    loader = load(model)
    assert loader.engine.propagate()
    return [(loader.engine.lower(x), loader.engine.upper(x)) for x in map(loader.integer, variables)]


def test_variables_keep_to_the_disjoint_ranges_that_use_up_the_count():
    assert bounds_after([(0, 2), (10, 12), (3, 10**15)], (0, 2)) == [(0, 2), (10, 12), (10, 12), (2, 2)]


def test_no_value_is_repeated_once_the_count_cannot_fall():
    assert bounds_after([(1, 1), (1, 1), (9, 9), (1, 9)], (3, 9))[3:] == [(2, 8), (3, 3)]
