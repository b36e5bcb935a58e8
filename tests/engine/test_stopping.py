"""A stop that falls due in the middle of a long step ends it, and leaves the engine sound."""

import pytest
from soundness import load

from lcg.api.language.atoms import AT_LEAST
from lcg.engine.engine import CORE, PAUSED, SOLUTION
from lcg.model.hints import SearchStep
from lcg.model.model import Model

LENGTH = 1000


class Trigger:
    """Requests the stop once both its variables are true, and then may refute them."""

    def __init__(self, *, fails):
        self.fails, self.stop = fails, None

    def propagate(self, custom):
        if all(custom.lower(place) == 1 for place in (0, 1)):
            if self.stop is not None:
                self.stop.request()
            if self.fails:
                custom.fail([(place, AT_LEAST, 1) for place in (0, 1)])


def two_chains(trigger):
    """`start` implies both ends, each by a long chain. The bystander, decided first, implies nothing."""
    model = Model()
    bystander, start = model.add_variable(0, 9), model.add_variable(0, 1)
    ends = [start, start]
    for side in (0, 1):
        for _ in range(LENGTH):
            link = model.add_variable(0, 1)
            model.add("clause", [link], [ends[side]])
            ends[side] = link
    model.definitions.append(trigger)
    model.add("custom", ends, 0)
    model.hints.steps = [SearchStep([bystander, start], "input_order", "indomain_max")]
    return model, bystander, start, ends


@pytest.mark.parametrize("is_stopped", [False, True])
def test_an_analysis_that_is_stopped_learns_the_decisions(is_stopped):
    model, bystander, start, _ = two_chains(trigger := Trigger(fails=True))
    loader = load(model)
    engine = loader.engine
    trigger.stop = engine.stop if is_stopped else None
    assert engine.solve(conflicts=1) == PAUSED
    assert engine.statistics()["learntLiterals"] == (2 if is_stopped else 1)
    trigger.stop = None
    engine.stop.restart(None)
    for value in (9, 0):
        assert engine.solve([loader.integer(bystander).equals(value)]) == SOLUTION
    assert engine.solve([loader.integer(start).at_least(1)]) == CORE


@pytest.mark.parametrize("is_stopped", [False, True])
def test_a_core_whose_tracing_is_stopped_holds_all_earlier_assumptions(is_stopped):
    model, bystander, start, ends = two_chains(trigger := Trigger(fails=False))
    loader = load(model)
    trigger.stop = loader.engine.stop if is_stopped else None
    needless = loader.integer(bystander).at_least(4)
    needed = [loader.integer(start).at_least(1), loader.integer(ends[0]).at_most(0)]
    assert loader.engine.solve([needless, *needed]) == CORE
    expected = [needless, *needed] if is_stopped else needed
    assert sorted(map(repr, loader.engine.core())) == sorted(map(repr, expected))
