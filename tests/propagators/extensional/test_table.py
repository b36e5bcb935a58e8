import itertools

import pytest
from soundness import Case, check, load

from lcg.engine.engine import CORE
from lcg.errors import ModelError


def table(case, arity):
    density = case.random.choice([0.1, 0.5, 0.9])
    rows = [row for row in itertools.product(range(-1, 3), repeat=arity) if case.random.random() < density]
    rows += rows[:2]
    case.random.shuffle(rows)
    case.add("table", case.integers(arity, arity, -1, 3), [cell for row in rows for cell in row])


@pytest.mark.parametrize("arity", [0, 1, 2, 3, 4])
def test_table(arity):
    check(lambda case: table(case, arity), count=60)


def test_sparse_boolean_table():
    def fill(case):
        xs = case.booleans(3, 7)
        case.add("table", xs, case.random.choices([0, 1], k=len(xs) * case.random.randint(0, 12)))

    check(fill, count=60)


@pytest.mark.parametrize("arity", [2, 3, 4])
def test_an_unsupported_value_is_refuted_without_search(arity):
    refuted = 0
    for seed in range(40):
        case = Case(seed)
        rows = [case.random.choices(range(5), k=arity) for _ in range(12)]
        xs = [case.fresh(range(5)) for _ in range(arity)]
        case.add("table", xs, [cell for row in rows for cell in row])
        loader = load(case.model)
        banned = [case.random.sample(range(5), 2) for _ in xs]
        atoms = [loader.integer(x).differs_from(v) for x, vs in zip(xs, banned, strict=True) for v in vs]
        possible = any(all(v not in vs for v, vs in zip(row, banned, strict=True)) for row in rows)
        assert (loader.engine.solve(atoms) != CORE) == possible
        assert loader.engine.statistics()["failures"] <= (not possible)
        refuted += not possible
    assert arity == 2 or refuted


def test_ragged_rows_are_refused():
    case = Case(0)
    case.add("table", case.integers(2, 2), [1, 2, 3])
    with pytest.raises(ModelError, match="3 cells do not make rows for 2 variables"):
        load(case.model)
