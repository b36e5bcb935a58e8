import pytest
from soundness import Case, check, load

from lcg.errors import ModelError


def automaton(case, longest):
    states, symbols, first = case.random.randint(1, 4), case.random.randint(2, 3), case.random.randint(-1, 1)
    moves = case.random.choices(range(states + 1), [1] + [2] * states, k=states * symbols)
    accepting = [state for state in range(1, states + 1) if case.random.random() < 0.6]
    word = case.integers(0, longest, first, first + 2)
    return word, states, first, symbols, moves, case.random.randint(1, states), accepting


def regular(case):
    case.add("regular", *automaton(case, 6))


def cost_regular(case):
    arguments = automaton(case, 5)
    case.add(
        "cost_regular", *arguments, [case.random.randint(-2, 4) for _ in arguments[4]], case.integer(-3, 9)
    )


def huge_costs(case):
    arguments = automaton(case, 4)
    costs = [case.random.choice([0, 1, 2**62, -(2**62)]) for _ in arguments[4]]
    case.add("cost_regular", *arguments, costs, case.fresh([-(2**62), 0, 1, 2, 2**62, 2**62 + 1]))


def mdd(case):
    word = case.integers(0, 4, 0, 3)
    levels = [level for level in range(2, len(word) + 1) for _ in range(case.random.randint(1, 3))]
    levels = [1, *case.random.sample(levels, len(levels))]
    nodes = [*enumerate(levels, 1), (0, len(word) + 1)]
    edges = [
        (tail, value, head)
        for tail, level in nodes[:-1]
        for head, next_level in nodes
        for value in range(4)
        if next_level == level + 1 and case.random.random() < 0.4
    ]
    case.add("mdd", word, levels, *([edge[part] for edge in edges] for part in range(3)))


@pytest.mark.parametrize("fill", [regular, cost_regular, huge_costs, mdd])
def test_soundness(fill):
    check(fill)


@pytest.mark.parametrize(
    ("kind", "arguments", "message"),
    [
        ("regular", (2, 1, 2, [1, 1, 1], 1, [1]), "3 moves for 2 states and 2 symbols"),
        ("regular", (1, 1, 1, [2], 1, [1]), "leads to state 2"),
        ("regular", (1, 1, 1, [1], 0, [1]), "start state 0"),
        ("regular", (1, 1, 1, [1], 1, [3]), "accepting state 3"),
        ("cost_regular", (1, 1, 1, [1], 1, [1], [], 0), "0 costs for 1 moves"),
        ("mdd", ([1], [1], [], [0]), "tails, values and heads differ"),
        ("mdd", ([], [], [], []), "must be the root"),
        ("mdd", ([1], [1], [0], [2]), "there are 1 nodes"),
        ("mdd", ([1], [1], [0], [1]), "next level"),
    ],
)
def test_malformed_arguments_are_refused(kind, arguments, message):
    case = Case(0)
    case.add(kind, [case.fresh([0, 1])], *arguments)
    with pytest.raises(ModelError, match=message):
        load(case.model)
