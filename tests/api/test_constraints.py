"""Each global constraint against a definition in plain Python."""

from itertools import combinations, product

import pytest

import lcg

MOVES = [("even", 1, "odd", 1), ("odd", 1, "even", 0), ("even", 2, "even", 0), ("odd", 2, "odd", 0)]
EDGES = [("r", 0, "a"), ("r", 2, "b"), ("a", 1, "t"), ("b", 1, "t"), ("b", 3, "t")]


def is_one_cycle(successors, nodes):
    node, seen = nodes[0], []
    while node not in seen:
        seen.append(node)
        node = successors[node]
    return node == nodes[0] and sorted(seen) == nodes


def is_subcircuit(v):
    moved = [node for node in range(4) if v[node] != node]
    return not moved or is_one_cycle(v, moved)


CONDITIONS = {
    "all_different": (lcg.all_different, lambda v: len(set(v)) == 4),
    "except": (
        lambda x: lcg.all_different(x, except_values=[0]),
        lambda v: all(a != b or a == 0 for a, b in combinations(v, 2)),
    ),
    "increasing": (lcg.increasing, lambda v: list(v) == sorted(v)),
    "table": (lambda x: lcg.table(x[:2], [(0, 1), (3, 2)]), lambda v: v[:2] in ((0, 1), (3, 2))),
    "cardinality": (
        lambda x: lcg.global_cardinality(x[:3], [0, 2], [1, x[3]]),
        lambda v: (v[:3].count(0), v[:3].count(2)) == (1, v[3]),
    ),
    "no_overlap": (
        lambda x: lcg.no_overlap(x[:2], [2, x[2]], present=[True, x[3] > 0]),
        lambda v: not (v[3] and {v[0], v[0] + 1} & set(range(v[1], v[1] + v[2]))),
    ),
    "strict": (
        lambda x: lcg.no_overlap(x[:2], [2, x[2]], strict=True),
        lambda v: v[0] + 2 <= v[1] or v[1] + v[2] <= v[0],
    ),
    "cumulative": (
        lambda x: lcg.cumulative(x[:3], [2, 2, 1], [1, 2, 1], x[3]),
        lambda v: all((0 <= t - v[0] < 2) + 2 * (0 <= t - v[1] < 2) + (t == v[2]) <= v[3] for t in range(5)),
    ),
    "circuit": (lcg.circuit, lambda v: is_one_cycle(v, [0, 1, 2, 3])),
    "subcircuit": (lcg.subcircuit, is_subcircuit),
    "inverse": (lambda x: lcg.inverse(x[:2], x[2:]), lambda v: v in ((0, 1, 0, 1), (1, 0, 1, 0))),
    "no_overlap_2d": (
        lambda x: lcg.no_overlap_2d(x[:2], x[2:], [2, 2], [3, 3]),
        lambda v: abs(v[0] - v[1]) >= 2 or abs(v[2] - v[3]) >= 3,
    ),
    "bin_packing": (
        lambda x: lcg.bin_packing(x[:2], [1, 2], x[2:]),
        lambda v: v in ((0, 0, 3, 0), (0, 1, 1, 2), (1, 0, 2, 1), (1, 1, 0, 3)),
    ),
    "regular": (
        lambda x: lcg.regular(x, [move[:3] for move in MOVES], "even", ["odd"]),
        lambda v: set(v) <= {1, 2} and v.count(1) % 2 == 1,
    ),
    "cost_regular": (
        lambda x: lcg.regular(x[:3], MOVES, "even", ["odd", "even"], cost=x[3]),
        lambda v: set(v[:3]) <= {1, 2} and v[3] == (v[:3].count(1) + 1) // 2,
    ),
    "mdd": (lambda x: lcg.mdd(x[:2], EDGES, "r"), lambda v: v[:2] in ((0, 1), (2, 1), (2, 3))),
    "lex": (lambda x: lcg.lex_less(x[:2], x[2:]), lambda v: v[:2] < v[2:]),
    "value_precede": (
        lambda x: lcg.value_precede_chain([2, 0], x),
        lambda v: 0 not in v or 2 in v[: v.index(0)],
    ),
    "lex of two lengths": (lambda x: lcg.lex_less(x[:1], x[1:]), lambda v: v[:1] < v[1:]),
    "wildcards": (
        lambda x: lcg.table(x[:3], [(0, ..., 1), (..., 2, 2), (3, 3, 3)]),
        lambda v: v[::2] == (0, 1) or v[1:3] == (2, 2) or v[:3] == (3, 3, 3),
    ),
    "forbidden": (
        lambda x: lcg.table(x[:2], [(0, ...), (1, 2)], forbidden=True),
        lambda v: v[0] != 0 and v[:2] != (1, 2),
    ),
    "seq_precede": (lcg.seq_precede_chain, lambda v: all(v[i] <= max((0, *v[:i])) + 1 for i in range(4))),
}


def solutions_of(build):
    model = lcg.Model()
    xs = model.int_vars(4, 0, 3)
    model += build(xs)
    return sorted(tuple(solution[xs]) for solution in model.solutions())


@pytest.mark.parametrize("name", CONDITIONS)
def test_a_global_allows_what_its_definition_does(name):
    build, holds = CONDITIONS[name]
    assert solutions_of(build) == [v for v in product(range(4), repeat=4) if holds(v)]


@pytest.mark.parametrize("name", CONDITIONS)
def test_a_negated_global_allows_the_rest(name):
    build, holds = CONDITIONS[name]
    assert solutions_of(lambda xs: ~build(xs)) == [v for v in product(range(4), repeat=4) if not holds(v)]


@pytest.mark.parametrize("name", CONDITIONS)
def test_a_global_has_a_value_in_any_solution(name):
    build, holds = CONDITIONS[name]
    model = lcg.Model()
    constraint = build(xs := model.int_vars(4, 0, 3))
    assert all(solution[constraint] == holds(tuple(solution[xs].tolist())) for solution in model.solutions())


GRAPH = [(0, 1), (1, 2), (2, 0), (1, 0), (2, 3), (3, 3)]
WEIGHT = {"weights": [1, 2, 3, 1, 2, 0], "limit": 4}
SUBGRAPHS = {
    "connected": lambda edges, nodes, x: lcg.connected(GRAPH, edges, nodes=nodes),
    "reachable": lambda edges, nodes, x: lcg.connected(GRAPH, edges, nodes=nodes, root=x),
    "acyclic": lambda edges, nodes, x: lcg.acyclic(GRAPH, edges, nodes=nodes),
    "tree": lambda edges, nodes, x: lcg.tree(GRAPH, edges, nodes=nodes, **WEIGHT),
    "arborescence": lambda edges, nodes, x: lcg.tree(GRAPH, edges, nodes=nodes, root=x),
    "path": lambda edges, nodes, x: lcg.path(GRAPH, edges, 1, x, nodes=nodes, **WEIGHT),
    "undirected path": lambda edges, nodes, x: lcg.path(GRAPH, edges, x, 0, nodes=nodes, directed=False),
    "flow": lambda edges, nodes, x: lcg.network_flow(GRAPH, edges, [1, 0, 0, -1]),
}


@pytest.mark.parametrize("name", SUBGRAPHS)
def test_a_graph_constraint_means_the_same_as_a_condition(name):
    def allowed(use):
        model = lcg.Model()
        parts = model.bool_vars(len(GRAPH)), model.bool_vars(4), model.int_var(-1, 4)
        model.add(use(SUBGRAPHS[name](*parts)))
        return sorted(solution[[*parts[0], *parts[1], parts[2]]] for solution in model.solutions())

    assert allowed(lambda constraint: constraint == 1) == allowed(lambda constraint: constraint) != []


@pytest.mark.parametrize("name", CONDITIONS)
def test_a_global_survives_a_flatzinc_file(name, tmp_path):
    build, holds = CONDITIONS[name]
    model = lcg.Model()
    model.add(build([model.int_var(0, 3, letter) for letter in "abcd"]))
    model.export(tmp_path / "model.fzn")
    read = lcg.read(tmp_path / "model.fzn")
    found = [solution[tuple(read.variables[letter] for letter in "abcd")] for solution in read.solutions()]
    assert sorted(found) == [v for v in product(range(4), repeat=4) if holds(v)]
