from libc.stdint cimport int64_t

from lcg.engine.atoms cimport View
from lcg.proof.proof cimport Proof
from lcg.proof.writing.linear cimport Linear

cdef void declare_sum(Proof proof, View total, Linear* spelling, int64_t lower, int64_t upper) noexcept
