"""Writes a Model as FlatZinc that the reader turns back into a model with the same solutions."""

from __future__ import annotations

import re
from itertools import pairwise
from math import inf
from typing import TYPE_CHECKING, Any

from lcg.errors import ModelError
from lcg.model.kinds import GLOBAL_KINDS
from lcg.model.model import VALUE_LIMIT

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Mapping

    from lcg.model.hints import OnRestart, Priority
    from lcg.model.model import Model

KEYWORDS = (
    *("array", "bool", "constraint", "false", "float", "infinity", "int", "maximize", "minimize", "of"),
    *("predicate", "satisfy", "set", "solve", "true", "union", "var"),
)
LARGEST_LISTED_SET = 10_000  # a larger one with gaps is a union of ranges, which few other solvers read
SUFFIXES = {"always": "", "implied": "_imp", "reified": "_reif"}
PARAMETER_TYPES = {
    "v": "var int",
    "V": "array [int] of var int",
    "i": "int",
    "I": "array [int] of int",
    "S": "set of int",
}
# The predicate of each kind, and its signature as in kinds.py, with B for an array of Booleans.
PREDICATES = {
    "linear_le": ("int_lin_le", "IVi"),
    "linear_eq": ("int_lin_eq", "IVi"),
    "linear_ne": ("int_lin_ne", "IVi"),
    "clause": ("bool_clause", "BB"),
    "conjunction": ("array_bool_and", "B"),
    "xor": ("array_bool_xor", "B"),
    "member": ("set_in", "vS"),
    "element": ("array_var_int_element", "vVv"),
    "maximum": ("array_int_maximum", "vV"),
    "minimum": ("array_int_minimum", "vV"),
    "abs": ("int_abs", "vv"),
    **{kind: (f"int_{kind}", "vvv") for kind in ("times", "div", "mod", "pow")},
    **{kind.name: (f"pylcg_{kind.name}", kind.signature) for kind in GLOBAL_KINDS},
}


def write_flatzinc(model: Model, names: Mapping[int, str]) -> str:
    """The named variables are the output. A name that FlatZinc does not allow is changed into one it does."""
    return "".join(f"{item};\n" for item in Writer(model, names).items())


class Writer:
    """FlatZinc keeps Booleans and integers apart, so a variable that is used as both gets a twin."""

    def __init__(self, model: Model, names: Mapping[int, str]) -> None:
        self.model = model
        self.taken = set(KEYWORDS)
        self.last_suffixes: dict[str, int] = {}
        self.shown = {variable: self.fresh_name(name) for variable, name in names.items()}
        self.rows = [model.constraint(number) for number in range(model.constraint_count)]
        self.booleans = {variable for row in self.rows for variable in booleans_of(*row)}
        self.twins: dict[int, str] = {}
        self.predicates: dict[str, str] = {}
        self.declarations: list[str] = []
        self.constraints: list[str] = []
        self.names = [self.declare(variable) for variable in range(model.variable_count)]

    def items(self) -> list[str]:
        for row in self.rows:
            self.add_row(*row)
        if self.model.hints.on_restart is not None:
            self.add_on_restart(self.model.hints.on_restart)
        goal = "satisfy"
        if self.model.objective >= 0:
            goal = f"{'maximize' if self.model.maximise else 'minimize'} {self.integer(self.model.objective)}"
        solve = " :: ".join(["solve", *self.annotations()])
        return [*self.predicates.values(), *self.declarations, *self.constraints, f"{solve} {goal}"]

    # Variables.

    def fresh_name(self, wanted: str) -> str:
        stem = re.sub("[^A-Za-z0-9_]+", "_", wanted.replace("]", ""))
        name = stem = stem if stem[:1].isalpha() else f"v{stem}"
        while name in self.taken:
            self.last_suffixes[stem] = self.last_suffixes.get(stem, 1) + 1
            name = f"{stem}_{self.last_suffixes[stem]}"
        self.taken.add(name)
        return name

    def declare(self, variable: int) -> str | None:
        """Its name, or None for a constant that needs none."""
        ranges, name = self.model.ranges(variable), self.shown.get(variable)
        if name is None and len(ranges) == 1 and ranges[0][0] == ranges[0][1]:
            return None
        marks = " :: output_var" if name else ""
        name = name or self.fresh_name(f"x{variable}")
        if variable in self.booleans:
            self.declarations.append(f"var bool: {name}{marks}")
            for value, truth in ((0, "true"), (1, "false")):
                if not any(low <= value <= high for low, high in ranges):
                    self.add("bool_eq", name, truth)
        else:
            extent = self.model.extent(variable)
            domain = "int" if len(ranges) == 1 and extent == (-inf, inf) else spell_set(ranges, extent)
            self.declarations.append(f"var {domain}: {name}{marks}")
        return name

    def introduce(self, stem: str, domain: str) -> str:
        name = self.fresh_name(stem)
        self.declarations.append(f"var {domain}: {name} :: var_is_introduced")
        return name

    def boolean(self, variable: int) -> str:
        return self.names[variable] or ("true" if self.model.bounds(variable)[0] else "false")

    def integer(self, variable: int) -> str:
        name = self.names[variable]
        if name is None:
            return str(self.model.ranges(variable)[0][0])
        if variable in self.booleans and variable not in self.twins:
            self.twins[variable] = self.introduce(f"{name}_int", "0..1")
            self.add("bool2int", name, self.twins[variable])
        return self.twins.get(variable, name)

    def spell(self, letter: str, argument: Any) -> str:
        if letter == "S":
            return spell_set(list(zip(argument[::2], argument[1::2], strict=True)))
        spell_one = self.integer if letter in "vV" else self.boolean if letter == "B" else repr
        return listed(map(spell_one, argument)) if letter.isupper() else spell_one(argument)

    # Constraints.

    def add(self, predicate: str, *arguments: object) -> None:
        self.constraints.append(f"constraint {call(predicate, *arguments)}")

    def add_row(self, kind: str, arguments: list[Any], mode: str, control: int) -> None:
        predicate, signature = PREDICATES[kind]
        first_index = arguments.pop(1) if kind == "element" else 1
        if kind in ("maximum", "minimum"):
            arguments.reverse()
        spelt = [self.spell(*pair) for pair in zip(signature, arguments, strict=True)]
        if first_index != 1:
            position = self.introduce("position", f"1..{len(arguments[1])}")
            self.add("int_lin_eq", [1, -1], listed([spelt[0], position]), first_index - 1)
            spelt[0] = position
        if kind == "conjunction" and mode != "implied":  # the standard name is that of the reified form
            self.add(predicate, *spelt, "true" if mode == "always" else self.boolean(control))
            return
        predicate += SUFFIXES[mode]
        if predicate.startswith("pylcg_"):
            types = [PARAMETER_TYPES[letter] for letter in signature] + ["var bool"] * (mode != "always")
            parameters = (f"{parameter}: a{place}" for place, parameter in enumerate(types, 1))
            self.predicates[predicate] = f"predicate {call(predicate, *parameters)}"
        self.add(predicate, *spelt, *([] if mode == "always" else [self.boolean(control)]))

    def add_on_restart(self, on_restart: OnRestart) -> None:
        for status in on_restart.statuses:
            self.add("fzn_on_restart_status", self.integer(status))
        for pair in on_restart.solution_values:
            self.add("fzn_on_restart_sol_int", *map(self.integer, pair))
        for pair in on_restart.last_values:
            self.add("fzn_on_restart_last_val_int", *map(self.integer, pair))
        for low, high, target in on_restart.uniforms:
            self.add("fzn_on_restart_uniform_int", low, high, self.integer(target))
        for marker in on_restart.markers:
            self.add("fzn_on_restart_complete", self.integer(marker))

    # Annotations.

    def annotations(self) -> Iterator[str]:
        hints = self.model.hints
        if hints.warm_start:
            variables, values = zip(*hints.warm_start, strict=True)
            yield call("warm_start", self.spell("V", variables), listed(values))
        if hints.steps:
            yield self.search(0, len(hints.steps), hints.priorities[::-1])
        for percentage in dict.fromkeys(percentage for _, percentage in hints.retained):
            retained = [variable for variable, its_own in hints.retained if its_own == percentage]
            yield call("relax_and_reconstruct", self.spell("V", retained), percentage)
        if (restart := hints.restart) is not None:
            arguments = [restart.base] * (restart.kind == "geometric") + [restart.scale]
            yield "restart_none" if restart.kind == "none" else call(f"restart_{restart.kind}", *arguments)

    def search(self, start: int, end: int, priorities: list[Priority]) -> str:
        """Of these steps. `priorities` is a stack of those that are still to be written."""
        parts = []
        while start < end:
            if priorities and priorities[-1].starts[0] == start:
                priority = priorities.pop()
                branches = listed([self.search(*ends, priorities) for ends in pairwise(priority.starts)])
                selectors = self.spell("V", priority.selectors)
                parts.append(
                    call("priority_search", selectors, branches, priority.variable_choice, "complete")
                )
                start = priority.starts[-1]
            else:
                step = self.model.hints.steps[start]
                variables = self.spell("V", step.variables)
                parts.append(
                    call("int_search", variables, step.variable_choice, step.value_choice, "complete")
                )
                start += 1
        return parts[0] if len(parts) == 1 else call("seq_search", listed(parts))


def booleans_of(kind: str, arguments: list[Any], mode: str, control: int) -> Iterator[int]:
    if kind not in PREDICATES:
        raise ModelError("FlatZinc cannot hold a constraint whose propagator is written in Python")
    if PREDICATES[kind][1].startswith("B"):
        yield from (variable for array in arguments for variable in array)
    if mode != "always":
        yield control


def call(name: str, *arguments: object) -> str:
    return f"{name}({', '.join(map(str, arguments))})"


def listed(elements: Iterable[object]) -> str:
    return f"[{', '.join(map(str, elements))}]"


def spell_set(ranges: list[tuple[int, int]], extent: tuple[float, float] = (-inf, inf)) -> str:
    """On a side where the extent is infinite, the limit of our numbers stands for infinity."""
    if len(ranges) != 1 and sum(high - low + 1 for low, high in ranges) <= LARGEST_LISTED_SET:
        return f"{{{', '.join(str(value) for low, high in ranges for value in range(low, high + 1))}}}"
    ends = {-VALUE_LIMIT: "-infinity"} if extent[0] == -inf else {}
    ends |= {VALUE_LIMIT: "infinity"} if extent[1] == inf else {}
    return " union ".join(f"{ends.get(low, low)}..{ends.get(high, high)}" for low, high in ranges)
