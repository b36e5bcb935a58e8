"""The table of the predicates on sets, and the check of their arguments.

A signature has one letter for each parameter, and a capital is an array of the same.

    s  var set of int      v  var int      b  var bool      i  int
"""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

from flatzinc.sets.variables import IntSet
from flatzinc.terms import VariableNumber, as_variable
from lcg.errors import ModelError

if TYPE_CHECKING:
    from flatzinc.sets.gates import Gates

# Each has an operation and a signature, and also a `_reif` and an `_imp` form.
BUILTINS = {
    "set_in": ("contains", "vs"),
    "set_card": ("cardinality", "sv"),
    "set_eq": ("equal", "ss"),
    "set_ne": ("unequal", "ss"),
    "set_subset": ("subset", "ss"),
    "set_superset": ("superset", "ss"),
    "set_lt": ("less", "ss"),
    "set_le": ("less_or_equal", "ss"),
    "set_union": ("union", "sss"),
    "set_intersect": ("intersection", "sss"),
    "set_diff": ("difference", "sss"),
    "set_symdiff": ("symmetric_difference", "sss"),
    "array_set_element": ("element", "vSs"),
    "array_var_set_element": ("element", "vSs"),
    "array_var_set_element_nonshifted": ("element", "vSs"),
    "pylcg_set_union": ("union", "Ss"),
}
# In these, each array that is followed by an integer begins at that index.
GLOBALS = {
    "pylcg_set_disjoint": ("disjoint", "S"),
    "pylcg_set_partition": ("partition", "Ss"),
    "pylcg_set_link": ("link", "sBi"),
    "pylcg_set_channel": ("channel", "ViSi"),
    "pylcg_set_inverse": ("inverse", "SiSi"),
}
TYPE_NAMES = {"s": "var set of int", "v": "var int", "b": "var bool", "i": "an int within ±2^62"}
FUNCTIONS = ("union", "intersection", "difference", "symmetric_difference", "element")  # the result is last


class Call(NamedTuple):
    operation: str
    arguments: list[Any]
    control: int  # a Boolean variable, which is true for a plain call
    is_implied: bool  # the control only implies the constraint
    line: int

    def operands(self) -> list[IntSet]:
        """The sets from which a function's result is made."""
        if self.operation in ("union", "element"):
            return list(self.arguments[-2])
        return self.arguments[:2]


@cache
def resolve(name: str) -> tuple[str, str, str]:
    """The operation, the signature, and the suffix if there is a control."""
    if name in BUILTINS or name in GLOBALS:
        return *(BUILTINS | GLOBALS)[name], ""
    stem, _, suffix = name.rpartition("_")
    if stem not in BUILTINS or suffix not in ("reif", "imp"):
        raise ModelError(f"unknown constraint `{name}`; compile the model with `minizinc --solver pylcg`")
    operation, signature = BUILTINS[stem]
    return operation, signature + "b", suffix


def read_call(gates: Gates, name: str, terms: list[object], line: int) -> Call:
    operation, signature, suffix = resolve(name)
    if len(terms) != len(signature):
        raise ModelError(f"`{name}` takes {len(signature)} arguments, not {len(terms)}")
    arguments = [argument_of(gates, letter, term) for letter, term in zip(signature, terms, strict=True)]
    if None in arguments:
        letter = signature[position := arguments.index(None)]
        wanted = "array of " * letter.isupper() + TYPE_NAMES[letter.lower()]
        raise ModelError(f"argument {position + 1} of `{name}` must be {wanted}")
    control = arguments.pop() if suffix else gates.true
    if operation == "union" and len(arguments) == 3:
        arguments = [arguments[:2], arguments[2]]
    return Call(operation, arguments, control, suffix == "imp", line)


def argument_of(gates: Gates, letter: str, term: object) -> Any:
    """None if the term does not fit."""
    if letter == "s":
        if isinstance(term, range):
            return IntSet(gates, [term.start, term.stop - 1] if term else [])
        return term if isinstance(term, IntSet) else None
    if letter.isupper():
        entries = [argument_of(gates, letter.lower(), t) for t in term] if isinstance(term, list) else [None]
        return None if None in entries else entries
    if not isinstance(term, int):
        return None
    if letter == "i":
        return None if isinstance(term, VariableNumber) or abs(term) > 2**62 else term
    variable = as_variable(gates.model, term)
    if letter == "b":
        lower, upper = gates.model.bounds(variable)
        return variable if lower >= 0 and upper <= 1 else None
    return variable
