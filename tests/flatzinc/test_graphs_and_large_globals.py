"""More of the MiniZinc library against the standard decompositions: graphs, and what depends on size."""

import os
import random
import re

import pytest

SEEDS = range(int(os.environ.get("SOUNDNESS_SCALE", "1")))

# Four nodes, with a loop, parallel edges and a pair of opposite edges. The second graph's nodes start at 0.
GRAPHS = """
    include "globals.mzn";
    array [1..6] of int: a = [1, 2, 3, 3, 4, 2]; array [1..6] of int: b = [2, 3, 1, 4, 4, 1];
    array [1..6] of int: w = [3, 1, 2, 0, 1, 2];
    array [1..6] of var bool: es;
"""
NUMBERED = "array [1..4] of var bool: ns; var {0, 1, 3}: s; var 3..5: t; var 0..5: k;"
SHIFTED = """
    array [0..3] of var bool: ns; var {-1, 0, 2}: s; var 2..4: t; var 0..5: k;
    array [1..6] of int: c = [n - 1 | n in a]; array [1..6] of int: d = [n - 1 | n in b];
"""
ROOTED = {"reachable": "connected", "dreachable": "reachable", "tree": "tree", "dtree": "arborescence"}
GRAPH_CASES = [
    *((kind, NUMBERED, f"{name}(4, 6, a, b, s, ns, es)") for name, kind in ROOTED.items()),
    *((kind, SHIFTED, f"{name}(c, d, s, ns, es)") for name, kind in ROOTED.items()),
    *(("path", NUMBERED, f"{d}path(4, 6, a, b, s, t, ns, es)") for d in ("", "d")),
    *(("path", SHIFTED, f"{d}path(c, d, s, t, ns, es)") for d in ("", "d")),
    *(("path", NUMBERED, f"bounded_{d}path(4, 6, a, b, w, s, t, ns, es, k)") for d in ("", "d")),
    *(("path", SHIFTED, f"bounded_{d}path(c, d, w, s, t, ns, es, k)") for d in ("", "d")),
    ("connected", SHIFTED, "connected(c, d, ns, es)"),
    ("reachable", SHIFTED, "dconnected(c, d, ns, es)"),
    ("dag", SHIFTED, "dag(c, d, ns, es)"),
    ("tree", NUMBERED, "steiner(4, 6, a, b, w, ns, es, k)"),
    ("arborescence", NUMBERED, "dsteiner(4, 6, a, b, w, s, ns, es, k)"),
    ("tree", NUMBERED, "weighted_spanning_tree(4, 6, a, b, w, es, k)"),
    ("arborescence", NUMBERED, "d_weighted_spanning_tree(4, 6, a, b, w, s, es, k)"),
]

ARRAYS = 'include "globals.mzn"; array [0..2] of var 0..2: x; array [3..4] of var 0..1: y; var 0..3: n;'
# Each is written for a size: at a small one, the library decomposes it.
PADDED = "array1d(x) ++ [0 | i in 1..SIZE]"
WEIGHTS = "[2, 1, 1] ++ [0 | i in 1..SIZE]"
SIZED_CASES = [
    ("bin_packing_load", 7000, f"bin_packing_load(array1d(0..2, [n, y[3], 2]), {PADDED}, {WEIGHTS})"),
    ("bin_packing_load", 7000, f"bin_packing_capa(array1d(0..2, [1, 3, 2]), {PADDED}, {WEIGHTS})"),
    ("bin_packing_load", 7000, f"bin_packing(2, {PADDED}, {WEIGHTS})"),
    ("nvalue", 7000, f"nvalue(n, {PADDED})"),
    ("count", 7000, f"count({PADDED}, y[3] + 1, n)"),
    ("all_different_except", 7000, f"alldifferent_except_0({PADDED})"),
    ("value_precede_chain", 7000, f"value_precede_chain([2, 1], {PADDED})"),
    (
        "network_flow",
        1100,
        "network_flow_cost(array2d(1..3 + SIZE, 1..2, [1, 2, 2, 3, 1, 3] ++ [4 | i in 1..2 * SIZE]),"
        f" [2, 0, -2, 0] ++ [0 | i in 1..SIZE], {WEIGHTS}, {PADDED}, n)",
    ),
]
MENDED = [
    "value_precede(2, 0, x)",
    "value_precede(1, 1, x)",
    "value_precede(7, 1, x)",
    "nvalue(n, [x[0], 2 * y[3] + 1, x[2] - 2])",
    "all_equal([x[0], n, y[3]])",
    "sort(x, [y[3], y[4], n])",
    "sort([x[0], x[1], x[2], y[3], y[4]], [0, n, 1, 1, 2])",
    "sort([x[0], x[1], n, y[3]], [0, 1, 1, 2])",
    "regular_nfa([x[0], x[1], n], 2, 2, [| {1, 2}, {} | {2}, {1} |], 1, {2})",
    "diffn_k([| x[0], x[1] | x[2], n |], [| 2, y[3] | y[4], 2 |])",
    "diffn_k([| x[0], x[1], 0 | x[2], n, y[3] |], [| 2, 2, 1 | y[4], 2, 1 |])",
]


def solutions(minizinc, model, *flags):
    """Only those of s, t and k are free that the constraint names."""
    declarations, _, constraint = model.partition("constraint ")
    for name in ("s", "t", "k"):
        if f": {name};" in declarations and not re.search(rf"\b{name}\b", constraint):
            model += f"constraint {name} = ub({name});"
    result = minizinc(model, "-a", *flags)
    *found, status = result.stdout.split("-" * 10 + "\n")
    assert found, result.stderr
    assert status == "==========\n", result.stderr
    return sorted(found)


def standard_solutions(minizinc, model):
    return solutions(minizinc, f'include "nosets.mzn"; {model}', "-G", "std")


@pytest.mark.parametrize(("kind", "declarations", "constraint"), GRAPH_CASES, ids=[c[2] for c in GRAPH_CASES])
def test_a_graph_constraint(minizinc, tmp_path, kind, declarations, constraint):
    model, flat = f"{GRAPHS} {declarations} constraint {constraint};", tmp_path / "flat.fzn"
    assert solutions(minizinc, model, "--fzn", flat) == standard_solutions(minizinc, model)
    assert f"constraint pylcg_{kind}(" in flat.read_text()


@pytest.mark.parametrize(("kind", "size", "constraint"), SIZED_CASES, ids=[c[2][:16] for c in SIZED_CASES])
def test_a_constraint_is_whole_only_when_large(minizinc, tmp_path, kind, size, constraint):
    small, large = (f"{ARRAYS} constraint {constraint.replace('SIZE', str(s))};" for s in (1, size))
    expected, flat = standard_solutions(minizinc, small), tmp_path / "flat.fzn"
    for model in (small, large):
        assert solutions(minizinc, model, "--fzn", flat) == expected
        assert (f"constraint pylcg_{kind}(" in flat.read_text()) == (model is large)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("number", range(len(GRAPH_CASES)))
def test_a_graph_constraint_on_a_random_graph(minizinc, number, seed):
    """It holds the path 1, 2, 3, 4, so that each constraint has solutions."""
    rng, (_, declarations, constraint) = random.Random(f"{number} {seed}"), GRAPH_CASES[number]
    edges = [(1, 2, rng.randint(0, 1)), (2, 3, rng.randint(0, 2)), (3, 4, rng.randint(0, 2))]
    edges += [(rng.randint(1, 4), rng.randint(1, 4), rng.randint(0, 3)) for _ in range(3)]
    columns = zip("abw", zip(*rng.sample(edges, 6), strict=True), strict=True)
    graph = "".join(f"array [1..6] of int: {name} = {list(column)};" for name, column in columns)
    model = f'include "globals.mzn"; array [1..6] of var bool: es; {graph} {declarations}'
    model += f"constraint {constraint};"
    assert solutions(minizinc, model) == standard_solutions(minizinc, model)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("number", range(len(SIZED_CASES)))
def test_a_whole_constraint_on_random_domains(minizinc, number, seed):
    """The values of one solution stay."""
    rng, (_, size, constraint) = random.Random(f"{number} {seed}"), SIZED_CASES[number]
    small, large = (f"{ARRAYS} constraint {constraint.replace('SIZE', str(s))};" for s in (1, size))
    kept = rng.choice(standard_solutions(minizinc, small))
    values = re.findall(
        r"\d", re.sub(r"\d: |\d\.\.\d|array1d", "", kept.partition("x =")[2].partition(";")[0])
    )
    domains = "".join(f"constraint x[{i}] in {{{v}, {rng.randint(0, 2)}}};" for i, v in enumerate(values))
    assert len(values) == 3
    assert solutions(minizinc, large + domains) == standard_solutions(minizinc, small + domains)


@pytest.mark.parametrize("use", ["<->", "->", "-> not"])
def test_those_constraints_under_a_condition(minizinc, use):
    model = f"{ARRAYS} var 0..{len(SIZED_CASES) - 1}: which; var bool: r; constraint y[4] = 0;"
    for number, (kind, _, constraint) in enumerate(SIZED_CASES):
        if kind != "value_precede_chain":
            model += f"constraint which = {number} -> (r {use} {constraint.replace('SIZE', '1')});"
    assert solutions(minizinc, model) == standard_solutions(minizinc, model)


@pytest.mark.parametrize(
    "constraint", ["value_precede(2, 0, x)", "value_precede_chain([1, 0, 2], x)", "seq_precede_chain(x)"]
)
def test_a_reified_precedence_which_minizinc_itself_refuses(minizinc, constraint):
    model = f"{ARRAYS} var bool: r :: no_output; constraint r <-> {constraint};"
    holding, failing = (set(solutions(minizinc, f"{model} constraint {r};")) for r in ("r", "not r"))
    either = solutions(minizinc, f"{model} constraint r <-> n = 0;")
    assert holding == set(standard_solutions(minizinc, f"{ARRAYS} constraint {constraint};"))
    assert len(holding | failing) == len(holding) + len(failing) == 27 * 4 * 4
    assert set(either) == {s for s in holding | failing if (s in holding) == ("n = 0" in s)}


@pytest.mark.parametrize("constraint", MENDED)
def test_a_decomposition_of_our_own(minizinc, constraint):
    model = f"{ARRAYS} constraint {constraint};"
    assert solutions(minizinc, model) == standard_solutions(minizinc, model)


@pytest.mark.parametrize(
    "constraint",
    [
        "span(whole, n, [<>, p, q], [9, 2, d])",
        "span(whole, n, [p, 1], [d, 0])",
        "span(<>, n, [p, q], [d, 1]) /\\ absent(whole)",
        "alternative(whole, n, [p, q], [d, 2])",
        "alternative(2, n, [<>, p, q], [9, 1, d])",
    ],
)
def test_a_task_that_covers_optional_ones(minizinc, constraint):
    model = f"""include "globals.mzn"; var opt -1..2: whole; var opt 1..3: p; var opt -1..2: q;
        var 0..4: n; var 0..2: d; constraint {constraint};"""
    without_absent = model.replace("[<>, ", "[").replace(
        "[9, ", "["
    )  # on which MiniZinc 2.6's own form aborts
    assert solutions(minizinc, model) == standard_solutions(minizinc, without_absent)


def test_a_span_of_tasks_without_bounds(minizinc):
    model = """include "globals.mzn"; var opt 0..2: whole; var opt 0..2: p; var opt 1..2: q;
        var 0..4: n; var DOMAIN: d; constraint span(whole, n, [p, q], [d, 1]) /\\ d * d <= 1;"""
    expected = standard_solutions(minizinc, model.replace("DOMAIN", "-1..1"))
    assert solutions(minizinc, model.replace("DOMAIN", "int")) == expected
