cimport cython
from libc.stdint cimport int32_t

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128
from lcg.proof.justification.claims cimport Claim, Justification
from lcg.proof.writing.linear cimport Term
from lcg.proof.writing.output cimport Operand
from lcg.proof.writing.prover cimport Prover


@cython.final
cdef class Addends:
    cdef list claims
    cdef Vector[int128] multiples
    cdef Vector[Term] bounds  # each stands for the root's lower bound on its subject

    cdef void add(self, Claim claim, int128 multiple) noexcept
    cdef void list_operands(self, Prover prover, Vector[Operand]* operands) noexcept


@cython.final
cdef class SumOfClaims(Claim):
    cdef Addends addends


@cython.final
cdef class RoundedSum(Claim):
    cdef int128 divisor
    cdef int128 remainder
    cdef Addends rounded_up
    cdef Addends rounded_down

    cdef void note_variable(self, int32_t subject, int128 weight) noexcept
    cdef void note_slack(self, Claim claim, int128 weight) noexcept


@cython.final
cdef class ClaimsByRun(Justification):
    cdef Vector[int32_t] runs
    cdef list claims

    cdef void note_run(self, Prover prover, int32_t run, Claim claim) noexcept
