"""A box gives the loose variables bounds around zero, so that an engine can search them."""

from __future__ import annotations

from lcg import tuning
from lcg.model.model import VALUE_LIMIT
from lcg.presolve.unbounded.bounds import Refuted, loose_variables, open_variables, tighten
from lcg.presolve.unbounded.extents import constraints_over

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model

    Crossing = tuple[int, int, int]  # a variable, -1 or 1 for its side, and the wall there

WHOLE_RANGE = 2 * VALUE_LIMIT  # the radius of a box whose only walls are the limit of our numbers
FUNCTIONS = ("element", "maximum", "minimum", "abs", "times", "div", "mod", "pow")
# These reach the same value first, and refute half of a domain at a time instead of one value.
BISECTING = {"indomain_min": "indomain_split", "indomain_max": "indomain_reverse_split"}


class Box:
    """The centre of a variable is its value nearest to zero, and its walls stand at the radius from there.

    `model` is the one with the walls, or None if it plainly has no solution. A variable gets no walls if
    those of others bound it. Every solution that keeps within `walls` is a solution of that model.
    """

    def __init__(self, model: Model, loose: list[int], radius: int, stop: Stop) -> None:
        self.radius = radius
        self.centres = centres_of(model, loose)
        self.walls: dict[int, tuple[int, int]] = {}
        self.model: Model | None = None
        stop.check()
        boxed, horizon = model.copy(), min(max(radius, tuning.VAST_SPAN), VALUE_LIMIT)
        try:
            for tier in tiers_of(model, loose):
                for variable in tier & set(loose_variables(boxed, horizon, stop)):
                    stop.check()
                    self.add_walls(boxed, variable, self.centres[variable], radius)
                tighten(boxed, stop)
        except Refuted:
            return
        for variable in open_variables(boxed):
            self.add_walls(boxed, variable, 0, VALUE_LIMIT)
        self.model = boxed

    def add_walls(self, boxed: Model, variable: int, centre: int, radius: int) -> None:
        low, high = max(centre - radius, -VALUE_LIMIT), min(centre + radius, VALUE_LIMIT)
        lower, upper = boxed.extent(variable)
        if lower < low or upper > high:
            self.walls[variable] = low, high
            boxed.narrow(variable, low, high)


def crossings_of(model: Model, walls: dict[int, tuple[int, int]]) -> list[Crossing]:
    """The walls that the model's bounds allow a solution to pass."""
    return [
        (variable, side, wall)
        for variable, pair in walls.items()
        for side, wall, bound in zip((-1, 1), pair, model.extent(variable), strict=True)
        if side * bound > side * wall
    ]


def centres_of(model: Model, variables: list[int]) -> dict[int, int]:
    return {v: min(max(0, (bounds := model.bounds(v))[0]), bounds[1]) for v in variables}


def tiers_of(model: Model, loose: list[int]) -> list[set[int]]:
    """The modeller's own variables get walls first, and the results of functions and the objective last."""
    functions = set(model.constraints_by_kind(FUNCTIONS))
    results = {model.constraint(n)[1][-1] for n in constraints_over(model, loose) if n in functions}
    modelled = set(model.modelled_variables())
    tiers: list[set[int]] = [set() for _ in range(4)]
    for v in loose:
        tiers[3 if v == model.objective else 2 if v in results else 0 if v in modelled else 1].add(v)
    return [tier for tier in tiers if tier]


def bisect_wide_variables(model: Model, loose: list[int], walled: Iterable[int]) -> None:
    """Change the search annotations that would try the values of a wide domain one by one."""
    variables = {*walled, *set(loose).intersection(model.wide_variables(tuning.BISECTED_SPAN))}
    model.hints = model.hints.copy()
    for step in model.hints.steps:
        if not variables.isdisjoint(step.variables):
            step.value_choice = BISECTING.get(step.value_choice, step.value_choice)
