"""The strategies, as data: which methods run together, from when on, and with what claim on the work."""

from __future__ import annotations

from lcg import tuning
from lcg.optimise.worker import Worker
from lcg.options import Options
from lcg.portfolio.scheduler import Scheduler, Slot, Stage

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.loading.loader import Loader
    from lcg.model.basics.stop import Stop
    from lcg.optimise.bounds import SharedBounds

    Strategy = tuple[Stage, ...]


# When a method starts.


def cores_lead(worker: Worker, options: Options) -> bool:
    return worker.has_objective and worker.profile.leads_with_cores


def cores_follow(worker: Worker, options: Options) -> bool:
    return worker.best is not None and not cores_lead(worker, options)


def cores_are_due(worker: Worker, options: Options) -> bool:
    return worker.best is not None or cores_lead(worker, options)


def jump_is_due(worker: Worker, options: Options) -> bool:
    return options.jump and worker.work >= tuning.JUMP_DELAY


def routes_are_due(worker: Worker, options: Options) -> bool:
    return worker.has_objective and worker.profile.may_have_routes and jump_is_due(worker, options)


def shops_are_due(worker: Worker, options: Options) -> bool:
    return worker.has_objective and worker.profile.has_only_machines and jump_is_due(worker, options)


def projects_are_due(worker: Worker, options: Options) -> bool:
    return worker.has_objective and worker.profile.has_shared_resources and jump_is_due(worker, options)


def has_solution(worker: Worker, options: Options) -> bool:
    return worker.best is not None


def lns_is_due(worker: Worker, options: Options) -> bool:
    model = worker.loader.model
    delay = tuning.LNS_DELAY + 10 * tuning.WORK_TO_LOAD * (model.variable_count + model.constraint_count)
    return options.neighbourhoods and worker.best is not None and worker.work >= delay


def probing_is_due(worker: Worker, options: Options) -> bool:
    return worker.has_objective and worker.work >= tuning.PROBING_DELAY


def hitting_is_due(worker: Worker, options: Options) -> bool:
    is_allowed = options.lp != "off" and options.proof is None
    return is_allowed and worker.best is not None and worker.work >= tuning.HITTING_SETS_DELAY


def inprocessing_is_due(worker: Worker, options: Options) -> bool:
    return options.inprocessing and worker.work >= tuning.INPROCESSING_DELAY


def lp_is_due(worker: Worker, options: Options) -> bool:
    """Where the model's search rules, only a small linear model is worth it."""
    delay = worker.profile.lp_delay
    delay = min(delay, tuning.LP_THREAD_DELAY) if options.threads > 1 else delay
    suits = worker.is_free or worker.profile.is_small_and_linear
    return options.lp == "auto" and suits and worker.work >= delay


def lp_is_on(worker: Worker, options: Options) -> bool:
    return options.lp == "on"


# When a stage ends.


def first_solution(worker: Worker, options: Options) -> Callable[[], bool]:
    return lambda: worker.best is not None


def share_of_cores(worker: Worker, options: Options) -> Callable[[], bool]:
    stop = worker.stop
    if stop.limit is None:
        return worker.after(options.core_share * tuning.BOOSTING_WORK)
    deadline = stop.elapsed + options.core_share * stop.limit
    return lambda: stop.elapsed >= deadline


def solve_master(loader: Loader, stop: Stop, bounds: SharedBounds, budget: int | None) -> int:
    """Solves a hitting-set problem exactly, and returns the work that it took."""
    options = Options(lp="on")
    worker = Worker(loader, options, stop, bounds, free=True)
    is_spent = worker.after(float("inf") if budget is None else budget)
    Scheduler(worker, options).run([Stage(LP_ON, SEARCH, EQUAL_CORES, until=lambda *_: is_spent)])
    return worker.work


# The methods: a name, a class in lcg.optimise, a floor, the least and greatest weight, and when it starts.
SEARCH = Slot("search", "branch_and_bound.BranchAndBound", 0.02, (1, 1))
JUMP = Slot("jump", "local_search.method.LocalSearch", 0.005, (0.02, 1.5), jump_is_due)
ROUTES = Slot("routes", "routes.method.Routes", 0.005, (0.02, 3), routes_are_due)
SHOPS = Slot("shops", "shops.method.Shops", 0.005, (0.02, 3), shops_are_due)
PROJECTS = Slot("projects", "projects.method.Projects", 0.005, (0.02, 3), projects_are_due)
CORES = Slot("cores", "cores.method.InterleavedCores", 0.01, (0.13, 2), cores_follow)
LEADING_CORES = Slot("cores", "cores.method.InterleavedCores", 0.01, (0.5, 2), cores_lead)
LNS = Slot("lns", "neighbourhoods.search.Neighbourhoods", 0.01, (0.2, 3), lns_is_due)
PROBING = Slot("probing", "probing.Probing", 0.004, (0.01, 0.5), probing_is_due)
HITTING_SETS = Slot(
    *("hitting sets", "hitting_sets.method.InterleavedHittingSets", 0.003, (0.01, 0.3), hitting_is_due),
    subsolver=solve_master,
)
INPROCESSING = Slot("inprocessing", "inprocessing.Inprocessing", 0.004, (0.1, 0.1), inprocessing_is_due)
LP = Slot("lp", "linear_relaxation.LinearRelaxation", 0.01, (0.03, 22), lp_is_due)
LP_ON = Slot("lp", LP.path, 0.5, (0, 0), lp_is_on)

# The same methods, as other strategies weigh them.
FIRST_SOLUTION = Slot("search", "branch_and_bound.FirstSolution")
PLAIN_SEARCH = Slot("search", SEARCH.path, probes=False)
LONE_CORES = Slot("cores", "cores.method.Cores")
EQUAL_CORES = Slot("cores", CORES.path, when=cores_are_due)
EQUAL_LNS = Slot("lns", LNS.path, when=lns_is_due)
ANNOTATED_LNS = Slot("lns", LNS.path, 0, (4, 4), has_solution, as_annotated=True)
LONE_HITTING_SETS = Slot("hitting sets", "hitting_sets.method.HittingSets", subsolver=solve_master)
LP_BESIDE_ONE = Slot("lp", LP.path, 0.01, (0.01, 9), lp_is_due)
ON_RESTART = Slot("search", "on_restart.SteeredSearch")

LOCAL_SEARCHES = (JUMP, ROUTES, SHOPS, PROJECTS)
START = Stage(LP_ON, LP_BESIDE_ONE, FIRST_SOLUTION, until=first_solution)
STRATEGIES: dict[str, Strategy] = {
    "auto": (
        Stage(
            LP_ON, LP, SEARCH, *LOCAL_SEARCHES, CORES, LEADING_CORES, LNS, PROBING, HITTING_SETS, INPROCESSING
        ),
    ),
    "bnb": (Stage(LP_ON, LP_BESIDE_ONE, SEARCH),),
    "core": (START, Stage(LP_ON, LP_BESIDE_ONE, LONE_CORES)),
    "boost": (
        START,
        Stage(LP_ON, LP_BESIDE_ONE, LONE_CORES, until=share_of_cores),
        Stage(LP_ON, LP_BESIDE_ONE, SEARCH),
    ),
    "hybrid": (Stage(LP_ON, LP, SEARCH, EQUAL_LNS, EQUAL_CORES),),
    "ihs": (Stage(LP_ON, FIRST_SOLUTION, until=first_solution), Stage(LP_ON, LONE_HITTING_SETS)),
    # What `auto` stands for in other circumstances.
    "annotated": (Stage(LP_ON, LP_BESIDE_ONE, PLAIN_SEARCH),),
    "reconstructing": (Stage(LP_ON, LP_BESIDE_ONE, SEARCH, ANNOTATED_LNS),),
    "enumerating": (Stage(LP_ON, PLAIN_SEARCH),),
    "steered": (Stage(ON_RESTART),),
    "first thread": (Stage(SEARCH, CORES, LEADING_CORES, INPROCESSING),),
}


def strategy_for(worker: Worker, options: Options, enumerates: bool = False) -> Strategy:
    name = options.strategy
    if worker.loader.model.hints.on_restart is not None:
        name = "steered"
    elif enumerates:
        name = "enumerating"
    elif name == "auto" and not worker.is_free:
        is_reconstructed = worker.loader.model.hints.retained and options.neighbourhoods
        name = "reconstructing" if is_reconstructed else "annotated"
    elif name == "auto" and options.threads > 1:
        name = "first thread"
    elif name != "auto" and not worker.has_objective:
        name = "bnb"
    return STRATEGIES[name]
