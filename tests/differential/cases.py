"""A case is a problem, some questions about it, and several trials that must answer them alike."""

import json
from dataclasses import asdict, dataclass, field, replace

from tests.differential.dice import Dice
from tests.differential.models import ModelProblem, Question, without_each
from tests.differential.random_models import random_model
from tests.differential.settings import random_options, random_tuning
from tests.differential.zero_one import FormulaProblem, random_formula

FORMAT = 1
SEEDS_PER_PROCESS = 200
TRIALS = 4


def without_each_key(values):
    return map(dict, without_each(list(values.items())))


@dataclass(frozen=True)
class Trial:
    options: dict = field(default_factory=dict)
    tuning: dict = field(default_factory=dict)
    route: str = "solve"  # or through a Session: "session", or "kept" if that keeps its engine

    def simpler(self):
        yield from (replace(self, tuning=rest) for rest in without_each_key(self.tuning))
        yield from (replace(self, options=rest) for rest in without_each_key(self.options))
        if self.route != "solve":
            yield replace(self, route="solve")


@dataclass(frozen=True)
class Case:
    problem: ModelProblem | FormulaProblem
    questions: list
    trials: list
    planted: list | None = None  # perhaps a solution
    tuning_at_import: dict = field(default_factory=dict)  # for the constants that compiled modules read once

    def to_json(self):
        return json.dumps({"format": FORMAT} | asdict(self))

    @classmethod
    def from_json(cls, text):
        fields = json.loads(text)
        if fields.pop("format") != FORMAT:
            raise ValueError(f"this program reads cases of format {FORMAT}")
        kind = FormulaProblem if "dialect" in fields["problem"] else ModelProblem
        fields["problem"] = kind.from_json(fields["problem"])
        fields["questions"] = [Question(**question) for question in fields["questions"]]
        fields["trials"] = [Trial(**trial) for trial in fields["trials"]]
        return cls(**fields)

    def smaller(self):
        """Each case that is one step simpler."""
        for name in ("trials", "questions"):
            yield from (replace(self, **{name: rest}) for rest in without_each(getattr(self, name)) if rest)
        if self.tuning_at_import:
            yield replace(self, tuning_at_import={})
        for place, trial in enumerate(self.trials):
            for other in trial.simpler():
                yield replace(self, trials=[*self.trials[:place], other, *self.trials[place + 1 :]])
        for place, question in enumerate(self.questions):
            for rest in without_each(question.assumptions):
                other = replace(question, assumptions=rest)
                yield replace(self, questions=[*self.questions[:place], other, *self.questions[place + 1 :]])
        if isinstance(self.problem, ModelProblem) and (compact := self.without_unused_variables()) != self:
            yield compact
        yield from (replace(self, problem=problem) for problem in self.problem.smaller())

    def without_unused_variables(self):
        used = {variable for question in self.questions for variable, _, _ in question.assumptions}
        self.problem.renamed(used.add)
        kept = sorted(used)
        problem = replace(
            self.problem.renamed(kept.index), variables=[self.problem.variables[v] for v in kept]
        )
        questions = [
            replace(question, assumptions=[[kept.index(v), *rest] for v, *rest in question.assumptions])
            for question in self.questions
        ]
        planted = self.planted and [self.planted[variable] for variable in kept]
        return replace(self, problem=problem, questions=questions, planted=planted)


def random_case(seed):
    dice = Dice(seed)
    is_formula = dice.chance(0.2)
    problem, questions, planted = (random_formula if is_formula else random_model)(dice, dice.chance(0.55))
    routes = ["solve"] if is_formula else ["solve", "solve", "session", "kept"]
    trials = [Trial(random_options(dice), random_tuning(dice), dice.choice(routes)) for _ in range(TRIALS)]
    return Case(problem, questions, trials, planted, random_tuning(Dice(seed // SEEDS_PER_PROCESS)))
