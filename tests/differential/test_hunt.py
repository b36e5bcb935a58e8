"""A short hunt, the cases that longer ones have found, and proof that the hunt can find faults."""

import os
import time
from collections import Counter
from dataclasses import replace
from math import inf
from pathlib import Path

import pytest

from lcg.model.kinds import KINDS
from lcg.model.model import VALUE_LIMIT
from lcg.optimise.bounds import SharedBounds
from lcg.options import OPTIONS
from lcg.portfolio.session import Session
from tests.differential.__main__ import main
from tests.differential.cases import Case, random_case
from tests.differential.dice import Dice
from tests.differential.ground import GENERATORS
from tests.differential.hunt import Examiner
from tests.differential.judge import examine
from tests.differential.models import ModelProblem
from tests.differential.random_models import ground_instance
from tests.differential.settings import random_value
from tests.differential.verdicts import Verdict

FOUND = sorted(Path(__file__).with_name("found").glob("*.json"))
SIGNS_OF_EACH_METHOD = (
    *("exact", "presolveWork", "learntInequalities", "cores", "hittingSets", "neighbourhoods"),
    *("lpPivots", "lpCuts", "jumpWork", "probingWork", "inprocessingWork"),
)


@pytest.fixture(scope="module")
def examiner():
    with Examiner() as examiner:
        yield examiner


def test_a_short_hunt_runs_every_method_and_finds_nothing(examiner):
    seen = Counter()
    for seed in range(400):
        if seed >= 90 and all(seen[name] for name in SIGNS_OF_EACH_METHOD):
            break
        verdict = examiner.examine(random_case(seed))
        assert verdict.fault is None, f"to shrink it: python -m tests.differential 0 {seed}"
        seen += verdict.seen
    assert [name for name in SIGNS_OF_EACH_METHOD if not seen[name]] == []


@pytest.mark.parametrize("path", FOUND, ids=lambda path: path.stem)
def test_a_fault_that_was_found_is_gone(examiner, path):
    assert examiner.examine(Case.from_json(path.read_text())).fault is None


@pytest.mark.parametrize("kind", [kind.name for kind in KINDS])
def test_each_kind_has_a_generator_of_true_instances(kind):
    assert kind in GENERATORS, "write one in ground.py"
    assert any(ground_instance(Dice(seed), kind)[1] for seed in range(20))


def test_each_option_is_varied_within_its_range():
    for name in OPTIONS.keys() - {"cluster", "proof"}:  # which have tests of their own
        option = OPTIONS[name]
        values = {random_value(Dice(seed), name) for seed in range(30)}
        assert values - {option.default} and all(map(option.allows, values)), name


def test_models_have_open_sides_and_bounds_at_the_limit():
    problems = [
        case.problem for case in map(random_case, range(100)) if isinstance(case.problem, ModelProblem)
    ]
    sides = {side for p in problems for v in range(len(p.variables)) for side in p.model.extent(v)}
    assert sides >= {-inf, inf, -VALUE_LIMIT, VALUE_LIMIT}


def test_a_case_is_stored_without_loss():
    for case in map(random_case, range(30)):
        assert Case.from_json(case.to_json()) == case


class InThisProcess(Examiner):
    def examine(self, case):
        return examine(case)


def first_fault():
    """Shrunk. Threads and time limits are left out, since their faults need not come back."""
    for case in sorted(map(random_case, range(100)), key=lambda case: len(repr(case.problem))):
        trials = [replace(t, options=t.options | {"threads": 1, "time_limit": None}) for t in case.trials]
        if fault := examine(case := replace(case, trials=trials)).fault:
            return InThisProcess().shrink(case, fault, seconds=20)
    pytest.fail("the planted fault was not found")


def test_a_planted_false_optimum_is_found_and_shrunk(monkeypatch):
    offer = SharedBounds.offer

    def offer_as_optimal(bounds, found):
        offer(bounds, found)
        bounds.close(found.finder)

    monkeypatch.setattr(SharedBounds, "offer", offer_as_optimal)
    case, fault = first_fault()
    assert fault.kind in ("false bound", "false optimum")
    assert (len(case.trials), len(case.questions)) == (1, 1) and len(case.to_json()) < 1500
    monkeypatch.undo()
    assert examine(case).fault is None


def test_a_planted_false_core_is_found(monkeypatch):
    def drop_a_member(session, query):
        query.outcome.core = query.outcome.core[1:]

    monkeypatch.setattr(Session, "trace_core", drop_a_member)
    assert first_fault()[1].kind == "false core"


def crash_on_two_trials(case):
    return os._exit(9) if len(case.trials) > 1 else Verdict()


def hang_on_two_trials(case):
    return time.sleep(60) if len(case.trials) > 1 else Verdict()


@pytest.mark.parametrize(("kind", "patience"), [("crash", 60), ("hang", 0.5)])
def test_the_hunt_goes_on_after_a_crash_or_a_hang(kind, patience):
    with Examiner(f"{__name__}:{kind}_on_two_trials", patience) as examiner:
        case = random_case(0)
        assert examiner.examine(case).fault.kind == kind
        examiner.patience = 60
        assert examiner.examine(replace(case, trials=case.trials[:1])).fault is None


def test_the_command_names_the_seed_and_writes_a_case_that_replays(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr(Examiner, "examine", InThisProcess.examine)
    with monkeypatch.context() as planted:
        planted.setattr("tests.differential.answers.Options", None)
        assert main(["0", "7", "--shrink=0", f"--output={tmp_path}"]) == 1
        assert "seed 7: TypeError" in capsys.readouterr().out
        assert main([f"--replay={tmp_path / '7.json'}"]) == 1
    assert main([f"--replay={tmp_path / '7.json'}"]) == 0
