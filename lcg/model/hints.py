"""What a model says about how to search it."""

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


class Hints:
    __slots__ = ("restart", "retained", "steps", "warm_start")

    def __init__(self) -> None:
        self.steps: list[SearchStep] = []
        self.restart: RestartHint | None = None
        self.warm_start: list[tuple[int, int]] = []  # (variable, value)
        # From `relax_and_reconstruct`: (variable, the percentage of neighbourhoods that keep its value)
        self.retained: list[tuple[int, int]] = []
