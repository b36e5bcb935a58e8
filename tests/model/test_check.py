import sys
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcg.errors import InternalError
from lcg.model import kinds
from lcg.model import model as model_module
from lcg.model.check import check_solution, is_solution
from lcg.model.model import VALUE_LIMIT, Model, Solution

BIG = VALUE_LIMIT


def accepts(name, *arguments, mode="always", control=1):
    """Check one constraint whose variables are given by their values."""
    model, values = Model(), []

    def variable(value):
        values.append(value)
        return model.add_variable()

    convert = {"v": variable, "V": lambda array: [variable(value) for value in array]}
    signature = kinds.KINDS[kinds.KIND_NUMBERS[name]].signature
    stored = [
        convert.get(letter, lambda same: same)(a) for letter, a in zip(signature, arguments, strict=True)
    ]
    model.add(name, *stored, mode=mode, control=-1 if mode == "always" else variable(control))
    return is_solution(model, Solution(values))


# For each kind: arguments that satisfy it, and arguments that do not.
CORNERS = {
    "linear_le": (
        [([], [], 0), ([2, -3], [4, 1], 5), ([BIG] * 16, [-BIG] * 16, -BIG)],
        [([], [], -1), ([2, -3], [4, 1], 4), ([BIG] * 3, [BIG] * 3, 0)],
    ),
    "linear_eq": (
        [([BIG] * 18 + [1], [BIG] * 9 + [-BIG] * 9 + [7], 7), ([1], [-1], -1)],
        [([2**62] * 16, [2**62] * 16, 0), ([2**32], [2**32], 0)],  # 2^128 and 2^64 are not zero
    ),
    "linear_ne": ([([2**62] * 16, [2**62] * 16, 0), ([1], [2], 3)], [([], [], 0), ([3], [-2], -6)]),
    "clause": ([([0, 1], [1]), ([0], [1, 0])], [([], []), ([0, 0], [1, 1])]),
    "conjunction": ([([],), ([1, 1],)], [([1, 0],)]),
    "xor": ([([1],), ([1, 0, 1, 1],)], [([],), ([1, 1],)]),
    "member": ([(1, [1, 2, 5]), (5, [1, 2, 5])], [(3, [1, 2, 5]), (6, [1, 2, 5]), (0, [])]),
    "element": (
        [(-1, -2, [7, 8], 8), (1, 1, [7], 7)],
        [(0, 1, [7], 7), (2, 1, [7], 7), (1, 1, [], 0), (1, 1, [7], 8), (2**32, 0, [7], 7)],
    ),
    "maximum": ([([1, 3, 3], 3)], [([], 0), ([1, 3], 1), ([1, 3], 4)]),
    "minimum": ([([1, -3], -3)], [([], 0), ([1, 3], 3), ([1, 3], 0)]),
    "abs": ([(-BIG, BIG), (0, 0), (2, 2)], [(-2, -2), (2, -2), (2, 3)]),
    "times": ([(-3, 4, -12), (BIG, 0, 0)], [(2**32, 2**32, 0), (-3, -4, -12)]),
    "div": ([(-7, 2, -3), (7, -2, -3), (-7, -2, 3), (-BIG, -1, BIG)], [(-7, 2, -4), (0, 0, 0)]),
    "mod": ([(-7, 2, -1), (7, -2, 1), (6, 3, 0)], [(-7, 2, 1), (5, 0, 5), (0, 0, 0)]),
    "pow": (
        [(0, 0, 1), (0, BIG, 0), (-2, 3, -8), (2, 62, 2**62), (2, -1, 0), (1, -BIG, 1), (-1, -3, -1)],
        [(0, -1, 0), (0, -1, 1), (2, 64, 0), (2, 128, 0), (2, BIG, 0), (-1, BIG, -1), (-2, -1, -1)],
    ),
}


@pytest.mark.parametrize("kind", kinds.BASIC_KINDS, ids=lambda kind: kind.name)
def test_corners_in_every_mode(kind):
    for truth, cases in zip((True, False), CORNERS[kind.name], strict=True):
        for arguments in cases:
            assert accepts(kind.name, *arguments) == truth, arguments
            if kind.reifiable:
                assert accepts(kind.name, *arguments, mode="implied", control=0)
                assert accepts(kind.name, *arguments, mode="implied", control=1) == truth
                assert accepts(kind.name, *arguments, mode="reified", control=0) != truth
                assert accepts(kind.name, *arguments, mode="reified", control=1) == truth


numbers = st.integers(-BIG, BIG) | st.sampled_from([-BIG, BIG, 2**62, -(2**62), 0, 1, -1])


@given(st.lists(st.tuples(numbers, numbers)), numbers)
def test_sums_agree_with_unbounded_integers(terms, constant):
    total = sum(a * x for a, x in terms)
    arguments = [a for a, _ in terms], [x for _, x in terms], constant
    assert accepts("linear_le", *arguments) == (total <= constant)
    assert accepts("linear_eq", *arguments) == (total == constant)


def test_errors_name_what_is_violated():
    model = Model()
    x, y = model.add_variable(values=[1, 2, 5]), model.add_variable(0, 9)
    model.add("abs", x, y)
    check_solution(model, Solution([5, 5]))
    for values, message in [
        ([3, 3], "variable 0 the value 3"),
        ([1, 10], "variable 1 the value 10"),
        ([1, 2], r"constraint 0 \(abs\)"),
        ([1], "1 values for 2 variables"),
    ]:
        with pytest.raises(InternalError, match=message):
            check_solution(model, Solution(values))


def test_a_global_is_checked_by_its_python_function(monkeypatch):
    table = (*kinds.KINDS, kinds.Kind("probe", "vViIS", "probes"))
    monkeypatch.setattr(kinds, "KINDS", table)
    monkeypatch.setattr(model_module, "KINDS", table)
    monkeypatch.setitem(kinds.KIND_NUMBERS, "probe", len(table) - 1)
    checks = SimpleNamespace(probe=lambda *arguments: arguments == (7, [8, 9], 1, [0, 1], [2, 3, 5, 5]))
    monkeypatch.setitem(sys.modules, "lcg.model.checks.probes", checks)
    assert accepts("probe", 7, [8, 9], 1, [0, 1], [2, 3, 5])
    assert not accepts("probe", 6, [8, 9], 1, [0, 1], [2, 3, 5])
