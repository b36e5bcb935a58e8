"""Bounds propagation through the builtin constraints, in which a side without a bound is infinite.

A lower bound of -BEYOND and an upper bound of BEYOND stand for infinity. Every other bound is finite. So a result
that is cut off at ±BEYOND only becomes weaker.
"""

cimport cython
from libc.math cimport fabs
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport MAX_VALUE, ceil_div, floor_div, int128, magnitude, saturate
from lcg.model.basics.stop cimport Stop
from lcg.model.model cimport (
    ABS, ALWAYS, DIV, ELEMENT, LINEAR_EQ, LINEAR_LE, LINEAR_NE, MAXIMUM, MEMBER, MINIMUM, MOD, POW, REIFIED, TIMES,
    Constraint, Model, Slice, Variable,
)

from lcg.model.kinds import KINDS
from lcg.model.model import INFINITY

cdef int64_t BEYOND = MAX_VALUE + 1
cdef double REACH_LIMIT = 8e37  # below 2^126

cdef enum:
    MOST_REFINEMENTS = 16  # of a variable's finite bounds that are passed on; bounds that creep are the engine's job
    SHORT = 16  # variables; a longer constraint waits until the short ones are done
    VISITS_PER_POLL = 256

cdef struct Extent:
    int128 low
    int128 high


def constraints_over(Model model not None, variables):
    """The numbers of the constraints that have one of these variables as an argument."""
    cdef Vector[uint8_t] is_wanted
    cdef Vector[int32_t] mentioned
    cdef Vector[int] masks = variable_masks()
    cdef size_t number
    is_wanted.resize(model.variables.size())
    for variable in variables:
        is_wanted[variable] = True
    found = []
    for number in range(model.constraints.size()):
        list_wanted(model, &model.constraints[number], &masks, &is_wanted, &mentioned)
        if not mentioned.empty():
            found.append(number)
    return found


cdef Vector[int] variable_masks() except *:
    """For each kind, a bit for each argument that holds variables."""
    cdef Vector[int] masks
    for kind in KINDS:
        masks.push_back(<int>sum([1 << i for i, letter in enumerate(kind.signature) if letter in "vV"]))
    return masks


cdef void list_wanted(
    Model model, Constraint* constraint, Vector[int]* masks, Vector[uint8_t]* is_wanted, Vector[int32_t]* found
) noexcept:
    cdef int mask = masks[0][constraint.kind], index = 0
    cdef int32_t i
    cdef Slice run
    found.clear()
    while mask >> index:
        if mask >> index & 1:
            run = model.argument(constraint, index)
            for i in range(run.length):
                if is_wanted[0][model.items(run)[i]]:
                    found.push_back(<int32_t>model.items(run)[i])
        index += 1


@cython.final
cdef class Extents:
    """Only the given variables are narrowed. The model is left as it is."""

    cdef Model model
    cdef Stop stop
    cdef readonly bint is_infeasible
    cdef Vector[int32_t] variables
    cdef Vector[int32_t] places  # in `variables`, or -1
    cdef Vector[Extent] extents  # these three are by place
    cdef Vector[int32_t] refinements
    cdef Vector[Vector[int32_t]] occurrences
    cdef Vector[uint8_t] is_long, is_waiting  # by constraint
    cdef Vector[int32_t] waiting_short, waiting_long

    def __init__(self, Model model not None, variables, Stop stop not None):
        cdef Vector[uint8_t] is_given
        cdef Vector[int32_t] mentioned
        cdef Vector[int] masks = variable_masks()
        cdef int32_t variable, number
        cdef size_t i
        self.model, self.stop = model, stop
        self.places.assign(model.variables.size(), -1)
        is_given.resize(model.variables.size())
        for variable in variables:
            self.extents.push_back(self.get(variable))
            self.places[variable], is_given[variable] = self.variables.size(), True
            self.variables.push_back(variable)
        self.refinements.resize(self.variables.size())
        self.occurrences.resize(self.variables.size())
        self.is_long.resize(model.constraints.size())
        self.is_waiting.resize(model.constraints.size())
        for number in range(<int32_t>model.constraints.size()):
            if model.constraints[number].kind <= POW:
                list_wanted(model, &model.constraints[number], &masks, &is_given, &mentioned)
                self.is_long[number] = mentioned.size() > SHORT
                for i in range(mentioned.size()):
                    self.occurrences[self.places[mentioned[i]]].push_back(number)
                    self.wake(number)

    def forget_beyond(self, int64_t horizon):
        """Before propagating, drop each bound that is further than this from the value nearest to zero."""
        cdef Extent* x
        cdef int128 anchor
        cdef size_t place
        for place in range(self.extents.size()):
            x = &self.extents[place]
            anchor = min(max(x.low, <int128>0), x.high)
            x.low = -BEYOND if anchor - x.low > horizon else x.low
            x.high = BEYOND if x.high - anchor > horizon else x.high

    def propagate(self):
        cdef Vector[int32_t] wave
        cdef size_t i, visits = 0
        while not self.is_infeasible and not (self.waiting_short.empty() and self.waiting_long.empty()):
            wave.clear()
            if self.waiting_short.empty():
                wave.swap(self.waiting_long)
            else:
                wave.swap(self.waiting_short)
            for i in range(wave.size()):
                self.is_waiting[wave[i]] = False
                if not self.is_infeasible:
                    self.visit(&self.model.constraints[wave[i]])
                visits += 1
                if visits % VISITS_PER_POLL == 0:
                    self.stop.check()

    def of(self, int32_t variable):
        cdef Extent x = self.get(variable)
        return -INFINITY if x.low == -BEYOND else <int64_t>x.low, INFINITY if x.high == BEYOND else <int64_t>x.high

    def unbounded(self):
        """Those of the variables that still have an infinite side."""
        cdef size_t place
        return [self.variables[place] for place in range(self.variables.size()) if reach(self.extents[place]) == BEYOND]

    cdef Extent get(self, int32_t variable) noexcept:
        if self.places[variable] >= 0:
            return self.extents[self.places[variable]]
        cdef Variable* domain = &self.model.variables[variable]
        return Extent(domain.lower - domain.is_open_below, domain.upper + domain.is_open_above)

    cdef void wake(self, int32_t number) noexcept:
        if not self.is_waiting[number]:
            self.is_waiting[number] = True
            if self.is_long[number]:
                self.waiting_long.push_back(number)
            else:
                self.waiting_short.push_back(number)

    cdef void narrow(self, int32_t variable, int128 low, int128 high) noexcept:
        cdef Extent old = self.get(variable)
        cdef Extent new = Extent(max(old.low, <int128>saturate(low)), min(old.high, <int128>saturate(high)))
        cdef int32_t place = self.places[variable]
        cdef size_t i
        self.is_infeasible |= new.low > new.high
        if place < 0 or self.is_infeasible or (new.low == old.low and new.high == old.high):
            return
        self.extents[place] = new
        self.refinements[place] += 1
        if self.refinements[place] <= MOST_REFINEMENTS or -BEYOND == old.low < new.low or BEYOND == old.high > new.high:
            for i in range(self.occurrences[place].size()):
                self.wake(self.occurrences[place][i])

    cdef void limit(self, int32_t variable, int128 size) noexcept:
        self.narrow(variable, -size, size)

    cdef void visit(self, Constraint* constraint) noexcept:
        cdef Model model = self.model
        cdef int kind = constraint.kind
        cdef bint holds = constraint.mode == ALWAYS or self.get(constraint.control).low > 0
        cdef bint fails = constraint.mode == REIFIED and self.get(constraint.control).high == 0
        if kind == LINEAR_LE and (holds or fails):
            self.visit_inequality(constraint, -1 if fails else 1, fails)
        elif (kind == LINEAR_EQ and holds) or (kind == LINEAR_NE and fails):
            self.visit_inequality(constraint, 1, False)
            self.visit_inequality(constraint, -1, False)
        elif kind == MEMBER and holds and model.argument(constraint, 1).length > 0:
            self.visit_member(model.scalar(constraint, 0), model.argument(constraint, 1))
        elif kind == ELEMENT:
            self.visit_element(constraint)
        elif kind == MAXIMUM or kind == MINIMUM:
            self.visit_extremum(model.argument(constraint, 0), model.scalar(constraint, 1), kind == MAXIMUM)
        elif kind == ABS:
            self.narrow(model.scalar(constraint, 1), least_size(self.get(model.scalar(constraint, 0))), BEYOND)
            self.limit(model.scalar(constraint, 1), reach(self.get(model.scalar(constraint, 0))))
            self.limit(model.scalar(constraint, 0), reach(self.get(model.scalar(constraint, 1))))
        elif kind >= TIMES:
            self.visit_operation(
                kind, model.scalar(constraint, 0), model.scalar(constraint, 1), model.scalar(constraint, 2)
            )

    cdef void visit_inequality(self, Constraint* linear, int sign, bint is_strict) noexcept:
        """sign·sum ≤ sign·constant. It says nothing while two terms can fall for ever."""
        cdef int64_t* coefficients = self.model.items(self.model.argument(linear, 0))
        cdef int64_t* variables = self.model.items(self.model.argument(linear, 1))
        cdef int32_t length = self.model.argument(linear, 1).length, i, falling = -1
        cdef int128 slack = <int128>sign * self.model.scalar(linear, 2) - is_strict, coefficient
        cdef Vector[int64_t] leasts  # of each variable, or of its negative if its coefficient is negative
        cdef double size = 0
        for i in range(length):
            coefficient = <int128>sign * coefficients[i]
            leasts.push_back(<int64_t>turned(self.get(variables[i]), coefficient < 0).low)
            if leasts[i] == -BEYOND and coefficient != 0:
                if falling >= 0:
                    return
                falling, leasts[i] = i, 0
            size += fabs(<double>coefficient * leasts[i])
            if size > REACH_LIMIT:
                return
            slack -= magnitude(coefficient) * leasts[i]
        for i in range(length):
            coefficient = <int128>sign * coefficients[i]
            if coefficient > 0 and (falling < 0 or falling == i):
                self.narrow(variables[i], -BEYOND, leasts[i] + floor_div(slack, coefficient))
            elif coefficient < 0 and (falling < 0 or falling == i):
                self.narrow(variables[i], ceil_div(slack, coefficient) - leasts[i], BEYOND)

    cdef void visit_member(self, int32_t variable, Slice ranges) noexcept:
        """A set that ends at the limit may have been cut off there."""
        cdef int64_t low = self.model.items(ranges)[0], high = self.model.items(ranges)[ranges.length - 1]
        self.narrow(variable, low - (low == -MAX_VALUE), high + (high == MAX_VALUE))

    cdef void visit_element(self, Constraint* element) noexcept:
        cdef Slice array = self.model.argument(element, 2)
        cdef int32_t index = self.model.scalar(element, 0), result = self.model.scalar(element, 3), i
        cdef int128 first = self.model.scalar(element, 1)
        cdef Extent hull = Extent(BEYOND, -BEYOND), entry
        self.narrow(index, first, first + array.length - 1)
        cdef Extent indices = self.get(index)
        for i in range(array.length):
            if indices.low <= first + i <= indices.high:
                if indices.low == indices.high:
                    self.narrow(self.model.items(array)[i], self.get(result).low, self.get(result).high)
                entry = self.get(self.model.items(array)[i])
                hull = Extent(min(hull.low, entry.low), max(hull.high, entry.high))
        if reach(indices) < BEYOND:
            self.narrow(result, hull.low, hull.high)

    cdef void visit_extremum(self, Slice array, int32_t result, bint is_maximum) noexcept:
        cdef Extent best = Extent(-BEYOND, -BEYOND), entry
        cdef Extent allowed = turned(Extent(-BEYOND, turned(self.get(result), not is_maximum).high), not is_maximum)
        cdef int32_t i
        for i in range(array.length):
            self.narrow(self.model.items(array)[i], allowed.low, allowed.high)
            entry = turned(self.get(self.model.items(array)[i]), not is_maximum)
            best = Extent(max(best.low, entry.low), max(best.high, entry.high))
        best = turned(best, not is_maximum)
        self.is_infeasible |= array.length == 0
        self.narrow(result, best.low, best.high)

    cdef void visit_operation(self, int kind, int32_t left, int32_t right, int32_t result) noexcept:
        cdef Extent x = self.get(left), y = self.get(right), z = self.get(result)
        if kind == POW or (kind == TIMES and left == right):
            self.visit_power(left, y if kind == POW else Extent(2, 2), result)
            if kind == POW and least_size(x) >= 2:
                self.narrow(right, 0 if least_size(z) > 0 else -BEYOND, 64 if reach(z) < BEYOND else BEYOND)
        elif kind == TIMES:
            self.narrow(
                result,
                min(x.low * y.low, x.low * y.high, x.high * y.low, x.high * y.high),
                max(x.low * y.low, x.low * y.high, x.high * y.low, x.high * y.high),
            )
            self.visit_factor(left, y, z)
            self.visit_factor(right, x, z)
        elif kind == DIV:
            self.visit_factor(result, Extent(1, 1) if y.low == 0 else y, x)
            self.limit(result, reach(x))
            self.limit(left, (reach(z) + 1) * reach(y))
            self.limit(right, reach(x) if least_size(z) > 0 else BEYOND)
        elif kind == MOD:
            self.narrow(result, min(x.low, <int128>0), max(x.high, <int128>0))
            self.limit(result, reach(y) - 1 if reach(y) < BEYOND else BEYOND)

    cdef void visit_factor(self, int32_t factor, Extent other, Extent product) noexcept:
        """It lies between zero and the product, divided by the least size of the other factor."""
        cdef int128 divisor = least_size(other)
        if divisor == 0:
            self.limit(factor, reach(product) if least_size(product) > 0 else BEYOND)
            return
        product = turned(product, other.high < 0)
        self.narrow(
            factor,
            -BEYOND if product.low == -BEYOND else min(product.low // divisor, <int128>0),
            BEYOND if product.high == BEYOND else max(product.high // divisor, <int128>0),
        )

    cdef void visit_power(self, int32_t base, Extent exponent, int32_t result) noexcept:
        cdef Extent x = self.get(base)
        cdef bint is_even = exponent.low == exponent.high and exponent.low % 2 == 0 and reach(exponent) < BEYOND
        self.limit(result, power(max(reach(x), <int128>1), exponent.high))
        if is_even or x.low >= 0:
            self.narrow(result, power(least_size(x), exponent.low) if exponent.low > 0 else 0, BEYOND)
        if exponent.low > 0 and reach(self.get(result)) < BEYOND:
            self.limit(base, root(reach(self.get(result)), exponent.low))


cdef inline int128 reach(Extent x) noexcept:
    return max(x.high, -x.low)


cdef inline int128 least_size(Extent x) noexcept:
    return max(x.low, -x.high, <int128>0)


cdef inline Extent turned(Extent x, bint negates) noexcept:
    return Extent(-x.high, -x.low) if negates else x


cdef int128 power(int128 size, int128 exponent) noexcept:
    """It stops at BEYOND, and is 1 for an exponent that is not positive."""
    cdef int128 result = 1
    if size <= 1 and exponent > 0:
        return size
    while exponent > 0 and result < BEYOND:
        result, exponent = min(result * size, <int128>BEYOND), exponent - 1
    return result


cdef int128 root(int128 number, int128 degree) noexcept:
    cdef int128 low = 0, high = number, middle
    while low < high:
        middle = (low + high + 1) >> 1
        if power(middle, degree) <= number:
            low = middle
        else:
            high = middle - 1
    return low
