cimport cython
from libc.stdint cimport int64_t

from lcg.engine.atoms cimport Literal
from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport Vector
from lcg.proof.writing.output cimport Output
from lcg.proof.writing.vocabulary cimport Vocabulary

cdef enum Rule:
    PUSH, WEAKEN, DIVIDE, SATURATE, ADD


cdef struct Token:
    int64_t number
    Literal literal  # of the engine
    Rule rule


@cython.final
cdef class Planes:
    cdef Vocabulary vocabulary
    cdef Output output
    cdef Vector[Token] tokens
    cdef Vector[Citation] temporaries

    cdef void begin(self) noexcept nogil
    cdef void pop(self) noexcept nogil
    cdef Citation write(self) noexcept nogil

    cdef inline void note(self, Rule rule, int64_t number, Literal literal) noexcept nogil:
        self.tokens.push_back(Token(number, literal, rule))

    cdef inline void push_temporary(self, Citation citation) noexcept nogil:
        """It is discarded when the next derivation begins."""
        self.temporaries.push_back(citation)
        self.note(PUSH, citation, 0)
