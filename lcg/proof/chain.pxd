cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Fact, Literal, Reason
from lcg.engine.clauses cimport Clauses
from lcg.engine.domains cimport Domains
from lcg.engine.queue cimport PropagationQueue
from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport Vector
from lcg.proof.writing.output cimport Output
from lcg.proof.writing.scene cimport Scene
from lcg.proof.writing.table cimport Table
from lcg.proof.writing.vocabulary cimport Vocabulary


# Premises that imply a conclusion, by a reason.
cdef struct Step:
    Fact conclusion
    Reason reason
    int32_t position
    int32_t first  # of the premises
    int32_t end


@cython.final
cdef class Chain:
    cdef Domains domains
    cdef Clauses clauses
    cdef PropagationQueue queue
    cdef Vocabulary vocabulary
    cdef Output output
    cdef Scene scene  # of the clause
    cdef Scene explanation  # of one step
    cdef Vector[Step] steps
    cdef Vector[Fact] premises
    cdef Vector[void*] justifications  # by propagator, or NULL; the proof owns them
    cdef Vector[Citation] long_clauses  # by a quarter of the reference
    cdef Table binary_clauses

    cdef void note_goal(self, Fact fact) noexcept nogil
    cdef void note_step(self, int32_t position, int64_t asked, const Fact* premises, size_t count) noexcept nogil
    cdef void replay(self) noexcept nogil
    cdef Citation stored_clause(self) noexcept nogil
    cdef Citation binary_clause(self, Literal a, Literal b) noexcept nogil
    cdef void keep_binary(self, Literal a, Literal b, Citation citation) noexcept nogil

    cdef inline Citation* long_clause(self, int32_t reference) noexcept nogil:
        if self.long_clauses.size() <= <size_t>reference >> 2:
            self.long_clauses.resize((reference >> 2) + 1)
        return &self.long_clauses[reference >> 2]

    cdef inline void* justification_of(self, Reason reason) noexcept nogil:
        return self.justifications[reason.source] if <size_t>reason.source < self.justifications.size() else NULL
