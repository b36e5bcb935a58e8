import pytest
from soundness import Case, check, load

from lcg import tuning
from lcg.errors import ModelError


def packing(case):
    first = case.random.randint(-1, 2)
    loads, bins = case.integers(0, 3, 0, 4), case.integers(0, 4, first - 1, first + 2)
    case.add("bin_packing_load", loads, first, bins, [case.random.randint(0, 3) for _ in bins])


def test_soundness():
    check(packing, count=120)


def test_soundness_without_value_literals():
    with tuning.override(MOST_PACKING_CELLS=0):
        check(packing, count=120)


def test_lengths_must_agree():
    case = Case(0)
    one = case.fresh([1])
    case.add("bin_packing_load", [one], 1, [one], [1, 2])
    with pytest.raises(ModelError, match="2 weights for 1 items"):
        load(case.model)
