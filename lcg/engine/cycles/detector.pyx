"""Picks the bounds that creep, and tries both arguments on each."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Fact
from lcg.engine.cycles.elimination cimport Elimination
from lcg.engine.cycles.evidence cimport CONFLICT, NOTHING, Evidence, Finding
from lcg.engine.cycles.shift cimport Shift
from lcg.engine.domains cimport Domains
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport CONSTANT_COST, Propagator
from lcg.engine.queue cimport PropagationQueue

cdef enum:
    RECENT_CHANGES = 32  # are looked through for a bound that creeps
    MOST_FAILURES = 4  # of those bounds may lead nowhere


@cython.final
cdef class CycleDetector(Propagator):
    cdef Evidence evidence
    cdef Elimination elimination
    cdef Shift shift
    cdef int64_t last_epoch, last_work

    def __init__(self, PropagationQueue queue):
        queue.add(self, CONSTANT_COST)
        self.evidence = Evidence.__new__(Evidence)
        self.evidence.domains, self.evidence.queue, self.evidence.source = queue.domains, <void*>queue, self.number
        self.elimination, self.shift = Elimination.__new__(Elimination), Shift.__new__(Shift)
        self.elimination.evidence = self.shift.evidence = self.evidence
        self.elimination.domains = self.shift.domains = queue.domains

    cdef bint propagate(self, Domains domains) noexcept nogil:
        """It may spend half as much as the round has since its last run."""
        cdef int32_t index = domains.changes.size() - 1, idle = 0, failures = 0
        cdef Finding finding = NOTHING
        if domains.tracer is not None:  # its arguments are not certified
            return True
        self.evidence.begin((domains.work - self.last_work) // 2 if domains.epoch == self.last_epoch else 0)
        while index >= self.evidence.window and idle < RECENT_CHANGES and failures < MOST_FAILURES:
            idle += 1
            if self.evidence.has_far_to_go(index):
                finding = self.examine(index)
                if finding == CONFLICT or self.evidence.is_spent():
                    break
                failures += finding == NOTHING
                idle = 0
            index -= 1
        self.last_epoch, self.last_work = domains.epoch, domains.work
        return finding != CONFLICT

    cdef Finding examine(self, int32_t change) noexcept nogil:
        cdef Finding finding = self.elimination.run(change, False)
        if finding == NOTHING and self.elimination.has_met_choice:
            finding = self.shift.run(self.evidence.domains.changes[change].subject)
        if finding == NOTHING and self.elimination.has_met_cycle:
            finding = self.elimination.run(change, True)
        return finding

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int32_t i
        for i in range(<int32_t>why.note(payload)):
            why.premises.push_back(Fact(why.note(payload + 1 + 2 * i), why.note(payload + 2 + 2 * i)))
