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


def first_to_be_chosen(parse, search):
    """Five tasks in two jobs and a third with none open. Each task takes the earliest start that is left."""
    declarations = "".join(f"var 1..5: {name} :: output_var;" for name in "abcde")
    model, _ = parse(f"""
        {declarations} var 0..9: early; var 5..6: late;
        constraint pylcg_all_different([a, b, c, d, e]);
        solve :: {search} satisfy;""")
    starts = next(enumerate_solutions(model))[:5]
    return "".join(name for _, name in sorted(zip(starts, "abcde", strict=True)))


def step(names):
    return f"int_search([{', '.join(names)}], input_order, indomain_min, complete)"


def priority(selectors, choice, *branches):
    return f"priority_search([{selectors}], [{', '.join(branches)}], {choice}, complete)"


@pytest.mark.parametrize(
    ("search", "order"),
    [
        (priority("late, early", "smallest", step("ab"), step("cde")), "cdeab"),
        (priority("late, early", "first_fail", step("ba"), step("cde")), "bacde"),
        (priority("early, late", "smallest_largest", step("ab"), step("cde")), "cdeab"),
        (priority("early, late", "largest_smallest", step("ab"), step("cde")), "cdeab"),
        (priority("3, 1, 0, 2", "smallest", step("a"), step("bc"), step(""), step("de")), "bcdea"),
        # Once a is 1, the other selector is the largest. The first branch is finished all the same.
        (priority("a, e", "largest", step("ab"), step("ecd")), "abecd"),
        (
            f"seq_search([{step('e')}, {priority('1, 0', 'smallest', step('a'), step('b'))}, {step('dc')}])",
            "ebadc",
        ),
        (
            priority("1, 0", "smallest", priority("1, 0", "smallest", step("a"), step("bc")), step("de")),
            "debca",
        ),
        (priority("0, 1", "smallest", priority("", "smallest"), step("edcba")), "edcba"),
    ],
    ids=range(9),
)
def test_priorities(parse, search, order):
    assert first_to_be_chosen(parse, search) == order
