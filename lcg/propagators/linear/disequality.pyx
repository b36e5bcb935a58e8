"""Sums that must not be zero. The last open variable loses one value, which is domain consistent."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport BY_LITERAL, Literal, Reason, View, affine, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport int128, saturate
from lcg.engine.propagator cimport CONSTANT_COST, Propagator, reason
from lcg.propagators.linear.sums cimport Sum, Term
from lcg.propagators.values cimport encode_values

cdef enum:
    ALL_FIXED = -1  # the payload when the sum is zero; any other is the index of the last open term


cdef void add_disequality(Engine engine, Literal condition, Sum total) except *:
    cdef Disequality disequality = Disequality.__new__(Disequality)
    cdef size_t i
    engine.add_propagator(disequality, CONSTANT_COST)
    disequality.condition = condition
    disequality.terms = total.terms
    disequality.constant = total.constant
    disequality.explains_cheaply = total.terms.size() <= 3
    for i in range(total.terms.size()):
        engine.queue.watch_fixed(disequality, total.terms[i].unit)
    engine.queue.watch_true(disequality, condition)


@cython.final
cdef class Disequality(Propagator):
    """condition → Σ aᵢ·xᵢ + k ≠ 0"""

    cdef Literal condition
    cdef Vector[Term] terms
    cdef int128 constant

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int128 rest = self.constant
        cdef int32_t i, last_open = ALL_FIXED
        if domains.is_false(self.condition):
            return True
        for i in range(<int32_t>self.terms.size()):
            domains.work += 1
            if domains.is_fixed(self.terms[i].unit):
                rest += self.terms[i].coefficient * domains.lb(self.terms[i].unit)
            elif last_open == ALL_FIXED:
                last_open = i
            else:
                return True
        if last_open == ALL_FIXED:
            return rest != 0 or domains.set_true(negate(self.condition), reason(self, ALL_FIXED))
        cdef Term* term = &self.terms[last_open]
        if not domains.is_true(self.condition):
            return True
        if term.coefficient != 1:
            if rest % term.coefficient != 0:
                return True
            rest //= term.coefficient
        return domains.remove(term.unit, saturate(-rest), reason(self, last_open))

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int32_t i
        if payload != ALL_FIXED:
            why.because(self.condition)
        for i in range(<int32_t>self.terms.size()):
            if i != payload:
                why.because_equals(self.terms[i].unit, why.lb(self.terms[i].unit))


cdef void add_differ(Engine engine, dict neighbourhoods, View x, View y) except *:
    """x ≠ y, for integers of scale 1 with small domains."""
    add_neighbour(engine, neighbourhoods, x, y)
    add_neighbour(engine, neighbourhoods, y, x)


cdef void add_neighbour(Engine engine, dict neighbourhoods, View x, View y) except *:
    cdef Neighbourhood neighbourhood = neighbourhoods.get(x.base >> 1)
    if neighbourhood is None:
        neighbourhood = neighbourhoods[x.base >> 1] = Neighbourhood.__new__(Neighbourhood)
        neighbourhood.centre = View(x.base & ~1, False, 1, 0)
        engine.add_propagator(neighbourhood, CONSTANT_COST)
        engine.queue.watch_fixed(neighbourhood, neighbourhood.centre)
        encode_values(engine, x)
    neighbourhood.others.push_back(affine(affine(y, 1, -x.offset), -1 if x.base & 1 else 1, 0))


@cython.final
cdef class Neighbourhood(Propagator):
    """All the views that one variable must differ from, so that fixing it wakes one propagator."""

    cdef View centre
    cdef Vector[View] others

    cdef bint propagate(self, Domains domains) noexcept nogil:
        if not domains.is_fixed(self.centre):
            return True
        cdef int64_t value = domains.lb(self.centre)
        cdef Reason because_fixed = Reason(BY_LITERAL, domains.equals_literal(self.centre, value))
        cdef Literal equals
        cdef View* other
        cdef size_t i
        domains.work += 2 * self.others.size()
        for i in range(self.others.size()):
            other = &self.others[i]
            if domains.lb(other[0]) <= value <= domains.ub(other[0]):
                equals = domains.existing_equals(other.base, value - other.offset)
                if equals >= 0 and not domains.set_true(negate(equals), because_fixed):
                    return False
                if equals < 0 and not domains.remove(other[0], value, because_fixed):
                    return False
        return True
