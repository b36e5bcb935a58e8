"""Presolve against brute force, on models that give each pass something to do."""

import itertools
from collections import Counter

from soundness import cases, enumerate_solutions, load

from lcg.inprocessing.probing import probe
from lcg.model.basics.stop import Stop
from lcg.model.check import is_solution
from lcg.model.model import Solution
from lcg.presolve import presolve

LINEAR_KINDS = ["linear_le", "linear_le", "linear_eq", "linear_ne"]
MODES = ["always", "always", "implied", "reified", "reified"]


def tangle(case):
    random = case.random

    def variable(values):
        number = case.model.add_variable(values=values, output=random.random() < 0.4)
        case.domains[number] = sorted(values)
        return number

    integers = [variable(random.sample(range(-2, 4), random.randint(1, 4))) for _ in range(3)]
    booleans = [variable([0, 1]) for _ in range(6)]

    def some(pool, fewest, most):
        return random.choices(pool, k=random.randint(fewest, most))

    def arguments():
        roll = random.random()
        if roll < 0.4:
            variables = some(random.choice([integers, booleans, integers + booleans]), 1, 3)
            coefficients = random.choices(
                random.choice([[-1, 1], [-4, -2, 2, 6], [-3, 1, 5]]), k=len(variables)
            )
            return random.choice(LINEAR_KINDS), coefficients, variables, random.randint(-2, 3)
        if roll < 0.48:
            return "linear_eq", [1, -1], some(random.choice([integers, booleans]), 2, 2), 0
        if roll < 0.7:
            return "clause", some(booleans, 0, 2), some(booleans, 0, 2)
        if roll < 0.82:
            return random.choice(["conjunction", "conjunction", "xor"]), some(booleans, 1, 3)
        return "member", random.choice(integers), random.sample(range(-2, 4), 4)

    def function():
        kind = random.choice(["element", "maximum", "minimum", "abs", "times", "div", "mod", "pow"])
        operands = {
            "element": [random.choice(integers + booleans), 0, some(integers, 2, 4)],
            "maximum": [some(integers, 1, 3)],
            "minimum": [some(integers, 1, 3)],
            "abs": some(integers, 1, 1),
        }.get(kind, some(integers, 2, 2))
        for _ in range(random.choice([1, 1, 2])):
            result = variable(range(-3, 4)) if case.size() < 1000 else random.choice(integers)
            case.add(kind, *operands, result)

    for _ in range(random.randint(1, 5)):
        if random.random() < 0.15:
            function()
            continue
        kind, *rest = arguments()
        mode = random.choice(MODES)
        for _ in range(random.choice([1, 1, 1, 2])):
            mode = mode if random.random() < 0.7 else random.choice(MODES)
            case.add(kind, *rest, mode=mode, control=-1 if mode == "always" else random.choice(booleans))
            if kind in LINEAR_KINDS and random.random() < 0.5:
                rest = [[-c for c in rest[0]], rest[1], -rest[2] - 1] if mode == "reified" else [*rest[:2], 1]
    if random.random() < 0.1:
        case.add("all_different", integers)


def restored_solutions(model, **keep):
    presolved = presolve(model, Stop(), exact_search=False, **keep)
    solutions = [presolved.restore(Solution(values)) for values in enumerate_solutions(presolved.model)]
    assert all(is_solution(model, solution) for solution in solutions)
    return solutions, presolved.statistics


def test_enumeration_keeps_each_assignment_of_the_output_once():
    tally = Counter()
    for case in cases(tangle, 800, 4000):
        outputs = case.model.output_variables()
        expected = {tuple(values[v] for v in outputs) for values in case.brute_force()}
        solutions, statistics = restored_solutions(case.model, keep_all_solutions=True)
        assert sorted(tuple(solution[v] for v in outputs) for solution in solutions) == sorted(expected), case
        tally.update(statistics)
    idle = {name for name, count in tally.items() if count == 0}
    assert idle <= {"atMostOnes", "cardinalities", "droppedLiterals"}, "those have tests of their own"


def test_the_objective_keeps_its_values():
    for case in cases(tangle, 600, 4000):
        objective = case.model.objective = case.random.choice(list(case.domains))
        copy = case.model.add_variable()
        case.add("linear_eq", [1, -1], [objective, copy], 0)
        case.definitions[copy] = lambda values, objective=objective: values[objective]
        expected = {values[objective] for values in case.brute_force()}
        solutions, _ = restored_solutions(case.model, keep_all_solutions=False)
        assert {solution[objective] for solution in solutions} == expected, case


def test_cliques_keep_all_solutions():
    def exclusions(case):
        literals = [(case.fresh([0, 1]), case.random.random() < 0.3) for _ in range(10)]
        for pair in itertools.combinations(literals, 2):
            if case.random.random() < 0.97:
                case.add(
                    "clause", [v for v, negated in pair if negated], [v for v, negated in pair if not negated]
                )

    cliques = 0
    for case in cases(exclusions, 20, 1024):
        solutions, statistics = restored_solutions(case.model, keep_all_solutions=True)
        assert sorted(map(tuple, solutions)) == sorted(case.brute_force()), case
        cliques += statistics["atMostOnes"]
    assert cliques > 0


def test_cardinalities_keep_all_solutions():
    def subsets(case):
        literals = [(case.fresh([0, 1]), case.random.random() < 0.3) for _ in range(8)]
        for _ in range(2):
            members = case.random.sample(literals, case.random.randint(4, 7))
            for subset in itertools.combinations(members, case.random.randint(3, 5)):
                if case.random.random() < 0.97:
                    case.add("clause", *([v for v, sign in subset if sign == side] for side in (False, True)))

    recovered = 0
    for case in cases(subsets, 60, 256):
        solutions, statistics = restored_solutions(case.model, keep_all_solutions=True)
        assert sorted(map(tuple, solutions)) == sorted(case.brute_force()), case
        recovered += statistics["cardinalities"]
    assert recovered > 0


def test_shortened_clauses_keep_all_solutions():
    def groups(case):
        random, xs = case.random, [case.fresh([0, 1]) for _ in range(8)]
        for _ in range(random.randint(1, 3)):
            signs = random.choices([1, 1, -1], k=random.randint(2, 5))
            side, limit = random.choice([1, -1]), random.choice([1, 1, 1, 2]) - signs.count(-1)
            kind = random.choice(["linear_le", "linear_eq"])
            case.add(kind, [side * sign for sign in signs], random.sample(xs, len(signs)), side * limit)
        for _ in range(5):
            members, cut = random.sample(xs, random.choice([2, 2, 3, 4])), random.randint(0, 3)
            mode = random.choice(MODES)
            control = -1 if mode == "always" else random.choice(xs)
            case.add("clause", members[:cut], members[cut:], mode=mode, control=control)

    dropped = 0
    for case in cases(groups, 300, 256):
        solutions, statistics = restored_solutions(case.model, keep_all_solutions=True)
        assert sorted(map(tuple, solutions)) == sorted(case.brute_force()), case
        dropped += statistics["droppedLiterals"]
    assert dropped > 50


def test_probing_loses_no_solution():
    failed = 0
    for case in cases(tangle, 300, 4000):
        loader = load(case.model)
        failed += probe(loader.engine, 10**6)[0]
        solutions = case.brute_force()
        assert not (solutions and loader.engine.is_infeasible), case
        for solution in solutions:
            for variable, value in enumerate(solution):
                x = loader.integer(variable)
                assert loader.engine.lower(x) <= value <= loader.engine.upper(x), case
    assert failed > 0


def test_annotated_search_meets_the_solutions_in_the_same_order():
    for case in cases(tangle, 200, 4000):
        case.shuffle_search()
        for step in case.model.hints.steps:
            step.variable_choice, step.value_choice = "input_order", "indomain_max"
            presolved = presolve(case.model, Stop(), keep_all_solutions=True, exact_search=True)
            found = [presolved.restore(Solution(values)) for values in enumerate_solutions(presolved.model)]
            assert list(map(tuple, found)) == list(enumerate_solutions(case.model)), case
