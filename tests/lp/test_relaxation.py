import math
import threading
from unittest.mock import Mock

import pytest
from challenge_bench.suites import crafted
from formulas import solve_text
from optimising import minimise_sum, worker_of

from lcg.lp import highs
from lcg.lp.cuts.rounding import round_inequality
from lcg.lp.relaxation.rows import relax
from lcg.lp.search.branch_and_cut import start_branch_and_cut
from lcg.model.basics.stop import Stop
from lcg.model.model import Model
from lcg.options import Options

NO_CUTS = {"gomory_cuts": False, "cover_cuts": False, "learnt_cuts": False}


def test_the_mir_example_of_the_paper():
    """x + 2y + 3z + 4w + 5u ≥ 5, divided by 3, gives x + 2y + 2z + 3w + 4u ≥ 4."""
    assert round_inequality([-1, -2, -3, -4, -5], -5, 3) == ([-1, -2, -2, -3, -4], -4)


def root_bound(model, **options):
    problem, _ = worker_of(model)
    start_branch_and_cut(problem.loader, problem.objective, Options(lp="on", **options)).root.tighten(10**9)
    return problem.lower


def independent_set_of_a_clique(size):
    model = Model()
    xs = [model.add_variable(0, 1) for _ in range(size)]
    for i, x in enumerate(xs):
        for y in xs[:i]:
            model.add("clause", [], [x, y])
    minimise_sum(model, [-10] * size, xs)
    return model


@pytest.mark.parametrize("cuts", ["gomory_cuts", "cover_cuts"])
def test_cuts_close_the_gap_of_a_clique(cuts):
    assert root_bound(independent_set_of_a_clique(5), **NO_CUTS) == -25
    assert root_bound(independent_set_of_a_clique(5), **NO_CUTS | {cuts: True}) == -10


def test_a_cover_cuts_a_knapsack():
    model = Model()
    xs = [model.add_variable(0, 1) for _ in range(4)]
    model.add("linear_le", [10, 11, 12, 13], xs, 32)
    minimise_sum(model, [-100, -101, -102, -103], xs)
    assert root_bound(model, **NO_CUTS) == -294
    assert root_bound(model, **NO_CUTS | {"cover_cuts": True}) == -205


def test_subtours_are_cut_off():
    model = Model()
    successors = [model.add_variable(0, 7) for _ in range(8)]
    legs = [model.add_variable(0, 50) for _ in range(8)]
    model.add("circuit", successors, 0)
    for tail in range(8):
        lengths = [model.constant(1 if head // 4 == tail // 4 else 50) for head in range(8)]
        model.add("element", successors[tail], 0, lengths, legs[tail])
    minimise_sum(model, [1] * 8, legs)
    assert root_bound(model, **NO_CUTS) == 106


TRIANGLES = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (2, 3)]


@pytest.mark.parametrize(
    ("kind", "weights", "optimum"),
    [
        ("connected", [0, 0, 0, 0, 0, 0, 50], 50),
        ("reachable", [1, 1, 1, 1, 1, 1, 50], 54),
        ("tree", [1, 1, 1, 9, 9, 9, 50], 70),
        ("arborescence", [1, 1, 1, 1, 1, 1, 50], 54),
        ("dag", [-1, -1, -1, -2, -2, -2, -1], -7),
    ],
)
def test_cuts_give_the_bound_of_a_subgraph(kind, weights, optimum):
    """Two triangles, and two edges between them, so that the engine finds no bridge."""
    model = Model()
    pairs, weights = [*TRIANGLES, TRIANGLES[-1]], [*weights, max(weights[-1], 0)]
    edges = [model.add_variable(0, 1) for _ in pairs]
    more = [model.constant(0)] * (kind in ("reachable", "arborescence"))
    more += [[], model.constant(0)] * (kind in ("tree", "arborescence"))
    model.add(kind, *map(list, zip(*pairs, strict=True)), 0, [model.constant(1)] * 6, edges, *more)
    minimise_sum(model, weights, edges)
    assert worker_of(model)[0].lower < optimum
    assert root_bound(model, **NO_CUTS) == optimum


def test_the_relaxation_of_nvalue_is_that_of_a_cover():
    model = Model()
    xs = [model.add_variable(values=[value, (value + 1) % 8]) for value in range(8)]
    model.objective = model.add_variable(0, 8)
    model.add("nvalue", xs, model.objective)
    assert root_bound(model, **NO_CUTS) == 4


@pytest.mark.parametrize("size", [8, 20])
def test_a_rationally_infeasible_problem_is_refuted_at_the_root(size):
    solutions, run = solve_text(crafted.dominating_set(size).text(), lp="on", learning="clauses")
    assert (solutions, run.complete, run.statistics["nodes"], run.statistics["lpConflicts"]) == (
        [],
        True,
        0,
        1,
    )


def test_auto_brings_in_the_lp_only_when_search_goes_on():
    _, easy = solve_text(crafted.knapsack("uncorrelated", 8).text())
    problem = crafted.knapsack("strong", 200)
    solutions, hard = solve_text(problem.text())
    assert "lpCalls" not in easy.statistics
    assert (solutions[-1][0], hard.complete) == (problem.best, True)
    assert hard.statistics["lpCalls"] > 0


@pytest.mark.parametrize("lp", ["auto", "on"])
@pytest.mark.parametrize("outcome", [highs.FAILED, highs.UNFINISHED])
def test_an_lp_that_never_answers_costs_only_its_budget(lp, outcome, monkeypatch):
    monkeypatch.setattr(
        highs.Simplex, "solve", lambda self, pivot_budget, cutoff: (outcome, pivot_budget, 0.0)
    )
    problem = crafted.knapsack("strong", 30)
    solutions, run = solve_text(problem.text(), lp=lp, strategy="bnb")
    assert (solutions[-1][0], run.complete) == (problem.best, True)
    assert run.statistics["lpCalls"] > 0


def test_a_stop_interrupts_the_simplex():
    stop, size = Stop(), 50
    simplex = highs.Simplex([-1.0] * size, [0.0] * size, [1.0] * size, stop)
    columns = [column % size for row in range(size) for column in (row, row + 1)]
    simplex.add_rows(range(0, 2 * size, 2), columns, [1.0] * 2 * size, [1.0] * size, [False] * size)
    stop.request()
    assert simplex.solve(1000, math.inf)[0] == highs.UNFINISHED


def test_a_stop_leaves_behind_a_large_lp_that_does_not_ask(monkeypatch):
    monkeypatch.setattr(highs, "QUICK_ROWS", -1)
    stop, release = Stop(), threading.Event()
    simplex = highs.Simplex([1.0], [0.0], [1.0], stop)
    simplex.highs = Mock(run=lambda: (stop.request(), release.wait()), getNumRow=lambda: 0)
    try:
        assert simplex.solve(1000, math.inf)[0] == highs.UNFINISHED
    finally:
        release.set()


def test_the_relaxation_sees_a_gap_in_a_domain():
    model = Model()
    xs = [model.add_variable(values=[0, *range(6, 10)]) for _ in range(2)]
    model.add("linear_le", [-1, -1], xs, -7)
    minimise_sum(model, [1, 1], xs)
    matrix = relax(worker_of(model)[0].loader, None, 100)
    assert matrix.size[1] == 5  # the sum, and a literal beside each integer
