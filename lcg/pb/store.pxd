from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.atoms cimport Literal, PbConstraint
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.propagator cimport Propagator
from lcg.engine.tracer cimport Citation

cdef struct Term:
    int64_t coefficient
    Literal literal
    bint is_watched

cdef struct Inequality:
    Vector[Term] terms  # none, if the place is vacant
    int64_t degree
    int64_t excess  # of all coefficients over the degree
    int64_t visited_in  # the descent in which the cursors were set
    Citation citation  # if a proof is being written
    int32_t watch_cursor
    int32_t propagation_cursor
    float activity
    int32_t glue
    uint8_t grace  # reductions that it may still sit through unused
    bint is_locked

cdef struct Watch:
    int32_t inequality
    int32_t index  # of the term
    int64_t coefficient


cdef class Store(Propagator):
    cdef Domains domains
    cdef Vector[Inequality] inequalities
    cdef Vector[int32_t] vacant
    cdef Vector[int32_t] unchecked  # added, but not yet propagated
    cdef Vector[Vector[Watch]] watches  # by the literal whose truth makes the watched one false
    cdef Vector[uint8_t] has_watches  # the same, in less memory
    cdef size_t head  # of the trail
    cdef int64_t descent  # differs after every backtrack

    cdef int32_t add(self, PbConstraint* constraint, int32_t glue) noexcept nogil
    cdef bint follow_trail(self) noexcept nogil
    cdef void undo(self, int32_t level) noexcept nogil
    cdef void drop_vacant_watches(self) noexcept nogil
    cdef void bump(self, Inequality* inequality) noexcept nogil

    # What differs between the kinds.
    cdef void attach(self, int32_t number) noexcept nogil
    cdef bint check(self, int32_t number) noexcept nogil
    cdef bint visit(self, Literal literal) noexcept nogil

    cdef inline void watch(self, int32_t number, int32_t index) noexcept nogil:
        cdef Term* term = &self.inequalities[number].terms[index]
        self.watches[term.literal ^ 1].push_back(Watch(number, index, term.coefficient))
        self.has_watches[term.literal ^ 1] = True

    cdef inline bint is_behind(self) noexcept nogil:
        """An empty store skips the trail. Its head is put right by the backjump before it learns."""
        return not self.inequalities.empty() and (self.head < self.domains.trail.size() or not self.unchecked.empty())

    cdef inline bint is_watched(self, int32_t entry) noexcept nogil:
        return <size_t>entry < self.has_watches.size() and self.has_watches[entry]


# A payload is a note with the number of an inequality and the index of one of its terms.

cdef inline int32_t note_term(Domains domains, int32_t number, int32_t index) noexcept nogil:
    return domains.note(<int64_t>index << 32 | number)


cdef inline int32_t noted_number(Domains domains, int32_t payload) noexcept nogil:
    return <int32_t>domains.notes[payload]


cdef inline int32_t noted_index(Domains domains, int32_t payload) noexcept nogil:
    return domains.notes[payload] >> 32
