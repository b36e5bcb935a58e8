"""Random expressions are built twice, once of variables and once of Python's integers, and must agree."""

import itertools
import operator
import random

import numpy as np
import pytest

import lcg

BOUNDS = [(-3, 3), (-2, 4), (0, 2)]
ARITHMETIC = [operator.add, operator.sub, operator.mul]
RELATIONS = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]


def number(rng, xs, depth):
    is_symbolic = isinstance(xs[0], lcg.Expression)
    if depth == 0:
        return rng.choice(xs)
    a, b, roll = number(rng, xs, depth - 1), number(rng, xs, rng.randrange(depth)), rng.randrange(9)
    if roll < 2:
        return rng.choice(ARITHMETIC)(*rng.sample([a, rng.choice([b, rng.randint(-3, 3)])], 2))
    if roll == 2:
        return rng.choice([operator.floordiv, operator.mod])(a, rng.choice([2 * b + 1, 3, -2]))
    if roll == 3:
        return rng.choice([abs(a), -a, a ** xs[2], 2 ** xs[2]])
    if roll == 4:
        return (lcg.maximum if is_symbolic else max)(a, b) - (lcg.minimum if is_symbolic else min)(a, 1)
    if roll == 5:
        return lcg.element([a, 7, b], xs[2]) if is_symbolic else [a, 7, b][xs[2]]
    if roll == 6:
        values = [a, b, 1]
        if is_symbolic:
            return lcg.arg_max(values) + 3 * lcg.arg_min(values) + lcg.nvalue(values)
        return values.index(max(values)) + 3 * values.index(min(values)) + len(set(values))
    if roll == 7:
        if is_symbolic:
            return lcg.count(xs, a) + lcg.among([a, b], {0, 2})
        return list(xs).count(a) + (a in (0, 2)) + (b in (0, 2))
    return 2 * truth(rng, xs, depth - 1) + a


def truth(rng, xs, depth):
    is_symbolic, roll = isinstance(xs[0], lcg.Expression), rng.randrange(7 if depth else 2)
    if roll < 2:
        return rng.choice(RELATIONS)(number(rng, xs, depth), rng.choice([number(rng, xs, 0), 1]))
    if roll == 2:
        subject = number(rng, xs, depth)
        return subject.is_in([-1, 0, 3]) if is_symbolic else subject in (-1, 0, 3)
    p, q = truth(rng, xs, depth - 1), truth(rng, xs, depth - 1)
    if roll == 3:
        return ~(p ^ q) if is_symbolic else p == q
    if roll == 4:
        return p.implies(q) if is_symbolic else q or not p
    return rng.choice([operator.and_, operator.or_, operator.xor, operator.eq])(p, q)


@pytest.mark.parametrize("solver_of", [lambda model: model, lcg.Solver], ids=["model", "solver"])
def test_random_conditions_mean_what_they_do_in_python(solver_of):
    points, solved = list(itertools.product(*(range(low, high + 1) for low, high in BOUNDS))), 0
    for seed in range(150):
        model = lcg.Model()
        xs = [model.int_var(*bounds) for bounds in BOUNDS]
        solver = solver_of(model)
        assert solver.solve()
        model.add(truth(random.Random(seed), xs, 2))
        unused = number(random.Random(seed), xs, 2)
        found = sorted((tuple(solution[xs]), solution[unused]) for solution in solver.solutions())
        wanted = [point for point in points if truth(random.Random(seed), point, 2)]
        assert found == [(point, number(random.Random(seed), point, 2)) for point in wanted], seed
        solved += 0 < len(found) < len(points)
    assert solved > 75


def test_sums_that_share_their_beginnings_stay_apart():
    model = lcg.Model()
    x, y, z = (model.int_var(value, value) for value in (1, 10, 100))
    base = x + y
    sums = [base + z, base + 1, base - z, base + base, base + 1 + x, base]
    assert model.solve()[sums] == [111, 12, -89, 22, 13, 11]


def test_a_recurrence_does_not_double_its_terms():
    model = lcg.Model()
    a, b = model.int_var(0, 0), model.int_var(1, 1)
    for _ in range(80):
        a, b = b, a + b
    assert model.solve()[a] == 23416728348467685


def test_arrays_follow_numpy():
    model = lcg.Model()
    values = np.array([[3, -1, 4], [1, 5, -9]])
    xs, row = model.int_vars((2, 3), -9, 9), model.int_var(0, 5)
    model.add(values == xs, xs[row, 2] < np.int64(0), values[0] <= 4 * row)
    result = model.solve()
    for function in (
        lambda a: a.T @ np.array([2, -1]),
        lambda a: np.maximum(a, 0).max(axis=1),
        lambda a: abs(a - 2).sum(axis=0) // 2,
        lambda a: (a > 0) & ~(a == 3),
        lambda a: a.cumsum() * np.int32(3),
        lambda a: a[0, 0] + values,
    ):
        assert np.array_equal(result[function(xs)], function(values))
    assert result[{"row": row, "entry": xs[row, row]}] == {"row": 1, "entry": 5}


class Sparse:
    """As much of a SciPy matrix as `add_linear` uses."""

    shape, indptr, indices, data = (2, 3), np.array([0, 2, 3]), np.array([0, 2, 1]), np.array([2, -1, 3])

    def tocsr(self):
        return self

    def check_format(self):
        pass


@pytest.mark.parametrize(
    "bounds", [{"upper": [1, 3]}, {"lower": 0}, {"lower": 0, "upper": [2, 3]}, {"lower": 0, "upper": 0}]
)
@pytest.mark.parametrize("form", ["dense", "sparse", "by row"])
def test_bulk_rows(form, bounds):
    model, dense = lcg.Model(), np.array([[2, 0, -1], [0, 3, 0]])
    xs = model.int_vars(3, -1, 2)
    by_row = ([[2, -1], [3, 0]], xs[[[0, 2], [1, 1]]])
    model.add_linear(*{"dense": (dense, xs), "sparse": (Sparse(), xs), "by row": by_row}[form], **bounds)
    assert sorted(tuple(solution[xs]) for solution in model.solutions()) == [
        point
        for point in itertools.product(range(-1, 3), repeat=3)
        if all(bounds.get("lower", -99) <= dense @ point) and all(dense @ point <= bounds.get("upper", 99))
    ]


@pytest.mark.parametrize(
    ("misuse", "error", "cause"),
    [
        (lambda m, x, other: "2" * x, TypeError, "must be a number, not the str '2'"),
        (lambda m, x, other: x / 2, TypeError, "use `//`"),
        (lambda m, x, other: 0 <= x <= 3, TypeError, "`x >= 0` has no truth value"),
        (lambda m, x, other: bool(lcg.all_different(x, 2)), TypeError, "no truth value"),
        (lambda m, x, other: [1, 2][x], TypeError, "lcg.element"),
        (lambda m, x, other: m.add(x + 1), TypeError, "expected a condition"),
        (lambda m, x, other: x + other, lcg.ModelError, "other belongs to another model"),
        (lambda m, x, other: m.add(other <= 1), lcg.ModelError, "another model"),
        (lambda m, x, other: m.add(lcg.all_different(x, other)), lcg.ModelError, "another model"),
        (lambda m, x, other: m.minimize(other), lcg.ModelError, "another model"),
        (lambda m, x, other: m.solve(assumptions=[other == 1]), lcg.ModelError, "another model"),
        (lambda m, x, other: m.solve()[other], lcg.ModelError, "another model"),
        (lambda m, x, other: m.solve()[m.bool_var("late")], lcg.ModelError, "late was made after"),
        (lambda m, x, other: m.solve(assumptions=[x > 9])[x], LookupError, "infeasible"),
        (lambda m, x, other: lcg.no_overlap([x, x], [1]), ValueError, "2 starts, 1 durations"),
        (lambda m, x, other: lcg.table([x], [[1, 2]]), ValueError, "1 variables, 2 cells"),
        (lambda m, x, other: m.hint([x], [1, 2]), ValueError, "1 variables, 2 values"),
        (lambda m, x, other: m.add_linear([[1, 2]], [x], upper=1), ValueError, r"shape \(1, 2\)"),
        (lambda m, x, other: m.add_linear([[1]], [x], upper=[1, 2]), ValueError, "1 rows"),
        (lambda m, x, other: m.int_var(3, 2), lcg.ModelError, "above the upper bound"),
        (lambda m, x, other: m.add(2**70 * x <= 1), lcg.ModelError, "outside the supported range"),
        (lambda m, x, other: m.add(x**50 == 1), lcg.ModelError, "can exceed"),
        (lambda m, x, other: m.solve(timelimit=1), TypeError, "did you mean `time_limit`"),
        (lambda m, x, other: m.solve(strategy="best"), ValueError, "one of auto"),
    ],
)
def test_misuse_names_its_cause_and_loses_nothing(misuse, error, cause):
    model = lcg.Model()
    x = model.int_var(0, 5, "x")
    with pytest.raises(error, match=cause):
        misuse(model, x, lcg.Model().int_var(0, 5, "other"))
    assert {solution[x] for solution in model.solutions()} == set(range(6))
