import pytest
from soundness import Case, check, load

HUGE = 2**63 - 2
CONSISTENCIES = ["any", "bounds", "domain"]


def add(case, variables, exceptions=None):
    consistency = case.random.choice(CONSISTENCIES)
    if exceptions is None:
        case.add("all_different", variables, consistency=consistency)
    else:
        case.add("all_different_except", variables, exceptions, consistency=consistency)


def some_exceptions(case):
    return case.random.choice([[], [0], [0], [1, 3], range(-1, 2)])


def plain(case):
    add(case, case.integers(0, 5, -1, case.random.randint(1, 4)))


def excepting(case):
    add(case, case.integers(0, 5, -1, 3), some_exceptions(case))


def sparse(case):
    count = case.random.randint(4, 7)
    values = range(count + case.random.randint(0, 1))
    variables = [case.fresh(case.random.sample(values, case.random.randint(2, 4))) for _ in range(count)]
    add(case, variables, case.random.choice([None, None, [0]]))


def intervals(case):
    shift = case.random.choice([0, 0, HUGE - 6, -HUGE])
    starts = case.random.choices(range(5), k=case.random.randint(3, 6))
    add(case, [case.fresh(shift + min(s + i, 6) for i in range(case.random.randint(2, 4))) for s in starts])


def wide(case):
    """The variables are unbounded when the constraint is posted, and tied to small ones afterwards."""
    shift = case.random.choice([0, 0, HUGE - 4, -HUGE])
    small = [
        case.fresh(shift + v for v in case.random.sample(range(5), case.random.randint(1, 4)))
        for _ in range(case.random.randint(2, 5))
    ]
    copies = {case.model.add_variable(-HUGE, HUGE): x for x in small[1:]}
    variables = [small[0], *copies]
    if case.random.random() < 0.1:
        variables.append(variables[-1])
    add(case, variables, some_exceptions(case) if case.random.random() < 0.4 else None)
    for copy, x in copies.items():
        case.add("maximum", [x], copy)
        case.definitions[copy] = lambda values, x=x: values[x]


@pytest.mark.parametrize("fill", [plain, excepting, sparse, intervals, wide])
def test_soundness(fill):
    check(fill, count=80, largest=2000)


def root_bounds(domains, consistency):
    model = Case(0).model
    variables = [
        model.add_variable(d[0], d[-1]) if isinstance(d, range) else model.add_variable(values=d)
        for d in domains
    ]
    model.add("all_different", variables, consistency=consistency)
    loader = load(model)
    if not loader.engine.propagate():
        return None
    return [(loader.engine.lower(x), loader.engine.upper(x)) for x in map(loader.integer, variables)]


@pytest.mark.parametrize("consistency", CONSISTENCIES)
def test_a_hall_interval_moves_the_bounds_of_wide_domains(consistency):
    bounds = root_bounds([[1, 2], [1, 2], range(1, 10**9), range(-(10**9), 3)], consistency)
    assert bounds[2:] == [(3, 10**9 - 1), (-(10**9), 0)]


@pytest.mark.parametrize("consistency", ["any", "domain"])
def test_a_hall_set_with_holes_is_found(consistency):
    assert root_bounds([[1, 5], [1, 5], [1, 2, 3, 5]], consistency)[2] == (2, 3)
    assert root_bounds([[1, 5], [1, 5], [1, 5], range(9)], consistency) is None


def test_a_repeated_wide_variable_fails_at_once():
    model = Case(0).model
    x = model.add_variable(0, 10**9)
    model.add("all_different", [x, x])
    assert load(model).engine.is_infeasible
