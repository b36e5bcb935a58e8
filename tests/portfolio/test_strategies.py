import itertools

import pytest
from optimising import start_core_guided, worker_of
from soundness import cases

from lcg.engine.engine import SOLUTION
from lcg.model.basics.stop import Stop
from lcg.model.hints import SearchStep
from lcg.model.model import Model
from lcg.optimise.branch_and_bound import BranchAndBound
from lcg.options import Options
from lcg.portfolio.solving import solve

SWITCHES = ["stratification", "independent_cores", "hardening", "core_minimisation", "probing"]
REFORMULATIONS = list(itertools.product(["variable", "slice"], ["split", "eliminate"]))


def covering(case):
    """Constraints that push terms off their best values, under an objective that starts at its worst."""
    low = case.random.choice([0, 0, -2])
    xs = [case.fresh(range(low, low + case.random.choice([2, 2, 3, 4]))) for _ in range(6)]
    weights = [case.random.choice([1, 1, 2, 3, 5, 9, -2, -7]) for _ in xs]
    sign = case.random.choice([1, -1])
    for _ in range(case.random.randint(3, 7)):
        chosen = case.random.sample(range(6), case.random.randint(2, 3))
        factors = [case.random.choice([-1, -1, -2]) * (1 if weights[i] > 0 else -1) for i in chosen]
        loosest = sum(max(f * v for v in case.domains[xs[i]]) for f, i in zip(factors, chosen, strict=True))
        case.add("linear_le", factors, [xs[i] for i in chosen], loosest - case.random.randint(1, 3))
    part, total = case.model.add_variable(-200, 200), case.model.add_variable(-300, 300)
    case.add("linear_eq", [*weights[:3], -1], [*xs[:3], part], 0)
    kind = case.random.choice(["linear_eq", "linear_eq", "linear_le"])
    case.add(kind, [1, *weights[3:], -sign], [part, *xs[3:], total], 4)
    case.definitions[part] = lambda values: sum(w * values[x] for w, x in zip(weights[:3], xs, strict=False))
    case.definitions[total] = lambda values: (
        sign * (sum(w * values[x] for w, x in zip(weights, xs, strict=True)) - 4)
    )
    case.model.objective, case.model.maximise = total, sign < 0
    case.model.hints.steps = [
        SearchStep([x], "input_order", "indomain_max" if w > 0 else "indomain_min")
        for w, x in zip(weights, xs, strict=True)
    ]


def solved_cases(count):
    for case in cases(covering, count, 1500):
        sign = -1 if case.model.maximise else 1
        solutions = {solution: sign * solution[case.model.objective] for solution in case.brute_force()}
        yield case, solutions, min(solutions.values(), default=None)


def reformulated_value(objective, engine):
    value = objective.constant + sum(term.cost(engine.value(term.x)) for term in objective.terms.values())
    for penalty in objective.penalties:
        excesses = [(c, engine.value(x) - floor) for c, x, floor in penalty.parts]
        total = sum(c * (excess > 0 if penalty.is_sliced else excess) for c, excess in excesses)
        value += penalty.weight * (total - penalty.least)
    return value


def check_invariants(search, solutions, optimum, random):
    """Every improving solution must still be allowed, and have its own value in the reformulation."""
    worker = search.worker
    assert worker.lower <= optimum <= worker.upper
    improving = [solution for solution, value in solutions.items() if value < worker.upper]
    for solution in random.sample(improving, min(len(improving), 8)):
        atoms = [worker.loader.integer(v).equals(value) for v, value in enumerate(solution)]
        assert worker.engine.solve(atoms) == SOLUTION
        assert reformulated_value(search.objective, worker.engine) == solutions[solution]


@pytest.mark.parametrize(("reformulation", "weights"), REFORMULATIONS)
@pytest.mark.parametrize("steps_before_boost", [None, 2, 5])
def test_every_step_keeps_the_invariants(reformulation, weights, steps_before_boost):
    cores = 0
    for case, solutions, optimum in solved_cases(60):
        switches = {name: case.random.random() < 0.5 for name in SWITCHES}
        worker, _ = worker_of(case.model)
        search = start_core_guided(worker, Options(reformulation=reformulation, weights=weights, **switches))
        for _ in itertools.islice(
            itertools.takewhile(lambda p: p.is_open, itertools.repeat(worker)), steps_before_boost
        ):
            search.step()
            check_invariants(search, solutions, optimum, case.random)
        if worker.is_open:
            search.reformulate()
            search.objective.bound_objective(worker.objective, clipped=case.random.random() < 0.5)
            check_invariants(search, solutions, optimum, case.random)
            BranchAndBound(worker, Options(**switches)).take_turn(10**12)
        assert worker.is_closed
        assert worker.upper == optimum, str(case)
        cores += worker.counts["cores"] - worker.counts["unitCores"]
    assert cores > 0


def run(model, **options):
    values, lines = [], []
    outcome = solve(
        model, Options(**options), Stop(), lambda s: values.append(s[model.objective]), lines.append
    )
    return outcome, values, lines


@pytest.mark.parametrize(
    ("strategy", "reformulation", "weights"),
    [
        ("bnb", "variable", "split"),
        *((s, r, w) for s in ("core", "boost", "hybrid") for r, w in REFORMULATIONS),
    ],
)
def test_every_configuration_finds_the_optimum(strategy, reformulation, weights, monkeypatch):
    monkeypatch.setattr("lcg.tuning.FIRST_ROUND", 20)
    monkeypatch.setattr("lcg.tuning.ROUND_PER_VARIABLE", 0)
    for case, _, optimum in solved_cases(40):
        outcome, values, _ = run(
            case.model,
            strategy=strategy,
            reformulation=reformulation,
            weights=weights,
            core_form=case.random.choice(["traced", "traced", "cardinality", "shortest"]),
            counters=case.random.choice(["lazy-reified", "lazy-sum", "sum"]),
            free_search=case.random.random() < 0.5,
            core_share=case.random.choice([0, 1e-7, 0.1]),
        )
        values = [-value if case.model.maximise else value for value in values]
        assert outcome.complete
        assert values == sorted(set(values), reverse=True)
        assert min(values, default=None) == optimum
        if values:
            assert outcome.statistics["objectiveBound"] == outcome.statistics["objective"]


@pytest.mark.parametrize("strategy", ["bnb", "core", "boost", "hybrid", "ihs"])
@pytest.mark.parametrize("bounds", [(0, 10**15), ()])
def test_probing_crosses_a_wide_objective_in_few_steps(strategy, bounds):
    model = Model()
    x, y, model.objective = (model.add_variable(*bounds) for _ in range(3))
    model.maximise = True
    model.add("minimum", [x, y], model.objective)
    model.add("linear_le", [1, 2], [x, y], 3 * 10**12)
    outcome, values, _ = run(model, strategy=strategy, solution_limit=5000)
    assert outcome.complete
    assert values[-1] == 10**12


def test_the_log_ends_with_both_bounds_and_no_gap():
    case, _, optimum = next(entry for entry in solved_cases(9) if entry[2] is not None)
    _, _, lines = run(case.model, strategy="core", verbose=True)
    value = str(-optimum if case.model.maximise else optimum)
    assert lines[2].split() == ["time", "best", "bound", "gap", "found", "by"]
    assert lines[-1].split()[2:] == [value, value, "0.0%", "cores"]


def test_hitting_sets_find_the_optimum_under_any_switches():
    switches = [
        "seeding",
        "weight_aware_cores",
        "optimal_hitting_sets",
        "core_shuffling",
        "hitting_set_fixing",
    ]
    switches += ["problem_fixing", "abstract_cores", "probing"]
    hitting_sets = 0
    for case, _, optimum in solved_cases(150):
        options = {name: case.random.random() < 0.5 for name in switches}
        outcome, values, _ = run(case.model, strategy="ihs", **options)
        assert outcome.complete
        assert [-value if case.model.maximise else value for value in values[-1:]] == [optimum][: len(values)]
        assert bool(values) == (optimum is not None)
        hitting_sets += outcome.statistics.get("hittingSets", 0)
    assert hitting_sets > 100


@pytest.mark.parametrize("strategy", ["auto", "bnb", "core", "boost", "hybrid", "ihs"])
def test_a_run_ends_when_the_last_wanted_solution_is_also_optimal(strategy):
    for case, _, optimum in solved_cases(12):
        options = {"strategy": strategy, "free_search": True, "lp": "on"}
        _, values, _ = run(case.model, **options)
        assert bool(values) == (optimum is not None)
        assert run(case.model, **options, solution_limit=len(values))[1] == values
