"""Shows that a set of bounds, its members, would raise itself for ever.

Suppose that every member exceeds its bound by m, and one by no more than that.

Each rule passes such a margin on. So if the rules raise all members, all exceed their bounds by more than m,
which cannot be. The only way out is a source that stands still in a "least of" rule: it caps the margin that
is passed on, and the members then leap by that cap.
"""

cimport cython
from libc.stdint cimport int32_t

from lcg.engine.atoms cimport Reason, Signed, View
from lcg.engine.cycles.evidence cimport CONFLICT, LEAP, NONE, NOTHING, Finding
from lcg.engine.domains cimport NO_CHANGE
from lcg.engine.propagator cimport LinearReason
from lcg.model.basics.integers cimport ceil_div, int128, saturate

cdef enum:
    RULES_PER_BOUND = 4


@cython.final
cdef class Shift:
    cdef Finding run(self, Signed subject) noexcept nogil:
        cdef Finding finding = NOTHING
        cdef size_t i = 0
        self.places.resize(self.domains.lower.size(), NONE)
        self.admit(subject)
        while i < self.members.size() and not self.evidence.is_spent():
            self.read_rules(self.members[i])
            i += 1
        if self.raises_all():
            finding = self.conclude()
        for i in range(self.members.size()):
            self.places[self.members[i]] = NONE
        self.members.clear()
        self.heights.clear()
        self.rules.clear()
        return finding

    cdef void admit(self, Signed subject) noexcept nogil:
        if self.places[subject] == NONE:
            self.places[subject] = self.members.size()
            self.members.push_back(subject)
            self.heights.push_back(<int128>self.domains.lower[subject])

    cdef void read_rules(self, Signed subject) noexcept nogil:
        cdef int32_t change = self.domains.last_change[subject], later = NO_CHANGE, _
        cdef LinearReason rule
        cdef size_t k
        for _ in range(<int>RULES_PER_BOUND):
            if change < self.evidence.level_start:
                return
            if later == NO_CHANGE or not self.evidence.have_one_cause(change, later):
                if self.evidence.read_rule(change, &rule):
                    self.rules.push_back(rule)
                    for k in range(rule.sources.size()):
                        if not rule.sources[k].is_literal and self.evidence.creeps(rule.sources[k].base):
                            self.admit(rule.sources[k].base)
            later, change = change, self.domains.changes[change].previous

    cdef bint raises_all(self) noexcept nogil:
        cdef bint has_moved = True
        cdef size_t i, risen = 0
        self.has_cap = False
        self.evidence.premises.clear()
        while has_moved and not self.evidence.is_spent():
            has_moved = False
            for i in range(self.rules.size(), 0, -1):
                has_moved |= self.apply(&self.rules[i - 1])
            while risen < self.members.size() and self.heights[risen] > self.domains.lower[self.members[risen]]:
                risen += 1
            if risen == self.members.size():
                return True
        return False

    cdef bint apply(self, LinearReason* rule) noexcept nogil:
        """Whether it raises its target. A rule that would not pass a margin on unchanged is left out."""
        cdef int128 weight = rule.target.scale, moving = 0, still = 0, moving_weight = 0, value
        cdef bint has_still = False
        cdef View x
        cdef size_t k
        self.domains.work += 1 + rule.sources.size()
        self.still_bounds.clear()
        for k in range(rule.sources.size()):
            x = rule.sources[k]
            if x.is_literal or self.places[x.base] == NONE or (rule.takes_least and x.scale != weight):
                value = self.evidence.take_as_it_is(x, &self.still_bounds)
                still = min(still, value) if rule.takes_least and has_still else still + value
                has_still = True
            else:
                value = x.scale * self.heights[self.places[x.base]] + x.offset
                moving = min(moving, value) if rule.takes_least and moving_weight > 0 else moving + value
                moving_weight = weight if rule.takes_least else moving_weight + x.scale
        cdef int128 height = ceil_div(rule.constant + moving + (0 if rule.takes_least else still), weight)
        if moving_weight != weight or height <= self.heights[self.places[rule.target.base]]:
            return False
        if height > -self.domains.root_lower[rule.target.base ^ 1]:
            return False  # sums are known to fit in 128 bits only within the domains
        self.heights[self.places[rule.target.base]] = height
        self.evidence.cite(&rule.premises)
        self.evidence.cite(&self.still_bounds)
        if rule.takes_least and has_still:
            value = ceil_div(rule.constant + still, weight) - height
            self.cap, self.has_cap = min(self.cap, value) if self.has_cap else value, True
        return True

    cdef Finding conclude(self) noexcept nogil:
        cdef size_t i
        if not self.has_cap:
            return self.evidence.refute()
        if not self.evidence.is_long_way(self.domains.last_change[self.members[0]], self.heights[0] + self.cap):
            return NOTHING
        cdef Reason cause = self.evidence.note_premises()
        for i in range(self.members.size()):
            if not self.domains.set_lb(View(self.members[i], False, 1, 0), saturate(self.heights[i] + self.cap), cause):
                return CONFLICT
        return LEAP
