import random

import pytest
from soundness import load

from lcg.engine.engine import SOLUTION
from lcg.model.check import check_solution
from lcg.model.model import Model


@pytest.mark.parametrize("mode", ["reified", "implied"])
def test_an_integer_that_is_compared_with_thousands_of_constants(mode):
    """Room is reserved for its literals, some of which then fall into gaps."""
    choose, model = random.Random(0), Model()
    values = [value for value in range(-3000, 3000) if value % 7]
    x = model.add_variable(values=values)
    for _ in range(4000):
        kind, factor = choose.choice(["linear_le", "linear_eq", "linear_ne"]), choose.choice([1, -1, 3, -3])
        model.add(
            kind, [factor], [x], choose.randint(-3100, 3100), mode=mode, control=model.add_variable(0, 1)
        )
    loader = load(model)
    for value in choose.sample(values, 20):
        assert loader.engine.solve([loader.integer(x).equals(value)]) == SOLUTION
        assert loader.solution()[x] == value
        check_solution(model, loader.solution())
