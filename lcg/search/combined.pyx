"""The model's search and activity search together."""

cimport cython

from lcg.engine.atoms cimport Fact
from lcg.engine.domains cimport Domains
from lcg.engine.hooks cimport Brancher


@cython.final
cdef class CombinedSearch(Brancher):
    """`leader` decides while it can, and `completer` does the rest.

    After each run, the leader sits out some restarts: none if `longest_rest` is 0, and otherwise at first one.
    Once there is a solution, its rests grow for as long as it finds no better one.
    """

    cdef Brancher leader
    cdef Brancher completer
    cdef int longest_rest, next_rest, rest_left
    cdef bint has_solution

    def __init__(self, Brancher leader not None, Brancher completer not None, int longest_rest):
        self.leader = leader
        self.completer = completer
        self.longest_rest = longest_rest
        self.next_rest = 1

    cdef bint decide(self, Domains domains, Fact* decision) noexcept nogil:
        if self.rest_left == 0 and self.leader.decide(domains, decision):
            return True
        return self.completer.decide(domains, decision)

    cdef void on_restart(self) noexcept nogil:
        self.leader.on_restart()
        if self.rest_left > 0:
            self.rest_left -= 1
        else:
            self.rest_left = min(self.next_rest, self.longest_rest)
            self.next_rest = 2 * self.rest_left if self.has_solution else 1
        if self.rest_left > 0:
            self.completer.on_restart()

    cdef void on_solution(self, Domains domains) noexcept nogil:
        self.has_solution = True
        if self.rest_left == 0:
            self.next_rest = 1
        self.leader.on_solution(domains)
        self.completer.on_solution(domains)
