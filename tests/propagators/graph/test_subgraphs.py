import itertools
import math

import pytest
from soundness import SCALE, Case, check, check_reasoning, enumerate_solutions, load

from lcg.errors import ModelError
from lcg.model.checks import subgraphs as checks

KINDS = ["connected", "reachable", "dag", "tree", "arborescence", "path"]


def further_arguments(kind, random, root, weighing):
    if kind == "path":
        return [root(), root(), random.randint(0, 1), *weighing()]
    roots = [root()] if kind in ("reachable", "arborescence") else []
    return [*roots, *(weighing() if kind in ("tree", "arborescence") else [])]


@pytest.mark.parametrize("kind", KINDS)
def test_soundness(kind):
    def fill(case):
        random, first = case.random, case.random.choice([-2, 0, 1])
        nodes = case.booleans(0, 4)
        edges = case.booleans(0, 5 if nodes else 0)
        tails, heads = ([first + random.randrange(len(nodes)) for _ in edges] for _ in range(2))

        def weighing():
            least = random.choice([0, 0, -2])
            return [random.randint(least, 4) for _ in edges] if random.random() < 0.8 else [], case.integer(
                -1, 6
            )

        more = further_arguments(kind, random, lambda: case.integer(first - 1, first + 3), weighing)
        case.add(kind, tails, heads, first, nodes, edges, *more)

    check(fill, count=100, largest=2000)


def larger_case(kind, seed):
    """A graph that is too large for brute force, and its solutions. The edges all but decide the nodes."""
    case = Case(seed)
    random, count = case.random, case.random.randint(5, 7)
    pairs = [random.sample(range(count), 2) for _ in range(count + 3)]
    tails, heads = map(list, zip(*pairs, strict=True))
    nodes = [case.fresh([1] if kind == "dag" or random.random() < 0.3 else [0, 1]) for _ in range(count)]
    edges = [case.fresh([0, 1]) for _ in pairs]
    free = []

    def variable(values):
        free.append(case.fresh(values))
        return free[-1]

    def weighing():
        return [random.randint(0, 6) for _ in pairs], variable(random.sample(range(4, 20), 3))

    more = further_arguments(kind, random, lambda: variable(random.sample(range(count), 2)), weighing)
    case.add(kind, tails, heads, 0, nodes, edges, *more)
    letters = {"path": "vviIv", "arborescence": "vIv", "tree": "Iv", "reachable": "v"}.get(kind, "")
    solutions = []
    for chosen in itertools.product([0, 1], repeat=len(edges)):
        ends = set(itertools.chain(*itertools.compress(pairs, chosen)))
        needed = tuple(int(node in ends or case.domains[nodes[node]] == [1]) for node in range(count))
        for present in [needed] if ends else itertools.product(*(case.domains[node] for node in nodes)):
            if kind != "dag" and sum(chosen) < sum(present) - 1:
                continue
            for values in itertools.product(*(case.domains[v] for v in free)):
                known = dict(zip(free, values, strict=True))
                rest = [known[a] if letter == "v" else a for letter, a in zip(letters, more, strict=True)]
                if getattr(checks, kind)(tails, heads, 0, present, chosen, *rest):
                    solutions.append((*present, *chosen, *values))
    return case, solutions


@pytest.mark.parametrize("kind", KINDS)
def test_soundness_on_larger_graphs(kind):
    solved = 0
    for seed in range(math.ceil(15 * SCALE)):
        case, solutions = larger_case(kind, seed)
        case.shuffle_search()
        check_reasoning(case, solutions, dives=30)
        assert sorted(enumerate_solutions(case.model)) == sorted(solutions), str(case)
        solved += bool(solutions)
    assert solved > 0


def test_network_flow():
    def fill(case):
        balances = [case.random.randint(-2, 2) for _ in range(case.random.randint(0, 3))]
        balances.append(-sum(balances))
        flows = case.integers(0, 5, -1, 3)
        tails, heads = ([case.random.randint(1, len(balances)) for _ in flows] for _ in range(2))
        case.add("network_flow", tails, heads, 1, balances, flows)

    check(fill, count=60)


def propagated(kind, pairs, nodes, more=lambda case: []):
    """The root bounds of the nodes, the edges and the rest. A node is given as 1, or None if it is open."""
    case = Case(0)
    variables = [case.fresh([0, 1] if node is None else [node]) for node in nodes]
    edges = [case.fresh([0, 1]) for _ in pairs]
    case.add(kind, *map(list, zip(*pairs, strict=True)), 0, variables, edges, *more(case))
    loader = load(case.model)
    assert loader.engine.propagate()
    integers = [loader.integer(v) for v in range(case.model.variable_count)]
    bounds = [(loader.engine.lower(x), loader.engine.upper(x)) for x in integers]
    return bounds[: len(nodes)], bounds[len(nodes) :][: len(edges)], bounds[len(nodes) + len(edges) :]


IN, OUT, OPEN = (1, 1), (0, 0), (0, 1)
KITE = [(0, 1), (0, 2), (1, 3), (2, 3), (3, 4), (4, 5)]


def test_cut_nodes_and_bridges_are_chosen_and_other_components_left_out():
    nodes, edges, _ = propagated("connected", KITE, [1, None, None, None, 1, None, None])
    assert nodes == [IN, OPEN, OPEN, IN, IN, OPEN, OUT]
    assert edges == [OPEN] * 4 + [IN, OPEN]


def test_an_arc_from_a_dominated_node_is_no_second_entrance():
    _, edges, _ = propagated(
        "reachable", [(0, 1), (1, 2), (2, 1)], [1, 1, None], lambda case: [case.fresh([0])]
    )
    assert edges == [IN, OPEN, OPEN]


def test_the_bound_of_a_spanning_tree_is_exact():
    *_, [limit] = propagated("tree", KITE, [1] * 6, lambda case: [[4, 1, 2, 7, 3, 5], case.fresh(range(99))])
    assert limit == (15, 98)


def test_a_path_keeps_only_the_edges_that_it_can_afford():
    def more(case):
        return [case.fresh([0]), case.fresh([4]), 1, [4, 1, 2, 7, 3, 5], case.fresh(range(11))]

    _, edges, (*_, limit) = propagated("path", KITE, [None] * 6, more)
    assert (edges, limit) == ([IN, OUT, IN, OUT, IN, OUT], (9, 10))


@pytest.mark.parametrize(
    ("tails", "heads", "weights", "message"),
    [
        ([1], [3], [], "tree has an edge at 3, which is not one of its nodes"),
        ([1], [], [], "tree has 0 heads for 1 edges"),
        ([1], [2], [1, 1], "tree has 2 weights for 1 edges"),
    ],
)
def test_a_malformed_graph_is_refused(tails, heads, weights, message):
    case = Case(0)
    a, b, edge = (case.fresh([0, 1]) for _ in range(3))
    case.add("tree", tails, heads, 1, [a, b], [edge], weights, case.fresh([5]))
    with pytest.raises(ModelError, match=message):
        load(case.model)
