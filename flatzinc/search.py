"""Turns the annotations of the solve item into the Model's hints.

An argument of an annotation is an Annotation, a VariableNumber, an int, a float, a range, a list of
these, or None for a value that no annotation here has a use for.
"""

from lcg.model.hints import RESTART_KINDS, VALUE_CHOICES, VARIABLE_CHOICES, Hints, RestartHint, SearchStep


class VariableNumber(int):
    """A variable of the model, as opposed to a constant."""

    __slots__ = ()


class Annotation:
    __match_args__ = ("name", "arguments")
    __slots__ = ("arguments", "name")

    def __init__(self, name: str, arguments: list[object]) -> None:
        self.name = name
        self.arguments = arguments


class HintReader:
    def __init__(self, hints: Hints) -> None:
        self.hints = hints
        self.warnings: list[str] = []

    def read(self, annotation: object) -> None:
        match annotation:
            case Annotation("seq_search" | "warm_start_array", [list(parts)]):
                for part in parts:
                    self.read(part)
            case Annotation(
                "int_search" | "bool_search", [list(terms), Annotation(variable), Annotation(value), *_]
            ) if all_integers(terms):
                self.add_step(terms, variable, "indomain_min" if value == "indomain" else value)
            case Annotation("warm_start", [list(terms), list(values)]) if all_integers(terms + values):
                self.hints.warm_start += [
                    (int(term), value)
                    for term, value in zip(terms, values, strict=False)
                    if isinstance(term, VariableNumber) and not isinstance(value, VariableNumber)
                ]
            case Annotation("relax_and_reconstruct", [list(terms), int(percentage), *start]) if (
                all_integers(terms) and type(percentage) is int and 0 <= percentage <= 100
            ):
                self.hints.retained += [(int(t), percentage) for t in terms if isinstance(t, VariableNumber)]
                if start:
                    self.read(Annotation("warm_start", [terms, start[0]]))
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

    def add_step(self, terms: list[int], variable_choice: str, value_choice: str) -> None:
        variables = [int(term) for term in terms if isinstance(term, VariableNumber)]
        variable_choice = self.known_choice(variable_choice, VARIABLE_CHOICES)
        self.hints.steps.append(
            SearchStep(variables, variable_choice, self.known_choice(value_choice, VALUE_CHOICES))
        )

    def known_choice(self, choice: str, choices: tuple[str, ...]) -> str:
        if choice in choices:
            return choice
        self.warnings.append(f"using `{choices[0]}` for the unknown choice `{choice}`")
        return choices[0]


KNOWN_NAMES = (
    *("seq_search", "int_search", "bool_search", "warm_start", "warm_start_array", "relax_and_reconstruct"),
    *(f"restart_{kind}" for kind in RESTART_KINDS),
)


def all_integers(terms: list[object]) -> bool:
    return all(isinstance(term, int) for term in terms)
