"""Says with annotations on Booleans what `set_search` and `warm_start` say about sets."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from flatzinc.sets.variables import IntSet
from flatzinc.terms import Annotation, VariableNumber

if TYPE_CHECKING:
    from lcg.model.model import Model

Member = tuple[int, int]  # a value and its Boolean

# Which undecided value of a set comes next. The `outdomain` choices exclude it, and the others include it.
ORDERS = {
    **dict.fromkeys(
        ("indomain", "indomain_min", "indomain_split", "indomain_interval", "outdomain_min"), "least"
    ),
    **dict.fromkeys(("indomain_max", "indomain_reverse_split", "outdomain_max"), "greatest"),
    **dict.fromkeys(("indomain_median", "indomain_middle", "outdomain_median"), "middle"),
    **dict.fromkeys(("indomain_random", "indomain_split_random", "outdomain_random"), "random"),
}
BY_UNDECIDED_VALUES = ("first_fail", "anti_first_fail", "most_constrained", "random_order")


def on_members(model: Model, annotation: Annotation) -> Annotation | None:
    """None if the arguments are not valid. A constant set that has no gaps comes as a range."""
    match annotation:
        case Annotation("set_search", [list(sets), Annotation(choice), Annotation(value), *_]) if are_sets(
            sets
        ):
            return search(model, [s for s in sets if is_variable(s) and s.width], choice, value)
        case Annotation("warm_start", [list(sets), list(values)]) if (
            are_sets(sets + values) and len(sets) == len(values) and not any(map(is_variable, values))
        ):
            hinted = [
                (VariableNumber(boolean), int(holds(constant, value)))
                for s, constant in zip(sets, values, strict=True)
                if is_variable(s)
                for value, boolean in s.members()
            ]
            return Annotation("warm_start", [[pair[0] for pair in hinted], [pair[1] for pair in hinted]])
    return None


def are_sets(terms: list[Any]) -> bool:
    return all(isinstance(term, IntSet | range) for term in terms)


def is_variable(term: IntSet | range) -> bool:
    return isinstance(term, IntSet) and term.name is not None


def holds(constant: IntSet | range, value: int) -> bool:
    return value in constant if isinstance(constant, range) else constant.holds_constant(value)


def search(model: Model, sets: list[IntSet], choice: str, value_choice: str) -> Annotation:
    order = ORDERS.get(value_choice, "least")
    if value_choice in ORDERS:  # an unknown one is passed on, and gets its warning
        value_choice = "indomain_min" if value_choice.startswith("out") else "indomain_max"

    def step(
        members: list[Member], choice: str = "random_order" if order == "random" else "input_order"
    ) -> Annotation:
        booleans = [VariableNumber(boolean) for _, boolean in members]
        return Annotation("bool_search", [booleans, Annotation(choice, []), Annotation(value_choice, [])])

    groups = [in_order(s.members(), order) for s in sets]
    everything = [member for group in groups for member in group]
    if (choice, order) in (("smallest", "least"), ("largest", "greatest")):
        return step(sorted(everything, key=lambda member: member[0], reverse=choice == "largest"))
    if choice in BY_UNDECIDED_VALUES:
        selectors = [undecided_count(model, group) for group in groups]
        return Annotation("priority_search", [selectors, [*map(step, groups)], Annotation(choice, [])])
    if choice in ("smallest", "largest"):
        groups.sort(key=lambda group: min(group)[0] if choice == "smallest" else -max(group)[0])
    elif choice != "input_order":
        return step(everything, choice)
    return Annotation("seq_search", [[*map(step, groups)]])


def in_order(members: list[Member], order: str) -> list[Member]:
    if order == "middle":
        places = sorted(range(len(members)), key=lambda place: abs(2 * place - len(members) + 1))
        return [members[place] for place in places]
    return members[::-1] if order == "greatest" else members


def undecided_count(model: Model, members: list[Member]) -> VariableNumber:
    """A sum that nothing else limits, so its domain has one more value than there are open Booleans."""
    total = model.add_variable(0, len(members), output=False)
    model.add("linear_eq", [1] * len(members) + [-1], [*(boolean for _, boolean in members), total], 0)
    return VariableNumber(total)
