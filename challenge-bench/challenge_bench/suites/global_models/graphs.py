"""Subgraphs and flows."""

from challenge_bench.suites.global_models.frame import Frame

GRID = """
    % A grid of n by n nodes, with edges to the right and down, and as arcs in both directions.
    int: N = n * n;
    array [int] of int: tail = [v | v in 1..N where v mod n > 0] ++ [v | v in 1..N - n];
    array [int] of int: head = [v + 1 | v in 1..N where v mod n > 0] ++ [v + n | v in 1..N - n];
    array [1..N] of var bool: ns;
    set of int: terminals = {1 + noise(i, 5, N) | i in 1..n};
    """
WEIGHTED = """
    int: E = length(from);
    array [1..E] of int: w = [1 + noise(e, 1, 20) | e in 1..E];
    array [1..E] of var bool: es;
    var -20 * E..20 * E: cost;
    predicate has_terminals() = forall (v in terminals) (ns[v]);
    predicate costs_edges() = cost = sum (e in 1..E) (w[e] * es[e]);
    predicate costs_nodes() = cost = sum (v in 1..N) ((noise(v, 2, 20) - 5) * ns[v]);
    predicate avoids_pairs() = forall (e in 1..E) (not (es[e] /\\ es[(e + noise(e, 3, E - 1)) mod E + 1]));
    """

UNDIRECTED = Frame(
    GRID + "array [int] of int: from = tail; array [int] of int: to = head;" + WEIGHTED,
    (15, 30),
    {
        "connected": """
            constraint connected(from, to, ns, es) /\\ has_terminals() /\\ cost = sum(ns);
            constraint forall (e in 1..E) (es[e] = (ns[from[e]] /\\ ns[to[e]]));
            """,
        "reachable": "constraint reachable(N, E, from, to, 1, ns, es) /\\ costs_nodes();",
        "tree": "constraint tree(N, E, from, to, 1, ns, es) /\\ has_terminals() /\\ costs_edges();",
        "path": "constraint path(N, E, from, to, 1, N, ns, es) /\\ costs_nodes();",
        "bounded_path": "constraint bounded_path(N, E, from, to, w, 1, N, ns, es, cost) /\\ avoids_pairs();",
        "steiner": "constraint steiner(N, E, from, to, w, ns, es, cost) /\\ has_terminals();",
        "weighted_spanning_tree": """
            constraint weighted_spanning_tree(N, E, from, to, w, es, cost);
            constraint forall (v in 1..N) (sum (e in 1..E where v in {from[e], to[e]}) (es[e]) <= 3);
            """,
        "subgraph": "constraint subgraph(N, E, from, to, ns, es) /\\ sum(es) >= n * 3 /\\ cost = sum(ns);",
    },
)

DIRECTED = Frame(
    GRID + "array [int] of int: from = tail ++ head; array [int] of int: to = head ++ tail;" + WEIGHTED,
    (10, 30),
    {
        "dconnected": "constraint dconnected(from, to, ns, es) /\\ has_terminals() /\\ costs_edges();",
        "dreachable": "constraint dreachable(N, E, from, to, 1, ns, es) /\\ costs_nodes();",
        "dtree": "constraint dtree(N, E, from, to, 1, ns, es) /\\ has_terminals() /\\ costs_edges();",
        "dpath": "constraint dpath(N, E, from, to, 1, N, ns, es) /\\ costs_nodes();",
        "bounded_dpath": """
            constraint bounded_dpath(N, E, from, to, w, 1, N, ns, es, cost) /\\ has_terminals();
            """,
        "dsteiner": "constraint dsteiner(N, E, from, to, w, 1, ns, es, cost) /\\ has_terminals();",
        "d_weighted_spanning_tree": """
            constraint d_weighted_spanning_tree(N, E, from, to, w, 1, es, cost) /\\ avoids_pairs();
            """,
        "dag": "constraint dag(from, to, ns, es) /\\ cost = sum (e in 1..E) (w[e] * not es[e]);",
        "network_flow_cost": """
            array [1..E] of var 0..4: flow;
            constraint forall (e in 1..E) (flow[e] != 1);
            constraint network_flow_cost(
              array2d(1..E, 1..2, [v | e in 1..E, v in [from[e], to[e]]]),
              [3 * (v <= n) - 3 * (v > N - n) | v in 1..N], w, flow, cost);
            """,
    },
)

FRAMES = (UNDIRECTED, DIRECTED)
