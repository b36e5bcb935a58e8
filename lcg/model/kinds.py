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
    Kind("linear_le", "IVi", "linear.linear", reifiable=True),  # Σ coefficient·variable ≤ constant
    Kind("linear_eq", "IVi", "linear.linear", reifiable=True),
    Kind("linear_ne", "IVi", "linear.linear", reifiable=True),
    Kind(
        "clause", "VV", "linear.boolean", reifiable=True
    ),  # one of the first is true or one of the second false
    Kind("conjunction", "V", "linear.boolean", reifiable=True),
    Kind("xor", "V", "linear.boolean", reifiable=True),  # an odd number are true
    Kind("member", "vS", "linear.boolean", reifiable=True),
    Kind("element", "viVv", "extensional.element"),  # index, the array's first index, array, result
    Kind("maximum", "Vv", "arithmetic.maximum"),  # false for an empty array
    Kind("minimum", "Vv", "arithmetic.maximum"),
    Kind("abs", "vv", "arithmetic.maximum"),
    Kind("times", "vvv", "arithmetic.times"),
    Kind("div", "vvv", "arithmetic.division"),  # rounds towards zero; false for a zero divisor
    Kind("mod", "vvv", "arithmetic.division"),  # has the dividend's sign; false for a zero divisor
    Kind("pow", "vvv", "arithmetic.power"),  # 0^0 = 1; x^-n = 1 div x^n, which is false for x = 0
)

# FlatZinc calls each of these `pylcg_<name>`, with the same arguments.
GLOBAL_KINDS = (
    Kind("all_different", "V", "alldifferent.all_different"),
    Kind("all_different_except", "VS", "alldifferent.all_different"),  # the set's values may repeat
    Kind("inverse", "ViVi", "alldifferent.inverse"),  # each array with its first index
    Kind("circuit", "Vi", "graph.circuit"),  # successors, first index
    Kind("subcircuit", "Vi", "graph.circuit"),
    # These begin with the edges' tails and heads, the first node, and a Boolean for each node and edge.
    Kind("connected", "IIiVV", "graph.subgraphs"),  # undirected, and not empty
    Kind("reachable", "IIiVVv", "graph.subgraphs"),  # directed, from the root
    Kind("dag", "IIiVV", "graph.subgraphs"),
    # These end with each edge's weight, or none at all, and a limit on the weight of the chosen edges.
    Kind("tree", "IIiVVIv", "graph.subgraphs"),  # undirected
    Kind("arborescence", "IIiVVvIv", "graph.subgraphs"),  # a tree that is directed away from the root
    Kind("path", "IIiVVvviIv", "graph.subgraphs"),  # start, end, 1 if directed
    Kind("network_flow", "IIiIV", "graph.subgraphs"),  # tails, heads, first node, balances, flows
    Kind("cumulative", "VVVVv", "scheduling.cumulative"),  # starts, durations, demands, presences, capacity
    Kind("disjunctive", "VVVi", "scheduling.disjunctive"),  # starts, durations, presences, 1 if strict
    Kind("diffn", "VVVVi", "scheduling.diffn"),  # xs, ys, widths, heights, 1 if strict
    Kind("bin_packing_load", "ViVI", "scheduling.bin_packing"),  # loads, first bin, each item's bin, weights
    Kind("table", "VI", "extensional.table"),  # the rows one after another
    Kind(
        "regular", "ViiiIiS", "extensional.automata"
    ),  # word, states, first symbol, symbols, moves, start, accepting
    Kind("cost_regular", "ViiiIiSIv", "extensional.automata"),  # the same, each move's cost, and the total
    Kind(
        "mdd", "VIIII", "extensional.automata"
    ),  # word, each node's level, and each edge's tail, value and head
    Kind("global_cardinality", "VIV", "alldifferent.counting"),  # variables, values, counts
    Kind("count", "Vvv", "alldifferent.counting"),  # variables, value, count
    Kind("among", "VSv", "alldifferent.counting"),
    Kind("nvalue", "Vv", "alldifferent.counting"),
    Kind("lex", "VVi", "arithmetic.ordering"),  # the smaller, the greater, 1 if strict
    Kind("value_precede_chain", "IV", "arithmetic.ordering"),
    Kind("seq_precede_chain", "V", "arithmetic.ordering"),
    Kind("increasing", "V", "arithmetic.ordering"),
    Kind(
        "arg_max", "Viv", "arithmetic.arg_extremum"
    ),  # array, first index, the first position of the maximum
    Kind("arg_min", "Viv", "arithmetic.arg_extremum"),
    Kind(
        "element_2d", "vviiiVv", "extensional.element_2d"
    ),  # row, column, the first of each, columns, array, result
)

# A constraint that is written in Python: its variables, and its place in `Model.definitions`.
CUSTOM_KIND = Kind("custom", "Vi", "custom")

KINDS = (*BASIC_KINDS, *GLOBAL_KINDS, CUSTOM_KIND)
KIND_NUMBERS = {kind.name: number for number, kind in enumerate(KINDS)}
