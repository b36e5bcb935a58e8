"""The finished model, and the way back from its solutions to those of the original."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.integers cimport int128
from lcg.model.model cimport (
    ABS, ALWAYS, CLAUSE, CONJUNCTION, DIV, ELEMENT, LINEAR_EQ, LINEAR_LE, LINEAR_NE, MAXIMUM, MINIMUM,
    TIMES, XOR, Constraint, Model, Slice, Solution, Variable,
)
from lcg.presolve.draft cimport REMOVED, Definition, Draft, Linear, linear_of, set_covers

from lcg.errors import InternalError


@cython.final
cdef class Presolved:
    """`model` may have further variables after those of the original."""

    cdef Draft draft
    cdef readonly Model model
    cdef readonly dict statistics

    def __init__(self, Draft draft not None):
        self.draft = draft
        self.model = draft.model
        drop_removed_constraints(draft)
        retire_merged_variables(draft)
        self.model.hints = renamed_hints(draft)
        self.statistics = {
            "tightenedBounds": draft.tally.tightened_bounds,
            "mergedVariables": draft.tally.merged_variables,
            "decidedConstraints": draft.tally.decided_constraints,
            "duplicateConstraints": draft.tally.duplicate_constraints,
            "dominatedConstraints": draft.tally.dominated_constraints,
            "dividedConstraints": draft.tally.divided_constraints,
            "tightenedCoefficients": draft.tally.tightened_coefficients,
            "unusedDefinitions": draft.tally.unused_definitions,
            "unusedVariables": draft.tally.unused_variables,
            "weakenedReifications": draft.tally.weakened_reifications,
            "atMostOnes": draft.tally.cliques,
            "cardinalities": draft.tally.cardinalities,
            "droppedLiterals": draft.tally.dropped_literals,
            "presolveWork": draft.work,
        }

    def restore(self, Solution solution not None):
        cdef Solution restored = Solution.__new__(Solution)
        cdef Definition* definition
        cdef size_t i
        if solution.values.size() != self.model.variables.size():
            raise InternalError(
                f"the solution has {solution.values.size()} values for {self.model.variables.size()} variables"
            )
        restored.values = solution.values
        cdef int64_t* values = restored.values.data()
        for i in range(self.draft.definitions.size(), 0, -1):
            definition = &self.draft.definitions[i - 1]
            values[definition.variable] = evaluate(self.model, definition, values)
        for i in range(self.draft.original_variable_count):
            values[i] = values[self.draft.representative(i)]
        restored.values.resize(self.draft.original_variable_count)
        return restored


cdef int drop_removed_constraints(Draft draft) except -1:
    """All that is left of an infeasible model is the empty clause."""
    cdef Model model = draft.model
    cdef size_t number, kept = 0
    for number in range(model.constraints.size()):
        model.constraints[kept] = model.constraints[number]
        kept += model.constraints[number].kind != REMOVED and not draft.is_infeasible
    model.constraints.resize(kept)
    if draft.is_infeasible:
        model.add("clause", [], [])
    return 0


cdef void retire_merged_variables(Draft draft) noexcept:
    cdef Variable* domain
    cdef int32_t variable
    for variable in range(<int32_t>draft.original_variable_count):
        if draft.parents[variable] != variable:
            domain = &draft.model.variables[variable]
            domain.upper, domain.ranges, domain.is_output = domain.lower, Slice(0, 0), False


cdef object renamed_hints(Draft draft):
    return draft.model.hints.renamed(lambda variable: renamed(draft, variable))


cdef object renamed(Draft draft, object variable):
    cdef int32_t number = variable
    return variable if draft.parents[number] == number else draft.representative(number)


cdef int64_t evaluate(Model model, Definition* definition, const int64_t* values) noexcept:
    cdef Constraint* constraint = &definition.constraint
    if constraint.mode != ALWAYS:
        return holds(model, constraint, values)
    if constraint.kind == LINEAR_EQ:
        return balance(linear_of(model, constraint), definition.variable, values)
    if constraint.kind == MAXIMUM or constraint.kind == MINIMUM:
        return extremum(model, constraint, values)
    cdef int64_t x = values[model.scalar(constraint, 0)]
    if constraint.kind == ELEMENT:
        return values[model.items(model.argument(constraint, 2))[x - model.scalar(constraint, 1)]]
    if constraint.kind == ABS:
        return max(x, -x)
    cdef int64_t y = values[model.scalar(constraint, 1)]
    if constraint.kind == TIMES:
        return x * y
    return x // y if constraint.kind == DIV else x % y


cdef bint holds(Model model, Constraint* constraint, const int64_t* values) noexcept:
    cdef int128 difference
    if constraint.kind <= LINEAR_NE:
        difference = excess(linear_of(model, constraint), values)
        if constraint.kind == LINEAR_LE:
            return difference <= 0
        return (difference == 0) == (constraint.kind == LINEAR_EQ)
    cdef Slice first = model.argument(constraint, 0)
    if constraint.kind == CONJUNCTION:
        return total_of(model, first, values) == first.length
    if constraint.kind == XOR:
        return total_of(model, first, values) & 1
    cdef Slice second = model.argument(constraint, 1)
    if constraint.kind == CLAUSE:
        return total_of(model, first, values) > 0 or total_of(model, second, values) < second.length
    return set_covers(model, second, total_of(model, first, values), total_of(model, first, values))


cdef int64_t total_of(Model model, Slice variables, const int64_t* values) noexcept:
    cdef int64_t total = 0
    cdef int32_t i
    for i in range(variables.length):
        total += values[model.items(variables)[i]]
    return total


cdef int128 excess(Linear linear, const int64_t* values) noexcept:
    cdef int128 total = -<int128>linear.constant
    cdef int32_t i
    for i in range(linear.length):
        total += <int128>linear.coefficients[i] * values[linear.variables[i]]
    return total


cdef int64_t balance(Linear equation, int32_t variable, const int64_t* values) noexcept:
    """For a variable whose coefficient is 1 or -1."""
    cdef int32_t at = 0
    while equation.variables[at] != variable:
        at += 1
    return <int64_t>(values[variable] - equation.coefficients[at] * excess(equation, values))


cdef int64_t extremum(Model model, Constraint* function, const int64_t* values) noexcept:
    cdef Slice array = model.argument(function, 0)
    cdef int64_t best = values[model.items(array)[0]], value
    cdef int32_t i
    for i in range(1, array.length):
        value = values[model.items(array)[i]]
        best = max(best, value) if function.kind == MAXIMUM else min(best, value)
    return best
