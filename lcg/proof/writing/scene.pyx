"""What the checker knows while it checks one clause, and the hints that have led it there.

It starts from the negation of the clause, and knows nothing of the root or of what atoms mean until a hint
tells it.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from lcg.engine.atoms cimport TRUE_LITERAL, Fact, Literal, Signed, negate
from lcg.engine.tracer cimport Citation
from lcg.model.basics.integers cimport int128
from lcg.proof.writing.prover cimport Prover
from lcg.proof.writing.table cimport mix
from lcg.proof.writing.vocabulary cimport AT_LEAST, EQUALS, OTHER, Sense


@cython.final
cdef class Scene:
    def __init__(self, Prover prover not None):
        self.prover = prover
        self.vocabulary = prover.vocabulary

    cdef void begin(self) noexcept nogil:
        self.stamp += 1
        self.clause.clear()
        self.hints.clear()
        if self.bounds.size() < self.vocabulary.sides.size():
            self.bounds.resize(self.vocabulary.sides.size())
            self.values.resize(self.vocabulary.sides.size() // 2)

    cdef void assume(self, Literal literal) noexcept nogil:
        """Its negation joins the clause, unless the root has the literal."""
        if not self.is_true(literal):
            self.clause.push_back(negate(literal))
            self.establish(literal)

    cdef void establish(self, Literal literal) noexcept nogil:
        """The hints so far make it true."""
        cdef Sense* sense = &self.vocabulary.senses[literal >> 1]
        cdef Fact bound
        if self.stamps.size() <= <size_t>literal:
            self.stamps.resize(self.vocabulary.units.size())
        self.stamps[literal] = self.stamp
        if sense.sort == AT_LEAST and not self.vocabulary.is_settled(literal):
            bound = self.vocabulary.bound_of(literal)
            if bound.value > self.lower(~bound.subject):
                self.bounds[~bound.subject] = Witness(self.stamp, literal)
        elif sense.sort == EQUALS and literal & 1 == 0:
            self.values[sense.integer] = Witness(self.stamp, literal)

    cdef bint entails(self, Literal literal) noexcept nogil:
        """By the meaning of atoms."""
        cdef Sense* sense = &self.vocabulary.senses[literal >> 1]
        cdef Fact bound
        if self.is_true(literal):
            return True
        if sense.sort == OTHER or self.vocabulary.is_settled(literal):
            return False
        if sense.sort == AT_LEAST:
            bound = self.vocabulary.bound_of(literal)
            return implied_lower(self, ~bound.subject) >= bound.value
        cdef int128 above = implied_lower(self, 2 * sense.integer) - sense.value
        cdef int128 below = implied_lower(self, 2 * sense.integer + 1) + sense.value
        return max(above, below) > 0 if literal & 1 else min(above, below) >= 0

    cdef void need(self, Literal literal) noexcept nogil:
        """Give the hints that make an entailed literal true. Any other must have been propagated already."""
        if self.is_established(literal):
            return
        cdef Sense sense = self.vocabulary.senses[literal >> 1]
        if self.vocabulary.units[literal] != 0:
            self.hint(self.vocabulary.units[literal])
        elif sense.sort == AT_LEAST:
            need_bound(self, literal)
        elif sense.sort == EQUALS:
            need_value(self, literal, sense.integer, sense.value)
        self.establish(literal)

    cdef bint is_contradictory(self) noexcept nogil:
        """Whether the assumptions contradict each other or the root. If so, the hints show it."""
        cdef size_t i
        for i in range(self.clause.size()):
            if self.entails(self.clause[i]):
                self.need(self.clause[i])
                return True
        return False

    cdef uint64_t key(self) noexcept nogil:
        cdef uint64_t key = 2
        cdef size_t i
        for i in range(self.clause.size()):
            key = mix(key, self.clause[i])
        return key

    cdef Citation write_clause(self) noexcept nogil:
        return self.prover.output.write_clause(self.clause.data(), self.clause.size(), &self.hints)


cdef inline int128 implied_lower(Scene self, Signed subject) noexcept nogil:
    cdef Literal fixer = self.fixer(subject >> 1)
    if fixer == TRUE_LITERAL:
        return self.lower(subject)
    cdef int64_t value = self.vocabulary.senses[fixer >> 1].value
    return max(self.lower(subject), -value if subject & 1 else value)


cdef void need_bound(Scene self, Literal order) noexcept nogil:
    cdef Fact bound = self.vocabulary.bound_of(order)
    cdef Signed subject = ~bound.subject
    if self.lower(subject) < bound.value and self.fixer(subject >> 1) != TRUE_LITERAL:
        self.hint(self.vocabulary.definition(self.fixer(subject >> 1)))
        self.establish(self.vocabulary.bound_literal(subject, <int64_t>implied_lower(self, subject)))
    if self.lower(subject) > bound.value:
        self.hint(self.vocabulary.link(self.support(subject), order))


cdef void need_value(Scene self, Literal literal, int32_t integer, int64_t value) noexcept nogil:
    if literal & 1 == 0:
        self.need(self.vocabulary.bound_literal(2 * integer, value))
        self.need(self.vocabulary.bound_literal(2 * integer + 1, -value))
    elif implied_lower(self, 2 * integer) > value:
        self.need(self.vocabulary.bound_literal(2 * integer, value + 1))
    else:
        self.need(self.vocabulary.bound_literal(2 * integer + 1, 1 - value))
    self.hint(self.vocabulary.definition(negate(literal)))
