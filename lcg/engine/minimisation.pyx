"""Drops the facts of a nogood that the others imply, by their reasons or by their meaning.

Reasons lead back in time, so they cannot be circular. Meaning can lead forward ([x ≥ 5] implies an
earlier [x ≠ 3]), so a fact that is used in that way is pinned and never dropped.
"""

cimport cython
from libc.stdint cimport INT32_MAX, int32_t, int64_t

from lcg.engine.atoms cimport BY_DECISION, Fact, Reason, Signed
from lcg.engine.domains cimport NO_CHANGE, VALUE, Meaning
from lcg.engine.nogood cimport ABSENT, ESSENTIAL, PINNED, PRESENT, REDUNDANT, Bound, Nogood
from lcg.engine.propagator cimport Propagator
from lcg.engine.reasons cimport Place, Reasons

from lcg import tuning

cdef int32_t NOWHERE = INT32_MAX
cdef int MAX_DEPTH = tuning.MINIMISATION_DEPTH
cdef int MOST_WORK = tuning.MINIMISATION_WORK


@cython.final
cdef class Minimisation:
    def __init__(self, Reasons reasons, Nogood nogood):
        self.domains = reasons.domains
        self.reasons = reasons
        self.nogood = nogood

    cdef void minimise(self) noexcept nogil:
        """Marks redundant members as such. The first member, which the clause asserts, stays."""
        cdef size_t i
        cdef int32_t position
        cdef Fact fact
        if self.proved.size() < self.domains.changes.size():
            self.proved.resize(self.domains.changes.size())
        if self.earliest.size() <= <size_t>self.domains.level:
            self.earliest.resize(self.domains.level + 1, NOWHERE)
        self.fixed_at.resize(self.domains.ladders.size(), NOWHERE)
        self.work_limit = self.domains.work + <int64_t>MOST_WORK
        index_members(self, True)
        for i in range(1, self.nogood.members.size()):
            position = self.nogood.members[i]
            if self.nogood.marks[position] == PINNED:
                continue
            self.nogood.marks[position] = REDUNDANT  # so that it cannot vouch for itself
            fact = self.nogood.fact_at(position)
            if not (
                is_implied_by_meaning(self, fact)
                or is_implied_by_reason(self, position, self.nogood.level_at(position), fact.value, 0)
            ):
                self.nogood.marks[position] = PRESENT
        index_members(self, False)


cdef void index_members(Minimisation self, bint enter) noexcept nogil:
    cdef size_t i
    cdef int32_t position, entry
    for i in range(self.nogood.members.size()):
        position = self.nogood.members[i]
        entry = self.domains.trail[position]
        self.earliest[self.nogood.level_at(position)] = position if enter else NOWHERE
        if entry >= 0 and entry & 1 == 0 and self.domains.roles[entry >> 1] == VALUE:
            self.fixed_at[self.domains.meanings[entry >> 1].integer] = position if enter else NOWHERE


cdef inline bint pin(Minimisation self, int32_t position) noexcept nogil:
    if position == NOWHERE or self.nogood.marks[position] == REDUNDANT:
        return False
    self.nogood.marks[position] = PINNED
    return True


cdef inline bint pin_bound(Minimisation self, Signed subject, int64_t value) noexcept nogil:
    cdef Bound bound = self.nogood.bounds[subject]
    if bound.change == NO_CHANGE or bound.value < value:
        return False
    return pin(self, self.domains.changes[bound.change].position)


cdef inline bint is_implied_by_meaning(Minimisation self, Fact fact) noexcept nogil:
    if fact.subject < 0:
        return pin(self, self.fixed_at[~fact.subject >> 1]) or pin_bound(self, ~fact.subject, fact.value)
    if fact.subject & 1 == 0 or self.domains.roles[fact.subject >> 1] != VALUE:
        return False
    cdef Meaning* meaning = &self.domains.meanings[fact.subject >> 1]
    return (
        pin(self, self.fixed_at[meaning.integer])
        or pin_bound(self, 2 * meaning.integer, meaning.value + 1)
        or pin_bound(self, 2 * meaning.integer + 1, 1 - meaning.value)
    )


cdef bint is_implied_by_reason(
    Minimisation self, int32_t position, int32_t level, int64_t asked, int depth
) noexcept nogil:
    if position <= self.earliest[level] or depth > MAX_DEPTH or self.domains.work > self.work_limit:
        return False
    cdef Reason reason = self.reasons.reason_at(position)
    if reason.source == BY_DECISION:
        return False
    if reason.source >= 0 and not (<Propagator>self.reasons.queue.propagators[reason.source]).explains_cheaply:
        return False
    cdef size_t start = self.reasons.why.premises.size(), i
    cdef bint implied = True
    self.reasons.explain(position, asked)
    self.domains.work += self.reasons.why.premises.size() - start
    for i in range(start, self.reasons.why.premises.size()):
        if not is_implied(self, self.reasons.why.premises[i], depth + 1):
            implied = False
            break
    if implied:
        self.reasons.note_step(position, asked, start)
    self.reasons.why.premises.resize(start)
    return implied


cdef inline bint is_implied(Minimisation self, Fact fact, int depth) noexcept nogil:
    cdef Place place = self.reasons.locate(fact)
    if place.level <= self.nogood.floor:
        return True
    cdef int mark = self.nogood.marks[place.position]
    cdef Signed subject
    if place.change == NO_CHANGE:
        if mark != ABSENT:
            return mark != ESSENTIAL
    else:
        subject = self.domains.changes[place.change].subject
        fact = Fact(~subject, place.value)
        if self.nogood.bounds[subject].change == place.change:
            return self.nogood.bounds[subject].value >= place.value
        if mark == REDUNDANT and self.proved[place.change] >= place.value:
            return True
    if is_implied_by_meaning(self, fact):
        return True
    if mark != ABSENT:
        return False
    cdef bint implied = is_implied_by_reason(self, place.position, place.level, place.value, depth)
    self.nogood.marks[place.position] = REDUNDANT if implied else ESSENTIAL
    self.nogood.touched.push_back(place.position)
    if place.change != NO_CHANGE:
        self.proved[place.change] = place.value
    return implied
