"""Each builtin, in each form, allows exactly the tuples that its definition does."""

import itertools

import pytest

from flatzinc import predicates
from lcg.errors import ModelError
from lcg.model.check import is_solution
from lcg.model.kinds import Kind
from lcg.model.model import Solution

INTEGERS = range(-2, 3)


def quotient(a, b):
    return None if b == 0 else int(a / b)


def power(a, b):
    return a**b if b >= 0 else quotient(1, a**-b)


def element(index, array):
    return array[index - 1] if 1 <= index <= len(array) else None


# The arguments, over the integers x, y, z and the Booleans p, q; and what the call means.
CALLS = [
    ("int_eq", "x, y", lambda x, y: x == y),
    ("int_ne", "x, y", lambda x, y: x != y),
    ("int_le", "x, y", lambda x, y: x <= y),
    ("int_lt", "1, y", lambda y: y > 1),
    ("int_ge", "x, y", lambda x, y: x >= y),
    ("int_gt", "x, y", lambda x, y: x > y),
    ("int_lin_eq", "[2, -1, 1], [x, y, 2], 1", lambda x, y: 2 * x - y + 2 == 1),
    ("int_lin_ne", "[2, -1], [x, y], 1", lambda x, y: 2 * x - y != 1),
    ("int_lin_le", "[2, -1], [x, y], 1", lambda x, y: 2 * x - y <= 1),
    ("int_lin_le", "[], [], -1", lambda: False),
    ("int_plus", "x, y, z", lambda x, y, z: x + y == z),
    ("int_abs", "x, y", lambda x, y: abs(x) == y),
    ("int_times", "x, y, z", lambda x, y, z: x * y == z),
    ("int_div", "x, y, z", lambda x, y, z: quotient(x, y) == z),
    ("int_mod", "x, y, z", lambda x, y, z: y != 0 and x - y * quotient(x, y) == z),
    ("int_pow", "x, y, z", lambda x, y, z: power(x, y) == z),
    ("int_pow_fixed", "x, -1, z", lambda x, z: power(x, -1) == z),
    ("int_max", "x, y, z", lambda x, y, z: max(x, y) == z),
    ("int_min", "x, y, z", lambda x, y, z: min(x, y) == z),
    ("array_int_maximum", "z, [x, y, -1]", lambda x, y, z: max(x, y, -1) == z),
    ("array_int_minimum", "z, [1, x, y]", lambda x, y, z: min(x, y, 1) == z),
    ("array_int_minimum", "z, []", lambda z: False),
    ("set_in", "x, {-2, 0, 1}", lambda x: x in (-2, 0, 1)),
    ("set_in", "x, 1..0", lambda x: False),
    ("bool2int", "p, x", lambda p, x: p == x),
    ("bool_eq", "p, q", lambda p, q: p == q),
    ("bool_ne", "p, q", lambda p, q: p != q),
    ("bool_not", "p, q", lambda p, q: p != q),
    ("bool_xor", "p, q", lambda p, q: p != q),
    ("bool_le", "p, q", lambda p, q: p <= q),
    ("bool_lt", "p, q", lambda p, q: p < q),
    ("bool_and", "p, q", lambda p, q: p and q),
    ("bool_or", "p, q", lambda p, q: p or q),
    ("bool_clause", "[p, false], [q]", lambda p, q: p or not q),
    ("bool_lin_eq", "[2, -1], [p, q], x", lambda p, q, x: 2 * p - q == x),
    ("bool_lin_le", "[2, -1], [p, q], 1", lambda p, q: 2 * p - q <= 1),
    ("array_bool_and", "[p, q, true]", lambda p, q: p and q),
    ("array_bool_and", "[]", lambda: True),
    ("array_bool_or", "[p, q]", lambda p, q: p or q),
    ("array_bool_xor", "[p, q, true]", lambda p, q: p == q),
    ("array_int_element", "x, [2, -1], y", lambda x, y: element(x, [2, -1]) == y),
    ("array_int_element", "x, [], y", lambda x, y: False),
    ("array_bool_element", "x, [false, true], p", lambda x, p: element(x, [0, 1]) == p),
    ("array_var_int_element", "x, [y], z", lambda x, y, z: element(x, [y]) == z),
    ("array_var_bool_element", "x, [q, true], p", lambda x, p, q: element(x, [q, 1]) == p),
    ("array_var_int_element_nonshifted", "x, [y, 0], z", lambda x, y, z: element(x, [y, 0]) == z),
    ("array_var_bool_element_nonshifted", "x, [q], p", lambda x, p, q: element(x, [q]) == p),
]


def allowed_tuples(parse, names, call):
    """By brute force. The lowering's own variables hold values from -4 to 4, if they are wide."""
    declarations = "".join(f"var {'-2..2' if name in 'xyz' else 'bool'}: {name};" for name in names)
    model, _ = parse(f"{declarations} constraint {call}; solve satisfy;")
    bounds = (model.bounds(variable) for variable in range(model.variable_count))
    tuples = itertools.product(*(range(max(lower, -4), min(upper, 4) + 1) for lower, upper in bounds))
    return {values[: len(names)] for values in tuples if is_solution(model, Solution(values))}


@pytest.mark.parametrize(("name", "arguments", "holds"), CALLS, ids=[call[0] for call in CALLS])
def test_meaning(parse, name, arguments, holds):
    names = holds.__code__.co_varnames
    tuples = list(itertools.product(*(INTEGERS if letter in "xyz" else (0, 1) for letter in names)))
    true = {values for values in tuples if holds(*values)}
    reified = {(*values, values in true) for values in tuples}
    implied = reified | {(*values, False) for values in tuples}
    assert allowed_tuples(parse, names, f"{name}({arguments})") == true
    assert allowed_tuples(parse, names, f"{name}_imp({arguments}, true)") == true
    assert allowed_tuples(parse, [*names, "r"], f"{name}_reif({arguments}, r)") == reified
    assert allowed_tuples(parse, [*names, "r"], f"{name}_imp({arguments}, r)") == implied
    if name in ("bool_and", "bool_or", "bool_xor", "array_bool_and", "array_bool_or"):
        assert allowed_tuples(parse, [*names, "r"], f"{name}({arguments}, r)") == reified


def test_every_builtin_is_tested():
    assert {call[0] for call in CALLS} == set(predicates.BUILTINS)


def test_a_true_control_means_always(parse):
    model, _ = parse("var bool: p; constraint array_bool_or([p], true); solve satisfy;")
    assert model.constraint(0) == ("clause", [[0], []], "always", -1)


def test_a_global_kind_is_read_by_its_signature(parse, monkeypatch):
    monkeypatch.setattr(predicates, "GLOBAL_KINDS", (Kind("element", "viVv", "element"),))
    model, _ = parse("var int: i; var bool: p; constraint pylcg_element(i, 5, [p, p], p); solve satisfy;")
    assert model.constraint(0) == ("element", [0, 5, [1, 1], 1], "always", -1)
    with pytest.raises(ModelError, match="must be bool or int, not var int"):
        parse("var int: i; constraint pylcg_element(i, i, [i], i); solve satisfy;")
    with pytest.raises(ModelError, match="unknown constraint"):
        parse("var int: i; constraint pylcg_element_reif(i, 1, [i], i, true); solve satisfy;")
