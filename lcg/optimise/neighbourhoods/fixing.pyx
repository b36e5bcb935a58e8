"""Confines the search to a neighbourhood of a solution, under a literal that is assumed once and then denied.

The literal is the analysis's guard. So nogoods name it in the place of all that was fixed, and go with it.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport BY_LITERAL, FALSE_LITERAL, Literal, Reason, View, literal_view, minus, negate
from lcg.model.basics.containers cimport Vector, swap
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.engine.handles cimport Integer, integer_of
from lcg.model.basics.integers cimport int128, next_random, saturate
from lcg.engine.loop cimport Loop
from lcg.engine.propagator cimport CUBIC_COST, LINEAR_COST, Propagator, reason
from lcg.model.model cimport Solution
from lcg.loading.loader cimport Loader

from lcg import tuning

cdef int BATCHES = tuning.LNS_BATCHES

cdef enum:
    MOST_DENIED_GUARDS = 1024

cdef struct Setting:
    View x
    int64_t value

# earlier + distance ≤ later
cdef struct Precedence:
    View earlier
    View later
    int64_t distance


@cython.final
cdef class Fixer(Propagator):
    """It bounds the objective, and then fixes in batches. A value that has gone by then leaves its variable free."""

    cdef Loader loader
    cdef Loop loop
    cdef Ordering ordering
    cdef View objective
    cdef Literal guard
    cdef Vector[Literal] denied  # earlier guards, which clauses may still name
    cdef Vector[Literal] spare  # and those that a reduction has cleared away since
    cdef int64_t reductions
    cdef int64_t limit  # of the objective
    cdef Vector[Setting] kept
    cdef Vector[Setting] forbidden
    cdef int64_t done  # of `kept`

    def __init__(self, Loader loader not None, Integer objective not None, starts):
        """`starts` are the variables that precedences may be kept between."""
        self.loader = loader
        self.loop = loader.engine.loop
        self.objective = objective.view
        self.ordering = Ordering()
        self.guard = self.ordering.guard = FALSE_LITERAL
        loader.engine.go_to_root()
        loader.engine.add_propagator(self, CUBIC_COST)
        loader.engine.add_propagator(self.ordering, LINEAR_COST)
        for start in starts:
            self.loop.queue.watch_bounds(self.ordering, loader.views[start])

    def open(self, int64_t limit):
        """Begin a neighbourhood, and return the atom to assume."""
        self.collect_guards()
        self.close()
        self.guard = self.ordering.guard = self.loop.analysis.guard = self.next_guard()
        self.limit = limit
        return integer_of(literal_view(self.guard)).at_least(1)

    cdef void collect_guards(self) noexcept:
        """A reduction deletes every clause that a denied guard satisfies, after which it can serve again."""
        if self.loop.reduction.rounds > self.reductions:
            self.reductions = self.loop.reduction.rounds
            while not self.denied.empty():
                self.spare.push_back(self.denied.back())
                self.denied.pop_back()
        elif self.denied.size() >= MOST_DENIED_GUARDS:
            self.loop.reduction.limit = 0

    cdef Literal next_guard(self) noexcept:
        cdef Literal guard
        if self.spare.empty():
            guard = self.loop.domains.new_literal()
            self.loop.queue.watch_true(self, guard)
            self.loop.queue.watch_true(self.ordering, guard)
        else:
            guard = self.spare.back()
            self.spare.pop_back()
            self.loop.domains.truth[guard] = self.loop.domains.truth[negate(guard)] = 0
        return guard

    cdef void close(self) noexcept:
        cdef Engine engine = self.loader.engine
        engine.go_to_root()
        if self.guard != FALSE_LITERAL:
            engine.post_some(negate(self.guard))
            self.denied.push_back(self.guard)
        self.kept.clear()
        self.forbidden.clear()
        self.ordering.precedences.clear()

    def keep(self, list variables, Solution solution not None, set freed):
        """In random order."""
        cdef size_t variable, i, j
        for number in variables:
            if number not in freed:
                variable = number
                self.kept.push_back(Setting(self.loader.views[variable], solution.values[variable]))
        for i in range(self.kept.size(), 1, -1):
            j = next_random(&self.loop.domains.random_state) % i
            swap[Setting](self.kept[i - 1], self.kept[j])
        self.loop.domains.work += 5 * len(variables)

    def forbid(self, size_t variable, int64_t value):
        self.forbidden.push_back(Setting(self.loader.views[variable], value))

    def keep_order(self, precedences):
        """Of (earlier, later, distance), which come in the order of time."""
        cdef size_t earlier, later
        cdef int64_t distance
        for earlier, later, distance in precedences:
            self.ordering.precedences.push_back(
                Precedence(self.loader.views[earlier], self.loader.views[later], distance)
            )

    def tighten(self, int64_t limit):
        """After a solution, ask the same neighbourhood for a better one."""
        self.limit = limit
        self.loop.backtrack(1)
        self.loop.queue.schedule(self.number)

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef Reason given = Reason(BY_LITERAL, self.guard)
        cdef int64_t count = self.kept.size(), end = min(self.done + 1 + count // BATCHES, count), i
        if not domains.is_true(self.guard):
            return True
        for i in range(<int64_t>self.forbidden.size()):
            if not domains.remove(self.forbidden[i].x, self.forbidden[i].value, given):
                return False
        if domains.ub(self.objective) > self.limit:
            self.loop.queue.schedule(self.number)
            return domains.set_ub(self.objective, self.limit, given)
        for i in range(self.done, end):
            if domains.contains(self.kept[i].x, self.kept[i].value):
                domains.set_lb(self.kept[i].x, self.kept[i].value, given)
                domains.set_ub(self.kept[i].x, self.kept[i].value, given)
        domains.update(&self.done, end)
        if end < count:
            self.loop.queue.schedule(self.number)
        return True


@cython.final
cdef class Ordering(Propagator):
    """Under the guard, tasks keep their order and not their times. A payload is 2·precedence + side."""

    cdef Literal guard
    cdef Vector[Precedence] precedences

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int32_t count = self.precedences.size(), i
        if not domains.is_true(self.guard):
            return True
        domains.work += count
        for i in range(count):
            if not self.push(domains, 2 * i):
                return False
        for i in range(count - 1, -1, -1):
            if not self.push(domains, 2 * i + 1):
                return False
        return True

    cdef inline Precedence sided(self, int32_t payload) noexcept nogil:
        cdef Precedence precedence = self.precedences[payload >> 1]
        if payload & 1:
            return Precedence(minus(precedence.later), minus(precedence.earlier), precedence.distance)
        return precedence

    cdef inline bint push(self, Domains domains, int32_t payload) noexcept nogil:
        cdef Precedence precedence = self.sided(payload)
        cdef int64_t bound = saturate(<int128>domains.lb(precedence.earlier) + precedence.distance)
        return domains.set_lb(precedence.later, bound, reason(self, payload))

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef Precedence precedence = self.sided(payload)
        why.because(self.guard)
        why.because_at_least(precedence.earlier, saturate(<int128>why.asked_lb(precedence.later) - precedence.distance))
