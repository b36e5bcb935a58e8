import pytest
from soundness import Case, check, load

from lcg.errors import ModelError


@pytest.mark.parametrize("open_entries", [0, 2])
def test_soundness(open_entries):
    def fill(case):
        height, width = case.random.choices([0, 1, 2, 3, 3, 3], k=2)
        pool = [case.model.constant(v) for v in range(-1, 3)] + 2 * case.integers(
            open_entries, open_entries, 0, 3
        )
        entries = case.random.choices(pool, k=height * width)
        indices, firsts = case.integers(2, 2, 0, 3), case.random.choices([0, 1], k=2)
        case.add("element_2d", *indices, *firsts, width, entries, case.integer(-1, 3))

    check(fill)


def test_ragged_rows_are_refused():
    case = Case(0)
    case.add("element_2d", *case.integers(2, 2), 1, 1, 2, case.integers(3, 3), case.integer())
    with pytest.raises(ModelError, match="3 entries do not make rows of 2"):
        load(case.model)
