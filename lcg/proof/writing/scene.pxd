cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from lcg.engine.atoms cimport TRUE_LITERAL, Literal, Signed
from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128
from lcg.proof.writing.prover cimport Prover
from lcg.proof.writing.vocabulary cimport Vocabulary


# A literal that counts only while the stamp is the scene's.
cdef struct Witness:
    int64_t stamp
    Literal literal


@cython.final
cdef class Scene:
    cdef Prover prover
    cdef Vocabulary vocabulary
    cdef int64_t stamp
    cdef Vector[int64_t] stamps  # by literal: the latest scene in which it was true
    cdef Vector[Witness] bounds  # by signed integer: its strongest true atom
    cdef Vector[Witness] values  # by integer
    cdef Vector[Literal] clause  # the negations of what was assumed
    cdef Vector[Citation] hints

    cdef void begin(self) noexcept nogil
    cdef void assume(self, Literal literal) noexcept nogil
    cdef void establish(self, Literal literal) noexcept nogil
    cdef bint entails(self, Literal literal) noexcept nogil
    cdef void need(self, Literal literal) noexcept nogil
    cdef bint is_contradictory(self) noexcept nogil
    cdef uint64_t key(self) noexcept nogil
    cdef Citation write_clause(self) noexcept nogil

    cdef inline void hint(self, Citation citation) noexcept nogil:
        if citation != 0:
            self.hints.push_back(citation)

    cdef inline bint is_established(self, Literal literal) noexcept nogil:
        return literal == TRUE_LITERAL or (<size_t>literal < self.stamps.size() and self.stamps[literal] == self.stamp)

    cdef inline bint is_true(self, Literal literal) noexcept nogil:
        return self.is_established(literal) or self.vocabulary.units[literal] != 0

    cdef inline Literal support(self, Signed subject) noexcept nogil:
        """The atom that gives the lower bound, or TRUE_LITERAL if the root does."""
        return self.bounds[subject].literal if self.bounds[subject].stamp == self.stamp else <Literal>TRUE_LITERAL

    cdef inline int128 lower(self, Signed subject) noexcept nogil:
        if self.support(subject) == TRUE_LITERAL:
            return self.vocabulary.sides[subject].bound
        return self.vocabulary.bound_of(self.support(subject)).value

    cdef inline Literal fixer(self, int32_t integer) noexcept nogil:
        """The true atom that gives the integer a value, or TRUE_LITERAL."""
        return self.values[integer].literal if self.values[integer].stamp == self.stamp else <Literal>TRUE_LITERAL
