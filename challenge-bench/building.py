"""Times the building of 100,000 linear constraints with pylcg's Python API and with CP-SAT's.

python challenge-bench/building.py        # needs pylcg and ortools
"""

import gc
import time
from collections.abc import Callable
from statistics import median
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

import lcg

CONSTRAINTS, VARIABLES, TERMS, REPEATS = 100_000, 10_000, 5, 5

random = np.random.default_rng(0)
COLUMNS = random.integers(0, VARIABLES, (CONSTRAINTS, TERMS))
WEIGHTS = random.integers(1, 20, (CONSTRAINTS, TERMS))
BOUNDS = random.integers(100, 2000, CONSTRAINTS)
ROWS = list(zip(WEIGHTS.tolist(), COLUMNS.tolist(), BOUNDS.tolist(), strict=True))


def our_model() -> tuple[lcg.Model, lcg.Array]:
    model = lcg.Model()
    return model, model.int_vars(VARIABLES, 0, 100)


def their_model() -> tuple[Any, list[Any]]:
    model = cp_model.CpModel()
    return model, [model.new_int_var(0, 100, "") for _ in range(VARIABLES)]


def with_operators(model: Any, variables: Any) -> None:
    xs = list(variables)
    for weights, columns, bound in ROWS:
        model.add(sum(weight * xs[column] for weight, column in zip(weights, columns, strict=True)) <= bound)


def with_arrays(model: lcg.Model, xs: lcg.Array) -> None:
    model.add_linear(WEIGHTS, xs[COLUMNS], upper=BOUNDS)


def with_weighted_sums(model: Any, xs: list[Any]) -> None:
    for weights, columns, bound in ROWS:
        model.add(cp_model.LinearExpr.weighted_sum([xs[column] for column in columns], weights) <= bound)


def seconds(start: Callable[[], tuple[Any, Any]], fill: Callable[[Any, Any], None]) -> float:
    gc.collect()
    started = time.perf_counter()
    fill(*start())
    return time.perf_counter() - started


def compare(style: str, ours: Callable[[Any, Any], None], theirs: Callable[[Any, Any], None]) -> None:
    runs = [(seconds(our_model, ours), seconds(their_model, theirs)) for _ in range(REPEATS)]
    own, peer = map(median, zip(*runs, strict=True))
    print(f"{style}: pylcg {own:.3f} s, CP-SAT {peer:.3f} s, ratio {own / peer:.2f}")


if __name__ == "__main__":
    compare("operators", with_operators, with_operators)
    compare("add_linear and weighted_sum", with_arrays, with_weighted_sums)
