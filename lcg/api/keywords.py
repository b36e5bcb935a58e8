"""The types of keyword arguments, for editors and type checkers. Nothing imports this at run time.

lcg/options.py says what each option means, and a test keeps the two in step.
"""

from os import PathLike
from typing import Any, Literal, Protocol, TypedDict

VariableChoice = Literal[
    "input_order",
    "first_fail",
    "anti_first_fail",
    "smallest",
    "largest",
    "occurrence",
    "most_constrained",
    "max_regret",
    "dom_w_deg",
    "impact",
    "random_order",
    "smallest_largest",
    "largest_smallest",
]
ValueChoice = Literal[
    "indomain_min",
    "indomain_max",
    "indomain_middle",
    "indomain_median",
    "indomain_random",
    "indomain_split",
    "indomain_reverse_split",
    "indomain_split_random",
    "indomain_interval",
    "outdomain_min",
    "outdomain_max",
    "outdomain_median",
    "outdomain_random",
]


class DaskClient(Protocol):
    """A `distributed.Client`, which need not be installed."""

    def nthreads(self) -> Any: ...


class SolveOptions(TypedDict, total=False):
    debug: bool
    progress: bool | None
    all_solutions: bool
    solution_limit: int
    intermediate: bool
    all_optimal: bool
    optimal_limit: int
    statistics: bool
    verbose: bool
    proof: str | PathLike[str] | None
    free_search: bool
    threads: int
    seed: int
    time_limit: float | None
    memory_limit: int
    deterministic: bool
    cluster: str | DaskClient | None
    absolute_gap: float
    relative_gap: float
    presolve: bool
    strategy: Literal["auto", "bnb", "core", "boost", "hybrid", "ihs"]
    learning: Literal["auto", "clauses", "cutting-planes"]
    solution_guided: bool
    probing: bool
    neighbourhoods: bool
    jump: bool
    inprocessing: bool
    reformulation: Literal["auto", "variable", "slice"]
    core_form: Literal["auto", "traced", "cardinality", "shortest"]
    counters: Literal["lazy-reified", "lazy-sum", "sum"]
    weights: Literal["split", "eliminate"]
    elimination_threshold: int
    core_share: float
    stratification: bool
    independent_cores: bool
    hardening: bool
    core_minimisation: bool
    lp: Literal["auto", "on", "off"]
    lp_branching: bool
    gomory_cuts: bool
    cover_cuts: bool
    learnt_cuts: bool
    seeding: bool
    weight_aware_cores: bool
    optimal_hitting_sets: bool
    core_shuffling: bool
    hitting_set_fixing: bool
    problem_fixing: bool
    abstract_cores: bool
