"""Adds Boolean functions to a Model, and leaves out what constants decide.

Each gate takes the Boolean variable that must equal its result, and returns it. Given OPEN instead, it returns a new
variable, or one that exists if that will do.
"""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t, uint64_t

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.stop cimport Stop
from lcg.model.model cimport (
    CLAUSE, CONJUNCTION, LINEAR_EQ, LINEAR_LE, LINEAR_NE, MEMBER, REIFIED, Constraint, Model, Slice, Variable,
)

OPEN_RESULT = OPEN

cdef enum:
    STEPS_BETWEEN_POLLS = 4096


@cython.final
cdef class Gates:
    def __init__(self, Model model not None, Stop stop not None):
        self.model = model
        self.stop = stop
        self.true = model.constant_variable(1)
        self.false = model.constant_variable(0)

    cdef int step(self) except -1:
        self.steps += 1
        return self.stop.check() if self.steps % STEPS_BETWEEN_POLLS == 0 else 0

    cdef int32_t new_boolean(self) except -1:
        cdef int32_t variable = self.model.new_variable(0, 1)
        self.model.variables[variable].is_introduced = True
        self.step()
        return variable

    cdef int32_t equate(self, int32_t variable, int32_t result) except -1:
        if result == OPEN:
            return variable
        if is_decided(self, variable):
            fix(self, result, self.is_true(variable))
        elif is_decided(self, result):
            fix(self, variable, self.is_true(result))
        elif variable != result:
            post_pair(self, LINEAR_EQ, variable, -1, result, 0, self.true)
        return result

    cdef int32_t negation(self, int32_t variable) except -1:
        cdef int32_t opposite
        if is_decided(self, variable):
            return self.false if self.is_true(variable) else self.true
        if not self.negations.count(variable):
            opposite = self.new_boolean()
            post_pair(self, LINEAR_EQ, variable, 1, opposite, 1, self.true)
            self.negations[variable] = opposite
            self.negations[opposite] = variable
        return self.negations[variable]

    cdef int32_t any_of(self, Vector[int32_t]* inputs, int32_t result) except -1:
        return junction(self, inputs.data(), inputs.size(), True, result)

    cdef int32_t all_of(self, Vector[int32_t]* inputs, int32_t result) except -1:
        return junction(self, inputs.data(), inputs.size(), False, result)

    cpdef int32_t both(self, int32_t a, int32_t b, int32_t result) except -1:
        cdef int32_t[2] inputs = [a, b]
        return junction(self, inputs, 2, False, result)

    cdef int32_t either(self, int32_t a, int32_t b, int32_t result) except -1:
        cdef int32_t[2] inputs = [a, b]
        return junction(self, inputs, 2, True, result)

    cpdef int32_t implies(self, int32_t a, int32_t b, int32_t result) except -1:
        if self.is_true(result):
            self.some(~a, b)
            return result
        return self.either(self.negation(a), b, result)

    cpdef int32_t same(self, int32_t a, int32_t b, int32_t result) except -1:
        """Of two integers, or of two Booleans."""
        if a == b:
            return self.equate(self.true, result)
        if is_fixed(self, b):
            return self.equate(self.has_value(a, self.model.variables[b].lower), result)
        if is_fixed(self, a):
            return self.same(b, a, result)
        return post_pair(self, LINEAR_EQ, a, -1, b, 0, result)

    cdef int32_t differ(self, int32_t a, int32_t b, int32_t result) except -1:
        """Of two Booleans."""
        if a == b:
            return self.equate(self.false, result)
        if is_decided(self, b):
            return self.equate(self.negation(a) if self.is_true(b) else a, result)
        if is_decided(self, a):
            return self.differ(b, a, result)
        return post_pair(self, LINEAR_NE, a, -1, b, 0, result)

    cdef int32_t has_value(self, int32_t variable, int64_t value) except -1:
        cdef Variable domain = self.model.variables[variable]
        cdef int32_t test
        if not domain.lower <= value <= domain.upper:
            return self.false
        if domain.ranges.length and not in_ranges(self.model.items(domain.ranges), domain.ranges.length, value):
            return self.false
        if domain.lower == domain.upper:
            return self.true
        if domain.lower == 0 and domain.upper == 1:
            return variable if value else self.negation(variable)
        cdef uint64_t offset = <uint64_t>value - <uint64_t>domain.lower
        cdef int64_t key = <int64_t>variable << 32 | <int64_t>offset if offset <= <uint64_t>INT32_MAX else -1
        if key >= 0 and self.value_tests.count(key):
            return self.value_tests[key]
        self.first.assign(1, <int64_t>1)
        self.second.assign(1, <int64_t>variable)
        test = post(self, LINEAR_EQ, value, OPEN)
        self.value_tests[key] = test
        return test

    cdef int32_t within(self, int32_t variable, Vector[int64_t]* ranges, int32_t result) except -1:
        cdef Variable domain = self.model.variables[variable]
        if ranges.size() == 2 and ranges[0][0] <= domain.lower and domain.upper <= ranges[0][1]:
            return self.equate(self.true, result)
        self.first.assign(1, <int64_t>variable)
        self.second = ranges[0]
        return post(self, MEMBER, 0, result)

    cdef int some(self, int32_t a, int32_t b, int32_t c=NO_LITERAL, int32_t d=NO_LITERAL) except -1:
        """A clause. Each literal is a variable, or ~variable for its negation."""
        cdef int32_t[4] literals = [a, b, c, d]
        cdef int32_t literal, variable
        self.first.clear()
        self.second.clear()
        for literal in literals:
            if literal == NO_LITERAL:
                break
            variable = max(literal, ~literal)
            if is_decided(self, variable):
                if self.is_true(variable) == (literal >= 0):
                    return 0
            elif literal >= 0:
                self.first.push_back(<int64_t>variable)
            else:
                self.second.push_back(<int64_t>variable)
        if self.first.size() + self.second.size() == 1:
            return fix(self, self.second[0] if self.first.empty() else self.first[0], self.second.empty())
        return post(self, CLAUSE, 0, self.true)

    cdef int count(self, Vector[int32_t]* inputs, int kind, int32_t total) except -1:
        """The number of true inputs is the integer variable `total` (LINEAR_EQ), or at most that (LINEAR_LE)."""
        cdef int64_t known = 0
        cdef size_t i
        self.second.clear()
        for i in range(inputs.size()):
            if is_decided(self, inputs[0][i]):
                known += self.is_true(inputs[0][i])
            else:
                self.second.push_back(<int64_t>inputs[0][i])
        if kind == LINEAR_LE and known + <int64_t>self.second.size() <= self.model.variables[total].lower:
            return 0
        self.first.assign(self.second.size(), <int64_t>1)
        self.first.push_back(<int64_t>-1)
        self.second.push_back(<int64_t>total)
        return post(self, kind, -known, self.true)


cdef bint in_ranges(const int64_t* ranges, size_t length, int64_t value) noexcept:
    """`ranges` is low, high, low, high, ..., in order."""
    cdef size_t low = 0, high = length // 2, middle
    while low < high:
        middle = (low + high) // 2
        if ranges[2 * middle + 1] < value:
            low = middle + 1
        else:
            high = middle
    return 2 * low < length and ranges[2 * low] <= value


cdef inline bint is_decided(Gates self, int32_t variable) noexcept:
    return self.is_true(variable) or self.is_false(variable)


cdef inline bint is_fixed(Gates self, int32_t variable) noexcept:
    return self.model.variables[variable].lower == self.model.variables[variable].upper


cdef int fix(Gates self, int32_t variable, bint truth) except -1:
    """In its domain, so that later gates see a constant."""
    if not is_decided(self, variable):
        self.model.variables[variable].lower = truth
        self.model.variables[variable].upper = truth
    elif self.is_true(variable) != truth:
        self.first.clear()
        self.second.clear()
        post(self, CLAUSE, 0, self.true)
    return 0


cdef int32_t junction(Gates self, const int32_t* inputs, size_t count, bint is_or, int32_t result) except -1:
    cdef size_t i
    self.step()
    self.first.clear()
    self.second.clear()
    for i in range(count):
        if not is_decided(self, inputs[i]):
            self.first.push_back(<int64_t>inputs[i])
        elif self.is_true(inputs[i]) == is_or:
            return self.equate(inputs[i], result)
    if self.first.empty():
        return self.equate(self.false if is_or else self.true, result)
    if self.first.size() == 1:
        return self.equate(self.first[0], result)
    if not is_decided(self, result):
        return post(self, CLAUSE if is_or else CONJUNCTION, 0, result)
    if self.is_true(result) != is_or:
        for i in range(count):
            fix(self, inputs[i], not is_or)
        return result
    if not is_or:
        self.first.swap(self.second)
    post(self, CLAUSE, 0, self.true)
    return result


cdef int32_t post_pair(Gates self, int kind, int32_t a, int sign, int32_t b, int constant, int32_t result) except -1:
    """Compare a + sign·b with the constant."""
    self.first.assign(1, <int64_t>1)
    self.first.push_back(<int64_t>sign)
    self.second.assign(1, <int64_t>a)
    self.second.push_back(<int64_t>b)
    return post(self, kind, constant, result)


cdef int32_t post(Gates self, int kind, int64_t constant, int32_t result) except -1:
    """The arguments are `first`, `second` and the constant, as far as the kind has them."""
    cdef Slice[3] runs
    cdef int count = 3 if kind <= LINEAR_NE else 1 if kind == CONJUNCTION else 2
    self.step()
    if result == OPEN:
        result = self.new_boolean()
    runs[0] = self.model.store(self.first.data(), self.first.size())
    runs[1] = self.model.store(self.second.data(), self.second.size())
    runs[2] = self.model.store(&constant, count == 3)
    cdef Constraint* constraint = self.model.new_constraint(kind, runs, count)
    constraint.line = self.line
    if not self.is_true(result):
        constraint.mode, constraint.control = REIFIED, result
    return result
