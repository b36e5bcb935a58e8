cimport cython
from libc.stdint cimport int32_t, uint8_t

from lcg.engine.atoms cimport Literal, Reason
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains

cdef enum Origin:
    PROBLEM, LEARNT, BLOCKING, DELETED

cdef enum:
    BINARY = -1  # in a watch: the blocker is the whole rest of the clause
    HEADER_WORDS = 4

# The first two literals are watched, and a clause that is a reason implies its first.
cdef struct Clause:
    int32_t size
    uint8_t glue  # the number of levels that its literals spanned when it was learnt
    uint8_t is_vivified
    uint8_t origin
    uint8_t grace  # reductions that it may still sit through unused
    float activity
    int32_t cursor  # where the last search for a new watch ended
    Literal literals[2]  # and the rest beyond

cdef struct Watch:
    Literal blocker
    int32_t clause


@cython.final
cdef class Clauses:
    cdef Domains domains
    cdef Vector[int32_t] arena
    cdef Vector[Vector[Watch]] watches  # by the literal whose truth makes the watched one false
    cdef size_t head  # of the trail
    cdef size_t disposable  # learnt and blocking clauses in the arena

    cdef Reason add(self, const Literal* literals, int32_t size, Origin origin) noexcept nogil
    cdef void watch(self, int32_t reference) noexcept nogil
    cdef bint propagate(self) noexcept nogil

    cdef inline Clause* at(self, int32_t reference) noexcept nogil:
        return <Clause*>(self.arena.data() + reference)

    cdef inline int32_t after(self, int32_t reference) noexcept nogil:
        return reference + HEADER_WORDS + self.at(reference).size

    cdef inline void cover_all_literals(self) noexcept nogil:
        if self.watches.size() < self.domains.truth.size():
            self.watches.resize(self.domains.truth.size())
