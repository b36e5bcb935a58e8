"""Random calls on sets allow exactly the assignments that Python's own sets do."""

import itertools
import os
import random
import re

import pytest
from soundness import enumerate_solutions

from flatzinc.sets import calls, universes
from lcg.model.model import Solution

SCALE = int(os.environ.get("SOUNDNESS_SCALE", "1"))


def at(index, array, first=1):
    return array[index - first] if 0 <= index - first < len(array) else None


def are_disjoint(sets):
    return sum(map(len, sets)) == len(set().union(*sets))


def arcs(sets, first):
    return {(i, j) for i, s in enumerate(sets, first) for j in s}


MEANINGS = {
    "set_in": lambda x, s: x in s,
    "set_card": lambda s, n: len(s) == n,
    "set_eq": lambda a, b: a == b,
    "set_ne": lambda a, b: a != b,
    "set_subset": lambda a, b: a <= b,
    "set_superset": lambda a, b: a >= b,
    "set_lt": lambda a, b: sorted(a) < sorted(b),
    "set_le": lambda a, b: sorted(a) <= sorted(b),
    "set_union": lambda a, b, c: a | b == c,
    "set_intersect": lambda a, b, c: a & b == c,
    "set_diff": lambda a, b, c: a - b == c,
    "set_symdiff": lambda a, b, c: a ^ b == c,
    "array_set_element": lambda i, sets, s: at(i, sets) == s,
    "array_var_set_element": lambda i, sets, s: at(i, sets) == s,
    "array_var_set_element_nonshifted": lambda i, sets, s: at(i, sets) == s,
    "pylcg_set_union": lambda sets, s: set().union(*sets) == s,
    "pylcg_set_disjoint": are_disjoint,
    "pylcg_set_partition": lambda sets, s: are_disjoint(sets) and set().union(*sets) == s,
    "pylcg_set_link": lambda s, bs, first: all((i in s) == b for i, b in enumerate(bs, first)),
    "pylcg_set_channel": lambda xs, x0, sets, s0: {(x, i) for i, x in enumerate(xs, x0)} == arcs(sets, s0),
    "pylcg_set_inverse": lambda fs, f0, gs, g0: {(j, i) for i, j in arcs(fs, f0)} == arcs(gs, g0),
}
SIGNATURES = {name: signature for name, (_, signature) in (calls.BUILTINS | calls.GLOBALS).items()}


def spell(term):
    if isinstance(term, list):
        return f"[{', '.join(map(spell, term))}]"
    if isinstance(term, frozenset):
        return "{" + ",".join(map(str, sorted(term))) + "}"
    return str(term).lower()


def subsets(values):
    return [frozenset(c) for size in range(len(values) + 1) for c in itertools.combinations(values, size)]


class Case:
    """Arguments are constants, new variables and repeated ones. Universes have gaps, and may be empty."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.domains, self.declarations, self.calls = {}, [], []

    def some_values(self, least):
        return frozenset(self.random.sample(range(-1, 4), self.random.randint(least, 3)))

    def term(self, letter):
        rng = self.random
        if letter.isupper():
            return [self.term(letter.lower()) for _ in range(rng.choice([0, 1, 2, 2, 2, 3]))]
        if letter == "i" or rng.random() < 0.15:
            return {"s": self.some_values(0), "b": rng.random() < 0.5}.get(letter, rng.randint(0, 2))
        known = [name for name in self.domains if name[0] == letter]
        if known and rng.random() < 0.12 * len(known) + 0.3 * bool(self.calls):
            return rng.choice(known)
        name, values = (
            f"{letter}{len(self.domains)}",
            self.some_values(rng.choice([0, 2, 2, 3]) or letter == "v"),
        )
        self.domains[name] = {"s": subsets(values), "v": values, "b": [False, True]}[letter]
        kind = {"s": f"set of {spell(values)}", "v": spell(values), "b": "bool"}[letter]
        self.declarations.append(f"var {kind}: {name} :: output_var;")
        return name

    def add(self, name, suffix=""):
        self.calls.append(
            (name, suffix, [self.term(letter) for letter in SIGNATURES[name] + "b" * bool(suffix)])
        )

    def size(self):
        size = 1
        for domain in self.domains.values():
            size *= len(domain)
        return size

    def text(self):
        spelt = [f"constraint {name}{suffix}({spell(terms)[1:-1]});" for name, suffix, terms in self.calls]
        self.random.shuffle(spelt)
        return "\n".join([*self.declarations, *spelt, "solve satisfy;"])

    def holds(self, values):
        def value_of(term):
            return [*map(value_of, term)] if isinstance(term, list) else values.get(term, term)

        for name, suffix, terms in self.calls:
            arguments = value_of(terms)
            control = arguments.pop() if suffix else True
            truth = MEANINGS[name](*arguments)
            if (control and not truth) or (truth and not control and suffix == "_reif"):
                return False
        return True

    def solutions(self):
        every = (
            dict(zip(self.domains, row, strict=True)) for row in itertools.product(*self.domains.values())
        )
        return sorted([*map(spell, values.values())] for values in every if self.holds(values))


def listed(match):
    return spell(frozenset(range(int(match[1]), int(match[2]) + 1)))


def printed_solutions(parse, text):
    model, output = parse(text)
    printed = (output.format(Solution(values)).decode() for values in enumerate_solutions(model))
    return sorted(re.findall(r"= (.*);", re.sub(r"(-?\d+)\.\.(-?\d+)", listed, each)) for each in printed)


def check(parse, fill, count):
    solved = 0
    made = (Case(seed) for seed in itertools.count())
    for case in itertools.islice(
        (case for case in made if (fill(case), case.size())[1] <= 600), count * SCALE
    ):
        text, expected = case.text(), case.solutions()
        assert printed_solutions(parse, text) == expected, text
        solved += bool(expected)
    assert solved > 0


@pytest.mark.parametrize("name", SIGNATURES)
def test_one_call(parse, name):
    suffixes = ["", "_reif", "_imp"] if name in calls.BUILTINS else [""]
    check(parse, lambda case: case.add(name, case.random.choice(suffixes)), 40)


@pytest.mark.parametrize("wide", [0, universes.WIDE], ids=["narrowed", "as declared"])
def test_several_calls_on_counted_sets(parse, monkeypatch, wide):
    def fill(case):
        for name in case.random.choices([*SIGNATURES], k=case.random.randint(1, 3)):
            case.add(name, case.random.choice(["", "", "", "_reif"]) if name in calls.BUILTINS else "")
        for name in [name for name in case.domains if name[0] == "s" and case.random.random() < 0.8]:
            case.declarations.append(f"var int: size_{name}; constraint set_card({name}, size_{name});")

    monkeypatch.setattr(universes, "WIDE", wide)
    check(parse, fill, 400)


def test_a_union_and_an_intersection_of_the_same_counted_sets(parse):
    sets = "".join(
        f"var set of 1..2: {s} :: output_var; var 0..2: n{s}; constraint set_card({s}, n{s});" for s in "abui"
    )
    text = f"{sets} constraint set_union(a, b, u); constraint set_intersect(b, a, i); solve satisfy;"
    pairs = itertools.product(subsets([1, 2]), repeat=2)
    assert printed_solutions(parse, text) == sorted([*map(spell, (a, b, a | b, a & b))] for a, b in pairs)
