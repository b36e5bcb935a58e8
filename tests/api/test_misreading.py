"""Whatever can be read in two ways gives what the writer meant, or an error that says what to write."""

from enum import IntEnum

import numpy as np
import pytest

import lcg

pd = pytest.importorskip("pandas")


def allowed(build, size=3, top=3):
    model = lcg.Model()
    xs = model.int_vars(size, 0, top)
    model.add(build(xs))
    return sorted(tuple(solution[xs].tolist()) for solution in model.solutions())


def keyed(xs, order="abc"):
    return {key: xs["abc".index(key)] for key in order}


def apart(xs):
    return lcg.no_overlap(xs, [1, 2, 3])


def below(xs):
    return xs <= [1, 2, 3]


SAME = {
    "durations in a frame": (lambda x: lcg.no_overlap(x, pd.DataFrame([[1, 2, 3]])), apart),
    "whole floats": (lambda x: lcg.no_overlap(x, pd.Series([1.0, 2.0, 3.0])), apart),
    "an index": (lambda x: lcg.no_overlap(pd.Series(x), pd.Index([1, 2, 3])), apart),
    "dicts in two orders": (lambda x: lcg.no_overlap(keyed(x), keyed([1, 2, 3], "cab")), apart),
    "a dict and a series": (lambda x: lcg.no_overlap(keyed(x), pd.Series(keyed([1, 2, 3], "cba"))), apart),
    "nothing masked": (lambda x: lcg.no_overlap(x, np.ma.array([1, 2, 3], mask=False)), apart),
    "a set of like tasks": (lambda x: lcg.no_overlap(set(x), [1, 1, 1]), lcg.all_different),
    "a series on the right": (lambda x: x <= pd.Series([1, 2, 3]), below),
    "a series on the left": (lambda x: pd.Series([1, 2, 3]) >= x, below),
    "a frame on the left": (lambda x: pd.DataFrame([[1, 2, 3]]) >= x, below),
    "a series of variables": (lambda x: lcg.array(pd.Series(x)) <= [1, 2, 3], below),
    "a series and a variable": (lambda x: pd.Series(x[:2]) == x[2], lambda x: x[:2] == x[2]),
    "a variable and a series": (lambda x: x[0] != pd.Series([1, 2]), lambda x: x[0].is_in([0, 3])),
    "labels are kept": (
        lambda x: (pd.Series([1, 2, 3], index=list("aab")) * x).loc["a"].sum() == 4,
        lambda x: x[0] + 2 * x[1] == 4,
    ),
    "rows in a frame": (lambda x: lcg.table(x[:1], pd.DataFrame([[1], [3]])), lambda x: x[0].is_in([1, 3])),
    "columns by name": (
        lambda x: lcg.table(keyed(x), pd.DataFrame({"c": [3], "a": [1], "b": [2]})),
        lambda x: x == [1, 2, 3],
    ),
    "values in a frame": (lambda x: x[0].is_in(pd.DataFrame([[2, 3]])), lambda x: x[0] >= 2),
    "successors by key": (lambda x: lcg.circuit({1: x[1], 0: x[0], 2: x[2]}), lcg.circuit),
    "counts by value": (
        lambda x: lcg.global_cardinality(x, [0, 1], {1: 2, 0: 1}),
        lambda x: lcg.global_cardinality(x, [0, 1], [1, 2]),
    ),
    "rows as dicts in two orders": (
        lambda x: lcg.table(x, [keyed([1, 2, 3]), keyed([0, 1, 2], "cab")]),
        lambda x: lcg.table(x, [[1, 2, 3], [0, 1, 2]]),
    ),
    "dicts compared by key": (
        lambda x: lcg.lex_less(keyed(x), keyed([1, 2, 3], "cba")),
        lambda x: lcg.lex_less(x, [1, 2, 3]),
    ),
    "positions as keys in two orders": (
        lambda x: lcg.no_overlap({1: x[1], 0: x[0], 2: x[2]}, {2: 3, 1: 2, 0: 1}),
        apart,
    ),
    "edges as labels": (
        lambda x: lcg.network_flow([(0, 1), (1, 2)], pd.Series({(1, 2): x[1], (0, 1): x[0]}), [1, 2, -3]),
        lambda x: x[:2] == [1, 3],
    ),
    "accepting states in a frame": (
        lambda x: lcg.regular(x, [(0, 1, 0), (0, 2, 5), (5, 2, 5)], 0, pd.DataFrame([[5]])),
        lambda x: lcg.table(x, [(1, 1, 2), (1, 2, 2), (2, 2, 2)]),
    ),
    "one accepting state": (
        lambda x: lcg.regular(x, {("even", 1): "odd", ("odd", 1): "even"}, "even", "odd"),
        lambda x: x == 1,
    ),
    "a global and a constant": (lambda x: lcg.all_different(x) == 0, lambda x: ~lcg.all_different(x)),
    "a constant and a global": (lambda x: np.True_ != lcg.increasing(x), lambda x: ~lcg.increasing(x)),
    "two globals": (
        lambda x: lcg.all_different(x) != lcg.increasing(x),
        lambda x: lcg.all_different(x) ^ lcg.increasing(x),
    ),
    "a constant in a negated array": (
        lambda x: (~lcg.array([True, x[0] > 1])).sum() == 1,
        lambda x: x[0] <= 1,
    ),
}


@pytest.mark.parametrize("name", SAME)
def test_it_means_the_same_as_the_plain_form(name):
    given, plain = map(allowed, SAME[name])
    assert given == plain
    assert 0 < len(plain) < 4**3


class Anything(lcg.Propagator):
    def check(self, values):
        return True

    def propagate(self, domains):
        pass


def used_up(xs):
    generator = (x for x in xs)
    list(generator)
    return generator


@pytest.mark.parametrize(
    ("misuse", "cause"),
    [
        (lambda m, x: m.add(pd.Series(x) == 3), "lcg.array"),
        (lambda m, x: (pd.Series(x) != 3).sum(), "lcg.array"),
        (lambda m, x: m.add(pd.DataFrame([list(x)]) == 3), "lcg.array"),
        (lambda m, x: m.add(pd.Series(x) == pd.Series([1, 2, 3])), "lcg.array"),
        (lambda m, x: m.add(pd.Series(x) <= 3), "lcg.array"),
        (lambda m, x: m.add(pd.Series(x).isin([1, 2])), "lcg.array"),
        (lambda m, x: m.add(np.array(list(x)) == 3), "lcg.array"),
        (lambda m, x: lcg.element(pd.Series([5, 6], index=[1, 0]), x[0]), "to_numpy"),
        (lambda m, x: lcg.circuit({1: x[0], 2: x[1], 3: x[2]}), "counts positions from 0"),
        (lambda m, x: lcg.no_overlap(x, {1, 2, 3}), "a set has none"),
        (lambda m, x: lcg.increasing(set(x)), "a set has none"),
        (lambda m, x: lcg.table(x, [{1, 2, 3}]), "a set has none"),
        (lambda m, x: lcg.element({4, 5}, x[0]), "a set has none"),
        (lambda m, x: lcg.no_overlap(x, "123"), "1 durations"),
        (lambda m, x: lcg.all_different(used_up(x)), "used up"),
        (lambda m, x: lcg.all_different({x[0]: 1, x[1]: 2}), "keys"),
        (lambda m, x: m.solve(assumptions={x[0] > 1: False}), "~b"),
        (lambda m, x: lcg.no_overlap(x, np.ma.array([1, 2, 3], mask=[0, 1, 0])), "masked"),
        (lambda m, x: x + np.ma.array([1, 2, 3], mask=[0, 1, 0]), "masked"),
        (lambda m, x: lcg.no_overlap(x, pd.Series([1, None, 3])), "nan"),
        (lambda m, x: lcg.no_overlap(x, np.array([1, 2, 3], "m8[ns]")), "timedelta"),
        (lambda m, x: lcg.no_overlap(np.tile(x, (2, 1)), np.ones((3, 2), int)), "one shape"),
        (lambda m, x: m.int_var_from([[1, 3], [7, 9]]), r"range\(1, 4\)"),
        (lambda m, x: lcg.circuit([(0, 1), (1, 0)]), "tail, head, condition"),
        (lambda m, x: lcg.circuit(x[:, None] > x), "tail, head, condition"),
        (lambda m, x: x[0].is_in(np.array([[1, 3], [7, 9]])), "a pair could mean"),
        (lambda m, x: m.int_var_from([np.array([1, 3]), np.array([7, 9])]), "a pair could mean"),
        (lambda m, x: m.int_var_from(range(0, 10**12, 2)), "too many values"),
        (lambda m, x: x[0].is_in(range(0, 10**12, 2)), "too many values"),
        (lambda m, x: m.bool_vars(range(3)), "`len`"),
        (lambda m, x: m.int_vars(pd.Series(x).index, 0, 1), "`len`"),
        (lambda m, x: m.interval_var(x[0], 2, x[1] > 0), "present="),
        (lambda m, x: m.interval_var(x[0], 2) == 3, "no number"),
        (lambda m, x: Anything(x) == 0, "no condition"),
        (lambda m, x: lcg.no_overlap(x, {1: 2, 0: 1, 2: 3}), "another order"),
        (lambda m, x: lcg.increasing({1: x[1], 0: x[0]}), "another order"),
        (lambda m, x: lcg.global_cardinality(x, [0, 1], pd.Series({1: 2, 0: 1})), "to_dict"),
        (lambda m, x: lcg.acyclic({(0, 1), (1, 0)}, x[:2] > 0), "a set has none"),
        (lambda m, x: m.solve().status == IntEnum("Foreign", "OPTIMAL").OPTIMAL, "another library"),
        (lambda m, x: x[0] == [1, 2], "is_in"),
        (lambda m, x: x[0] in [1, 2], "is_in"),
        (lambda m, x: max(x), "lcg.maximum"),
        (lambda m, x: m.minimize(x), "sum"),
        (lambda m, x: m.solve() == 4, "objective"),
        (lambda m, x: m.solve()[set(x)], "no order"),
        (lambda m, x: m.add(x[0] // x[1] == 1, x[0] ** 50 == 1), "can exceed"),
    ],
)
def test_it_is_refused_and_changes_nothing(misuse, cause):
    model = lcg.Model()
    xs = model.int_vars(3, 0, 3)
    with pytest.raises((TypeError, ValueError), match=cause):
        misuse(model, xs)
    assert sum(1 for _ in model.solutions()) == 4**3


def test_a_result_equals_its_status():
    model = lcg.Model()
    model.maximize(model.int_var(0, 9))
    result = model.solve()
    assert result == lcg.Status.OPTIMAL == result == "OPTIMAL"
    assert result != lcg.Status.FEASIBLE
    assert result in {lcg.Status.OPTIMAL, lcg.Status.FEASIBLE}


def test_globals_and_cores_can_be_searched():
    model = lcg.Model()
    xs = model.int_vars(3, 0, 1)
    wishes = [lcg.increasing(xs), lcg.all_different(xs)]
    assert wishes.index(wishes[1]) == 1
    core = lcg.Solver(model).minimal_core([harmless := xs[0] == 0, *wishes])
    assert (wishes[1] in core, harmless in core) == (True, False)


def test_values_keep_their_labels():
    model = lcg.Model()
    frame = pd.DataFrame(model.int_vars((1, 2), [4, 5], [4, 5]), index=["r"], columns=["a", "b"])
    result = model.solve()
    assert result[frame].to_dict() == {"a": {"r": 4}, "b": {"r": 5}}
    assert result[frame.loc["r"]].to_dict() == {"a": 4, "b": 5}


def test_wide_ranges_are_not_spelt_out():
    model = lcg.Model()
    x = model.int_var_from([range(10**12), 2 * 10**12, range(3 * 10**12, 4 * 10**12)])
    model.add(x >= 10**12 - 1, x <= 3 * 10**12)
    assert sorted(solution[x] for solution in model.solutions()) == [10**12 - 1, 2 * 10**12, 3 * 10**12]


@pytest.mark.parametrize("labelled", [dict, pd.Series])
def test_bounds_and_matrices_go_by_label(labelled):
    model = lcg.Model()
    xs = model.int_vars(3, 0, 9)
    model.set_bounds(labelled(keyed(xs, "bca")), 0, labelled(keyed([7, 8, 9], "cba")))
    assert [model.bounds(x)[1] for x in xs] == [7, 8, 9]
    matrix = pd.DataFrame(np.eye(3, dtype=int), index=list("abc"), columns=list("abc"))
    model.add_linear(matrix, labelled(keyed(xs, "cab")), upper=labelled(keyed([1, 2, 3], "bac")))
    model.maximize(xs.sum())
    assert model.solve()[xs].tolist() == [1, 2, 3]


SETUPS = {"b": {"b": 0, "a": 2}, "a": {"b": 5, "a": 0}}


@pytest.mark.parametrize("setups", [SETUPS, pd.DataFrame(SETUPS).T, {("b", "a"): 2, ("a", "b"): 5}])
def test_set_up_times_go_by_label(setups):
    model = lcg.Model()
    sequence = model.sequence_var({name: model.interval_var((0, 9), 1) for name in "ab"}, setups)
    model.minimize(sequence.setup_time)
    result = model.solve()
    assert (result.objective, result[sequence]) == (2, [1, 0])
