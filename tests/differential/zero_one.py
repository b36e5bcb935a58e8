"""Random OPB, WBO, WCNF and CNF files. A literal is the number of a variable, from 1, or its negative."""

import itertools
import math
import operator
from dataclasses import dataclass, replace

from tests.differential.models import Question, without_each

RELATIONS = {">=": operator.ge, "<=": operator.le, "=": operator.eq}
MOST_FOR_BRUTE_FORCE = 8


def total(terms, values):
    """Each term is a coefficient and a product of literals."""
    return sum(c * math.prod(values[abs(x) - 1] == (x > 0) for x in product) for c, product in terms)


def spelt(terms):
    return " ".join(
        f"{c:+} " + " ".join(f"{'~' * (x < 0)}x{abs(x)}" for x in product) for c, product in terms
    )


@dataclass(frozen=True)
class FormulaProblem:
    dialect: str  # opb, wbo, wcnf or cnf
    size: int
    rows: list  # each is a weight, or None if it is hard; terms; a relation; a bound
    objective: list  # the terms, in OPB
    top: int | None = None  # the cost of a WBO file must stay below it

    is_open = may_take_long = False

    @classmethod
    def from_json(cls, fields):
        return cls(**fields)

    def without_last(self, count):
        return replace(self, rows=self.rows[: len(self.rows) - count])

    def text(self, goal):
        """Every variable appears, in a constraint that always holds."""
        numbers = range(1, self.size + 1)
        if self.dialect in ("opb", "wbo"):
            first = (
                f"soft: {self.top or ''} ;" if self.dialect == "wbo" else f"{goal}: {spelt(self.objective)} ;"
            )
            lines = [first] * (goal != "sat") + [f"+1 x{x} >= 0 ;" for x in numbers]
            lines += [
                f"{f'[{w}] ' if w else ''}{spelt(terms)} {r} {bound} ;" for w, terms, r, bound in self.rows
            ]
            return "\n".join(lines)
        clauses = [(None, [x, -x]) for x in numbers]
        clauses += [(weight, [x for _, (x,) in terms]) for weight, terms, _, _ in self.rows]
        if self.dialect == "wcnf":
            return "".join(f"{weight or 'h'} {' '.join(map(str, xs))} 0\n" for weight, xs in clauses)
        return f"p cnf {self.size} {len(clauses)}\n" + "".join(
            f"{' '.join(map(str, xs))} 0\n" for _, xs in clauses
        )

    def broken_weights(self, values):
        return (w for w, terms, r, bound in self.rows if not RELATIONS[r](total(terms, values), bound))

    def accepts(self, values):
        return None not in self.broken_weights(values) and (self.top is None or self.value(values) < self.top)

    def value(self, values):
        return sum(self.broken_weights(values)) + total(self.objective, values)

    def shown(self, values):
        return values

    def brute_force(self):
        if self.size > MOST_FOR_BRUTE_FORCE:
            return [], False
        return [*filter(self.accepts, itertools.product([0, 1], repeat=self.size))], True

    def smaller(self):
        yield from (replace(self, rows=rows) for rows in without_each(self.rows))
        yield from (replace(self, objective=terms) for terms in without_each(self.objective) if terms)
        for place, (weight, terms, relation, bound) in enumerate(self.rows):
            for rest in filter(None, without_each(terms)):
                row = [weight, rest, relation, bound]
                yield replace(self, rows=[*self.rows[:place], row, *self.rows[place + 1 :]])


def random_formula(dice, is_small):
    """The problem, its question, and the planted assignment."""
    dialect = dice.choice(["opb", "opb", "opb", "wbo", "wcnf", "wcnf", "cnf"])
    size = dice.randint(2, MOST_FOR_BRUTE_FORCE) if is_small else dice.randint(15, 35)
    planted = [dice.randint(0, 1) for _ in range(size)]
    magnitudes = dice.choice([[0], [0], [0], [0, 30], [0, 44, 56], [0, 62, 200]])
    products = dice.choice([0, 0, 0.15])

    def literals(count):
        return [dice.choice([1, 1, -1]) * dice.randint(1, size) for _ in range(count)]

    def numbers(count):
        bits, greatest = dice.choice(magnitudes), dice.choice([1, 3, 9, 40])
        return [(dice.randint(1, greatest) << bits) + dice.randint(0, 3) * (bits > 0) for _ in range(count)]

    def terms(count):
        signs = dice.choice([[1], [1, -1]])
        return [[dice.choice(signs) * c, literals(1 + 2 * dice.chance(products))] for c in numbers(count)]

    def inequality(weight):
        left, relation = (
            terms(dice.randint(2, max(size // 2, 4))),
            dice.choice([">="] * 4 + ["<="] * 3 + ["="]),
        )
        return [
            weight,
            left,
            relation,
            total(left, planted) + dice.randint(-1, 1) * bool(weight or dice.chance(0.1)),
        ]

    def clause(weight):
        while True:
            left = [[1, [x]] for x in literals(dice.choice([1, 1, 2] if weight else [2, 3, 3, 3]))]
            if weight or total(left, planted) or dice.chance(0.05):
                return [weight, left, ">=", 1]

    row, count = (inequality, size) if dialect in ("opb", "wbo") else (clause, 4 * size)
    weights = [None] * dice.randint(1 + count // 3, count) + numbers(size) * (dialect in ("wbo", "wcnf"))
    goal = {"opb": dice.choice(["min", "min", "max", "sat"]), "cnf": "sat"}.get(dialect, "min")
    objective = terms(size) if dialect == "opb" else []
    top = dice.choice([None, 2 * weights[-1]]) if dialect == "wbo" else None
    return FormulaProblem(dialect, size, [*map(row, weights)], objective, top), [Question(goal)], planted
