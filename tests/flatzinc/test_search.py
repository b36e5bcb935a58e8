import pytest

from lcg.model.hints import VALUE_CHOICES, VARIABLE_CHOICES


@pytest.fixture
def hints_of(parse):
    def hints_of(annotations, warnings=None):
        declarations = "var int: x; var int: y; var bool: p; array [1..2] of var int: xs = [y, x];"
        seen = []
        model, _ = parse(f"{declarations}\nsolve :: {annotations} satisfy;", seen)
        assert seen == [(2, warning) for warning in warnings or []]
        return model.hints

    return hints_of


def steps(hints):
    return [(step.variables, step.variable_choice, step.value_choice) for step in hints.steps]


def test_steps_keep_their_order(hints_of):
    hints = hints_of(
        "seq_search([int_search(xs, first_fail, indomain, complete),"
        " seq_search([bool_search([true, p], input_order, indomain_max, complete)])])"
        " :: int_search([1, x], smallest, indomain_split)"
    )
    assert steps(hints) == [
        ([1, 0], "first_fail", "indomain_min"),
        ([2], "input_order", "indomain_max"),
        ([0], "smallest", "indomain_split"),
    ]


def test_every_choice(hints_of):
    choices = [(variable, value) for variable in VARIABLE_CHOICES for value in VALUE_CHOICES]
    hints = hints_of(" :: ".join(f"int_search([x], {a}, {b}, complete)" for a, b in choices))
    assert steps(hints) == [([0], *choice) for choice in choices]


@pytest.mark.parametrize(
    ("annotation", "expected"),
    [
        ("restart_none", ("none", 1, 1.0)),
        ("restart_constant(5)", ("constant", 5, 1.0)),
        ("restart_linear(6)", ("linear", 6, 1.0)),
        ("restart_luby(7)", ("luby", 7, 1.0)),
        ("restart_geometric(1.5, 8)", ("geometric", 8, 1.5)),
    ],
)
def test_restarts(hints_of, annotation, expected):
    restart = hints_of(annotation).restart
    assert (restart.kind, restart.scale, restart.base) == expected


def test_warm_starts(hints_of):
    hints = hints_of("warm_start_array([warm_start([x, 3, y], [7, 3, -8]), warm_start([p], [true])])")
    assert hints.warm_start == [(0, 7), (1, -8), (2, 1)]


@pytest.mark.parametrize(
    ("annotation", "warning"),
    [
        ('relax_and_reconstruct(xs, "a", {1, 3})', "`relax_and_reconstruct`, whose arguments are not valid"),
        ('lucky_search(xs, "a", {1, 3})', "the unknown search annotation `lucky_search`"),
        ("warm_start(xs, [1])", "`warm_start`, whose arguments are not valid"),
        ("priority_search(xs, [], smallest, complete)", "`priority_search`, whose arguments are not valid"),
        ("restart_luby(0)", "`restart_luby`, whose arguments are not valid"),
        ("int_search([z], smallest, indomain, complete)", "`int_search`, whose arguments are not valid"),
        ("seq_search([3])", "a value in the place of a search annotation"),
    ],
)
def test_what_is_not_understood_is_ignored(hints_of, annotation, warning):
    hints = hints_of(annotation, [f"ignoring {warning}"])
    assert (hints.steps, hints.restart) == ([], None)


def test_an_unknown_choice_keeps_the_variables(hints_of):
    warning = "using `input_order` for the unknown choice `afc_max`"
    hints = hints_of(" :: ".join(["int_search(xs, afc_max, indomain_max, complete)"] * 2), [warning])
    assert steps(hints) == [([1, 0], "input_order", "indomain_max")] * 2
