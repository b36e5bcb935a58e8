"""Large neighbourhood search, on an engine of its own.

That engine is never told to improve on the best solution, so it can also step sideways. Shapes are drawn by
what they have found for their work. Each grows when it is exhausted, and shrinks when its conflicts run out.
"""

from __future__ import annotations

from random import Random

from lcg import tuning
from lcg.engine.engine import CORE, PAUSED, SOLUTION, Engine
from lcg.optimise.bounds import Incumbent
from lcg.optimise.method import Method
from lcg.optimise.neighbourhoods.fixing import Fixer
from lcg.optimise.neighbourhoods.schedules import Schedule
from lcg.optimise.neighbourhoods.shapes import Shapes
from lcg.search.plan import objective_of, plan_search

TYPE_CHECKING = False
if TYPE_CHECKING:
    from lcg.model.model import Solution
    from lcg.optimise.neighbourhoods.shapes import Shape
    from lcg.optimise.worker import Worker
    from lcg.options import LpOptions


class Record:
    """How a shape has fared."""

    def __init__(self, name: str, shape: Shape) -> None:
        self.name = name
        self.shape = shape
        self.part = tuning.LNS_FIRST_PART
        self.attempts = 0
        self.success = 1.0
        self.cost = 1.0

    @property
    def promise(self) -> float:
        return (self.success + tuning.LNS_CURIOSITY) / self.cost

    def update(self, answer: str, has_improved: bool, work: int) -> None:
        self.attempts += 1
        self.success += (has_improved - self.success) / min(self.attempts + 1, tuning.LNS_MEMORY)
        self.cost += (work - self.cost) / min(self.attempts, tuning.LNS_MEMORY)
        factor = tuning.LNS_ADAPTATION + 1 / (self.attempts + 1)
        if answer == CORE:
            self.part = min(self.part * factor, 1 - (1 - self.part) / factor)
        elif answer == PAUSED:
            self.part = max(self.part / factor, 1 - (1 - self.part) * factor, 1e-5)


class Neighbourhoods(Method):
    def __init__(self, worker: Worker, options: LpOptions, *, as_annotated: bool = False) -> None:
        """Raises Stopped."""
        super().__init__(worker, options)
        self.random = Random(worker.seed)
        self.engine = engine = Engine((worker.seed + 1) % 2**64, worker.stop)
        self.loader = loader = worker.loader.again(engine)
        self.objective = objective_of(loader)
        self.activity = plan_search(
            loader, self.objective, free=True, solution_guided=True, learning="clauses"
        )
        engine.propagate()
        schedule = Schedule(loader.model, self.random)
        self.fixer = Fixer(loader, self.objective, schedule.starts)
        self.overhead = tuning.LNS_WORK_PER_ATTEMPT + schedule.work
        has_lp = worker.is_free and options.lp != "off"
        shapes = Shapes(loader, self.random, self.disputed if has_lp else None)
        named: dict[str, Shape] = {} if as_annotated else shapes.all() | schedule.shapes()
        named |= {"annotated": shapes.as_annotated} if loader.model.hints.retained else {}
        self.records = [Record(name, shape) for name, shape in named.items()]
        self.best: Incumbent | None = None
        self.centre: Incumbent | None = None
        self.stalled = 0
        self.is_retired = not self.records

    def take_turn(self, budget: int) -> None:
        worker, is_over = self.worker, self.worker.after(budget)
        while worker.is_open and not is_over():
            if worker.bounds.best is not None and worker.bounds.best is not self.best:
                self.best = self.centre = worker.bounds.best
                self.activity.follow(self.best.valuation)
                self.stalled = 0
            if self.centre is not None:
                self.visit(self.centre)
        worker.catch_up()

    def learn(self, progress: float) -> None:
        """Its finds come in bursts. While it has made most of them, a few fruitless turns cost it little."""
        solutions = self.worker.bounds.solutions
        part = solutions.get("lns", 0) / (sum(solutions.values()) + tuning.LNS_PRIOR_SOLUTIONS)
        record = part * self.worker.profile.merit_of_earlier_solutions / (1 + self.stalled / tuning.LNS_FAITH)
        super().learn(max(progress, record))

    def visit(self, centre: Incumbent) -> None:
        record = self.random.choices(self.records, [record.promise for record in self.records])[0]
        is_sideways = self.stalled > tuning.LNS_STALL and self.random.random() < tuning.LNS_SIDEWAYS
        started = self.engine.work
        guard = self.fixer.open(centre.value if is_sideways else centre.value - 1)
        freed = record.shape(self.fixer, centre.solution, record.part)
        if is_sideways and freed:
            variable = self.random.choice(freed)
            self.fixer.forbid(variable, centre.solution[variable])
        step, conflicts = 1, tuning.LNS_CONFLICTS + tuning.LNS_CONFLICTS * self.stalled // tuning.LNS_PATIENCE
        while (answer := self.engine.solve([guard], tuning.LNS_LONGEST_ATTEMPT, conflicts)) == SOLUTION:
            self.centre = found = Incumbent.just_found(self.loader, self.objective, f"lns: {record.name}")
            self.worker.bounds.offer(found)
            if found.value == centre.value or not self.worker.is_open:
                break
            self.fixer.tighten(max(found.value - step, self.worker.lower))
            step *= 2
        work = self.engine.work - started + self.overhead + tuning.LNS_WORK_PER_FREED * len(freed)
        if not is_sideways:
            record.update(answer, step > 1, work)
        self.stalled += 1
        self.worker.bookkeeping += work
        self.worker.count("neighbourhoods")

    def disputed(self, solution: Solution) -> list[int]:
        lp = self.worker.lp
        return lp.disputed(self.worker.loader, solution) if lp else []
