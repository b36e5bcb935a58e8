from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Fact, Literal, PbConstraint, Reason

ctypedef int64_t Citation  # the number of a constraint in a proof, from 1 on


cdef class Tracer:
    # The root.
    cdef void note_propagator(self, int32_t number) noexcept
    cdef void follow_root(self) noexcept nogil
    cdef void forget_root_trail(self) noexcept nogil
    cdef void note_root_conflict(self) noexcept nogil
    cdef void note_refutation(self) noexcept nogil

    # Clauses.
    cdef void note_goal(self, Fact fact) noexcept nogil
    cdef void note_step(self, int32_t position, int64_t asked, const Fact* premises, size_t count) noexcept nogil
    cdef void derive_clause(self, const Literal* literals, size_t count) noexcept nogil
    cdef void derive_core(self, const Fact* facts, size_t count) noexcept nogil
    cdef void justify_clause(self, const Literal* literals, size_t count) noexcept nogil
    cdef void keep_clause(self, int32_t reference, const Literal* literals) noexcept nogil
    cdef void abandon_clause(self) noexcept nogil
    cdef void move_clause(self, int32_t source, int32_t target, bint has_shrunk) noexcept nogil
    cdef void drop_clause(self, int32_t reference) noexcept nogil

    # Inequalities.
    cdef void begin_inequality(self) noexcept nogil
    cdef void push_posted(self, PbConstraint* constraint) noexcept nogil
    cdef bint push_reason(self, Reason reason, PbConstraint* constraint, bint is_intact) noexcept nogil
    cdef void push_clause(self, PbConstraint* clause) noexcept nogil
    cdef void pop(self) noexcept nogil
    cdef void weaken(self, Literal literal, int64_t amount) noexcept nogil
    cdef void divide(self, int64_t divisor) noexcept nogil
    cdef void saturate(self) noexcept nogil
    cdef void add(self, int64_t multiple) noexcept nogil
    cdef Citation keep_inequality(self) noexcept nogil
    cdef void drop_inequality(self, Citation citation) noexcept nogil
