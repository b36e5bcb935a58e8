"""The plain model has the solutions of the model, for every kind of constraint. This needs no checker."""

import itertools

import pytest

from lcg.errors import Stopped
from lcg.model.basics.stop import Stop
from lcg.model.check import is_solution
from lcg.model.kinds import KINDS
from lcg.model.model import Model, Solution
from lcg.options import Options
from lcg.portfolio.solving import solve
from lcg.proof.encoding import arithmetic, counting, encoder, scheduling
from lcg.proof.encoding.decomposition import decompose
from tests.differential.dice import Dice
from tests.differential.models import Constraint
from tests.differential.random_models import ground_instance

MOST_FREE = 4


def loosened(kind, seed):
    """A ground instance in which some variables may differ a little from their values."""
    dice = Dice(seed)
    arguments, _ = ground_instance(dice, kind.name)
    values = []
    constraint = arguments and Constraint(kind.name, arguments).renamed(
        lambda v: values.append(v) or len(values) - 1
    )
    if not constraint or max(map(abs, values), default=0) > 10**6:
        return None
    model, free = Model(), dice.sample(range(len(values)), min(len(values), MOST_FREE))
    for x, value in enumerate(values):
        lower, upper = (0, 1) if isinstance(value, bool) else (value - 1, value + 1)
        model.add_variable(*((lower, upper) if x in free else (int(value), int(value))))
    mode = dice.choice(["always", "implied", "reified"]) if kind.reifiable else "always"
    model.add(
        kind.name,
        *constraint.arguments,
        mode=mode,
        control=model.add_variable(0, 1) if mode != "always" else -1,
    )
    return model


def solutions_of_encoding(model):
    found = set()
    plain = decompose(model, Stop())
    plain.model.remove_constraints(plain.natives)  # the encoding must do without its propagators
    options = Options(all_solutions=True, presolve=False)
    solve(
        plain.model, options, Stop(), lambda s: found.add(tuple(s)[: model.variable_count]), lambda line: None
    )
    return found


@pytest.mark.parametrize("is_large", [False, True], ids=["small", "large"])
@pytest.mark.parametrize("kind", KINDS[:-1], ids=lambda kind: kind.name)
def test_a_kind(kind, is_large, monkeypatch):
    if is_large:  # the encodings for large domains, on small ones
        monkeypatch.setattr(arithmetic, "MOST_FACTOR_VALUES", 1)
        monkeypatch.setattr(counting, "MOST_VALUES", 0)
        monkeypatch.setattr(encoder, "MOST_PAIRED_VALUES", 0)
        monkeypatch.setattr(scheduling, "MOST_TASK_TIMES", 0)
    models = [*itertools.islice(filter(None, (loosened(kind, seed) for seed in range(is_large, 400, 2))), 6)]
    assert len(models) == 6
    for model in models:
        domains = [range(lower, upper + 1) for lower, upper in map(model.bounds, range(model.variable_count))]
        expected = {values for values in itertools.product(*domains) if is_solution(model, Solution(values))}
        assert solutions_of_encoding(model) == expected, model.constraint(0)


@pytest.mark.parametrize("kind", ["cumulative", "disjunctive"])
def test_a_stop_is_noticed_within_one_constraint(kind, monkeypatch):
    model, stop, booleans = Model(), Stop(), []
    starts, ones = [model.add_variable(0, 10**6) for _ in range(30)], [model.constant(1)] * 30
    rest = (ones, ones, model.constant(2)) if kind == "cumulative" else (ones, 1)
    model.add(kind, starts, ones, *rest)

    def boolean(self):
        stop.request()
        booleans.append(self.integer(0, 1))
        return booleans[-1]

    monkeypatch.setattr(encoder.Encoder, "boolean", boolean)
    with pytest.raises(Stopped):
        decompose(model, stop)
    assert len(booleans) == 1


def test_a_resource_that_nobody_uses_is_not_checked_at_each_time():
    model = Model()
    one, zero = model.constant(1), model.constant(0)
    model.add("cumulative", [model.add_variable(0, 10**5)], [one], [zero], [one], one)
    assert decompose(model, Stop()).model.variable_count == model.variable_count
