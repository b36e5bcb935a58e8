from libc.stdint cimport int32_t

from lcg.engine.atoms cimport Fact, Literal, PbConstraint
from lcg.engine.tracer cimport Citation
from lcg.model.basics.integers cimport int128
from lcg.proof.writing.linear cimport Linear
from lcg.proof.writing.prover cimport Premises, Prover
from lcg.proof.writing.scene cimport Scene

cdef enum:
    UNPROVED = -1  # in the place of a citation


cdef class Justification:
    cdef bint is_linear  # so its lemma for one literal serves for all that the same bounds force

    cdef bint refute(self, Scene scene, int32_t payload) noexcept nogil
    cdef Citation imply(self, Prover prover, PbConstraint* constraint, int32_t payload) noexcept nogil
    cdef Citation derive_bound(self, Prover prover, Fact bound, int32_t payload) noexcept nogil


cdef class Claim(Justification):
    cdef Linear sum
    cdef Citation citation
    cdef Literal condition  # whose falsity satisfies it
    cdef int128 multiple  # the propagator has the sum divided by this

    cdef Citation prove(self, Prover prover) noexcept
    cdef Citation cite(self, Prover prover) noexcept nogil
    cdef void add_to(self, Premises* premises, Prover prover, int128 multiple) noexcept nogil
    cdef bint is_violated(self, Scene scene) noexcept nogil
    cdef void give_hints(self, Scene scene) noexcept nogil


cdef void read_inequality(Prover prover, PbConstraint* constraint, Linear* total) noexcept nogil
cdef Claim new_claim(Linear* total, Citation citation)
cdef Claim weakening(Linear* total, Claim source, int128 multiple)
cdef Claim copy_of(Claim source)
