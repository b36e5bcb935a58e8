"""What both kinds of 0-1 inequality share: storage, watch lists, and following the trail."""

from libc.stdint cimport int32_t

from lcg.engine.atoms cimport Literal, PbConstraint, Weighted
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport CONSTANT_COST, Propagator
from lcg.engine.reduction cimport MIDDLE_GLUE
from lcg.engine.tracer cimport Citation


cdef class Store(Propagator):
    """It is a propagator only to be asked for reasons. The queue never wakes it."""

    def __init__(self, Engine engine not None):
        self.domains = engine.domains
        self.counts = True
        engine.queue.add(self, CONSTANT_COST)

    cdef int32_t add(self, PbConstraint* constraint, int32_t glue) noexcept nogil:
        """The constraint is normalised and not violated, and above the root the trail has been followed."""
        cdef int32_t number = self.inequalities.size()
        cdef size_t i, literal_count = 0
        if self.vacant.empty():
            self.inequalities.resize(number + 1)
        else:
            number = self.vacant.back()
            self.vacant.pop_back()
        cdef Inequality* inequality = &self.inequalities[number]
        inequality.degree, inequality.excess = constraint.degree, -constraint.degree
        inequality.glue, inequality.activity, inequality.visited_in = glue, 0, -1
        if self.domains.tracer is not None:
            inequality.citation = self.domains.tracer.keep_inequality()
        inequality.terms.reserve(constraint.terms.size())
        for i in range(constraint.terms.size()):
            inequality.terms.push_back(Term(constraint.terms[i].coefficient, constraint.terms[i].literal, False))
            inequality.excess += constraint.terms[i].coefficient
            literal_count = max(literal_count, <size_t>(constraint.terms[i].literal | 1) + 1)
        if self.watches.size() < literal_count:
            self.watches.resize(literal_count)
            self.has_watches.resize(literal_count)
        self.bump(inequality)
        self.attach(number)
        self.unchecked.push_back(number)
        self.domains.work += 4 * constraint.terms.size()
        return number

    cdef bint follow_trail(self) noexcept nogil:
        cdef int32_t entry
        while not self.unchecked.empty():
            entry = self.unchecked.back()
            self.unchecked.pop_back()
            if not self.check(entry):
                return False
        while self.head < self.domains.trail.size():
            entry = self.domains.trail[self.head]
            self.head += 1
            if self.is_watched(entry) and not self.visit(entry):
                return False
        return True

    cdef void undo(self, int32_t level) noexcept nogil:
        self.head = self.domains.levels[level].trail
        self.descent += 1

    cdef void drop_vacant_watches(self) noexcept nogil:
        cdef Vector[Watch]* watches
        cdef size_t literal, i, kept
        for literal in range(self.watches.size()):
            watches, kept = &self.watches[literal], 0
            for i in range(watches.size()):
                watches[0][kept] = watches[0][i]
                kept += not self.inequalities[watches[0][i].inequality].terms.empty()
            watches.resize(kept)
            self.has_watches[literal] = kept > 0

    cdef void bump(self, Inequality* inequality) noexcept nogil:
        inequality.activity += 1
        inequality.grace = 2 if inequality.glue <= MIDDLE_GLUE else 0

    cdef bint as_pb_constraint(self, Explanation why, int32_t payload, PbConstraint* constraint) noexcept nogil:
        cdef Inequality* inequality = &self.inequalities[noted_number(self.domains, payload)]
        cdef size_t i
        constraint.degree = inequality.degree
        constraint.terms.resize(inequality.terms.size())
        for i in range(inequality.terms.size()):
            constraint.terms[i] = Weighted(inequality.terms[i].coefficient, inequality.terms[i].literal)
        return True

    cdef Citation citation_of(self, int32_t payload) noexcept nogil:
        return self.inequalities[noted_number(self.domains, payload)].citation

    cdef void attach(self, int32_t number) noexcept nogil:
        """Choose the watches of a new inequality."""

    cdef bint check(self, int32_t number) noexcept nogil:
        """Propagate a new inequality."""
        return True

    cdef bint visit(self, Literal literal) noexcept nogil:
        """Propagate the inequalities that watch the negation of a literal that has become true."""
        return True
