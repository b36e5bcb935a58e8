"""The model that a Python program builds."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from lcg.api.language.arrays import Array
from lcg.api.language.expressions import BoolVar, Comparison, IntVar, integer, term
from lcg.api.language.lists import flattened, integers, require_equal_lengths, terms
from lcg.api.language.lowering import Lowering
from lcg.api.language.matrices import add_rows
from lcg.api.propagator import Definition, Propagator
from lcg.api.search_thread import Snapshot
from lcg.api.solvable import Solvable
from lcg.errors import ModelError
from lcg.model import model as flat
from lcg.model.basics.stop import Stop
from lcg.portfolio.session import Session

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable

    from lcg.api.language.expressions import Expression, Term

Named = TypeVar("Named")
Shape = int | tuple[int, ...]
TOO_LARGE = f"a number is outside the supported range ±{flat.VALUE_LIMIT}"


class Model(Solvable):
    """Variables, constraints and perhaps an objective. Each `solve` starts afresh, unlike a `Solver`."""

    def __init__(self) -> None:
        super().__init__()
        self.variables: dict[str, Any] = {}  # those that have names
        self._lowering = Lowering(flat.Model())
        self._objective: Expression | None = None
        self._units = (1, 0)  # the objective is the first times the flat model's, plus the second
        self._digits: list[int] = []  # of an objective that is too wide for one variable
        self._hints: dict[int, int] = {}

    # Variables.

    def int_var(self, lower: int | None = None, upper: int | None = None, name: str | None = None) -> IntVar:
        """One with the values from `lower` to `upper`, both included. None leaves that side open."""
        lower = -flat.VALUE_LIMIT if lower is None else lower
        upper = flat.VALUE_LIMIT if upper is None else upper
        lower, upper = integer(lower, "a bound"), integer(upper, "a bound")
        if lower > upper:
            raise ModelError(f"the lower bound {lower} is above the upper bound {upper}")
        if max(-lower, upper) > flat.VALUE_LIMIT:
            raise ModelError(TOO_LARGE)
        return self._named(
            IntVar(self._lowering, self._lowering.model.add_variable(lower, upper), name), name
        )

    def int_var_from(self, values: Iterable[int], name: str | None = None) -> IntVar:
        """One with just these values."""
        if not (domain := integers(values, "a value")):
            raise ModelError("a variable needs at least one value")
        if max(map(abs, domain)) > flat.VALUE_LIMIT:
            raise ModelError(TOO_LARGE)
        return self._named(
            IntVar(self._lowering, self._lowering.model.add_variable(values=domain), name), name
        )

    def bool_var(self, name: str | None = None) -> BoolVar:
        return self._named(BoolVar(self._lowering, self._lowering.model.add_variable(0, 1), name), name)

    def int_vars(self, shape: Shape, lower: Any, upper: Any, name: str | None = None) -> Array:
        """An array of them. The bounds may be arrays too."""
        lowers, uppers = (np.broadcast_to(np.asarray(bound, dtype=object), shape) for bound in (lower, upper))
        return self._array(shape, name, lambda place: self.int_var(lowers[place], uppers[place]))

    def bool_vars(self, shape: Shape, name: str | None = None) -> Array:
        return self._array(shape, name, lambda place: self.bool_var())

    def _array(self, shape: Shape, name: str | None, make: Callable[[tuple[int, ...]], IntVar]) -> Array:
        array = np.empty(shape, dtype=object)
        for place in np.ndindex(array.shape):
            array[place] = variable = make(place)
            variable.name = name and f"{name}[{', '.join(map(str, place))}]"
        return self._named(array.view(Array), name)

    def _named(self, made: Named, name: str | None) -> Named:
        if name is not None:
            self.variables[name] = made
        return made

    # Constraints.

    def add(self, *constraints: Any) -> None:
        """Conditions, global constraints and propagators, or arrays and lists of them."""
        try:
            if len(constraints) == 1 and type(constraints[0]) is Comparison:
                self._lowering.post(constraints[0])
                return
            for constraint in flattened(constraints):
                if isinstance(constraint, Propagator):
                    self._add_propagator(constraint)
                else:
                    self._lowering.post(constraint)
        except OverflowError:
            raise ModelError(TOO_LARGE) from None

    def __iadd__(self, constraints: Any) -> Model:
        self.add(constraints)
        return self

    def add_linear(self, matrix: Any, xs: Any, *, lower: Any = None, upper: Any = None) -> None:
        """`lower <= matrix @ xs <= upper`, for a dense or a SciPy matrix.

        If `xs` is a matrix too, each row of coefficients applies to its own row of variables.
        """
        add_rows(self._lowering, matrix, xs, lower, upper)

    def _add_propagator(self, propagator: Propagator) -> None:
        definition, definitions = Definition(propagator, self._lowering), self._lowering.model.definitions
        self._lowering.model.add("custom", definition.variables, len(definitions))
        definitions.append(definition)

    # Goals.

    def minimize(self, objective: Term) -> None:
        """It replaces any earlier objective."""
        self._aim(term(objective), False)

    def maximize(self, objective: Term) -> None:
        self._aim(term(objective), True)

    def _aim(self, objective: Expression, maximise: bool) -> None:
        model = self._lowering.model
        try:
            model.objective, model.maximise = self._lowering.variable(objective), maximise
        except OverflowError:
            raise ModelError(TOO_LARGE) from None
        self._objective, self._units, self._digits = objective, (1, 0), []

    def hint(self, xs: Any, values: Any) -> None:
        """Values to try first, for one expression or several. They need not be part of a solution."""
        hinted, wanted = terms(xs), integers(values, "a hint")
        require_equal_lengths("hint", variables=hinted, values=wanted)
        if any(abs(value) > flat.VALUE_LIMIT for value in wanted):
            raise ModelError(TOO_LARGE)
        self._hints.update(zip(map(self._lowering.variable, hinted), wanted, strict=True))

    # Solving.

    def _session(self) -> Session:
        return Session(Stop(), keeps_engine=False)

    def _snapshot(self, debug: bool) -> Snapshot:
        model = self._lowering.model.copy()
        model.hints = model.hints.copy()
        model.hints.warm_start = [*self._hints.items(), *model.hints.warm_start]
        for definition in model.definitions:
            definition.debugs = debug
        return Snapshot(self._lowering, model, self._objective, self._units, self._digits)
