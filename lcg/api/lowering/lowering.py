"""Posts conditions, and gives each expression a variable when one is first needed."""

from __future__ import annotations

from collections import Counter
from contextlib import contextmanager
from math import gcd, log10
from typing import TYPE_CHECKING, Any

from lcg import tuning
from lcg.api.language.decompositions import decomposed
from lcg.api.language.expressions import (
    Comparison,
    Connective,
    Function,
    Membership,
    Negation,
    ScaledComparison,
    Sum,
)
from lcg.api.language.global_constraint import Constraint
from lcg.api.language.nodes import foreign
from lcg.api.language.printing import Printer
from lcg.api.language.variables import IntVar
from lcg.api.lowering.arcs import ARC_KINDS
from lcg.api.lowering.definitions import Definitions
from lcg.api.lowering.sums import multiplied_out, sums_within
from lcg.errors import ModelError
from lcg.model.basics.stop import Stop
from lcg.model.kinds import KIND_NUMBERS
from lcg.model.model import VALUE_LIMIT

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator, Sequence

    from lcg.api.language.constants import Limit
    from lcg.api.language.expressions import Condition, Expression
    from lcg.model.model import Model

    # The expressions that need variables first, and what to do with those variables.
    Plan = tuple[Sequence[Expression], Callable[[list[int]], Any]]

LINEAR_KINDS = {"<=": "linear_le", ">=": "linear_le", "==": "linear_eq", "!=": "linear_ne"}
LINEAR_NUMBERS = {relation: KIND_NUMBERS[name] for relation, name in LINEAR_KINDS.items()}
NODES_IN_A_MESSAGE = 12
LONGEST_SHOWN_SCALE = 10**40


def briefly(expression: Expression) -> str:
    return Printer(NODES_IN_A_MESSAGE).text(expression)


def opposite(literal: Condition) -> Condition:
    """It shares the literal's variable, which `~` of a comparison would not."""
    return literal._parts[0] if isinstance(literal, Negation) else Negation(literal)


def too_large(expression: Expression) -> ModelError:
    if isinstance(expression, ScaledComparison):
        return too_fine(expression, expression._denominator)
    if isinstance(expression, Function):
        cause = f"can exceed ±{VALUE_LIMIT}; give its variables tighter bounds"
    else:
        cause = f"has a number outside the supported range ±{VALUE_LIMIT}"
    return ModelError(f"`{briefly(expression)}` {cause}")


def too_fine(expression: Expression, denominator: int) -> ModelError:
    if denominator > LONGEST_SHOWN_SCALE:  # and the coefficients are as long
        while expression._parts:
            expression = expression._parts[0]
        return ModelError(
            f"the expression that begins with `{briefly(expression)}` must be scaled by about "
            f"10^{round(log10(denominator))} to make its fractions whole; round the data to fewer digits"
        )
    return ModelError(
        f"`{briefly(expression)}` must be scaled by {denominator} to make its decimals whole, and then "
        f"exceeds ±{VALUE_LIMIT}; round the data to fewer digits"
    )


class Lowering(Definitions):
    def __init__(self, model: Model, numbers: dict[Expression, int] | None = None) -> None:
        super().__init__(model)
        self.numbers = numbers or {}  # the variable that equals each expression
        self.stop = Stop()
        self.uses: Counter[Expression] = Counter()  # how often a sum or connective was opened within another
        self.posted: set[Expression] = set()

    def copy(self) -> Lowering:
        copy = Lowering(self.model.copy(), self.numbers.copy())
        copy.model.names = self.model.names.copy()
        copy.changed_bounds = self.changed_bounds.copy()
        return copy

    @contextmanager
    def heeding(self, stop: Stop | None) -> Iterator[None]:
        """Meanwhile, lowering raises Stopped once the stop is due."""
        self.stop = stop or Stop()
        try:
            yield
        finally:
            self.stop = Stop()

    def declare(self, x: IntVar, lower: Limit, upper: Limit, *, is_output: bool = True) -> None:
        values = None if x._values is None else [value for value in x._values if lower <= value <= upper]
        self.numbers[x] = variable = self.model.add_variable(lower, upper, values=values, output=is_output)
        if upper > VALUE_LIMIT or lower < -VALUE_LIMIT:
            self.model.names[variable] = repr(x)

    def narrow(self, x: IntVar, lower: Limit, upper: Limit) -> None:
        """By constraints, which an engine that has loaded the variable can take too."""
        for sign, bound in ((-1, lower), (1, upper)):
            if abs(bound) <= VALUE_LIMIT:
                self.model.add("linear_le", [sign], [self.numbers[x]], sign * int(bound))
        self.changed_bounds[self.numbers[x]] = (lower, upper)

    # Conditions that must hold.

    def post(self, root: Condition) -> None:
        if type(root) is Comparison and self.post_quickly(root):
            return
        stack: list[Iterator[Condition]] = [iter([root])]
        while stack:
            self.stop.check()
            wanted = next(stack[-1], None)
            try:
                if wanted is None:
                    stack.pop()
                elif (parts := self.post_or_split(wanted)) is not None:
                    stack.append(iter(parts))
            except OverflowError:
                raise too_large(root if wanted is None else wanted) from None

    def post_quickly(self, comparison: Comparison) -> bool:
        """For the most common case: a short sum of what has variables already."""
        left, relation = comparison._parts[0], comparison._relation
        if type(left) is not Sum or None in (variables := [*map(self.numbers.get, left._parts)]):
            return False
        coefficients, bound = list(left._coefficients), comparison._bound - left._constant
        if relation == ">=":
            coefficients, bound = [-coefficient for coefficient in coefficients], -bound
        try:
            self.model.add_linear(LINEAR_NUMBERS[relation], coefficients, variables, bound)  # type: ignore[arg-type]
        except OverflowError:
            return False
        return True

    def post_or_split(self, wanted: Condition) -> Iterable[Condition] | None:
        """Gives the conditions that remain to be posted."""
        if isinstance(wanted, Negation) and isinstance(inner := wanted._parts[0], Connective):
            if inner._kind == "and" and inner not in self.numbers:
                return [Connective("or", map(opposite, inner._parts))]
        elif isinstance(wanted, Connective) and wanted._kind == "and":
            is_new = wanted not in self.posted
            self.posted.add(wanted)
            return wanted._parts if is_new else None
        elif isinstance(wanted, Constraint):
            return self.post_global(wanted)
        needs, form = self.form(wanted)
        self.model.add(*form([*map(self.variable, needs)]))
        return None

    def post_global(self, constraint: Constraint) -> Iterable[Condition] | None:
        if constraint._kind in ARC_KINDS:
            nodes, tails, heads, used = constraint._arguments
            return ARC_KINDS[constraint._kind](self, nodes, tails, heads, used, self.variable)
        if constraint._kind not in KIND_NUMBERS:
            return decomposed(constraint)
        variables = [*map(self.variable, constraint._parts)]
        self.model.add(constraint._kind, *constraint._arguments_over(variables))
        return None

    def form(self, wanted: Expression) -> Plan:
        """It leads to the kind and the arguments of one flat constraint."""
        if isinstance(wanted, Comparison):
            coefficients, terms, constant = self.linear(wanted._parts[0])
            sign = -1 if wanted._relation == ">=" else 1
            numbers = [sign * number for number in (*coefficients, wanted._bound - constant)]
            if isinstance(wanted, ScaledComparison) and (divisor := gcd(*numbers)) > 1:
                numbers = [number // divisor for number in numbers]
            return terms, lambda found: (LINEAR_KINDS[wanted._relation], numbers[:-1], found, numbers[-1])
        if isinstance(wanted, Membership):
            return wanted._parts, lambda found: ("member", found[0], wanted._values)
        if isinstance(wanted, Connective) and wanted._kind != "or":
            kind = "xor" if wanted._kind == "xor" else "conjunction"
            return self.members(wanted), lambda found: (kind, found)
        literals = self.members(wanted) if isinstance(wanted, Connective) else [wanted]
        positive = [literal for literal in literals if not isinstance(literal, Negation)]
        negative = [literal._parts[0] for literal in literals if isinstance(literal, Negation)]
        return [*positive, *negative], lambda found: (
            "clause",
            found[: len(positive)],
            found[len(positive) :],
        )

    def members(self, root: Connective) -> Sequence[Expression]:
        """With those of the connectives of the same kind within it, unless they are much used."""
        members: list[Expression] = []
        stack, opened = list(root._parts[::-1]), set()
        while stack:
            part = stack.pop()
            is_like = type(part) is Connective and part._kind == root._kind != "xor"
            if not is_like or part in self.numbers or self.uses[part] >= tuning.USES_BEFORE_SHARING:
                members.append(part)
            elif part not in opened:
                opened.add(part)
                self.uses[part] += 1
                stack += part._parts[::-1]  # type: ignore[arg-type]
        return members

    # Sums.

    def linear(self, expression: Expression) -> tuple[list[int], list[Expression], int]:
        """The coefficients, the terms and the constant."""
        if type(expression) is not Sum:
            return [1], [expression], 0
        if Sum not in map(type, expression._parts):
            return list(expression._coefficients), list(expression._parts), expression._constant
        sums = sums_within(expression, self.numbers)
        self.uses.update(sums[:-1])
        if much_used := [total for total in sums[:-1] if self.uses[total] == tuning.USES_BEFORE_SHARING]:
            self.share(much_used)
            sums = sums_within(expression, self.numbers)
        return multiplied_out(sums)

    def share(self, sums: list[Sum]) -> None:
        """Give variables to much used sums. Otherwise each prefix of a long sum would be spelt out."""
        for total in sums:
            coefficients, terms, constant = multiplied_out(sums_within(total, self.numbers))
            variables = [self.numbers[x] for x in terms if x in self.numbers]
            if len(variables) < len(terms):
                return
            extent = self.extent_of_sum(coefficients, variables, constant)
            if max(map(abs, [*extent, *coefficients, constant])) > VALUE_LIMIT:
                return
            self.numbers[total] = self.total(coefficients, variables, constant)

    # Expressions.

    def variable(self, root: Expression) -> int:
        """One that equals the expression."""
        numbers = self.numbers
        if root in numbers:
            return numbers[root]
        stack: list[tuple[Expression, Plan | None]] = [(root, None)]
        while stack:
            self.stop.check()
            expression, plan = stack.pop()
            if expression in numbers:
                continue
            if plan is None:
                plan = self.plan(expression)
                if missing := [(need, None) for need in plan[0] if need not in numbers]:
                    stack += [(expression, plan), *missing[::-1]]
                    continue
            try:
                numbers[expression] = plan[1]([numbers[need] for need in plan[0]])
            except OverflowError:
                raise too_large(expression) from None
            while self.unnamed:
                self.model.names[self.unnamed.pop()] = briefly(expression)
        return numbers[root]

    def plan(self, expression: Expression) -> Plan:
        """It leads to the variable."""
        if isinstance(expression, IntVar):
            raise foreign(expression)
        if isinstance(expression, Sum):
            coefficients, terms, constant = self.linear(expression)
            return terms, lambda found: self.total(coefficients, found, constant)
        if isinstance(expression, Function):
            define = getattr(self, f"define_{expression._kind}")
            return expression._parts, lambda found: define(found, *expression._parameters)
        if isinstance(expression, Negation):
            return expression._parts, lambda found: self.total([-1], found, 1)
        if isinstance(expression, Constraint):
            demands = []
            for demand in decomposed(expression):
                self.stop.check()
                demands.append(demand)
            return demands, lambda found: self.truth("conjunction", found)
        if isinstance(expression, Connective) and not expression._parts:
            return [], lambda found: self.model.constant(int(expression._kind == "and"))
        needs, form = self.form(expression)
        return needs, lambda found: self.truth(*form(found))
