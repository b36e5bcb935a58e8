"""Branching on the most active variable, towards the best solution or else the last value that it had."""

cimport cython
from libc.stdint cimport int8_t, int32_t, int64_t, uint64_t

from lcg.engine.activity cimport Activity
from lcg.engine.atoms cimport Fact, Signed, bound_fact, literal_fact
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport HANDLE, ORDER, PLAIN, Domains, Meaning
from lcg.engine.engine cimport Engine
from lcg.engine.handles cimport Integer
from lcg.engine.hooks cimport Brancher
from lcg.model.basics.integers cimport next_random
from lcg.search.valuation cimport Valuation

from lcg import tuning

cdef double FAINT = 1e-9  # of one bump, so that the first conflict outweighs it
cdef uint64_t VAST_DOMAIN = tuning.VAST_DOMAIN
cdef uint64_t FEWEST_TIMES = tuning.FEWEST_TIMES
cdef int64_t VAST_DOMAIN_TRIES = tuning.VAST_DOMAIN_TRIES


@cython.final
cdef class ActivitySearch(Brancher):
    cdef Activity activity
    cdef bint follows_solutions
    cdef Signed objective  # to be minimised, or -1
    cdef Vector[int8_t] best_truth
    cdef Vector[int64_t] best_lower
    cdef Vector[int8_t] is_costly  # by literal
    cdef bint is_optimistic  # about literals that have a cost
    cdef bint is_guided  # by the best solution, in this run between restarts
    cdef int64_t fruitless_restarts, guided_restarts, unguided_restarts
    cdef Vector[int64_t] tries  # by integer with a vast domain: the decisions on it since the last solution

    def __init__(self, Engine engine not None, Integer objective=None, bint follows_solutions=False):
        self.activity = engine.loop.activity
        self.follows_solutions = follows_solutions
        self.objective = -1 if objective is None or objective.view.is_literal else objective.view.base

    def rephase(self):
        """Let go of the best solution now and then, while it leads to no better one."""
        self.guided_restarts, self.unguided_restarts = tuning.GUIDED_RESTARTS, tuning.UNGUIDED_RESTARTS

    def branch_on_precedences(self):
        """Leave the times to the end. Once the orders are chosen, they follow by propagation.

        A time is an integer with many values and no literals for them.
        """
        cdef Domains domains = self.activity.domains
        cdef size_t integer
        cdef uint64_t width
        self.activity.is_passive.resize(domains.ladders.size())
        for integer in range(domains.ladders.size()):
            width = <uint64_t>-domains.root_lower[2 * integer + 1] - <uint64_t>domains.root_lower[2 * integer]
            self.activity.is_passive[integer] = width > FEWEST_TIMES and not domains.ladders[integer].has_value_literals

    def shuffle(self):
        """Move the variables about in their first order, which still roughly follows the model's."""
        cdef double disorder = tuning.SEED_DISORDER, noise
        self.activity.admit_fresh()
        cdef int32_t boolean, count = self.activity.scores.size()
        for boolean in range(count):
            noise = (next_random(&self.activity.domains.random_state) >> 11) / 2.0 ** 53
            self.raise_score(boolean, FAINT * (1 - <double>boolean / count + disorder * noise))

    cdef void raise_score(self, int32_t boolean, double bumps) noexcept:
        self.activity.scores[boolean] += self.activity.increment * bumps
        if self.activity.places[boolean] > 0:
            self.activity.sift_up(self.activity.places[boolean])

    def avoid(self, terms):
        """Take the heaviest 0-1 terms first, and try each at no cost: now, and later at every other restart."""
        cdef Integer x
        heaviest = max([weight for weight, _ in terms], default=1)
        self.activity.admit_fresh()
        self.is_costly.resize(self.activity.domains.truth.size())
        self.is_optimistic = True
        for weight, x in terms:
            if x.view.is_literal:
                self.is_costly[x.view.base] = True
                self.activity.domains.was_negated[x.view.base >> 1] = not x.view.base & 1
                self.raise_score(x.view.base >> 1, weight / heaviest)

    def follow(self, Valuation valuation not None):
        """Branch towards a solution that another engine has found."""
        if self.follows_solutions:
            self.best_truth, self.best_lower = valuation.truth, valuation.lower
            self.is_guided, self.fruitless_restarts = True, 0

    def reset_phases(self, bint truth):
        """At the root."""
        self.activity.domains.was_negated.assign(self.activity.domains.was_negated.size(), not truth)
        self.is_optimistic = False

    cdef void on_restart(self) noexcept nogil:
        self.is_optimistic = not self.is_optimistic and not self.best_lower.empty()
        if self.unguided_restarts > 0:
            self.fruitless_restarts = (self.fruitless_restarts + 1) % (self.guided_restarts + self.unguided_restarts)
            self.is_guided = self.fruitless_restarts < self.guided_restarts

    cdef bint decide(self, Domains domains, Fact* decision) noexcept nogil:
        cdef int32_t boolean = self.activity.most_active()
        if boolean < 0:
            return False
        if domains.roles[boolean] == HANDLE:
            decision[0] = self.towards_target(domains, domains.meanings[boolean].integer)
        else:
            decision[0] = literal_fact(2 * boolean + self.prefers_false(domains, boolean))
        return True

    cdef void on_solution(self, Domains domains) noexcept nogil:
        self.tries.clear()
        if not self.follows_solutions:
            return
        if 0 <= self.objective < <int32_t>self.best_lower.size():
            if domains.lower[self.objective] > self.best_lower[self.objective]:
                return
        self.best_truth = domains.truth
        self.best_lower = domains.lower
        self.is_guided, self.fruitless_restarts = True, 0

    cdef bint prefers_false(self, Domains domains, int32_t boolean) noexcept nogil:
        cdef Meaning* meaning = &domains.meanings[boolean]
        if domains.roles[boolean] == PLAIN:
            if self.is_optimistic and <size_t>(2 * boolean) < self.is_costly.size():
                if self.is_costly[2 * boolean] or self.is_costly[2 * boolean + 1]:
                    return self.is_costly[2 * boolean]
            if self.is_guided and <size_t>(2 * boolean) < self.best_truth.size():
                return self.best_truth[2 * boolean] < 0
        elif self.is_guided and <size_t>(2 * meaning.integer) < self.best_lower.size():
            if domains.roles[boolean] == ORDER:
                return self.best_lower[2 * meaning.integer] < meaning.value
            return self.best_lower[2 * meaning.integer] != meaning.value
        return domains.was_negated[boolean]

    cdef Fact towards_target(self, Domains domains, int32_t integer) noexcept nogil:
        cdef Signed x = 2 * integer
        if self.objective >> 1 == integer and domains.lower[self.objective] > -(1LL << 40):
            return bound_fact(self.objective ^ 1, -domains.lower[self.objective])
        cdef int64_t middle, target = domains.ladders[integer].last_value
        if self.is_guided and <size_t>x < self.best_lower.size():
            target = self.best_lower[x]
        cdef uint64_t width = <uint64_t>-domains.lower[x ^ 1] - <uint64_t>domains.lower[x]
        if width > VAST_DOMAIN and self.is_tried_out(integer):
            middle = domains.lower[x] + <int64_t>(width // 2)
            return bound_fact(x ^ 1, -middle) if target <= middle else bound_fact(x, middle + 1)
        if target <= domains.lower[x]:
            return bound_fact(x ^ 1, -domains.lower[x])
        return bound_fact(x, min(target, -domains.lower[x ^ 1]))

    cdef bint is_tried_out(self, int32_t integer) noexcept nogil:
        """Nogoods may refute one value at a time. Halving the domain then makes them refute whole ranges."""
        self.tries.resize(max(self.tries.size(), <size_t>integer + 1))
        self.tries[integer] += 1
        return self.tries[integer] > VAST_DOMAIN_TRIES
