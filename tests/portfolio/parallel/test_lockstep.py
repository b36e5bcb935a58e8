import itertools
import random
import threading
import time

import pytest
from portfolios import FAMILIES, hurry, machine, optimise

from lcg import tuning
from lcg.model.basics.stop import Stop
from lcg.options import Options
from lcg.portfolio.scheduler import Scheduler
from lcg.portfolio.solving import solve


@pytest.fixture(autouse=True)
def meet_often(monkeypatch):
    hurry(monkeypatch)
    monkeypatch.setattr(tuning, "LOCKSTEP_INTERVAL", 3000)


def solutions_of(model, **options):
    found = []
    options = Options(deterministic=True, free_search=True, **options)
    run = solve(model, options, Stop(), lambda solution: found.append(tuple(solution)), lambda line: None)
    return run.complete, found


@pytest.mark.parametrize("family", FAMILIES)
def test_the_timing_of_threads_changes_nothing(family, monkeypatch):
    def give_turn(*arguments, usual=Scheduler.give_turn):
        time.sleep(random.choice([0, 0, 0, 0.001]))
        usual(*arguments)

    model, optimum = family(1)
    complete, found = first = solutions_of(model, threads=4, seed=3)
    assert complete and abs(found[-1][model.objective]) == abs(optimum)
    monkeypatch.setattr(Scheduler, "give_turn", give_turn)
    assert [solutions_of(model, threads=4, seed=3) for _ in range(2)] == [first, first]


def test_a_stop_between_meetings_loses_no_solution(monkeypatch):
    monkeypatch.setattr(tuning, "LOCKSTEP_INTERVAL", 10**9)

    def give_turn(scheduler, *arguments, usual=Scheduler.give_turn):
        usual(scheduler, *arguments)
        if scheduler.worker.best is not None:
            scheduler.worker.stop.request()

    monkeypatch.setattr(Scheduler, "give_turn", give_turn)
    _, values = optimise(machine(0)[0], threads=3, deterministic=True)
    assert values


def test_an_error_in_the_callback_ends_all_threads():
    calls, before = itertools.count(), threading.active_count()
    with pytest.raises(ZeroDivisionError):
        options = Options(threads=3, deterministic=True)
        solve(machine(0)[0], options, Stop(), lambda solution: 1 / next(calls), lambda line: None)
    assert (next(calls), threading.active_count()) == (1, before)
