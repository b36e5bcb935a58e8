"""The compulsory parts of tasks never exceed the capacity, and no task is placed where they leave no room.

Explanations are pointwise, as in Schutt, Feydy, Stuckey and Wallace, Explaining the Cumulative Propagator
(2011). Ends saturate just beyond the greatest value, which is exact because an overload begins at a start.
"""

cimport cython
from libc.stdint cimport INT64_MAX, INT64_MIN, int32_t, int64_t

from lcg.engine.atoms cimport Reason, View, negate
from lcg.model.basics.containers cimport Vector, sort, stable_sort
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport int128
from lcg.engine.propagator cimport QUADRATIC_COST, Propagator, reason
from lcg.propagators.scheduling.tasks cimport Task, Tasks, because_size, plus, watch_tasks
from lcg.propagators.throttle cimport MOST_NARROWINGS_PER_RUN

from lcg import tuning

cdef int MOST_STEPS = tuning.MOST_TIMETABLE_STEPS

cdef enum:
    NO_TASK = -1

# A payload is the first of four notes: the rule, the task, and the begin and the end of a segment.
cdef enum Rule:
    CAPACITY, STARTS_LATER, STARTS_EARLIER, SHORTER, DEMANDS_LESS, ABSENT

# A task as the profile saw it. Its compulsory part is latest_start ≤ t < earliest_end.
cdef struct Part:
    int64_t latest_start
    int64_t earliest_end
    int64_t height  # 0 unless the part is in the profile
    bint is_rigid  # duration, demand and presence are fixed at the root

cdef struct Event:
    int64_t time
    int32_t task

# It ends where the next begins.
cdef struct Segment:
    int64_t begin
    int64_t height

cdef struct Ranked:
    int64_t demand
    Task task


cdef void add_timetable(Engine engine, Tasks* tasks, View capacity) except *:
    """Durations, demands and the capacity must be at least 0."""
    cdef Timetable timetable = Timetable.__new__(Timetable)
    cdef Domains domains = engine.domains
    cdef Vector[Ranked] ranked
    cdef Task task
    cdef bint is_rigid
    cdef size_t i
    engine.add_propagator(timetable, QUADRATIC_COST)
    for i in range(tasks.size()):
        ranked.push_back(Ranked(domains.ub(tasks[0][i].demand), tasks[0][i]))
    stable_sort(ranked.data(), ranked.data() + ranked.size(), demands_more)
    for i in range(ranked.size()):
        task = ranked[i].task
        is_rigid = domains.is_fixed(task.duration) and domains.is_fixed(task.demand)
        timetable.tasks.push_back(task)
        timetable.parts.push_back(Part(0, 0, 0, is_rigid and domains.is_true(task.present)))
    timetable.capacity = capacity
    watch_tasks(engine, timetable, tasks)
    engine.queue.watch_ub(timetable, capacity)


cdef bint demands_more(Ranked a, Ranked b) noexcept nogil:
    return a.demand > b.demand


@cython.final
cdef class Timetable(Propagator):
    cdef Tasks tasks  # the most demanding first, which keeps explanations short
    cdef View capacity
    cdef Vector[Part] parts
    cdef Vector[Event] rises, falls  # of the parts in the profile; they stay nearly sorted between runs
    cdef Vector[Segment] profile  # from INT64_MIN on, and closed by a segment at INT64_MAX
    cdef int64_t limit  # the upper bound of the capacity
    cdef int32_t peak  # the highest segment
    cdef Vector[int32_t] covering

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef size_t longest_trail = domains.trail.size() + MOST_NARROWINGS_PER_RUN
        cdef int32_t i
        self.limit = domains.ub(self.capacity)
        self.read_parts(domains)
        domains.work += 4 * self.tasks.size() + 4 * self.rises.size()
        if self.rises.empty():
            return True
        if not self.build_profile(domains):
            return False
        cdef int64_t highest = self.profile[self.peak].height
        if highest > domains.lb(self.capacity):
            if not domains.set_lb(self.capacity, highest, self.blame(domains, CAPACITY, NO_TASK, self.peak)):
                return False
        for i in range(<int32_t>self.tasks.size()):
            if domains.ub(self.tasks[i].demand) > self.limit - highest:
                if not self.fit(domains, i):
                    return False
                if domains.trail.size() > longest_trail:
                    break
        return True

    cdef inline void read_parts(self, Domains domains) noexcept nogil:
        cdef Task* task = self.tasks.data()
        cdef Part* part = self.parts.data()
        cdef int64_t height
        cdef int32_t i
        for i in range(<int32_t>self.tasks.size()):
            part[i].latest_start = domains.ub(task[i].start)
            part[i].earliest_end = plus(domains.lb(task[i].start), domains.lb(task[i].duration))
            height = 0
            if part[i].latest_start < part[i].earliest_end and domains.is_true(task[i].present):
                height = domains.lb(task[i].demand)
            if height > 0 and part[i].height == 0:
                self.rises.push_back(Event(0, i))
                self.falls.push_back(Event(0, i))
            part[i].height = height
        refresh(&self.rises, part, True)
        refresh(&self.falls, part, False)

    cdef inline bint build_profile(self, Domains domains) noexcept nogil:
        cdef size_t count = self.rises.size(), risen = 0, fallen = 0
        cdef int64_t time, height = 0, step
        self.profile.clear()
        self.profile.push_back(Segment(INT64_MIN, 0))
        self.peak = 0
        while fallen < count:
            time = self.falls[fallen].time
            if risen < count:
                time = min(time, self.rises[risen].time)
            while fallen < count and self.falls[fallen].time == time:
                height -= self.parts[self.falls[fallen].task].height
                fallen += 1
            while risen < count and self.rises[risen].time == time:
                step = self.parts[self.rises[risen].task].height
                if step > self.limit - height:
                    return self.overload(domains, time)
                height += step
                risen += 1
            if height > self.profile[self.peak].height:
                self.peak = self.profile.size()
            self.profile.push_back(Segment(time, height))
        self.profile.push_back(Segment(INT64_MAX, 0))
        return True

    cdef bint overload(self, Domains domains, int64_t time) noexcept nogil:
        """Fail at a time when the parts exceed the capacity."""
        self.profile.push_back(Segment(time, 0))
        self.profile.push_back(Segment(time + 1, 0))
        cdef Reason cause = self.blame(domains, CAPACITY, NO_TASK, self.profile.size() - 2)
        return domains.set_lb(self.capacity, self.limit + 1, cause)

    cdef inline bint fit(self, Domains domains, int32_t i) noexcept nogil:
        cdef Task* task = &self.tasks[i]
        if not self.parts[i].is_rigid:
            if domains.is_false(task.present):
                return True
            if not self.limit_demand(domains, i):
                return False
            if not domains.is_true(task.present):
                return True
            if not self.limit_duration(domains, i):
                return False
        if domains.is_fixed(task.start):
            return True
        cdef int64_t duration = domains.lb(task.duration), demand = domains.lb(task.demand)
        if duration == 0 or demand > self.limit:
            return True
        return self.push_later(domains, i, duration, self.limit - demand) and self.push_earlier(
            domains, i, duration, self.limit - demand
        )

    cdef bint push_later(self, Domains domains, int32_t i, int64_t duration, int64_t room) noexcept nogil:
        """Move the task past the last segment that it meets and that is higher than `room`, until none is."""
        cdef View start = self.tasks[i].start
        cdef int64_t earliest = domains.lb(start), end, target
        cdef int32_t segment = self.segment_at(earliest), obstacle
        while True:
            end, obstacle = plus(earliest, duration), -1
            while self.profile[segment].begin < end:
                if self.blocks(segment, i, room):
                    obstacle = segment
                segment += 1
                domains.work += 1
            if obstacle < 0:
                return True
            target = self.profile[obstacle + 1].begin
            if end < target and <int128>target - end < <int128>duration * MOST_STEPS:
                target = end
            if not domains.set_lb(start, target, self.blame(domains, STARTS_LATER, i, obstacle)):
                return False
            earliest = domains.lb(start)
            segment = self.segment_at(earliest)

    cdef bint push_earlier(self, Domains domains, int32_t i, int64_t duration, int64_t room) noexcept nogil:
        cdef View start = self.tasks[i].start
        cdef int64_t latest, end, target
        cdef int32_t segment
        while True:
            latest = domains.ub(start)
            end = plus(latest, duration)
            segment = self.segment_at(latest)
            while self.profile[segment].begin < end and not self.blocks(segment, i, room):
                segment += 1
                domains.work += 1
            target = self.profile[segment].begin
            if target >= end:
                return True
            if target < latest and <int128>latest - target < <int128>duration * MOST_STEPS:
                target = latest
            target = plus(target, -duration)
            if not domains.set_ub(start, target, self.blame(domains, STARTS_EARLIER, i, segment)):
                return False

    cdef bint limit_demand(self, Domains domains, int32_t i) noexcept nogil:
        """The task must fit on the highest segment that it is sure to meet if it is present."""
        cdef Task* task = &self.tasks[i]
        cdef Part* part = &self.parts[i]
        if part.latest_start >= part.earliest_end:
            return True
        cdef int32_t segment = self.segment_at(part.latest_start), highest = segment
        while self.profile[segment].begin < part.earliest_end:
            if self.profile[segment].height > self.profile[highest].height:
                highest = segment
            segment += 1
            domains.work += 1
        cdef int64_t room = self.limit - (self.profile[highest].height - part.height)
        if domains.is_true(task.present):
            return room >= domains.ub(task.demand) or domains.set_ub(
                task.demand, room, self.blame(domains, DEMANDS_LESS, i, highest)
            )
        return room >= domains.lb(task.demand) or domains.set_true(
            negate(task.present), self.blame(domains, ABSENT, i, highest)
        )

    cdef bint limit_duration(self, Domains domains, int32_t i) noexcept nogil:
        """The task must end before the first obstacle from its latest start on."""
        cdef Task* task = &self.tasks[i]
        cdef int64_t room = self.limit - domains.lb(task.demand)
        if domains.is_fixed(task.duration) or room < 0:
            return True
        cdef int64_t earliest = domains.lb(task.start), latest = domains.ub(task.start)
        cdef int64_t end = plus(earliest, domains.ub(task.duration))
        cdef int32_t segment = self.segment_at(latest)
        while max(self.profile[segment].begin, latest) < end:
            if self.blocks(segment, i, room):
                end = max(self.profile[segment].begin, latest)
                return domains.set_ub(task.duration, end - earliest, self.blame(domains, SHORTER, i, segment))
            segment += 1
            domains.work += 1
        return True

    cdef inline bint blocks(self, int32_t segment, int32_t i, int64_t room) noexcept nogil:
        """Whether the segment is too high, and does not hold the task's own part."""
        cdef Part* part = &self.parts[i]
        return self.profile[segment].height > room and not (
            part.height > 0 and part.latest_start <= self.profile[segment].begin < part.earliest_end
        )

    cdef inline int32_t segment_at(self, int64_t time) noexcept nogil:
        cdef int32_t low = 0, count = self.profile.size(), half
        while count > 1:
            half = count >> 1
            low += half if self.profile[low + half].begin <= time else 0
            count -= half
        return low

    cdef inline Reason blame(self, Domains domains, Rule rule, int32_t i, int32_t segment) noexcept nogil:
        cdef int32_t payload = domains.note(rule)
        domains.note(i)
        domains.note(self.profile[segment].begin)
        domains.note(self.profile[segment + 1].begin)
        return reason(self, payload)

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int64_t rule = why.note(payload), first = why.note(payload + 2), last = why.note(payload + 3) - 1
        cdef int32_t i = why.note(payload + 1)
        if rule == CAPACITY:
            first = last = first + ((<int128>last - first) >> 1)
            self.because_used(why, NO_TASK, first, last, why.asked_lb(self.capacity))
            return
        cdef Task* task = &self.tasks[i]
        cdef int64_t duration = why.lb(task.duration), demand = why.lb(task.demand)
        # Narrow first..last to times of which the task would have to meet one.
        if rule == STARTS_LATER:
            last = max(why.asked_lb(task.start) - 1, first)
            first = min(last, plus(why.lb(task.start), duration - 1))
        elif rule == STARTS_EARLIER:
            first = min(plus(why.asked_ub(task.start), duration), last)
            last = max(first, why.ub(task.start))
        else:
            first = last = max(first, why.ub(task.start))
        if rule == SHORTER:
            duration = why.asked_ub(task.duration) + 1
        elif rule == DEMANDS_LESS:
            demand = why.asked_ub(task.demand) + 1
        if rule != STARTS_EARLIER:
            why.because_at_least(task.start, plus(first, 1 - duration))
        if rule != STARTS_LATER:
            why.because_at_most(task.start, last)
        if rule != SHORTER:
            why.because_at_least(task.duration, duration)
        if rule != DEMANDS_LESS:
            why.because_at_least(task.demand, demand)
        if rule != ABSENT:
            why.because(task.present)
        cdef int128 used = self.because_used(why, i, first, last, why.ub(self.capacity) - demand + 1)
        why.because_at_most(self.capacity, <int64_t>min(used + demand - 1, <int128>INT64_MAX))

    cdef int128 because_used(
        self, Explanation why, int32_t excluded, int64_t first, int64_t last, int64_t needed
    ) noexcept nogil:
        """Name tasks that use at least `needed` from first to last, and return how much they use."""
        cdef Task* task
        cdef int128 used = 0
        cdef int64_t duration, demand
        cdef int32_t i
        cdef size_t k
        self.covering.clear()
        why.domains.work += 2 * self.tasks.size()
        for i in range(<int32_t>self.tasks.size()):
            task = &self.tasks[i]
            if why.domains.ub(task.start) > first or i == excluded:
                continue
            if plus(why.domains.lb(task.start), why.domains.lb(task.duration)) <= last:
                continue
            if covers_at_root(why, task, first, last) and self.parts[i].is_rigid:
                used += why.root_lb(task.demand)
            else:
                self.covering.push_back(i)
        for k in range(self.covering.size()):
            if used >= needed:
                break
            task = &self.tasks[self.covering[k]]
            duration, demand = why.lb(task.duration), why.lb(task.demand)
            if demand == 0 or not why.is_true(task.present):
                continue
            if why.ub(task.start) <= first and plus(why.lb(task.start), duration) > last:
                why.because_at_most(task.start, first)
                why.because_at_least(task.start, plus(last, 1 - duration))
                because_size(why, task, duration, demand)
                used += demand
        return used


cdef inline bint covers_at_root(Explanation why, Task* task, int64_t first, int64_t last) noexcept nogil:
    cdef int64_t end = plus(why.root_lb(task.start), why.root_lb(task.duration))
    return why.root_ub(task.start) <= first and end > last


cdef inline void refresh(Vector[Event]* events, Part* parts, bint is_rise) noexcept nogil:
    """Drop the events of parts that are gone, and sort the rest by their new times."""
    cdef Event* items = events.data()
    cdef Event event
    cdef size_t i, place, kept = 0
    cdef int64_t moves_left = 16 * events.size()  # for the insertion sort, which is quadratic at worst
    for i in range(events.size()):
        event = items[i]
        if parts[event.task].height == 0:
            continue
        event.time = parts[event.task].latest_start if is_rise else parts[event.task].earliest_end
        place = kept
        while place > 0 and items[place - 1].time > event.time and moves_left > 0:
            items[place] = items[place - 1]
            place -= 1
            moves_left -= 1
        items[place] = event
        kept += 1
    events.resize(kept)
    if moves_left == 0:
        sort(items, items + kept, is_earlier)


cdef bint is_earlier(Event a, Event b) noexcept nogil:
    return a.time < b.time
