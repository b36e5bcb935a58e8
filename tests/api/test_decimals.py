import itertools
import math
import operator
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

import lcg

RELATIONS = [operator.lt, operator.le, operator.eq, operator.ne, operator.ge, operator.gt]
WRITERS = [float, Fraction, Decimal, np.float32, np.float64]


def test_random_decimal_programs_agree_with_exact_arithmetic():
    points, solved = list(itertools.product(range(-2, 3), repeat=3)), 0
    for seed in range(120):
        rng = random.Random(seed)
        texts = [[str(rng.randint(-12, 12) / rng.choice([1, 4, 10])) for _ in range(4)] for _ in range(3)]
        relations, write = rng.choices(RELATIONS, k=2), WRITERS[seed % len(WRITERS)]

        def built(xs, write, texts=texts, relations=relations):
            *rows, objective = [(sum(map(operator.mul, map(write, row), xs)), write(row[3])) for row in texts]
            return [holds(*row) for holds, row in zip(relations, rows, strict=True)], objective[
                0
            ] + objective[1]

        model = lcg.Model()
        rows, objective = built(model.int_vars(3, -2, 2), write)
        model.add(rows)
        model.maximize(objective)
        exact = [built(point, Fraction) for point in points]
        best = max((value for holds, value in exact if all(holds)), default=None)
        result = model.solve()
        assert (Fraction(str(result.objective)) if result else None) == best, seed
        assert result.bound == result.objective
        solved += bool(result)
    assert solved > 60


@pytest.mark.parametrize(
    ("price", "total"),
    [
        (0.35, 1.05),
        (0.1 + 0.2, 0.9),
        (1 / 3, 1.0),
        (Decimal("0.35"), Decimal("1.05")),
        (Fraction(1, 7), Fraction(3, 7)),
    ],
)
def test_results_have_the_units_and_the_type_of_the_data(price, total, capsys):
    model, bounds = lcg.Model(), []
    x = model.int_var(0, 9)
    model.add(price * x <= total)
    model.maximize(price * x)
    result = model.solve(verbose=True, on_solution=lambda solution: bounds.append(solution.bound))
    assert (result.objective, type(result.objective), result[x]) == (total, type(total), 3)
    assert all(total <= bound <= 9 * price for bound in bounds)


def test_functions_of_decimals():
    model = lcg.Model()
    x, y = model.int_var(2, 2), model.int_var(-3, -3)
    values = [
        lcg.element([0.5, 1.25, 2.75], x),
        lcg.maximum(0.5 * x, 0.7),
        abs(0.1 * y),
        (0.5 * x) * (y + 0.5),
        lcg.if_then_else(x > y, 0.25, x),
        lcg.arg_max(0.5 * x, 1.25),
        x < math.inf,
    ]
    assert model.solve()[values] == [2.75, 1.0, 0.3, -2.5, 0.25, 1, True]
    assert repr(0.35 * x + y <= 2.5) == "0.35*_0 + _1 <= 2.5"


def test_a_matrix_of_decimals():
    model = lcg.Model()
    xs = model.int_vars(2, 0, 9)
    model.add_linear(np.array([[0.1, 0.2], [1, 0]]), xs, lower=[0.3, -np.inf], upper=[0.3, 2.5])
    assert [solution[xs].tolist() for solution in model.solutions()] == [[1, 1]]


@pytest.mark.parametrize(
    ("misuse", "error", "cause"),
    [
        (lambda m, x, y: m.minimize(math.pi * x + y), lcg.ModelError, "must be scaled by 100000000000000"),
        (lambda m, x, y: m.add(1e-30 * x + y <= 1), lcg.ModelError, "round the data"),
        (lambda m, x, y: m.minimize(x * Fraction(1, 3**9999) + y), lcg.ModelError, r"`_0` .* 10\^4771 "),
        (lambda m, x, y: math.nan * x, ValueError, "finite"),
        (lambda m, x, y: lcg.all_different(0.5 * x, y), TypeError, "can be a fraction"),
        (lambda m, x, y: x // 0.5, TypeError, "can be a fraction"),
        (lambda m, x, y: m.int_var(0, 2.5), TypeError, "must be an integer"),
    ],
)
def test_what_cannot_be_scaled_is_refused(misuse, error, cause):
    model = lcg.Model()
    with pytest.raises(error, match=cause):
        misuse(model, *model.int_vars(2, 0, 10**6))


def test_a_large_float_is_not_rounded_to_another_whole_number():
    model = lcg.Model()
    x = model.int_var(0, 2**60)
    model.add(x <= 2**51 + 7.5)
    model.maximize(x)
    assert model.solve().objective == 2**51 + 7
