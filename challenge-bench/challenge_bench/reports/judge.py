"""Finds wrong answers: against the suite's table first, then against the other solvers."""

from dataclasses import dataclass

from challenge_bench.running.results import Results
from challenge_bench.running.solve import Answer
from challenge_bench.suites.suite import Reference


@dataclass(frozen=True)
class Verdict:
    answer: Answer
    proved: bool  # finished, rightly and within the time limit
    answered: bool
    wrong: str  # why, or empty
    failure: str  # why the solver or its library broke down, or empty


Verdicts = dict[tuple[str, str], Verdict]  # by instance and label


def judge(results: Results) -> Verdicts:
    verdicts = {}
    for name, reference in results.references.items():
        answers = {label: a for label in results.commands if (a := results.answers.get((name, label)))}
        against_table = {label: _against_table(answer, reference) for label, answer in answers.items()}
        credible = {label: answer for label, answer in answers.items() if not against_table[label]}
        some_flattened = any(answer.was_run for answer in answers.values())
        for label, answer in answers.items():
            wrong = against_table[label] or _against_others(answer, credible, reference)
            broke = answer.status in ("crashed", "unsupported") or (
                answer.status == "unflattened" and some_flattened
            )
            finished = answer.status in ("optimal", "unsat") or (
                answer.has_solution and reference.goal == "sat"
            )
            proved = finished and not wrong and answer.seconds <= results.settings.time_limit
            answered = proved or (answer.has_solution and not wrong and reference.goal != "sat")
            verdicts[name, label] = Verdict(answer, proved, answered, wrong, answer.message if broke else "")
    return verdicts


def _against_table(answer: Answer, reference: Reference) -> str:
    if answer.status == "unsat" and reference.known in ("optimal", "feasible"):
        return "a solution is known"
    if answer.has_solution and reference.known == "unsat":
        return "the instance is known to have no solution"
    if reference.known == "optimal" and reference.is_better(answer.objective, reference.best):
        return f"the proved optimum is {reference.best}"
    if answer.status == "optimal" and reference.is_better(reference.best, answer.objective):
        return f"a solution of value {reference.best} is known"
    return ""


def _against_others(answer: Answer, others: dict[str, Answer], reference: Reference) -> str:
    """Where a proof and a solution contradict each other, the proof takes the blame."""
    for label, other in others.items():
        if (answer.status == "unsat" and other.has_solution) or (
            answer.status == "optimal" and reference.is_better(other.objective, answer.objective)
        ):
            return f"{label} answered {other}"
    return ""
