"""The proof's words for the engine's facts, and what it has shown to hold at the root.

An integer is a sum of literals: its bits, or the terms of an objective or a core. An atom is a variable that
is defined by two constraints over that sum, when it is first needed. Once a root bound decides an order atom,
it gets a unit constraint, and an atom that would be decided from the start is a constant instead.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t
from libcpp.algorithm cimport pop_heap, push_heap

from lcg.engine.atoms cimport FALSE_LITERAL, TRUE_LITERAL, Fact, Literal, Signed, View, negate
from lcg.engine.domains cimport ORDER, Domains, Meaning
from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128, magnitude, to_python
from lcg.proof.writing.linear cimport Linear, Term, add_integer, add_linear, add_literal, normalise
from lcg.proof.writing.output cimport Operand, Output, add_cited
from lcg.proof.writing.table cimport enter, look_up, mix

cdef double GREATEST_REACH = 1e37  # of a constraint that is written in 128 bits

cdef enum:
    LONG_SPELLING = 500


@cython.final
cdef class Vocabulary:
    def __init__(self, Domains domains not None, Output output not None):
        self.domains = domains
        self.output = output
        self.senses.resize(output.name_starts.size() - 1)
        self.units.resize(2 * self.senses.size())
        self.declare_plain(TRUE_LITERAL, TRUE_LITERAL)

    cdef void declare_plain(self, Literal engine_literal, Literal literal) noexcept nogil:
        self.of_plain.resize(self.domains.roles.size())
        self.of_plain[engine_literal >> 1] = literal

    cdef void declare_integer(self, int32_t integer, Linear* spelling) noexcept nogil:
        """It may be spelt with earlier integers."""
        cdef Linear flat
        cdef Term term
        cdef int128 span = 0
        cdef size_t i
        flat.constant = spelling.constant
        for i in range(spelling.terms.size()):
            term = spelling.terms[i]
            if term.subject >= 0:
                add_literal(&flat, term.coefficient, term.subject)
            else:
                add_linear(&flat, signed_coefficient(term), &self.spellings[~term.subject >> 1])
        normalise(&flat)
        for i in range(flat.terms.size()):
            span += flat.terms[i].coefficient
        self.spellings.resize(integer + 1)
        self.sides.resize(2 * integer + 2)
        self.spellings[integer] = flat
        self.sides[2 * integer].floor = self.sides[2 * integer].bound = flat.constant
        self.sides[2 * integer + 1].floor = self.sides[2 * integer + 1].bound = -flat.constant - span

    cdef void declare_atom(self, int32_t variable, Sense sense) noexcept nogil:
        self.senses[variable] = sense
        enter(&self.atoms, key_of(sense.integer, sense.value, sense.sort), 2 * variable)
        if sense.sort == AT_LEAST:
            push_unsettled(self, 2 * variable)
            push_unsettled(self, 2 * variable + 1)

    # From the engine's words to the proof's. These may write definitions, so they come between steps.

    cdef Literal bound_literal(self, Signed subject, int64_t value) noexcept nogil:
        cdef int64_t threshold = 1 - value if subject & 1 else value
        cdef Literal literal = look_up(&self.atoms, key_of(subject >> 1, threshold, AT_LEAST))
        if literal != 0:
            return literal ^ (subject & 1)
        if value <= self.sides[subject].bound:
            return TRUE_LITERAL
        if value > -self.sides[subject ^ 1].bound:
            return FALSE_LITERAL
        literal = new_atom(self, subject >> 1, threshold, AT_LEAST)
        define_bound(self, literal)
        define_bound(self, negate(literal))
        return literal ^ (subject & 1)

    cdef Literal value_literal(self, int32_t integer, int64_t value) noexcept nogil:
        cdef Literal literal = look_up(&self.atoms, key_of(integer, value, EQUALS))
        if literal != 0:
            return literal
        cdef Literal[2] bounds = [self.bound_literal(2 * integer, value), self.bound_literal(2 * integer + 1, -value)]
        if bounds[0] == FALSE_LITERAL or bounds[1] == FALSE_LITERAL:
            return FALSE_LITERAL
        literal = new_atom(self, integer, value, EQUALS)
        cdef Linear both, not_both
        cdef int side
        both.constant, not_both.constant = 0, -1
        add_literal(&not_both, -1, literal)
        for side in range(2):
            add_literal(&both, bounds[side] != TRUE_LITERAL, literal)
            add_literal(&both, -1, bounds[side] if bounds[side] != TRUE_LITERAL else FALSE_LITERAL)
            add_literal(&not_both, 1, bounds[side])
        define(self, &both, literal)
        define(self, &not_both, negate(literal))
        return literal

    cdef Literal atom_literal(self, Literal engine_literal) noexcept nogil:
        cdef Meaning* meaning = &self.domains.meanings[engine_literal >> 1]
        if self.domains.roles[engine_literal >> 1] == ORDER:
            return self.bound_literal(2 * meaning.integer, meaning.value) ^ (engine_literal & 1)
        return self.value_literal(meaning.integer, meaning.value) ^ (engine_literal & 1)

    cdef void add_view(self, Linear* total, int128 coefficient, View x) noexcept nogil:
        total.constant += coefficient * x.offset
        if x.is_literal:
            add_literal(total, coefficient * x.scale, self.translate(x.base))
        else:
            add_integer(total, coefficient * x.scale, x.base)

    # What follows from the definitions.

    cdef Citation link(self, Literal stronger, Literal weaker) noexcept nogil:
        """A lemma by which one bound implies another."""
        cdef Vector[Operand] operands
        add_cited(&operands, self.definition(stronger), 1)
        add_cited(&operands, self.definition(negate(weaker)), 1)
        return self.output.sum_lemma(&operands, 2)

    cdef Citation cite_bound(self, Signed subject) noexcept nogil:
        """The root's. This may write it, so it comes between steps."""
        cdef Side* side = &self.sides[subject]
        cdef Linear bound
        if side.citation == DEFERRED:
            bound.constant = side.bound
            add_integer(&bound, 1, subject ^ 1)
            self.output.word("rup")
            self.write(&bound)
            side.citation = self.output.end_step()
        return side.citation

    cdef bint is_spelt_out(self, Signed subject, int64_t value) noexcept nogil:
        """Whether the literals that have units already give the subject this lower bound."""
        cdef Linear* spelling = &self.spellings[subject >> 1]
        cdef int128 least = self.sides[subject].floor
        cdef size_t i
        for i in range(spelling.terms.size()):
            if self.units[spelling.terms[i].subject ^ (subject & 1)] != 0:
                least += spelling.terms[i].coefficient
        return least >= value

    cdef void raise_bound(self, Signed subject, int64_t value, Citation citation) noexcept nogil:
        """The constraint says just that the subject is at least the value. It is discarded once it is outdone."""
        cdef Side* side = &self.sides[subject]
        self.output.discard(side.citation)
        side.bound, side.citation = value, citation
        while not side.unsettled.empty() and side.unsettled[0].value <= value:
            settle(self, pop_unsettled(&side.unsettled), self.cite_bound(subject))
        if self.length(subject) >= LONG_SPELLING:  # whose constraints slow the checker for as long as it has them
            self.output.write_deletions()

    cdef void raise_to_atom(self, Literal order) noexcept nogil:
        """It has a unit constraint."""
        cdef Fact bound = self.bound_of(order)
        cdef Vector[Operand] operands
        add_cited(&operands, self.definition(order), 1)
        add_cited(&operands, self.units[order], relief(self, order))
        self.raise_bound(~bound.subject, bound.value, self.output.write_sum(&operands))

    cdef void write(self, Linear* constraint) noexcept nogil:
        """With each integer spelt out."""
        cdef int128 degree = constraint.constant, multiple
        cdef Linear* spelling
        cdef Term term
        cdef size_t i, j
        if reach_of(self, constraint) > GREATEST_REACH:
            write_wide(self, constraint)
            return
        for i in range(constraint.terms.size()):
            term = constraint.terms[i]
            if term.subject >= 0:
                write_term(self.output, -term.coefficient, term.subject)
                continue
            spelling, multiple = &self.spellings[~term.subject >> 1], signed_coefficient(term)
            degree += multiple * spelling.constant
            for j in range(spelling.terms.size()):
                write_term(self.output, -multiple * spelling.terms[j].coefficient, spelling.terms[j].subject)
        self.output.word(">=")
        self.output.number(degree)


cdef inline uint64_t key_of(int32_t integer, int64_t value, Sort sort) noexcept nogil:
    return mix(4 * <uint64_t>integer + <int>sort, value)


cdef inline int128 signed_coefficient(Term term) noexcept nogil:
    """Of the integer itself, and not of its negative."""
    return -term.coefficient if ~term.subject & 1 else term.coefficient


cdef inline int128 relief(Vocabulary self, Literal order) noexcept nogil:
    """The coefficient of the literal in its definition."""
    cdef Fact bound = self.bound_of(order)
    return bound.value - self.sides[~bound.subject].floor


cdef Literal new_atom(Vocabulary self, int32_t integer, int64_t value, Sort sort) noexcept nogil:
    """Its two definitions must come next."""
    cdef int32_t variable = self.output.new_variable()
    self.senses.resize(variable + 1)
    self.units.resize(2 * variable + 2)
    self.declare_atom(variable, Sense(value, self.output.latest + 1, integer, sort))
    return 2 * variable


cdef void define_bound(Vocabulary self, Literal order) noexcept nogil:
    cdef Fact bound = self.bound_of(order)
    cdef Linear implication
    implication.constant = bound.value
    add_integer(&implication, -1, ~bound.subject)
    add_literal(&implication, -relief(self, order), negate(order))
    define(self, &implication, order)


cdef void define(Vocabulary self, Linear* implication, Literal atom) noexcept nogil:
    """Whatever violates the constraint can have the literal false instead."""
    self.output.word("red")
    self.write(implication)
    self.output.word(":")
    self.output.literal(atom & ~1)
    self.output.word("-> 1" if atom & 1 else "-> 0")
    self.output.end_step()


cdef void settle(Vocabulary self, Literal order, Citation bound) noexcept nogil:
    cdef Vector[Operand] operands
    if self.units[order] == 0:
        add_cited(&operands, self.definition(negate(order)), 1)
        add_cited(&operands, bound, 1)
        self.units[order] = self.output.write_sum(&operands, relief(self, negate(order)))
    self.output.discard(self.definition(order))
    self.output.discard(self.definition(negate(order)))


cdef inline bint is_stronger(Threshold a, Threshold b) noexcept nogil:
    return a.value > b.value


cdef void push_unsettled(Vocabulary self, Literal order) noexcept nogil:
    cdef Fact bound = self.bound_of(order)
    cdef Vector[Threshold]* heap = &self.sides[~bound.subject].unsettled
    heap.push_back(Threshold(bound.value, order))
    push_heap(heap.data(), heap.data() + heap.size(), is_stronger)


cdef Literal pop_unsettled(Vector[Threshold]* heap) noexcept nogil:
    cdef Literal weakest = heap[0][0].literal
    pop_heap(heap.data(), heap.data() + heap.size(), is_stronger)
    heap.pop_back()
    return weakest


cdef inline void write_term(Output output, int128 coefficient, Literal literal) noexcept nogil:
    if coefficient != 0:
        output.number(coefficient)
        output.literal(literal)


cdef double reach_of(Vocabulary self, Linear* constraint) noexcept nogil:
    cdef double reach = <double>magnitude(constraint.constant)
    cdef Term term
    cdef size_t i
    for i in range(constraint.terms.size()):
        term = constraint.terms[i]
        if term.subject < 0:
            reach += <double>magnitude(term.coefficient) * <double>(
                magnitude(self.sides[~term.subject].floor) + magnitude(self.sides[~term.subject ^ 1].floor)
            )
    return reach


cdef void write_wide(Vocabulary self, Linear* constraint) noexcept with gil:
    cdef Linear* spelling
    cdef Term term
    cdef size_t i, j
    degree = to_python(constraint.constant)
    for i in range(constraint.terms.size()):
        term = constraint.terms[i]
        if term.subject >= 0:
            write_term(self.output, -term.coefficient, term.subject)
            continue
        spelling, multiple = &self.spellings[~term.subject >> 1], to_python(signed_coefficient(term))
        degree += multiple * to_python(spelling.constant)
        for j in range(spelling.terms.size()):
            self.output.word(b"%d" % (-multiple * to_python(spelling.terms[j].coefficient)))
            self.output.literal(spelling.terms[j].subject)
    self.output.word(b">= %d" % degree)
