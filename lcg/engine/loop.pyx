"""The search loop: propagate, learn from a conflict or decide, and again."""

cimport cython
from libc.stdint cimport INT64_MAX, UINT8_MAX, int32_t, int64_t

from lcg.engine.activity cimport Activity
from lcg.engine.queue cimport PropagationQueue
from lcg.engine.analysis cimport Analysis
from lcg.engine.assumptions cimport Assumptions
from lcg.engine.atoms cimport BY_CLAUSE, BY_DECISION, TRUE_LITERAL, Fact, Literal, Reason, opposite
from lcg.engine.clauses cimport LEARNT, Clause, Clauses
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.hooks cimport NO_LEVEL
from lcg.engine.propagator cimport Propagator
from lcg.engine.reasons cimport Reasons
from lcg.engine.reduction cimport Reduction
from lcg.engine.restarts cimport Restarts
from lcg.model.basics.stop cimport Stop

from lcg.engine.cycles.detector import CycleDetector

cdef enum:
    POLL_INTERVAL = 20000
    DECISIONS_PER_POLL = 64  # at most, since a decision may cost far more than its counted work
    LONG_ROUND = 128  # propagator runs, after which a cycle is suspected
    ROOT_TRAIL_LIMIT = 1 << 16


@cython.final
cdef class Loop:
    def __init__(self, seed, Stop stop):
        self.domains = Domains(seed)
        self.clauses = Clauses(self.domains)
        self.queue = PropagationQueue(self.domains)
        self.cycles = CycleDetector(self.queue)
        self.reasons = Reasons(self.domains, self.clauses, self.queue)
        self.activity = Activity(self.domains)
        self.reduction = Reduction(self.domains, self.clauses)
        self.analysis = Analysis(self.reasons, self.activity, self.reduction, stop)
        self.assumptions = Assumptions(self.domains)
        self.restarts = Restarts()
        self.stop = stop

    cdef void set_budget(self, int64_t budget) noexcept nogil:
        self.work_limit = self.domains.work + min(budget, INT64_MAX - self.domains.work)
        self.failure_limit = INT64_MAX
        self.next_poll = self.domains.work

    cdef Result search(self) noexcept nogil:
        """Go on from wherever the last call ended."""
        cdef Result result
        cdef Fact decision
        while not self.is_infeasible:
            result = self.propagate()
            if result == PAUSED:
                return PAUSED
            if result == REFUTED:
                learn(self)
                continue
            if self.restarts.is_due():
                restart(self)
            if self.domains.level == 0:
                forget_root_trail(self)
            if self.reduction.is_due():
                self.reduction.reduce()
            if self.assumptions.next_open(&decision):
                if self.domains.holds(opposite(decision)):
                    self.assumptions.find_core(self.analysis)
                    return REFUTED
                self.assumptions.enter_level()
            elif not self.brancher.decide(self.domains, &decision):
                if self.observer is not None:
                    self.observer.on_leaf(False)
                self.brancher.on_solution(self.domains)
                return CONSISTENT
            elif decision.subject == TRUE_LITERAL:
                continue
            self.counters.nodes += 1
            if self.counters.nodes % DECISIONS_PER_POLL == 0:
                self.next_poll = 0
            self.domains.decide(decision)
            self.counters.peak_depth = max(self.counters.peak_depth, self.domains.level)
        self.assumptions.core.clear()
        return REFUTED

    cdef Result propagate(self) noexcept nogil:
        cdef Result result = reach_fixpoint(self)
        if self.domains.tracer is not None and self.domains.level == 0:
            if result == REFUTED:
                self.domains.tracer.note_root_conflict()
            else:
                self.domains.tracer.follow_root()
        return result

    cdef void refute(self) noexcept nogil:
        self.is_infeasible = True
        if self.domains.tracer is not None:
            self.domains.tracer.note_refutation()

    cdef void backtrack(self, int32_t level) noexcept nogil:
        if level >= self.domains.level:
            return
        self.queue.clear()  # every earlier level had reached its fixpoint
        if self.extension is not None:
            self.extension.undo(level)
        self.domains.backtrack(level)
        self.clauses.head = self.queue.head = self.domains.trail.size()
        self.activity.restore()
        self.assumptions.backtrack(level)


cdef inline Result reach_fixpoint(Loop self) noexcept nogil:
    cdef int32_t number
    cdef int64_t runs = 0
    cdef size_t seen
    while True:
        if self.domains.work >= self.next_poll and must_pause(self):
            return PAUSED
        if self.extension is not None and not self.extension.propagate():
            break
        seen = self.domains.trail.size()
        if not self.clauses.propagate():
            break
        if self.extension is not None and self.domains.trail.size() > seen:
            continue
        self.queue.announce()
        if self.domains.level == 0 and self.queue.head > ROOT_TRAIL_LIMIT:
            forget_root_trail(self)  # bounds that creep across a wide domain must not fill the memory
        while self.queue.head == self.domains.trail.size():
            number = self.queue.pop()
            if number < 0:
                return CONSISTENT
            self.counters.propagations += 1
            self.domains.work += 4
            runs += 1
            if runs >= LONG_ROUND and runs & (runs - 1) == 0:
                self.queue.schedule(self.cycles.number)
            if not (<Propagator>self.queue.propagators[number]).propagate(self.domains):
                (<Propagator>self.queue.propagators[number]).cancel()
                self.queue.clear()
                return REFUTED
            if self.domains.work >= self.next_poll:
                break
    self.queue.clear()
    return REFUTED


cdef bint must_pause(Loop self) noexcept nogil:
    if self.domains.work >= self.work_limit or self.stop.is_due():
        return True
    self.next_poll = min(self.domains.work + POLL_INTERVAL, self.work_limit)
    return False


cdef void forget_root_trail(Loop self) noexcept nogil:
    if self.domains.tracer is not None:
        self.domains.tracer.forget_root_trail()
    self.domains.forget_root_trail()
    self.clauses.head = self.queue.head = 0
    if self.extension is not None:
        self.extension.forget_root_trail()


cdef void restart(Loop self) noexcept nogil:
    self.counters.restarts += 1
    self.restarts.advance()
    self.backtrack(self.assumptions.decided.size())
    self.brancher.on_restart()


cdef void learn(Loop self) noexcept nogil:
    cdef int32_t level = NO_LEVEL
    self.counters.failures += 1
    if self.counters.failures >= self.failure_limit:
        self.work_limit = self.next_poll = 0
    if self.observer is not None and self.domains.level > 0:
        self.observer.on_leaf(True)
    if self.domains.level > 0 and self.analysis.analyse(self.assumptions.decided.size()):
        if self.observer is not None:
            self.observer.on_learnt(&self.analysis.learnt)
        level = self.analysis.backjump_level if self.extension is None else self.extension.analyse()
    if level == NO_LEVEL:
        self.refute()
        return
    self.counters.nogoods += 1
    self.counters.backjumps += level < self.domains.level - 1
    self.backtrack(level)
    if self.extension is not None:
        self.extension.learn()
    if self.extension is None or not self.extension.replaces_clause:
        learn_clause(self)
    elif self.domains.tracer is not None:
        self.domains.tracer.abandon_clause()
    self.restarts.record_conflict(self.analysis.glue)
    self.activity.decay()
    self.reduction.decay()


cdef void learn_clause(Loop self) noexcept nogil:
    cdef Vector[Literal]* learnt = &self.analysis.learnt
    cdef Reason reason = Reason(BY_DECISION, 0)
    cdef Clause* clause
    if learnt.size() > 1:
        reason = self.clauses.add(learnt.data(), learnt.size(), LEARNT)
    if reason.source == BY_CLAUSE:
        clause = self.clauses.at(reason.payload)
        clause.glue = min(self.analysis.glue, UINT8_MAX)
        self.reduction.bump(clause)
    if self.domains.level == self.analysis.backjump_level and not self.domains.set_true(learnt[0][0], reason):
        self.refute()  # at the root, the extension may have assigned the literal first
    self.counters.learnt_literals += learnt.size()
