"""How the variables of a plain model are spelt in 0-1 variables.

An integer is its lower bound plus binary digits. A variable that an equation makes a multiple of another,
plus a constant, has none of its own. Nor has a Boolean that is equal to a comparison.
"""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from lcg.proof.statement import Statement, Terms, View

    Write = Callable[[dict[int, int], int], int]  # writes Σ coefficient·base ≥ bound, and gives its number

LARGEST_ALIAS = 2**60  # in magnitude, of its factor, its shift and its values
TRUE, FALSE = (0, 0, 1), (0, 0, 0)


class Spelling:
    def __init__(self, statement: Statement, write: Write) -> None:
        self.statement = statement
        self.model = statement.model
        self.write = write
        self.parents: dict[int, tuple[int, int, int]] = {}  # each is factor·parent + shift
        self.views: dict[int, View] = {}  # of the variables without a parent
        self.atoms: dict[tuple[int, int, bool], int] = {}

    def root(self, x: int) -> tuple[int, int, int]:
        """The variable that spells x, with a factor and a shift."""
        start, factor, shift = x, 1, 0
        while x in self.parents:
            x, own_factor, own_shift = self.parents[x]
            factor, shift = factor * own_factor, shift + factor * own_shift
        if start != x:
            self.parents[start] = x, factor, shift
        return x, factor, shift

    def width(self, x: int) -> int:
        lower, upper = self.model.bounds(x)
        return upper - lower

    def alias(self, terms: Terms, total: int) -> bool:
        """Spell one variable by another, if the equation allows. The first must have no view yet."""
        coefficients: dict[int, int] = {}
        for coefficient, x in terms:
            x, factor, shift = self.root(x)
            total -= coefficient * (shift + (factor * self.model.bounds(x)[0] if self.width(x) <= 0 else 0))
            if self.width(x) > 0:
                coefficients[x] = coefficients.get(x, 0) + coefficient * factor
        pair = sorted(
            ((x, a) for x, a in coefficients.items() if a), key=lambda term: (self.width(term[0]), term)
        )
        for (parent, b), (child, a) in (pair, pair[::-1]) if len(pair) == 2 else ():
            if abs(a) == 1 and child not in self.views and self.can_spell(child, parent, -a * b, a * total):
                self.parents[child] = parent, -a * b, a * total
                return True
        return False

    def can_spell(self, child: int, parent: int, factor: int, shift: int) -> bool:
        """The child's bounds must allow each value of the parent. So one with two values stays a literal."""
        lower, upper = self.model.bounds(child)
        reach = max(map(abs, (lower, upper, *self.model.bounds(parent))))
        return (abs(factor) + 1) * (abs(shift) + reach) < LARGEST_ALIAS and all(
            lower <= factor * bound + shift <= upper for bound in self.model.bounds(parent)
        )

    def view(self, x: int) -> View:
        if x in self.views:
            return self.views[x]
        x, factor, shift = self.root(x)
        if x not in self.views:
            self.views[x] = self.new_view(x)
        base, scale, offset = self.views[x]
        return base, factor * scale, factor * offset + shift

    def new_view(self, x: int) -> View:
        statement, (lower, upper) = self.statement, self.model.bounds(x)
        if upper <= lower:
            return 0, 0, lower
        if upper == lower + 1:
            return statement.add_name(f"x{x}"), 1, lower
        bits = [statement.add_name(f"x{x}_{place}") for place in range((upper - lower).bit_length())]
        base = ~len(statement.integers)
        statement.integers.append((lower, upper, bits[0], 0))
        if upper < self.extent(base)[1]:
            statement.integers[~base] = (lower, upper, bits[0], self.write({base: -1}, -upper))
        return base, 1, 0

    def extent(self, base: int) -> tuple[int, int]:
        """The least and the greatest that its digits can spell."""
        if base > 0:
            return 0, 1
        lower, upper, _, _ = self.statement.integers[~base]
        return lower, lower + (1 << (upper - lower).bit_length()) - 1

    def compare(self, x: int, value: int, is_equality: bool) -> View:
        """A literal for x = value, or else for x ≥ value."""
        base, scale, offset = self.view(x)
        if base >= 0:
            at_0, at_1 = ((own == value if is_equality else own >= value) for own in (offset, offset + scale))
            return (base, at_1 - at_0, at_0) if at_0 != at_1 else TRUE if at_0 else FALSE
        if is_equality:
            return FALSE if (value - offset) % scale else self.equals(~base, (value - offset) // scale)
        if scale > 0:
            return self.at_least(~base, -((offset - value) // scale))
        return opposite(self.at_least(~base, (offset - value) // -scale + 1))

    def at_least(self, integer: int, value: int) -> View:
        lower, upper, _, _ = self.statement.integers[integer]
        if not lower < value <= upper:
            return TRUE if value <= lower else FALSE
        if (integer, value, False) not in self.atoms:
            atom, greatest = self.new_atom(integer, value, False), self.extent(~integer)[1]
            self.write({~integer: 1, atom: lower - value}, lower)
            self.write({~integer: -1, atom: greatest - value + 1}, 1 - value)
        return self.atoms[integer, value, False], 1, 0

    def equals(self, integer: int, value: int) -> View:
        bounds = [self.at_least(integer, value), opposite(self.at_least(integer, value + 1))]
        if FALSE in bounds:
            return FALSE
        if (integer, value, True) not in self.atoms:
            atom, bounds = self.new_atom(integer, value, True), [bound for bound in bounds if bound != TRUE]
            offset = sum(offset for _, _, offset in bounds)
            self.write({atom: -len(bounds)} | {base: scale for base, scale, _ in bounds}, -offset)
            self.write({atom: 1} | {base: -scale for base, scale, _ in bounds}, 1 - len(bounds) + offset)
        return self.atoms[integer, value, True], 1, 0

    def new_atom(self, integer: int, value: int, is_equality: bool) -> int:
        """Its two definitions must be written next."""
        statement = self.statement
        owner = statement.names[statement.integers[integer][2] - 1].removesuffix("_0")
        atom = statement.add_name(f"{owner}_{'eq' if is_equality else 'ge'}{value}")
        statement.atoms[atom] = (integer, value, is_equality, statement.size + 1)
        self.atoms[integer, value, is_equality] = atom
        return atom


def opposite(literal: View) -> View:
    base, scale, offset = literal
    return base, -scale, 1 - offset
