"""For each kind of constraint, a generator of ground instances, which have values in the place of variables.

A generator bears the name of its kind in lcg/model/kinds.py and takes a `Dice`. The instance need not hold,
as long as it often does: the caller draws again, and then puts variables in the place of the values. True
and False become Boolean variables.
"""

import itertools

GENERATORS = {}


def generator(function):
    GENERATORS[function.__name__] = function
    return function


def also(*names):
    def register(function):
        GENERATORS.update(dict.fromkeys(names, function))
        return function

    return register


def weighted_sum(dice):
    values = dice.values(0 if dice.chance(0.02) else 1, 4)
    coefficients = dice.coefficients(len(values))
    return coefficients, values, sum(c * value for c, value in zip(coefficients, values, strict=True))


@generator
def linear_le(dice):
    coefficients, values, total = weighted_sum(dice)
    return coefficients, values, total + dice.choice([-1, 0, 0, 0, 1, 2, 5])


@also("linear_eq", "linear_ne")
def linear_eq(dice):
    coefficients, values, total = weighted_sum(dice)
    return coefficients, values, total + dice.choice([-1, 0, 0, 1])


@generator
def clause(dice):
    positives = dice.randint(0, 3)
    return dice.flags(positives), dice.flags(dice.randint(positives == 0, 3 - positives))


@also("conjunction", "xor")
def conjunction(dice):
    return (dice.flags(dice.length(0, 3)),)


@generator
def member(dice):
    value = dice.value()
    return value, dice.set_near([value])


@generator
def element(dice):
    entries, first = dice.values(1, 4), dice.first_index()
    position = dice.randrange(len(entries))
    return first + position, first, entries, entries[position]


@generator
def maximum(dice):
    return (values := dice.values(1, 4)), max(values)


@generator
def minimum(dice):
    return (values := dice.values(1, 4)), min(values)


@also("abs")
def absolute(dice):
    return (value := dice.value()), abs(value)


@generator
def times(dice):
    x = dice.value()
    y = dice.choice([x, dice.value(), dice.value(), dice.randint(-2, 3)])
    return x, y, x * y


def division(dice):
    x, y = dice.value(), dice.value() or 1
    quotient = abs(x) // abs(y) * (1 if (x < 0) == (y < 0) else -1)
    return x, y, quotient, x - y * quotient


@generator
def div(dice):
    return division(dice)[:3]


@generator
def mod(dice):
    x, y, _, remainder = division(dice)
    return x, y, remainder


@also("pow")
def power(dice):
    base, exponent = (
        dice.choice([dice.value(), dice.randint(-3, 3)]),
        dice.choice([-2, -1, 0, 1, 2, 3, 39, 62]),
    )
    return base, exponent, base**exponent if exponent >= 0 else base**-exponent * (abs(base) == 1)


@generator
def all_different(dice):
    return (list(dict.fromkeys(dice.values(0, 6))),)


@generator
def all_different_except(dice):
    values = dice.values(0, 5)
    return values, {value for value in values if values.count(value) > 1} | dice.set_near(values[:1])


@generator
def inverse(dice):
    size, first, other_first = dice.length(0, 4), dice.first_index(), dice.first_index()
    order = dice.sample(range(size), size)
    return [other_first + j for j in order], first, [first + order.index(j) for j in range(size)], other_first


def tour(dice, size, visited):
    first, successors, stops = dice.first_index(), list(range(size)), dice.sample(range(size), visited)
    for stop, following in itertools.pairwise(stops + stops[:1]):
        successors[stop] = following
    return [first + successor for successor in successors], first


@generator
def circuit(dice):
    return tour(dice, size := dice.length(2, 5), size)


@generator
def subcircuit(dice):
    return tour(dice, size := dice.length(0, 5), dice.randint(0, size))


def presences(dice, count):
    return dice.flags(count) if dice.chance(0.4) else [dice.fixed(1)] * count


@generator
def cumulative(dice):
    starts = dice.values(0, 4)
    durations, demands, present = (
        dice.sizes(len(starts)),
        dice.sizes(len(starts)),
        presences(dice, len(starts)),
    )
    tasks = list(zip(starts, durations, demands, present, strict=True))
    uses = [sum(r for s, d, r, p in tasks if p and s <= time < s + d) for time in starts]
    return starts, durations, demands, present, max(uses, default=0) + dice.choice([0, 0, 1])


@generator
def disjunctive(dice):
    durations = dice.sizes(dice.length(0, 4))
    ends = itertools.accumulate((d + dice.choice([0, 0, 1]) for d in durations), initial=dice.value())
    tasks = dice.sample(list(zip(ends, durations, strict=False)), len(durations))
    return (
        [start for start, _ in tasks],
        [d for _, d in tasks],
        presences(dice, len(tasks)),
        dice.randint(0, 1),
    )


@generator
def diffn(dice):
    xs = dice.values(0, 3)
    ys = [dice.value() for _ in xs]
    return xs, ys, dice.sizes(len(xs)), dice.sizes(len(xs)), dice.randint(0, 1)


@generator
def bin_packing_load(dice):
    loads, first, weights = [0] * dice.length(1, 3), dice.first_index(), dice.sizes(dice.length(0, 4))
    bins = [dice.randrange(len(loads)) for _ in weights]
    for number, weight in zip(bins, weights, strict=True):
        loads[number] += weight
    return loads, first, [first + number for number in bins], weights


@generator
def table(dice):
    values = dice.values(1, 3)
    rows = [values] + [[dice.near(value) for value in values] for _ in range(dice.length(0, 12))]
    return values, [cell for row in dice.sample(rows, len(rows)) for cell in row]


@generator
def regular(dice):
    states, symbols, first = dice.randint(1, 4), dice.randint(1, 3), dice.first_index()
    moves = [dice.randint(dice.chance(0.7), states) for _ in range(states * symbols)]
    word = [first + dice.randrange(symbols) for _ in range(dice.length(0, 4))]
    accepting = {state for state in range(1, states + 1) if dice.chance(0.6)}
    return word, states, first, symbols, moves, dice.randint(1, states), accepting


@generator
def cost_regular(dice):
    word, _, first, symbols, moves, state, _ = automaton = regular(dice)
    costs, total = dice.coefficients(len(moves)), 0
    for symbol in word:
        move = (max(state, 1) - 1) * symbols + symbol - first
        state, total = moves[move], total + costs[move]
    return *automaton, costs, total


@generator
def mdd(dice):
    word = dice.values(1, 3)
    levels = [1] + [level for level in range(2, len(word) + 1) for _ in range(dice.randint(1, 3))]
    nodes = [*enumerate(levels, 1), (0, len(word) + 1)]
    edges = [
        (tail, value, head)
        for tail, level in nodes[:-1]
        for head, next_level in nodes
        if next_level == level + 1
        for value in sorted(dice.set_near([word[level - 1]]))
    ]
    return word, levels, *([edge[part] for edge in edges] for part in range(3))


@generator
def global_cardinality(dice):
    values = dice.values(0, 4)
    cover = [dice.near(value) for value in values[: dice.length(0, 3)]]
    return values, cover, [values.count(value) for value in cover]


@generator
def count(dice):
    values, value = dice.values(0, 4), dice.value()
    return values, value, values.count(value)


@generator
def among(dice):
    values = dice.values(0, 4)
    chosen = dice.set_near(values[:2])
    return values, chosen, sum(value in chosen for value in values)


@generator
def nvalue(dice):
    return (values := dice.values(0, 4)), len(set(values))


@generator
def lex(dice):
    prefix = dice.values(0, 2)
    return *sorted(prefix + dice.values(0, 2) for _ in range(2)), dice.randint(0, 1)


@generator
def value_precede_chain(dice):
    values = dice.values(0, 4)
    return [value for value in dict.fromkeys([*values, dice.value()]) if dice.chance(0.7)], values


@generator
def seq_precede_chain(dice):
    values = []
    for _ in range(dice.length(0, 4)):
        values.append(dice.randint(-1, max([0, *values]) + 1))
    return (values,)


@generator
def increasing(dice):
    return (sorted(dice.values(0, 4)),)


@generator
def arg_max(dice):
    values, first = dice.values(1, 4), dice.first_index()
    return values, first, first + values.index(max(values))


@generator
def arg_min(dice):
    values, first = dice.values(1, 4), dice.first_index()
    return values, first, first + values.index(min(values))


@generator
def element_2d(dice):
    height, width, first_row, first_column = dice.randint(1, 3), dice.randint(1, 3), dice.first_index(), 1
    entries = [dice.value() for _ in range(height * width)]
    row, column = dice.randrange(height), dice.randrange(width)
    result = entries[row * width + column]
    return first_row + row, first_column + column, first_row, first_column, width, entries, result


def subgraph(dice, parent_of, further_chosen=0.0):
    """The arguments that graph kinds begin with, and the chosen nodes, which a chosen tree joins in order."""
    first, size = dice.first_index(), dice.length(1, 4)
    numbers = range(first, first + size)
    nodes = dice.sample(numbers, dice.randint(1, size))
    edges = [(parent_of(nodes[:place]), nodes[place], True) for place in range(1, len(nodes))]
    for _ in range(dice.length(0, 5)):
        ends = dice.choices(numbers, k=2)
        edges.append((*ends, set(ends) <= set(nodes) and dice.chance(further_chosen)))
    dice.shuffle(edges)
    tails, heads, chosen = ([edge[part] for edge in edges] for part in range(3))
    marks = [dice.fixed(1) if node in nodes and dice.chance(0.4) else node in nodes for node in numbers]
    return (tails, heads, first, marks, chosen), nodes


def weight_limit(dice, graph):
    weights = dice.coefficients(len(graph[4])) if dice.chance(0.7) else []
    return weights, sum(itertools.compress(weights, graph[4])) + dice.choice([0, 0, 2])


@also("connected", "dag")
def connected(dice):
    return subgraph(dice, dice.choice, 0.4)[0]


@generator
def reachable(dice):
    graph, nodes = subgraph(dice, dice.choice, 0.4)
    return *graph, nodes[0]


@generator
def tree(dice):
    graph, _ = subgraph(dice, dice.choice)
    return *graph, *weight_limit(dice, graph)


@generator
def arborescence(dice):
    graph, nodes = subgraph(dice, dice.choice)
    return *graph, nodes[0], *weight_limit(dice, graph)


@generator
def path(dice):
    graph, nodes = subgraph(dice, lambda earlier: earlier[-1])
    return *graph, nodes[0], nodes[-1], dice.randint(0, 1), *weight_limit(dice, graph)


@generator
def network_flow(dice):
    flows, first, balances = dice.values(0, 5), dice.first_index(), [0] * dice.length(1, 3)
    tails, heads = (dice.choices(range(first, first + len(balances)), k=len(flows)) for _ in range(2))
    for tail, head, flow in zip(tails, heads, flows, strict=True):
        balances[tail - first] += flow
        balances[head - first] -= flow
    return tails, heads, first, balances, flows


@generator
def custom(dice):
    values = dice.values(1, 2)[: len(DEFINITIONS) - 1]
    return values, len(values)


class SumIsNoMultipleOfThree:
    """A constraint in Python, which speaks only when its variables are fixed."""

    EQUAL = 2  # as `Relation` in the engine's handles.pxd

    def __init__(self, arity):
        self.places = range(arity)

    def holds(self, values):
        return sum(values) % 3 != 0

    def propagate(self, engine):
        values = [engine.lower(place) for place in self.places]
        if values == [engine.upper(place) for place in self.places] and not self.holds(values):
            engine.fail([(place, self.EQUAL, value) for place, value in enumerate(values)])


DEFINITIONS = [SumIsNoMultipleOfThree(arity) for arity in range(4)]
