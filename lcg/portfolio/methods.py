"""The methods that a portfolio gives turns to. Each imports and builds what it needs in its first turn."""

from __future__ import annotations

from lcg.engine.engine import CORE, PAUSED
from lcg.optimise.branch_and_bound import branch_and_bound

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.optimise.cores.core_guided import CoreGuidedSearch
    from lcg.optimise.hitting_sets.search import HittingSetSearch
    from lcg.optimise.local_search.jump import Jump
    from lcg.optimise.neighbourhoods.search import Neighbourhoods
    from lcg.portfolio.bounds import Found
    from lcg.portfolio.worker import Problem

LINEAR_KINDS = ("linear_le", "linear_eq", "clause", "conjunction")
MOST_JUMP_NONZEROS = 5_000_000
MOST_TERMS_TO_HIT = 5000
CHEAP_CORE = 300_000  # while cores cost no more work than this, their search is not stuck
WORK_TO_LOAD = 30  # for each variable and constraint


class Method:
    """Its weight in a round lies between the two below, by its merit."""

    name = ""
    least, most = 0.0, 0.0
    delay = 0  # the work before its first turn
    needs_solution = False
    momentum = 0.0  # the merit that its last turn earned, whether or not the bounds moved

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.merit = 1.0
        self.credit = 0.0
        self.is_retired = not self.suits()

    def suits(self) -> bool:
        return self.problem.loader.model.objective >= 0

    def is_ready(self) -> bool:
        has_what_it_needs = self.problem.board.best is not None or not self.needs_solution
        return has_what_it_needs and not self.is_retired and self.is_due

    @property
    def is_due(self) -> bool:
        return self.problem.work >= self.delay

    def take_turn(self, budget: int) -> None:
        raise NotImplementedError


class Search(Method):
    """Branch and bound, by the model's search and by activity."""

    name = "search"
    least, most = 1.0, 1.0

    def suits(self) -> bool:
        return True

    def take_turn(self, budget: int) -> None:
        branch_and_bound(self.problem, probing=self.problem.options.probing, budget=budget)


class Cores(Method):
    name = "cores"
    least, most = 0.15, 2.0

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.search: CoreGuidedSearch | None = None
        self.is_zero_one = problem.loader.is_zero_one
        self.needs_solution = not self.is_zero_one
        self.phase = False
        if self.is_zero_one and not self.is_retired and problem.engine.propagate():
            self.least = 0.5
            terms = self.start().objective.terms.values()
            problem.activity.avoid([(term.weight, term.x) for term in terms])

    def start(self) -> CoreGuidedSearch:
        from lcg.optimise.cores.core_guided import CoreGuidedSearch

        self.search = self.search or CoreGuidedSearch(self.problem, self.problem.options)
        return self.search

    def take_turn(self, budget: int) -> None:
        problem = self.problem
        if not problem.engine.propagate():
            return
        search = self.start()
        search.reformulate()
        cores = problem.counts["cores"]
        search.run(until=problem.after(budget))
        self.momentum = min((problem.counts["cores"] - cores) * CHEAP_CORE / budget, 1)
        if problem.is_open:
            search.hand_over(clipped=not self.is_zero_one)
        if problem.upper is None:  # cores leave the phases at no cost, which may be far from feasible
            problem.engine.go_to_root()
            problem.activity.reset_phases(self.phase)
            self.phase = not self.phase


class Probing(Method):
    """Refutes the lowest values of the objective, in steps that grow while it succeeds."""

    name = "probing"
    least, most = 0.03, 0.5
    delay = 30_000_000
    step = 0

    def take_turn(self, budget: int) -> None:
        problem, end = self.problem, self.problem.work + budget
        while problem.is_open and problem.work < end:
            lower = problem.lower
            step = min(self.step, max(problem.engine.upper(problem.objective) - lower, 0) // 2)
            answer = problem.solve([problem.objective.at_most(lower + step)], end - problem.work)
            if answer == CORE:
                problem.engine.add_clause(~atom for atom in problem.engine.core())
            self.step = step // 4 if answer == PAUSED else 2 * step + 1


class LargeNeighbourhoods(Method):
    name = "lns"
    least, most = 0.2, 3.0
    needs_solution = True
    as_annotated = False
    search: Neighbourhoods | None = None

    def suits(self) -> bool:
        model = self.problem.loader.model
        self.delay = 5_000_000 + 10 * WORK_TO_LOAD * (model.variable_count + model.constraint_count)
        return super().suits() and self.problem.options.neighbourhoods

    def take_turn(self, budget: int) -> None:
        from lcg.optimise.neighbourhoods.search import Neighbourhoods

        self.search = self.search or Neighbourhoods(self.problem, as_annotated=self.as_annotated)
        self.search.explore(budget)
        self.is_retired = not self.search.records


class ManyNeighbourhoods(LargeNeighbourhoods):
    """For a thread that leaves most of the proof to another."""

    least, most = 0.6, 4.0


class Reconstruction(LargeNeighbourhoods):
    """What `relax_and_reconstruct` asks for. The turns of plain search beside it keep the run complete."""

    least, most = 4.0, 4.0
    as_annotated = True

    def suits(self) -> bool:
        return True


class LocalSearch(Method):
    """Feasibility jump, on models whose rows say all that there is to say."""

    name = "jump"
    least, most = 0.05, 1.5
    delay = 1_000_000
    jump: Jump | None = None
    start: Found | None = None

    def suits(self) -> bool:
        return self.problem.options.jump

    def take_turn(self, budget: int) -> None:
        problem = self.problem
        self.jump = self.jump or self.build()
        if self.jump is None:
            self.is_retired = True
            return
        end = self.jump.work + budget
        while problem.is_open and (started := self.jump.work) < end:
            if problem.board.best is not None and problem.board.best is not self.start:
                self.start = problem.board.best
                self.jump.start_from(self.start.valuation)
            atoms = self.jump.search(end - started)
            problem.bookkeeping += self.jump.work - started
            if atoms is not None:
                problem.attempt(atoms, budget + WORK_TO_LOAD * len(atoms))
                self.start = problem.board.best

    def build(self) -> Jump | None:
        problem, model = self.problem, self.problem.loader.model
        if len(model.constraints_by_kind(LINEAR_KINDS)) < model.constraint_count:
            return None
        from lcg.lp.relaxation.rows import relax
        from lcg.optimise.local_search.jump import Jump

        objective = problem.objective if model.objective >= 0 else None
        matrix = relax(problem.loader, objective, MOST_JUMP_NONZEROS) if problem.engine.propagate() else None
        return None if matrix is None else Jump(problem.engine, matrix)


class HittingSets(Method):
    """Without seeding, since the LP's turns already reason on the rows of the model."""

    name = "hitting sets"
    least, most = 0.02, 0.3
    delay = 60_000_000
    needs_solution = True
    search: HittingSetSearch | None = None

    def suits(self) -> bool:
        return super().suits() and self.problem.options.lp != "off"

    def take_turn(self, budget: int) -> None:
        from lcg.optimise.hitting_sets.search import HittingSetSearch

        if self.problem.engine.propagate():
            options = self.problem.options.replaced(seeding=False, hitting_set_fixing=False)
            self.search = self.search or HittingSetSearch(self.problem, options)
            self.is_retired = not 1 < len(self.search.master.terms) <= MOST_TERMS_TO_HIT
            if not self.is_retired:
                self.search.run(budget)


class Inprocessing(Method):
    """Subsumption and vivification of learnt clauses, and failed literals."""

    name = "inprocessing"
    least, most = 0.1, 0.1
    delay = 20_000_000
    next_literal = 0

    def suits(self) -> bool:
        return self.problem.options.inprocessing

    def take_turn(self, budget: int) -> None:
        from lcg.inprocessing.probing import probe
        from lcg.inprocessing.vivification import subsume, vivify

        engine, counts = self.problem.engine, self.problem.counts
        counts["subsumedClauses"] = counts.get("subsumedClauses", 0) + subsume(engine)
        counts["vivifiedLiterals"] = counts.get("vivifiedLiterals", 0) + vivify(engine, budget)
        failed, self.next_literal = probe(engine, budget // 4, self.next_literal)
        counts["lateFailedLiterals"] = counts.get("lateFailedLiterals", 0) + failed
