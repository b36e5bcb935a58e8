import pytest
from challenge_bench.suites import crafted
from formulas import solve_text
from soundness import check


def add_tight_row(case, variables, largest, plant):
    """It is barely satisfied by the planted values, so that conflicts are many and solutions exist."""
    chosen = case.random.choices(variables, k=case.random.randint(4, len(variables)))
    coefficients = [case.random.randint(1, largest) * case.random.choice([-1, 1]) for _ in chosen]
    total = sum(c * plant[v] for c, v in zip(coefficients, chosen, strict=True))
    kind = "linear_eq" if case.random.random() < 0.15 else "linear_le"
    if case.random.random() < 0.15:
        case.add_in_any_mode(kind, coefficients, chosen, total)
    else:
        case.add(kind, coefficients, chosen, total)


def add_tight_rows(case, variables, largest):
    plant = {v: case.random.choice(case.model.ranges(v)[0]) for v in variables}
    for _ in range(case.random.randint(3, 8)):
        add_tight_row(case, variables, case.random.choice([1, largest]), plant)


@pytest.mark.parametrize("largest", [1, 4, 1000, 2**40, 2**56])
def test_every_inequality_derived_from_zero_one_rows_is_implied(largest):
    def rows(case):
        add_tight_rows(case, [case.fresh([0, 1]) for _ in range(11)], largest)

    assert check(rows, count=60, largest=4096) > 50


def test_explanations_and_integers_take_part():
    def mixed(case):
        integers = case.integers(2, 2, -2, 4)
        booleans = case.booleans(7, 7)
        add_tight_rows(case, integers + booleans, 5)
        case.add("element", integers[0], -2, case.random.sample(booleans, 7), booleans[0])

    assert check(mixed, count=300, largest=4096) > 50


@pytest.mark.parametrize(
    "problem",
    [crafted.pigeonhole(51), crafted.subset_cardinality(21), crafted.dominating_set(8)],
    ids=["pigeonhole", "subset cardinality", "dominating set"],
)
def test_counting_arguments_take_few_conflicts(problem):
    solutions, run = solve_text(problem.text())
    assert (solutions, run.complete) == ([], True)
    assert run.statistics["failures"] < 5000


def test_pigeonhole_is_recovered_from_clauses():
    pigeons, holes = 21, 20
    clauses = [range(p * holes + 1, (p + 1) * holes + 1) for p in range(pigeons)]
    cells = range(1, pigeons * holes + 1)
    clauses += [(-a, -b) for a in cells for b in cells[a - 1 + holes :: holes]]
    solutions, run = solve_text("".join(f"{' '.join(map(str, c))} 0\n" for c in clauses), "cnf")
    assert (solutions, run.complete, run.statistics["atMostOnes"]) == ([], True, holes)
    assert run.statistics["failures"] < 5000


def test_a_long_run_forgets_inequalities_and_still_finds_the_optimum():
    problem = crafted.knapsack("strong", 30)
    solutions, run = solve_text(problem.text(), strategy="bnb", learning="cutting-planes", lp="off")
    assert (solutions[-1][0], run.complete) == (problem.best, True)
    assert run.statistics["learntInequalities"] > 2000


def test_order_literals_that_a_later_constraint_leaves_in_a_gap():
    def gapped(case):
        booleans = [case.fresh([0, 1]) for _ in range(5)]
        for x in (case.fresh(range(9)), case.fresh(range(9))):
            for bound in range(8):
                booleans.append(case.model.add_variable(0, 1))
                case.add("linear_le", [1], [x], bound, mode="reified", control=booleans[-1])
                case.definitions[booleans[-1]] = lambda values, x=x, bound=bound: int(values[x] <= bound)
            case.add("table", [x], case.random.sample(range(9), 4))
        add_tight_rows(case, booleans, 3)

    assert check(gapped, count=150) > 0
