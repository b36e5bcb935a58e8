import pytest
from soundness import Case, check, load

from lcg.engine.engine import SOLUTION
from lcg.errors import ModelError
from lcg.model.check import is_solution

HUGE = 2**63 - 2


def global_cardinality(case):
    cover = case.random.choices(range(-1, 3), k=case.random.randint(0, 4))
    case.add("global_cardinality", case.integers(0, 4, 0, 2), cover, [case.integer(0, 3) for _ in cover])


def count(case):
    case.add("count", case.integers(0, 4, -1, 3), case.integer(-1, 3), case.integer(-1, 4))


def among(case):
    values = case.random.choice([range(3), [1], case.random.sample(range(-3, 5), case.random.randint(0, 5))])
    case.add("among", case.integers(0, 4, -2, 3), values, case.integer(-1, 4))


def wide_among(case):
    xs = [case.fresh(range(260)), case.integer(0, 1)]
    case.add("among", xs, [1, *range(5, 90), *range(250, 300)], case.integer(0, 2))


def nvalue(case):
    case.add("nvalue", case.integers(0, 5, -1, 2), case.integer(case.random.choice([0, 2]), 4))


def wide_nvalue(case):
    case.add("nvalue", [case.fresh(range(515)), case.integer(1, 2)], case.integer(1, 2))


@pytest.mark.parametrize("fill", [global_cardinality, count, among, nvalue])
def test_soundness(fill):
    check(fill, count=100)


@pytest.mark.parametrize("fill", [wide_among, wide_nvalue])
def test_soundness_without_value_literals(fill):
    check(fill, count=3)


def test_unbounded_variables():
    model = Case(0).model
    xs = [model.add_variable(-HUGE, HUGE) for _ in range(4)]
    model.add("nvalue", xs, model.constant(3))
    model.add("global_cardinality", xs, [HUGE, -HUGE], [model.constant(1)] * 2)
    model.add("among", xs, [5, 6, 9], model.constant(2))
    loader = load(model)
    assert loader.engine.solve() == SOLUTION
    assert is_solution(model, loader.solution())


def test_missing_counts_are_refused():
    case = Case(0)
    case.add("global_cardinality", case.integers(2, 2), [1, 2], [])
    with pytest.raises(ModelError, match="0 counts for 2 values"):
        load(case.model)


def test_a_later_tally_removes_a_value_that_an_earlier_one_counted():
    def repeated_value(case):
        counts = [case.fresh(range(3)), case.fresh([0])]
        case.add("global_cardinality", [case.fresh([0, 1]), case.fresh([0, 1, 2])], [0, 0], counts)

    check(repeated_value, count=1)
