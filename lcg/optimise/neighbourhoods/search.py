"""Large neighbourhood search, on an engine of its own.

That engine is never told to improve on the best solution, so it can also step sideways. Shapes are drawn by
what they have found for their work. Each grows when it is exhausted, and shrinks when its conflicts run out.
"""

from __future__ import annotations

from random import Random

from lcg.engine.engine import CORE, PAUSED, SOLUTION, Engine
from lcg.loading.loader import Loader
from lcg.optimise.neighbourhoods.fixing import Fixer
from lcg.optimise.neighbourhoods.schedules import Schedule
from lcg.optimise.neighbourhoods.shapes import Shapes
from lcg.pb.extension import pseudo_boolean
from lcg.portfolio.bounds import Found
from lcg.portfolio.worker import objective_of
from lcg.search.plan import plan_search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.model.model import Solution
    from lcg.optimise.neighbourhoods.shapes import Shape
    from lcg.portfolio.worker import Problem

CONFLICTS = 60
PATIENCE = 200  # neighbourhoods without a better solution, for which the conflicts grow by as many
LONGEST_ATTEMPT = 30_000_000
FIRST_PART = 0.15
ADAPTATION = 1.15
MEMORY = 20  # attempts of a shape
CURIOSITY = 0.02  # the rate of success that every shape is credited with
STALL = 10  # neighbourhoods without a better solution, after which some step sideways
SIDEWAYS = 0.3
WORK_PER_ATTEMPT = 5000  # guesses at Python's own
WORK_PER_FREED = 30


class Record:
    """How a shape has fared."""

    def __init__(self, name: str, shape: Shape) -> None:
        self.name = name
        self.shape = shape
        self.part = FIRST_PART
        self.attempts = 0
        self.success = 1.0
        self.cost = 1.0

    @property
    def promise(self) -> float:
        return (self.success + CURIOSITY) / self.cost

    def update(self, answer: str, has_improved: bool, work: int) -> None:
        self.attempts += 1
        self.success += (has_improved - self.success) / min(self.attempts + 1, MEMORY)
        self.cost += (work - self.cost) / min(self.attempts, MEMORY)
        factor = ADAPTATION + 1 / (self.attempts + 1)
        if answer == CORE:
            self.part = min(self.part * factor, 1 - (1 - self.part) / factor)
        elif answer == PAUSED:
            self.part = max(self.part / factor, 1 - (1 - self.part) * factor, 1e-5)


class Neighbourhoods:
    def __init__(self, problem: Problem, *, as_annotated: bool = False) -> None:
        """Raises Stopped."""
        self.problem = problem
        self.random = Random(problem.options.seed)
        self.engine = engine = Engine(problem.options.seed + 1, problem.stop)
        self.loader = loader = Loader(problem.loader.model, engine)
        pseudo_boolean(engine).set_learning("clauses", loader.is_zero_one)
        self.objective = objective_of(loader)
        self.activity = plan_search(loader, self.objective, free=True, solution_guided=True)
        engine.propagate()
        schedule = Schedule(loader.model, self.random)
        self.fixer = Fixer(loader, self.objective, schedule.starts)
        self.overhead = WORK_PER_ATTEMPT + schedule.work
        shapes = Shapes(loader, self.random, self.disputed if problem.turns else None)
        named: dict[str, Shape] = {} if as_annotated else shapes.all() | schedule.shapes()
        named |= {"annotated": shapes.as_annotated} if loader.model.hints.retained else {}
        self.records = [Record(name, shape) for name, shape in named.items()]
        self.best: Found | None = None
        self.centre: Found | None = None
        self.stalled = 0

    def explore(self, budget: int) -> None:
        problem, is_over = self.problem, self.problem.after(budget)
        while self.records and problem.is_open and not is_over():
            if problem.board.best is not None and problem.board.best is not self.best:
                self.best = self.centre = problem.board.best
                self.activity.follow(self.best.valuation)
                self.stalled = 0
            if self.centre is not None:
                self.visit(self.centre)
        problem.catch_up()

    def visit(self, centre: Found) -> None:
        record = self.random.choices(self.records, [record.promise for record in self.records])[0]
        is_sideways = self.stalled > STALL and self.random.random() < SIDEWAYS
        started = self.engine.work
        guard = self.fixer.open(centre.value if is_sideways else centre.value - 1)
        freed = record.shape(self.fixer, centre.solution, record.part)
        if is_sideways and freed:
            variable = self.random.choice(freed)
            self.fixer.forbid(variable, centre.solution[variable])
        step, conflicts = 1, CONFLICTS + CONFLICTS * self.stalled // PATIENCE
        while (answer := self.engine.solve([guard], LONGEST_ATTEMPT, conflicts)) == SOLUTION:
            self.centre = found = Found(self.loader, self.objective)
            self.problem.board.offer(found, f"lns: {record.name}")
            if found.value == centre.value or not self.problem.is_open:
                break
            self.fixer.tighten(max(found.value - step, self.problem.lower))
            step *= 2
        work = self.engine.work - started + self.overhead + WORK_PER_FREED * len(freed)
        if not is_sideways:
            record.update(answer, step > 1, work)
        self.stalled += 1
        self.problem.bookkeeping += work
        self.problem.counts["neighbourhoods"] = self.problem.counts.get("neighbourhoods", 0) + 1

    def disputed(self, solution: Solution) -> list[int]:
        leader = self.problem.turns and self.problem.turns.leader
        return leader.disputed(self.problem.loader, solution) if leader else []
