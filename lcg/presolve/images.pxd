# The values that a function can take, given the bounds of its arguments.

from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.integers cimport MAX_VALUE, int128
from lcg.model.model cimport ABS, DIV, ELEMENT, FIRST_GLOBAL, MAXIMUM, MINIMUM, MOD, TIMES, Constraint, Slice
from lcg.presolve.draft cimport Draft, Interval


cdef inline bint is_function(const Constraint* constraint) noexcept:
    """Its last argument is its result."""
    return ELEMENT <= constraint.kind < FIRST_GLOBAL


cdef inline Interval bounds_of(Draft draft, int32_t variable) noexcept:
    return Interval(draft.lower(variable), draft.upper(variable))


cdef inline int128 reach(Interval x) noexcept:
    return max(x.high, -x.low)


cdef inline bint has_zero(Interval x) noexcept:
    return x.low <= 0 <= x.high


cdef inline Interval hull(int128 a, int128 b, int128 c, int128 d) noexcept:
    return Interval(min(a, b, c, d), max(a, b, c, d))


cdef inline Interval image(Draft draft, const Constraint* function) noexcept:
    if function.kind == ELEMENT:
        return image_of_element(draft, function)
    if function.kind == MAXIMUM or function.kind == MINIMUM:
        return image_of_extremum(draft, function)
    cdef Interval x = bounds_of(draft, draft.model.scalar(function, 0))
    if function.kind == ABS:
        return Interval(max(x.low, -x.high, <int128>0), reach(x))
    cdef Interval y = bounds_of(draft, draft.model.scalar(function, 1))
    if function.kind == TIMES:
        return hull(x.low * y.low, x.low * y.high, x.high * y.low, x.high * y.high)
    if function.kind == DIV and has_zero(y):
        return Interval(0 if x.low >= 0 and y.low >= 0 else -reach(x), reach(x))
    if function.kind == DIV:
        return hull(x.low // y.low, x.low // y.high, x.high // y.low, x.high // y.high)
    if function.kind == MOD:
        return Interval(max(min(x.low, <int128>0), 1 - reach(y)), min(max(x.high, <int128>0), reach(y) - 1))
    return image_of_power(x, y)


cdef inline Interval positions_of(Draft draft, const Constraint* element) noexcept:
    """The bounds of the index, counted from 0."""
    cdef Interval index = bounds_of(draft, draft.model.scalar(element, 0))
    cdef int64_t first = draft.model.scalar(element, 1)
    return Interval(index.low - first, index.high - first)


cdef inline Interval image_of_element(Draft draft, const Constraint* element) noexcept:
    cdef Slice array = draft.model.argument(element, 2)
    cdef Interval positions = positions_of(draft, element)
    cdef int64_t low = MAX_VALUE, high = -MAX_VALUE
    cdef int64_t* entries = draft.model.items(array)
    cdef int128 i = max(positions.low, <int128>0)
    while i <= positions.high and i < array.length:
        low, high = min(low, draft.lower(entries[i])), max(high, draft.upper(entries[i]))
        i += 1
    return Interval(low, high)


cdef inline Interval image_of_extremum(Draft draft, const Constraint* function) noexcept:
    cdef Slice array = draft.model.argument(function, 0)
    cdef Interval result = Interval(1, 0), x
    cdef int32_t i
    for i in range(array.length):
        x = bounds_of(draft, draft.model.items(array)[i])
        if i == 0:
            result = x
        elif function.kind == MAXIMUM:
            result = Interval(max(result.low, x.low), max(result.high, x.high))
        else:
            result = Interval(min(result.low, x.low), min(result.high, x.high))
    return result


cdef inline Interval image_of_power(Interval base, Interval exponent) noexcept:
    cdef int128 largest = 1, steps = 0
    while reach(base) > 1 and steps < exponent.high and largest <= MAX_VALUE:
        largest *= reach(base)
        steps += 1
    return Interval(0 if base.low >= 0 else -largest, largest)
