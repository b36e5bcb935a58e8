cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from lcg.engine.atoms cimport Literal
from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128
from lcg.proof.writing.table cimport Table

cdef enum:
    TRIVIAL = 0  # in the place of a citation: the constraint holds whatever its literals are


# A multiple of a constraint, or of the axiom that the literal ~source is not negative.
cdef struct Operand:
    int128 multiple
    int64_t source


@cython.final
cdef class Output:
    cdef object file
    cdef object on_failure
    cdef Vector[char] buffer
    cdef char* cursor
    cdef char* limit  # any one word fits behind it
    cdef Vector[char] names
    cdef Vector[size_t] name_starts  # by variable, and one more
    cdef Vector[char] prefix  # of the names that the proof makes
    cdef readonly Citation given  # the number of constraints in the problem
    cdef readonly Citation latest
    cdef Vector[Citation] discarded
    cdef Table lemmas
    cdef size_t lemma_burden
    cdef bint is_muted

    cdef int32_t new_variable(self) noexcept nogil
    cdef void flush(self) noexcept nogil

    # The parts of a step. Each ends with a space.
    cdef void word(self, const char* text) noexcept nogil
    cdef void number(self, int128 number) noexcept nogil
    cdef void literal(self, Literal literal) noexcept nogil
    cdef void end_line(self) noexcept nogil
    cdef Citation end_step(self) noexcept nogil

    # Whole steps.
    cdef Citation write_clause(self, const Literal* literals, size_t count, Vector[Citation]* hints) noexcept nogil
    cdef Citation write_sum(self, Vector[Operand]* operands, int128 divisor=*) noexcept nogil
    cdef Citation open_subproof(self) noexcept nogil
    cdef Citation close_subproof(self, Vector[Citation]* hints) noexcept nogil
    cdef void discard(self, Citation citation) noexcept nogil
    cdef void write_deletions(self) noexcept nogil

    # Lemmas, which last until `forget_lemmas` finds too many.
    cdef Citation recall(self, uint64_t key) noexcept nogil
    cdef Citation remember(self, uint64_t key, Citation citation, size_t size) noexcept nogil
    cdef Citation sum_lemma(self, Vector[Operand]* operands, size_t size) noexcept nogil
    cdef void forget_lemmas(self) noexcept nogil


cdef inline void add_cited(Vector[Operand]* operands, Citation citation, int128 multiple) noexcept nogil:
    if citation != TRIVIAL and multiple != 0:
        operands.push_back(Operand(multiple, citation))


cdef inline void add_axiom(Vector[Operand]* operands, Literal literal, int128 multiple) noexcept nogil:
    operands.push_back(Operand(multiple, ~<int64_t>literal))
