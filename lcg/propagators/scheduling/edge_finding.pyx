"""Rules on the energy that tasks need within a window of time. They are quadratic, and run while they pay.

For a cumulative resource: time-table edge finding, as in Schutt, Feydy and Stuckey, Explaining
Time-Table-Edge-Finding Propagation (2013). For a disjunctive one: overload checking, edge finding and
detectable precedences, as stated in Vilím, Global Constraints in Scheduling (2007).

A task counts with its least duration and demand. Each rule raises earliest starts, and lowers latest starts
by running again with time mirrored.
"""

cimport cython
from libc.stdint cimport INT64_MIN, int32_t, int64_t

from lcg.engine.atoms cimport View, affine, constant_view, negate
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport CUBIC_COST, Propagator, reason
from lcg.propagators.scheduling.tasks cimport Task, Tasks, because_size, watch_tasks

from lcg import tuning

cdef int MOST_TASKS = tuning.MOST_EDGE_FINDING_TASKS
cdef int MOST_CREDIT = tuning.EDGE_FINDING_CREDIT
cdef int CONFLICT_REWARD = tuning.EDGE_FINDING_CONFLICT
cdef int PRUNING_REWARD = tuning.EDGE_FINDING_PRUNING

cdef enum:
    NO_TASK = -1

cdef double LARGEST_ENERGY = 1e18

# A task as one run sees it.
cdef struct Job:
    int64_t earliest  # start
    int64_t latest  # start
    int64_t duration
    int64_t demand
    int32_t task
    bint is_present


cdef void add_cumulative_edge_finder(Engine engine, Tasks* tasks, View capacity) except *:
    install(engine, CumulativeEdgeFinder.__new__(CumulativeEdgeFinder), tasks, capacity)


cdef void add_disjunctive_edge_finder(Engine engine, Tasks* tasks) except *:
    install(engine, DisjunctiveEdgeFinder.__new__(DisjunctiveEdgeFinder), tasks, constant_view(1))


cdef void install(Engine engine, EdgeFinder finder, Tasks* tasks, View capacity) except *:
    if not 3 <= tasks.size() <= MOST_TASKS or energy_reach(engine.domains, tasks, capacity) > LARGEST_ENERGY:
        return
    engine.add_propagator(finder, CUBIC_COST)
    finder.tasks = tasks[0]
    finder.capacity = capacity
    finder.credit = MOST_CREDIT
    watch_tasks(engine, finder, tasks)
    engine.queue.watch_ub(finder, capacity)


cdef double energy_reach(Domains domains, Tasks* tasks, View capacity) noexcept:
    cdef double time = 1, durations = 0, demands = 1 + <double>domains.ub(capacity)
    cdef Task* task
    cdef size_t i
    for i in range(tasks.size()):
        task = &tasks[0][i]
        time = max(time, <double>max(domains.ub(task.start), -domains.lb(task.start)))
        time = max(time, abs(<double>task.start.offset))
        durations += domains.ub(task.duration)
        demands += domains.ub(task.demand)
    return (time + durations) * demands


cdef class EdgeFinder(Propagator):
    cdef Tasks tasks
    cdef View capacity
    cdef int64_t credit
    cdef bint is_mirrored
    cdef Vector[Job] jobs  # by falling earliest start
    cdef Vector[int64_t] deadlines  # the distinct latest ends of the present jobs

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int64_t price = 2 * self.tasks.size()
        cdef size_t trail_size = domains.trail.size()
        cdef int side
        self.credit = min(self.credit + 1, <int64_t>MOST_CREDIT)
        if self.credit < price:
            return True
        self.credit -= price
        for side in range(2):
            self.is_mirrored = side
            self.read_jobs(domains)
            domains.work += self.jobs.size() * (self.deadlines.size() + 8)
            if not self.sweep(domains):
                self.credit += CONFLICT_REWARD
                return False
        if domains.trail.size() > trail_size:
            self.credit += PRUNING_REWARD
        return True

    cdef bint sweep(self, Domains domains) noexcept nogil:
        """Apply the rules to `jobs`."""
        return True

    cdef void read_jobs(self, Domains domains) noexcept nogil:
        cdef Task* task
        cdef Job job
        cdef View start
        cdef size_t i, distinct = 0
        self.jobs.clear()
        self.deadlines.clear()
        for i in range(self.tasks.size()):
            task = &self.tasks[i]
            job.duration, job.demand = domains.lb(task.duration), domains.lb(task.demand)
            if job.duration == 0 or job.demand == 0 or domains.is_false(task.present):
                continue
            start = start_of(task, job.duration, self.is_mirrored)
            job.earliest, job.latest = domains.lb(start), domains.ub(start)
            job.task, job.is_present = i, domains.is_true(task.present)
            self.jobs.push_back(job)
            if job.is_present:
                self.deadlines.push_back(job.latest + job.duration)
        sort(self.jobs.data(), self.jobs.data() + self.jobs.size(), starts_later)
        sort(self.deadlines.data(), self.deadlines.data() + self.deadlines.size())
        for i in range(self.deadlines.size()):
            if distinct == 0 or self.deadlines[i] != self.deadlines[distinct - 1]:
                self.deadlines[distinct] = self.deadlines[i]
                distinct += 1
        self.deadlines.resize(distinct)


cdef inline View start_of(Task* task, int64_t duration, bint is_mirrored) noexcept nogil:
    return affine(task.start, -1, -duration) if is_mirrored else task.start


cdef bint starts_later(Job a, Job b) noexcept nogil:
    return a.earliest > b.earliest or (a.earliest == b.earliest and a.task < b.task)


@cython.final
cdef class CumulativeEdgeFinder(EdgeFinder):
    """A payload is the first of four notes: whether time is mirrored, the task, and the window."""

    cdef Vector[Job] anchored  # the present jobs that have a compulsory part
    cdef Vector[Job] movable  # the present jobs whose start is not fixed
    cdef Vector[int64_t] compulsory  # by movable job: the energy of the parts from its earliest start on

    cdef bint sweep(self, Domains domains) noexcept nogil:
        cdef Job* job
        cdef size_t i
        self.anchored.clear()
        self.movable.clear()
        self.compulsory.clear()
        for i in range(self.jobs.size()):
            job = &self.jobs[i]
            if job.is_present and job.latest < job.earliest + job.duration:
                self.anchored.push_back(job[0])
            if job.is_present and job.earliest < job.latest:
                self.movable.push_back(job[0])
        for i in range(self.movable.size()):
            self.compulsory.push_back(self.compulsory_from(self.movable[i].earliest))
        for i in range(self.deadlines.size()):
            if not self.check_windows(domains, self.deadlines[i]):
                return False
        return True

    cdef int64_t compulsory_from(self, int64_t time) noexcept nogil:
        cdef int64_t energy = 0
        cdef Job* job
        cdef size_t i
        for i in range(self.anchored.size()):
            job = &self.anchored[i]
            energy += job.demand * max(job.earliest + job.duration - max(job.latest, time), 0)
        return energy

    cdef bint check_windows(self, Domains domains, int64_t end) noexcept nogil:
        """Go through the windows from an earliest start to `end`."""
        cdef int64_t limit = domains.ub(self.capacity), spare, least, extra, greatest_extra = 0
        cdef int64_t energy = -self.compulsory_from(end)
        cdef Job* job
        cdef Job* greediest = NULL  # it needs the most extra energy if it starts at its earliest
        cdef size_t i
        for i in range(self.movable.size()):
            job = &self.movable[i]
            if job.earliest >= end:
                continue
            least = least_before(job, end)
            energy += job.demand * (least - max(min(job.earliest + job.duration, end) - job.latest, 0))
            extra = job.demand * (min(job.duration, end - job.earliest) - least)
            if extra > greatest_extra:
                greatest_extra, greediest = extra, job
            spare = limit * (end - job.earliest) - energy - self.compulsory[i]
            if spare < 0:
                return domains.fail(reason(self, self.note_window(domains, NO_TASK, job.earliest, end)))
            if greatest_extra > spare and not self.delay(domains, greediest, job.earliest, end, spare):
                return False
        return True

    cdef bint delay(
        self, Domains domains, Job* job, int64_t begin, int64_t end, int64_t spare
    ) noexcept nogil:
        cdef View start = start_of(&self.tasks[job.task], job.duration, self.is_mirrored)
        cdef int64_t bound = end - least_before(job, end) - spare // job.demand
        return bound <= domains.lb(start) or domains.set_lb(
            start, bound, reason(self, self.note_window(domains, job.task, begin, end))
        )

    cdef int32_t note_window(self, Domains domains, int32_t task, int64_t begin, int64_t end) noexcept nogil:
        cdef int32_t payload = domains.note(self.is_mirrored)
        domains.note(task)
        domains.note(-end if self.is_mirrored else begin)
        domains.note(-begin if self.is_mirrored else end)
        return payload

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        """The window is overloaded, if the task lies where it was ruled out."""
        cdef bint is_mirrored = why.note(payload)
        cdef int64_t moved = why.note(payload + 1), begin = why.note(payload + 2), end = why.note(payload + 3)
        cdef int64_t limit = why.ub(self.capacity), surplus = -limit * (end - begin) - 1, inside, step
        cdef Task* task
        cdef Job* job
        cdef size_t i
        self.read_overlaps(why, moved, is_mirrored, begin, end)
        for i in range(self.jobs.size()):
            surplus += self.jobs[i].demand * overlap(&self.jobs[i], begin, end)
        why.because_at_most(self.capacity, limit)
        for i in range(self.jobs.size()):  # drop whole tasks first
            job = &self.jobs[i]
            if job.task != moved and job.demand * overlap(job, begin, end) <= surplus:
                surplus -= job.demand * overlap(job, begin, end)
                job.is_present = False
        for i in range(self.jobs.size()):
            job = &self.jobs[i]
            if not job.is_present:
                continue
            task = &self.tasks[job.task]
            inside = overlap(job, begin, end)
            step = min(surplus // job.demand, inside - 1)
            surplus -= step * job.demand
            inside -= step
            if job.task != moved or not is_mirrored:
                why.because_at_least(task.start, begin + inside - job.duration)
            if job.task != moved or is_mirrored:
                why.because_at_most(task.start, end - inside)
            because_size(why, task, job.duration, job.demand)

    cdef void read_overlaps(
        self, Explanation why, int64_t moved, bint is_mirrored, int64_t begin, int64_t end
    ) noexcept nogil:
        """Fill `jobs` with the tasks that had to meet the window."""
        cdef Task* task
        cdef Job job
        cdef int32_t i
        self.jobs.clear()
        why.domains.work += 4 * self.tasks.size()
        for i in range(<int32_t>self.tasks.size()):
            task = &self.tasks[i]
            job = Job(
                why.lb(task.start), why.ub(task.start), why.lb(task.duration), why.lb(task.demand), i, True
            )
            if i == moved and is_mirrored:
                job.earliest = why.asked_ub(task.start) + 1
            elif i == moved:
                job.latest = why.asked_lb(task.start) - 1
            if why.is_true(task.present) and job.demand > 0 and overlap(&job, begin, end) > 0:
                self.jobs.push_back(job)


cdef inline int64_t least_before(Job* job, int64_t time) noexcept nogil:
    return min(max(time - job.latest, 0), job.duration)


cdef inline int64_t overlap(Job* job, int64_t begin, int64_t end) noexcept nogil:
    """How long the job must run within the window, if this is positive."""
    return min(job.duration, end - begin, job.earliest + job.duration - begin, end - job.latest)


# The present jobs of some set that cannot start before `begin`, and the earliest time when all can be done.
cdef struct Block:
    int64_t begin
    int64_t end

# The notes of a deduction on a disjunctive resource. Three more follow for each member: the task, its
# duration, and its roles.
cdef enum Note:
    IS_MIRRORED, RULE, TASK, DURATION, IS_REMOVED, WINDOW_BEGIN, LIMIT, BLOCK_LENGTH, MEMBER_COUNT, MEMBERS

cdef enum Rule:
    OVERLOAD, EDGE, PRECEDENCES

cdef enum Membership:
    FILLS_WINDOW = 1
    COMES_BEFORE = 2


@cython.final
cdef class DisjunctiveEdgeFinder(EdgeFinder):
    cdef bint sweep(self, Domains domains) noexcept nogil:
        cdef size_t i
        for i in range(self.deadlines.size()):
            if not self.find_edges(domains, self.deadlines[i]):
                return False
        for i in range(self.jobs.size()):
            if not self.detect_precedences(domains, &self.jobs[i]):
                return False
        return True

    cdef bint find_edges(self, Domains domains, int64_t deadline) noexcept nogil:
        """A job that cannot be done by the deadline along with those that must be, comes after them all."""
        cdef Block due = Block(0, INT64_MIN), crowd = Block(0, INT64_MIN), window
        cdef int64_t length = 0
        cdef Job* job
        cdef size_t i
        for i in range(self.jobs.size()):
            job = &self.jobs[i]
            if is_due(job, deadline):
                length += job.duration
                if job.earliest + length > due.end:
                    due = Block(job.earliest, job.earliest + length)
                    if due.end > deadline:
                        return domains.fail(
                            reason(self, self.note_members(domains, OVERLOAD, NULL, due.begin, deadline, due))
                        )
        for i in reversed(range(self.jobs.size())):
            job = &self.jobs[i]
            window = Block(job.earliest, job.earliest + length)
            if crowd.end > window.end:
                window = crowd
            if is_due(job, deadline):
                crowd = window
                length -= job.duration
            elif window.end + job.duration > deadline and job.earliest < due.end:
                if not self.delay(domains, EDGE, job, window.begin, deadline, due):
                    return False
        return True

    cdef bint detect_precedences(self, Domains domains, Job* job) noexcept nogil:
        """A job comes after all those that must start before it can end."""
        cdef Block block = Block(0, INT64_MIN)
        cdef int64_t length = 0, earliest_end = job.earliest + job.duration
        cdef Job* other
        cdef size_t i
        if job.is_present and job.earliest == job.latest:
            return True
        for i in range(self.jobs.size()):
            other = &self.jobs[i]
            if other.latest < earliest_end and other.is_present and other != job:
                length += other.duration
                if other.earliest + length > block.end:
                    block = Block(other.earliest, other.earliest + length)
        return block.end <= job.earliest or self.delay(domains, PRECEDENCES, job, 0, earliest_end, block)

    cdef bint delay(
        self, Domains domains, Rule rule, Job* job, int64_t begin, int64_t limit, Block block
    ) noexcept nogil:
        """The job comes after the block. If it may be absent and cannot start so late, it is."""
        cdef Task* task = &self.tasks[job.task]
        cdef View start = start_of(task, job.duration, self.is_mirrored)
        cdef int64_t known = domains.lb(start) if job.is_present else job.latest
        if block.end <= known or domains.is_false(task.present):
            return True
        cdef int32_t payload = self.note_members(domains, rule, job, begin, limit, block)
        if job.is_present:
            return domains.set_lb(start, block.end, reason(self, payload))
        return domains.set_true(negate(task.present), reason(self, payload))

    cdef int32_t note_members(
        self, Domains domains, Rule rule, Job* job, int64_t begin, int64_t limit, Block block
    ) noexcept nogil:
        """`limit` is the deadline, or for PRECEDENCES the job's earliest end. It is noted at its weakest."""
        cdef int32_t payload = domains.notes.size()
        cdef int64_t energy = job.duration if job else 0, length = 0, last_start = INT64_MIN, count = 0
        cdef int roles
        cdef Job* other
        cdef size_t i
        domains.notes.resize(payload + MEMBERS)
        for i in range(self.jobs.size()):
            other = &self.jobs[i]
            if other == job or not other.is_present:
                continue
            if not (other.latest < limit if rule == PRECEDENCES else is_due(other, limit)):
                continue
            roles = 0
            if rule != PRECEDENCES and other.earliest >= begin and begin + energy <= limit:
                roles |= FILLS_WINDOW
                energy += other.duration
            if rule != OVERLOAD and other.earliest >= block.begin:
                roles |= COMES_BEFORE
                length += other.duration
                last_start = max(last_start, other.latest)
            if roles:
                domains.note(other.task)
                domains.note(other.duration)
                domains.note(roles)
                count += 1
        cdef int64_t* notes = &domains.notes[payload]
        notes[<int>IS_MIRRORED] = self.is_mirrored
        notes[<int>RULE] = rule
        notes[<int>TASK] = job.task if job else NO_TASK
        notes[<int>DURATION] = job.duration if job else 0
        notes[<int>IS_REMOVED] = job != NULL and not job.is_present
        notes[<int>WINDOW_BEGIN] = begin
        notes[<int>LIMIT] = last_start + 1 if rule == PRECEDENCES else begin + energy - 1
        notes[<int>BLOCK_LENGTH] = length
        notes[<int>MEMBER_COUNT] = count
        return payload

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int64_t rule = why.note(payload + RULE), limit = why.note(payload + LIMIT)
        cdef int64_t begin = why.note(payload + WINDOW_BEGIN), block_begin = 0, duration, roles, earliest
        cdef int32_t member = payload + MEMBERS
        cdef Task* task
        cdef View start
        if rule != OVERLOAD:
            block_begin = self.explain_delayed(why, payload) - why.note(payload + BLOCK_LENGTH)
        for _ in range(why.note(payload + MEMBER_COUNT)):
            task, duration, roles = &self.tasks[why.note(member)], why.note(member + 1), why.note(member + 2)
            start = start_of(task, duration, why.note(payload + IS_MIRRORED))
            earliest = begin if roles & FILLS_WINDOW else block_begin
            why.because_at_least(start, max(earliest, block_begin) if roles & COMES_BEFORE else earliest)
            why.because_at_most(start, limit - 1 if rule == PRECEDENCES else limit - duration)
            why.because_at_least(task.duration, duration)
            why.because(task.present)
            member += 3

    cdef int64_t explain_delayed(self, Explanation why, int32_t payload) noexcept nogil:
        """Give the premises on the delayed task itself, and return the start that the block must force."""
        cdef Task* task = &self.tasks[why.note(payload + TASK)]
        cdef int64_t duration = why.note(payload + DURATION)
        cdef View start = start_of(task, duration, why.note(payload + IS_MIRRORED))
        why.because_at_least(task.duration, duration)
        if why.note(payload + RULE) == EDGE:
            why.because_at_least(start, why.note(payload + WINDOW_BEGIN))
        else:
            why.because_at_least(start, why.note(payload + LIMIT) - duration)
        if why.note(payload + IS_REMOVED):
            why.because_at_most(start, why.ub(start))
            return why.ub(start) + 1
        why.because(task.present)
        return why.asked_lb(start)


cdef inline bint is_due(Job* job, int64_t deadline) noexcept nogil:
    return job.is_present and job.latest + job.duration <= deadline
