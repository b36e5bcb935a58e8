import pytest
from soundness import enumerate_solutions

from flatzinc.writer import write_flatzinc
from lcg.errors import ModelError
from lcg.model.kinds import GLOBAL_KINDS
from lcg.model.model import Model

# In terms of the integers x and y, the Booleans p and q, and the constant 1.
X, Y, P, Q, ONE = range(5)
REIFIABLE = [
    ("linear_le", [2, -1, 3], [X, Y, P], 1),
    ("linear_eq", [1, 1], [X, ONE], 2),
    ("linear_ne", [1, -1], [X, P], 0),
    ("clause", [P], [ONE]),
    ("conjunction", [P, ONE]),
    ("xor", [P, ONE]),
    ("member", X, [-1, 2]),
]
OTHERS = [
    ("element", X, -1, [Y, P, ONE], Q),
    ("maximum", [X, P], Y),
    ("minimum", [X, P], Y),
    ("abs", X, Y),
    *((kind, X, Y, P) for kind in ("times", "div", "mod", "pow")),
    ("all_different_except", [X, Y, P], [0]),
    ("table", [X, P], [2, 0, -1, 1]),
]
ROWS = [(row, mode) for row in REIFIABLE for mode in ("always", "implied", "reified")]
ROWS += [(row, "always") for row in OTHERS]


def small_model():
    model = Model()
    model.add_variable(-1, 2), model.add_variable(values=[0, 1, 3])
    model.add_variable(0, 1), model.add_variable(0, 1), model.constant(1)
    return model


def solutions(model, variables):
    return sorted([solution[variable] for variable in variables] for solution in enumerate_solutions(model))


@pytest.mark.parametrize(("row", "mode"), ROWS, ids=lambda part: part if isinstance(part, str) else part[0])
def test_what_is_read_back_has_the_same_solutions(parse, row, mode):
    model = small_model()
    model.add(*row, mode=mode, control=-1 if mode == "always" else Q)
    copy, output = parse(write_flatzinc(model, dict(enumerate("xypq"))))
    shown = [output.variables()[name][0] for name in "xypq"]
    assert solutions(copy, shown) == solutions(model, range(4)) != []


@pytest.mark.parametrize("kind", GLOBAL_KINDS, ids=lambda kind: kind.name)
def test_every_global_is_read_back(parse, kind):
    model = small_model()
    samples = {"v": Y, "V": [X, P], "i": 1, "I": [4, 5], "S": [1, 3]}
    model.add(kind.name, *(samples[letter] for letter in kind.signature))
    assert parse(write_flatzinc(model, {}))[0].constraint(0) == model.constraint(0)


def test_any_name_becomes_a_distinct_identifier(parse):
    names = ["start[0, 1]", "start 0 1", "int", "3é", "", "x5", "start_0_1_2"]
    model = Model()
    for _ in [*names, "unnamed"]:
        model.add_variable(0, 9)
    _, output = parse(write_flatzinc(model, dict(enumerate(names))))
    assert [*output.variables()] == ["start_0_1", "start_0_1_2", "int_2", "v3_", "v", "x5", "start_0_1_2_2"]


def test_domains_the_objective_and_the_search_survive(parse):
    text = """
        var int: x :: output_var; var 1..infinity: y :: output_var;
        var 0..99999 union 200000..300000: z :: output_var; var {}: none :: output_var;
        solve :: warm_start([x], [3]) :: relax_and_reconstruct([x, y], 70) :: restart_geometric(1.5, 10)
        :: seq_search([int_search([z], first_fail, indomain_max, complete), priority_search([x, y], [
            int_search([x], input_order, indomain_min, complete),
            int_search([y], smallest, indomain_split, complete)
        ], smallest, complete)]) maximize y;"""
    model, _ = parse(text)
    written = write_flatzinc(model, dict(enumerate(["x", "y", "z", "none"])))
    assert sorted("".join(written.split())) == sorted("".join(text.split()))
    assert write_flatzinc(parse(written)[0], dict(enumerate(["x", "y", "z", "none"]))) == written


def test_a_propagator_in_python_is_refused():
    model = small_model()
    model.add("custom", [X], 0)
    with pytest.raises(ModelError, match="written in Python"):
        write_flatzinc(model, {})
