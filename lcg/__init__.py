"""pylcg, a lazy clause generation solver. Only the names in `__all__` are public."""

__version__ = "0.1.0"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.api.language.arrays import Array
    from lcg.api.language.constraints import (
        all_different,
        bin_packing,
        circuit,
        cumulative,
        global_cardinality,
        increasing,
        inverse,
        lex_less,
        mdd,
        no_overlap,
        no_overlap_2d,
        regular,
        seq_precede_chain,
        subcircuit,
        table,
        value_precede_chain,
    )
    from lcg.api.language.expressions import BoolVar, Condition, Constraint, Expression, IntVar, element
    from lcg.api.language.functions import (
        all_of,
        among,
        any_of,
        arg_max,
        arg_min,
        count,
        maximum,
        minimum,
        nvalue,
    )
    from lcg.api.language.graphs import acyclic, connected, network_flow, path, tree
    from lcg.api.model import Model
    from lcg.api.propagator import Domains, Propagator
    from lcg.api.reading import read
    from lcg.api.result import Result, Solution, Status
    from lcg.api.solver import Solver
    from lcg.errors import ExplanationError, ModelError
else:

    def __getattr__(name):
        """The API imports numpy, which the command line must not wait for."""
        for module in _MODULES if name in __all__ else ():
            if hasattr(source := __import__(module, fromlist=[name]), name):
                globals()[name] = getattr(source, name)
                return globals()[name]
        raise AttributeError(f"module 'lcg' has no attribute '{name}'")

    def __dir__():
        return __all__


_MODULES = (
    *(
        "lcg.errors",
        "lcg.api.language.expressions",
        "lcg.api.language.arrays",
        "lcg.api.language.functions",
        "lcg.api.language.constraints",
        "lcg.api.language.graphs",
    ),
    *("lcg.api.result", "lcg.api.propagator", "lcg.api.model", "lcg.api.solver", "lcg.api.reading"),
)
__all__ = [
    "Array",
    "BoolVar",
    "Condition",
    "Constraint",
    "Domains",
    "ExplanationError",
    "Expression",
    "IntVar",
    "Model",
    "ModelError",
    "Propagator",
    "Result",
    "Solution",
    "Solver",
    "Status",
    "__version__",
    "acyclic",
    "all_different",
    "all_of",
    "among",
    "any_of",
    "arg_max",
    "arg_min",
    "bin_packing",
    "circuit",
    "connected",
    "count",
    "cumulative",
    "element",
    "global_cardinality",
    "increasing",
    "inverse",
    "lex_less",
    "maximum",
    "mdd",
    "minimum",
    "network_flow",
    "no_overlap",
    "no_overlap_2d",
    "nvalue",
    "path",
    "read",
    "regular",
    "seq_precede_chain",
    "subcircuit",
    "table",
    "tree",
    "value_precede_chain",
]
