"""A flat Model as plain Python data, which can be pickled, and from which it can be made again."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, TypeVar

from lcg.model.kinds import KIND_NUMBERS, KINDS
from lcg.model.model import Model

if TYPE_CHECKING:
    from collections.abc import Collection, Container, Iterable, Iterator

    from lcg.model.basics.stop import Stop

    Ranges = list[tuple[int, int]]

Item = TypeVar("Item")
MOST_VALUES = 10_000  # a larger set with gaps is not spelt out


def until(stop: Stop | None, items: Iterable[Item]) -> Iterator[Item]:
    for item in items:
        if stop is not None:
            stop.check()
        yield item


def contents_of(model: Model, stop: Stop | None = None) -> dict[str, Any]:
    return {
        "extents": [*map(model.extent, until(stop, range(model.variable_count)))],
        "ranges": [*map(model.ranges, until(stop, range(model.variable_count)))],
        "outputs": set(model.output_variables()),
        "constraints": [*map(model.constraint, until(stop, range(model.constraint_count)))],
        "attributes": {
            name: getattr(model, name) for name in ("objective", "maximise", "hints", "definitions", "names")
        },
    }


def model_of(
    contents: dict[str, Any], outputs: Container[int] | None = None, stop: Stop | None = None
) -> Model:
    """Solutions are distinct when they differ on one of the outputs."""
    model = Model()
    outputs = contents["outputs"] if outputs is None else outputs
    domains = zip(contents["extents"], contents["ranges"], strict=True)
    for variable, (extent, ranges) in enumerate(until(stop, domains)):
        is_listed = len(ranges) != 1 and not is_wide(ranges)
        model.add_variable(
            *extent, values=values_in(ranges) if is_listed else None, output=variable in outputs
        )
    for variable, ranges in enumerate(contents["ranges"]):
        if is_wide(ranges):
            add_member(model, variable, ranges, "always", -1)
    for name, arguments, mode, control in until(stop, contents["constraints"]):
        if name == "member" and is_wide(ranges := paired(arguments[1])):
            add_member(model, arguments[0], ranges, mode, control)
            continue
        letters = zip(KINDS[KIND_NUMBERS[name]].signature, arguments, strict=True)
        arguments = [
            values_in(paired(argument)) if letter == "S" else argument for letter, argument in letters
        ]
        model.add(name, *arguments, mode=mode, control=control)
    for name, value in contents["attributes"].items():
        setattr(model, name, value)
    return model


def paired(ends: list[int]) -> Ranges:
    return list(zip(ends[::2], ends[1::2], strict=True))


def is_wide(ranges: Ranges) -> bool:
    return len(ranges) > 1 and sum(high - low for low, high in ranges) > MOST_VALUES


def values_in(ranges: Ranges) -> Collection[int]:
    spans = [range(low, high + 1) for low, high in ranges]
    return spans[0] if len(spans) == 1 else [value for span in spans for value in span]


def add_member(model: Model, variable: int, ranges: Ranges, mode: str, control: int) -> None:
    literals = [model.add_variable(0, 1, output=False) for _ in ranges]
    for literal, (low, high) in zip(literals, ranges, strict=True):
        model.add("member", variable, range(low, high + 1), mode="reified", control=literal)
    model.add("clause", literals, [], mode=mode, control=control)
