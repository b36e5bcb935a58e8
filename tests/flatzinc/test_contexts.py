"""Every predicate of the MiniZinc library means the same when it is reified, half-reified or negated.

Starting MiniZinc takes longer than these models do, so all the calls of one context share a model.
"""

import os
import re

import pytest

DECLARATIONS = """
    include "pylcg.mzn";
    include "globals.mzn";
    array [1..3] of var 1..3: x; array [1..2] of var bool: p; var 0..2: n;
    array [1..3] of var bool: nodes :: no_output = [p[1], x[1] > 1, true];
    array [1..3] of var bool: edges :: no_output = [p[2], x[2] > 1, x[3] > 1];
    array [1..3] of int: tails = [1, 2, 3]; array [1..3] of int: heads = [2, 3, 1];
    array [1..2] of var opt 1..3: maybe :: no_output = [if p[1] then x[1] else <> endif, x[2]];
"""
POINTS = 3**3 * 2**2 * 3
CALLS = """
    maximum(n, x)
    minimum(n, x)
    maximum(1.0 * n, [0.5 * x[1], 0.5 * x[2]])
    minimum(1.0 * n, [0.5 * x[1], 0.5 * x[2]])
    int_pow_fixed(n, 2, x[1])
    pow(n - 1, 3) = x[1] - 2
    pow(n - 1, -1) = x[1] - 2
    bool_clause(p, [n = 1])
    n = [| x[1], 2 | 0, x[2] |][x[3], n]
    [| p[1], true | false, p[2] |][x[3], n]
    1.5 = [| 0.5 * x[1], 2.0 | 1.5, 0.5 * x[2] |][x[3], n]
    1.0 = if p[1] then 0.5 * x[1] elseif p[2] then 1.0 else 0.5 * n endif
    1.0 = if p[1] then 0.5 else 1.0 endif
    float_dom(0.5 * x[1], [0.5, 0.5, 1.2, 2.0])
    piecewise_linear(x[1], 0.5 * n, [0.0, 1.0, 2.5], [3.0, 1.0, 0.25])
    piecewise_linear(x[1], 0.5 * n, [1.0, 1.0], [1.0, 2.0], [0.0, 1.0], [9.0, 0.5])
    all_different(x)
    all_equal(x)
    alldifferent_except(x, {1})
    among(n, x, {1, 3})
    maximum_arg(x, n)
    minimum_arg(x, n)
    maximum_arg(p, n)
    minimum_arg(p, n)
    bin_packing(2, x, [1, 2, 1])
    bin_packing_capa([2, 1, 3], x, [1, 2, 1])
    bin_packing_load([n, 2, 1], x, [1, 2, 1])
    circuit(x)
    subcircuit(x)
    cost_regular([x[1], x[2]], 2, 2, [| 1, 2 | 2, 0 |], 1, 1..2, [| 0, 2 | 1, 0 |], n)
    count_eq(x, x[1], n)
    cumulative(x, [2, 1, n], [1, 2, 1], 2)
    cumulative(maybe ++ [x[3]], [2, 1, n], [1, 2, 1], 2)
    diffn([x[1], x[2]], [x[3], 1], [2, n], [1, 2])
    diffn_nonstrict([x[1], x[2]], [x[3], 1], [2, n], [1, 2])
    diffn_k([| x[1], x[2] | x[3], 1 |], [| 2, n | 1, 2 |])
    disjunctive(x, [2, 1, n])
    disjunctive_strict(x, [1, 1, n])
    disjunctive(maybe, [2, n])
    disjunctive_strict(maybe, [2, n])
    span(maybe[1], n, [if p[2] then x[2] else <> endif, if x[3] > 1 then 2 else <> endif], [1, 1])
    alternative(maybe[1], n, [if p[2] then x[2] else <> endif, <>], [1, 2])
    global_cardinality(x, [1, 2], [n, 1])
    global_cardinality(x, [1, 2], [0, 1], [1, 2])
    increasing(x)
    inverse(x, [x[1], n, 3])
    lex_less(x, [2, n, 2])
    lex_lesseq(x, [2, n, 2])
    lex_less(p, [n = 1, true])
    lex_lesseq(p, [n = 1, false])
    mdd([x[1], n], 3, [1, 2, 2], 4, [1, 1, 2, 3], [{1, 2}, {3}, {2}, 0..1], [2, 3, 0, 0])
    network_flow([| 1, 2 | 2, 3 | 1, 3 |], [3, 0, -3], x)
    network_flow_cost([| 1, 2 | 2, 3 | 1, 3 |], [3, 0, -3], [1, 0, 0], x, n)
    nvalue(n, x)
    regular(x, 2, 2, [| 1, 2 | 2, 0 |], 1, {2})
    regular(x, 2, 2..3, array2d(1..2, 2..3, [1, 2, 2, 0]), 1, {2})
    regular_nfa(x, 2, 2, [| {1}, {1, 2} | {2}, {} |], 1, {2})
    seq_precede_chain(x)
    sort(x, [1, n, 3])
    table(x, [| 1, 2, 3 | 2, 2, 1 |])
    table(x ++ [n, n, 1], [| 1, 2, 3, 0, 0, 1 | 2, 2, 1, 1, 2, 1 | 3, 2, 1, 2, 2, 1 |])
    table(p, [| true, false | false, false |])
    value_precede(2, 1, x)
    value_precede_chain([3, 1, 2], x)
    connected(tails, heads, nodes, edges)
    dag(tails, heads, nodes, edges)
    reachable(tails, heads, n, nodes, edges)
    reachable(3, 3, tails, heads, n, nodes, edges)
    dreachable(tails, heads, n, nodes, edges)
    dreachable(3, 3, tails, heads, n, nodes, edges)
    tree(tails, heads, n, nodes, edges)
    tree(3, 3, tails, heads, n, nodes, edges)
    dtree(tails, heads, n, nodes, edges)
    dtree(3, 3, tails, heads, n, nodes, edges)
    path(tails, heads, n, 3, nodes, edges)
    path(3, 3, tails, heads, n, 3, nodes, edges)
    dpath(tails, heads, n, 3, nodes, edges)
    dpath(3, 3, tails, heads, n, 3, nodes, edges)
    bounded_path(tails, heads, [1, 1, 2], 1, 3, nodes, edges, n)
    bounded_path(3, 3, tails, heads, [1, 1, 2], 1, 3, nodes, edges, n)
    bounded_dpath(tails, heads, [1, 1, 2], 1, 3, nodes, edges, n)
    bounded_dpath(3, 3, tails, heads, [1, 1, 2], 1, 3, nodes, edges, n)
    steiner(3, 3, tails, heads, [1, 1, 2], nodes, edges, n)
    dsteiner(3, 3, tails, heads, [1, 1, 2], 2, nodes, edges, n)
    weighted_spanning_tree(3, 3, tails, heads, [1, 1, 2], edges, n)
    d_weighted_spanning_tree(3, 3, tails, heads, [1, 1, 2], 1, edges, n)
    pylcg_all_different_except(x, {1})
    pylcg_bin_packing_load([n, 2, 1], 1, x, [1, 2, 1])
    pylcg_count(x, x[1], n)
    pylcg_nvalue(x, n)
    pylcg_seq_precede_chain(x)
    pylcg_value_precede_chain([3, 1, 2], x)
""".strip().split("\n    ")
CHOICE = f"var 1..{len(CALLS)}: call;"


def points_by_call(minizinc, constraints, shown="call"):
    """For each call, the values of the variables at which it is shown."""
    model = f'{DECLARATIONS} {constraints} output [show(x), show(p), show(n), ":", show({shown})];'
    result = minizinc(model, "-a")
    assert result.stdout.endswith(("==========\n", "UNSATISFIABLE=====\n")), result.stderr
    points = [set() for _ in CALLS]
    for point, numbers in re.findall("(.*):(.*)", result.stdout):
        for number in re.findall(r"\d+", numbers):
            points[int(number) - 1].add(point)
    return dict(zip(CALLS, points, strict=True))


@pytest.fixture(scope="module")
def reified(minizinc):
    truths = f"array [1..{len(CALLS)}] of var bool: holds = [{', '.join(CALLS)}];"
    return points_by_call(minizinc, truths, "[i | i in index_set(holds) where fix(holds[i])]")


def implied(sign):
    return CHOICE + "".join(f"constraint call = {i} -> {sign}({call});" for i, call in enumerate(CALLS, 1))


def test_half_reified(minizinc, reified):
    assert points_by_call(minizinc, implied("")) == reified


def test_negated(minizinc, reified):
    for call, points in points_by_call(minizinc, implied("not ")).items():
        assert not points & reified[call], call
        assert 0 < len(points) == POINTS - len(reified[call]) < POINTS, call


# The root context needs a model for each call. SOUNDNESS_SCALE=8 takes them all.
@pytest.mark.parametrize("call", CALLS[:: max(8 // int(os.environ.get("SOUNDNESS_SCALE", 1)), 1)])
def test_at_the_root(minizinc, reified, call):
    assert points_by_call(minizinc, f"constraint {call};", "1")[CALLS[0]] == reified[call]


def test_cumulatives(minizinc):
    """Only newer versions of MiniZinc have it."""
    call = "cumulatives([x[1], 2], [2, n], [1, 2], [x[2], x[3]], [2, 3, 1], true)"
    if "no function or predicate" in minizinc(f"{DECLARATIONS} constraint {call};").stderr:
        pytest.skip("this MiniZinc has no cumulatives")
    holds, negated, implied = (
        points_by_call(minizinc, f"constraint {form};", "1")[CALLS[0]]
        for form in (call, f"not {call}", f"n > 0 -> {call}")
    )
    assert 0 < len(holds) == POINTS - len(negated) and not holds & negated
    assert implied == holds | {point for point in negated if point.endswith("0")}


def test_a_span_of_absent_tasks_holds(reified):
    for call in CALLS:
        if call.startswith(("span", "alternative")):
            assert "[1, 1, 1][false, false]0" in reified[call], call
