import pytest

import lcg
from lcg.portfolio import memory


def hard_model():
    model = lcg.Model()
    marks = model.int_vars(14, 0, 300)
    model.add(lcg.all_different([b - a for i, a in enumerate(marks) for b in marks[i + 1 :]]))
    model.add(marks[1:] > marks[:-1])
    model.minimize(marks[-1])
    return model


def test_the_limit_ends_a_run_with_its_best_solution(monkeypatch):
    found = []
    monkeypatch.setattr(memory, "resident_bytes", lambda: (101 if found else 99) * memory.MEGABYTE)
    with pytest.warns(RuntimeWarning, match="memory limit of 100 MB"):
        result = hard_model().solve(memory_limit=100, on_solution=found.append)
    assert (result.status, result.objective) == ("feasible", found[-1].objective)


def test_the_size_of_the_process_is_seen():
    before = memory.resident_bytes()
    ballast = b"x" * (64 * memory.MEGABYTE)
    assert memory.resident_bytes() - before > len(ballast) // 2
