"""Conflict analysis to the first unique implication point, and the tracing of cores.

Each reason is asked only for the weakest bound that the nogood needs, which is what lifts both.

Explaining n facts by one sum of n terms takes n² steps, so a time limit can pass within one analysis. It then
ends at once by blaming the decisions, which is always right, though it teaches little. A proof needs
every step, so there it goes on.
"""

cimport cython
from libc.stdint cimport int32_t

from lcg.engine.activity cimport Activity
from lcg.engine.atoms cimport BY_CLAUSE, BY_DECISION, Fact, Literal, Reason, bound_fact, literal_fact, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport ORDER, PLAIN, Change, Domains
from lcg.engine.minimisation cimport Minimisation
from lcg.engine.nogood cimport PRESENT, REDUNDANT, Nogood
from lcg.engine.propagator cimport Propagator
from lcg.engine.reasons cimport Place, Reasons
from lcg.engine.reduction cimport Reduction
from lcg.model.basics.stop cimport Stop

cdef enum:
    POLL_INTERVAL = 200_000
    UNCOUNTED_WORK = 1000  # that one explanation is allowed for, beyond what it counts


@cython.final
cdef class Analysis:
    def __init__(self, Reasons reasons, Activity activity, Reduction reduction, Stop stop):
        self.domains = reasons.domains
        self.reasons = reasons
        self.activity = activity
        self.reduction = reduction
        self.stop = stop
        self.nogood = Nogood(self.domains)
        self.minimisation = Minimisation(reasons, self.nogood)

    cdef bint analyse(self, int32_t assumed_levels) noexcept nogil:
        """Learn a clause from the recorded conflict. False if the conflict holds at the root."""
        cdef Vector[Fact]* premises = &self.reasons.why.premises
        cdef int32_t level = 0, position = self.domains.trail.size()
        cdef size_t i
        self.activity.admit_fresh()
        premises.clear()
        self.reasons.explain_conflict()
        for i in range(premises.size()):  # a lifted conflict may lie wholly below the current level
            level = max(level, self.domains.level_of(premises[0][i]))
            self.activity.count_failure(variable_of(self.domains, premises[0][i]))
        if level == 0:
            self.learnt.clear()
            derive_learnt(self)
            return False
        self.nogood.begin(level)
        if self.domains.trail[self.domains.levels[0].trail] == self.guard:
            self.nogood.add(self.reasons.locate(literal_fact(self.guard)))
            self.nogood.floor = 1
        self.has_counted = False
        use(self, self.domains.conflict.reason)
        add_premises(self)
        self.next_poll = self.domains.work + POLL_INTERVAL
        while self.nogood.pending > 1:
            if is_out_of_time(self):
                blame_decisions(self, level)
                self.has_counted = False
                break
            position -= 1
            while self.nogood.marks[position] != PRESENT:
                position -= 1
            use(self, self.reasons.reason_at(position))
            replace_by_premises(self, position, self.nogood.take(position).value)
        self.nogood.collect()
        self.minimisation.minimise()
        build_clause(self, assumed_levels)
        derive_learnt(self)
        self.nogood.clear()
        return True

    cdef void trace(self, Fact fact, Vector[Culprit]* culprits) noexcept nogil:
        """Find the decisions that imply a true fact."""
        self.reasons.why.premises.assign(1, fact)
        if self.domains.tracer is not None:
            self.domains.tracer.note_goal(fact)
        trace_premises(self, culprits)

    cdef void trace_conflict(self) noexcept nogil:
        """Give the tracer the steps from the decisions to the recorded conflict."""
        cdef Vector[Culprit] culprits
        self.reasons.why.premises.clear()
        self.reasons.explain_conflict()
        trace_premises(self, &culprits)


cdef void trace_premises(Analysis self, Vector[Culprit]* culprits) noexcept nogil:
    cdef int32_t position = self.domains.trail.size()
    cdef Fact fact
    self.activity.admit_fresh()
    self.nogood.begin(-1)
    add_premises(self)
    self.next_poll = self.domains.work + POLL_INTERVAL
    for position in range(position - 1, -1, -1):
        if self.nogood.marks[position] != PRESENT:
            continue
        fact = self.nogood.take(position)
        if self.reasons.reason_at(position).source == BY_DECISION:
            if fact.subject < 0:
                fact.value = self.domains.before_gap(~fact.subject, fact.value)
            culprits.push_back(Culprit(self.nogood.level_at(position), fact))
        elif is_out_of_time(self):
            blame_decisions(self, self.nogood.level_at(position))
        else:
            replace_by_premises(self, position, fact.value)
    self.nogood.clear()


cdef inline void replace_by_premises(Analysis self, int32_t position, int64_t asked) noexcept nogil:
    self.reasons.explain(position, asked)
    self.reasons.note_step(position, asked, 0)
    add_premises(self)


cdef inline void derive_learnt(Analysis self) noexcept nogil:
    if self.domains.tracer is not None:
        self.domains.tracer.derive_clause(self.learnt.data(), self.learnt.size())


cdef inline bint is_out_of_time(Analysis self) noexcept nogil:
    self.next_poll -= UNCOUNTED_WORK
    if self.domains.work < self.next_poll:
        return False
    self.next_poll = self.domains.work + POLL_INTERVAL
    return self.domains.tracer is None and self.stop.is_due()


cdef void blame_decisions(Analysis self, int32_t last_level) noexcept nogil:
    """Replace the nogood by the decisions up to a level, which imply all that it holds."""
    cdef Change* change
    cdef int32_t level, entry
    self.nogood.clear()
    self.nogood.begin(self.nogood.level)
    for level in range(last_level):
        entry = self.domains.trail[self.domains.levels[level].trail]
        if entry >= 0:
            self.nogood.add(self.reasons.locate(literal_fact(entry)))
        else:
            change = &self.domains.changes[~entry]
            self.nogood.add(self.reasons.locate(bound_fact(change.subject, change.after)))


cdef inline int32_t variable_of(Domains domains, Fact fact) noexcept nogil:
    """The Boolean of a plain literal, or else the handle of the integer."""
    if fact.subject < 0:
        return domains.ladders[~fact.subject >> 1].handle
    if domains.roles[fact.subject >> 1] == PLAIN:
        return fact.subject >> 1
    return domains.ladders[domains.meanings[fact.subject >> 1].integer].handle


cdef inline void use(Analysis self, Reason reason) noexcept nogil:
    if reason.source == BY_CLAUSE:
        self.reduction.bump(self.reasons.clauses.at(reason.payload))
    elif reason.source >= 0 and (<Propagator>self.reasons.queue.propagators[reason.source]).counts:
        self.has_counted = True


cdef void add_premises(Analysis self) noexcept nogil:
    cdef Vector[Fact]* premises = &self.reasons.why.premises
    cdef Place place
    cdef Fact fact
    cdef size_t i
    for i in range(premises.size()):
        fact = premises[0][i]
        place = self.reasons.locate(fact)
        if place.level > self.nogood.floor and self.nogood.add(place):
            if fact.subject >= 0:
                self.activity.bump(fact.subject >> 1)
            elif self.activity.heeds(~fact.subject >> 1):
                self.activity.bump(variable_of(self.domains, fact))
    self.domains.work += 4 + 2 * premises.size()
    premises.clear()


cdef void build_clause(Analysis self, int32_t assumed_levels) noexcept nogil:
    """For the glue, all levels of assumptions count as one."""
    cdef int32_t position, level, previous_level = -1
    cdef Literal literal
    cdef size_t i
    self.learnt.clear()
    self.backjump_level = self.glue = 0
    for i in range(self.nogood.members.size()):
        position = self.nogood.members[i]
        if self.nogood.marks[position] == REDUNDANT:
            continue
        literal = self.domains.literal_of(self.nogood.fact_at(position), True)
        self.learnt.push_back(negate(literal))
        level = self.nogood.level_at(position)
        if self.learnt.size() == 2:
            self.backjump_level = level
        level = max(level, assumed_levels)
        self.glue += level != previous_level
        previous_level = level
    self.activity.admit_fresh()
    for i in range(self.learnt.size()):
        literal = self.learnt[i]
        if self.domains.roles[literal >> 1] == ORDER:
            if self.activity.heeds(self.domains.meanings[literal >> 1].integer):
                self.activity.bump(literal >> 1)
