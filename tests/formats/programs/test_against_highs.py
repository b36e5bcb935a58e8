"""Random integer programs with decimal data, as HiGHS writes them, have the optimum that HiGHS finds."""

import os
import random

import highspy
import pytest
from formulas import solve_text

import lcg

COUNT = 10 * int(os.environ.get("SOUNDNESS_SCALE", "1"))
INFINITY = highspy.kHighsInf


def random_program(rng):
    """The rows are laid around one point, so that most programs have solutions."""

    def decimal(size):
        return round(rng.uniform(-size, size), rng.randint(0, 3))

    highs = highspy.Highs()
    for option, value in {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "presolve": "off"}.items():
        highs.setOptionValue(option, value)
    point = [rng.randint(-3, 8) for _ in range(rng.randint(3, 9))]
    for column, value in enumerate(point):
        lower, upper = value - rng.randint(0, 6), value + rng.randint(0, 6)
        is_open = rng.random() < 0.3
        highs.addCol(decimal(20), *((-INFINITY, INFINITY) if is_open else (lower, upper)), 0, [], [])
        highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
        highs.passColName(column, f"amount_{column}")
        if is_open:
            highs.addRow(lower / 2 - 0.2, upper / 2 + 0.3, 1, [column], [0.5])
    for _ in range(rng.randint(2, 6)):
        columns = rng.sample(range(len(point)), rng.randint(2, len(point)))
        weights = [decimal(9) for _ in columns]
        total = round(sum(weight * point[column] for weight, column in zip(weights, columns, strict=True)), 3)
        lower, upper = round(total - abs(decimal(9)), 3), round(total + abs(decimal(9)), 3)
        sides = [
            (lower, INFINITY),
            (-INFINITY, upper),
            (lower, upper),
            (total, total),
            (upper + 30, INFINITY),
        ]
        highs.addRow(*rng.choices(sides, [4, 4, 3, 1, 1])[0], len(columns), columns, weights)
    highs.changeObjectiveOffset(decimal(50))
    highs.changeObjectiveSense(rng.choice([highspy.ObjSense.kMinimize, highspy.ObjSense.kMaximize]))
    return highs


@pytest.mark.parametrize("seed", range(COUNT))
def test_the_optimum(tmp_path, seed):
    highs = random_program(random.Random(seed))
    highs.run()
    status = highs.modelStatusToString(highs.getModelStatus()).lower()
    optimum = pytest.approx(highs.getObjectiveValue(), abs=1e-5) if status == "optimal" else None
    for suffix in ("mps", "lp"):
        highs.writeModel(str(path := tmp_path / f"program.{suffix}"))
        result = lcg.read(path).solve()
        assert (result.status, result.objective) == (status, optimum)
        solutions, run = solve_text(path.read_text(), suffix)
        assert (run.complete, float(solutions[-1][0]) if solutions else None) == (True, optimum)
