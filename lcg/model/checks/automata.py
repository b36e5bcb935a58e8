"""The checks of regular, cost_regular and mdd."""


def regular(
    word: list[int], states: int, first: int, symbols: int, moves: list[int], start: int, accepting: list[int]
) -> bool:
    return cost_regular(word, states, first, symbols, moves, start, accepting, [0] * len(moves), 0)


def cost_regular(
    word: list[int],
    _states: int,
    first: int,
    symbols: int,
    moves: list[int],
    state: int,
    accepting: list[int],
    costs: list[int],
    total: int,
) -> bool:
    for symbol in word:
        if state == 0 or not first <= symbol < first + symbols:
            return False
        move = (state - 1) * symbols + symbol - first
        state, total = moves[move], total - costs[move]
    ranges = zip(accepting[::2], accepting[1::2], strict=True)
    return total == 0 and any(low <= state <= high for low, high in ranges)


def mdd(word: list[int], levels: list[int], tails: list[int], values: list[int], heads: list[int]) -> bool:
    successors: dict[int, list[int]] = {}
    for tail, value, head in zip(tails, values, heads, strict=True):
        if word[levels[tail - 1] - 1] == value:
            successors.setdefault(tail, []).append(head)
    nodes = {1}
    for _ in word:
        nodes = {head for node in nodes for head in successors.get(node, [])}
    return 0 in nodes
