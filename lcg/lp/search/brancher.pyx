"""The brancher through which the LP takes part in search.

While it assists, the LP is solved at the first decision after a backjump, as its budget allows. While it
leads, it is solved wherever its last solution no longer fits the domains, and it chooses the branches.
"""

cimport cython
from libc.math cimport INFINITY, rint
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport TRUE_LITERAL, Fact, View, at_least, at_most, literal_fact, literal_view, opposite
from lcg.engine.domains cimport Domains
from lcg.engine.hooks cimport Brancher
from lcg.engine.loop cimport Loop
from lcg.engine.restarts cimport Restarts
from lcg.lp.search.branching cimport Branch, Branching
from lcg.lp.relaxation.matrix cimport NO_COLUMN
from lcg.lp.relaxation.program cimport Program

from lcg.lp import highs

cdef enum Role:
    RESTING, ASSISTING, DIVING, LEADING

ROLES = ("resting", "assisting", "diving", "leading")


@cython.final
cdef class LpBrancher(Brancher):
    cdef Program program
    cdef Branching branching
    cdef Loop loop
    cdef Brancher completer
    cdef Restarts usual_restarts, own_restarts
    cdef object budget
    cdef Role role
    cdef int64_t failures_due, work_due  # before it next assists
    cdef Branch branch  # the last one, until its effect has been seen
    cdef int32_t branch_level
    cdef bint is_branch_seen
    cdef int64_t answers
    # Backtracking restores these.
    cdef int64_t answer  # the number of the last one on this path
    cdef int64_t checked  # the trail before this fits it
    cdef int64_t cursor  # through the columns, twice, when it is whole

    def __init__(self, Program program not None, budget):
        """It takes over from the engine's brancher, which still makes every decision that it leaves open."""
        self.program = program
        self.branching = Branching(program)
        self.loop = program.engine.loop
        self.budget = budget
        self.completer, self.loop.brancher = self.loop.brancher, self
        self.usual_restarts = self.loop.restarts
        self.own_restarts = Restarts("geometric", 100, 1.5)
        self.branch.column = NO_COLUMN

    def set_role(self, role):
        self.role = <Role><int>ROLES.index(role)
        self.loop.restarts = self.own_restarts if self.role >= DIVING else self.usual_restarts
        self.answers += 1

    @property
    def failures(self):
        return self.loop.counters.failures

    @property
    def clean_ups(self):
        return self.loop.reduction.rounds

    cdef bint decide(self, Domains domains, Fact* decision) noexcept nogil:
        if self.role >= DIVING:
            if not self.answer_fits(domains) and self.consult(domains):
                decision[0] = literal_fact(TRUE_LITERAL)
                return True
            if self.program.has_solution and (self.branch_on_fraction(decision) or self.follow(domains, decision)):
                return True
        elif self.role == ASSISTING and self.loop.counters.failures >= self.failures_due:
            self.failures_due = self.loop.counters.failures + 1
            if domains.work >= self.work_due and self.consult(domains):
                decision[0] = literal_fact(TRUE_LITERAL)
                return True
        return self.completer.decide(domains, decision)

    cdef void on_restart(self) noexcept nogil:
        self.completer.on_restart()

    cdef void on_solution(self, Domains domains) noexcept nogil:
        self.answers += 1
        self.completer.on_solution(domains)

    cdef bint answer_fits(self, Domains domains) noexcept nogil:
        """After a call that gave no solution, there is none until a backjump."""
        cdef int32_t entry, column
        cdef size_t i
        cdef View x
        if self.answer != self.answers:
            return False
        if not self.program.has_solution:
            return self.loop.counters.failures < self.failures_due
        if domains.level == 0:  # where the trail is not kept
            for i in range(self.program.active.size()):
                if not self.value_fits(domains, self.program.active[i]):
                    return False
        for i in range(<size_t>self.checked, domains.trail.size()):
            entry = domains.trail[i]
            x = literal_view(entry) if entry >= 0 else View(domains.changes[~entry].subject, False, 1, 0)
            column = self.program.matrix.find(x)
            if column != NO_COLUMN and self.program.places[column] != NO_COLUMN:
                if not self.value_fits(domains, column):
                    return False
        domains.update(&self.checked, domains.trail.size())
        return True

    cdef inline bint value_fits(self, Domains domains, int32_t column) noexcept nogil:
        cdef View x = self.program.matrix.columns[column]
        if column == self.program.matrix.objective_column:
            return True
        return domains.lb(x) - 1e-6 <= self.program.values[column] <= domains.ub(x) + 1e-6

    cdef bint consult(self, Domains domains) noexcept with gil:
        """Solve the LP, and say whether its certificate has something to propagate."""
        try:
            return self.solve(domains)
        except BaseException as error:
            self.loop.stop.fail(error)
            self.role = RESTING
            return False

    cdef bint solve(self, Domains domains) except -1:
        cdef int64_t started = domains.work, pivots = self.program.pivots
        outcome = self.program.solve(self.budget.pivot_budget)
        self.answers += 1
        domains.update(&self.answer, self.answers)
        domains.update(&self.checked, domains.trail.size())
        domains.update(&self.cursor, 0)
        self.failures_due = self.loop.counters.failures + 1
        if outcome == highs.UNFINISHED:
            self.budget.double()
        elif outcome != highs.FAILED:
            self.observe_branch(domains, self.program.cost if outcome == highs.OPTIMAL else INFINITY)
        if self.role == ASSISTING:
            has_failed = self.program.has_narrowed and self.program.certificate.is_violated()
            self.budget.charge(self.program.pivots - pivots, domains.work - started, has_failed)
            self.failures_due = max(self.failures_due, self.budget.failures_due)
            self.work_due = domains.work + self.budget.pause
        return self.program.has_narrowed

    cdef void observe_branch(self, Domains domains, double cost) noexcept:
        """This node is the branch's child, or, after a backjump of one level, its other child."""
        if self.branch.column == NO_COLUMN:
            return
        if domains.level == self.branch_level + 1 and domains.holds(self.branching.fact_of(self.branch)):
            if not self.is_branch_seen:
                self.branching.observe(self.branch, cost)
            self.is_branch_seen = True
            return
        if domains.level == self.branch_level and domains.holds(opposite(self.branching.fact_of(self.branch))):
            self.branch.direction ^= 1
            self.branching.observe(self.branch, cost)
        self.branch.column = NO_COLUMN

    cdef bint branch_on_fraction(self, Fact* decision) noexcept nogil:
        if self.program.fractional.empty():
            return False
        with gil:
            self.branch = self.branching.surest() if self.role == DIVING else self.branching.best()
            self.branch_level, self.is_branch_seen = self.program.domains.level, False
            if self.branch.column != NO_COLUMN:
                decision[0] = self.branching.fact_of(self.branch)
        return self.branch.column != NO_COLUMN

    cdef bint follow(self, Domains domains, Fact* decision) noexcept nogil:
        """Towards a whole solution: first the lower bounds that it raises, which settle much of the rest."""
        cdef int64_t cursor, value, count = self.program.active.size()
        cdef int32_t column
        cdef View x
        for cursor in range(self.cursor, 2 * count):
            column = self.program.active[cursor % count]
            x, value = self.program.matrix.columns[column], <int64_t>rint(self.program.values[column])
            if column == self.program.matrix.objective_column:
                continue
            if domains.lb(x) < value <= domains.ub(x):
                decision[0] = at_least(x, value)
            elif cursor >= count and domains.lb(x) <= value < domains.ub(x):
                decision[0] = at_most(x, value)
            else:
                continue
            domains.update(&self.cursor, cursor)
            return True
        domains.update(&self.cursor, 2 * count)
        return False
