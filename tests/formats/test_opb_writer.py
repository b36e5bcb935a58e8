"""A written file has the solutions and the optimum of its model."""

import itertools
import random
import re

import pytest
from formulas import solve_text

from lcg.errors import InternalError, ModelError
from lcg.formats.opb_writer import write_opb
from lcg.model.check import check_solution
from lcg.model.model import Model, Solution

NAMES = {variable: f"pick[{variable}]" for variable in range(5)}
STRICT_LINE = r"\*.*|min: ([-+]\d+ x\d+ )+;|([-+]\d+ x\d+ )+>?= -?\d+ ;"


def random_model(rng):
    model = Model()
    for _ in NAMES:
        model.add_variable(*rng.choice([(0, 1)] * 12 + [(0, 0), (1, 1)]))

    def some():
        return rng.choices(list(NAMES), k=rng.randint(0, 3))

    for _ in range(rng.randint(0, 3)):
        kind = rng.choice(["linear_le", "linear_eq", "linear_ne", "clause", "conjunction", "xor"])
        arguments = [variables := some()] + [some()] * (kind == "clause")
        if kind.startswith("linear"):
            arguments = [[rng.randint(-3, 3) for _ in variables], variables, rng.randint(-1, 2)]
        mode = rng.choice(["always", "implied", "reified"])
        if rng.random() < 0.2:
            kind, mode = rng.choice(["times", "minimum", "maximum"]), "always"
            *inputs, result = rng.choices(list(NAMES), k=3)
            arguments = [*inputs, result] if kind == "times" else [inputs, result]
        model.add(kind, *arguments, mode=mode, control=-1 if mode == "always" else rng.choice(list(NAMES)))
    return model


def solutions_of(model):
    for values in itertools.product([0, 1], repeat=len(NAMES)):
        try:
            check_solution(model, Solution(values))
        except InternalError:
            continue
        yield values


def test_random_models():
    for seed in range(150):
        model = random_model(rng := random.Random(seed))
        expected = list(solutions_of(model))
        found, _ = solve_text(write_opb(model, NAMES), all_solutions=True)
        assert sorted(tuple(values[f"x{v + 1}"] for v in NAMES) for _, values in found) == expected, seed

        weights = [rng.randint(-5, 5) for _ in NAMES]
        model.objective, model.maximise = model.add_variable(-4, 9), rng.random() < 0.5
        model.add("linear_eq", [*weights, -1], [*NAMES, model.objective], 2)
        totals = [sum(w * v for w, v in zip(weights, values, strict=True)) - 2 for values in expected]
        costs = [(3 * total + 1) * (-1 if model.maximise else 1) for total in totals if -4 <= total <= 9]
        text = write_opb(model, NAMES, (3, 1))
        found, _ = solve_text(text)
        assert (found[-1][0] if found else None) == min(costs, default=None), seed
        assert all(re.fullmatch(STRICT_LINE, line) for line in text.splitlines()), seed


def test_what_opb_cannot_say_is_named():
    model = Model()
    variables = [model.add_variable(0, 1), model.add_variable(0, 1), model.add_variable(0, 7)]
    with pytest.raises(ModelError, match=r"only 0-1 variables, but `load` ranges over 0\.\.7"):
        write_opb(model, {variables[2]: "load"})
    model.add("all_different", variables[:2])
    with pytest.raises(ModelError, match="the model has `all_different`"):
        write_opb(model, {})
