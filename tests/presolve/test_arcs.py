"""A tour that keeps only its successors has the same optimum, and its arcs come back."""

import random

import pytest

import lcg
from lcg import tuning


def tour(seed, extra):
    dice, model = random.Random(seed), lcg.Model()
    has_loops = seed % 2
    pairs = [(i, j) for i in range(6) for j in range(6) if (i != j or has_loops) and dice.random() < 0.9]
    arcs = {pair: model.bool_var() for pair in pairs}
    model.add(lcg.circuit([(*pair, used) for pair, used in arcs.items()]))
    model.add(sum(dice.randint(0, 9) * used for used in arcs.values()) <= 27)
    model.add(extra(arcs))
    objective = sum(dice.randint(-5, 30) * used for used in arcs.values())
    model.minimize(objective)
    return model, arcs, objective


def leaving(arcs, node):
    return [used for (tail, _), used in arcs.items() if tail == node]


@pytest.mark.parametrize(
    ("extra", "is_dropped"),
    [
        (lambda arcs: True, True),
        (lambda arcs: sum(leaving(arcs, 0)[1:]) == 1, True),  # which is no degree, since it lacks an arc
        (lambda arcs: leaving(arcs, 0)[0] | leaving(arcs, 1)[0], False),
        (lambda arcs: leaving(arcs, 0)[0] + leaving(arcs, 1)[0] + leaving(arcs, 2)[0] >= 1, False),
    ],
    ids=["plain", "part of a degree", "clause", "sparse sum"],
)
@pytest.mark.parametrize("seed", range(4))
def test_the_optimum_stays(seed, extra, is_dropped, capsys):
    model, arcs, objective = tour(seed, extra)
    expected = model.solve(presolve=False)
    with tuning.override(FEWEST_ARCS_TO_DROP=1):
        result = model.solve(verbose=True)
    assert (result.status, result.objective) == (expected.status, expected.objective)
    assert result[objective] == result.objective
    assert sum(result[list(arcs.values())]) == 6
    constraints = int(capsys.readouterr().err.split("variables, ")[1].split()[0])
    assert (constraints < len(arcs)) == is_dropped
