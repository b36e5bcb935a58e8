"""The table of FlatZinc builtins, and the kind of constraint that each becomes.

A signature has one letter for each parameter. A capital is an array of the same, except for S.

    i  int      v  var int      b  var bool      S  set of int
    c  int or bool              x  var int or var bool

A template spells one argument of the kind as a sequence of numbers and of the builtin's own arguments,
which are called a, b, c, ... and are spliced in if they are arrays.
"""

from __future__ import annotations

from lcg.errors import ModelError
from lcg.model.kinds import GLOBAL_KINDS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from lcg.model.kinds import Kind


class Builtin:
    __slots__ = ("kind", "signature", "templates")

    def __init__(self, signature: str, kind: str, *templates: Sequence[int | str]) -> None:
        self.signature = signature
        self.kind = kind
        self.templates = templates


# Each also has a `_reif` and an `_imp` form, with the control as one more argument.
BUILTINS = {
    "int_eq": Builtin("vv", "linear_eq", [1, -1], "ab", [0]),
    "int_ne": Builtin("vv", "linear_ne", [1, -1], "ab", [0]),
    "int_le": Builtin("vv", "linear_le", [1, -1], "ab", [0]),
    "int_lt": Builtin("vv", "linear_le", [1, -1], "ab", [-1]),
    "int_ge": Builtin("vv", "linear_le", [1, -1], "ba", [0]),
    "int_gt": Builtin("vv", "linear_le", [1, -1], "ba", [-1]),
    "int_lin_eq": Builtin("IVi", "linear_eq", "a", "b", "c"),
    "int_lin_ne": Builtin("IVi", "linear_ne", "a", "b", "c"),
    "int_lin_le": Builtin("IVi", "linear_le", "a", "b", "c"),
    "int_plus": Builtin("vvv", "linear_eq", [1, 1, -1], "abc", [0]),
    "int_abs": Builtin("vv", "abs", "a", "b"),
    "int_times": Builtin("vvv", "times", "a", "b", "c"),
    "int_div": Builtin("vvv", "div", "a", "b", "c"),
    "int_mod": Builtin("vvv", "mod", "a", "b", "c"),
    "int_pow": Builtin("vvv", "pow", "a", "b", "c"),
    "int_pow_fixed": Builtin("vvv", "pow", "a", "b", "c"),
    "int_max": Builtin("vvv", "maximum", "ab", "c"),
    "int_min": Builtin("vvv", "minimum", "ab", "c"),
    "array_int_maximum": Builtin("vV", "maximum", "b", "a"),
    "array_int_minimum": Builtin("vV", "minimum", "b", "a"),
    "set_in": Builtin("vS", "member", "a", "b"),
    "bool2int": Builtin("bv", "linear_eq", [1, -1], "ab", [0]),
    "bool_eq": Builtin("bb", "linear_eq", [1, -1], "ab", [0]),
    "bool_ne": Builtin("bb", "linear_eq", [1, 1], "ab", [1]),
    "bool_not": Builtin("bb", "linear_eq", [1, 1], "ab", [1]),
    "bool_xor": Builtin("bb", "linear_eq", [1, 1], "ab", [1]),
    "bool_le": Builtin("bb", "clause", "b", "a"),
    "bool_lt": Builtin("bb", "linear_le", [1, -1], "ab", [-1]),
    "bool_and": Builtin("bb", "conjunction", "ab"),
    "bool_or": Builtin("bb", "clause", "ab", []),
    "bool_clause": Builtin("BB", "clause", "a", "b"),
    "bool_lin_eq": Builtin("IBv", "linear_eq", ["a", -1], "bc", [0]),
    "bool_lin_le": Builtin("IBi", "linear_le", "a", "b", "c"),
    "array_bool_and": Builtin("B", "conjunction", "a"),
    "array_bool_or": Builtin("B", "clause", "a", []),
    "array_bool_xor": Builtin("B", "xor", "a"),
    "array_int_element": Builtin("vVv", "element", "a", [1], "b", "c"),
    "array_bool_element": Builtin("vBb", "element", "a", [1], "b", "c"),
    "array_var_int_element": Builtin("vVv", "element", "a", [1], "b", "c"),
    "array_var_bool_element": Builtin("vBb", "element", "a", [1], "b", "c"),
    # Every array of FlatZinc starts at 1, so there is no shift to leave out.
    "array_var_int_element_nonshifted": Builtin("vVv", "element", "a", [1], "b", "c"),
    "array_var_bool_element_nonshifted": Builtin("vBb", "element", "a", [1], "b", "c"),
}
# With one more argument, these are reified under their plain name.
REIFIED_WITHOUT_SUFFIX = ("bool_and", "bool_or", "bool_xor", "array_bool_and", "array_bool_or")
# Rows that take the place of those above when there is a control.
CONTROLLED = {"bool_xor": Builtin("bb", "linear_ne", [1, -1], "ab", [0])}
SUFFIX_MODES = {"reif": "reified", "imp": "implied"}


def global_builtin(kind: Kind) -> Builtin:
    signature = kind.signature.translate(str.maketrans("vViI", "xXcC"))
    return Builtin(signature, kind.name, *(chr(ord("a") + index) for index in range(len(signature))))


def resolve(name: str, count: int) -> tuple[Builtin, str]:
    """The row and the mode of a call with `count` arguments."""
    stem, _, suffix = name.rpartition("_")
    mode = SUFFIX_MODES.get(suffix, "always")
    if mode == "always":
        stem = name
    builtin = BUILTINS.get(stem)
    for kind in GLOBAL_KINDS:
        if stem == f"pylcg_{kind.name}" and (kind.reifiable or mode == "always"):
            builtin = global_builtin(kind)
    if builtin is None:
        raise ModelError(why_unknown(name))
    expected = len(builtin.signature) + (mode != "always")
    if name in REIFIED_WITHOUT_SUFFIX and count != expected:
        mode, expected = "reified", expected + 1
    if count != expected:
        raise ModelError(f"`{name}` takes {expected} arguments, not {count}")
    return (builtin if mode == "always" else CONTROLLED.get(stem, builtin)), mode


def why_unknown(name: str) -> str:
    if "float" in name:
        return f"`{name}` has no float among its arguments"
    return f"unknown constraint `{name}`; compile the model with `minizinc --solver pylcg`"
