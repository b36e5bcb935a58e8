cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.queue cimport PropagationQueue
from lcg.engine.atoms cimport Fact, Literal, PbConstraint, Reason
from lcg.engine.clauses cimport Clauses
from lcg.engine.domains cimport NO_CHANGE, ORDER, Change, Domains
from lcg.engine.explanation cimport Explanation

# Where on the trail a fact became true.
cdef struct Place:
    int32_t position
    int32_t level  # if 0, the other fields mean nothing
    int32_t change  # or NO_CHANGE, if the fact is a literal with a reason of its own
    int64_t value  # of the bound, if there is a change


@cython.final
cdef class Reasons:
    cdef Domains domains
    cdef Clauses clauses
    cdef PropagationQueue queue
    cdef Explanation why

    cdef void explain(self, int32_t position, int64_t asked) noexcept nogil
    cdef void explain_conflict(self) noexcept nogil
    cdef bint pb_reason(self, Literal literal, PbConstraint* constraint) noexcept nogil
    cdef bint pb_conflict(self, PbConstraint* constraint) noexcept nogil

    cdef inline void note_step(self, int32_t position, int64_t asked, size_t first) noexcept nogil:
        """Tell the tracer that a clause will rest on the premises from `first` on."""
        if self.domains.tracer is not None:
            self.domains.tracer.note_step(
                position, asked, self.why.premises.data() + first, self.why.premises.size() - first
            )

    cdef inline Reason reason_at(self, int32_t position) noexcept nogil:
        cdef int32_t entry = self.domains.trail[position]
        return self.domains.assignments[entry >> 1].reason if entry >= 0 else self.domains.changes[~entry].reason

    cdef inline Place locate(self, Fact fact) noexcept nogil:
        """An order literal is taken as its bound, so that all bounds of a variable can be compared."""
        cdef Place place = Place(0, 0, NO_CHANGE, fact.value)
        cdef Change* change
        cdef int32_t boolean = fact.subject >> 1
        if fact.subject >= 0:
            place.position = self.domains.assignments[boolean].position
            place.level = self.domains.assignments[boolean].level
            if self.domains.roles[boolean] == ORDER:
                place.change = self.domains.assignments[boolean].reason.payload
                place.value = self.domains.bound_of(fact.subject).value
        elif fact.value > self.domains.root_lower[~fact.subject]:
            place.change = self.domains.change_reaching(~fact.subject, fact.value)
            change = &self.domains.changes[place.change]
            place.position, place.level = change.position, change.level
        return place
