"""Puts a case's questions to the solver, under the settings of one trial."""

from dataclasses import dataclass, field

from lcg.cli.formulas import solve_formula
from lcg.errors import LimitError, Stopped
from lcg.formats.reading import read_formula
from lcg.model.basics.stop import Stop
from lcg.options import Options
from lcg.portfolio.query import Query
from lcg.portfolio.session import Session
from lcg.portfolio.solving import solve
from tests.differential.zero_one import FormulaProblem

MOST_SOLUTIONS = 200
# In the order of the relations ≥, ≤, = and ≠: a kind of constraint that says the same, and its sign.
AS_CONSTRAINT = (("linear_le", -1), ("linear_le", 1), ("linear_eq", 1), ("linear_ne", 1))


@dataclass
class Answer:
    solutions: list = field(default_factory=list)
    values: list = field(
        default_factory=list
    )  # the objectives that a 0-1 file's solutions were reported with
    complete: bool = False
    is_unbounded: bool = False
    was_stopped: bool = False
    refusal: str = ""  # why the answer would rest on the limit of the solver's numbers
    bounds: list = field(default_factory=list)  # on the objective
    cores: list = field(default_factory=list)
    minimal_core: list | None = None
    statistics: dict = field(default_factory=dict)

    @property
    def is_proof(self):
        return self.complete and not self.is_unbounded


class Asker:
    def __init__(self, trial, seconds):
        self.options, self.route, self.seconds = Options(**trial.options), trial.route, seconds
        self.stop = Stop()
        self.session = Session(self.stop, keeps_engine=trial.route == "kept")

    def ask(self, problem, question):
        self.answer = Answer()
        self.stop.restart(self.seconds if self.options.time_limit is None else self.options.time_limit)
        try:
            if isinstance(problem, FormulaProblem):
                outcome = self.solve_file(problem, question)
            elif self.route == "solve":
                outcome = self.solve_model(problem.build(question.goal), question.assumptions)
            else:
                outcome = self.ask_session(problem.build(question.goal), question.assumptions)
            self.answer.complete, self.answer.is_unbounded = outcome.complete, outcome.is_unbounded
            self.answer.statistics = outcome.statistics
            self.answer.bounds.append(outcome.statistics.get("objectiveBound"))
        except Stopped:
            pass
        except LimitError as error:
            self.answer.refusal = str(error)
        self.answer.was_stopped = self.stop.due
        return self.answer

    def record(self, solution):
        self.answer.solutions.append(tuple(solution))
        if len(self.answer.solutions) == MOST_SOLUTIONS:
            self.stop.request()

    def solve_model(self, model, assumptions):
        for variable, relation, value in assumptions:
            kind, sign = AS_CONSTRAINT[relation]
            model.add(kind, [sign], [variable], sign * value)
        return solve(
            model, self.options, self.stop, self.record, lambda line: None, on_bound=self.answer.bounds.append
        )

    def ask_session(self, model, assumptions):
        query = Query(model, [*map(tuple, assumptions)], self.options, self.record)
        outcome = self.session.answer(query)
        self.answer.bounds.append(outcome.bound)
        if outcome.core is not None:
            self.answer.cores.append(outcome.core)
            if self.session.minimise_core(query):
                self.answer.minimal_core = outcome.core
            self.answer.cores.append(outcome.core)
        return outcome

    def solve_file(self, problem, question):
        file_format = "opb" if problem.dialect == "wbo" else problem.dialect
        formula = read_formula(file_format, problem.text(question.goal).encode(), self.stop)
        names = [f"x{x}" if file_format == "opb" else x for x in range(1, problem.size + 1)]

        def record(solution):
            if question.goal != "sat":
                self.answer.values.append(formula.objective(solution))
            self.record(solution[formula.variables[name]] for name in names)

        return solve_formula(formula, self.options, self.stop, record, lambda line: None)
