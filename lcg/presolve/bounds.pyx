"""Tightens bounds through the builtin constraints until nothing changes. It rewrites no constraint."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport MAX_VALUE, int128, magnitude
from lcg.model.model cimport (
    ABS, ALWAYS, CLAUSE, CONJUNCTION, ELEMENT, FIRST_GLOBAL, LINEAR_EQ, LINEAR_LE, LINEAR_NE, MAXIMUM,
    MINIMUM, REIFIED, TIMES, Constraint, Slice,
)
from lcg.presolve.chains cimport order_along_chains
from lcg.presolve.draft cimport Draft, Interval, Linear, ModelLiteral, linear_of
from lcg.presolve.images cimport bounds_of, has_zero, image, is_function, reach

from lcg import tuning

cdef extern from * nogil:
    void prefetch "__builtin_prefetch" (const void* address)

cdef int SHARE_OF_BUDGET = tuning.BOUNDS_BUDGET_PARTS

cdef enum:
    FLAGS_PER_MISS = 64  # that can be scanned in the time of one read from the main memory
    LEAD = 6  # visits that take about as long as one such read


def tighten_bounds(Draft draft not None):
    """Whether any bound has moved."""
    cdef int64_t before = draft.tally.tightened_bounds
    cdef Tightener tightener = Tightener.__new__(Tightener)
    tightener.draft = draft
    tightener.run()
    return draft.tally.tightened_bounds > before


@cython.final
cdef class Tightener:
    cdef Draft draft
    cdef Vector[int32_t] moved  # variables whose constraints are yet to be woken
    cdef Vector[uint8_t] has_moved
    # The constraints of variable v are occurrences[starts[v]:starts[v + 1]].
    cdef Vector[int32_t] starts
    cdef Vector[int32_t] occurrences

    cdef int run(self) except -1:
        cdef Draft draft = self.draft
        cdef Vector[int32_t] wave
        cdef Vector[uint8_t] is_woken
        cdef size_t i
        self.has_moved.assign(draft.model.variables.size(), False)
        for i in range(draft.model.constraints.size()):
            self.visit(&draft.model.constraints[i])
        if self.moved.empty():
            return 0
        self.index_occurrences()
        is_woken.assign(draft.model.constraints.size(), False)
        cdef int64_t limit = draft.work + draft.work_limit // SHARE_OF_BUDGET
        while not self.moved.empty() and draft.may_go_on() and draft.work < limit:
            self.wake(&wave, is_woken.data())
            for i in range(wave.size()):
                is_woken[wave[i]] = False
                self.visit_first_of(&wave[i], wave.size() - i)
        if not self.moved.empty() and draft.may_go_on():
            order_along_chains(draft, self.starts.data(), self.occurrences.data(), &wave)
            for i in range(wave.size()):
                self.visit_first_of(&wave[i], wave.size() - i)
        return 0

    cdef inline int visit_first_of(self, const int32_t* numbers, size_t count) except -1:
        """Meanwhile, fetch what later visits will read: each of their four reads depends on the one before."""
        cdef Constraint* constraints = self.draft.model.constraints.data()
        cdef Slice* arguments = self.draft.model.arguments.data()
        cdef int64_t* pool = self.draft.model.pool.data()
        cdef Constraint* coming
        cdef Slice variables
        cdef int32_t i
        if count > 4 * LEAD:
            prefetch(constraints + numbers[4 * LEAD])
            prefetch(arguments + constraints[numbers[3 * LEAD]].first_argument)
            coming = constraints + numbers[2 * LEAD]
            for i in range(3 if coming.kind <= LINEAR_NE else 0):
                prefetch(pool + arguments[coming.first_argument + i].start)
            coming = constraints + numbers[LEAD]
            variables = arguments[coming.first_argument + 1] if coming.kind <= LINEAR_NE else Slice(0, 0)
            for i in range(min(variables.length, LEAD)):
                prefetch(&self.draft.model.variables[pool[variables.start + i]])
        return self.visit(constraints + numbers[0])

    cdef int index_occurrences(self) except -1:
        cdef Draft draft = self.draft
        cdef size_t number, i
        cdef int32_t variable
        self.starts.assign(draft.model.variables.size() + 1, 0)
        for number in range(draft.model.constraints.size()):
            self.list_wakers(&draft.model.constraints[number])
            for i in range(draft.mentioned.size()):
                self.starts[draft.mentioned[i]] += 1
        for i in range(draft.model.variables.size()):
            self.starts[i + 1] += self.starts[i]
        self.occurrences.resize(self.starts.back())
        for number in range(draft.model.constraints.size()):
            self.list_wakers(&draft.model.constraints[number])
            for i in range(draft.mentioned.size()):
                variable = draft.mentioned[i]
                self.starts[variable] -= 1
                self.occurrences[self.starts[variable]] = number
        return 0

    cdef inline int list_wakers(self, Constraint* constraint) except -1:
        """Leave out what has long been fixed, such as a table that many constraints share."""
        cdef Vector[int32_t]* variables = &self.draft.mentioned
        cdef size_t i, count = 0
        if constraint.kind < FIRST_GLOBAL:
            self.draft.list_variables(constraint)
            for i in range(variables.size()):
                variables[0][count] = variables[0][i]
                count += self.has_moved[variables[0][i]] or not self.draft.is_fixed(variables[0][i])
            self.draft.spend(variables.size())
        variables.resize(count)
        return 0

    cdef int wake(self, Vector[int32_t]* wave, uint8_t* is_woken) except -1:
        cdef int32_t variable, at
        cdef size_t i
        wave.clear()
        for i in range(self.moved.size()):
            if i + 2 * LEAD < self.moved.size():
                prefetch(&self.starts[self.moved[i + 2 * LEAD]])
                prefetch(self.occurrences.data() + self.starts[self.moved[i + LEAD]])
            variable = self.moved[i]
            self.has_moved[variable] = False
            self.draft.spend(self.starts[variable + 1] - self.starts[variable])
            for at in range(self.starts[variable], self.starts[variable + 1]):
                if not is_woken[self.occurrences[at]]:
                    is_woken[self.occurrences[at]] = True
                    wave.push_back(self.occurrences[at])
        self.moved.clear()
        if wave.size() * FLAGS_PER_MISS >= self.draft.model.constraints.size():
            self.put_in_order(wave, is_woken)
        return 0

    cdef void put_in_order(self, Vector[int32_t]* wave, const uint8_t* is_woken) noexcept:
        """A wave that jumps about in a large model misses the cache three times for each constraint."""
        cdef int32_t number = 0
        cdef size_t count = 0
        while count < wave.size():
            wave[0][count] = number
            count += is_woken[number]
            number += 1

    cdef inline int visit(self, Constraint* constraint) except -1:
        if self.draft.is_infeasible:
            return 0
        if constraint.kind <= LINEAR_NE:
            return self.visit_linear(constraint)
        if constraint.kind == CLAUSE or constraint.kind == CONJUNCTION:
            return self.visit_literals(constraint)
        return self.visit_function(constraint) if is_function(constraint) else 0

    cdef void narrow(self, int32_t variable, int128 low, int128 high) noexcept:
        if self.draft.narrow(variable, low, high):
            self.draft.tally.tightened_bounds += 1
            if not self.has_moved[variable]:
                self.has_moved[variable] = True
                self.moved.push_back(variable)

    cdef void set_control(self, Constraint* constraint, bint holds) noexcept:
        if constraint.mode == ALWAYS:
            self.draft.is_infeasible |= not holds
        elif constraint.mode == REIFIED or not holds:
            self.narrow(constraint.control, holds, holds)

    cdef int visit_linear(self, Constraint* constraint) except -1:
        cdef Linear linear = linear_of(self.draft.model, constraint)
        cdef Interval total
        self.draft.spend(1 + linear.length)
        if not self.draft.measure(linear, &total):
            return 0
        cdef int128 room_above = linear.constant - total.low, room_below = total.high - linear.constant
        cdef bint holds = self.draft.must_hold(constraint), fails = self.draft.must_fail(constraint)
        if constraint.kind == LINEAR_LE:
            if room_above < 0 or room_below <= 0:
                self.set_control(constraint, room_below <= 0)
            elif holds:
                self.limit_terms(linear, 1, room_above)
            elif fails:
                self.limit_terms(linear, -1, room_below - 1)
        elif room_above < 0 or room_below < 0:
            self.set_control(constraint, constraint.kind == LINEAR_NE)
        elif total.low == total.high:
            self.set_control(constraint, constraint.kind == LINEAR_EQ)
        elif holds if constraint.kind == LINEAR_EQ else fails:
            self.limit_both_ways(linear, room_above, room_below)
        elif (holds or fails) and room_below == 0:
            self.limit_terms(linear, 1, room_above - 1)
        elif (holds or fails) and room_above == 0:
            self.limit_terms(linear, -1, room_below - 1)
        return 0

    cdef void limit_both_ways(self, Linear linear, int128 room_above, int128 room_below) noexcept:
        cdef int64_t before = self.draft.tally.tightened_bounds
        self.limit_terms(linear, 1, room_above)
        if self.draft.tally.tightened_bounds == before:  # or else the constraint is woken again
            self.limit_terms(linear, -1, room_below)

    cdef void limit_terms(self, Linear linear, int sign, int128 slack) noexcept:
        """Let no term of sign·sum exceed its least value by more than the slack."""
        cdef int128 coefficient
        cdef Interval x
        cdef int32_t i
        for i in range(linear.length):
            coefficient, x = sign * linear.coefficients[i], bounds_of(self.draft, linear.variables[i])
            if magnitude(coefficient) * (x.high - x.low) <= slack:
                continue
            if coefficient > 0:
                self.narrow(linear.variables[i], x.low, x.low + slack // coefficient)
            else:
                self.narrow(linear.variables[i], x.high - slack // -coefficient, x.high)

    cdef int visit_literals(self, Constraint* constraint) except -1:
        cdef bint is_clause = constraint.kind == CLAUSE
        cdef bint holds = self.draft.must_hold(constraint), fails = self.draft.must_fail(constraint)
        cdef Vector[ModelLiteral]* literals = &self.draft.literals
        cdef size_t i, open_count = 0
        self.draft.list_literals(constraint)
        self.draft.spend(1 + literals.size())
        for i in range(literals.size()):
            if self.draft.is_false(literals[0][i] ^ 1):
                self.set_control(constraint, is_clause)
                return 0
            literals[0][open_count] = literals[0][i]
            open_count += not self.draft.is_false(literals[0][i])
        if open_count == 0:
            self.set_control(constraint, not is_clause)
        elif fails if is_clause else holds:
            for i in range(open_count):
                self.falsify(literals[0][i])
        elif (holds or fails) and open_count == 1:
            self.falsify(literals[0][0] ^ 1)
        return 0

    cdef inline void falsify(self, ModelLiteral literal) noexcept:
        self.narrow(literal >> 1, literal & 1, literal & 1)

    cdef int visit_function(self, Constraint* function) except -1:
        cdef Draft draft = self.draft
        cdef Interval result = image(draft, function)
        self.narrow(draft.result(function), result.low, result.high)
        result = bounds_of(draft, draft.result(function))
        cdef Slice array = draft.model.argument(function, 2 if function.kind == ELEMENT else 0)
        cdef int128 first
        cdef int32_t i
        if function.kind == ELEMENT:
            first = draft.model.scalar(function, 1)
            self.narrow(draft.model.scalar(function, 0), first, first + array.length - 1)
        elif function.kind == MAXIMUM:
            for i in range(array.length):
                self.narrow(draft.model.items(array)[i], -MAX_VALUE, result.high)
        elif function.kind == MINIMUM:
            for i in range(array.length):
                self.narrow(draft.model.items(array)[i], result.low, MAX_VALUE)
        elif function.kind == ABS:
            self.narrow(draft.model.scalar(function, 0), -result.high, result.high)
        elif function.kind == TIMES:
            for i in range(2):
                if not has_zero(result) or not has_zero(bounds_of(draft, draft.model.scalar(function, 1 - i))):
                    self.narrow(draft.model.scalar(function, i), -reach(result), reach(result))
        return draft.spend(3 + array.length)
