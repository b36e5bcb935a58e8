"""index = the first position of the maximum: domain consistent on the index, bounds consistent on the rest.

The first minimum is the first maximum of the negated views.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal, View, minus, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport MAX_VALUE, int128, saturate
from lcg.engine.propagator cimport LINEAR_COST, Propagator, reason
from lcg.propagators.poster cimport Poster

# A payload is 4·position + rule.
cdef enum Rule:
    BEATEN, WINNER_BEATS_ALL, LOSER_BELOW_WINNER


def post_arg_max(Poster poster):
    add_arg_max(poster, False)


def post_arg_min(Poster poster):
    add_arg_max(poster, True)


cdef void add_arg_max(Poster poster, bint negated) except *:
    cdef Engine engine = poster.engine
    cdef ArgMax arg_max = ArgMax.__new__(ArgMax)
    cdef View index = poster.variable(2)
    cdef int128 first = poster.number(1)
    cdef int32_t i
    engine.post_bounds(index, saturate(first), saturate(first + poster.length(0) - 1))
    if engine.loop.is_infeasible:
        return
    engine.add_propagator(arg_max, LINEAR_COST)
    poster.variables(0, &arg_max.xs)
    for i in range(poster.length(0)):
        if negated:
            arg_max.xs[i] = minus(arg_max.xs[i])
        arg_max.wins.push_back(engine.domains.equals_literal(index, saturate(first + i)))
        engine.queue.watch_bounds(arg_max, arg_max.xs[i])
    engine.queue.watch_domain(arg_max, index)


@cython.final
cdef class ArgMax(Propagator):
    """To beat position i, position j needs xs[j] ≥ xs[i] + (i < j)."""

    cdef Vector[View] xs
    cdef Vector[Literal] wins

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int32_t length = self.xs.size(), leader = 0, favourite = 0, i
        cdef int64_t lead = -MAX_VALUE - 1, ceiling = -MAX_VALUE, needed
        domains.work += 3 * length
        for i in range(length):
            if domains.lb(self.xs[i]) > lead:
                leader, lead = i, domains.lb(self.xs[i])
        for i in range(length):
            if domains.is_false(self.wins[i]):
                continue
            needed = lead + (leader < i)
            if domains.ub(self.xs[i]) < needed:
                if not domains.set_true(negate(self.wins[i]), reason(self, 4 * i + BEATEN)):
                    return False
                continue
            if domains.is_true(self.wins[i]):
                if not domains.set_lb(self.xs[i], needed, reason(self, 4 * i + WINNER_BEATS_ALL)):
                    return False
            if domains.ub(self.xs[i]) > ceiling:
                favourite, ceiling = i, domains.ub(self.xs[i])
        for i in range(length):
            if domains.is_false(self.wins[i]):
                needed = ceiling - (i < favourite)
                if not domains.set_ub(self.xs[i], needed, reason(self, 4 * i + LOSER_BELOW_WINNER)):
                    return False
        return True

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int32_t i = payload >> 2, rule = payload & 3, j
        cdef int64_t bound
        if rule == BEATEN:
            why.because_at_most(self.xs[i], why.ub(self.xs[i]))
            self.explain_rival(why, i, why.ub(self.xs[i]) + 1)
        elif rule == WINNER_BEATS_ALL:
            why.because(self.wins[i])
            self.explain_rival(why, i, why.asked_lb(self.xs[i]))
        else:
            why.because(negate(self.wins[i]))
            for j in range(<int32_t>self.xs.size()):
                bound = why.asked_ub(self.xs[i]) + (i < j)
                if j == i or why.root_ub(self.xs[j]) <= bound:
                    continue
                if why.is_false(self.wins[j]):
                    why.because(negate(self.wins[j]))
                else:
                    why.because_at_most(self.xs[j], bound)

    cdef void explain_rival(self, Explanation why, int32_t i, int64_t needed) noexcept nogil:
        """Give one position that i cannot beat with less than `needed`."""
        cdef int32_t j
        for j in range(<int32_t>self.xs.size()):
            if j != i and why.lb(self.xs[j]) >= needed - (j < i):
                why.because_at_least(self.xs[j], needed - (j < i))
                return
