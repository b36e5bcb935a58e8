cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport MAX_VALUE, int128, magnitude
from lcg.model.basics.stop cimport Stop
from lcg.model.model cimport ALWAYS, REIFIED, Constraint, Model, Slice, Variable

cdef enum:
    REMOVED = 255  # in the place of a constraint's kind

# A literal is 2·variable, plus 1 if negated.
ctypedef int32_t ModelLiteral

cdef struct Interval:
    int128 low
    int128 high

cdef struct Term:
    int64_t coefficient
    int32_t variable

# A linear constraint in place. It is valid until the pool next grows.
cdef struct Linear:
    int64_t* coefficients
    int64_t* variables
    int32_t length
    int64_t constant

# To restore a solution, give the variable the value that the constraint defines for it.
cdef struct Definition:
    int32_t variable
    Constraint constraint

cdef struct Tally:
    int64_t tightened_bounds
    int64_t merged_variables
    int64_t decided_constraints
    int64_t duplicate_constraints
    int64_t dominated_constraints
    int64_t divided_constraints
    int64_t tightened_coefficients
    int64_t unused_definitions
    int64_t unused_variables
    int64_t weakened_reifications
    int64_t cliques
    int64_t cardinalities
    int64_t dropped_literals


@cython.final
cdef class Draft:
    cdef Model model
    cdef size_t original_variable_count
    cdef Vector[int32_t] parents  # union-find; only a representative's domain is kept up to date
    cdef readonly bint needs_substitution  # constraints may mention variables that are not representatives
    cdef bint is_infeasible
    cdef Vector[uint8_t] is_protected  # from losing any value that it has in a solution
    cdef Vector[Definition] definitions  # undone from last to first
    cdef Tally tally

    # By kind.
    cdef Vector[uint8_t] arities
    cdef Vector[uint32_t] variable_arguments  # one bit for each argument

    cdef Stop stop
    cdef int64_t work
    cdef int64_t work_limit
    cdef int64_t next_poll

    # Scratch space.
    cdef Vector[int64_t] numbers
    cdef Vector[int32_t] mentioned
    cdef Vector[ModelLiteral] literals
    cdef Vector[Term] terms

    cdef int poll(self) except -1
    cpdef bint may_go_on(self) noexcept

    # Domains.
    cdef bint narrow(self, int32_t variable, int128 low, int128 high) noexcept
    cdef int restrict(self, int32_t variable, Slice ranges) except -1
    cdef bint covers(self, int32_t variable, int128 low, int128 high) noexcept
    cdef int merge(self, int32_t a, int32_t b) except -1

    # Constraints. Adding one invalidates every pointer to a constraint.
    cdef void list_variables(self, const Constraint* constraint) noexcept
    cdef void list_literals(self, const Constraint* constraint) noexcept
    cdef void list_terms(self, const Constraint* constraint, int sign) noexcept
    cdef bint mentions_objective(self, Linear linear) noexcept
    cdef void decide(self, Constraint* constraint, bint holds) noexcept
    cdef int write_argument(self, Constraint* constraint, int index) except -1
    cdef int write_linear(self, Constraint* constraint, int kind, int64_t constant) except -1
    cdef int write_clause(self, Constraint* constraint) except -1
    cdef int write_link(self, Constraint* constraint, int32_t a, int32_t b, bint are_opposite) except -1
    cdef Constraint* add_blank(self, int32_t line) except NULL

    cdef inline int spend(self, int64_t work) except -1:
        self.work += work
        return self.poll() if self.work >= self.next_poll else 0

    cdef inline int32_t representative(self, int32_t variable) noexcept:
        cdef int32_t* parents = self.parents.data()
        while parents[variable] != variable:
            parents[variable] = parents[parents[variable]]
            variable = parents[variable]
        return variable

    cdef inline int64_t lower(self, int32_t variable) noexcept:
        return self.model.variables[variable].lower

    cdef inline int64_t upper(self, int32_t variable) noexcept:
        return self.model.variables[variable].upper

    cdef inline bint is_fixed(self, int32_t variable) noexcept:
        return self.lower(variable) == self.upper(variable)

    cdef inline bint is_false(self, ModelLiteral literal) noexcept:
        return self.lower(literal >> 1) == 1 if literal & 1 else self.upper(literal >> 1) == 0

    cdef inline bint must_hold(self, const Constraint* constraint) noexcept:
        return constraint.mode == ALWAYS or self.lower(constraint.control) == 1

    cdef inline bint must_fail(self, const Constraint* constraint) noexcept:
        return constraint.mode == REIFIED and self.upper(constraint.control) == 0

    cdef inline int32_t result(self, const Constraint* constraint) noexcept:
        """Of a function."""
        return self.model.scalar(constraint, self.arities[constraint.kind] - 1)

    cdef inline bint measure(self, Linear linear, Interval* total) noexcept:
        """Find the bounds of the sum. False if its coefficients are too large to reason about in 128 bits."""
        cdef int128 weight = 0, coefficient, low = 0, high = 0
        cdef Variable* domain
        cdef int32_t i
        for i in range(linear.length):
            coefficient, domain = linear.coefficients[i], &self.model.variables[linear.variables[i]]
            weight += magnitude(coefficient)
            low += coefficient * (domain.lower if coefficient > 0 else domain.upper)
            high += coefficient * (domain.upper if coefficient > 0 else domain.lower)
        total.low, total.high = low, high
        return weight < 1LL << 62


cdef inline Linear linear_of(Model model, const Constraint* constraint) noexcept:
    cdef Slice variables = model.argument(constraint, 1)
    return Linear(
        model.items(model.argument(constraint, 0)), model.items(variables), variables.length,
        model.scalar(constraint, 2),
    )


cdef inline bint is_value(int128 number) noexcept:
    return -MAX_VALUE <= number <= MAX_VALUE


cdef inline int32_t first_range_reaching(const int64_t* ranges, int32_t length, int128 value) noexcept:
    """The index of the low end of the first range that is not wholly below `value`, or else `length`."""
    cdef int32_t low = 0, high = length >> 1, middle
    while low < high:
        middle = (low + high) >> 1
        if ranges[2 * middle + 1] < value:
            low = middle + 1
        else:
            high = middle
    return 2 * low


cdef inline bint set_covers(Model model, Slice run, int128 low, int128 high) noexcept:
    cdef int64_t* ranges = model.items(run)
    cdef int32_t at = first_range_reaching(ranges, run.length, high)
    return at < run.length and ranges[at] <= low
