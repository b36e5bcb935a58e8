"""Every strategy and kind of learning against brute force, from the text of a file."""

import itertools
import math
import operator
import random

import pytest
from formulas import solve_text
from soundness import SCALE

RELATIONS = {">=": operator.ge, "<=": operator.le, "=": operator.eq}
RELATIONS |= {">": operator.gt, "<": operator.lt, "!=": operator.ne}
NAMES = [f"x{i}" for i in range(1, 9)]
CONFIGURATIONS = [
    {"strategy": "hybrid"},
    {"strategy": "bnb"},
    {"strategy": "boost"},
    {"strategy": "core"},
    {"strategy": "core", "counters": "sum"},
    {"strategy": "core", "counters": "lazy-sum", "independent_cores": False},
    {"strategy": "core", "core_form": "shortest", "stratification": False},
    {"strategy": "core", "reformulation": "variable", "weights": "eliminate"},
    {"strategy": "core", "weights": "eliminate", "hardening": False},
]


class Instance:
    def __init__(self, seed):
        self.random = rng = random.Random(seed)
        self.plant = {name: rng.randint(0, 1) for name in NAMES}
        self.sign = rng.choice([1, -1])
        self.is_soft = rng.random() < 0.3
        self.objective = [] if self.is_soft else self.terms(8)
        self.top = rng.choice([None, 9]) if self.is_soft else None
        self.rows = [self.row() for _ in range(rng.randint(2, 7))]

    def terms(self, count):
        rng = self.random
        bits, spread = rng.choice([(0, 1), (0, 1), (0, 9), (0, 9), (40, 3), (56, 3), (62, 3), (200, 2)])
        return [
            (
                rng.choice([1, 1, -1]) * ((rng.randint(1, spread) << bits) + rng.randint(0, 3) * (bits > 0)),
                [(name, rng.random() < 0.2) for name in rng.choices(NAMES, k=rng.choice([1] * 8 + [2, 3]))],
            )
            for _ in range(count)
        ]

    def row(self):
        rng, terms = self.random, self.terms(self.random.randint(3, 7))
        weight = rng.choice([None, 1, 2, 5, 2**70]) if self.is_soft else None
        shift = rng.choice([0] * 9 + [1]) if weight is None else rng.randint(-1, 2)
        relation = rng.choice([">=", *RELATIONS])
        shift += {">": -1, "<": 1, "!=": rng.randint(0, 1)}.get(relation, 0)
        return weight, terms, relation, total(terms, self.plant) + shift

    def text(self):
        def spell(terms):
            return " ".join(
                f"{c:+} " + " ".join("~" * negated + name for name, negated in product)
                for c, product in terms
            )

        goal = f"{'min' if self.sign > 0 else 'max'}: {spell(self.objective)} ;"
        lines = [f"soft: {self.top or ''} ;" if self.is_soft else goal]
        for weight, terms, relation, bound in self.rows:
            lines.append(f"{f'[{weight}]' if weight else ''} {spell(terms)} {relation} {bound} ;")
        return "\n".join(lines)

    def value(self, values):
        """None unless the values are a solution."""
        values = dict.fromkeys(NAMES, 0) | values
        broken = [
            w for w, terms, sign, bound in self.rows if not RELATIONS[sign](total(terms, values), bound)
        ]
        if None in broken or (self.top is not None and sum(broken) >= self.top):
            return None
        return sum(broken) + total(self.objective, values)

    def optimum(self):
        choices = itertools.product([0, 1], repeat=len(NAMES))
        values = {self.value(dict(zip(NAMES, choice, strict=True))) for choice in choices} - {None}
        return (min if self.is_soft or self.sign > 0 else max)(values, default=None)


def total(terms, values):
    return sum(c * math.prod(values[name] != negated for name, negated in product) for c, product in terms)


@pytest.mark.parametrize("learning", ["clauses", "cutting-planes"])
def test_opb_and_wbo(learning, monkeypatch):
    monkeypatch.setattr("lcg.tuning.FIRST_ROUND", 50)
    monkeypatch.setattr("lcg.tuning.ROUND_PER_VARIABLE", 0)
    monkeypatch.setattr("lcg.tuning.BOOSTING_WORK", 30_000)
    for seed in range(round(120 * SCALE)):
        instance = Instance(seed)
        optimum = instance.optimum()
        for options in CONFIGURATIONS:
            solutions, run = solve_text(instance.text(), learning=learning, **options)
            assert all(instance.value(values) == value for value, values in solutions), (seed, options)
            assert (run.complete, solutions[-1][0] if solutions else None) == (True, optimum), (seed, options)


@pytest.mark.parametrize("has_header", [False, True])
def test_wcnf(has_header):
    for seed in range(round(60 * SCALE)):
        rng = random.Random(seed)
        clauses = [
            (
                rng.choice([None, 1, 1, 3, 2**63]),
                [rng.choice([-1, 1]) * v for v in rng.choices(range(1, 7), k=size)],
            )
            for size in rng.choices([0, 1, 2, 3], [1, 15, 30, 20], k=24)
        ]

        def cost(values, clauses=clauses):
            broken = [w for w, clause in clauses if not any(values[abs(v)] == (v > 0) for v in clause)]
            return None if None in broken else sum(broken)

        hard = 2**70 if has_header else "h"
        text = f"p wcnf 6 24 {hard}\n" * has_header
        text += "".join(f"{w or hard} {' '.join(map(str, clause))} 0\n" for w, clause in clauses)
        costs = {cost([None, *values]) for values in itertools.product([0, 1], repeat=6)} - {None}
        solutions, run = solve_text(text, "wcnf")
        assert all(cost(values) == value for value, values in solutions), seed
        assert (run.complete, solutions[-1][0] if solutions else None) == (True, min(costs, default=None)), (
            seed
        )
