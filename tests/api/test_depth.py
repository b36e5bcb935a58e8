"""Expressions far deeper than Python's stack, and ones that share their parts."""

import copy
import pickle

import pytest

import lcg

DEPTH = 2000
STEPS = {
    "maximum": lambda last, x: lcg.maximum(last + x - 2, 0),
    "sum": lambda last, x: last + x,
    "alternating sum": lambda last, x: x - last,
    "shared": lambda last, x: lcg.maximum(last - x, 5 - last),
    "conditions": lambda last, x: ((last >= 1) | (x == 0)) & (x > 0),
    "global": lambda last, x: lcg.increasing(last, x),
    "guarded": lambda last, x: lcg.if_then_else(x != 0, (last + 7) // x, last),
}
PLAIN = {
    "maximum": lambda last, x: max(last + x - 2, 0),
    "shared": lambda last, x: max(last - x, 5 - last),
    "global": lambda last, x: last <= x,
    "guarded": lambda last, x: (last + 7) // x,
}


@pytest.mark.parametrize("name", STEPS)
def test_a_deep_expression_goes_through_every_step(name):
    model = lcg.Model()
    x = model.int_var(3, 3)
    chain, wanted = [x], 3
    for _ in range(DEPTH):
        chain.append(STEPS[name](chain[-1], x))
        wanted = PLAIN.get(name, STEPS[name])(wanted, 3)
    assert len(repr(chain[-1])) < 10_000
    assert model.solve()[chain][-1] == wanted
    model.add(chain[-1] == wanted)
    model, chain = pickle.loads(pickle.dumps((model, chain[::-1])))
    assert model.solve()[chain[0]] == wanted


def test_a_deep_copy_is_apart_from_its_original():
    model = lcg.Model()
    level = x = model.int_var(0, 9)
    for _ in range(DEPTH):
        level = abs(level - 1)
    model.add(level == 1)
    twin, y = copy.deepcopy((model, x))
    assert twin.solve()[y] % 2 == 1
    with pytest.raises(lcg.ModelError, match="another model"):
        twin.add(x == 1)


def size_of_prefixes(length):
    model, stock, is_any = lcg.Model(), 0, False
    for x in model.bool_vars(length):
        stock, is_any = stock + x, is_any | x
        model.add(stock <= 5, is_any | (stock == 0))
    model.maximize(stock)
    flat = model._record.lowering.model
    arguments = (flat.constraint(number)[1] for number in range(flat.constraint_count))
    return model, sum(len(argument) for each in arguments for argument in each if isinstance(argument, list))


def test_the_prefixes_of_a_sum_take_linear_room():
    (model, small), (_, large) = size_of_prefixes(300), size_of_prefixes(1200)
    assert large < 5 * small
    assert model.solve().objective == 5


def test_the_time_limit_holds_while_an_assumption_is_lowered():
    model = lcg.Model()
    xs = model.int_vars(3000, 0, 5000)
    assert model.solve(assumptions=[lcg.all_different(xs)], time_limit=0).status == "unknown"
    assert model._record.lowering.model.constraint_count == 0
