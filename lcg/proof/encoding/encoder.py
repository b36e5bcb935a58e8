"""Builds a plain model: clauses, linear constraints, and Booleans that compare one variable with a number."""

from __future__ import annotations

from itertools import pairwise

from lcg.model.model import VALUE_LIMIT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence

    from lcg.model.basics.stop import Stop
    from lcg.model.model import Model
    from lcg.proof.statement import Distinct, Terms

    Literal = int  # a Boolean variable, or ~variable for its negation
    Ranges = Sequence[tuple[int, int]]

MOST_PAIRED_VALUES = 64  # of a variable whose equality with another is spelt out value by value


class Encoder:
    """Its methods raise Stopped, since a single constraint can take minutes to encode."""

    def __init__(self, model: Model, stop: Stop) -> None:
        self.model = model
        self.stop = stop
        self.true: Literal = model.constant(1)
        self.false: Literal = ~self.true
        self.natives: dict[int, list[int] | Distinct] = {}
        self.atoms: dict[tuple[int, str, int], Literal] = {}
        self.negations: dict[int, int] = {}

    # Variables.

    def boolean(self) -> Literal:
        return self.integer(0, 1)

    def integer(self, lower: int, upper: int) -> int:
        if max(-lower, upper) > VALUE_LIMIT:
            raise OverflowError
        return self.model.add_variable(lower, upper, output=False)

    def bounds(self, x: int) -> tuple[int, int]:
        self.stop.check()
        return self.model.bounds(x)

    def size(self, x: int) -> int:
        return sum(high - low + 1 for low, high in self.model.ranges(x))

    def values(self, x: int) -> list[int]:
        return [value for low, high in self.model.ranges(x) for value in range(low, high + 1)]

    def variable(self, literal: Literal) -> int:
        """It is 1 where the literal holds, and 0 elsewhere."""
        if literal >= 0:
            return literal
        if literal not in self.negations:
            self.negations[literal] = self.boolean()
            self.model.add("linear_eq", [1, 1], [~literal, self.negations[literal]], 1)
        return self.negations[literal]

    def count(self, literals: Iterable[Literal]) -> Terms:
        return [(1, self.variable(literal)) for literal in literals if literal != self.false]

    # Literals.

    def at_least(self, x: int, value: int) -> Literal:
        lower, upper = self.bounds(x)
        if not lower < value <= upper:
            return self.true if value <= lower else self.false
        return x if (lower, upper) == (0, 1) else self.atom(x, "linear_le", -1, value)

    def at_most(self, x: int, value: int) -> Literal:
        return ~self.at_least(x, value + 1)

    def equals(self, x: int, value: int) -> Literal:
        lower, upper = self.bounds(x)
        if not lower <= value <= upper:
            return self.false
        if upper - lower <= 1:
            return self.at_least(x, value) if value == upper else self.at_most(x, value)
        return self.atom(x, "linear_eq", 1, value)

    def atom(self, x: int, kind: str, sign: int, value: int) -> Literal:
        if (x, kind, value) not in self.atoms:
            control = self.atoms[x, kind, value] = self.boolean()
            self.model.add(kind, [sign], [x], sign * value, mode="reified", control=control)
        return self.atoms[x, kind, value]

    def any_of(self, literals: Iterable[Literal]) -> Literal:
        literals = [literal for literal in literals if literal != self.false]
        if self.true in literals or len(literals) <= 1:
            return self.true if self.true in literals else literals[0] if literals else self.false
        result = self.boolean()
        self.clause(~result, *literals)
        for literal in literals:
            self.clause(result, ~literal)
        return result

    def all_of(self, literals: Iterable[Literal]) -> Literal:
        return ~self.any_of(~literal for literal in literals)

    def is_within(self, x: int, ranges: Ranges) -> Literal:
        return self.any_of(
            self.equals(x, low)
            if low == high
            else self.all_of([self.at_least(x, low), self.at_most(x, high)])
            for low, high in ranges
        )

    def is_at_most(self, terms: Terms, bound: int) -> Literal:
        terms, bound = self.folded(terms, bound)
        least, greatest = self.extent(terms)
        if greatest <= bound or least > bound:
            return self.true if greatest <= bound else self.false
        if len(terms) == 1:
            [(a, x)] = terms
            return self.at_most(x, bound // a) if a > 0 else self.at_least(x, -(bound // -a))
        result = self.boolean()
        self.require_at_most(terms, bound, result)
        self.require_at_most(negated(terms), -bound - 1, ~result)
        return result

    def is_equal(self, terms: Terms, bound: int) -> Literal:
        terms, bound = self.folded(terms, bound)
        if len(terms) == 1:
            return self.solves(*terms[0], bound)
        result = self.all_of([self.is_at_most(terms, bound), self.is_at_most(negated(terms), -bound)])
        for given, other in self.pairs_of_values(terms, bound) if result != self.false else ():
            self.clause(~result, ~given, other)
            self.clause(~result, given, ~other)
            self.clause(result, ~given, ~other)
        return result

    def solves(self, coefficient: int, x: int, product: int) -> Literal:
        return self.false if product % coefficient else self.equals(x, product // coefficient)

    def pairs_of_values(self, terms: Terms, bound: int) -> list[tuple[Literal, Literal]]:
        """Of two terms: each value of the one with fewer, and the other's value that gives the bound."""
        if len(terms) != 2:
            return []
        (a, x), (b, y) = sorted(terms, key=lambda term: self.size(term[1]))
        values = self.values(x) if self.size(x) <= MOST_PAIRED_VALUES else []
        return [(self.equals(x, value), self.solves(b, y, bound - a * value)) for value in values]

    # Constraints. Those that return something give the number of the constraint, or None if they add none.

    def clause(self, *literals: Literal) -> int | None:
        self.stop.check()
        if self.true in literals:
            return None
        positive, negative = (
            [x for x in literals if x >= 0],
            [~x for x in literals if x < 0 and x != self.false],
        )
        self.model.add("clause", positive, negative)
        return self.model.constraint_count - 1

    def equate(self, a: Literal, b: Literal) -> None:
        if (a < 0) == (b < 0):
            self.model.add("linear_eq", [1, -1], [max(a, ~a), max(b, ~b)], 0)
        else:
            self.model.add("linear_eq", [1, 1], [max(a, ~a), max(b, ~b)], 1)

    def require_at_most(self, terms: Terms, bound: int, when: Literal | None = None) -> int | None:
        self.stop.check()
        if when == self.false:
            return None
        coefficients, variables = [a for a, _ in terms], [x for _, x in terms]
        if when is None or when == self.true:
            self.model.add("linear_le", coefficients, variables, bound)
        else:
            self.model.add(
                "linear_le", coefficients, variables, bound, mode="implied", control=self.variable(when)
            )
        return self.model.constraint_count - 1

    def require_both_sides(self, terms: Terms, bound: int, when: Literal) -> list[int]:
        """An equation as two inequalities."""
        sides = self.require_at_most(terms, bound, when), self.require_at_most(negated(terms), -bound, when)
        return [number for number in sides if number is not None]

    def require_equal(self, terms: Terms, bound: int, when: Literal | None = None) -> None:
        if when is None or when == self.true:
            self.model.add("linear_eq", [a for a, _ in terms], [x for _, x in terms], bound)
            return
        terms, bound = self.folded(terms, bound)
        if len(terms) == 1:
            self.clause(~when, self.solves(*terms[0], bound))
        elif when != self.false:
            self.require_both_sides(terms, bound, when)
            for given, other in self.pairs_of_values(terms, bound):
                self.clause(~when, ~given, other)
                self.clause(~when, given, ~other)

    def require_unequal(self, terms: Terms, bound: int, when: Literal | None = None) -> None:
        when = self.true if when is None else when
        terms, bound = self.folded(terms, bound)
        if len(terms) == 1:
            self.clause(~when, ~self.solves(*terms[0], bound))
        elif pairs := self.pairs_of_values(terms, bound):
            for given, other in pairs:
                self.clause(~when, ~given, ~other)
        else:
            self.clause(~when, self.is_at_most(terms, bound - 1), self.is_at_most(negated(terms), -bound - 1))

    def require_within(self, x: int, ranges: Ranges, when: Literal | None = None) -> None:
        """The ranges are sorted."""
        unless = self.false if when is None else ~when
        if not ranges:
            self.clause(unless)
            return
        self.clause(unless, self.at_least(x, ranges[0][0]))
        self.clause(unless, self.at_most(x, ranges[-1][1]))
        for (_, before), (after, _) in pairwise(ranges):
            if after - before > 1:
                self.clause(unless, self.at_most(x, before), self.at_least(x, after))

    def require_among(self, x: int, values: Iterable[int]) -> None:
        self.require_within(x, [(value, value) for value in sorted(set(values))])

    def add_native(self, encoding: list[int] | Distinct, kind: str, *arguments: int | list[int]) -> None:
        """A constraint that says no more than its encoding, and whose propagator can then be justified."""
        self.natives[self.model.constraint_count] = encoding
        self.model.add(kind, *arguments)

    # Sums.

    def folded(self, terms: Terms, bound: int) -> tuple[Terms, int]:
        """With each variable once, and none that is fixed."""
        coefficients: dict[int, int] = {}
        for coefficient, x in terms:
            lower, upper = self.bounds(x)
            if lower == upper:
                bound -= coefficient * lower
            else:
                coefficients[x] = coefficients.get(x, 0) + coefficient
        return [(coefficient, x) for x, coefficient in coefficients.items() if coefficient], bound

    def extent(self, terms: Terms) -> tuple[int, int]:
        ends = [sorted(coefficient * bound for bound in self.bounds(x)) for coefficient, x in terms]
        return sum(low for low, _ in ends), sum(high for _, high in ends)


def negated(terms: Terms) -> Terms:
    return [(-coefficient, x) for coefficient, x in terms]


def pairs_in(flat: Sequence[int]) -> list[tuple[int, int]]:
    """The ranges of a set argument."""
    return list(zip(flat[::2], flat[1::2], strict=True))
