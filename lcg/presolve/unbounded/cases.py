"""A search for small models in which conflicts would otherwise refute wide variables one value at a time.

It first chooses a case of each constraint that has cases. What is left is linear, so that halving a domain
refutes half of it, and the engine sees through every cycle.
"""

from __future__ import annotations

from lcg import tuning
from lcg.model.hints import SearchStep
from lcg.model.model import VALUE_LIMIT
from lcg.presolve.unbounded.bounds import Refuted
from lcg.presolve.unbounded.extents import constraints_over
from lcg.presolve.unbounded.linear import LinearSystem, sharpen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model


def is_tiny(model: Model) -> bool:
    return model.variable_count + model.constraint_count <= tuning.TINY_MODEL


def split_into_cases(model: Model, loose: list[int]) -> list[int]:
    """In place, and with further variables. Gives the Booleans that choose the cases."""
    choices, replaced = [], []
    for number in constraints_over(model, loose):
        name, arguments, mode, control = model.constraint(number)
        if name == "element" and arguments[1] + len(arguments[2]) - 1 > VALUE_LIMIT:
            continue  # no constraint could name its last indices
        if name in ("maximum", "minimum", "abs", "element"):
            choices += add_cases(model, name, arguments)
            replaced.append(number)
        elif mode != "always":
            choices.append(control)
    model.remove_constraints(replaced)
    return list(dict.fromkeys(choices))


def culprits_among(model: Model, chosen: dict[int, int], effort: int, stop: Stop) -> list[int] | None:
    """Few of these choices that exact algebra refutes together, or None if it cannot refute them all."""

    def are_refuted(choices: list[int]) -> bool:
        case = model.copy()
        for choice in choices:
            case.narrow(choice, chosen[choice], chosen[choice])
        try:
            sharpen(case, effort, stop, with_bounds=False)
        except Refuted:
            return True
        return False

    culprits = list(chosen)
    if not are_refuted(culprits):
        return None
    length = len(culprits)
    while length > 1:
        length = (length + 1) // 2
        for start in reversed(range(0, len(culprits), length)):
            if are_refuted(fewer := culprits[:start] + culprits[start + length :]):
                culprits = fewer
    return culprits


def search_by_cases(model: Model, loose: list[int], stop: Stop) -> None:
    """Annotations before the first loose variable keep their place."""
    choices = split_into_cases(model, loose)
    try:
        LinearSystem(model, loose, tuning.EXACT_EFFORT, stop).forbid_unsolvable_cases()
    except Refuted:
        model.add("clause", [], [])
    model.hints = model.hints.copy()
    steps, wide = model.hints.steps, set(loose)
    place = next((i for i, step in enumerate(steps) if not wide.isdisjoint(step.variables)), len(steps))
    steps.insert(
        len(steps) if model.hints.priorities else place, SearchStep(choices, "input_order", "indomain_max")
    )
    steps.append(SearchStep(loose, "input_order", "indomain_split"))


def add_cases(model: Model, name: str, arguments: list[Any]) -> list[int]:
    """The constraint as linear ones, and a Boolean for each entry that the result may be equal to."""
    result = arguments[-1]
    entries = [(1, arguments[0]), (-1, arguments[0])] if name == "abs" else [(1, x) for x in arguments[-2]]
    cases = [model.add_variable(0, 1, output=False) for _ in entries]
    side = -1 if name == "minimum" else 1
    for place, ((sign, entry), case) in enumerate(zip(entries, cases, strict=True)):
        model.add("linear_eq", [sign, -1], [entry, result], 0, mode="implied", control=case)
        if name == "element":
            model.add("linear_eq", [1], [arguments[0]], arguments[1] + place, mode="reified", control=case)
        else:
            model.add("linear_le", [side * sign, -side], [entry, result], 0)
    model.add("clause", cases, [])
    return cases
