import pytest

import lcg

# A square with one diagonal. As arcs, 0 → 1 → 2 → 0 is a cycle.
EDGES = [(0, 1), (1, 2), (2, 0), (0, 3), (3, 2)]
WEIGHTS = [4, 1, 2, 7, 3]


def count_solutions(constraint):
    model = lcg.Model()
    model.add(constraint(model, model.bool_vars(len(EDGES))))
    return sum(1 for _ in model.solutions())


@pytest.mark.parametrize(
    ("constraint", "count"),
    [
        (lambda model, chosen: lcg.tree(EDGES, chosen), 8),
        (lambda model, chosen: lcg.tree(EDGES, chosen, root=0), 2),
        (lambda model, chosen: lcg.tree(EDGES, chosen, weights=WEIGHTS, limit=8), 2),
        (lambda model, chosen: lcg.connected(EDGES, chosen), 14),
        (lambda model, chosen: lcg.connected(EDGES, chosen, root=0), 6),
        (lambda model, chosen: lcg.acyclic(EDGES, chosen), 25),
        (lambda model, chosen: lcg.path(EDGES, chosen, 0, 2, nodes=model.bool_vars(4)), 2),
        (lambda model, chosen: lcg.path(EDGES, chosen, 0, 2, nodes=model.bool_vars(4), directed=False), 3),
        (lambda model, chosen: lcg.network_flow(EDGES, chosen, [0] * 4), 3),
    ],
)
def test_the_number_of_subgraphs(constraint, count):
    assert count_solutions(constraint) == count


def test_a_steiner_tree():
    model = lcg.Model()
    chosen, nodes = model.bool_vars(len(EDGES)), model.bool_vars(4)
    cost = sum(weight * edge for weight, edge in zip(WEIGHTS, chosen, strict=True))
    model.add(lcg.tree(EDGES, chosen, nodes=nodes, weights=WEIGHTS, limit=cost), nodes[0], nodes[3])
    model.minimize(cost)
    assert model.solve().objective == 5


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: lcg.tree([(0, 1, 5)], [True]), "each edge as a pair of nodes"),
        (lambda: lcg.tree([(0, 1)], [True, True]), "1 edges, 2 conditions"),
        (lambda: lcg.tree([(0, 2)], [True], nodes=[True, True]), "node 2, but its nodes are 0 to 1"),
        (lambda: lcg.tree([(0, 1)], [True], weights=[1]), "both weights and a limit"),
        (lambda: lcg.network_flow([(0, -1)], [1], [0, 0]), "node -1"),
    ],
)
def test_a_malformed_graph_is_refused(make, message):
    with pytest.raises((ValueError, TypeError), match=message):
        make()
