import pytest
from soundness import check

HUGE = 2**63 - 2


def loose(case):
    count = case.random.randint(0, 3)
    first, other = case.random.choices([-2, 0, 1], k=2)
    forward = case.integers(count, count, other - 1, other + count)
    backward = case.integers(count, count + (case.random.random() < 0.1), first, first + count)
    case.add("inverse", forward, first, backward, other)


def sparse(case):
    count = case.random.randint(3, 5)
    first, other = case.random.choices([1, -HUGE, HUGE - count + 1], k=2)
    images = case.random.sample(range(count), count)
    pairs = {*enumerate(images), *(tuple(case.random.choices(range(count), k=2)) for _ in range(count + 2))}
    forward = [case.fresh(other + j for i, j in pairs if i == row) for row in range(count)]
    backward = [case.fresh(first + i for i, j in pairs if j == row) for row in range(count)]
    case.add("inverse", forward, first, backward, other, consistency=case.random.choice(["any", "domain"]))


def own_inverse(case):
    count = case.random.randint(1, 5)
    variables = case.integers(count, count, 1, count)
    case.add("inverse", variables, 1, variables, 1)


@pytest.mark.parametrize("fill", [loose, sparse, own_inverse])
def test_soundness(fill):
    check(fill, count=60, largest=2000)
