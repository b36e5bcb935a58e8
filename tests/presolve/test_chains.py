"""Bounds reach the far end of a chain, within a budget that grows only with its length."""

import random

import pytest

from lcg.model.basics.stop import Stop
from lcg.model.model import Model
from lcg.presolve import presolve

LENGTH = 3000


@pytest.mark.parametrize("is_shuffled", [False, True])
@pytest.mark.parametrize("has_durations", [False, True])
def test_both_bounds_cross_a_long_chain_of_precedences(is_shuffled, has_durations):
    model = Model()
    starts = [model.add_variable(0, 3 * LENGTH) for _ in range(LENGTH)]
    for i in random.Random(0).sample(range(1, LENGTH), LENGTH - 1) if is_shuffled else range(1, LENGTH):
        duration = model.add_variable(2, 5) if has_durations else model.constant(2)
        model.add("linear_le", [1, 1, -1], [starts[i - 1], duration, starts[i]], 0)
    presolved = presolve(model, Stop(), keep_all_solutions=True, exact_search=False).model
    assert [*map(presolved.bounds, starts)] == [(2 * i, LENGTH + 2 + 2 * i) for i in range(LENGTH)]
