"""Turns the annotations of the solve item into the Model's hints, and into its goals."""

from __future__ import annotations

from flatzinc.terms import Annotation, FloatVariable, VariableNumber, as_variable
from lcg.model.hints import RESTART_KINDS, VALUE_CHOICES, VARIABLE_CHOICES, Priority, RestartHint, SearchStep

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model

KNOWN_NAMES = (
    *("seq_search", "int_search", "bool_search", "float_search", "priority_search", "goal_hierarchy"),
    *("set_search", "warm_start", "warm_start_array", "relax_and_reconstruct"),
    *(f"restart_{kind}" for kind in RESTART_KINDS),
)
# Whether each is to be maximised.
GOALS = {"sat_goal": True} | {
    f"{prefix}{sense}_goal": sense == "max" for prefix in ("", "int_", "float_") for sense in ("min", "max")
}


class HintReader:
    def __init__(self, model: Model, stop: Stop) -> None:
        self.model = model
        self.stop = stop
        self.hints = model.hints
        self.goals = [(model.objective, model.maximise)] if model.objective >= 0 else []
        self.warnings: list[str] = []

    def read_all(self, annotations: list[object]) -> list[tuple[int, bool]]:
        """The first goal becomes the objective. Return the goals if there are several."""
        for annotation in annotations:
            self.read(annotation)
        if self.goals:
            self.model.objective, self.model.maximise = self.goals[0]
        return self.goals if len(self.goals) > 1 else []

    def read(self, annotation: object) -> None:
        self.stop.check()
        match annotation:
            case Annotation("seq_search" | "warm_start_array", [list(parts)]):
                for part in parts:
                    self.read(part)
            case Annotation(
                "int_search" | "bool_search", [list(terms), Annotation(variable), Annotation(value), *_]
            ) if all_integers(terms):
                self.add_step(terms, variable, value)
            case Annotation(
                "float_search", [list(terms), _, Annotation(variable), Annotation(value), *_]
            ) if all_integers(terms := [integer_behind(self.model, term) for term in terms]):
                self.add_step(terms, variable, value)
            case Annotation("priority_search", [list(terms), list(branches), Annotation(choice), *_]) if (
                all_integers(terms) and len(terms) == len(branches)
            ):
                self.add_priority(terms, branches, choice)
            case Annotation("warm_start", [list(terms), list(values)]) if all_integers(
                terms + values
            ) and len(terms) == len(values):
                self.hints.warm_start += [
                    (int(term), value)
                    for term, value in zip(terms, values, strict=True)
                    if isinstance(term, VariableNumber) and not isinstance(value, VariableNumber)
                ]
            case Annotation("set_search" | "warm_start") if on_booleans := self.on_members(annotation):
                self.read(on_booleans)
            case Annotation("warm_start", [[float() | FloatVariable(), *_], list()]):
                self.warnings.append(
                    "ignoring a `warm_start` of floats; give one for the integers behind them"
                )
            case Annotation("relax_and_reconstruct", [list(terms), int(percentage), *start]) if (
                all_integers(terms) and type(percentage) is int and 0 <= percentage <= 100
            ):
                self.hints.retained += [(int(t), percentage) for t in terms if isinstance(t, VariableNumber)]
                if start and start[0] != []:
                    self.read(Annotation("warm_start", [terms, start[0]]))
            case Annotation("goal_hierarchy", [list(goals)]) if all(map(is_goal, goals)):
                for goal in goals:
                    variable_number = as_variable(self.model, integer_behind(self.model, goal.arguments[0]))
                    self.goals.append((variable_number, GOALS[goal.name]))
            case Annotation("restart_none", []):
                self.hints.restart = RestartHint("none")
            case Annotation("restart_geometric", [float(base) | int(base), scale]) if (
                base >= 1 and type(scale) is int and scale > 0
            ):
                self.hints.restart = RestartHint("geometric", scale, float(base))
            case Annotation("restart_constant" | "restart_linear" | "restart_luby" as name, [scale]) if (
                type(scale) is int and scale > 0
            ):
                self.hints.restart = RestartHint(name.removeprefix("restart_"), scale)
            case Annotation(name) if name in KNOWN_NAMES:
                self.warnings.append(f"ignoring `{name}`, whose arguments are not valid")
            case Annotation(name):
                self.warnings.append(f"ignoring the unknown search annotation `{name}`")
            case _:
                self.warnings.append("ignoring a value in the place of a search annotation")

    def on_members(self, annotation: Annotation) -> Annotation | None:
        from flatzinc.sets.search import on_members

        return on_members(self.model, annotation)

    def add_step(self, terms: list[int], variable_choice: str, value_choice: str) -> None:
        variables = [int(term) for term in terms if isinstance(term, VariableNumber)]
        variable_choice = self.known_choice(variable_choice, VARIABLE_CHOICES)
        value_choice = "indomain_min" if value_choice == "indomain" else value_choice
        self.hints.steps.append(
            SearchStep(variables, variable_choice, self.known_choice(value_choice, VALUE_CHOICES))
        )

    def add_priority(self, terms: list[int], branches: list[object], choice: str) -> None:
        selectors, starts = [as_variable(self.model, term) for term in terms], [len(self.hints.steps)]
        self.hints.priorities.append(Priority(selectors, starts, self.known_choice(choice, VARIABLE_CHOICES)))
        for branch in branches:
            self.read(branch)
            starts.append(len(self.hints.steps))
        if starts[0] == starts[-1]:
            self.hints.priorities.pop()

    def known_choice(self, choice: str, choices: tuple[str, ...]) -> str:
        if choice in choices:
            return choice
        self.warnings.append(f"using `{choices[0]}` for the unknown choice `{choice}`")
        return choices[0]


def all_integers(terms: list[Any]) -> bool:
    return all(isinstance(term, int) for term in terms)


def integer_behind(model: Model, term: Any) -> Any:
    """An integer variable that rises and falls with a float variable. Other terms stay as they are."""
    if isinstance(term, FloatVariable):
        from flatzinc.floats.ratios import RatioArithmetic

        return VariableNumber(RatioArithmetic(model).ranked(term.value).variable)
    return 0 if isinstance(term, float) else term


def is_goal(term: object) -> bool:
    match term:
        case Annotation(name, [int() | float() | FloatVariable()]):
            return name in GOALS
    return False
