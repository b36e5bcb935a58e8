"""The model that a Python program builds."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, TypeVar

import numpy as np

from lcg.api import writing
from lcg.api.domains import TOO_LARGE, bounds_for, checked_bounds, checked_shape, domain_of
from lcg.api.language.arrays import Array, as_objects, is_array, is_labelled
from lcg.api.language.constants import in_style, integer
from lcg.api.language.expressions import Condition, amount, condition, constant_of, fraction_of, term
from lcg.api.language.functions import maximum
from lcg.api.language.intervals import Interval, is_certain, when
from lcg.api.language.labels import axes_of, in_order_of
from lcg.api.language.lists import flattened, members, nested, parallel, terms
from lcg.api.language.nodes import foreign
from lcg.api.language.sequences import Sequence
from lcg.api.language.sets import Set, possible_members
from lcg.api.language.variables import BoolVar, IntVar
from lcg.api.lowering.matrices import Rows
from lcg.api.propagator import Propagator
from lcg.api.record import Goal, Record
from lcg.api.result import Solution
from lcg.api.solvable import Solvable
from lcg.errors import ModelError
from lcg.model.hints import VALUE_CHOICES, VARIABLE_CHOICES
from lcg.model.model import INFINITY, VALUE_LIMIT

if TYPE_CHECKING:
    import os
    from collections.abc import Iterable

    from lcg.api.keywords import ValueChoice, VariableChoice
    from lcg.api.language.constants import Limit
    from lcg.api.language.expressions import Amount, Expression, Term, Truth

    Time = Term | tuple[int | None, int | None] | range

Named = TypeVar("Named")
Shape = int | tuple[int, ...]


class Model(Solvable):
    """Variables, constraints and perhaps an objective. Each `solve` starts afresh, unlike a `Solver`."""

    def __init__(self) -> None:
        super().__init__(Record())
        self.variables: dict[str, Any] = {}  # those that have names

    # Variables.

    def int_var(
        self, lower: float | None = None, upper: float | None = None, name: str | None = None
    ) -> IntVar:
        """One with the integers from `lower` to `upper`, both included. None leaves that side open."""
        return self._named(self._record.declare(IntVar, name, *checked_bounds(lower, upper)), name)

    def int_var_from(self, values: Iterable[int | range], name: str | None = None) -> IntVar:
        """One with just these values, which may be given as ranges."""
        lower, upper, listed, gaps = domain_of(values)
        x = self._record.declare(IntVar, name, lower, upper, listed)
        self.add(~x.is_in(gap) for gap in gaps)
        return self._named(x, name)

    def bool_var(self, name: str | None = None) -> BoolVar:
        return self._named(self._record.declare(BoolVar, name, 0, 1), name)

    def int_vars(self, shape: Shape, lower: Any = None, upper: Any = None, name: str | None = None) -> Array:
        """An array of them. The bounds may be arrays too."""
        return self._array(IntVar, shape, lower, upper, name)

    def bool_vars(self, shape: Shape, name: str | None = None) -> Array:
        return self._array(BoolVar, shape, 0, 1, name)

    def set_var(self, values: Iterable[int], name: str | None = None) -> Set:
        """A subset of these integers."""
        members: dict[int, Condition] = {
            value: self._record.declare(BoolVar, name and f"{name}[{value}]", 0, 1)
            for value in possible_members(values)
        }
        return self._named(Set(members, name), name)

    def interval_var(
        self,
        start: Time,
        duration: Time,
        end: Time | None = None,
        name: str | None = None,
        *,
        present: Truth | Literal["optional"] = True,
    ) -> Interval:
        """A task. Each time is an integer, an expression, or a pair of bounds for a new variable.

        `present` is a condition, or "optional" for a new Boolean variable.
        """
        if isinstance(end, Condition | str):
            raise TypeError(f"the third argument is the end, not `{end!r}`; write `present=` or `name=`")
        times = {"start": start, "duration": duration} | ({} if end is None else {"end": end})
        read = {role: self._time(time) for role, time in times.items()}
        longest = (
            read["duration"][1] if isinstance(read["duration"], tuple) else constant_of(read["duration"])
        )
        if longest is not None and longest < 0:
            raise ValueError(f"a duration must not be negative, and this one is at most {longest}")
        if isinstance(present, str) and present == "optional":
            presence: Condition = self._record.declare(BoolVar, name and f"{name}.present", 0, 1)
        else:
            self._record.variable_to_watch(presence := condition(present))
        parts = {
            role: self._record.declare(IntVar, name and f"{name}.{role}", *time)
            if isinstance(time, tuple)
            else time
            for role, time in read.items()
        }
        finish = parts["start"] + parts["duration"]
        interval = Interval(parts["start"], parts["duration"], parts.get("end", finish), presence, name)
        if end is not None:
            self.add(when(presence, finish == interval.end))
        known = constant_of(interval.duration)
        if known is None:
            self.add(when(presence, interval.duration >= 0))
            if not is_certain(presence):
                interval._length = maximum(interval.duration, 0)
        return self._named(interval, name)

    def sequence_var(self, intervals: Any, setup_times: Any = None, name: str | None = None) -> Sequence:
        """The present intervals run one after another, in an order that the solver chooses.

        If interval j comes straight after interval i, `setup_times[i][j]` must pass between them.
        """
        sequence = Sequence(intervals, setup_times, self.bool_var)
        self.add(sequence._rules())
        return self._named(sequence, name)

    def bounds(self, expression: Amount) -> tuple[Any, Any]:
        """Bounds on its values that follow from those of its variables. None is no bound."""
        numerator, denominator, style = fraction_of(amount(expression))
        lower, upper = (
            None if abs(side) == INFINITY else in_style(Fraction(int(side), denominator), style)
            for side in self._record.extent_of(numerator)
        )
        return lower, upper

    def set_bounds(self, xs: Any, lower: Any, upper: Any) -> None:
        """Replace the bounds of a variable, or of each in an array, by narrower or wider ones."""
        xs, lower, upper = (in_order_of(axes_of(xs), given) for given in (xs, lower, upper))
        table = as_objects(xs if is_array(xs) else nested("set_bounds", xs))
        changes = list(zip(table.flat, bounds_for(table.shape, lower, upper), strict=True))
        for x, (low, high) in changes:
            self._require_room(x, low, high)
        for x, (low, high) in changes:
            self._record.set_bounds(x, low, high)

    def _require_room(self, x: Any, lower: Limit, upper: Limit) -> None:
        if not isinstance(x, IntVar):
            raise TypeError(
                f"only a variable has bounds to set, and `{x!r}` is none; add a constraint instead"
            )
        self._record.bounds_of(x)
        file = self._record.file
        is_capped = isinstance(x, BoolVar) or (file is not None and x in file.numbers)
        if is_capped and (lower < x._lower or upper > x._upper):
            raise ModelError(f"the bounds of {x!r} cannot be wider than {x._lower}..{x._upper}")
        if x._values is not None and not any(lower <= value <= upper for value in x._values):
            raise ModelError(f"{x!r} has no value from {lower} to {upper}")

    def _array(self, kind: type[IntVar], shape: Shape, lower: Any, upper: Any, name: str | None) -> Array:
        shape = checked_shape(shape)
        array = np.empty(shape, dtype=object)
        for place, bounds in zip(np.ndindex(array.shape), bounds_for(shape, lower, upper), strict=True):
            array[place] = self._record.declare(
                kind, name and f"{name}[{', '.join(map(str, place))}]", *bounds
            )
        return self._named(array.view(Array), name)

    def _time(self, time: Any) -> Expression | tuple[Limit, Limit]:
        if isinstance(time, range) and time.step == 1:
            return checked_bounds(time.start, time.stop - 1)
        if isinstance(time, tuple) and len(time) == 2:
            return checked_bounds(*time)
        expression = term(time)
        if expression._owner not in (None, self._record.owner):
            raise foreign(expression)
        return expression

    def _named(self, made: Named, name: str | None) -> Named:
        if name is not None:
            self.variables[name] = made
        return made

    # Constraints.

    def add(self, *constraints: Any) -> None:
        """Conditions, global constraints and propagators, or arrays and lists of them."""
        if len(constraints) == 1 and isinstance(constraints[0], Condition):
            self._record.add([constraints[0]])
            return
        for given in constraints:
            if is_labelled(given) and np.asarray(given).dtype == bool and not np.asarray(given).all():
                raise TypeError(
                    "pandas has given truth values, not conditions; use lcg.array(series) instead"
                )
        self._record.add([c if isinstance(c, Propagator) else condition(c) for c in flattened(constraints)])

    def __iadd__(self, constraints: Any) -> Model:
        self.add(constraints)
        return self

    def add_linear(self, matrix: Any, xs: Any, *, lower: Any = None, upper: Any = None) -> None:
        """`lower <= matrix @ xs <= upper`, for a dense or a SciPy matrix.

        If `xs` is a matrix too, each row of coefficients applies to its own row of variables.
        """
        self._record.add([Rows(matrix, xs, lower, upper)])

    # Goals.

    def minimize(self, objective: Amount, *tie_breakers: Amount) -> None:
        """It replaces any earlier objective. Each further one decides among the best of those before it."""
        self._aim((objective, *tie_breakers), False)

    def maximize(self, objective: Amount, *tie_breakers: Amount) -> None:
        """As `minimize`."""
        self._aim((objective, *tie_breakers), True)

    def clear_objective(self) -> None:
        self._record.set_goals([])

    def _aim(self, objectives: tuple[Any, ...], maximise: bool) -> None:
        if any(members(objective) is not None for objective in objectives):
            raise TypeError(
                "an objective is one expression; take the list's `sum`, or rank them as `*objectives`"
            )
        self._record.set_goals([Goal(amount(objective), maximise) for objective in objectives])

    # Advice on the search.

    def hint(self, xs: Any, values: Any = None) -> None:
        """Values to try first, for one expression or several. They need not be part of a solution.

        The values may be an earlier Solution. A dict from expressions to values needs no second argument.
        """
        if values is None and isinstance(xs, Mapping):
            xs, values = list(xs), list(xs.values())
        elif isinstance(values, Solution):
            xs = flattened(xs)
            values = values[xs]
        xs, values = parallel("hint", variables=xs, values=values)
        hints = dict(zip(terms(xs), (integer(value, "a hint") for value in values), strict=True))
        if any(abs(value) > VALUE_LIMIT for value in hints.values()):
            raise ModelError(TOO_LARGE)
        for x in hints:
            self._record.variable_to_watch(x)
        self._record.hints |= hints

    def clear_hints(self) -> None:
        self._record.hints = {}

    def branch_on(
        self, xs: Any, variable: VariableChoice = "input_order", value: ValueChoice = "indomain_min"
    ) -> None:
        """Fix these in the given way, after those of earlier calls and before the rest.

        The choices have MiniZinc's names. `solve(free_search=True)` lets the solver depart from them.
        """
        for choice, choices in ((variable, VARIABLE_CHOICES), (value, VALUE_CHOICES)):
            if choice not in choices:
                raise ValueError(f"branch_on needs one of {', '.join(choices)}, not {choice!r}")
        chosen = terms(xs, "branch_on")
        for x in chosen:
            self._record.variable_to_watch(x)
        self._record.steps.append((chosen, variable, value))

    def clear_branching(self) -> None:
        self._record.steps = []

    # The model as a whole.

    def copy(self) -> Model:
        """It has the same variables. From now on, what is done to one model does not touch the other."""
        copy = object.__new__(type(self))
        copy.__setstate__(
            self.__getstate__() | {"_record": self._record.copy(), "variables": dict(self.variables)}
        )
        return copy

    __copy__ = copy

    def __getstate__(self) -> dict[str, Any]:
        return {
            name: value for name, value in vars(self).items() if name not in ("_search", "_stop", "_busy")
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        Solvable.__init__(self, state["_record"])
        vars(self).update(state)

    def export(self, path: str | os.PathLike[str]) -> None:
        """Write it as FlatZinc or OPB, as the name ends in .fzn or .opb, and perhaps .gz, .bz2 or .xz."""
        writing.export(self._record, path)

    def __repr__(self) -> str:
        return f"<Model: {writing.summary(self._record)}>"

    def __str__(self) -> str:
        return "\n".join(writing.listing(self._record)) or "an empty model"
