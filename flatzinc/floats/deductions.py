"""A little propagation on Boolean and linear constraints, enough to see that some cases leave no gap.

It may fail to refute what is impossible, but it never refutes what is possible.
"""

from __future__ import annotations

from collections import defaultdict
from heapq import heappop, heappush
from itertools import count, islice
from typing import TYPE_CHECKING, NamedTuple

from lcg.model.kinds import KIND_NUMBERS, KINDS

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model

Domain = list[tuple[int, int]]  # inclusive ranges, in order
FAR = 2**200  # beyond every sum
VISITS_PER_ASSUMPTION = 1000


class Condition(NamedTuple):
    """Σ weight·variable lies in `allowed`."""

    weights: dict[int, int]
    allowed: Domain
    mode: str
    control: int


class Deductions:
    def __init__(self, model: Model, stop: Stop) -> None:
        self.model = model
        self.stop = stop
        # By variable. The clauses that must hold are apart, since one condition may be in very many.
        self.clauses: dict[int, list[int]] = defaultdict(list)
        self.others: dict[int, list[int]] = defaultdict(list)
        self.sizes: list[int] = []  # by constraint
        self.domains: dict[int, Domain] = {}

    def index_new_constraints(self) -> None:
        for number in range(len(self.sizes), self.model.constraint_count):
            self.stop.check()
            kind, arguments, mode, control = self.model.constraint(number)
            mentioned = set() if mode == "always" else {control}
            for letter, argument in zip(KINDS[KIND_NUMBERS[kind]].signature, arguments, strict=True):
                mentioned.update([argument] if letter == "v" else argument if letter == "V" else [])
            for variable in mentioned:
                (self.clauses if (kind, mode) == ("clause", "always") else self.others)[variable].append(
                    number
                )
            self.sizes.append(len(mentioned))

    def is_only_wanted_true(self, boolean: int) -> bool:
        """Whether making it true can break no constraint."""
        self.index_new_constraints()
        negatives = (self.model.constraint(number)[1][1] for number in self.clauses[boolean])
        return not self.others[boolean] and not any(boolean in negative for negative in negatives)

    def refutes(self, values: list[tuple[int, int]]) -> bool:
        """Whether these pairs of a variable and its value are seen to be impossible together."""
        self.index_new_constraints()
        self.domains = {}
        for variable, value in values:
            self.domains[variable] = intersection(self.domain(variable), [(value, value)])
        changed = [*self.domains]
        if not all(self.domains.values()):
            return True
        for number in islice(self.woken(changed), VISITS_PER_ASSUMPTION * len(values)):
            self.stop.check()
            condition = condition_of(*self.model.constraint(number))
            if (changes := self.consequences(condition) if condition else {}) is None:
                return True
            self.domains |= changes
            changed += changes
        return False

    def woken(self, changed: list[int]) -> Iterator[int]:
        """The constraints on the variables that the caller goes on adding to `changed`.

        Long constraints and long lists of them come last, so a probe seldom looks at much of the model.
        """
        heap: list[tuple[int, int, Iterator[int]]] = []
        order = count()
        while changed or heap:
            while changed:
                variable = changed.pop()
                for numbers in (self.clauses[variable], self.others[variable]):
                    heappush(heap, (len(numbers), next(order), iter(numbers)))
            cost, _, waiting = heap[0]
            if (number := next(waiting, None)) is None:
                heappop(heap)
            elif self.sizes[number] > cost:
                heappush(heap, (self.sizes[number], next(order), iter([number])))
            else:
                yield number

    def domain(self, variable: int) -> Domain:
        if variable not in self.domains:
            lower, upper = self.model.extent(variable)
            is_open = (lower, upper) != self.model.bounds(variable)
            self.domains[variable] = (
                [(max(lower, -FAR), min(upper, FAR))] if is_open else self.model.ranges(variable)
            )
        return self.domains[variable]

    def consequences(self, condition: Condition) -> dict[int, Domain] | None:
        """The domains that shrink, or None if the condition cannot hold."""
        weights, allowed, mode, control = condition
        truth = [(1, 1)] if mode == "always" else self.domain(control)
        if_true = self.narrowed(weights, allowed)
        if_false = self.narrowed(weights, complement(allowed)) if mode == "reified" else {}
        if truth != [(0, 1)]:
            return if_true if truth == [(1, 1)] else if_false
        if if_true is None or if_false is None:
            return {control: [(0, 0) if if_true is None else (1, 1)]}
        return {}

    def narrowed(self, weights: dict[int, int], allowed: Domain) -> dict[int, Domain] | None:
        if not all(map(self.domain, weights)):
            return None
        ends = {x: sorted((w * self.domain(x)[0][0], w * self.domain(x)[-1][1])) for x, w in weights.items()}
        lowest, highest = (sum(pair[side] for pair in ends.values()) for side in (0, 1))
        if not (allowed := intersection(allowed, [(lowest, highest)])):
            return None
        changes = {}
        for variable, weight in weights.items():
            least, most = lowest - ends[variable][0], highest - ends[variable][1]  # of the other terms
            terms = allowed if least == most else [(allowed[0][0], allowed[-1][1])]
            domain = intersection(
                self.domain(variable), divided([(a - most, b - least) for a, b in terms], weight)
            )
            if not domain:
                return None
            if domain != self.domain(variable):
                changes[variable] = domain
        return changes


def condition_of(kind: str, arguments: list[Any], mode: str, control: int) -> Condition | None:
    match kind, arguments:
        case "linear_le" | "linear_eq" | "linear_ne", [coefficients, variables, bound]:
            allowed = [(-FAR if kind == "linear_le" else bound, bound)]
            allowed = complement(allowed) if kind == "linear_ne" else allowed
        case "clause", [positive, negative]:
            coefficients, variables = [1] * len(positive) + [-1] * len(negative), positive + negative
            allowed = [(1 - len(negative), FAR)]
        case "conjunction", [variables]:
            coefficients, allowed = [1] * len(variables), [(len(variables), FAR)]
        case "member", [variable, ends]:
            coefficients, variables, allowed = [1], [variable], [*zip(ends[::2], ends[1::2], strict=True)]
        case _:
            return None
    weights: dict[int, int] = defaultdict(int)
    for coefficient, variable in zip(coefficients, variables, strict=True):
        weights[variable] += coefficient
    return Condition({x: weight for x, weight in weights.items() if weight}, allowed, mode, control)


def intersection(first: Domain, second: Domain) -> Domain:
    return [(max(a, c), min(b, d)) for a, b in first for c, d in second if max(a, c) <= min(b, d)]


def complement(domain: Domain) -> Domain:
    starts, ends = [-FAR, *(high + 1 for _, high in domain)], [*(low - 1 for low, _ in domain), FAR]
    return [(low, high) for low, high in zip(starts, ends, strict=True) if low <= high]


def divided(domain: Domain, weight: int) -> Domain:
    """The integers whose product with the weight lies in the domain."""
    if weight < 0:
        return divided([(-high, -low) for low, high in reversed(domain)], -weight)
    return [(-(-low // weight), high // weight) for low, high in domain]
