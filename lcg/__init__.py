"""pylcg, a lazy clause generation solver. Only the names in `__all__` are public."""

from lcg.version import __version__

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.api.language.arrays import Array
    from lcg.api.language.constraints import (
        all_different,
        bin_packing,
        global_cardinality,
        increasing,
        inverse,
        lex_less,
        mdd,
        regular,
        seq_precede_chain,
        table,
        value_precede_chain,
    )
    from lcg.api.language.expressions import Condition, Expression
    from lcg.api.language.functions import (
        all_of,
        among,
        any_of,
        arg_max,
        arg_min,
        count,
        element,
        maximum,
        minimum,
        nvalue,
    )
    from lcg.api.language.global_constraint import Constraint
    from lcg.api.language.graphs import acyclic, connected, network_flow, path, tree
    from lcg.api.language.guards import if_then_else, or_else
    from lcg.api.language.intervals import Interval
    from lcg.api.language.lists import array
    from lcg.api.language.routing import circuit, routes, subcircuit
    from lcg.api.language.scheduling import (
        alternative,
        cumulative,
        forbidden_periods,
        no_overlap,
        no_overlap_2d,
        reservoir,
        span,
    )
    from lcg.api.language.sequences import Sequence
    from lcg.api.language.sets import Set, all_disjoint, partition
    from lcg.api.language.variables import BoolVar, IntVar
    from lcg.api.model import Model
    from lcg.api.propagator import Domains, Propagator
    from lcg.api.reading import read
    from lcg.api.result import Result, Solution, Status
    from lcg.api.solver import Solver
    from lcg.errors import ExplanationError, ModelError
else:

    def __getattr__(name):
        """The API imports numpy, which the command line must not wait for."""
        if name == "integrations":
            return __import__("lcg.integrations", fromlist=["_"])
        for module in _MODULES if name in __all__ else ():
            found = getattr(__import__(module, fromlist=[name]), name, None)
            if getattr(found, "__module__", None) == module:
                globals()[name] = found
                return found
        raise AttributeError(f"module 'lcg' has no attribute '{name}'")

    def __dir__():
        return __all__


_MODULES = (
    "lcg.errors",
    "lcg.api.language.expressions",
    "lcg.api.language.variables",
    "lcg.api.language.global_constraint",
    "lcg.api.language.arrays",
    "lcg.api.language.lists",
    "lcg.api.language.functions",
    "lcg.api.language.guards",
    "lcg.api.language.constraints",
    "lcg.api.language.intervals",
    "lcg.api.language.routing",
    "lcg.api.language.scheduling",
    "lcg.api.language.sequences",
    "lcg.api.language.sets",
    "lcg.api.language.graphs",
    "lcg.api.result",
    "lcg.api.propagator",
    "lcg.api.model",
    "lcg.api.solver",
    "lcg.api.reading",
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
    "Interval",
    "Model",
    "ModelError",
    "Propagator",
    "Result",
    "Sequence",
    "Set",
    "Solution",
    "Solver",
    "Status",
    "__version__",
    "acyclic",
    "all_different",
    "all_disjoint",
    "all_of",
    "alternative",
    "among",
    "any_of",
    "arg_max",
    "arg_min",
    "array",
    "bin_packing",
    "circuit",
    "connected",
    "count",
    "cumulative",
    "element",
    "forbidden_periods",
    "global_cardinality",
    "if_then_else",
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
    "or_else",
    "partition",
    "path",
    "read",
    "regular",
    "reservoir",
    "routes",
    "seq_precede_chain",
    "span",
    "subcircuit",
    "table",
    "tree",
    "value_precede_chain",
]
