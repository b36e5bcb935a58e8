"""Farkas constraints, cuts and fixings must keep every solution, whatever the simplex solver answers."""

import math
import random
from collections import Counter

import pytest
from optimising import minimise_sum
from soundness import audited, cases

from lcg.engine.engine import SOLUTION
from lcg.lp import highs
from lcg.lp.search.branch_and_cut import start_branch_and_cut
from lcg.model.basics.stop import Stop
from lcg.options import Options
from lcg.portfolio.solving import solve


class Perturbed(highs.Simplex):
    """Its multipliers are a little off, or now and then nonsense."""

    noise = random.Random(0)

    def perturb(self, multipliers):
        error = self.noise.choice([1e-9, 1e-6, 1e-3, 0.1, 3])
        perturbed = [
            m * (1 + error * self.noise.gauss(0, 1)) + error * self.noise.gauss(0, 0.1) for m in multipliers
        ]
        if perturbed and self.noise.random() < 0.1:
            perturbed[0] = self.noise.choice([math.nan, math.inf, -math.inf, 1e300, -1e300, 1e-300])
        return perturbed

    def solve(self, pivot_budget, cutoff):
        outcome, pivots, cost = super().solve(pivot_budget, cutoff)
        if self.noise.random() < 0.1:
            outcome = self.noise.choice([highs.OPTIMAL, highs.INFEASIBLE, highs.CUT_OFF, highs.FAILED])
        return outcome, pivots, cost

    def solution(self):
        values, multipliers = super().solution()
        return values, self.perturb(multipliers)

    def farkas_multipliers(self):
        return self.perturb(super().farkas_multipliers())

    def tableau_multipliers(self, basis_row):
        return self.perturb(super().tableau_multipliers(basis_row))


def add_rows(case, variables, largest, count):
    plant = {v: case.random.choice(case.domains.get(v) or case.model.ranges(v)[0]) for v in variables}
    for _ in range(count):
        chosen = case.random.sample(variables, case.random.randint(min(3, len(variables)), len(variables)))
        coefficients = [case.random.randint(1, largest) * case.random.choice([-1, 1, 1]) for _ in chosen]
        total = sum(c * plant[v] for c, v in zip(coefficients, chosen, strict=True))
        kind = "linear_eq" if case.random.random() < 0.1 else "linear_le"
        add = case.add_in_any_mode if case.random.random() < 0.15 else case.add
        add(kind, coefficients, chosen, total + (kind == "linear_le") * case.random.randint(0, largest // 2))


def add_objective(case, variables, largest):
    weights = [case.random.randint(-largest, largest // 3) for _ in variables]
    minimise_sum(case.model, weights, variables)
    case.definitions[case.model.objective] = lambda values: sum(
        weight * values[v] for weight, v in zip(weights, variables, strict=True)
    )
    case.model.maximise = case.random.random() < 0.3


def knapsacks(largest):
    def fill(case):
        variables = [case.fresh([0, 1]) for _ in range(11)]
        add_rows(case, variables, largest, case.random.randint(2, 6))
        add_objective(case, variables, largest)

    return fill


def integer_rows(largest):
    def fill(case):
        variables = case.integers(4, 4) + case.booleans(2, 3)
        add_rows(case, variables, largest, case.random.randint(2, 4))
        add_objective(case, variables, largest)

    return fill


def packings(case):
    variables = [case.fresh([0, 1]) for _ in range(11)]
    for _ in range(22):
        case.add("clause", [], case.random.sample(variables, 2))
    minimise_sum(case.model, [-1] * 11, variables)
    case.definitions[case.model.objective] = lambda values: -sum(values[v] for v in variables)


def logic_and_functions(case):
    xs, bs = case.integers(4, 4, -2, 3), case.booleans(3, 3)
    x, y, z, w = xs
    for _ in range(2):
        case.random.choice(
            [
                lambda: case.add_in_any_mode("clause", bs[:2], bs[2:]),
                lambda: case.add_in_any_mode("conjunction", bs[1:]),
                lambda: case.add_in_any_mode("linear_ne", [1, -1, 2], [x, y, w], 1),
                lambda: case.add(case.random.choice(["maximum", "minimum"]), [x, y, z], w),
                lambda: case.add_in_any_mode(case.random.choice(["linear_eq", "linear_ne"]), [-1], [x], 1),
                lambda: case.add_in_any_mode(
                    "member", x, case.random.choice([[-1, -1, 2, 2], [-2, 0, 2, 9]])
                ),
                lambda: case.add("abs", y, z),
                lambda: case.add("times", x, y, z),
                lambda: case.add("element", x, -1, [y, z, bs[0], case.model.constant(2)], w),
                lambda: case.add("element", y, -2, [case.model.constant(v) for v in (3, -2, 0, 1, 3)], z),
                lambda: case.add("element_2d", case.model.constant(1), x, 0, -1, 2, [y, y, z, bs[1]], w),
                lambda: case.add("element_2d", x, case.model.constant(0), 0, -1, 2, [y, y, z, bs[1]], w),
                lambda: case.add("all_different", xs[: case.random.randint(2, 4)]),
            ]
        )()
    add_rows(case, xs + bs, 4, 1)
    add_objective(case, xs + bs, 9)
    if case.random.random() < 0.3:  # an objective that no row defines
        case.model.objective = w


def tours(case):
    """The nodes lie in two clusters, so the assignment relaxation has subtours."""
    successors = [case.fresh([head for head in range(6) if head != tail]) for tail in range(6)]
    case.add(case.random.choice(["circuit", "circuit", "subcircuit"]), successors, 0)
    legs = []
    for tail, successor in enumerate(successors):
        lengths = [case.random.randint(1, 9) + 20 * (head // 3 != tail // 3) for head in range(6)]
        legs.append(case.model.add_variable(0, 30))
        case.add("element", successor, 0, [case.model.constant(length) for length in lengths], legs[-1])
        case.definitions[legs[-1]] = lambda values, lengths=lengths, successor=successor: lengths[
            values[successor]
        ]
    minimise_sum(case.model, [1] * 6, legs)
    case.definitions[case.model.objective] = lambda values: sum(values[leg] for leg in legs)


def subgraphs(kind):
    def fill(case):
        random, count = case.random, 5
        pairs = [(node, (node + 1) % count) for node in range(count)]
        pairs += [(2, 1), (4, 3), random.choices(range(count), k=2)]
        nodes = [case.fresh([1] if random.random() < 0.55 else [0, 1]) for _ in range(count)]
        edges = [case.fresh([0, 1]) for _ in pairs]
        roots = {"reachable": 1, "arborescence": 1, "path": 2}.get(kind, 0)
        more = [case.fresh(random.sample(range(count), random.randint(1, 2))) for _ in range(roots)]
        if kind == "path":
            more.append(random.randint(0, 1))
        if kind in ("tree", "arborescence", "path"):
            more += [[random.randint(0, 5) for _ in pairs], case.model.constant(random.randint(8, 16))]
        case.add(kind, *map(list, zip(*pairs, strict=True)), 0, nodes, edges, *more)
        add_objective(case, nodes + edges, 9)

    return fill


def counting_and_packing(case):
    xs, counts = case.integers(4, 4, 0, 2), case.integers(3, 3, 0, 4)
    case.random.choice(
        [
            lambda: case.add("among", xs, [0, 0, 2, 5], counts[0]),
            lambda: case.add("count", xs, case.integer(1, 2), counts[0]),
            lambda: case.add("global_cardinality", xs, [0, 2, 0], counts),
            lambda: case.add("nvalue", xs, counts[0]),
            lambda: case.add("increasing", xs),
            lambda: case.add("bin_packing_load", counts, 0, xs, [1, 2, 3, 0]),
            lambda: case.add("network_flow", [0, 0, 1, 2], [1, 2, 2, 1], 0, [2, -1, -1], xs),
        ]
    )()
    add_rows(case, xs + counts, 6, 2)
    add_objective(case, xs + counts, 9)


FAMILIES = {
    **{
        kind: (subgraphs(kind), 24)
        for kind in ("connected", "reachable", "dag", "tree", "arborescence", "path")
    },
    "counting and packing": (counting_and_packing, 60),
    "small knapsacks": (knapsacks(9), 40),
    "huge knapsacks": (knapsacks(10**15), 40),
    "integers": (integer_rows(9), 60),
    "huge integers": (integer_rows(10**15), 60),
    "packings": (packings, 15),
    "functions": (logic_and_functions, 120),
    "tours": (tours, 6),
}


@pytest.fixture(params=["exact", "perturbed"])
def simplex(request, monkeypatch):
    if request.param == "perturbed":
        Perturbed.noise.seed(0)
        monkeypatch.setattr(highs, "Simplex", Perturbed)


def audit_case(case, solutions):
    """Every solution stays allowed: the objective is bounded only by assumptions."""
    model = case.model
    loader, audit = audited(model, case.random.sample(solutions, min(len(solutions), 150)))
    engine, sign = loader.engine, -1 if model.maximise else 1
    objective = -loader.integer(model.objective) if model.maximise else loader.integer(model.objective)
    lp = start_branch_and_cut(loader, objective, Options(lp="on"))
    if lp is None:
        return Counter()
    best = min((sign * solution[model.objective] for solution in solutions), default=None)
    for role in ("leading", "assisting", "diving", "leading"):
        lp.brancher.set_role(role)
        for target in [] if best is None else [best - 1, best]:
            assert (engine.solve([objective.at_most(target)]) == SOLUTION) == (target == best), str(case)
            assert not audit.complaints, f"{audit.complaints[0]}\n{case}"
        lp.root.tighten(engine.work + 10**7)
        for solution in solutions:
            assert keeps(loader, solution), f"{solution} is cut off in\n{case}"
    lp.brancher.set_role("leading")
    for solution in case.random.sample(solutions, min(len(solutions), 25)):
        atoms = [loader.integer(v).equals(value) for v, value in enumerate(solution)]
        assert engine.solve(atoms) == SOLUTION, f"{solution} is refused in\n{case}"
    assert not audit.complaints, f"{audit.complaints[0]}\n{case}"
    return Counter(lp.statistics())


def keeps(loader, solution):
    engine, variables = loader.engine, map(loader.integer, range(len(solution)))
    return all(
        engine.lower(x) <= value <= engine.upper(x) for x, value in zip(variables, solution, strict=True)
    )


@pytest.mark.parametrize("family", FAMILIES)
def test_no_inference_loses_a_solution(family, simplex):
    fill, count = FAMILIES[family]
    totals = sum((audit_case(case, case.brute_force()) for case in cases(fill, count, 16000)), Counter())
    assert totals["lpCuts"] > 0
    assert totals["lpConflicts"] + totals["lpNarrowings"] > 0


@pytest.mark.parametrize("family", FAMILIES)
def test_the_optimum_and_the_solutions_are_those_of_brute_force(family, simplex):
    fill, count = FAMILIES[family]
    for case in cases(fill, count // 2, 16000):
        model, solutions, found = case.model, case.brute_force(), []
        values = [solution[model.objective] for solution in solutions]
        options = {name: case.random.random() < 0.7 for name in ("lp_branching", "gomory_cuts", "presolve")}
        strategy = case.random.choice(["bnb", "core", "boost", "hybrid", "ihs"])
        assert solve(
            model, Options(lp="on", strategy=strategy, **options), Stop(), found.append, print
        ).complete
        assert [s[model.objective] for s in found[-1:]] == sorted(values, reverse=model.maximise)[:1], str(
            case
        )
        if len(solutions) < 300:
            model.objective, found = -1, []
            assert solve(
                model, Options(lp="on", all_solutions=True, **options), Stop(), found.append, print
            ).complete
            assert sorted(map(tuple, found)) == sorted(solutions), str(case)
