import pytest
from soundness import check, enumerate_solutions

from lcg.model.model import Model

LINEAR_KINDS = ["linear_le", "linear_eq", "linear_ne"]
HUGE = 2**63 - 2


def linear(case, kind=None):
    variables = case.integers(0, 3) + case.booleans(0, 2)
    largest = case.random.choice([1, 1, 5])
    coefficients = [
        case.random.randint(-largest, largest) or case.random.choice([0, 1, -1]) for _ in variables
    ]
    case.add_in_any_mode(
        kind or case.random.choice(LINEAR_KINDS),
        coefficients,
        variables,
        case.random.randint(-3 * largest, 3 * largest),
        consistency=case.random.choice(["any", "any", "domain"]),
    )


def pair(case):
    high = case.random.choice([5, 40])
    signs = case.random.choices([-1, 1], k=2)
    kind = case.random.choice(LINEAR_KINDS)
    case.add_in_any_mode(kind, signs, case.integers(2, 2, -3, high), case.random.randint(-3, 3))


def near(case, centre):
    return case.fresh(min(max(centre + step, -HUGE), HUGE) for step in range(-2, 2))


def huge_linear(case):
    centres = case.random.choices([0, 2**62, -(2**62), HUGE, -HUGE], k=case.random.randint(1, 4))
    coefficients = case.random.choices([1, -1, 2, -3, 2**60, -(2**60)], k=len(centres))
    total = sum(a * centre for a, centre in zip(coefficients, centres, strict=True))
    constant = min(max(total + case.random.randint(-3, 3), -(2**63)), 2**63 - 1)
    variables = [near(case, centre) for centre in centres]
    case.add_in_any_mode(case.random.choice(LINEAR_KINDS), coefficients, variables, constant)


def huge_arithmetic(case):
    a, b = case.random.choices([0, 2, 61, -3, 2**31, 2**32, 2**62, HUGE, -HUGE], k=2)
    kind = case.random.choice(["times", "div", "mod", "pow"])
    c = {"times": a * b, "div": int(a / (b or 1)), "mod": a % (b or 1), "pow": a ** min(abs(b), 64)}[kind]
    wide = case.fresh([*range(-20, 20), a]) if case.random.random() < 0.5 else near(case, a)
    case.add(kind, wide, near(case, b), near(case, c))


def clause(case):
    case.add_in_any_mode("clause", case.booleans(0, 3), case.booleans(0, 3))


def conjunction(case):
    case.add_in_any_mode("conjunction", case.booleans(0, 4))


def xor(case):
    case.add_in_any_mode("xor", case.booleans(0, 5))


def member(case):
    high = case.random.choice([6, 150])
    values = {v for v in range(-6, high + 2) if case.random.random() < 0.5}
    case.add_in_any_mode("member", case.integer(-4, high), case.random.choice([values, [], range(1, 4), [2]]))


def element(case):
    if case.random.random() < 0.3:
        array = [case.fresh([case.random.randint(-3, 3)]) for _ in range(case.random.randint(0, 5))]
    else:
        array = case.integers(0, 3, -2, 2)
    result = case.integer(-3, 3) if case.random.random() < 0.7 else case.integer(-45, 45)
    case.add("element", case.integer(-1, 4), case.random.randint(-1, 1), array, result)


def boolean_element(case):
    case.add("element", case.integer(0, 5), 1, case.booleans(1, 5), case.boolean())


def extremum(case):
    case.add(case.random.choice(["maximum", "minimum"]), case.integers(0, 4), case.integer())


def absolute(case):
    case.add("abs", case.integer(), case.integer())


def times(case):
    low = case.random.choice([0, 0, -4])
    factors = [case.boolean() if case.random.random() < 0.2 else case.integer(low, 5) for _ in range(2)]
    case.add("times", *factors, case.integer(3 * low - 1, 20))


def division(case):
    high = case.random.choice([6, 60])
    divisor = (
        case.integer(-4, 5) if case.random.random() < 0.7 else case.fresh([case.random.choice([-7, 3, 90])])
    )
    dividend = case.integer(-high, high) if case.size() > 1 else case.fresh(range(-150, 150))
    case.add(case.random.choice(["div", "mod"]), dividend, divisor, case.integer(-3, 3))


def power(case):
    case.add("pow", case.integer(-3, 4), case.integer(-3, 4), case.integer(-30, 30))


FAMILIES = [
    linear,
    pair,
    huge_linear,
    huge_arithmetic,
    clause,
    conjunction,
    xor,
    member,
    element,
    boolean_element,
    extremum,
    absolute,
    times,
    division,
    power,
]


@pytest.mark.parametrize("family", FAMILIES)
def test_one_constraint(family):
    check(family, largest=6000)


def test_constraints_that_share_variables():
    def tangle(case):
        pool = [case.integer(-1, 3) for _ in range(5)] + [case.boolean() for _ in range(2)]

        def pick(count):
            return case.random.sample(pool, count)

        for _ in range(case.random.randint(3, 7)):
            roll = case.random.random()
            if roll < 0.35:
                case.add("linear_ne", [1, -1], pick(2), case.random.randint(-1, 1))
            elif roll < 0.75:
                coefficients = case.random.choices([-2, -1, 1, 3], k=3)
                kind, control = case.random.choice(LINEAR_KINDS), case.random.choice(pool[5:])
                case.add(kind, coefficients, pick(3), 2, mode="reified", control=control)
            elif roll < 0.85:
                case.add("element", *pick(1), 0, pick(3), *pick(1))
            elif roll < 0.93:
                case.add("maximum", pick(2), *pick(1))
            else:
                case.add("times", *pick(3))

    check(tangle, count=300, largest=6000)


@pytest.mark.parametrize("kind", ["times", "div", "mod", "pow"])
def test_a_variable_in_several_roles(kind):
    """Bounds that are posted for one role narrow the other. Domains are too wide to be listed as tuples."""

    def fill(case):
        wide, low = (
            case.random.choice([range(-150, 2), range(-1, 150), range(-70, 70)]),
            case.random.randint(-3, 1),
        )
        x, y = case.fresh(wide), case.fresh(range(low, low + case.random.randint(2, 4)))
        mirror = case.view(case.domains[y][0], case.domains[y][-1], [y])
        roles = [x, y, case.random.choice([x, y, y, mirror])]
        case.add(kind, *(roles if case.random.random() < 0.7 else case.random.sample(roles, 3)))

    check(fill, count=60, largest=700)


def test_a_remainder_that_is_its_own_divisor():
    model = Model()
    divisor = model.add_variable(1, 3)
    model.add("mod", model.add_variable(-1000, 1), divisor, divisor)
    assert not list(enumerate_solutions(model))
