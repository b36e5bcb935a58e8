cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Fact, Literal, Signed, View, bound_fact
from lcg.engine.domains cimport PLAIN, Domains
from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128
from lcg.proof.writing.linear cimport Linear
from lcg.proof.writing.output cimport Output
from lcg.proof.writing.table cimport Table

cdef enum:
    DEFERRED = -1  # in the place of a citation: the units of its literals give the bound, whenever it is needed

cdef enum Sort:
    OTHER  # a variable of the problem, or a bit
    AT_LEAST  # [x ≥ value]
    EQUALS  # [x = value]


# What a variable of the proof stands for.
cdef struct Sense:
    int64_t value
    Citation definition  # of what its truth implies; that of what its falsity implies is the next
    int32_t integer
    Sort sort


# An order atom, and the lower bound that it gives.
cdef struct Threshold:
    int64_t value
    Literal literal

# A signed integer.
cdef struct Side:
    int128 floor  # the least that its literals can add up to
    int128 bound  # the least that has been proved
    Citation citation  # of that bound, or DEFERRED
    Vector[Threshold] unsettled  # a heap of the atoms that say more, the weakest first


@cython.final
cdef class Vocabulary:
    cdef Domains domains
    cdef Output output
    cdef Vector[Sense] senses  # by variable of the proof
    cdef Vector[Citation] units  # by literal of the proof: where it is shown true, or 0
    cdef Vector[Literal] of_plain  # by plain Boolean of the engine
    cdef Vector[Linear] spellings  # by integer: the sum of literals that it is
    cdef Vector[Side] sides  # by signed integer
    cdef Table atoms

    cdef void declare_plain(self, Literal engine_literal, Literal literal) noexcept nogil
    cdef void declare_integer(self, int32_t integer, Linear* spelling) noexcept nogil
    cdef void declare_atom(self, int32_t variable, Sense sense) noexcept nogil

    cdef Literal bound_literal(self, Signed subject, int64_t value) noexcept nogil
    cdef Literal value_literal(self, int32_t integer, int64_t value) noexcept nogil
    cdef Literal atom_literal(self, Literal engine_literal) noexcept nogil
    cdef void add_view(self, Linear* total, int128 coefficient, View x) noexcept nogil

    cdef Citation link(self, Literal stronger, Literal weaker) noexcept nogil
    cdef Citation cite_bound(self, Signed subject) noexcept nogil
    cdef bint is_spelt_out(self, Signed subject, int64_t value) noexcept nogil
    cdef void raise_bound(self, Signed subject, int64_t value, Citation citation) noexcept nogil
    cdef void raise_to_atom(self, Literal order) noexcept nogil
    cdef void write(self, Linear* constraint) noexcept nogil

    cdef inline Literal translate(self, Literal engine_literal) noexcept nogil:
        if self.domains.roles[engine_literal >> 1] == PLAIN:
            return self.of_plain[engine_literal >> 1] ^ (engine_literal & 1)
        return self.atom_literal(engine_literal)

    cdef inline Literal literal_of(self, Fact fact) noexcept nogil:
        return self.translate(fact.subject) if fact.subject >= 0 else self.bound_literal(~fact.subject, fact.value)

    cdef inline Fact bound_of(self, Literal order) noexcept nogil:
        cdef Sense* sense = &self.senses[order >> 1]
        return bound_fact(2 * sense.integer + (order & 1), 1 - sense.value if order & 1 else sense.value)

    cdef inline Citation definition(self, Literal atom) noexcept nogil:
        """Of what the literal implies."""
        return self.senses[atom >> 1].definition + (atom & 1)

    cdef inline bint is_settled(self, Literal literal) noexcept nogil:
        return literal < 2 or self.units[literal] != 0 or self.units[literal ^ 1] != 0

    cdef inline size_t length(self, Signed subject) noexcept nogil:
        return self.spellings[subject >> 1].terms.size()
