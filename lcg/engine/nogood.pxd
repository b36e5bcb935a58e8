cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.atoms cimport Fact, Signed, bound_fact, literal_fact
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport NO_CHANGE, Domains
from lcg.engine.reasons cimport Place

cdef enum Mark:
    ABSENT
    PRESENT
    PINNED  # present, and others were dropped on its account
    REDUNDANT  # implied by what is present
    ESSENTIAL  # not implied by what is present

cdef struct Bound:
    int64_t value
    int32_t change  # or NO_CHANGE, if the nogood has no bound on this signed integer


@cython.final
cdef class Nogood:
    cdef Domains domains
    cdef Vector[uint8_t] marks  # by trail position
    cdef Vector[Bound] bounds  # by signed integer
    cdef Vector[int32_t] touched  # positions that have been marked
    cdef Vector[int32_t] members  # after `collect`: the positions that are present, latest first
    cdef int32_t level  # of the conflict
    cdef int32_t floor  # facts up to this level are taken for granted
    cdef int32_t pending  # facts present from that level

    cdef void begin(self, int32_t level) noexcept nogil
    cdef void collect(self) noexcept nogil
    cdef void clear(self) noexcept nogil

    cdef inline bint add(self, Place place) noexcept nogil:
        """Add a fact from above the root. True if that marked a new position."""
        cdef Bound* bound
        if place.change != NO_CHANGE:
            bound = &self.bounds[self.domains.changes[place.change].subject]
            if bound.change != NO_CHANGE:
                if place.value <= bound.value:
                    return False
                if bound.change != place.change:
                    self.marks[self.domains.changes[bound.change].position] = ABSENT
                    self.pending -= self.domains.changes[bound.change].level == self.level
            bound[0] = Bound(place.value, place.change)
        if self.marks[place.position] != ABSENT:
            return False
        self.marks[place.position] = PRESENT
        self.pending += place.level == self.level
        self.touched.push_back(place.position)
        return True

    cdef inline Fact fact_at(self, int32_t position) noexcept nogil:
        cdef int32_t entry = self.domains.trail[position]
        if entry >= 0:
            return literal_fact(entry)
        cdef Signed subject = self.domains.changes[~entry].subject
        return bound_fact(subject, self.bounds[subject].value)

    cdef inline int32_t level_at(self, int32_t position) noexcept nogil:
        cdef int32_t entry = self.domains.trail[position]
        return self.domains.assignments[entry >> 1].level if entry >= 0 else self.domains.changes[~entry].level

    cdef inline Fact take(self, int32_t position) noexcept nogil:
        cdef Fact fact = self.fact_at(position)
        self.marks[position] = ABSENT
        self.pending -= 1
        if fact.subject < 0:
            self.bounds[~fact.subject].change = NO_CHANGE
        return fact
