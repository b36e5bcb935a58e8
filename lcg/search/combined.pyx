"""The model's search and activity search together."""

cimport cython

from lcg.engine.atoms cimport Fact
from lcg.engine.domains cimport Domains
from lcg.engine.hooks cimport Brancher


@cython.final
cdef class CombinedSearch(Brancher):
    """`leader` decides while it can, and `completer` does the rest.

    If they alternate, the leader sits out every other restart.
    """

    cdef Brancher leader
    cdef Brancher completer
    cdef bint alternate
    cdef bint leader_rests

    def __init__(self, Brancher leader not None, Brancher completer not None, bint alternate):
        self.leader = leader
        self.completer = completer
        self.alternate = alternate

    cdef bint decide(self, Domains domains, Fact* decision) noexcept nogil:
        if not self.leader_rests and self.leader.decide(domains, decision):
            return True
        return self.completer.decide(domains, decision)

    cdef void on_restart(self) noexcept nogil:
        self.leader_rests = self.alternate and not self.leader_rests
        if self.leader_rests:
            self.completer.on_restart()

    cdef void on_solution(self, Domains domains) noexcept nogil:
        self.leader.on_solution(domains)
        self.completer.on_solution(domains)
