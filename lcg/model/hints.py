"""What a model says about how to search it."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

VARIABLE_CHOICES = (
    "input_order",
    "first_fail",
    "anti_first_fail",
    "smallest",
    "largest",
    "occurrence",
    "most_constrained",
    "max_regret",
    "dom_w_deg",
    "impact",
    "random_order",
    "smallest_largest",
    "largest_smallest",
)
VALUE_CHOICES = (
    "indomain_min",
    "indomain_max",
    "indomain_middle",
    "indomain_median",
    "indomain_random",
    "indomain_split",
    "indomain_reverse_split",
    "indomain_split_random",
    "indomain_interval",
    "outdomain_min",
    "outdomain_max",
    "outdomain_median",
    "outdomain_random",
)
RESTART_KINDS = ("none", "constant", "linear", "geometric", "luby")


class SearchStep:
    """Branch on `variables` until all are fixed, then go on to the next step."""

    __slots__ = ("value_choice", "variable_choice", "variables")

    def __init__(self, variables: list[int], variable_choice: str, value_choice: str) -> None:
        self.variables = variables
        self.variable_choice = variable_choice
        self.value_choice = value_choice


class RestartHint:
    """Restart after `scale` conflicts times the next number of the sequence `kind`."""

    __slots__ = ("base", "kind", "scale")

    def __init__(self, kind: str, scale: int = 1, base: float = 1.0) -> None:
        self.kind = kind
        self.scale = scale
        self.base = base  # of a geometric sequence

    def conflicts(self, run: int) -> int | None:
        """The limit of a run, where the first is 1."""
        if self.kind == "luby":
            while run & (run + 1):
                run -= (1 << run.bit_length() - 1) - 1
            return self.scale * (run + 1) // 2
        if self.kind == "geometric":
            return int(self.scale * min(self.base, 2 ** (62 / max(run - 1, 1))) ** (run - 1))
        return {"none": None, "constant": self.scale, "linear": self.scale * run}[self.kind]


class Priority:
    """Consecutive steps that form branches, which are searched one at a time and in no fixed order.

    Branch i is `steps[starts[i]:starts[i + 1]]`. `variable_choice` picks the next by its selector.
    The branches have at least one step between them.
    """

    __slots__ = ("selectors", "starts", "variable_choice")

    def __init__(self, selectors: list[int], starts: list[int], variable_choice: str) -> None:
        self.selectors = selectors
        self.starts = starts
        self.variable_choice = variable_choice


class OnRestart:
    """The variables that the solver sets at each restart, with which a model steers its own search."""

    __slots__ = ("last_values", "markers", "solution_values", "statuses", "uniforms")

    def __init__(self) -> None:
        self.statuses: list[int] = []  # each is told how the search since the last restart went
        self.solution_values: list[tuple[int, int]] = []  # (source, target)
        self.last_values: list[tuple[int, int]] = []  # (source, target)
        self.uniforms: list[tuple[int, int, int]] = []  # (low, high, target)
        self.markers: list[int] = []  # once one of these Booleans must be true, the search is complete

    def renamed(self, rename: Callable[[int], int]) -> OnRestart:
        copy = OnRestart()
        copy.statuses = [*map(rename, self.statuses)]
        copy.solution_values = [(rename(source), rename(target)) for source, target in self.solution_values]
        copy.last_values = [(rename(source), rename(target)) for source, target in self.last_values]
        copy.uniforms = [(low, high, rename(target)) for low, high, target in self.uniforms]
        copy.markers = [*map(rename, self.markers)]
        return copy


class Hints:
    __slots__ = ("on_restart", "priorities", "restart", "retained", "steps", "warm_start")

    def __init__(self) -> None:
        self.steps: list[SearchStep] = []
        self.priorities: list[Priority] = []  # each comes before those that lie within its branches
        self.restart: RestartHint | None = None
        self.on_restart: OnRestart | None = None  # unlike the others, it decides which solutions there are
        self.warm_start: list[tuple[int, int]] = []  # (variable, value)
        # From `relax_and_reconstruct`: (variable, the percentage of neighbourhoods that keep its value)
        self.retained: list[tuple[int, int]] = []

    def renamed(self, rename: Callable[[int], int]) -> Hints:
        """A copy with `rename(variable)` in the place of each variable."""
        copy = Hints()
        copy.steps = [
            SearchStep([*map(rename, step.variables)], step.variable_choice, step.value_choice)
            for step in self.steps
        ]
        copy.priorities = [
            Priority([*map(rename, priority.selectors)], priority.starts, priority.variable_choice)
            for priority in self.priorities
        ]
        copy.restart = self.restart
        copy.on_restart = self.on_restart and self.on_restart.renamed(rename)
        copy.warm_start = [(rename(variable), value) for variable, value in self.warm_start]
        copy.retained = [(rename(variable), percentage) for variable, percentage in self.retained]
        return copy

    def copy(self) -> Hints:
        return self.renamed(int)

    def variables(self) -> list[int]:
        """Each that a hint mentions, perhaps more than once."""
        mentioned: list[int] = []

        def note(variable: int) -> int:
            mentioned.append(variable)
            return variable

        self.renamed(note)
        return mentioned

    def variable_choices(self) -> set[str]:
        return {step.variable_choice for step in self.steps} | {p.variable_choice for p in self.priorities}
