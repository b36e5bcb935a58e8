"""The shapes of neighbourhoods. Each tells the fixer what to keep, and returns variables that it frees."""

from __future__ import annotations

from functools import partial

from lcg import tuning
from lcg.optimise.neighbourhoods.graph import Graph
from lcg.optimise.recovery import Recovery

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from random import Random

    from lcg.loading.loader import Loader
    from lcg.model.model import Solution
    from lcg.optimise.neighbourhoods.fixing import Fixer

    Shape = Callable[[Fixer, Solution, float], list[int]]  # the number is the part to free
    Choice = Callable[[list[int], Solution, int], list[int]]  # so many of the variables


class Shapes:
    def __init__(self, loader: Loader, random: Random, disputed: Callable[[Solution], list[int]] | None):
        """`disputed` gives the variables on which the LP disagrees with a solution."""
        self.loader = loader
        self.model = loader.model
        self.random = random
        self.disputed = disputed
        self.graph = Graph(loader)
        self.terms = list(Recovery(loader).expand_all().items())
        self.minorities: dict[int, tuple[Solution, list[int]]] = {}

    def all(self) -> dict[str, Shape]:
        """Those that suit the model, by name."""
        model, graph = self.model, self.graph
        searched = graph.distinct(variable for step in model.hints.steps for variable in step.variables)
        decisions = (
            searched
            if len(searched) >= tuning.LNS_FEWEST_VARIABLES
            else graph.distinct(model.modelled_variables())
        )
        booleans = graph.distinct(range(model.variable_count), only_boolean=True)
        is_boolean = len(graph.distinct(decisions, only_boolean=True)) > 0.9 * len(decisions)
        choices: dict[str, Choice] = {
            "random": self.scattered,
            "adjacent": self.adjacent,
            "graph": self.connected,
        }
        choices |= {"objective": self.costly} if len(self.terms) >= tuning.LNS_FEWEST_TERMS else {}
        shapes: dict[str, Shape] = {}
        if len(decisions) >= tuning.LNS_FEWEST_VARIABLES:
            own = (
                choices if is_boolean else choices | {"values": self.same_values, "window": self.near_values}
            )
            own = own | ({"lp": self.against_lp} if self.disputed else {})
            shapes |= {name: partial(self.free_some, decisions, False, own[name]) for name in own}
        if is_boolean and len(decisions) >= tuning.LNS_FEWEST_VARIABLES:
            shapes |= {
                f"{name} ones": partial(self.free_some, decisions, True, choices[name]) for name in choices
            }
        elif len(booleans) >= len(decisions) >= 1:
            shapes["graph Booleans"] = partial(self.free_some, booleans, False, self.connected)
        for number in model.constraints_by_kind(("circuit", "subcircuit"))[:1]:
            shapes["tour"] = partial(self.free_paths, *model.constraint(number)[1])
        return shapes

    def free_some(
        self,
        variables: list[int],
        only_rare: bool,
        choose: Choice,
        fixer: Fixer,
        centre: Solution,
        part: float,
    ) -> list[int]:
        """Keeping only the rarer value of 0-1 variables lets the constraints settle the others."""
        if only_rare:
            if self.minorities.get(id(variables), (None,))[0] is not centre:
                self.minorities[id(variables)] = centre, self.graph.in_minority(variables, centre)
            variables = self.minorities[id(variables)][1]
        freed = (
            choose(variables, centre, min(2 + int(part * len(variables)), len(variables)))
            if variables
            else []
        )
        fixer.keep(variables, centre, set(freed))
        return freed

    def scattered(self, variables: list[int], centre: Solution, count: int) -> list[int]:
        return self.random.sample(variables, count)

    def adjacent(self, variables: list[int], centre: Solution, count: int) -> list[int]:
        """One or two runs in the model's order."""
        runs = self.random.randint(1, 2)
        starts = [self.random.randrange(len(variables)) for _ in range(runs)]
        return [v for start in starts for v in cyclic(variables, start, -(-count // runs))]

    def connected(self, variables: list[int], centre: Solution, count: int) -> list[int]:
        return self.graph.around(self.seeds(variables, count), variables, count)

    def costly(self, variables: list[int], centre: Solution, count: int) -> list[int]:
        """Around some terms of the objective, the likelier the more they cost."""
        terms = self.random.choices(self.terms, k=min(len(self.terms), 200))
        costs = [weight * (centre[v] - self.model.bounds(v)[weight < 0]) + 1e-9 for v, weight in terms]
        seeds = [variable for variable, _ in self.random.choices(terms, costs, k=self.random.randint(1, 4))]
        share = -(-count // len(seeds))
        return [
            variable
            for seed in seeds
            for variable in self.graph.around([seed, *self.seeds(variables, 3)], variables, share)
        ]

    def same_values(self, variables: list[int], centre: Solution, count: int) -> list[int]:
        """All that have one of a few values: the items of some bins, or the stops of some vehicles."""
        ranks = {centre[variable]: self.random.random() for variable in variables}
        return sorted(variables, key=lambda variable: ranks[centre[variable]])[:count]

    def near_values(self, variables: list[int], centre: Solution, count: int) -> list[int]:
        middle = centre[self.random.choice(variables)]
        return sorted(variables, key=lambda variable: abs(centre[variable] - middle))[:count]

    def against_lp(self, variables: list[int], centre: Solution, count: int) -> list[int]:
        disputed = self.disputed(centre) if self.disputed else []
        freed = self.random.sample(disputed, min(len(disputed), count))
        return freed + self.scattered(variables, centre, count - len(freed))

    def free_paths(
        self, successors: list[int], first: int, fixer: Fixer, centre: Solution, part: float
    ) -> list[int]:
        """Stretches of a circuit."""
        freed, paths = [], self.random.randint(1, 4)
        for node in self.random.choices(range(len(successors)), k=paths):
            for _ in range(2 + int(part * len(successors) / paths)):
                freed.append(successors[node])
                node = centre[successors[node]] - first
        fixer.keep(successors, centre, set(freed))
        return freed

    def as_annotated(self, fixer: Fixer, centre: Solution, part: float) -> list[int]:
        """`relax_and_reconstruct`."""
        kept = [v for v, percentage in self.model.hints.retained if 100 * self.random.random() < percentage]
        fixer.keep(kept, centre, set())
        return []

    def seeds(self, variables: list[int], count: int) -> Iterator[int]:
        return (self.random.choice(variables) for _ in range(count))


def cyclic(items: list[int], start: int, count: int) -> list[int]:
    return items[start : start + count] + items[: max(start + count - len(items), 0)]
