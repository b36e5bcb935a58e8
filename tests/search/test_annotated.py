import pytest
from soundness import enumerate_solutions

from lcg.model.hints import SearchStep
from lcg.model.model import Model

VALUES = [1, 2, 3, 9, 10, 20]


@pytest.mark.parametrize(
    ("choice", "order"),
    [
        ("indomain_min", VALUES),
        ("indomain_split", VALUES),
        ("indomain_interval", VALUES),
        ("outdomain_max", VALUES),
        ("indomain_max", VALUES[::-1]),
        ("indomain_reverse_split", VALUES[::-1]),
        ("outdomain_min", VALUES[::-1]),
        ("indomain_median", [3, 9, 2, 10, 1, 20]),
        ("outdomain_median", [20, 1, 10, 2, 9, 3]),
        ("indomain_middle", [10, 9, 3, 2, 1, 20]),
    ],
)
def test_value_choices(choice, order):
    model = Model()
    model.hints.steps = [SearchStep([model.add_variable(values=VALUES)], "input_order", choice)]
    assert [solution[0] for solution in enumerate_solutions(model)] == order


@pytest.mark.parametrize(
    ("choice", "first"),
    [
        ("input_order", 0),
        ("first_fail", 1),
        ("most_constrained", 2),
        ("anti_first_fail", 3),
        ("smallest", 4),
        ("largest", 5),
        ("max_regret", 6),
        ("occurrence", 7),
        ("dom_w_deg", 7),
    ],
)
def test_variable_choices(choice, first):
    """Only one variable may take its least value, so that is the one that was chosen first."""
    domains = [[2, 3, 4], [2, 3], [2, 3], [2, 3, 4, 5, 6], [1, 2, 3], [2, 3, 90], [2, 30, 31], [2, 3, 4]]
    model = Model()
    xs = [model.add_variable(values=values) for values in domains]
    lowest = [model.add_variable(0, 1) for _ in xs]
    for x, flag, values in zip(xs, lowest, domains, strict=True):
        model.add("linear_eq", [1], [x], values[0], mode="reified", control=flag)
    model.add("linear_le", [1] * 8, lowest, 1)
    for x in [xs[2]] + [xs[7]] * 5:
        model.add("linear_le", [1], [x], 100)
    model.hints.steps = [SearchStep(xs, choice, "indomain_min")]
    assert next(enumerate_solutions(model))[8:].index(1) == first


def test_a_warm_start_comes_first_and_a_wrong_part_of_it_is_skipped():
    model = Model()
    xs = [model.add_variable(0, 10**9) for _ in range(3)]
    model.add("linear_le", [1, 1], xs[:2], 1000)
    model.hints.steps = [SearchStep(xs, "input_order", "indomain_min")]
    model.hints.warm_start = list(zip(xs, [700, 800, 900], strict=True))
    assert next(enumerate_solutions(model)) == (700, 0, 900)
