"""Turns the clauses, products and sums that a reader meets into a Formula."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.containers cimport sort
from lcg.model.model cimport CLAUSE, LINEAR_EQ, LINEAR_LE, LINEAR_NE, NO_VARIABLE, REIFIED, Constraint, Slice

from lcg.formats.digits import NARROW
from lcg.formats.formula import Row
from lcg.model.kinds import KINDS


@cython.final
cdef class Builder:
    def __init__(self, formula):
        self.formula = formula
        self.model = formula.model
        self.coefficients = []
        self.constant = 0
        self.products = {}

    cdef ModelLiteral new_variable(self, object name) except -1:
        cdef int32_t variable = self.model.new_variable(0, 1)
        self.model.variables[variable].is_output = True
        self.formula.variables[name] = variable
        return 2 * variable

    cdef int add_clause(self, int32_t control) except -1:
        """Of the literals at hand. Unless the control is NO_VARIABLE, it says whether the clause holds."""
        cdef Slice[2] arguments
        cdef size_t i
        cdef int negated
        for negated in range(2):
            self.numbers.clear()
            for i in range(self.literals.size()):
                if self.literals[i] & 1 == negated:
                    self.numbers.push_back(self.literals[i] >> 1)
            arguments[negated] = self.model.store(self.numbers.data(), self.numbers.size())
        self.literals.clear()
        return finish(self, self.model.new_constraint(CLAUSE, arguments, 2), control)

    cdef int add_soft_clause(self, object weight) except -1:
        if self.literals.size() == 1:
            self.formula.charge(-weight if self.literals[0] & 1 == 0 else weight, self.literals[0] >> 1)
            self.formula.offset += weight if self.literals[0] & 1 == 0 else 0
            self.literals.clear()
            return 0
        return self.add_clause(new_soft_control(self, weight))

    cdef int add_product(self, object coefficient) except -1:
        """Add a multiple of the product of the literals at hand to the sum."""
        cdef ModelLiteral literal = 0
        if self.literals.size() == 1:
            literal = self.literals[0]
        elif self.literals.size() > 1:
            literal = conjunction(self)
        if self.literals.empty() or literal & 1:
            self.constant += coefficient
        if not self.literals.empty():
            self.coefficients.append(-coefficient if literal & 1 else coefficient)
            self.variables.push_back(literal >> 1)
        self.literals.clear()
        return 0

    cdef int end_constraint(self, Relation relation, object bound, object weight) except -1:
        """A constraint without a weight is hard."""
        cdef int32_t control = NO_VARIABLE
        cdef int64_t sign = -1 if relation == AT_LEAST or relation == ABOVE else 1, limit
        cdef int kind = LINEAR_EQ if relation == EQUAL else LINEAR_NE if relation == UNEQUAL else LINEAR_LE
        cdef Slice[3] arguments
        if weight is not None:
            control = new_soft_control(self, weight)
        bound -= self.constant
        if relation == ABOVE or relation == BELOW:
            bound -= sign
        if is_wide(self.coefficients, bound):
            terms = [(sign * coefficient, variable) for coefficient, variable in take_terms(self)]
            self.formula.add_wide(Row(KINDS[kind].name, terms, sign * bound, control, self.line))
            return 0
        self.numbers.clear()
        for coefficient in self.coefficients:
            self.numbers.push_back(sign * <int64_t>coefficient)
        limit = sign * <int64_t>bound
        arguments[0] = self.model.store(self.numbers.data(), self.numbers.size())
        arguments[1] = self.model.store(self.variables.data(), self.variables.size())
        arguments[2] = self.model.store(&limit, 1)
        clear_sum(self)
        return finish(self, self.model.new_constraint(kind, arguments, 3), control)

    cdef int end_objective(self, int sign) except -1:
        self.formula.sign = sign
        self.formula.offset += sign * self.constant
        for coefficient, variable in take_terms(self):
            self.formula.stop.check()
            self.formula.charge(sign * coefficient, variable)
        return 0


cdef bint is_wide(list coefficients, object bound) except -1:
    total = abs(bound)
    for coefficient in coefficients:
        total += abs(coefficient)
        if total > NARROW:
            break
    return total > NARROW


cdef int finish(Builder builder, Constraint* constraint, int32_t control) except -1:
    constraint.line = builder.line
    if control != NO_VARIABLE:
        constraint.mode, constraint.control = REIFIED, control
    return 0


cdef int32_t new_soft_control(Builder builder, object weight) except -1:
    cdef int32_t holds = builder.model.new_variable(0, 1)
    builder.formula.offset += weight
    builder.formula.charge(-weight, holds)
    return holds


cdef ModelLiteral conjunction(Builder builder) except -1:
    """The negation of a variable that says whether some literal at hand is false."""
    cdef size_t i, count = builder.literals.size()
    sort(builder.literals.data(), builder.literals.data() + count)
    key = tuple([builder.literals[i] for i in range(count)])
    if key not in builder.products:
        builder.products[key] = builder.model.new_variable(0, 1)
        for i in range(count):
            builder.literals[i] ^= 1
        builder.add_clause(builder.products[key])
    builder.literals.assign(1, 2 * <int32_t>builder.products[key] + 1)
    return builder.literals[0]


cdef list take_terms(Builder builder):
    cdef size_t i
    terms = [(builder.coefficients[i], builder.variables[i]) for i in range(builder.variables.size())]
    clear_sum(builder)
    return terms


cdef void clear_sum(Builder builder):
    builder.coefficients.clear()
    builder.variables.clear()
    builder.constant = 0
