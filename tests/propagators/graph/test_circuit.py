import itertools
import math

import pytest
from soundness import SCALE, Case, check, check_reasoning, enumerate_solutions, load

HUGE = 2**63 - 2
KINDS = ["circuit", "subcircuit"]


@pytest.mark.parametrize("kind", KINDS)
def test_soundness(kind):
    def fill(case):
        count = case.random.randint(0, 5)
        first = case.random.choice([-2, 0, 1])
        case.add(kind, case.integers(count, count, first, first + count - case.random.randint(0, 1)), first)

    check(fill, count=100, largest=2000)


def tours(successors, allows_loops):
    """Every solution, by extending paths: these graphs are too large for brute force."""
    nodes = range(len(successors))

    def extend(path):
        if len(path) > 1 and path[0] in successors[path[-1]]:
            yield dict(itertools.pairwise([*path, path[0]]))
        for node in successors[path[-1]]:
            if node > path[0] and node not in path:
                yield from extend([*path, node])

    for arcs in itertools.chain([{}], *(extend([start]) for start in nodes)):
        if all(node in arcs or (allows_loops and node in successors[node]) for node in nodes):
            yield [arcs.get(node, node) for node in nodes]


@pytest.mark.parametrize("kind", KINDS)
def test_soundness_on_sparse_graphs(kind):
    solved = 0
    for case in map(Case, range(math.ceil(150 * SCALE))):
        nodes = range(case.random.randint(6, 11))
        first = case.random.choice([1, -HUGE, HUGE - nodes[-1]])
        loop_chance = case.random.choice([0.3, 0.9])
        successors = [{node} if case.random.random() < loop_chance else set() for node in nodes]
        for _ in range(case.random.randint(2, 4)):
            for node, successor in enumerate(case.random.sample(nodes, len(nodes))):
                successors[node].add(successor)
        variables = [case.fresh(first + node for node in choices) for choices in successors]
        case.add(kind, variables, first, consistency=case.random.choice(["any", "domain"]))
        case.shuffle_search()
        solutions = [tuple(first + node for node in tour) for tour in tours(successors, kind == "subcircuit")]
        check_reasoning(case, solutions)
        assert sorted(enumerate_solutions(case.model)) == sorted(solutions), str(case)
        solved += bool(solutions)
    assert solved > 0


def loaded(kind, successors):
    case = Case(0)
    case.add(kind, [case.fresh(choices) for choices in successors], 0)
    return load(case.model)


def test_two_components_fail_without_search():
    assert not loaded("circuit", [[1, 2], [0, 2], [0, 1], [4, 5], [3, 5], [3, 4]]).engine.propagate()


def test_nodes_out_of_reach_of_a_required_one_loop():
    loader = loaded("subcircuit", [[1, 2], [0, 1, 2], [0, 1, 2], [3, 4], [3, 4]])
    assert loader.engine.propagate()
    assert loader.engine.upper(loader.integer(3)) == 3


@pytest.mark.parametrize(("kind", "counts"), [("circuit", [1, 0, 1, 2, 6]), ("subcircuit", [1, 1, 2, 6, 21])])
def test_unbounded_successors(kind, counts):
    for nodes, count in enumerate(counts):
        model = Case(0).model
        model.add(kind, [model.add_variable(-HUGE, HUGE) for _ in range(nodes)], 1)
        assert len(list(enumerate_solutions(model))) == count
