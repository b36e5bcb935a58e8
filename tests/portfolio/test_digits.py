import pytest
from formulas import solve_text

COSTS = [(3 + 2 * i) << bits for bits in (200, 130, 70, 0) for i in range(6)]
TERMS = " ".join(f"-{cost} x{number}" for number, cost in enumerate(COSTS, 1))
KNAPSACK = f"min: {TERMS} ;\n" + " ".join(f"+{2 + n % 5} x{n}" for n in range(1, 25)) + " <= 40 ;\n"


@pytest.mark.parametrize("limit", range(1, 12))
def test_the_solution_limit_counts_the_solutions_of_all_digits(limit):
    settings = {"strategy": "bnb", "probing": False, "lp": "off"}
    everything, _ = solve_text(KNAPSACK, **settings)
    solutions, run = solve_text(KNAPSACK, solution_limit=limit, **settings)
    assert solutions == everything[:limit]
    assert not run.complete or solutions == everything
