from libc.stdint cimport int32_t

from lcg.engine.atoms cimport View
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport int128
from lcg.engine.propagator cimport Propagator

cdef struct Interval:
    int128 low
    int128 high

cdef struct Box:
    Interval sides[3]


cdef class IntervalPropagator(Propagator):
    cdef View views[3]

    cdef void attach(self, Engine engine, View x, View y, View z) except *
    cdef bint narrow(self, Interval* x, Interval* y, Interval* z) noexcept nogil
    cdef bint implies(self, Box box, int32_t payload, int128 asked) noexcept nogil


cdef inline bint intersect(Interval* interval, int128 low, int128 high) noexcept nogil:
    interval.low, interval.high = max(interval.low, low), min(interval.high, high)
    return interval.low <= interval.high


cdef inline int128 extent(Interval* interval) noexcept nogil:
    return max(interval.high, -interval.low)


cdef inline bint has_zero(Interval* interval) noexcept nogil:
    return interval.low <= 0 <= interval.high
