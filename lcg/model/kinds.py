"""The table of constraint kinds.

A signature has one letter for each argument:

    v  a variable          V  an array of variables
    i  an integer          I  an array of integers
    S  a set of integers, stored as sorted inclusive ranges: low, high, low, high, ...

Booleans are variables with values in 0..1, and constants in a variable's place are fixed variables.
"""


class Kind:
    """A row of the table. `lcg.propagators.<module>` holds the function `post_<name>`."""

    __slots__ = ("module", "name", "reifiable", "signature")

    def __init__(self, name: str, signature: str, module: str, *, reifiable: bool = False) -> None:
        self.name = name
        self.signature = signature
        self.module = module
        self.reifiable = reifiable


# In the order of `BasicKind` in model.pxd.
BASIC_KINDS = (
    Kind("linear_le", "IVi", "linear", reifiable=True),  # Σ coefficient·variable ≤ constant
    Kind("linear_eq", "IVi", "linear", reifiable=True),
    Kind("linear_ne", "IVi", "linear", reifiable=True),
    Kind("clause", "VV", "boolean", reifiable=True),  # one of the first is true or one of the second false
    Kind("conjunction", "V", "boolean", reifiable=True),
    Kind("xor", "V", "boolean", reifiable=True),  # an odd number are true
    Kind("member", "vS", "boolean", reifiable=True),
    Kind("element", "viVv", "element"),  # index, the array's first index, array, result
    Kind("maximum", "Vv", "maximum"),  # false for an empty array
    Kind("minimum", "Vv", "maximum"),
    Kind("abs", "vv", "maximum"),
    Kind("times", "vvv", "times"),
    Kind("div", "vvv", "division"),  # rounds towards zero; false for a zero divisor
    Kind("mod", "vvv", "division"),  # has the dividend's sign; false for a zero divisor
    Kind("pow", "vvv", "power"),  # 0^0 = 1; x^-n = 1 div x^n, which is false for x = 0
)

# FlatZinc calls each of these `pylcg_<name>`, with the same arguments.
GLOBAL_KINDS: tuple[Kind, ...] = ()

KINDS = BASIC_KINDS + GLOBAL_KINDS
KIND_NUMBERS = {kind.name: number for number, kind in enumerate(KINDS)}
