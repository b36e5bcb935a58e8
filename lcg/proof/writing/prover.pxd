cimport cython

from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128
from lcg.proof.writing.linear cimport Linear
from lcg.proof.writing.output cimport Operand, Output
from lcg.proof.writing.vocabulary cimport Vocabulary


# A sum of constraints that the proof has.
cdef struct Premises:
    Linear total
    Vector[Operand] operands


@cython.final
cdef class Prover:
    cdef Vocabulary vocabulary
    cdef Output output

    cdef Citation derive(self, Linear* goal, int128 multiple, Premises* premises, bint by_integer) noexcept nogil
    cdef int128 least(self, Linear* total, bint by_integer) noexcept nogil
    cdef Citation derive_by_cases(self, Linear* goal) noexcept nogil
    cdef Citation lemma_by_cases(self, Linear* goal) noexcept nogil
    cdef Citation assume_negation(self, Linear* goal) noexcept nogil
