"""What both arguments read from the trail, and the premises of the one that succeeds."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Fact, Reason, Signed, View, bound_fact, literal_fact
from lcg.engine.domains cimport Change
from lcg.engine.propagator cimport LinearReason, Propagator
from lcg.engine.queue cimport PropagationQueue
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128

cdef enum:
    LONG_WAY = 16  # steps of the size of the last one: a shorter way is left to propagation
    LEAST_ALLOWANCE = 1024  # of work


@cython.final
cdef class Evidence:
    cdef void begin(self, int64_t allowance) noexcept nogil:
        self.level_start = self.domains.levels.back().changes if self.domains.level > 0 else 0
        self.window = self.level_start + (<int32_t>self.domains.changes.size() - self.level_start) // 2
        self.work_limit = self.domains.work + LEAST_ALLOWANCE + allowance

    cdef bint is_spent(self) noexcept nogil:
        return self.domains.work > self.work_limit

    cdef bint creeps(self, Signed subject) noexcept nogil:
        cdef int32_t last = self.domains.last_change[subject]
        return last >= self.window and self.domains.changes[last].previous >= self.level_start

    cdef bint has_far_to_go(self, int32_t index) noexcept nogil:
        cdef Change* change = &self.domains.changes[index]
        if change.previous < self.level_start or self.domains.changes[change.previous].previous < self.level_start:
            return False
        return self.is_long_way(index, -self.domains.lower[change.subject ^ 1])

    cdef bint is_long_way(self, int32_t index, int128 goal) noexcept nogil:
        cdef Change* change = &self.domains.changes[index]
        return goal - self.domains.lower[change.subject] > (<int128>change.after - change.before) * <int>LONG_WAY

    cdef bint read_rule(self, int32_t index, LinearReason* rule) noexcept nogil:
        """The one behind a change, with the offset of its target moved into the constant."""
        cdef Reason cause = self.domains.changes[index].reason
        rule.sources.clear()
        rule.premises.clear()
        rule.constant, rule.takes_least = 0, False
        if cause.source < 0 or not (
            <Propagator>(<PropagationQueue>self.queue).propagators[cause.source]
        ).as_linear_reason(self.domains, cause.payload, rule):
            return False
        self.domains.work += 4 + rule.sources.size() + rule.premises.size()
        rule.constant -= rule.target.offset
        return not rule.target.is_literal and rule.target.base == self.domains.changes[index].subject

    cdef bint have_one_cause(self, int32_t first, int32_t second) noexcept nogil:
        cdef Reason a = self.domains.changes[first].reason, b = self.domains.changes[second].reason
        return a.source == b.source and a.payload == b.payload

    cdef int128 take_as_it_is(self, View x, Vector[Fact]* premises) noexcept nogil:
        """The lower bound of x, which becomes a premise."""
        if not x.is_literal:
            premises.push_back(bound_fact(x.base, self.domains.lower[x.base]))
            return <int128>x.scale * self.domains.lower[x.base] + x.offset
        if not self.domains.is_true(x.base):
            return x.offset
        premises.push_back(literal_fact(x.base))
        return <int128>x.scale + x.offset

    cdef void cite(self, Vector[Fact]* facts) noexcept nogil:
        cdef size_t i
        for i in range(facts.size()):
            if self.domains.level_of(facts[0][i]) > 0:
                self.premises.push_back(facts[0][i])

    cdef Reason note_premises(self) noexcept nogil:
        cdef int32_t first = self.domains.note(self.premises.size())
        cdef size_t i
        for i in range(self.premises.size()):
            self.domains.note(self.premises[i].subject)
            self.domains.note(self.premises[i].value)
        return Reason(self.source, first)

    cdef Finding refute(self) noexcept nogil:
        self.domains.fail(self.note_premises())
        return CONFLICT
