"""What a proof needs to know of a reformulated objective.

The ledger keeps claims whose sum says that the objective is at least a sum of terms and totals, less the
parts that cores have taken. What is left of that for one variable is a function of it alone. So whatever the
reformulation concludes can be proved variable by variable, with no record of floors or residual weights.
"""

from __future__ import annotations

from lcg.proof.constraints import constraint_claim
from lcg.proof.expressions import Claims
from lcg.proof.proof import Proof
from lcg.proof.statement import UNSTATED
from lcg.propagators.linear.expressions import require_at_most

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from lcg.engine.handles import Atom, Integer
    from lcg.loading.loader import Loader
    from lcg.proof.justification.claims import Claim

    Addends = list[tuple[int, Integer]]
    Terms = Sequence[tuple[int, Integer | Atom]]


class Ledger:
    def __init__(self, loader: Loader, objective: Integer) -> None:
        proof = loader.engine.tracer
        assert isinstance(proof, Proof)
        self.proof = proof
        self.loader = loader
        self.engine = loader.engine
        self.objective = objective
        self.claims = Claims(proof, self.engine)
        self.entries: list[tuple[int, Claim]] = []
        self.failures = self.claims.identity([], 0)  # of the latest core that is more than a clause
        proof.ledgers.append(self.entries)

    def post(self, addends: Addends, constant: int, claim: Claim) -> range:
        self.engine.go_to_root()
        self.proof.justify_by(claim)
        receipt = require_at_most(self.engine, [(c, x, self.engine.lower(x)) for c, x in addends], -constant)
        self.proof.justify_by(None)
        return receipt

    def new_total(self, addends: Addends, constant: int) -> tuple[Integer, Claim]:
        """A variable that equals the sum, and the claim that it is at most that."""
        total = self.claims.new_total(addends, constant)
        for sign in (1, -1):
            terms = [(sign * c, x) for c, x in [*addends, (-1, total)]]
            claim = self.claims.identity(terms, sign * constant)
            self.post(terms, sign * constant, claim)
        return total, claim

    def require_at_least(self, x: Integer, least: int, premises: list[tuple[int, Claim]]) -> None:
        self.post([(-1, x)], least, self.claims.derive([(-1, x)], least, premises))

    # The terms of the objective.

    def note_equation(self, number: int, multiple: int) -> None:
        """That multiple of a constraint of the model has been added to the objective."""
        if self.proof.statement.citations[number] != UNSTATED:
            sign = 1 if multiple > 0 else -1
            self.entries.append((abs(multiple), constraint_claim(self.proof, self.loader, number, sign)))

    def new_slack(self, number: int, multiple: int, addends: Addends, bound: int) -> Integer:
        """The same for an inequality, whose slack becomes a term."""
        slack, identity = self.new_total([(-c, x) for c, x in addends], bound)
        negation = self.claims.identity([(-1, slack), *((-c, x) for c, x in addends)], bound)
        self.require_at_least(
            slack, 0, [(1, negation), (1, constraint_claim(self.proof, self.loader, number, 1))]
        )
        self.entries.append((multiple, identity))
        return slack

    # Cores.

    def note_count(self, core: list[Atom], count: int, terms: list[tuple[int, Atom]], citation: int) -> None:
        """So many members of the next core fail, by the cited inequality with these terms."""
        members = set(core)
        coefficients = sorted((coefficient for coefficient, atom in terms if atom in members), reverse=True)
        self.failures = self.claims.at_least(
            [~atom for atom in core], count, citation, coefficients[:count][-1]
        )

    def note_penalty(self, core: list[Atom], costs: list[int], weight: int, parts: Terms, least: int) -> int:
        """The parts add up to at least that much. The costs are of the cheapest failures. Gives the entry."""
        failures = self.failures if len(costs) > 1 else self.claims.at_least([~atom for atom in core], 1)
        share = max(costs) // weight
        self.entries.append(
            (weight, self.claims.derive([(-c, x) for c, x in parts], least, [(share, failures)]))
        )
        return len(self.entries) - 1

    def introduce(self, entry: int, addends: Addends, offset: int, least: int) -> Integer:
        """The total of a penalty, which takes over its entry."""
        weight, claim = self.entries[entry]
        total, identity = self.new_total(addends, -offset)
        negation = self.claims.identity([(-1, total), *addends], -offset)
        self.require_at_least(total, least, [(1, negation), (1, claim)])
        self.entries[entry] = weight, identity
        return total

    def rule_out(self, excesses: Terms, constant: int) -> None:
        """Each atom would cost that much above the constant, by which the checker can then refute it."""
        self.engine.go_to_root()
        self.claims.expose(self.claims.derive([*excesses, (-1, self.objective)], constant, self.entries))

    def post_bound(self, addends: Addends, constant: int) -> range:
        """For a sum, less the objective, that is at most zero."""
        self.engine.go_to_root()
        return self.post(addends, constant, self.claims.derive(addends, constant, self.entries))
