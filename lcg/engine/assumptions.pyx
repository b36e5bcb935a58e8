"""Assumptions are the first decisions. Restarts keep them, and so does the next call where it can."""

cimport cython
from libc.stdint cimport int32_t

from lcg.engine.analysis cimport Analysis, Culprit
from lcg.engine.atoms cimport Fact, opposite
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains


@cython.final
cdef class Assumptions:
    def __init__(self, Domains domains):
        self.domains = domains

    cdef int32_t replace(self, Vector[Fact]* facts) noexcept nogil:
        """Take new assumptions, and return the deepest level that the search may keep."""
        cdef int32_t level = 0
        cdef size_t index = 0
        cdef Fact fact, decision
        while index < facts.size():
            fact = facts[0][index]
            if not (self.domains.holds(fact) and self.domains.level_of(fact) <= level):
                if level == <int32_t>self.decided.size():
                    break
                decision = self.facts[self.decided[level]]
                if fact.subject != decision.subject or fact.value != decision.value:
                    break
                self.decided[level] = index
                level += 1
            index += 1
        cdef bint is_unchanged = index == facts.size() and level == <int32_t>self.decided.size()
        self.facts.swap(facts[0])
        self.decided.resize(level)
        self.satisfied = index
        return self.domains.level if is_unchanged else level

    cdef void find_core(self, Analysis analysis) noexcept nogil:
        """Trace why the next assumption is false, by as much as it was when that happened."""
        cdef Fact refutation = opposite(self.facts[self.satisfied])
        cdef Vector[Culprit] culprits
        cdef size_t i
        if refutation.subject < 0 and self.domains.level_of(refutation) == 0:
            refutation.value = self.domains.root_lower[~refutation.subject]
        elif refutation.subject < 0:
            refutation.value = self.domains.changes[
                self.domains.change_reaching(~refutation.subject, refutation.value)
            ].after
        analysis.trace(refutation, &culprits)
        self.core.clear()
        self.core.push_back(CoreMember(self.satisfied, opposite(refutation)))
        for i in range(culprits.size()):
            self.core.push_back(CoreMember(self.decided[culprits[i].level - 1], culprits[i].fact))
        if self.domains.tracer is not None:
            derive_core(self)


cdef void derive_core(Assumptions self) noexcept nogil:
    """An assumed literal is reported as it is, even if a weaker bound would have done."""
    cdef Vector[Fact] facts
    cdef Fact assumed
    cdef size_t i
    for i in range(self.core.size()):
        assumed = self.facts[self.core[i].assumption]
        facts.push_back(assumed if assumed.subject >= 0 else self.core[i].fact)
    self.domains.tracer.derive_core(facts.data(), facts.size())
