import itertools
import operator

import pytest

import lcg

FIRST, SECOND, KNOWN = [1, 2, 4], [2, 3, 4], {1, 4, 5}


def subsets(values):
    return [frozenset(c) for size in range(len(values) + 1) for c in itertools.combinations(values, size)]


def solutions(model, what):
    return [solution[what] for solution in model.solutions()]


@pytest.mark.parametrize("name", ["or_", "and_", "xor", "sub", "le", "ge", "lt", "gt", "eq", "ne"])
def test_an_operator_means_what_it_does_for_the_sets_of_python(name):
    apply, model = getattr(operator, name), lcg.Model()
    a, b = model.set_var(FIRST), model.set_var(SECOND)
    found = solutions(model, (a, b, apply(a, b), apply(a, KNOWN), apply(KNOWN, a)))
    assert len(set(found)) == len(found) == 64
    assert all(rest == [apply(x, y), apply(x, KNOWN), apply(KNOWN, x)] for x, y, *rest in found)


@pytest.mark.parametrize(
    ("stated", "meant"),
    [
        (lambda a, b, n: (a | b).size == n, lambda a, b, n: len(a | b) == n),
        (lambda a, b, n: (a - b).contains(n), lambda a, b, n: n in a - b),
        (lambda a, b, n: ~a.contains(n + 1) & (a < b), lambda a, b, n: n + 1 not in a and a < b),
        (lambda a, b, n: lcg.all_disjoint([a, b, {4}]), lambda a, b, n: len(a | b | {4}) > len(a) + len(b)),
        (lambda a, b, n: lcg.partition([a, b], range(2, 5)), lambda a, b, n: a | b == a ^ b == {2, 3, 4}),
    ],
)
def test_constraints_have_the_solutions_of_brute_force(stated, meant):
    model = lcg.Model()
    variables = model.set_var(FIRST), model.set_var(SECOND), model.int_var(0, 4)
    model.add(stated(*variables))
    expected = {case for case in itertools.product(subsets(FIRST), subsets(SECOND), range(5)) if meant(*case)}
    assert expected
    assert set(solutions(model, variables)) == expected


@pytest.mark.parametrize(
    ("misuse", "message"),
    [
        (lambda s: 1 in s, "contains"),
        (bool, "size > 0"),
        (lambda s: s == [1, 2], "is no set"),
        (lambda s: s <= 3, "is no set"),
        (lambda s: s | {1.5}, "a member of a set"),
    ],
)
def test_a_misuse_is_named(misuse, message):
    with pytest.raises((TypeError, ValueError), match=message):
        misuse(lcg.Model().set_var(range(3)))
