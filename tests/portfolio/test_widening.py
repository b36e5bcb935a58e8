from math import inf

import pytest
from unbounded_models import Case, answer

from flatzinc.reader import read
from lcg import tuning
from lcg.errors import LimitError
from lcg.model.basics.stop import Stop
from lcg.model.hints import SearchStep
from lcg.model.model import VALUE_LIMIT, Model
from lcg.options import Options
from lcg.portfolio.query import Query
from lcg.portfolio.run import run_once
from lcg.portfolio.session import Session
from lcg.portfolio.solving import reaches_limit, solve

DOMAINS = [(-inf, inf), (-(10**18), 10**18), (-(10**9), 10**9)]


def model_of(count, *rows, domain=(-inf, inf)):
    """Each row has a coefficient for each variable, a relation and a constant."""
    model = Model()
    xs = [model.add_variable(*domain) for _ in range(count)]
    for *coefficients, relation, constant in rows:
        model.add(f"linear_{relation}", coefficients, xs, constant)
    return model


def truth(model, *constraint):
    model.add(*constraint, mode="reified", control=(control := model.add_variable(0, 1, output=False)))
    return control


def annotated(model, choice="indomain_min"):
    model.hints.steps.append(SearchStep(model.output_variables(), "input_order", choice))
    return model


def optimising(model, objective, *, maximise):
    model.objective, model.maximise = objective, maximise
    return model


@pytest.mark.parametrize("domain", DOMAINS)
@pytest.mark.parametrize(
    "rows",
    [
        [(1, -2, 0, "eq", 0), (1, 0, -2, "eq", 1)],
        [(1, 2, -1, "eq", 0), (2, 4, -2, "eq", 6)],
        [(2, -3, 0, "le", -1), (0, 3, -5, "le", -1), (-2, 0, 5, "le", -1)],
        [(1, -3, 0, "eq", 0), (1, 0, -3, "le", 2), (-1, 0, 3, "le", -1)],
        [(1, 1, -1, "eq", 10**7), (1, 1, -1, "ne", 10**7)],
    ],
)
def test_linear_contradictions(rows, domain):
    assert answer(model_of(3, *rows, domain=domain)) == ("unsatisfiable", [])


def test_a_cycle_whose_determinant_is_beyond_the_limit():
    weights = range(1001, 1031)
    model = model_of(len(weights))
    for i, weight in enumerate(weights):
        model.add("linear_le", [weights[i - 1], -weight], [(i - 1) % len(weights), i], -1)
    assert answer(model) == ("unsatisfiable", [])


@pytest.mark.parametrize("domain", DOMAINS)
def test_a_cycle_in_every_branch(domain):
    model = model_of(3, (2, -3, 0, "le", -1), (0, 3, -5, "le", -1), domain=domain)
    branches = [truth(model, "linear_le", [5, -2], [2, 0], 0), truth(model, "linear_le", [5, -3], [2, 1], 0)]
    model.add("clause", branches, [])
    assert answer(model) == ("unsatisfiable", [])


@pytest.mark.parametrize("domain", DOMAINS)
@pytest.mark.parametrize("choice", ["indomain_min", "indomain_max"])
def test_equations_under_an_annotation(choice, domain):
    model = model_of(3, (1, 1, 1, "eq", 30), (1, -1, 0, "eq", 4), (0, 1, -1, "eq", 1), domain=domain)
    assert [list(solution) for solution in answer(annotated(model, choice))[1]] == [[13, 9, 8]]


def test_an_equation_whose_solutions_lie_far_apart():
    model = model_of(2, (1_000_000_007, -998_244_353, "eq", 1))
    assert answer(annotated(model))[0] == "satisfied"


@pytest.mark.parametrize("domain", DOMAINS[:2])
def test_an_annotation_starts_near_zero(domain):
    _, (solution,) = answer(annotated(model_of(2, (-1, -1, "le", -10), (1, -1, "ne", 0), domain=domain)))
    assert max(map(abs, solution)) < 100


def test_an_annotation_is_followed_if_the_constraints_bound_its_variables():
    model = model_of(1)
    model.add("clause", [truth(model, "linear_eq", [1], [0], value) for value in (7, 5000)], [])
    assert answer(annotated(model, "indomain_max"))[1][0][0] == 5000


@pytest.mark.parametrize("maximise", [False, True])
def test_an_unbounded_objective(maximise):
    model = model_of(3, (1, -2, 0, "eq", 1), (0, 3, -7, "ne", 0))
    assert answer(optimising(model, 0, maximise=maximise))[0] == "unbounded"


@pytest.mark.parametrize("top", [10**18, VALUE_LIMIT])
def test_a_declared_bound_is_a_fact(top):
    verdict, solutions = answer(optimising(model_of(1, domain=(0, top)), 0, maximise=True))
    assert (verdict, solutions[-1][0]) == ("complete", top)


def test_a_bound_beyond_the_limit_is_neither_reached_nor_absent():
    verdict, solutions = answer(optimising(model_of(1, domain=(0, VALUE_LIMIT + 1)), 0, maximise=True))
    assert (verdict, solutions[-1][0]) == ("limit", VALUE_LIMIT)


def test_an_optimum_that_only_the_rows_together_bound():
    model = model_of(3, (2, -1, 0, "le", 10**7), (-1, 2, 0, "le", 1), (1, 1, -1, "eq", 0))
    verdict, solutions = answer(optimising(model, 2, maximise=True))
    assert (verdict, solutions[-1][2]) == ("complete", 10**7 + 1)


def test_a_result_beyond_the_limit_is_named():
    model = Model()
    a, b, product = model.add_variable(5 * 10**9), model.add_variable(4 * 10**9), model.add_variable()
    model.add("times", a, b, product)
    model.names |= {a: "a", b: "b", product: "area"}
    with pytest.raises(LimitError, match=f"`area` beyond the supported range ±{VALUE_LIMIT}"):
        solve(model, Options(), Stop(), print, print)


def test_a_refutation_that_has_nothing_to_do_with_the_unbounded_part():
    model = model_of(3)
    model.add("times", 0, 1, 2)
    model.add("all_different", [model.add_variable(1, 3) for _ in range(4)])
    assert answer(model) == ("unsatisfiable", [])


def test_a_product_of_variables_that_only_conditions_bound():
    model = model_of(3)
    for x in (0, 1):
        model.add("clause", [truth(model, "linear_eq", [1], [x], value) for value in (-70, 3, 900)], [])
    model.add("times", 0, 1, 2)
    verdict, solutions = answer(optimising(model, 2, maximise=False))
    assert (verdict, solutions[-1][2]) == ("complete", -63000)


def test_enumeration_is_complete_only_if_the_solutions_end():
    model = model_of(1)
    model.add("clause", [truth(model, "linear_eq", [1], [0], value) for value in (3, -(10**15))], [])
    model.add("linear_le", [1, -1], [0, model.add_variable(output=False)], 0)
    verdict, solutions = answer(model, all_solutions=True)
    assert (verdict, [solution[0] for solution in solutions]) == ("complete", [3, -(10**15)])
    verdict, solutions = answer(model_of(1, domain=(VALUE_LIMIT - 2, inf)), all_solutions=True)
    assert (verdict, len(solutions)) == ("limit", 3)


def test_endless_enumeration_widens_without_repeating_itself():
    _, solutions = answer(model_of(2, (1, -2, "eq", 0)), solution_limit=60)
    assert len({solution[0] for solution in solutions if abs(solution[0]) < 1000}) == 60


def test_variables_that_their_constraints_bound_do_not_reach_the_limit():
    model = Model()
    digits, count, total, square = (
        [model.add_variable(0, 9) for _ in range(3)],
        *map(model.add_variable, [None] * 3),
    )
    model.add("times", total, total, square)
    model.add("linear_eq", [1, 1, -1], [count, digits[0], total], 0)
    assert reaches_limit(model, Stop())
    model.add("count", digits, model.constant(7), count)
    assert not reaches_limit(model, Stop())


def test_no_core_rests_on_the_limit():
    model = model_of(2, (2, -1, "le", 0))
    session = Session(Stop(), keeps_engine=True)
    with pytest.raises(LimitError):
        session.answer(Query(model, [(0, 0, 2**62)], Options(), print))
    query = Query(model, [(1, 0, -5), (0, 0, 4), (1, 1, 7)], Options(), print)
    assert session.answer(query).core is not None
    assert session.minimise_core(query)
    assert sorted(query.outcome.core) == [(0, 0, 4), (1, 1, 7)]


@pytest.mark.parametrize("curved", [False, True])
def test_no_verdict_contradicts_a_solution_of_any_size(curved):
    verdicts = set()
    for seed in range(60):
        case = Case(seed, curved=curved)
        model, samples = case.model, case.samples()
        verdict, solutions = answer(model, 0.5, solution_limit=20 if model.objective < 0 else 0)
        verdicts.add(verdict)
        assert verdict != "unsatisfiable" or not samples, seed
        if verdict == "complete" and model.objective < 0:
            listed = {tuple(solution[v] for v in case.domains) for solution in solutions}
            assert listed >= {tuple(sample[v] for v in case.domains) for sample in samples}, seed
        elif verdict == "complete":
            values = [solution[model.objective] for solution in (solutions[-1], *samples)]
            assert values[0] == (max if model.maximise else min)(values), seed
        elif verdict == "unbounded":
            sign = -1 if model.maximise else 1
            model.add("linear_le", [sign], [model.objective], sign * solutions[-1][model.objective] - 10**6)
            model.objective = -1
            assert answer(model, 0.5)[0] != "unsatisfiable", seed
    assert verdicts >= {"unsatisfiable", "complete", "unbounded", "satisfied"}


def test_an_intermediate_result_is_named_by_its_operands():
    model = model_of(2, domain=(2**40, inf))
    model.add("times", 0, 1, model.add_variable(output=False))
    model.names |= {0: "width", 1: "height"}
    with pytest.raises(LimitError, match="variable 2, which is computed from `width` and `height`,"):
        solve(model, Options(), Stop(), print, print)


def test_cases_that_each_fail_by_divisibility():
    model = model_of(4, (6, 35, 1, 0, "eq", 2))
    model.add("element", model.add_variable(0, 1), 0, [2, 3], 0)
    model.add("linear_eq", [1, -1], [2, 3], 7, mode="reified", control=(apart := model.add_variable(0, 1)))
    model.add("clause", [apart, truth(model, "linear_eq", [1, -1], [2, 3], 14)], [])
    assert answer(model) == ("unsatisfiable", [])


def test_bounds_that_run_away_to_the_limit_do_not_hide_a_refutation():
    model = model_of(2, (1, 35, "eq", -871))
    model.add("abs", 0, 1)
    assert answer(model) == ("unsatisfiable", [])


def test_a_cycle_whose_determinant_is_beyond_the_limit_in_every_case():
    weights = range(1001, 1021)
    model = model_of(len(weights))
    for i in range(1, len(weights)):
        model.add("linear_le", [weights[i - 1], -weights[i]], [i - 1, i], -1)
    ways_back = [
        truth(model, "linear_le", [weights[-1], -weights[i]], [len(weights) - 1, i], 0) for i in (0, 1)
    ]
    model.add("clause", ways_back, [])
    assert answer(model) == ("unsatisfiable", [])


def test_the_chinese_remainder_theorem():
    model, hidden = model_of(1, domain=(1, inf)), 876_543_210_987
    for modulus in (10_007, 10_009, 9_973):
        model.add("mod", 0, model.constant(modulus), model.constant(hidden % modulus))
    verdict, solutions = answer(optimising(model, 0, maximise=False))
    assert (verdict, solutions[-1][0]) == ("complete", hidden)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_bound_in_a_gap_does_not_hide_the_value_beyond_it(sign):
    model = Model()
    x, y = model.add_variable(values=[-sign, sign * 2**60]), model.add_variable(3, 2**61)
    model.add("linear_eq", [sign, -1], [x, y], -4)
    verdict, solutions = answer(optimising(model, y, maximise=True))
    assert (verdict, solutions[-1][y]) == ("complete", 2**60 + 4)


@pytest.mark.parametrize(
    "post",
    [
        lambda m: m.add("all_different_except", [0, 1, 2], {0}),
        lambda m: m.add("among", [0, 1, 2], {1, 2}, m.constant(2)),
        lambda m: m.add("global_cardinality", [0, 1, 2], [1, 2], [m.constant(1)] * 2),
        lambda m: m.add("value_precede_chain", [1, 2], [0, 1, 2]),
        lambda m: m.add("diffn", [0, 1], [2, 2], *[[m.constant(2)] * 2] * 2, 1),
        lambda m: m.add("element_2d", m.add_variable(0, 1), m.constant(0), 0, 0, 1, [0, 1], 2),
    ],
)
def test_a_ray_through_a_global_constraint(post):
    post(model := model_of(4, (1, 1, 1, -1, "eq", 0)))
    assert answer(optimising(model, 3, maximise=True))[0] == "unbounded"


def test_no_ray_leaves_a_counted_set():
    model = model_of(3, (1, 1, -1, "eq", 0))
    model.add("among", [0, 1], range(5, 40), model.constant(2))
    verdict, solutions = answer(optimising(model, 2, maximise=True))
    assert (verdict, solutions[-1][2]) == ("complete", 78)


def test_an_element_is_named_by_its_array():
    text = b"""var 5000000000..infinity: X_0_; var int: X_1_;
    array [1..2] of var int: area :: output_array([1..2]) = [X_0_, X_1_];
    constraint int_times(X_0_, X_0_, X_1_); solve satisfy;"""
    model, _ = read(text, Stop(), print)
    with pytest.raises(LimitError, match="values of `area` beyond"):
        solve(model, Options(), Stop(), print, print)


@pytest.mark.parametrize(
    ("exponent", "modulus", "remainder", "verdict"),
    [
        *((2, 4, 2, "unsatisfiable"), (2, 11, 2, "unsatisfiable"), (3, 9, -4, "unsatisfiable")),
        *((2, 37, 30, "satisfied"), (3, 999, -334, "satisfied")),
    ],
)
def test_the_remainders_of_powers(exponent, modulus, remainder, verdict):
    model = model_of(3, (0, 1, -modulus, "eq", remainder))
    model.add(*(("times", 0, 0, 1) if exponent == 2 else ("pow", 0, model.constant(exponent), 1)))
    assert answer(model)[0] == verdict


def test_an_element_whose_indices_pass_the_limit():
    model = model_of(3)
    model.add("element", model.constant(VALUE_LIMIT), VALUE_LIMIT, [0, 1, 1], 2)
    with tuning.override(STALLING_WORK=0):
        assert answer(model, solution_limit=400)[0] == "satisfied"


def test_enumeration_reaches_an_output_that_only_a_smaller_box_allowed():
    model = Model()
    x, y, hidden = model.add_variable(), model.add_variable(), model.add_variable(output=False)
    model.add("times", x, model.constant(10**17), y)
    model.add("clause", [truth(model, "linear_eq", [1], [x], value) for value in (0, 1, 2)], [])
    model.add(
        "clause",
        [truth(model, "linear_ne", [1], [x], 1), truth(model, "linear_le", [-1], [hidden], -999)],
        [],
    )
    verdict, solutions = answer(model, all_solutions=True)
    assert (verdict, sorted(solution[x] for solution in solutions)) == ("complete", [0, 1, 2])


def test_a_search_that_overshoots_the_solution_limit_is_not_complete(monkeypatch):
    def run_without_heeding_the_stop(model, options, stop, *others):
        return run_once(model, options, Stop(), *others)

    monkeypatch.setattr("lcg.portfolio.widening.inside.run_once", run_without_heeding_the_stop)
    model = model_of(1, domain=(0, 10**7))
    model.add("clause", [truth(model, "linear_eq", [1], [0], value) for value in (1, 2, 3)], [])
    assert answer(model, solution_limit=2)[0] == "satisfied"


@pytest.mark.parametrize("domain", DOMAINS)
def test_an_annotation_that_creeps_gives_way_to_the_linear_relaxation(domain):
    rows = [(-5, 2, -7, 9610125), (-7, 6, 9, 6361534), (6, -7, 6, 20), (-5, 9, -5, 6983463)]
    model = model_of(
        4, (1, 2, 6, -1, "eq", 0), *((a, b, c, 0, "le", k) for a, b, c, k in rows), domain=domain
    )
    verdict, solutions = answer(annotated(optimising(model, 3, maximise=True)), solution_limit=2000)
    assert (verdict, solutions[-1][3]) == ("complete", 10464638)
