"""Refutes cycles of differences, such as x < y < x, which bounds would otherwise creep along.

The loop runs it when one round of propagation grows long. Each bound points to the bound that it came
from, as in Bellman-Ford, and a cycle of such pointers whose offsets add up to more than 0 is a conflict.
"""

cimport cython
from libc.stdint cimport int32_t

from lcg.engine.queue cimport PropagationQueue
from lcg.engine.atoms cimport Reason, Signed
from lcg.engine.domains cimport NO_CHANGE, Domains
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport int128
from lcg.engine.propagator cimport CONSTANT_COST, Difference, Propagator, reason

cdef enum:
    STARTING_POINTS = 2


@cython.final
cdef class CycleDetector(Propagator):
    def __init__(self, PropagationQueue queue):
        self.queue = <void*>queue
        queue.add(self, CONSTANT_COST)

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int32_t count = domains.changes.size(), index
        for index in range(max(count - STARTING_POINTS, 0), count):
            if self.finds_cycle_behind(domains, domains.changes[index].subject):
                return domains.fail(reason(self, 0))
        return True

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef size_t i
        for i in range(self.premises.size()):
            why.premises.push_back(self.premises[i])

    cdef bint finds_cycle_behind(self, Domains domains, Signed subject) noexcept nogil:
        """Brent's method: each lap starts at a new anchor, and may be twice as long as the last."""
        cdef Difference difference
        cdef Signed anchor
        cdef int128 gain
        cdef size_t lap = 2, _
        while True:
            anchor, gain = subject, 0
            self.premises.clear()
            for _ in range(lap):
                if not self.step(domains, subject, &difference):
                    return False
                subject = difference.source
                gain += difference.offset
                if subject == anchor:
                    return gain > 0
            lap *= 2

    cdef bint step(self, Domains domains, Signed subject, Difference* difference) noexcept nogil:
        if domains.last_change[subject] == NO_CHANGE:
            return False
        cdef Reason cause = domains.changes[domains.last_change[subject]].reason
        domains.work += 4
        if cause.source < 0:
            return False
        return (<Propagator>(<PropagationQueue>self.queue).propagators[cause.source]).as_difference(
            domains, cause.payload, difference, &self.premises
        )
