"""Runs a propagator that is written in Python. Its explanations are given at once, and kept as notes.

An atom is a triple: the place of a variable in the constraint, a `Relation`, and a value.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Fact, Reason, View
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.explanation cimport Explanation
from lcg.engine.handles cimport AT_LEAST, AT_MOST, EQUAL
from lcg.engine.loop cimport Loop
from lcg.engine.propagator cimport CUBIC_COST, Propagator, reason
from lcg.propagators.poster cimport Poster

from lcg import tuning


def post_custom(Poster poster):
    cdef Custom custom = Custom.__new__(Custom)
    cdef size_t i
    poster.engine.add_propagator(custom, CUBIC_COST)
    poster.variables(0, &custom.xs)
    custom.loop = <void*>poster.engine.loop
    custom.domains = poster.engine.domains
    custom.now = Explanation(custom.domains)
    custom.definition = poster.model.definitions[poster.number(1)]
    for i in range(custom.xs.size()):
        poster.engine.queue.watch_domain(custom, custom.xs[i])


cdef int WORK_PER_CALL = tuning.PYTHON_PROPAGATOR_WORK


@cython.final
cdef class Custom(Propagator):
    """The definition's `propagate` gets this object, and calls the methods at the end."""

    cdef void* loop  # which owns this
    cdef Domains domains
    cdef Explanation now
    cdef Vector[View] xs
    cdef object definition
    cdef readonly bint has_failed

    cdef bint propagate(self, Domains domains) noexcept nogil:
        self.has_failed = False
        domains.work += WORK_PER_CALL + 10 * self.xs.size()
        with gil:
            if (<Loop>self.loop).stop.is_due():  # the counted work says little about the time that Python takes
                self.postpone()
                return True
            try:
                self.definition.propagate(self)
            except BaseException as error:
                (<Loop>self.loop).stop.fail(error)
                self.postpone()
        return not self.has_failed

    cdef void postpone(self) noexcept:
        """Pause the search before anything counts as a fixpoint."""
        cdef Loop loop = <Loop>self.loop
        loop.next_poll = 0
        loop.queue.schedule(self.number)

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int32_t i
        for i in range(payload + 1, payload + 1 + 2 * <int32_t>why.note(payload), 2):
            why.premises.push_back(Fact(why.note(i), why.note(i + 1)))

    cdef Reason keep(self, object premises) except *:
        cdef Vector[Fact]* facts = &self.now.premises
        cdef int64_t value
        cdef int relation
        cdef size_t place, i
        facts.clear()
        self.now.position = self.domains.trail.size()
        for place, relation, value in premises:
            if relation == AT_LEAST:
                self.now.because_at_least(self.xs[place], value)
            elif relation == AT_MOST:
                self.now.because_at_most(self.xs[place], value)
            elif relation == EQUAL:
                self.now.because_equals(self.xs[place], value)
            else:
                self.now.because_not(self.xs[place], value)
        cdef int32_t first = self.domains.note(facts.size())
        for i in range(facts.size()):
            self.domains.note(facts[0][i].subject)
            self.domains.note(facts[0][i].value)
        return reason(self, first)

    def lower(self, size_t place):
        return self.domains.lb(self.xs[place])

    def upper(self, size_t place):
        return self.domains.ub(self.xs[place])

    def is_true(self, size_t place, int relation, int64_t value):
        cdef View x = self.xs[place]
        if relation == AT_LEAST:
            return self.domains.lb(x) >= value
        if relation == AT_MOST:
            return self.domains.ub(x) <= value
        if relation == EQUAL:
            return self.domains.lb(x) == value == self.domains.ub(x)
        return not self.domains.contains(x, value)

    def infer(self, size_t place, int relation, int64_t value, premises):
        """The premises must be true. Nothing may be inferred after a failure."""
        cdef View x = self.xs[place]
        cdef Reason cause = self.keep(premises)
        if relation == AT_LEAST:
            self.has_failed = not self.domains.set_lb(x, value, cause)
        elif relation == AT_MOST:
            self.has_failed = not self.domains.set_ub(x, value, cause)
        elif relation == EQUAL:
            self.has_failed = not self.domains.fix(x, value, cause)
        else:
            self.has_failed = not self.domains.remove(x, value, cause)

    def fail(self, premises):
        self.has_failed = not self.domains.fail(self.keep(premises))
