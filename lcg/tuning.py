"""Every tuned constant, with its range and its meaning. No value within a range can change an answer.

Work is the engine's deterministic time: about one memory access, or 50 million to the second.

To experiment, set them in the environment:

    PYLCG_TUNING=FIRST_ROUND=2000000,ROUND_GROWTH=1.5 fzn-pylcg -f model.fzn

A test can use `override` instead, but compiled modules read their constants once, when they are imported.
The table is no part of the public API.
"""

from __future__ import annotations

import os

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TypeVar

    Number = TypeVar("Number", int, float)


class Constant:
    __slots__ = ("default", "greatest", "least", "meaning")

    def __init__(self, default: float, least: float, greatest: float, meaning: str) -> None:
        self.default = default
        self.least = least
        self.greatest = greatest
        self.meaning = meaning


def tuned(default: Number, least: float, greatest: float, meaning: str) -> Number:
    """A row of the table. The end of this module puts its value in its place."""
    row: Any = Constant(default, least, greatest, meaning)
    return row  # type: ignore[no-any-return]


K, M = 1000, 1_000_000

# The scheduler.
FIRST_ROUND = tuned(M, 100, 100 * M, "The work that a weight of 1 earns in the first round")
ROUND_PER_VARIABLE = tuned(50, 0, K, "What each variable of the model adds to that")
ROUND_GROWTH = tuned(1.25, 1.05, 2, "How rounds grow, so that changing methods costs ever less")
LONGEST_ROUND = tuned(40 * M, M, 1000 * M, "Where they stop growing, unless the model is large")
HEAVIEST_ROUND = tuned(8, 1, 100, "The most weight that a longest round pays for in all")
LONGEST_WAIT = tuned(20, 1, 100, "The longest rounds after which a method's debt is forgiven")
SHORTEST_TURN = tuned(0.3, 0.01, 1, "The least part of a round that a turn gets")
USEFUL_TURN = tuned(M, 100, 100 * M, "The work that is enough for a turn, however long the round")
FULL_RISE = tuned(0.1, 0.001, 1, "The part of the gap by which a rising bound earns the full merit")
FULL_FALL = tuned(0.02, 0.001, 1, "The part of the gap by which better solutions do")
MERIT_MEMORY = tuned(0.5, 0, 0.99, "The part of its merit that a method keeps from turn to turn")
BOOSTING_WORK = tuned(3000 * M, K, 100_000 * M, "What boosting takes for the time limit if there is none")

# The work before a method's first turn.
JUMP_DELAY = tuned(M, 0, 100 * M, "For local search")
LNS_DELAY = tuned(5 * M, 0, 100 * M, "For neighbourhoods, beside ten times the work of loading")
PROBING_DELAY = tuned(30 * M, 0, 1000 * M, "For probing the objective")
HITTING_SETS_DELAY = tuned(60 * M, 0, 1000 * M, "For hitting sets")
INPROCESSING_DELAY = tuned(20 * M, 0, 1000 * M, "For inprocessing")
LP_DELAY = tuned(70 * M, 0, 1000 * M, "For the LP: several times what importing HiGHS takes")
LP_THREAD_DELAY = tuned(20 * M, 0, 1000 * M, "For the LP, while another thread goes on searching")
LP_ZERO_ONE_DELAY = tuned(6 * M, 0, 1000 * M, "For the LP of a 0-1 model: about what importing HiGHS takes")
LP_SMALL_DELAY = tuned(M, 0, 1000 * M, "For the LP of a small linear model")
SMALL_LINEAR_MODEL = tuned(200, 0, 10 * K, "The most constraints that such a model has")
WORK_TO_LOAD = tuned(30, 0, K, "A guess at the work of loading one variable or constraint")

# Branching and restarts.
LUBY_UNIT = tuned(100, 1, 10 * K, "The conflicts in one unit of the Luby sequence of restarts")
PORTFOLIO_LUBY_UNIT = tuned(50, 1, 10 * K, "The same when the portfolio optimises")
ZERO_ONE_LUBY_UNIT = tuned(25, 1, 10 * K, "The same in a 0-1 model, where conflicts over long sums are slow")
LONGEST_REST = tuned(8, 1, 100, "The restarts that a model's fruitless search may sit out")
GUIDED_RESTARTS = tuned(96, 1, 10 * K, "Restarts without a better solution that branch towards the best one")
UNGUIDED_RESTARTS = tuned(32, 0, 10 * K, "Restarts that then follow the saved phases instead")
DIVE_CONFLICTS = tuned(
    10, 1, K, "With fewer in a turn before any solution, the search's next turn is doubled"
)
LONGEST_DIVE = tuned(2000 * M, M, 100_000 * M, "Up to this work")
DIFFERENCES_FOR_PRECEDENCES = tuned(2.0, 0, M, "For each integer, the conditional ones that make a schedule")
FEWEST_TIMES = tuned(20, 0, M, "The width of a domain beyond which an integer of a schedule counts as a time")
VAST_DOMAIN = tuned(2**24, 2**8, 2**24, "The width from which free search may turn to halving a domain")
VAST_DOMAIN_TRIES = tuned(500, 0, 10 * K, "The decisions on it, since the last solution, after which it does")
UNSTEERED_SHARE = tuned(0.2, 0, 10, "Under on_restart, the work for a proof against that of refuted runs")
SEED_DISORDER = tuned(0.2, 0, 10, "How far a seed moves a variable in the first order, as a part of all")

# Branch and bound, and probing.
SLICE_OF_SEARCH = tuned(2 * M, 100, 100 * M, "The work after which search reports its bound and hears others")
PROBE_BUDGET = tuned(500 * K, 10, 100 * M, "The work for one probe of a bound")
LONGEST_PROBE = tuned(20 * M, 10, 1000 * M, "The most work for a probe below a solution that was dear")
PROBE_RETREAT = tuned(8, 2, 100, "By what a step that failed is divided")
CREEPING_SOLUTIONS = tuned(500, 1, M, "The solutions after which a model's own search is helped by probes")
CREEPING_GAP = tuned(10 * K, 1, 1000 * M, "The gap that must still be left for that")
FAILED_LITERAL_BUDGET = tuned(2 * M, 0, 100 * M, "The work for failed literals before search")
ZERO_ONE_SOLUTION_MERIT = tuned(0.3, 0, 1, "What any better solution earns in a 0-1 model; elsewhere it is 1")

# The incremental solver.
INCREMENTAL_OPTIMISING = tuned(5 * M, 0, 1000 * M, "The work after which the portfolio takes over")
INCREMENTAL_SATISFYING = tuned(25 * M, 0, 1000 * M, "The same without an objective, at first")
CORE_TRACING = tuned(100 * M, 0, 10_000 * M, "The least work for the core of what the portfolio refuted")
DISPATCH_TRIALS = tuned(200_000, 0, 100 * M, "The modes that are tried for the first schedule of a shop")
CORE_SHRINKING = tuned(
    20 * M, 0, 1000 * M, "The work to drop one member from a core of MiniZinc's assumptions"
)

# Unbounded and very wide variables.
WIDE_SPAN = tuned(2**20, 1, 2**40, "Beyond which a domain's equations and inequalities are solved exactly")
BISECTED_SPAN = tuned(2**24, 1, 2**40, "Beyond which an annotation halves a domain to find its least value")
VAST_SPAN = tuned(2**40, 2**4, 2**60, "Beyond which a domain is searched from zero outwards")
FIRST_RADIUS = tuned(8, 2, M, "Of the first box, and the least factor by which boxes grow")
ROOMY_RADIUS = tuned(2**30, 2, 2**60, "Of a box that is likely to hold the answer, if no radius is proved")
SMALL_BOX_WORK = tuned(5 * M, 0, 1000 * M, "For all the boxes that are smaller")
TINY_MODEL = tuned(200, 0, M, "Variables and constraints up to which a stalled search goes by cases")
STALLING_WORK = tuned(M // 2, 0, 1000 * M, "After which it counts as stalled")
LAST_CHANCE = tuned(100, 1, M, "What budgets are multiplied by when nothing else is left to try")
WORK_PER_EFFORT = tuned(100, 1, M, "The work of search that earns exact algebra one more coefficient")
PROOF_WORK = tuned(2 * M, 0, 1000 * M, "For showing that nothing is outside a box, beside the work so far")
MOST_CASES = tuned(8, 1, K, "That exact algebra rules out one by one for that")
LARGEST_MODULUS = tuned(40, 0, 100, "By which the remainders of equations with products are tried")
EXACT_EFFORT = tuned(30 * K, 0, 100 * M, "Coefficients that exact elimination or simplex may touch at first")

# Threads.
HEAD_START = tuned(0.02, 0, 1, "The seconds before further threads start, which hold the GIL as they load")
EXCHANGE_INTERVAL = tuned(3 * M, 100, 100 * M, "The work between two exchanges of clauses")
EXCHANGE_PER_BOOLEAN = tuned(30, 0, K, "What each Boolean adds to that")
LONGEST_INBOX = tuned(K, 1, 100 * K, "The batches of clauses that wait for an engine that does not read them")

# The LP's turns.
LP_FIRST_TURN = tuned(20 * M, K, 1000 * M, "The work of the first")
LP_FIRST_ZERO_ONE_TURN = tuned(50 * M, K, 1000 * M, "The same in a 0-1 model")
LP_TURN_GROWTH = tuned(1.5, 1, 3, "How they grow while they pay")
LP_GREATEST_ODDS = tuned(9, 1, 100, "The LP's work against all other, at its full merit")
LP_LEAST_MERIT = tuned(0.05, 0, 1, "The merit below which they do not pay")
LP_FIRST_MERIT = tuned(0.3, 0, 1, "The merit before the root is solved; in a 0-1 model it is 1")
LP_MERIT_OF_THE_BOUND = tuned(0.7, 0, 1, "What the LP of a 0-1 model earns while its bound is the best")
LP_NEAR_THE_BOUND = tuned(0.05, 0, 1, "The part of the gap by which it may fall short of that")
LP_NARROW_GAP = tuned(0.03, 0, 1, "The gap up to which branch and cut has its full prospect")
LP_WIDE_GAP = tuned(0.3, 0.01, 10, "The further gap over which it would lose all of it")
LP_LEAST_PROSPECT = tuned(0.4, 0, 1, "The prospect that it keeps however wide the gap")
LP_MOST_NONZEROS = tuned(M, 0, 100 * M, "The largest LP under `--lp auto`")
LP_MOST_NONZEROS_IF_ON = tuned(5 * M, 0, 100 * M, "The largest under `--lp on`, and for seeding and the jump")
LP_CUTTING_PART = tuned(0.5, 0, 1, "The part of a turn for cuts at the root")
LP_DIVING_PART = tuned(0.1, 0, 1, "The part for a dive")
LP_ROUNDING_PART = tuned(0.15, 0, 1, "The part for kernels, and again for what agrees with the best solution")
FIRST_KERNEL = tuned(40, 0, 10 * K, "The columns that the first kernel frees, beside the fractional ones")
KERNEL_GROWTH = tuned(3, 2, 10, "How a kernel grows when it is refuted")
LP_FULL_MERIT = tuned(0.5, 0.01, 1, "The part of a turn's conflicts and solutions that earns the full merit")
LP_SOLUTION_WORTH = tuned(10, 0, K, "The conflicts that a solution counts for in that")
LP_PRIOR_CONFLICTS = tuned(5, 1, K, "Added to all conflicts, so that a turn with few earns little")
LP_DOUBT = tuned(0.6, 0, 1, "By what the merit falls in a turn that does not even solve the root")

# The LP at the root, and between its turns.
LP_RELOAD_SHARE = tuned(0.2, 0.01, 1, "The part of the columns that must be fixed to make a cold start pay")
LEAST_CUT_PROGRESS = tuned(0.02, 0, 1, "What a round of cuts must gain, as a part of the gain before it")
CUT_PATIENCE = tuned(3, 1, 100, "The rounds without such a gain that end the cutting")
MOST_CUT_ROUNDS = tuned(40, 0, K, "The most rounds of cuts in one turn")
PIVOTS_PER_CONFLICT = tuned(1, 1, K, "The pivots that each conflict earns under `--lp on`")
FIRST_PIVOT_BUDGET = tuned(K, 1, M, "The pivots for one call; they double when they run out")
PIVOTS_PER_CALL = tuned(10, 0, K, "What HiGHS spends before its first pivot")
LP_LEAST_ASSISTANCE = tuned(0.005, 0.001, 0.5, "The least share of the work for calls after a backjump")
LP_GREATEST_ASSISTANCE = tuned(0.2, 0.001, 0.9, "Their share if each finds a conflict")
LP_ASSISTANCE_MEMORY = tuned(20, 1, K, "The calls over which that is averaged")

# Branching on the LP's solution.
LEAST_PSEUDO_COST = tuned(0.001, 1e-9, 1, "The least gain of a branch, as a part of the average")
LP_ACTIVITY_WEIGHT = tuned(0.01, 0, 10, "The weight of activity beside the pseudo-costs")
BRANCH_UP_FROM = tuned(0.3, 0, 1, "The fraction from which to go up first, which settles more")
MOST_STRONG_BRANCHES = tuned(8, 0, 100, "The columns that one node tries by strong branching")
STRONG_BRANCH_PIVOTS = tuned(40, 1, 10 * K, "The pivots for each")
STRONG_BRANCH_LOOKAHEAD = tuned(4, 1, 100, "The tries without a better column that end it")
WIDE_COLUMN = tuned(50, 1, M, "The values beyond which an integer is taken for a total, and comes last")
WORK_TO_KEEP = tuned(30, 0, K, "A guess at the work of keeping one column at its value")

# Cores.
CORE_PATIENCE = tuned(
    3 * M, K, 1000 * M, "The work after which a call gives way to one with more assumptions"
)
CHEAP_CORE = tuned(300 * K, 0, 100 * M, "The work for each core up to which cores earn the full merit")
WORK_TO_ASSUME = tuned(20, 0, K, "A guess at the work of one assumption")
WORK_TO_REWRITE = tuned(100, 0, K, "A guess at the work of each term that Python goes through")
SHRINKING_ALLOWANCE = tuned(2 * M, 0, 1000 * M, "The work that shrinking cores may take in advance")
SHRINKING_SHARE = tuned(0.4, 0, 1, "Its share of the work from then on")
SHRINKING_ATTEMPT = tuned(100 * K, 10, 100 * M, "The work for one smaller core")
TRIMMING_ROUNDS = tuned(3, 0, 100, "How often a core is solved again in another order")

# Hitting sets.
HITTING_SET_PATIENCE = tuned(3 * M, 10, 1000 * M, "The work for each further core of one hitting set")
CORE_SHUFFLES = tuned(20, 0, K, "The orders of the assumptions that are tried for a smaller core")
SHUFFLING_WORK = tuned(300 * K, 10, 100 * M, "The work for all of them")
ROUNDS_BETWEEN_SUMS = tuned(3, 1, 100, "The hitting sets between two rounds of abstraction")
GROWTH_BETWEEN_FIXINGS = tuned(1.2, 1, 10, "How the cores must grow before terms are fixed again")
MOST_TERMS_TO_HIT = tuned(5 * K, 2, M, "The most terms for which the portfolio tries hitting sets")
SMALLEST_ABSTRACTION = tuned(3, 2, 100, "The fewest terms that are replaced by their sum")
FIXING_BUDGET = tuned(50 * M, K, 1000 * M, "The work for an LP that fixes by reduced costs")
MIP_WORK_TO_START = tuned(500 * K, K, 100 * M, "A guess at the work of starting HiGHS's MIP solver")
MIP_WORK_PER_NONZERO = tuned(500, 0, 10 * K, "A guess at what each nonzero adds to that")
MIP_PIVOT_WORK = tuned(3 * K, 1, M, "A guess at the least work of a pivot")
MIP_PIVOTS_PER_NODE = tuned(20, 1, K, "A guess at the pivots of a node")

# Large neighbourhoods.
LNS_CONFLICTS = tuned(60, 1, 10 * K, "The conflicts for one neighbourhood")
LNS_PATIENCE = tuned(
    200, 1, 10 * K, "The fruitless neighbourhoods for which the conflicts grow by as many again"
)
LNS_LONGEST_ATTEMPT = tuned(30 * M, K, 1000 * M, "The most work for one search in a neighbourhood")
LNS_FIRST_PART = tuned(0.15, 0.001, 0.9, "The part of the variables that a shape frees at first")
LNS_ADAPTATION = tuned(1.15, 1, 3, "How that part grows or shrinks")
LNS_MEMORY = tuned(20, 1, K, "The attempts over which a shape's success and cost are averaged")
LNS_CURIOSITY = tuned(0.02, 0.001, 1, "The rate of success that every shape is credited with")
LNS_STALL = tuned(10, 0, 10 * K, "The fruitless neighbourhoods after which some step sideways")
ZERO_ONE_RECORD_MERIT = tuned(0.8, 0, 1, "What neighbourhoods keep in a 0-1 model if all finds were theirs")
LNS_PRIOR_SOLUTIONS = tuned(5, 1, K, "Added to all finds, so that a few earn little")
LNS_FAITH = tuned(K, 1, M, "The fruitless neighbourhoods after which half of that merit is gone")
LNS_SIDEWAYS = tuned(0.3, 0, 0.9, "The part of them that do")
LNS_WORK_PER_ATTEMPT = tuned(5 * K, 1, M, "A guess at Python's work for one neighbourhood")
LNS_WORK_PER_FREED = tuned(30, 0, K, "A guess at what each freed variable adds to that")
LNS_WORK_PER_TASK = tuned(100, 0, K, "A guess at what each task adds")
LNS_MOST_SUCCESSORS = tuned(8, 1, 100, "The tasks that one kept task is ordered before")
LNS_FEWEST_VARIABLES = tuned(4, 2, 100, "The fewest decisions that neighbourhoods are made for")
LNS_FEWEST_TERMS = tuned(3, 1, 100, "The fewest terms of the objective that get a shape of their own")
LNS_BATCHES = tuned(12, 1, K, "The steps in which kept values are fixed, with propagation in between")
LNS_SHORT_CONSTRAINT = tuned(6, 1, 100, "The variables that a walk takes from one argument of a constraint")
LNS_MOST_CONSTRAINTS = tuned(12, 1, K, "The constraints that it follows from one variable")

# The local searches for one kind of problem.
SPECIALIST_COMPLETION = tuned(20, 1, 100 * K, "The work to complete a proposal, in loadings of the model")
SPECIALIST_REJECTIONS = tuned(5, 1, K, "The proposals in a row that fail before such a search retires")
FEWEST_ROUTE_NODES = tuned(8, 8, K, "The fewest nodes of a circuit that local search is for")
MOST_ROUTE_NODES = tuned(2 * K, 8, 10 * K, "The most; it keeps a number for each pair")
MOST_ROUTE_LOADS = tuned(4, 0, 100, "The most loads along a circuit that it heeds")
ROUTE_NEIGHBOURS = tuned(32, 2, K, "The near nodes beside which a node may be put")
TOUR_PATIENCE = tuned(30 * K, 1, 100 * M, "For each node, the fruitless work after which 2-opt loses merit")
TOUR_LONGEST_KICK = tuned(50, 1, K, "The nodes in each of the stretches that a kick swaps")
TOUR_TOLERANCE = tuned(1.0, 0, 100, "How much longer than the best a tour may get, in short edges")
ROUTE_PATIENCE = tuned(500 * K, 1, 100 * M, "For each node, the same for ruin and recreate")
ROUTE_MOST_STRINGS = tuned(4, 1, 100, "The strings that one step removes")
ROUTE_LONGEST_STRING = tuned(8, 1, 100, "The nodes in each")
ROUTE_BLINKS = tuned(100, 2, 10 * K, "One in so many good places is overlooked")
ROUTE_FIRST_COOLING = tuned(100, 1, M, "For each node, the steps of the first annealing")
ROUTE_HOTTEST = tuned(1.0, 0.01, 100, "The first temperature, in short edges")
ROUTE_COLDEST = tuned(0.02, 0.0001, 1, "The last")
ROUTE_PRICE_STEP = tuned(1.003, 1, 2, "The factor by which the price of an excess moves in a step")
FEWEST_SHOP_OPERATIONS = tuned(8, 1, K, "The fewest operations of a shop that local search is for")
SHOP_LONGEST_WALK = tuned(16, 1, K, "The variables through which it looks for what follows an operation")
SHOP_PATIENCE = tuned(K, 1, M, "For each pair of operations, the fruitless work after which it loses merit")
SHOP_LEAST_TENURE = tuned(5, 1, K, "The steps for which a move may not be undone; a random number is added")
SHOP_STALL = tuned(10 * K, 100, 100 * M, "The fruitless steps after which it returns to its best schedule")
SHOP_SHAKES = tuned(20, 0, 100, "The random moves that it then makes")
MOST_PROJECT_RESOURCES = tuned(64, 1, K, "The most resources of a project that local search is for")
PROJECT_SHORT_ACTIVITY = tuned(30, 0, K, "The mean duration up to which it keeps a row for each unit of time")
PROJECT_PATIENCE = tuned(10 * K, 1, M, "For each pair of activities, the same as for a shop")
PROJECT_FIRST_POPULATION = tuned(32, 2, K, "The schedules with which the genetic search begins")
PROJECT_LARGEST_POPULATION = tuned(K, 2, 100 * K, "The most that it grows to")
PROJECT_STALL = tuned(400, 1, 10 * K, "For each member, the fruitless children after which it starts afresh")
PROJECT_MUTATIONS = tuned(12, 0, 100, "The most activities that are moved at random in a child")

# The feasibility jump.
JUMP_ROWS_TRIED = tuned(3, 1, 100, "The violated rows in which one step looks for a move")
JUMP_MOVES_TRIED = tuned(24, 2, K, "The moves that it tries in each")
JUMP_ENTRIES_SEEN = tuned(400, 1, 100 * K, "The entries of a row after which two moves will do")
JUMP_ROWS_WEIGHTED = tuned(50, 1, 10 * K, "The violated rows that gain weight at a local minimum")
JUMP_LEAST_TENURE = tuned(3, 0, 100, "The steps for which a move may not be undone")
JUMP_TENURE_RANGE = tuned(10, 1, 100, "The random number of steps that are added to that")

# What threads share.
LONGEST_SHARED_CLAUSE = tuned(8, 2, 100, "The most literals in a shared clause")
GREATEST_SHARED_GLUE = tuned(2, 1, 100, "Its greatest glue")
LARGEST_BATCH = tuned(4 * K, 0, M, "The literals in one batch, after which only binary clauses join it")
REMEMBERED_CLAUSES = tuned(65536, 1, M, "The shared clauses that a worker can recognise again")
LOCKSTEP_INTERVAL = tuned(5 * M, 20 * K, 1000 * M, "The work between two meetings under `--deterministic`")

# The cluster, in seconds.
CLUSTER_INTERVAL = tuned(0.04, 0.001, 10, "Between two looks for letters")
CLUSTER_HEARTBEAT = tuned(1.0, 0.01, 10, "Between two letters that only say that the sender is there")
CLUSTER_PATIENCE = tuned(20.0, 0.1, K, "The silence after which the other end counts as lost")
CLUSTER_FAREWELL = tuned(0.5, 0.01, 10, "The wait for the seats' last letters")

# Learnt clauses.
ACTIVITY_DECAY = tuned(0.95, 0.5, 0.999, "The part of its activity that a variable keeps at each conflict")
MINIMISATION_DEPTH = tuned(24, 1, 100, "How far back reasons are followed to drop a literal")
MINIMISATION_WORK = tuned(10 * M, 100, 100 * M, "The most work for that in one nogood")
FIRST_REDUCTION = tuned(4 * K, 10, M, "The learnt clauses that are kept before the first are deleted")
REDUCTION_STEP = tuned(300, 1, 100 * K, "How the interval between two reductions grows")
LONGEST_VIVIFIED = tuned(60, 3, 10 * K, "The most literals in a clause that is vivified")

# Cutting planes.
PB_FIRST_CREDIT = tuned(5 * M, 10 * K, 1000 * M, "The work that they get in advance, and can save up")
PB_BURST = tuned(M, 0, M, "What they save up before they resume, since they build on their own results")
PB_GREATEST_SHARE = tuned(0.6, 0.01, 1, "Their greatest share of the work under `--learning auto`")
PB_LEAST_SHARE = tuned(0.01, 0, 1, "Their least")
PB_ZERO_ONE_SHARE = tuned(0.3, 0, 1, "Their least in a 0-1 model, where they pay more often")
PB_SHARE_PER_STRENGTH = tuned(4, 0, 100, "Their share over the rate at which they beat clauses")
PB_INTEGER_DISCOUNT = tuned(0.4, 0.01, 1, "The factor on it beside integers, where a jump saves less")
PB_MEMORY = tuned(100, 1, 10 * K, "The conflicts over which that rate is averaged")
PB_LONGEST_ANALYSIS = tuned(10 * M, 100, 100 * M, "The most work for one conflict")
PB_CORE_BUDGET = tuned(5 * M, 100, 100 * M, "The work for turning a core into an inequality")
PB_MOST_TO_WATCH = tuned(0.5, 0, 1, "The part of the literals beyond which counting beats watching")
PB_LONGEST_KEPT = tuned(100, 1, 10 * K, "The most terms of a learnt inequality that stays for good")

# Cuts.
LEAST_CUT_EFFICACY = tuned(0.001, 1e-6, 1, "The least distance by which a cut passes the LP's solution")
GREATEST_CUT_COSINE = tuned(0.8, 0.1, 1, "How nearly parallel two cuts of one round may be")
MOST_CUTS_PER_ROUND = tuned(200, 1, 10 * K, "The cuts that one round adds")
LEAST_CUT_ROOM = tuned(4 * K, 10, M, "The nonzeros that a round may add, however small the matrix")
LONGEST_POSTED_CUT = tuned(100, 0, 10 * K, "The most terms of a cut that the engine propagates too")
MOST_INTEGER_CUTS = tuned(200, 0, 10 * K, "The cuts over integers that it takes, and never forgets")
LEAST_CLIQUE_VIOLATION = tuned(0.05, 0.001, 1, "By how much the LP's solution must violate a clique")
MOST_CLIQUE_NODES = tuned(K, 2, 10 * K, "The literals among which cliques are looked for")
CLIQUE_GRAPH_WORK = tuned(5 * M, 100, 100 * M, "The work for finding their conflicts")
MOST_CAPACITY_NODES = tuned(150, 0, K, "The most nodes of routes that get cuts for their capacity")
LEAST_SUBTOUR_VIOLATION = tuned(0.05, 0.001, 1, "By how much it must violate the cut of a subtour")
LARGEST_LIFTING_TABLE = tuned(2 * K, 10, 100 * K, "The entries of the table that lifts a cover")
LEAST_ROUNDED_FRACTION = tuned(0.02, 0.001, 0.4, "How far from an integer a value must be to be rounded")
MOST_TABLEAU_ROWS = tuned(100, 0, 10 * K, "The rows of the tableau that one round tries")
TABLEAU_WORK = tuned(4 * M, 100, 100 * M, "The work for them")
MOST_DIVISORS = tuned(6, 1, 100, "The divisors that are tried on one row")
DIVISOR_HALVINGS = tuned(3, 0, 8, "How often the best of them is halved")
LP_CALL_WORK = tuned(12 * K, 1, M, "A guess at the work of one call of HiGHS")
LP_MOST_VALUES = tuned(512, 2, 10 * K, "The most values of an integer that get a column each")
LP_MOST_GAPS = tuned(4, 0, K, "The most gaps in the domain of an integer that get a column each")
LP_MOST_TIED_ENTRIES = tuned(32, 0, K, "The most variables of an array that rows tie to its element")

# Encodings and propagators.
LARGEST_CONDITIONAL_PAIR = tuned(24, 2, K, "The most values for clauses on each, under a condition")
LARGEST_ENCODED_DOMAIN = tuned(1024, 2, 10 * K, "The most for clauses on each value of an equation")
MOST_EQUATION_TUPLES = tuned(20 * K, 1, M, "The tuples tried to make an equation domain consistent")
SHORT_SUM = tuned(4, 2, 100, "The most terms of a sum that counts as cheap")
FEWEST_TO_COUNT = tuned(3, 2, 100, "The fewest literals that make a sum worth cutting planes")
LARGEST_LISTED_DOMAIN = tuned(64, 2, 10 * K, "The most values for a clause that lists the members of a set")
MOST_DIVISION_TUPLES = tuned(256, 0, 10 * K, "The most pairs of operands for which a division is a table")
FEW_VALUE_PAIRS = tuned(256, 0, 100 * K, "The most pairs of entry and value for an element's clauses")
MOST_LISTED_FOR_BOUNDS = tuned(150, 0, M, "The most constants that an element annotated `bounds` lists")
MOST_VALUE_PAIRS = tuned(20 * K, 0, M, "The same under a `domain` annotation")
FEW_CELL_VALUE_PAIRS = tuned(256, 0, 100 * K, "The same for an element with two indices")
MOST_MATCHED_VALUES = tuned(4096, 0, 100 * K, "The most values for which all_different uses a matching")
MOST_MATCHED_PAIRS = tuned(2 * M, 0, 100 * M, "The most pairs of a variable and a value")
FEW_COUNTED_VALUES = tuned(256, 2, 10 * K, "The values up to which a counted variable has a literal for each")
MOST_NVALUE_CELLS = tuned(2 * M, 0, 100 * M, "The most value literals that encode an nvalue")
MOST_NVALUE_PAIRS = tuned(20 * K, 0, M, "The most equalities of two variables for it, if domains are wide")
MOST_PACKING_CELLS = tuned(2 * M, 0, 100 * M, "The most pairs of an item and a bin that are encoded")
MOST_ORDERED_PAIRS = tuned(8 * K, 0, M, "The most pairs of tasks with order literals, on one machine")
MOST_PAIRS_IN_MODEL = tuned(150 * K, 0, 10 * M, "The most on all machines")
MOST_TIMETABLE_STEPS = tuned(4, 1, 100, "The most steps in which a task crosses a peak; else it jumps")
MOST_EDGE_FINDING_TASKS = tuned(K, 0, 10 * K, "The most tasks for which cumulative finds edges")
EDGE_FINDING_CREDIT = tuned(4 * K, 1, M, "Its most credit; a wake-up earns 1, and a task costs 2")
EDGE_FINDING_CONFLICT = tuned(400, 0, 100 * K, "What a conflict earns it")
EDGE_FINDING_PRUNING = tuned(30, 0, 100 * K, "What a pruning earns it")
PYTHON_PROPAGATOR_WORK = tuned(200, 1, 100 * K, "A guess at the work of a call into Python")

# The Python API.
USES_BEFORE_SHARING = tuned(32, 2, K, "A long sum that so many others contain gets a variable of its own")

# Presolve.
FEWEST_CONSTRAINTS_TO_PRESOLVE = tuned(16, 0, 10 * K, "A smaller model is solved before the passes load")
FEWEST_ARCS_TO_DROP = tuned(30 * K, 1, 100 * M, "From so many arcs on, a tour keeps only its successors")
TAIL_VISITS = tuned(4, 1, K, "For each constraint, the rows that are read to find the tails to the makespan")
TAIL_ROWS = tuned(
    100 * K, 1, 100 * M, "The most constraints that count there, and the rows to read for tasks"
)
LONGEST_PRECEDENCE = tuned(32, 2, K, "The most terms of a row that counts as a precedence there")
MOST_PRESOLVE_ROUNDS = tuned(4, 1, 100, "How often all passes run")
LEAST_PRESOLVE_BUDGET = tuned(50 * K, 0, 100 * M, "The work that any model gets")
PRESOLVE_BUDGET_PER_NUMBER = tuned(40, 1, 10 * K, "What each number in the model adds to that")
BOUNDS_BUDGET_PARTS = tuned(6, 1, 100, "Tightening bounds may use one part in so many of it")
LEAST_CARDINALITY_BUDGET = tuned(50 * K, 0, 100 * M, "The work for finding cardinality constraints")
CARDINALITY_BUDGET_PARTS = tuned(16, 1, 100, "They also get one part in so many of the budget")
SMALLEST_CLIQUE = tuned(8, 3, 100, "The fewest literals for which a sum propagates faster than clauses")
MOST_CLIQUE_MISSES = tuned(2, 1, 100, "The failed cliques after which a literal is given up")
MOST_SHORTENING_GROUPS = tuned(16, 1, K, "The at-most-one groups that are tried for one literal")
MOST_RECOVERY_ATTEMPTS = tuned(8, 1, 100, "The tries to replace one term of the objective by its sum")

TABLE: dict[str, Constant] = {name: row for name, row in globals().items() if isinstance(row, Constant)}


def assign(values: dict[str, Any]) -> None:
    for name, value in values.items():
        if name not in TABLE:
            raise ValueError(f"there is no tuned constant `{name}`")
        row = TABLE[name]
        if not row.least <= float(value) <= row.greatest:
            raise ValueError(
                f"{name} must lie between {row.least} and {row.greatest}, which {value} does not"
            )
    globals().update({name: type(TABLE[name].default)(float(value)) for name, value in values.items()})


class override:
    """`with tuning.override(FIRST_ROUND=100):`"""

    def __init__(self, **values: float) -> None:
        self.values = values

    def __enter__(self) -> None:
        self.before = {name: globals().get(name) for name in self.values}
        assign(self.values)

    def __exit__(self, *error: object) -> None:
        globals().update(self.before)


globals().update({name: row.default for name, row in TABLE.items()})
assign(dict(pair.partition("=")[::2] for pair in os.environ.get("PYLCG_TUNING", "").split(",") if pair))
