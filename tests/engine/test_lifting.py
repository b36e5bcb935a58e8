"""Examples 1 and 2 of Gange et al., Core-Guided and Core-Boosted Search for CP, as seen through cores."""

import pytest
from soundness import load

from lcg.engine.engine import CORE
from lcg.model.model import Model


def example_1(lowest_x):
    """The lifted bounds of x ≥ 5, y ≥ 4, z ≥ 5 under 2x + 3y + 4z ≤ 27, which `switch` turns on."""
    model = Model()
    variables = [model.add_variable(lowest_x, 7), model.add_variable(-30, 9), model.add_variable(-30, 8)]
    switch = model.add_variable(0, 1)
    model.add("linear_le", [2, 3, 4], variables, 27, mode="implied", control=switch)
    loader = load(model)
    x, y, z, on = map(loader.integer, [*variables, switch])
    assert loader.engine.solve([x.at_least(5), y.at_least(4), z.at_least(5), on.at_least(1)]) == CORE
    bounds = {atom.subject: atom.value for atom in loader.engine.core()}
    return [bounds.get(variable) for variable in (x, y, z)]


def test_example_1_weakens_bounds_until_no_slack_is_left():
    x, y, z = example_1(lowest_x=-1000)
    assert (x, y, z) == (-2, 4, 5)


def test_example_1_drops_a_premise_that_the_root_makes_needless():
    x, y, z = example_1(lowest_x=0)
    assert x is None
    assert 3 * y + 4 * z in range(28, 31)


@pytest.mark.parametrize("top", [20, 2**62])
def test_example_2_explains_only_the_bound_that_is_needed(top):
    """t ≤ 2 gives y ≥ 4 by 7y + 4t ≥ 34. The failure needs only y ≥ 1, which t ≤ 8 would give."""
    model = Model()
    y, t, switch = model.add_variable(0, 10), model.add_variable(0, top), model.add_variable(0, 1)
    model.add("linear_le", [-7, -4], [y, t], -34)
    model.add("linear_le", [1], [y], 0, mode="implied", control=switch)
    loader = load(model)
    t, on = loader.integer(t), loader.integer(switch)
    assert loader.engine.solve([t.at_most(2), on.at_least(1)]) == CORE
    assert {atom.subject: atom.value for atom in loader.engine.core()} == {t: 8, on: 1}
