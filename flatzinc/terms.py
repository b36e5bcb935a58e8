"""What the scanner hands to Python: the arguments of annotations, and of the calls that it does not lower.

A term is an Annotation, a VariableNumber, a FloatVariable, an int, a float, a range, an IntSet, a FloatSet,
a list of these, or None for a value that nothing here has a use for.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from flatzinc.floats.ratios import Value
    from lcg.model.model import Model


class VariableNumber(int):
    """A variable of the model, as opposed to a constant."""

    __slots__ = ()


class FloatVariable:
    """`value` says how it follows from integer variables. That is known once the whole file is read."""

    __slots__ = ("is_shown", "label", "line", "value")
    value: Value

    def __init__(self, name: str, line: int) -> None:
        self.label = f"`{name}`"
        self.line = line
        self.is_shown = False


class FloatSet:
    __slots__ = ("ranges",)

    def __init__(self, ranges: list[tuple[float, float]]) -> None:
        self.ranges = ranges


class Annotation:
    __match_args__ = ("name", "arguments")
    __slots__ = ("arguments", "name")

    def __init__(self, name: str, arguments: list[object]) -> None:
        self.name = name
        self.arguments = arguments


def as_variable(model: Model, term: int) -> int:
    return int(term) if isinstance(term, VariableNumber) else model.constant(term)
