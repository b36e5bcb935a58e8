"""Classic problems that take some search, to which random constraints are then added.

Random constraints alone are mostly settled by propagation, and leave cuts and neighbourhoods idle.
Each function fills a draft, and returns the variables that an objective should be made of.
"""

import itertools

from tests.differential.ground import tour


def knapsacks(draft, size):
    dice, top = draft.dice, 1 if draft.dice.is_zero_one else draft.dice.choice([2, 5])
    xs = [draft.add_variable(dice.randint(0, top), 0, top) for _ in range(size)]
    for _ in range(dice.randint(3, size)):
        terms = dice.sample(xs, dice.randint(size // 4, size))
        weights = dice.coefficients(len(terms))
        kind = "linear_eq" if dice.chance(0.05) else "linear_le"
        draft.post(
            kind, weights, terms, sum(w * draft.planted[x] for w, x in zip(weights, terms, strict=True))
        )
    return xs


def clauses(draft, size):
    dice = draft.dice
    xs = [draft.add_variable(dice.randint(0, 1), 0, 1) for _ in range(2 * size)]
    for _ in range(dice.randint(4 * size, 9 * size)):
        chosen, cut = dice.sample(xs, 3), dice.randint(0, 3)
        if any(draft.planted[x] == (place < cut) for place, x in enumerate(chosen)):
            draft.post("clause", chosen[:cut], chosen[cut:])
    return xs


def costs_of_choices(draft, xs):
    """Each takes its values from 1..len(xs)."""
    costs = []
    for x in xs:
        row = [draft.dice.randint(1, 30) for _ in xs]
        costs.append(draft.add_variable(row[draft.planted[x] - 1], 0, 30))
        draft.post("element", x, 1, [*map(draft.constant, row)], costs[-1])
    return costs


def permutation(draft, size):
    successors, first = tour(draft.dice, count := 4 + size // 5, count)
    xs = [draft.add_variable(successor - first + 1, 1, count) for successor in successors]
    draft.post(*draft.dice.choice([("circuit", xs, 1), ("subcircuit", xs, 1), ("all_different", xs)]))
    return costs_of_choices(draft, xs)


def schedule(draft, size):
    """The planted tasks run one after another."""
    dice = draft.dice
    lengths = [dice.randint(1, 6) for _ in range(3 + size // 4)]
    *times, horizon = itertools.accumulate(lengths, initial=0)
    starts = [draft.add_variable(time, dice.randint(0, time // 2), horizon) for time in times]
    for _ in range(dice.randint(0, 4)):
        earlier, later = sorted(dice.sample(range(len(starts)), 2))
        draft.post("linear_le", [1, -1], [starts[earlier], starts[later]], -lengths[earlier])
    for _ in range(dice.randint(2, 4)):
        tasks = dice.sample(range(len(starts)), dice.randint(3, len(starts)))
        xs, durations = [starts[task] for task in tasks], [draft.constant(lengths[task]) for task in tasks]
        present = [draft.add_variable(1, dice.chance(0.9), 1) for _ in tasks]
        if dice.chance(0.5):
            draft.post("disjunctive", xs, durations, present, dice.randint(0, 1))
        else:
            demands = [draft.constant(dice.randint(1, 4)) for _ in tasks]
            draft.post("cumulative", xs, durations, demands, present, draft.constant(dice.randint(4, 6)))
    return starts


ZERO_ONE_BACKBONES = [knapsacks, knapsacks, clauses]
BACKBONES = [knapsacks, knapsacks, permutation, schedule]
