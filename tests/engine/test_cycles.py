import random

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


def wide_variables(model, count, top=10**18):
    return [model.add_variable(-top, top) for _ in range(count)]


def is_refuted(model):
    return load(model).engine.solve(budget=BUDGET) == CORE


@pytest.mark.parametrize("top", [10**9, 10**18])
@pytest.mark.parametrize("weights", [(2, 3, 5), (1000, 999), range(3, 43)])
def test_a_cycle_with_any_coefficients_fails_at_once(weights, top):
    model = Model()
    xs = wide_variables(model, len(weights), top)
    for i, weight in enumerate(weights):
        model.add("linear_le", [weights[i - 1], -weight], [xs[i - 1], xs[i]], -1)
    assert is_refuted(model)


def test_bounds_that_follow_an_average_of_others_fail_at_once():
    model = Model()
    x, y, z = wide_variables(model, 3)
    for variables in ([x, y, z], [y, z, x], [z, x, y]):
        model.add("linear_le", [-7, 3, 4], variables, -1)
    assert is_refuted(model)


def test_bounds_that_creep_by_rounding_fail_at_once():
    model = Model()
    n, a, b, on = *wide_variables(model, 3), model.add_variable(0, 1)
    model.add("linear_eq", [1, -6], [n, a], 0, mode="implied", control=on)
    model.add("linear_eq", [1, -6], [n, b], 1, mode="implied", control=on)
    loader = load(model)
    assert loader.engine.solve([loader.integer(on).at_least(1)], BUDGET) == CORE


def test_bounds_that_converge_slowly_leap_to_their_limit():
    model = Model()
    x, y = (model.add_variable(0, 10**18) for _ in range(2))
    model.add("linear_le", [-(10**8), 10**8 - 1], [x, y], -(10**9))
    model.add("linear_le", [1, -1], [x, y], 0)
    loader = load(model)
    assert loader.engine.solve(budget=BUDGET) == SOLUTION
    assert loader.solution()[x] == 10**9


@pytest.mark.parametrize("count", [3, 30])
@pytest.mark.parametrize("root", [None, 10**15])
def test_depths_that_each_exceed_a_chosen_one_need_a_root(count, root):
    model = Model()
    depths = [model.add_variable(0, 10**18) for _ in range(count)]
    entries = depths if root is None else [*depths, model.constant(root)]
    for depth in depths:
        parent, above = model.add_variable(1, len(entries)), model.add_variable(-1, 10**18)
        model.add("element", parent, 1, entries, above)
        model.add("linear_le", [1, -1], [above, depth], -1)
    loader = load(model)
    below_the_root = [loader.integer(depths[0]).at_most(root)] if root else []
    assert loader.engine.solve(below_the_root, BUDGET) == CORE
    assert not root or loader.engine.solve(budget=BUDGET) == SOLUTION


def test_a_cycle_through_a_product_fails_at_once():
    model = Model()
    x, y, z = (model.add_variable(1, 10**18) for _ in range(3))
    model.add("times", x, y, z)
    model.add("linear_le", [1, -1], [z, x], -1)
    assert is_refuted(model)


@pytest.mark.parametrize("seed", range(10))
def test_leaps_and_refutations_keep_a_planted_solution(seed):
    rng = random.Random(seed)
    for _ in range(15):
        model = Model()
        xs = wide_variables(model, rng.randint(2, 4), 10**12)
        values = [rng.randint(-(10**6), 10**6) for _ in xs]
        switches = []

        def plant(value, *bounds, values=values, model=model):
            values.append(value)
            return model.add_variable(*bounds)

        for name in rng.sample(["maximum", "minimum", "element", "times"], 2):
            entries, place, factor = rng.sample(xs, 2), rng.randrange(2), rng.choice([1, -1, 2])
            first, second = (values[x] for x in entries)
            arguments, value = [entries], max(first, second) if name == "maximum" else min(first, second)
            if name == "element":
                arguments, value = [plant(place, 0, 1), 0, entries], values[entries[place]]
            elif name == "times":
                arguments, value = [entries[0], plant(factor, factor, factor + 1)], first * factor
            xs.append(plant(value, -(10**12), 10**12))
            model.add(name, *arguments, xs[-1])
        for _ in range(8):
            variables, sign = rng.sample(xs, rng.choice([2, 2, 3])), rng.choice([1, -1])
            weights = [rng.choice([1, 1, 2, 1000]) for _ in variables[1:]]
            weights = [sign * w for w in (-sum(weights) - (sum(weights) > 999), *weights)]
            holds = rng.random() < 0.6
            limit = sum(w * values[x] for w, x in zip(weights, variables, strict=True)) - (not holds)
            switches.append(plant(int(holds), 0, 1))
            model.add("linear_le", weights, variables, limit, mode="implied", control=switches[-1])
        loader, audit = audited(model, [values])
        for _ in range(6):
            chosen = rng.sample(switches, rng.randint(2, 8))
            if loader.engine.solve([loader.integer(s).at_least(1) for s in chosen], BUDGET // 20) == CORE:
                assert not all(values[switch] for switch in chosen)
        assert audit.complaints == []
