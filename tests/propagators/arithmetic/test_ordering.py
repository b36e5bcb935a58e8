import pytest
from soundness import check

HUGE = 2**63 - 2


def lex(case):
    case.add("lex", case.integers(0, 3, -1, 2), case.integers(0, 3, -1, 2), case.random.randint(0, 1))


def boolean_lex(case):
    case.add("lex", case.booleans(3, 4), case.booleans(3, 4), case.random.randint(0, 1))


def huge_lex(case):
    xs = [
        case.fresh(case.random.sample([-HUGE, 0, HUGE - 1, HUGE], case.random.randint(1, 3)))
        for _ in range(4)
    ]
    case.add("lex", xs[:2], xs[2:], case.random.randint(0, 1))


def value_precede_chain(case):
    choose = case.random.choice([case.random.sample, case.random.sample, case.random.choices])
    case.add("value_precede_chain", choose(range(4), k=case.random.randint(0, 4)), case.integers(0, 5, 0, 3))


def seq_precede_chain(case):
    case.add("seq_precede_chain", case.integers(0, 5, -1, 4))


def increasing(case):
    case.add("increasing", case.integers(0, 4))


@pytest.mark.parametrize(
    "fill", [lex, boolean_lex, huge_lex, value_precede_chain, seq_precede_chain, increasing]
)
def test_soundness(fill):
    check(fill, count=80)
