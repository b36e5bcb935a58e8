"""A base for constraints on three variables that are propagated by interval arithmetic.

A subclass only narrows a box. An explanation is found by widening the box that was narrowed, one bound
at a time, for as long as the narrowing still gives what is asked.
"""

from libc.stdint cimport int32_t

from lcg.engine.atoms cimport View, minus
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport int128
from lcg.engine.propagator cimport LINEAR_COST, Propagator, reason

cdef enum:
    # A payload below this is a bound: 2·variable for its lower one, plus 1 for its upper one.
    EMPTY_BOX = 6
    BISECTION_STEPS = 6


cdef inline int128 bound_of(Box* box, int32_t bound) noexcept nogil:
    """An upper bound is given as the lower bound of the negation."""
    return -box.sides[bound >> 1].high if bound & 1 else box.sides[bound >> 1].low


cdef inline void set_bound(Box* box, int32_t bound, int128 value) noexcept nogil:
    if bound & 1:
        box.sides[bound >> 1].high = -value
    else:
        box.sides[bound >> 1].low = value


cdef inline View view_of(IntervalPropagator propagator, int32_t bound) noexcept nogil:
    return minus(propagator.views[bound >> 1]) if bound & 1 else propagator.views[bound >> 1]


cdef class IntervalPropagator(Propagator):
    cdef void attach(self, Engine engine, View x, View y, View z) except *:
        cdef int i
        engine.add_propagator(self, LINEAR_COST)
        self.views[0], self.views[1], self.views[2] = x, y, z
        for i in range(3):
            engine.queue.watch_bounds(self, self.views[i])

    cdef bint narrow(self, Interval* x, Interval* y, Interval* z) noexcept nogil:
        """Shrink the intervals, keeping every solution. False if there is none; exact on single values."""
        return True

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef Box box
        cdef int32_t bound
        domains.work += 16
        for bound in range(6):
            set_bound(&box, bound, domains.lb(view_of(self, bound)))
        if not self.narrow(&box.sides[0], &box.sides[1], &box.sides[2]):
            return domains.fail(reason(self, EMPTY_BOX))
        for bound in range(6):
            if bound_of(&box, bound) > domains.lb(view_of(self, bound)):
                # One bound at a time, so that `explain` sees the very box that was narrowed.
                return domains.set_lb(view_of(self, bound), bound_of(&box, bound), reason(self, bound))
        return True

    cdef bint implies(self, Box box, int32_t payload, int128 asked) noexcept nogil:
        if not self.narrow(&box.sides[0], &box.sides[1], &box.sides[2]):
            return True
        return payload != EMPTY_BOX and bound_of(&box, payload) >= asked

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int128 asked = 0 if payload == EMPTY_BOX else why.asked_lb(view_of(self, payload))
        cdef int128 enough, too_weak, trial
        cdef Box box
        cdef int32_t bound, step
        for bound in range(6):
            set_bound(&box, bound, why.lb(view_of(self, bound)))
        for bound in range(6):
            enough, too_weak = bound_of(&box, bound), why.root_lb(view_of(self, bound)) - 1
            for step in range(BISECTION_STEPS):
                if enough - too_weak <= 1:
                    break
                trial = too_weak + (1 if step == 0 else (enough - too_weak) // 2)
                set_bound(&box, bound, trial)
                why.domains.work += 16
                if self.implies(box, payload, asked):
                    enough = trial
                else:
                    too_weak = trial
            set_bound(&box, bound, enough)
            why.because_at_least(view_of(self, bound), enough)
