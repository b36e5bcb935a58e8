"""The objective as cores have rewritten it: a constant, plus terms that are each at least zero.

The constant is therefore a lower bound, and the whole equals the objective on every improving solution.
"""

from __future__ import annotations

from math import gcd

from lcg.optimise.cores.counters import SumCounter
from lcg.propagators.linear.expressions import indicator, require_at_most, require_equal

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.engine.engine import Engine
    from lcg.engine.handles import Atom, Integer
    from lcg.optimise.cores.ledger import Ledger

    Core = list[Atom]  # upper bounds on terms, which cannot all hold


class Term:
    """Nothing up to `floor`, then `residual` for the first step and `weight` for each further one."""

    __slots__ = ("floor", "residual", "weight", "x")

    def __init__(self, x: Integer, floor: int, weight: int) -> None:
        self.x = x
        self.floor = floor
        self.residual = weight
        self.weight = weight

    def cost(self, value: int) -> int:
        return 0 if value <= self.floor else self.residual + self.weight * (value - self.floor - 1)


class Penalty:
    """What a core took from its terms: weight·(Σ coefficient·part − least), before it has a variable.

    A part is a term's excess over a floor, or, if `is_sliced`, just whether it has one.
    """

    def __init__(
        self, core: Core, parts: list[tuple[int, Integer, int]], least: int, is_sliced: bool
    ) -> None:
        self.core = core
        self.weight = gcd(*(share for share, _, _ in parts))
        self.parts = [(share // self.weight, x, floor) for share, x, floor in parts]
        self.least = least // self.weight
        self.is_sliced = is_sliced
        self.entry = 0  # in the ledger


class Reformulation:
    """`threshold` is how many times a core's least weight it may take from a term: 1 splits weights."""

    def __init__(
        self,
        engine: Engine,
        terms: list[tuple[int, Integer]],
        constant: int,
        threshold: int,
        encoding: str = "lazy-reified",
        ledger: Ledger | None = None,
    ) -> None:
        self.engine = engine
        self.ledger = ledger  # if a proof is being written
        self.threshold = threshold
        self.encoding = encoding
        self.counters: dict[Integer, SumCounter] = {}
        self.check_stop = engine.stop.check  # whatever goes through all terms may raise Stopped
        self.terms: dict[Integer, Term] = {}
        for weight, x in terms:
            self.check_stop()
            self.terms[x] = Term(x, engine.lower(x), weight)
        self.constant = constant + sum(term.weight * term.floor for term in self.terms.values())
        self.penalties: list[Penalty] = []

    def relax(self, core: Core, count: int = 1) -> None:
        """Move the cost of `count` failed members into the constant, and any further cost into a penalty."""
        raise NotImplementedError

    def charge(
        self, core: Core, parts: list[tuple[int, Integer, int]], costs: list[int], is_sliced: bool
    ) -> None:
        """The costs are those of the cheapest members that must fail."""
        penalty = Penalty(core, parts, sum(costs), is_sliced)
        self.penalties.append(penalty)
        self.constant += sum(costs)
        if self.ledger is not None:
            terms = [(c, x.at_least(floor + 1) if is_sliced else x) for c, x, floor in penalty.parts]
            offset = 0 if is_sliced else sum(c * floor for c, _, floor in penalty.parts)
            penalty.entry = self.ledger.note_penalty(
                core, costs, penalty.weight, terms, penalty.least + offset
            )

    def shares(self, core: Core) -> list[tuple[int, Term]]:
        terms = [self.terms[atom.subject] for atom in core]
        limit = self.threshold * min(term.residual for term in terms)
        return [(min(term.residual, limit), term) for term in terms]

    def catch_up(self, term: Term) -> None:
        """Charge a term for the lower bound that the engine has proved for it."""
        lower = self.engine.lower(term.x)
        if lower > term.floor:
            self.constant += term.cost(lower)
            term.floor, term.residual = lower, term.weight
        if term.floor >= self.engine.upper(term.x):
            del self.terms[term.x]

    def catch_up_all(self) -> None:
        for term in list(self.terms.values()):
            self.check_stop()
            self.catch_up(term)

    def introduce_penalties(self, upper: int | None) -> None:
        """Give each penalty its variable, which becomes a term. `upper` is the best solution's value."""
        engine = self.engine
        for penalty in self.penalties:
            self.check_stop()
            engine.add_clause(~atom for atom in penalty.core)
            if penalty.is_sliced:
                addends = [(c, indicator(engine, x.at_least(floor + 1))) for c, x, floor in penalty.parts]
                offset = 0
            else:
                addends = [(c, x) for c, x, _ in penalty.parts]
                offset = sum(c * floor for c, _, floor in penalty.parts)
            if self.ledger is None:
                total = self.new_total(penalty, addends, offset, upper)
            else:
                total = self.ledger.introduce(penalty.entry, addends, offset, penalty.least)
            self.terms[total] = Term(total, penalty.least, penalty.weight)
        self.penalties.clear()

    def new_total(
        self, penalty: Penalty, addends: list[tuple[int, Integer]], offset: int, upper: int | None
    ) -> Integer:
        engine = self.engine
        greatest = sum(c * engine.upper(x) for c, x in addends) - offset
        if upper is not None:
            greatest = min(greatest, penalty.least + (upper - self.constant) // penalty.weight)
        total = engine.new_integer(penalty.least, max(penalty.least, greatest))
        if self.encoding != "lazy-reified" and penalty.is_sliced and all(c == 1 for c, _ in addends):
            self.counters[total] = SumCounter(engine, [x for _, x in addends], total)
            self.counters[total].count_up_to(greatest if self.encoding == "sum" else penalty.least + 1)
        else:
            require_equal(engine, [*addends, (-1, total)], offset)
        return total

    def count_first_step(self, term: Term) -> None:
        if term.x in self.counters:
            self.counters[term.x].count_up_to(term.floor + 1)

    def harden(self, upper: int) -> None:
        """No term of an improving solution costs more than the gap."""
        gap, excesses = upper - 1 - self.constant, []
        for term in self.terms.values():
            self.check_stop()
            steps = 0 if term.residual > gap else 1 + (gap - term.residual) // term.weight
            if term.floor + steps < self.engine.upper(term.x):
                excesses.append((term.cost(term.floor + steps + 1), term.x.at_least(term.floor + steps + 1)))
        if excesses and self.ledger is not None:
            self.ledger.rule_out(excesses, self.constant)
        for _, excess in excesses:
            self.check_stop()
            self.engine.add_clause([~excess])

    def bound_objective(self, objective: Integer, *, clipped: bool) -> range:
        """Post that the objective is at least this sum. No penalty may be waiting.

        A term that has lost slices is a clipped view, or else counts only with its first step.
        """
        engine = self.engine
        addends = [(1, -objective, -engine.upper(objective))]
        limit = -self.constant
        for term in self.terms.values():
            self.check_stop()
            floor = term.floor
            is_sliced = term.residual != term.weight or floor > engine.lower(term.x)
            if term.residual != term.weight or (is_sliced and not clipped):
                floor += 1
                addends.append((term.residual, indicator(engine, term.x.at_least(floor)), 0))
            if floor < engine.upper(term.x) and (clipped or not is_sliced):
                addends.append((term.weight, term.x, floor))
                limit += term.weight * floor
        if self.ledger is not None:
            return self.ledger.post_bound([(c, x) for c, x, _ in addends], -limit)
        return require_at_most(engine, addends, limit)
