import itertools
import re
import sys
from pathlib import Path
from types import ModuleType, SimpleNamespace

import pytest
from optimising import worker_of
from portfolios import machine

from lcg import tuning
from lcg.optimise.method import Method
from lcg.options import Options
from lcg.portfolio import strategies
from lcg.portfolio.parallel.configurations import CONFIGURATIONS
from lcg.portfolio.scheduler import Scheduler, Slot, Stage
from lcg.portfolio.strategies import STRATEGIES

MINUTE = 3_000_000_000


class Idle(Method):
    """Uses some multiple of its budget, and keeps its merit."""

    def __init__(self, worker, merit, appetite):
        super().__init__(worker, None)
        self.merit, self.appetite, self.turns, self.is_finished = merit, appetite, [], False

    def take_turn(self, budget):
        self.worker.bookkeeping += budget * self.appetite
        self.turns.append(self.worker.work)
        self.worker.stop.elapsed = 60 * self.worker.work / MINUTE

    def learn(self, progress):
        pass

    def finish(self):
        self.is_finished = True


def idle(like, merit=0, appetite=1):
    slot = Slot(like.name, "", like.floor, like.weights)
    slot.start = lambda worker, options: Idle(worker, merit, appetite)
    return slot


def for_work(work):
    return lambda worker, options: worker.after(work)


def play(*stages):
    worker, _ = worker_of(machine(0, size=3)[0])
    worker.stop = SimpleNamespace(due=False, elapsed=0.0)
    (scheduler := Scheduler(worker, Options())).run(stages)
    return scheduler


PORTFOLIO = {slot.name: slot for slot in STRATEGIES["auto"][0].slots}


@pytest.mark.parametrize("minutes", [2, 30])
@pytest.mark.parametrize("favourite", ["lp", "lns", "cores"])
def test_no_method_falls_below_its_floor(favourite, minutes):
    slots = [idle(slot, merit=name == favourite) for name, slot in PORTFOLIO.items()]
    statistics = play(Stage(*slots, until=for_work(minutes * MINUTE))).statistics()
    floors = {name.removesuffix("Floor"): floor for name, floor in statistics.items() if "Floor" in name}
    assert len(floors) == len(PORTFOLIO)
    assert all(statistics[f"{name}LateShare"] >= floor for name, floor in floors.items()), statistics
    assert statistics[f"{favourite}LateShare"] > 0.5


def test_a_method_that_overspends_waits_but_not_for_long():
    search, greedy = idle(PORTFOLIO["search"]), idle(PORTFOLIO["probing"], appetite=20)
    accounts = play(Stage(search, greedy, until=for_work(10 * MINUTE))).accounts
    turns = accounts[greedy].method.turns
    assert accounts[greedy].work < accounts[search].work / 2
    assert max(b - a for a, b in itertools.pairwise(turns)) < 2 * tuning.LONGEST_WAIT * tuning.LONGEST_ROUND


def test_a_stage_finishes_the_methods_that_the_next_one_lacks():
    lasting, passing = idle(PORTFOLIO["search"]), idle(PORTFOLIO["cores"])
    stages = Stage(lasting, passing, until=for_work(10**8)), Stage(lasting, until=for_work(10**8))
    lasting, passing = (account.method for account in play(*stages).accounts.values())
    assert (lasting.is_finished, passing.is_finished) == (False, True)
    assert passing.turns[-1] < 1.5 * 10**8 < lasting.turns[-1]


def test_every_row_names_a_method():
    worker, _ = worker_of(machine(0, size=3)[0], free=True)
    worker.solve()
    slots = {
        slot
        for row in (*STRATEGIES.values(), *(row.strategy for row in CONFIGURATIONS))
        for stage in row
        for slot in stage.slots
    }
    assert all(isinstance(slot.start(worker, Options()), Method) for slot in slots)


def test_the_manual_adds_a_method_with_one_file_and_one_row(monkeypatch):
    page = (Path(__file__).parents[2] / "docs/architecture.md").read_text("utf-8")
    module = ModuleType("lcg.optimise.bisection")
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], vars(module))
    monkeypatch.setitem(sys.modules, module.__name__, module)
    row = eval(re.search(r"    (Slot\(.*)", page)[1], vars(strategies))
    model, optimum = machine(0, size=5)
    worker, _ = worker_of(model)
    (scheduler := Scheduler(worker, Options())).run([strategies.START, Stage(row)])
    assert worker.is_closed
    assert worker.upper == optimum
    assert scheduler.statistics()["bisectionWork"] > 0
