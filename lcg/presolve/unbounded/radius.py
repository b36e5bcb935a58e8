"""How far from the centre a solution must be looked for, if the constraints are linear piece by piece.

Fix the bounded variables, and for each constraint the piece in which a solution lies. What remains is a
system A·x ≤ b in n integers. If it has a solution, it has one with |x| ≤ n·Δ·(max |b| + 1), where Δ bounds
the subdeterminants of A: a vertex is within n·Δ·max |b| by Cramer's rule, and taking whole extreme rays off a
solution leaves less than n·Δ more (Schrijver, Theory of Linear and Integer Programming, chapter 17). An
optimum is within the same radius if there is one.

Rows like x - y ≤ b are totally unimodular. So Δ is at most the product of the 1-norms of the n largest other
rows.
"""

from __future__ import annotations

from math import gcd, prod

from lcg.model.kinds import KIND_NUMBERS, KINDS
from lcg.model.model import INFINITY, VALUE_LIMIT
from lcg.presolve.unbounded.bounds import BOUNDING_GLOBALS, size_of
from lcg.presolve.unbounded.extents import constraints_over
from lcg.presolve.unbounded.forms import form_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model

# These only compare their variables with one another and with numbers of the size of their other arguments.
COMPARING = {
    *(
        "member",
        "element",
        "maximum",
        "minimum",
        "all_different",
        "all_different_except",
        "lex",
        "increasing",
    ),
    *("value_precede_chain", "seq_precede_chain", *BOUNDING_GLOBALS),
}
# So do these, while the arguments in the given places are bounded.
LENGTHS_AND_DEMANDS = {"cumulative": (1, 2), "disjunctive": (1,), "diffn": (2, 3)}


class Group:
    """Variables that share constraints, and the rows over them."""

    def __init__(self, variable: int) -> None:
        self.variables = [variable]
        self.constant = 0  # the greatest |b|
        self.norms: dict[object, int] = {}  # of the rows that are no differences; equal rows count once


class Pieces:
    """`centres` has the loose variables, and so all open ones. Their bounds count up to the horizon."""

    def __init__(self, model: Model, centres: dict[int, int], horizon: int, stop: Stop) -> None:
        self.model = model
        self.centres = dict(centres)
        self.groups: dict[int, Group] = {}
        self.curved: list[int] = []  # the constraints that are not linear piece by piece
        for variable, centre in centres.items():
            stop.check()
            self.groups[variable] = Group(variable)
            lower, upper = model.extent(variable)
            ends = [end for pair in model.ranges(variable) for end in pair]
            # A bound may lie in a gap of the domain, and then the nearest value is what counts.
            if ends and ends[0] <= (-VALUE_LIMIT if lower == -INFINITY else centre - horizon):
                del ends[0]
            if ends and ends[-1] >= (VALUE_LIMIT if upper == INFINITY else centre + horizon):
                del ends[-1]
            self.groups[variable].constant = max((abs(end - centre) for end in ends), default=0)
        for number in constraints_over(model, centres):
            stop.check()
            if not self.add(*model.constraint(number)[:2]):
                self.curved.append(number)

    @property
    def greatest_constant(self) -> int:
        return max((group.constant for group in self.groups.values()), default=0)

    @property
    def radius(self) -> Any:
        """Infinite if it is unknown, or if it would reach beyond the range of values."""
        radius = 0
        for group in set(self.groups.values()):
            norms = sorted(group.norms.values(), reverse=True)[
                : min(len(group.variables), VALUE_LIMIT.bit_length())
            ]
            radius = max(radius, len(group.variables) * prod(norms) * (group.constant + 1))
        room = VALUE_LIMIT - max(map(abs, self.centres.values()), default=0)
        return INFINITY if self.curved or radius > room else radius

    def size(self, variable: int) -> Any:
        """What it can add to the constant of a row."""
        return abs(self.centres[variable]) if variable in self.centres else size_of(self.model, variable)

    def add(self, name: str, arguments: list[Any]) -> bool:
        if name in ("linear_le", "linear_eq", "linear_ne"):
            self.add_row(zip(arguments[0], arguments[1], strict=True), abs(arguments[2]))
        elif name == "abs":
            self.add_row([(1, arguments[0]), (1, arguments[1])], self.size(arguments[0]))
            self.add_row([(1, arguments[0]), (-1, arguments[1])], 0)
        elif name in ("times", "div", "mod"):
            return self.add_product(name, *arguments)
        elif name in COMPARING or name in LENGTHS_AND_DEMANDS:
            if any(
                v in self.centres for place in LENGTHS_AND_DEMANDS.get(name, ()) for v in arguments[place]
            ):
                return False
            self.add_comparisons(name, arguments)
        else:
            return False
        return True

    def add_row(self, terms: Iterable[tuple[int, int]], constant: int) -> None:
        form = form_of(terms)
        row = {variable: coefficient for variable, coefficient in form.items() if variable in self.centres}
        if not row:
            return
        divisor = gcd(*row.values()) * (1 if row[min(row)] > 0 else -1)
        constant += sum(abs(coefficient) * self.size(variable) for variable, coefficient in form.items())
        group = self.join(row, constant // abs(divisor) + 2)  # rounding and strictness add one each
        normal = sorted((variable, coefficient // divisor) for variable, coefficient in row.items())
        if [coefficient for _, coefficient in normal] not in ([1], [1, -1]):
            group.norms[tuple(normal)] = sum(abs(coefficient) for _, coefficient in normal)

    def add_product(self, name: str, left: int, right: int, result: int) -> bool:
        """With a bounded k, z = k·x is a row, and so is x = k·quotient + remainder."""
        if name == "times" and right in self.centres:
            left, right = right, left
        if right in self.centres or (name == "times" and left not in self.centres):
            return False
        factor, loose = (
            self.size(right),
            [variable for variable in (left, result) if variable in self.centres],
        )
        group = self.join(loose, (factor + 1) * (self.size(left) + self.size(result) + 2))
        if name == "mod":
            group.variables.append(left)  # for the quotient
        if name != "times" or self.model.bounds(right) != (0, 1):
            group.norms[name, left, right, result] = factor + 2
        return True

    def add_comparisons(self, name: str, arguments: list[Any]) -> None:
        variables: list[int] = []
        numbers: list[int] = []
        for letter, argument in zip(KINDS[KIND_NUMBERS[name]].signature, arguments, strict=True):
            items = [argument] if letter in "vi" else argument
            variables += items if letter in "vV" else []
            numbers += [] if letter in "vV" else items
        greatest = max([*map(self.size, variables), *map(abs, numbers)])
        terms = 2 if name in ("member", "element", "maximum", "minimum") else len(variables) + 2
        self.join(
            [v for v in variables if v in self.centres], terms * greatest + len(variables) + len(numbers)
        )

    def join(self, variables: Iterable[int], constant: int) -> Group:
        groups = {self.groups[variable] for variable in variables}
        largest = max(groups, key=lambda group: len(group.variables))
        largest.constant = max(constant, *(group.constant for group in groups))
        for group in groups - {largest}:
            largest.variables += group.variables
            largest.norms |= group.norms
            self.groups |= dict.fromkeys(group.variables, largest)
        return largest
