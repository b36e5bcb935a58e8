cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.atoms cimport Literal, View
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.propagator cimport COST_COUNT, Cost, Propagator

cdef enum:
    NO_TAG = -1

cdef struct Subscription:
    int32_t propagator
    int32_t tag
    int64_t weight  # if not 0: how much slack the propagator loses for each unit of the event

cdef struct Slot:
    int64_t slack
    int64_t tolerance  # a loss of slack wakes the propagator only if less than this is left
    int64_t saved_in  # the epoch in which the slack was last put on the trail
    uint8_t cost
    uint8_t is_queued
    uint8_t notices

cdef struct Lane:
    Vector[int32_t] waiting
    size_t head

ctypedef Vector[Subscription] Subscribers


@cython.final
cdef class PropagationQueue:
    cdef Domains domains
    cdef list owned
    cdef Vector[void*] propagators
    cdef Vector[Slot] slots
    cdef Vector[Subscribers] on_true  # by literal
    cdef Vector[Subscribers] on_raise  # by signed integer
    cdef Vector[Subscribers] on_fix  # by integer
    cdef Vector[Subscribers] on_hole  # by integer
    cdef Lane lanes[<int>COST_COUNT]
    cdef size_t head  # of the trail: events before it have been announced

    cdef void add(self, Propagator propagator, Cost cost) except *
    cdef void watch_true(self, Propagator propagator, Literal literal, int32_t tag=*) noexcept
    cdef void watch_lb(self, Propagator propagator, View x, int32_t tag=*) noexcept
    cdef void watch_ub(self, Propagator propagator, View x, int32_t tag=*) noexcept
    cdef void watch_bounds(self, Propagator propagator, View x, int32_t tag=*) noexcept
    cdef void watch_fixed(self, Propagator propagator, View x, int32_t tag=*) noexcept
    cdef void watch_domain(self, Propagator propagator, View x, int32_t tag=*) noexcept
    cdef void watch_slack(self, Propagator propagator, View term) noexcept
    cdef void dismiss(self, int32_t number) noexcept
    cdef void announce(self) noexcept nogil
    cdef void clear(self) noexcept nogil

    cdef inline void schedule(self, int32_t number) noexcept nogil:
        cdef Slot* slot = &self.slots[number]
        if not slot.is_queued:
            slot.is_queued = True
            self.lanes[slot.cost].waiting.push_back(number)

    cdef inline int32_t pop(self) noexcept nogil:
        """The number of the next propagator to run, or -1."""
        cdef Lane* lane
        cdef int32_t number
        cdef int cost
        for cost in range(<int>COST_COUNT):
            lane = &self.lanes[cost]
            if lane.head < lane.waiting.size():
                number = lane.waiting[lane.head]
                lane.head += 1
                if lane.head == lane.waiting.size() or lane.head > self.slots.size():
                    drop_served(lane)
                self.slots[number].is_queued = False
                return number
        return -1


cdef inline void drop_served(Lane* lane) noexcept nogil:
    cdef size_t i
    for i in range(lane.head, lane.waiting.size()):
        lane.waiting[i - lane.head] = lane.waiting[i]
    lane.waiting.resize(lane.waiting.size() - lane.head)
    lane.head = 0
