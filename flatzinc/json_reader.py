"""Reads FlatZinc-JSON by spelling it as FlatZinc, one item on each line, so that one scanner checks both."""

from __future__ import annotations

import json
import re
from collections import Counter
from math import isfinite
from typing import TYPE_CHECKING, Any

from flatzinc.errors import GrammarError
from flatzinc.scanner import scan
from lcg.errors import ModelError, Stopped

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator

    from flatzinc.output import Output
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model

NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
TYPES = ("int", "bool", "float", "set of int")
JSON_TYPES: dict[type, str] = {dict: "an object", list: "a list", str: "a string"}
LARGEST_SET = 10**6  # if it has several ranges, since FlatZinc must then list its values


def read_json(text: bytes, stop: Stop, warn: Callable[[int, str], None]) -> tuple[Model, Output]:
    """Raises ModelError or Stopped."""
    places, lines = ["the document"], []
    try:
        document = Document(json.loads(text.decode(errors="replace"), object_pairs_hook=without_repeats))
        for place, spell_item, item in document.items():
            places.append(place)
            lines.append(spell_item(*item))
            if stop.due:
                raise Stopped
    except json.JSONDecodeError as error:
        cause = "the file ends; is it truncated?" if not error.doc[error.pos :].strip() else error.msg
        raise ModelError(f"not valid JSON: {cause}", error.lineno) from None
    except RecursionError:
        raise ModelError("the JSON is nested too deep") from None
    except ValueError as error:
        raise ModelError(f"in {places[-1]}: {error}") from None
    try:
        model, output = scan("\n".join(lines).encode(), stop, lambda line, cause: warn(0, cause))
    except ModelError as error:
        cause = "a name or a value is out of place" if isinstance(error, GrammarError) else str(error)
        raise ModelError(f"in {places[error.line]}: {cause}") from None
    model.forget_lines()
    return model, output


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        raise ModelError(f"`{Counter(key for key, _ in pairs).most_common(1)[0][0]}` is given twice")
    return members


def member(container: Any, key: str, kind: type, default: Any = None) -> Any:
    if not isinstance(container, dict):
        raise ModelError("expected an object")
    value = container.get(key, default)
    if not isinstance(value, kind):
        raise ModelError(f'"{key}" must be {JSON_TYPES[kind]}')
    return value


class Document:
    def __init__(self, document: Any) -> None:
        self.variables = member(document, "variables", dict)
        self.arrays = member(document, "arrays", dict, {})
        self.constraints = member(document, "constraints", list)
        self.solve = member(document, "solve", dict)
        self.shown = {name(shown) for shown in member(document, "output", list, [])}
        for unknown in self.shown - self.variables.keys() - self.arrays.keys():
            raise ModelError(f"the output `{unknown}` is not declared")

    def items(self) -> Iterator[tuple[str, Callable[..., str], tuple[Any, ...]]]:
        """The place of each, what spells it, and from what. An alias follows what it may refer to."""
        for entry in sorted(
            self.variables.items(), key=lambda pair: isinstance(pair[1], dict) and "rhs" in pair[1]
        ):
            yield f"the variable `{entry[0]}`", self.variable, entry
        for entry in self.arrays.items():
            yield f"the array `{entry[0]}`", self.array, entry
        for number, constraint in enumerate(self.constraints, 1):
            yield f"constraint {number}", spell_constraint, (constraint,)
        yield "the solve item", spell_solve, (self.solve,)

    def variable(self, identifier: str, fields: Any) -> str:
        kind = member(fields, "type", str)
        if kind not in TYPES:
            raise ModelError(f"there is no type `{kind}`")
        domain = spell_set(member(fields, "domain", list)) if kind == "int" and "domain" in fields else kind
        marks = " :: output_var" * (identifier in self.shown)
        marks += " :: var_is_introduced" * bool(fields.get("introduced"))
        value = f" = {spell(fields['rhs'])}" if "rhs" in fields else ""
        return f"var {domain}: {name(identifier)}{marks}{value};"

    def array(self, identifier: str, fields: Any) -> str:
        entries = member(fields, "a", list)
        kind = self.type_of(entries[0]) if entries else "int"
        prefix = "var " * any(isinstance(entry, str) for entry in entries)
        marks = f" :: output_array([1..{len(entries)}])" * (identifier in self.shown)
        return f"array [1..{len(entries)}] of {prefix}{kind}: {name(identifier)}{marks} = {spell(entries)};"

    def type_of(self, entry: Any) -> str:
        if isinstance(entry, str):
            return str(self.variables.get(entry, {}).get("type", "int"))
        return {bool: "bool", float: "float", dict: "set of int"}.get(type(entry), "int")


def spell_constraint(fields: Any) -> str:
    return f"constraint {spell_call(fields)}{spell_annotations(fields)};"


def spell_solve(fields: dict[str, Any]) -> str:
    method = member(fields, "method", str)
    if method not in ("satisfy", "minimize", "maximize"):
        raise ModelError(f"there is no method `{method}`")
    if method != "satisfy" and "objective" not in fields:
        raise ModelError('there is no "objective"')
    objective = "" if method == "satisfy" else spell(fields["objective"])
    return f"solve{spell_annotations(fields)} {method} {objective};"


def spell_annotations(fields: dict[str, Any]) -> str:
    return "".join(f" :: {spell(annotation)}" for annotation in member(fields, "ann", list, []))


def spell_call(fields: Any) -> str:
    return f"{name(member(fields, 'id', str))}({', '.join(map(spell, member(fields, 'args', list)))})"


def spell(value: Any) -> str:
    if isinstance(value, str):
        return name(value)
    if isinstance(value, int) or (isinstance(value, float) and isfinite(value)):
        return str(value).lower()
    if isinstance(value, list):
        return f"[{', '.join(map(spell, value))}]"
    if not isinstance(value, dict):
        raise ModelError(f"{json.dumps(value)} is no value of FlatZinc")
    if "string" in value:
        return json.dumps(member(value, "string", str))
    return spell_set(member(value, "set", list)) if "set" in value else spell_call(value)


def spell_set(ranges: list[Any]) -> str:
    if not all(isinstance(pair, list) and [*map(type, pair)] == [int, int] for pair in ranges):
        raise ModelError("a set or a domain must be a list of pairs of integers")
    if len(ranges) == 1:
        return f"{ranges[0][0]}..{ranges[0][1]}"
    if sum(max(high - low, 0) for low, high in ranges) > LARGEST_SET:
        raise ModelError(f"a set with gaps may have at most {LARGEST_SET} values")
    return f"{{{', '.join(str(value) for low, high in ranges for value in range(low, high + 1))}}}"


def name(identifier: Any) -> str:
    if not isinstance(identifier, str) or not NAME.fullmatch(identifier):
        raise ModelError(f"{json.dumps(identifier)[:40]} is no name")
    return identifier
