"""What suits a kind of model. This is the one place that asks whether a model is 0-1."""

from __future__ import annotations

from lcg import tuning

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.loading.loader import Loader
    from lcg.model.model import Model

LINEAR_KINDS = ("linear_le", "linear_eq", "clause", "conjunction")
CIRCUITS = ("circuit", "subcircuit")


class Profile:
    """For a model with integer variables."""

    favours_cutting_planes = False
    leads_with_cores = False  # they do not wait for a solution, and their terms steer the first decisions
    clips_terms = True  # when the reformulated objective is posted
    reformulation = "variable"
    core_form = "traced"

    def __init__(self, loader: Loader) -> None:
        model = loader.model
        self.is_small_and_linear = model.constraint_count <= tuning.SMALL_LINEAR_MODEL and is_linear(model)
        self.may_have_routes = bool(model.constraints_by_kind((*CIRCUITS, "dag")))
        resources = model.constraints_by_kind(("disjunctive", "cumulative", "diffn"))
        kinds = {model.kind_of(number) for number in resources}
        self.has_only_machines = kinds == {"disjunctive"}
        self.has_shared_resources = "cumulative" in kinds and "diffn" not in kinds
        needed = max(tuning.DIFFERENCES_FOR_PRECEDENCES * loader.integer_count, 1)
        is_ordered = loader.engine.conditional_differences >= needed
        self.branches_on_precedences = is_ordered and "cumulative" not in kinds
        self.luby_unit = tuning.LUBY_UNIT
        self.portfolio_luby_unit = tuning.PORTFOLIO_LUBY_UNIT
        self.merit_of_a_solution = 1.0
        self.merit_of_earlier_solutions = 0.0
        self.lp_delay = tuning.LP_SMALL_DELAY if self.is_small_and_linear else tuning.LP_DELAY
        self.lp_first_turn = tuning.LP_FIRST_TURN
        self.lp_first_merit = tuning.LP_FIRST_MERIT
        self.lp_merit_of_the_bound = 0.0

    def favour_lp(self) -> None:
        """For a model whose relaxation is likely to be strong."""
        self.lp_delay = min(self.lp_delay, tuning.LP_ZERO_ONE_DELAY)
        self.lp_first_turn = tuning.LP_FIRST_ZERO_ONE_TURN
        self.lp_first_merit = 1.0
        self.lp_merit_of_the_bound = tuning.LP_MERIT_OF_THE_BOUND


class ZeroOneProfile(Profile):
    """For a model whose variables are all literals, but perhaps for its objective."""

    favours_cutting_planes = True
    leads_with_cores = True
    clips_terms = False
    reformulation = "slice"
    core_form = "cardinality"

    def __init__(self, loader: Loader) -> None:
        super().__init__(loader)
        self.luby_unit = self.portfolio_luby_unit = tuning.ZERO_ONE_LUBY_UNIT
        self.merit_of_a_solution = tuning.ZERO_ONE_SOLUTION_MERIT
        self.merit_of_earlier_solutions = tuning.ZERO_ONE_RECORD_MERIT
        self.lp_delay = tuning.LP_ZERO_ONE_DELAY
        self.favour_lp()


def profile_of(loader: Loader) -> Profile:
    return (ZeroOneProfile if loader.is_zero_one else Profile)(loader)


def is_linear(model: Model) -> bool:
    return len(model.constraints_by_kind(LINEAR_KINDS)) == model.constraint_count
