import pytest
from soundness import audited, load

from lcg.engine.engine import CORE, SOLUTION
from lcg.model.model import Model

BUDGET = 1_000_000  # creeping would take a thousand times as much


@pytest.mark.parametrize("bounds", [(0, 10**9), ()])
@pytest.mark.parametrize("length", [2, 3, 50])
def test_a_cycle_of_differences_fails_at_once(bounds, length):
    model = Model()
    xs = [model.add_variable(*bounds) for _ in range(length)]
    for i in range(length):
        model.add("linear_le", [1, -1], [xs[i - 1], xs[i]], -1 if i == 0 else 0)
    assert load(model).engine.solve(budget=BUDGET) == CORE


@pytest.mark.parametrize("top", [10**9, 2**62])
def test_a_conditional_cycle_through_a_sum_and_a_maximum_is_explained(top):
    model = Model()
    x, y, z, other = (model.add_variable(0, top) for _ in range(4))
    duration, switch = model.add_variable(0, 5), model.add_variable(0, 1)
    model.add("linear_le", [1, 1, -1], [x, duration, y], 0)
    model.add("maximum", [y, other], z)
    model.add("linear_le", [1, -1], [z, x], 2, mode="implied", control=switch)
    loader, audit = audited(model, [(5, 7, 7, 0, 2, 1), (5, 10, 10, 0, 5, 0)])
    long, on = loader.integer(duration).at_least(3), loader.integer(switch).at_least(1)
    assert loader.engine.solve([long, on], BUDGET) == CORE
    assert len(loader.engine.core()) == 2
    assert loader.engine.solve([loader.integer(duration).equals(2), on], BUDGET) == SOLUTION
    assert audit.complaints == []
