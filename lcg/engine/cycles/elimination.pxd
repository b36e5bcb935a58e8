cimport cython
from libc.stdint cimport int32_t

from lcg.engine.atoms cimport Fact, Signed
from lcg.engine.cycles.evidence cimport Evidence, Finding
from lcg.engine.domains cimport Domains
from lcg.engine.propagator cimport LinearReason
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128

cdef struct Term:
    int128 coefficient
    Signed subject
    int32_t row  # which raised the subject, or NONE if its bound is taken as it is

# weight·subject ≥ Σ terms + constant
cdef struct Row:
    Signed subject
    int32_t change  # one that this rule made
    int32_t next_of_subject
    int128 weight  # not positive if the row is of no use to others
    int128 constant
    Vector[Term] terms
    Vector[Fact] premises
    Vector[int32_t] parts  # the rows that were added to it
    bint is_cited


@cython.final
cdef class Elimination:
    cdef Domains domains
    cdef Evidence evidence
    cdef Vector[Row] rows
    cdef Vector[int32_t] first_row  # by signed integer
    cdef LinearReason rule
    cdef Vector[Term] net
    cdef bint has_met_choice, has_met_cycle

    cdef Finding run(self, int32_t change, bint folds) noexcept nogil
    cdef int32_t row_of(self, int32_t change) noexcept nogil
    cdef int32_t row_behind(self, Signed subject, int32_t change) noexcept nogil
    cdef void read_row(self, int32_t i, bint folds) noexcept nogil
    cdef bint closes_cycle(self, int32_t i) noexcept nogil
    cdef Finding conclude(self, int32_t i) noexcept nogil
    cdef void net_terms(self, Row* row) noexcept nogil
    cdef void cite_row(self, int32_t i, Signed left_out, int128 surplus) noexcept nogil
