"""What lets a float be defined by cases must never refute values that a solution has."""

from itertools import product
from random import Random

from soundness import enumerate_solutions

from flatzinc.floats.deductions import Deductions
from lcg.model.basics.stop import Stop
from lcg.model.model import Model


def random_model(random):
    model = Model()
    booleans = [model.add_variable(0, 1) for _ in range(3)]
    integers = [model.add_variable(values=random.sample(range(-3, 4), 4)) for _ in range(2)]
    for _ in range(3):
        terms = random.choices(booleans + integers, k=random.randint(0, 3))
        call = random.choice(
            [
                *(
                    (
                        f"linear_{relation}",
                        [random.randint(-3, 3) for _ in terms],
                        terms,
                        random.randint(-2, 3),
                    )
                    for relation in ("le", "eq", "ne")
                ),
                ("clause", random.sample(booleans, 1), random.choices(booleans, k=random.randint(0, 2))),
                ("conjunction", random.choices(booleans, k=2)),
                ("member", random.choice(integers), random.sample(range(-3, 4), 3)),
            ]
        )
        mode = random.choice(["always", "implied", "reified", "reified"])
        model.add(*call, mode=mode, control=-1 if mode == "always" else random.choice(booleans))
    return model


def test_it_refutes_most_of_what_is_impossible_and_nothing_else():
    impossible = refuted = 0
    for seed in range(300):
        model = random_model(Random(seed))
        possible = {solution[:3] for solution in enumerate_solutions(model)}
        for values in product((0, 1), repeat=3):
            is_refuted = Deductions(model, Stop()).refutes([*enumerate(values)])
            assert not (is_refuted and values in possible), seed
            impossible += values not in possible
            refuted += is_refuted
    assert refuted > 0.9 * impossible


def test_a_probe_stays_near_its_variables():
    """Each item has a case for either mode. The modes and one long sum tie all items together."""
    model = Model()
    mode = model.add_variable(1, 2)
    is_mode = [model.add_variable(0, 1) for _ in range(2)]
    items = [[model.add_variable(0, 1) for _ in is_mode] for _ in range(3000)]
    model.add("linear_le", [-1] * len(items), [first for first, _ in items], 0)
    for cases in items:
        for case, condition in zip(cases, is_mode, strict=True):
            model.add("clause", [case], [condition])
    for value, condition in enumerate(is_mode, 1):
        model.add("linear_eq", [1], [mode], value, mode="reified", control=condition)
    deductions = Deductions(model, Stop())
    assert deductions.refutes([(case, 0) for case in items[-1]])
    assert len(deductions.domains) < 10
