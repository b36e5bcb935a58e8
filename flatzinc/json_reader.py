"""Reads FlatZinc-JSON by spelling it as FlatZinc, one item on each line, so that one scanner checks both."""

from __future__ import annotations

import json
import re
from collections import Counter
from functools import partial
from math import inf, isnan
from typing import TYPE_CHECKING, Any

from flatzinc.errors import GrammarError
from flatzinc.scanner import scan
from lcg.errors import ModelError

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator

    from flatzinc.output import Output
    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model

NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
TYPES = ("int", "bool", "float", "set of int")
JSON_TYPES: dict[type, str] = {dict: "an object", list: "a list", str: "a string"}
ENTRIES_BETWEEN_POLLS = 10_000
# The keys of each kind of object. Those that nothing below reads only say how MiniZinc made it.
DOCUMENT_KEYS = {"variables", "arrays", "constraints", "output", "solve", "version"}
VARIABLE_KEYS = {"type", "domain", "rhs", "ann", "introduced", "defined"}
ARRAY_KEYS = {"a", "type", "domain", "ann", "introduced", "defined"}
CALL_KEYS = {"id", "args", "ann", "defines"}
SOLVE_KEYS = {"method", "objective", "ann"}


def read_json(text: bytes, stop: Stop, warn: Callable[[int, str], None]) -> tuple[Model, Output]:
    """Raises ModelError or Stopped."""
    places, lines = ["the document"], []
    try:
        parsed = json.loads(text.decode(errors="replace"), object_pairs_hook=partial(without_repeats, stop))
        document = Document(parsed, stop)
        for place, spell_item, item in document.items():
            stop.check()
            places.append(place)
            lines.append(spell_item(*item))
    except json.JSONDecodeError as error:
        cause = "the file ends; is it truncated?" if not error.doc[error.pos :].strip() else error.msg
        raise ModelError(f"not valid JSON: {cause}", error.lineno) from None
    except RecursionError:
        raise ModelError("the JSON is nested too deep") from None
    except (ValueError, OverflowError) as error:
        raise ModelError(f"in {places[-1]}: {error}") from None
    try:
        model, output = scan("\n".join(lines).encode(), stop, lambda line, cause: warn(0, cause))
    except ModelError as error:
        cause = "a name or a value is out of place" if isinstance(error, GrammarError) else str(error)
        raise ModelError(f"in {places[error.line]}: {cause}") from None
    model.forget_lines()
    return model, output


def without_repeats(stop: Stop, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    stop.check()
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


def require_known(fields: dict[str, Any], keys: set[str]) -> None:
    """A key that is passed over could have changed the model."""
    if not keys.issuperset(fields):
        unknown = next(key for key in fields if key not in keys)
        raise ModelError(f'"{unknown[:40]}" is not one of the keys {", ".join(sorted(keys))}')


class Document:
    def __init__(self, document: Any, stop: Stop) -> None:
        self.stop = stop
        self.variables = member(document, "variables", dict)
        self.arrays = member(document, "arrays", dict, {})
        self.constraints = member(document, "constraints", list)
        self.solve = member(document, "solve", dict)
        self.shown = {name(shown) for shown in member(document, "output", list, [])}
        require_known(document, DOCUMENT_KEYS)
        if (version := str(document.get("version", 1))).partition(".")[0] != "1":
            raise ModelError(f"pylcg reads version 1 of FlatZinc-JSON, not {version[:40]}")
        for unknown in self.shown - self.variables.keys() - self.arrays.keys():
            raise ModelError(f"the output `{unknown}` is not declared")

    def items(self) -> Iterator[tuple[str, Callable[..., str], tuple[Any, ...]]]:
        """The place of each, what spells it, and from what."""
        for identifier in self.variables_in_order():
            yield f"the variable `{identifier}`", self.variable, (identifier, self.variables[identifier])
        for entry in self.arrays.items():
            yield f"the array `{entry[0]}`", self.array, entry
        for number, constraint in enumerate(self.constraints, 1):
            yield f"constraint {number}", self.constraint, (constraint,)
        yield "the solve item", self.solve_item, ()

    def variables_in_order(self) -> Iterator[str]:
        """An alias follows what it refers to."""
        seen = set()
        for identifier in self.variables:
            chain = []
            while isinstance(identifier, str) and identifier in self.variables and identifier not in seen:
                seen.add(identifier)
                chain.append(identifier)
                fields = self.variables[identifier]
                identifier = fields.get("rhs") if isinstance(fields, dict) else None
            yield from reversed(chain)

    def variable(self, identifier: str, fields: Any) -> str:
        kind = member(fields, "type", str)
        require_known(fields, VARIABLE_KEYS)
        marks = " :: output_var" * (identifier in self.shown) + self.annotations(fields)
        marks += " :: var_is_introduced" * (fields.get("introduced") is True)
        value = f" = {self.spell(fields['rhs'])}" if "rhs" in fields else ""
        declaration = f"var {spell_type(kind, fields)}: {name(identifier)}{marks}{value};"
        return declaration + boolean_domains(kind, fields, [identifier])

    def array(self, identifier: str, fields: Any) -> str:
        entries = member(fields, "a", list)
        require_known(fields, ARRAY_KEYS)
        kind = member(fields, "type", str, self.type_of(entries))
        prefix = "var " * (str in map(type, entries))
        marks = f" :: output_array([1..{len(entries)}])" * (identifier in self.shown) + self.annotations(
            fields
        )
        spelt = self.spell(
            [float(e) if type(e) is int else e for e in entries] if kind == "float" else entries
        )
        heading = f"array [1..{len(entries)}] of {prefix}{spell_type(kind, fields)}"
        return f"{heading}: {name(identifier)}{marks} = {spelt};" + boolean_domains(
            kind, fields, map(self.spell, entries)
        )

    def type_of(self, entries: list[Any]) -> str:
        """Whole floats may be written as integers, so those tell least."""
        entry = next((entry for entry in entries if type(entry) is not int), 0)
        if isinstance(entry, str):
            return str(self.variables.get(entry, {}).get("type", "int"))
        return {bool: "bool", float: "float", dict: "set of int"}.get(type(entry), "int")

    def constraint(self, fields: Any) -> str:
        return f"constraint {self.call(fields)}{self.annotations(fields)};"

    def solve_item(self) -> str:
        method = member(self.solve, "method", str)
        require_known(self.solve, SOLVE_KEYS)
        if method not in ("satisfy", "minimize", "maximize"):
            raise ModelError(f"there is no method `{method}`")
        if method != "satisfy" and "objective" not in self.solve:
            raise ModelError('there is no "objective"')
        if method == "satisfy" and self.solve.get("objective") is not None:
            raise ModelError('the method `satisfy` takes no "objective"; write `minimize` or `maximize`')
        objective = "" if method == "satisfy" else self.spell(self.solve["objective"])
        return f"solve{self.annotations(self.solve)} {method} {objective};"

    def annotations(self, fields: dict[str, Any]) -> str:
        if "ann" not in fields:
            return ""
        return "".join(f" :: {self.spell(annotation)}" for annotation in member(fields, "ann", list))

    def call(self, fields: Any) -> str:
        called, arguments = member(fields, "id", str), member(fields, "args", list)
        require_known(fields, CALL_KEYS)
        return f"{name(called)}({self.spell_all(arguments)})"

    def spell_all(self, values: list[Any]) -> str:
        if len(values) <= ENTRIES_BETWEEN_POLLS:
            return ", ".join(map(self.spell, values))
        pieces = []
        for start in range(0, len(values), ENTRIES_BETWEEN_POLLS):
            self.stop.check()
            pieces.append(self.spell_all(values[start : start + ENTRIES_BETWEEN_POLLS]))
        return ", ".join(pieces)

    def spell(self, value: Any) -> str:
        if isinstance(value, str):
            return name(value)
        if isinstance(value, list):
            return f"[{self.spell_all(value)}]"
        if not isinstance(value, dict):
            return spell_number(value)
        if value.keys() == {"string"}:
            return json.dumps(member(value, "string", str))
        return spell_set(member(value, "set", list)) if value.keys() == {"set"} else self.call(value)


def spell_type(kind: str, fields: dict[str, Any]) -> str:
    if kind not in TYPES:
        raise ModelError(f"there is no type `{kind}`")
    if kind == "bool" or "domain" not in fields:
        return kind
    ranges = ranges_in(member(fields, "domain", list))
    if kind == "float":
        return spell_set([[float(low), float(high)] for low, high in ranges] or [[1.0, 0.0]])
    if any(type(end) is not int and abs(end) != inf for ends in ranges for end in ends):
        raise ModelError("the domain of an integer must be a list of pairs of integers")
    return kind.removesuffix("int") + spell_set(ranges)


def boolean_domains(kind: str, fields: dict[str, Any], spelt: Iterable[str]) -> str:
    """FlatZinc gives Booleans no domains, so these are constraints. 0 is false and 1 is true."""
    if kind != "bool" or "domain" not in fields:
        return ""
    ranges = ranges_in(member(fields, "domain", list))
    if any(end not in (0, 1) for ends in ranges for end in ends):
        raise ModelError("the domain of a Boolean may only have 0 and 1, or false and true")
    absent = [truth for truth in (False, True) if not any(low <= truth <= high for low, high in ranges)]
    return "".join(f" constraint bool_ne({x}, {spell_number(truth)});" for x in spelt for truth in absent)


def ranges_in(pairs: list[Any]) -> list[list[float]]:
    if not all(isinstance(pair, list) and len(pair) == 2 for pair in pairs):
        raise ModelError("a set or a domain must be a list of pairs of numbers")
    return [[end_of(low), end_of(high)] for low, high in pairs]


def end_of(end: Any) -> float:
    if end in ("infinity", "+infinity", "-infinity"):
        return float(end)
    if not isinstance(end, int | float) or end != end:
        raise ModelError(f"{json.dumps(end)[:40]} cannot be the end of a range")
    return end


def spell_set(pairs: list[Any]) -> str:
    return (
        " union ".join(f"{spell_number(low)}..{spell_number(high)}" for low, high in ranges_in(pairs)) or "{}"
    )


def spell_number(value: Any) -> str:
    if value is None or (isinstance(value, float) and isnan(value)):
        raise ModelError(f"{json.dumps(value)} is no value of FlatZinc")
    return str(value).lower().replace("inf", "infinity")


def name(identifier: Any) -> str:
    if not isinstance(identifier, str) or not NAME.fullmatch(identifier):
        raise ModelError(f"{json.dumps(identifier)[:40]} is no name")
    return identifier
