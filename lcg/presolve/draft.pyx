"""The copy of a model that the passes rewrite, with their shared budget and the record of what to undo."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.integers cimport int128
from lcg.model.basics.stop cimport Stop
from lcg.model.model cimport (
    ALWAYS, ANY_CONSISTENCY, CLAUSE, CONJUNCTION, LINEAR_EQ, NO_VARIABLE, REIFIED, Constraint, Model, Slice,
    Variable,
)

from lcg import tuning
from lcg.model.kinds import KINDS

cdef int LEAST_BUDGET = tuning.LEAST_PRESOLVE_BUDGET
cdef int BUDGET_PER_NUMBER = tuning.PRESOLVE_BUDGET_PER_NUMBER

cdef enum:
    POLL_INTERVAL = 50000


@cython.final
cdef class Draft:
    def __init__(self, Model original not None, Stop stop not None):
        cdef Model model = original.copy()
        cdef size_t variable
        self.model = model
        self.stop = stop
        self.work_limit = LEAST_BUDGET + BUDGET_PER_NUMBER * (model.pool.size() + model.constraints.size())
        self.original_variable_count = model.variables.size()
        self.parents.resize(model.variables.size())
        for variable in range(model.variables.size()):
            self.parents[variable] = variable
            set_bounds(self, variable, self.lower(variable), self.upper(variable))
        for kind in KINDS:
            self.arities.push_back(len(kind.signature))
            self.variable_arguments.push_back(0)
            for index, letter in enumerate(kind.signature):
                self.variable_arguments[self.arities.size() - 1] |= (letter in "vV") << index
        self.poll()

    def protect(self, *, bint outputs):
        cdef size_t variable
        self.is_protected.assign(self.model.variables.size(), False)
        for variable in range(self.model.variables.size()):
            self.is_protected[variable] = outputs and self.model.variables[variable].is_output
        if self.model.objective != NO_VARIABLE:
            self.is_protected[self.model.objective] = True
        for variable in self.model.hints.variables():
            self.is_protected[self.representative(variable)] = True

    cdef int poll(self) except -1:
        self.stop.check()
        self.next_poll = self.work + POLL_INTERVAL
        return 0

    cpdef bint may_go_on(self) noexcept:
        return not self.is_infeasible and self.work < self.work_limit

    # Domains. One that would become empty stays as it is, and makes the draft infeasible.

    cdef bint narrow(self, int32_t variable, int128 low, int128 high) noexcept:
        """Whether the domain has changed."""
        if low <= self.lower(variable) and high >= self.upper(variable):
            return False
        return set_bounds(self, variable, max(low, self.lower(variable)), min(high, self.upper(variable)))

    cdef int restrict(self, int32_t variable, Slice ranges) except -1:
        """Keep only the values in a set."""
        cdef Variable* domain = &self.model.variables[variable]
        cdef int64_t[2] bounds = [domain.lower, domain.upper]
        cdef int64_t* own = self.model.items(domain.ranges) if domain.ranges.length else &bounds[0]
        cdef int64_t* other = self.model.items(ranges)
        cdef int32_t i = 0, j = 0, own_length = max(domain.ranges.length, 2)
        self.spend(own_length + ranges.length)
        self.numbers.clear()
        while i < own_length and j < ranges.length:
            if max(own[i], other[j]) <= min(own[i + 1], other[j + 1]):
                self.numbers.push_back(max(own[i], other[j]))
                self.numbers.push_back(min(own[i + 1], other[j + 1]))
            if own[i + 1] < other[j + 1]:
                i += 2
            else:
                j += 2
        if self.numbers.empty():
            self.is_infeasible = True
        else:
            domain.ranges = self.model.store(self.numbers.data(), self.numbers.size())
            set_bounds(self, variable, domain.lower, domain.upper)
        return 0

    cdef bint covers(self, int32_t variable, int128 low, int128 high) noexcept:
        cdef Variable* domain = &self.model.variables[variable]
        return (
            domain.lower <= low and high <= domain.upper
            and (domain.ranges.length == 0 or set_covers(self.model, domain.ranges, low, high))
        )

    cdef int merge(self, int32_t a, int32_t b) except -1:
        """Make two variables equal. A fixed one only lends its value, so constants keep their meaning."""
        a, b = self.representative(a), self.representative(b)
        if a == b:
            return 0
        cdef int32_t kept = min(a, b), gone = max(a, b)
        cdef Variable* domain = &self.model.variables[kept]
        cdef Variable other = self.model.variables[gone]
        self.narrow(kept, other.lower, other.upper)
        if other.ranges.length:
            self.restrict(kept, other.ranges)
        self.needs_substitution = True
        if self.is_fixed(kept):
            self.narrow(gone, domain.lower, domain.lower)
            return 0
        domain.is_output |= other.is_output
        domain.is_introduced &= other.is_introduced
        self.parents[gone] = kept
        if self.model.objective == gone:
            self.model.objective = kept
        self.tally.merged_variables += 1
        return 0

    # Reading constraints into the scratch space.

    cdef void list_variables(self, const Constraint* constraint) noexcept:
        """Fill `mentioned`, with repeats, and with the control last."""
        cdef Slice run
        cdef int32_t index, i
        self.mentioned.clear()
        for index in range(self.arities[constraint.kind]):
            if self.variable_arguments[constraint.kind] >> index & 1:
                run = self.model.argument(constraint, index)
                for i in range(run.length):
                    self.mentioned.push_back(self.model.items(run)[i])
        if constraint.mode != ALWAYS:
            self.mentioned.push_back(constraint.control)

    cdef void list_literals(self, const Constraint* constraint) noexcept:
        """Fill `literals` with a clause, or with the clause that is a conjunction's negation."""
        cdef Slice run
        cdef int32_t index, i
        cdef bint is_conjunction = constraint.kind == CONJUNCTION
        self.literals.clear()
        for index in range(2 - is_conjunction):
            run = self.model.argument(constraint, index)
            for i in range(run.length):
                self.literals.push_back(2 * self.model.items(run)[i] + (index | is_conjunction))

    cdef void list_terms(self, const Constraint* constraint, int sign) noexcept:
        cdef Linear linear = linear_of(self.model, constraint)
        cdef int32_t i
        self.terms.clear()
        for i in range(linear.length):
            self.terms.push_back(Term(sign * linear.coefficients[i], linear.variables[i]))

    cdef bint mentions_objective(self, Linear linear) noexcept:
        cdef int32_t i
        for i in range(linear.length):
            if linear.variables[i] == self.model.objective:
                return True
        return False

    # Rewriting constraints, from the scratch space.

    cdef void decide(self, Constraint* constraint, bint holds) noexcept:
        """Remove a constraint whose truth is known."""
        if constraint.mode == ALWAYS:
            self.is_infeasible |= not holds
        elif constraint.mode == REIFIED or not holds:
            self.narrow(self.representative(constraint.control), holds, holds)
        constraint.kind = REMOVED
        self.tally.decided_constraints += 1

    cdef int write_argument(self, Constraint* constraint, int index) except -1:
        """Store `numbers`, unless the argument already begins with them."""
        cdef Slice* run = &self.model.arguments[constraint.first_argument + index]
        cdef int32_t same = 0, count = self.numbers.size()
        while same < min(count, run.length) and self.model.items(run[0])[same] == self.numbers[same]:
            same += 1
        if same == count:
            run.length = count
        else:
            run[0] = self.model.store(self.numbers.data(), count)
        self.numbers.clear()
        return 0

    cdef int write_linear(self, Constraint* constraint, int kind, int64_t constant) except -1:
        cdef size_t i
        set_kind(self, constraint, kind)
        self.numbers.clear()
        for i in range(self.terms.size()):
            self.numbers.push_back(self.terms[i].coefficient)
        self.write_argument(constraint, 0)
        for i in range(self.terms.size()):
            self.numbers.push_back(self.terms[i].variable)
        self.write_argument(constraint, 1)
        self.numbers.push_back(constant)
        return self.write_argument(constraint, 2)

    cdef int write_clause(self, Constraint* constraint) except -1:
        cdef size_t i
        cdef int negated
        set_kind(self, constraint, CLAUSE)
        self.numbers.clear()
        for negated in range(2):
            for i in range(self.literals.size()):
                if self.literals[i] & 1 == negated:
                    self.numbers.push_back(self.literals[i] >> 1)
            self.write_argument(constraint, negated)
        return 0

    cdef int write_link(self, Constraint* constraint, int32_t a, int32_t b, bint are_opposite) except -1:
        """Replace a constraint by a = b or a = 1 - b, which the loader turns into a view."""
        self.terms.clear()
        self.terms.push_back(Term(1, a))
        self.terms.push_back(Term(1 if are_opposite else -1, b))
        constraint.mode, constraint.control, constraint.consistency = ALWAYS, NO_VARIABLE, ANY_CONSISTENCY
        return self.write_linear(constraint, LINEAR_EQ, are_opposite)

    cdef Constraint* add_blank(self, int32_t line) except NULL:
        """A constraint to write into."""
        cdef Constraint* constraint = self.model.new_constraint(REMOVED, NULL, 0)
        constraint.line = line
        return constraint


cdef bint set_bounds(Draft draft, int32_t variable, int128 low, int128 high) noexcept:
    """Bounds are always values of the domain, and a domain without holes has no ranges."""
    cdef Variable* domain = &draft.model.variables[variable]
    cdef int64_t* ranges = draft.model.items(domain.ranges)
    cdef int32_t length = domain.ranges.length, first = 0, last = 0
    if length:
        first, last = first_range_reaching(ranges, length, low), first_range_reaching(ranges, length, high)
        if last == length or ranges[last] > high:
            last -= 2
        if first <= last:
            low, high = max(low, ranges[first]), min(high, ranges[last + 1])
    if low > high or first > last:
        draft.is_infeasible = True
        return False
    domain.lower, domain.upper = low, high
    domain.ranges = Slice(domain.ranges.start + first, last - first + 2) if first < last else Slice(0, 0)
    return True


cdef inline void set_kind(Draft draft, Constraint* constraint, int kind) noexcept:
    if constraint.kind == REMOVED or draft.arities[constraint.kind] < draft.arities[kind]:
        constraint.first_argument = draft.model.arguments.size()
        draft.model.arguments.resize(draft.model.arguments.size() + draft.arities[kind])
    constraint.kind = kind
