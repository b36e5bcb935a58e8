"""Holds each claim of each trial against every solution that brute force or another trial has found."""

import traceback

from lcg import tuning
from lcg.options import Options
from tests.differential.answers import Asker
from tests.differential.models import RELATIONS
from tests.differential.verdicts import Fault, Verdict

SECONDS_IF_SMALL = 10  # to use them up on a problem that brute force has solved is a fault
SECONDS_OTHERWISE = 0.25


def satisfies(solution, assumptions):
    return all(RELATIONS[relation](solution[variable], value) for variable, relation, value in assumptions)


def examine(case):
    verdict = Verdict()
    stages = {question.withheld for question in case.questions}
    references = {withheld: Reference(case.problem.without_last(withheld)) for withheld in stages}
    answers = []
    for number, trial in enumerate(case.trials):
        try:
            answers += [(number, *pair) for pair in run_trial(trial, case.questions, references)]
        except Exception as error:
            verdict.fault = Fault(type(error).__name__, f"trial {number}\n{traceback.format_exc(limit=-6)}")
            return verdict
    found = {solution for _, _, answer in answers for solution in answer.solutions}
    for reference in references.values():
        reference.learn(found | ({tuple(case.planted)} if case.planted else set()))
    for number, question, answer in answers:
        reference = references[question.withheld]
        verdict.seen.update(name for name, value in answer.statistics.items() if value > 0)
        verdict.seen.update(["answers"] + ["exact"] * reference.is_exact + ["complete"] * answer.complete)
        options = Options(**case.trials[number].options)
        is_bounded = any(other.is_proof for _, asked, other in answers if asked == question)
        for kind, details in Claims(reference, question, options, answer, is_bounded).faults():
            verdict.fault = Fault(kind, f"trial {number}, {question}: {details}")
            return verdict
    return verdict


def run_trial(trial, questions, references):
    is_small = all(each.is_exact and not each.problem.may_take_long for each in references.values())
    with tuning.override(**{name: value for name, value in trial.tuning.items() if name in tuning.TABLE}):
        asker = Asker(trial, SECONDS_IF_SMALL if is_small else SECONDS_OTHERWISE)
        for question in questions:
            answer = asker.ask(references[question.withheld].problem, question)
            if is_small and asker.stop.elapsed >= SECONDS_IF_SMALL:
                raise TimeoutError(f"{question} is not settled in {SECONDS_IF_SMALL} s")
            yield question, answer


class Reference:
    """The known solutions of a problem. If it is exact, there are no others."""

    def __init__(self, problem):
        self.problem = problem
        solutions, self.is_exact = problem.brute_force()
        self.solutions = set(solutions)

    def learn(self, candidates):
        if not self.is_exact:
            self.solutions.update(filter(self.problem.accepts, candidates - self.solutions))

    def under(self, assumptions):
        return {solution for solution in self.solutions if satisfies(solution, assumptions)}


class Claims:
    """What one answer says. Each method yields the faults in a part of it, as a kind and details."""

    def __init__(self, reference, question, options, answer, is_bounded):
        self.is_bounded = is_bounded  # by the proof of any trial
        self.reference, self.problem = reference, reference.problem
        self.question, self.options, self.answer = question, options, answer
        self.known = reference.under(question.assumptions)
        self.is_cut_short = (
            answer.was_stopped or answer.refusal or 0 < options.solution_limit <= len(answer.solutions)
        )

    def faults(self):
        answer = self.answer
        for solution in set(answer.solutions) - self.known:
            yield "no solution", solution
        if self.reference.is_exact or not self.problem.is_open:
            if answer.is_unbounded:
                yield "false unboundedness", ""
            if answer.refusal:
                yield "needless refusal", answer.refusal
        if answer.is_unbounded and self.is_bounded:
            yield "false unboundedness", "another trial has proved an optimum, or that there is no solution"
        if answer.is_proof and self.known and not answer.solutions:
            yield "false refutation", f"there is {min(self.known)}"
        if 0 < self.options.solution_limit < len(answer.solutions):
            yield "too many solutions", len(answer.solutions)
        if not (answer.solutions or answer.complete or answer.is_unbounded or self.is_cut_short):
            yield "no answer", ""
        yield from self.enumeration() if self.question.goal == "sat" else self.optimisation()
        yield from self.cores()

    def enumeration(self):
        answer, shown = self.answer, [*map(self.problem.shown, self.answer.solutions)]
        wants_several = self.options.all_solutions or self.options.solution_limit > 1
        if len(set(shown)) < len(shown):
            yield "repeated solution", shown
        if len(shown) > 1 and not wants_several:
            yield "too many solutions", len(shown)
        if answer.complete and (lost := set(map(self.problem.shown, self.known)) - set(shown)):
            yield "lost solution", min(lost)
        if wants_several and not (answer.complete or self.is_cut_short):
            yield "unfinished", shown

    def optimisation(self):
        answer, options, sign = self.answer, self.options, -1 if self.question.goal == "max" else 1
        values = [*map(self.problem.value, answer.solutions)]
        if values != sorted(set(values), reverse=sign > 0):
            yield "no improvement", values
        if answer.values not in ([], values):
            yield "false value", f"{answer.values} for {values}"
        if answer.is_unbounded or not self.known:
            return
        best = sign * min(sign * self.problem.value(solution) for solution in self.known)
        for bound in answer.bounds:
            if bound is not None and sign * bound > sign * best:
                yield "false bound", f"{bound}, but there is {best}"
        if not values:
            return
        if answer.statistics.get("objective", values[-1]) != values[-1]:
            yield "false value", f"{answer.statistics['objective']} for {values[-1]}"
        if answer.complete and values[-1] != best:
            yield "false optimum", f"{values[-1]}, but there is {best}"
        gap = max(options.absolute_gap, options.relative_gap * abs(values[-1]) * (1 + 1e-9))
        has_gap = options.absolute_gap or options.relative_gap
        if not (answer.complete or self.is_cut_short or (has_gap and abs(values[-1] - best) <= gap)):
            yield "unfinished", f"at {values[-1]}, and there is {best}"

    def cores(self):
        for core in self.answer.cores:
            if self.reference.under(core) or not set(core) <= set(map(tuple, self.question.assumptions)):
                yield "false core", core
        core = self.answer.minimal_core or []
        if self.reference.is_exact and any(not self.reference.under(set(core) - {member}) for member in core):
            yield "core that is not minimal", core
