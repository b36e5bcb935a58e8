"""The table of options, in groups. Each part of the solver knows only its own group.

The command line, `--help`, MiniZinc's solver configuration and docs/options.md all derive from it. After a
change, run `python -m lcg.cli.manual > docs/options.md`.
"""

from __future__ import annotations

from lcg.option_types import (
    Address,
    Amount,
    Choice,
    Duration,
    Fraction,
    Integer,
    Option,
    Path,
    Seed,
    Switch,
    Toggle,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class Group:
    """Each row is a keyword of the constructor, and an attribute with its value."""

    def __init__(self, **values: object) -> None:
        for name in values.keys() - OPTIONS.keys():
            from difflib import get_close_matches

            close = "".join(f" (did you mean `{other}`?)" for other in get_close_matches(name, OPTIONS, n=1))
            raise TypeError(f"there is no option `{name}`{close}")
        for name, option in OPTIONS.items():
            value = values.get(name, option.default)
            if not option.allows(value):
                raise ValueError(f"{name} needs {option.expected}, not {value!r}")
            setattr(self, name, value)


class OutputOptions(Group):
    all_solutions = Switch("Report all solutions, or each improving one when optimising", "-a")
    solution_limit = Integer("Stop after N solutions, reporting each; -n 0 is -a", 0, "-n")
    intermediate = Switch("Report each improving solution when optimising", "-i")
    all_optimal = Switch("For FlatZinc, report all optimal solutions", "-a-o")
    optimal_limit = Integer("For FlatZinc, report up to N optimal solutions; -n-o 0 is -a-o", 0, "-n-o")
    statistics = Switch("Print statistics", "-s")
    verbose = Switch("Log progress on standard error", "-v")
    proof = Path("Write a certificate that VeriPB can check, and beside it any FILE.opb that this needs")


class SearchOptions(Group):
    free_search = Switch("Let the solver depart from the model's search annotations", "-f")
    threads = Integer("Search with N threads, up to 64; enumeration uses one", 1, "-p")
    seed = Seed("The seed of all random choices", "-r")
    time_limit = Duration("Stop after MS milliseconds, reading included; 0 sets no limit", None, "-t")
    memory_limit = Integer("Stop once the process has N megabytes; 0 sets no limit", 0)
    deterministic = Switch("Make a run with several threads repeatable, at some cost in speed")
    cluster = Address("Search on the Dask cluster whose scheduler has this address")
    absolute_gap = Amount("Stop once the best solution is within F of the bound", 0)
    relative_gap = Fraction("Stop once that distance is within this part of the best solution", 0)
    presolve = Toggle("Simplify the model before search", True)
    strategy = Choice(
        "How to optimise; auto is a portfolio of them all in free search, or else the model's search",
        *("auto", "bnb", "core", "boost", "hybrid", "ihs"),
    )
    learning = Choice(
        "What conflicts yield; auto adds cutting planes while they beat clauses",
        *("auto", "clauses", "cutting-planes"),
    )
    solution_guided = Toggle("Branch towards the best solution", True)


class ImprovementOptions(Group):
    probing = Toggle("Probe bounds in doubling steps", True)
    neighbourhoods = Toggle("In auto and hybrid, search large neighbourhoods of the best solution", True)
    jump = Toggle("In auto, run local search on linear models, routes, shops and projects", True)
    inprocessing = Toggle("In auto, vivify and subsume learnt clauses and probe literals", True)


class CoreOptions(ImprovementOptions):
    reformulation = Choice(
        "Whether a core merges whole variables or one slice of each; auto is slice for 0-1 models",
        *("auto", "variable", "slice"),
    )
    core_form = Choice(
        "The traced clause, or an inequality rounded for its bound or its length; "
        "auto is cardinality for 0-1 models",
        *("auto", "traced", "cardinality", "shortest"),
    )
    counters = Choice("How the slices of a core are counted", "lazy-reified", "lazy-sum", "sum")
    weights = Choice("Whether a core takes its least weight or whole coefficients", "split", "eliminate")
    elimination_threshold = Integer("Eliminate weights up to N times a core's least", 2, minimum=1)
    core_share = Fraction("The part of the time limit that boosting spends on cores", 0.1)
    stratification = Toggle("Assume the heaviest terms of the objective first", True)
    independent_cores = Toggle("Collect all independent cores before reformulating", True)
    hardening = Toggle("Cap each term of the objective by the gap between the bounds", True)
    core_minimisation = Toggle("Trim and minimise cores, under a budget", True)


class LpOptions(Group):
    lp = Choice(
        "Whether to use the linear relaxation; auto does in free search, while it pays", "auto", "on", "off"
    )
    lp_branching = Toggle("In free search, let the LP lead in turns of its own", True)
    gomory_cuts = Toggle("Cut the LP by rounding its rows and those of its tableau", True)
    cover_cuts = Toggle("Cut the LP by covers and cliques", True)
    learnt_cuts = Toggle("Cut the LP by learnt constraints", True)


class HittingSetOptions(ImprovementOptions):
    seeding = Toggle("Give the hitting sets each constraint over terms of the objective alone", True)
    weight_aware_cores = Toggle("Keep assuming a term until cores have used up its weight", True)
    optimal_hitting_sets = Toggle("Solve every hitting set to optimality", False)
    core_shuffling = Toggle("Shrink the cores of hitting sets by shuffling their assumptions", True)
    hitting_set_fixing = Toggle("Fix terms by the reduced costs of the hitting sets' LP", True)
    problem_fixing = Toggle("With hitting sets, fix variables by the reduced costs of the whole LP", False)
    abstract_cores = Toggle("With hitting sets, assume the count of terms that have one weight", False)


class Options(OutputOptions, SearchOptions, CoreOptions, LpOptions, HittingSetOptions):
    """All the settings of one run."""

    def __init__(self, **values: object) -> None:
        super().__init__(**values)
        if self.cluster and self.deterministic:
            raise ValueError("a run on a cluster cannot be deterministic")

    @property
    def wants_each_solution(self) -> bool:
        return self.all_solutions or self.intermediate or self.solution_limit > 0

    def replaced(self, **values: object) -> Options:
        return Options(**vars(self) | values)


GROUPS = {
    OutputOptions: "Output",
    SearchOptions: "Search",
    ImprovementOptions: "Better solutions and bounds",
    CoreOptions: "Cores",
    LpOptions: "The linear relaxation",
    HittingSetOptions: "Hitting sets",
}
OPTIONS: dict[str, Option[Any]] = {
    name: row for group in GROUPS for name, row in vars(group).items() if isinstance(row, Option)
}
# By the first option of each.
TOPICS = {next(name for name in vars(group) if name in OPTIONS): topic for group, topic in GROUPS.items()}
