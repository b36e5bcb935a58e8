"""Tabu search on the makespan of a shop.

Only a task on a critical path can shorten the schedule. It may move to or from the ends of its block, which
is its run of critical tasks on one machine (Zhang, Li, Guan and Rao), or to another machine (Mastrolilli and
Gambardella). Each step takes the move with the best estimate, but may not undo a recent one.
"""

cimport cython
from libc.stdint cimport INT64_MAX, int32_t, int64_t, uint64_t

from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport random_below
from lcg.model.basics.stop cimport Stop
from lcg.optimise.shops.sequences cimport NOBODY, Sequences, Task

from lcg import tuning

cdef int32_t LEAST_TENURE = tuning.SHOP_LEAST_TENURE
cdef int64_t STALL = tuning.SHOP_STALL
cdef int32_t SHAKES = tuning.SHOP_SHAKES

cdef enum:
    BAN_BITS = 16

cdef struct Move:
    int32_t number, mode, before
    int32_t origin, target  # places on the critical path, if it stays on its machine
    int64_t estimate
    int64_t extra_work


@cython.final
cdef class TabuSearch:
    cdef Sequences shop
    cdef Stop stop
    cdef Vector[int32_t] path
    cdef Vector[int32_t] stretch
    cdef Vector[int64_t] stretch_starts
    cdef Vector[int64_t] bans  # by the hash of an order of two tasks, or of a mode: the step that lifts it
    cdef Move chosen, fallback  # the best that is allowed, and any one
    cdef int32_t ties, candidates
    cdef Vector[Task] best, home  # the best of all, and one that is as good, to which the search returns
    cdef Vector[int32_t] home_firsts
    cdef int64_t best_makespan
    cdef int64_t steps, improved_at
    cdef bint is_thrifty  # a slower machine then counts against a move, which suits a shop that is full
    cdef uint64_t random_state
    cdef readonly int64_t work

    def __init__(self, Sequences shop not None, uint64_t seed, Stop stop not None):
        self.shop, self.random_state, self.stop = shop, seed, stop
        self.best_makespan = INT64_MAX
        self.bans.resize(1 << BAN_BITS)

    def start_from(self, list schedule not None):
        """If it is better than any so far. It has each task's start and mode. Says whether a search can begin."""
        cdef Vector[Task] tasks = self.shop.tasks
        cdef Vector[int32_t] firsts = self.shop.firsts
        if self.shop.follow(schedule) and self.shop.makespan < self.best_makespan:
            self.record()
        elif not self.home.empty():
            self.shop.tasks, self.shop.firsts = tasks, firsts
            self.shop.measure()
        return not self.home.empty()

    def search(self, int64_t budget):
        """The best schedule, if it is better than any that was given out before. Otherwise None."""
        cdef int64_t end = self.work + budget
        with nogil:
            while self.work < end and not self.stop.is_due():
                self.step()
        schedule = [(self.best[i].start, self.best[i].mode - self.best[i].first_mode) for i in range(self.best.size())]
        self.best.clear()
        return schedule or None

    cdef void record(self) noexcept nogil:
        if self.shop.makespan < self.best_makespan:
            self.best_makespan, self.best, self.improved_at = self.shop.makespan, self.shop.tasks, self.steps
        self.home, self.home_firsts = self.shop.tasks, self.shop.firsts

    cdef void step(self) noexcept nogil:
        cdef int64_t stalled = (self.steps - self.improved_at + 1) % STALL
        cdef bint is_shaken = stalled < SHAKES and self.steps - self.improved_at + 1 >= STALL
        self.steps += 1
        if stalled == 0:
            self.is_thrifty = not self.is_thrifty
            self.shop.tasks, self.shop.firsts = self.home, self.home_firsts
            self.shop.measure()
        self.chosen.estimate, self.candidates = INT64_MAX, 0
        self.trace_path()
        self.consider_all()
        if self.candidates > 0:
            self.make(self.fallback if is_shaken or self.chosen.estimate == INT64_MAX else self.chosen)
        self.work += 20 + self.shop.tasks.size() // 2 + self.candidates
        if self.shop.makespan <= self.best_makespan:
            self.record()

    cdef void trace_path(self) noexcept nogil:
        """One of the critical paths, from its start."""
        cdef int32_t number, last = NOBODY, count = 0
        cdef bint is_critical
        for number in range(<int32_t>self.shop.tasks.size()):
            if self.shop.end(number) + self.shop.tasks[number].delivery == self.shop.makespan:
                count += 1
                last = number if self.draw(count) == 0 else last
        self.stretch.clear()
        while last != NOBODY:
            self.stretch.push_back(last)
            number = self.shop.tasks[last].before
            is_critical = self.shop.end(number) == self.shop.tasks[last].start
            last = number if is_critical and self.draw(2) else self.shop.tasks[last].cause
        self.path.clear()
        for number in range(<int32_t>self.stretch.size() - 1, -1, -1):
            self.path.push_back(self.stretch[number])

    cdef void consider_all(self) noexcept nogil:
        cdef int32_t first = 0, last, place
        for last in range(<int32_t>self.path.size()):
            self.consider_other_machines(self.path[last])
            if last + 1 < <int32_t>self.path.size() and self.shop.tasks[self.path[last]].after == self.path[last + 1]:
                continue
            for place in range(first, last):
                self.consider_shift(place, last)
                if place + 1 < last:
                    self.consider_shift(last, place)
                if place > first:
                    self.consider_shift(first, place)
                if place > first + 1:
                    self.consider_shift(place, first)
            first = last + 1

    cdef void consider_shift(self, int32_t origin, int32_t target) noexcept nogil:
        """The tests of Balas and Vazacopoulos rule out a cycle."""
        cdef int32_t number = self.path[origin], other = self.path[target], place
        cdef int32_t low = min(origin, target), high = max(origin, target)
        cdef bint is_banned = False
        if origin < target and self.shop.remaining(other) < self.shop.tasks[number].job_tail:
            return
        if origin > target and self.shop.end(other) < self.shop.tasks[number].job_start:
            return
        self.stretch.clear()
        if origin > target:
            self.stretch.push_back(number)
        for place in range(low, high + 1):
            if place != origin:
                self.stretch.push_back(self.path[place])
                is_banned |= self.ban_on_order(origin, place, False)[0] > self.steps
        if origin < target:
            self.stretch.push_back(number)
        cdef int64_t estimate = self.longest_through_stretch(
            self.shop.end(self.shop.tasks[self.path[low]].before),
            self.shop.remaining(self.shop.tasks[self.path[high]].after)
        )
        cdef int32_t before = other if origin < target else self.shop.tasks[other].before
        self.consider(Move(number, self.shop.tasks[number].mode, before, origin, target, estimate, 0), is_banned)

    cdef int64_t longest_through_stretch(self, int64_t time, int64_t tail) noexcept nogil:
        cdef int64_t longest = 0
        cdef Task* task
        cdef int32_t i
        self.stretch_starts.resize(self.stretch.size())
        self.work += self.stretch.size() // 2
        for i in range(<int32_t>self.stretch.size()):
            task = &self.shop.tasks[self.stretch[i]]
            self.stretch_starts[i] = max(time, task.job_start)
            time = self.stretch_starts[i] + task.duration
        for i in range(<int32_t>self.stretch.size() - 1, -1, -1):
            task = &self.shop.tasks[self.stretch[i]]
            tail = max(tail, task.job_tail) + task.duration
            longest = max(longest, self.stretch_starts[i] + tail)
        return longest

    cdef void consider_other_machines(self, int32_t number) noexcept nogil:
        """It goes after the tasks that it may be waiting for, and before those that may wait for it."""
        cdef Task* task = &self.shop.tasks[number]
        cdef int32_t mode, before, after
        cdef int64_t estimate, duration, tail
        cdef Move best
        for mode in range(task.first_mode, task.last_mode):
            if mode == task.mode:
                continue
            before, after = NOBODY, self.shop.firsts[self.shop.modes[mode].machine]
            duration = self.shop.modes[mode].duration
            best = Move(number, mode, NOBODY, NOBODY, NOBODY, INT64_MAX, self.is_thrifty * (duration - task.duration))
            while True:
                self.work += 1
                tail = self.shop.remaining(after)
                if self.shop.end(after) > task.job_start or tail <= task.job_tail:
                    estimate = max(self.shop.end(before), task.job_start) + max(tail, task.job_tail)
                    if estimate + duration < best.estimate:
                        best.before, best.estimate = before, estimate + duration
                if tail <= task.job_tail:
                    break
                before, after = after, self.shop.tasks[after].after
            self.consider(best, self.ban_on(NOBODY, mode)[0] > self.steps)

    cdef void consider(self, Move move, bint is_banned) noexcept nogil:
        self.candidates += 1
        if self.draw(self.candidates) == 0:
            self.fallback = move
        if is_banned and move.estimate >= self.best_makespan:
            return
        cdef int64_t worth = move.estimate + move.extra_work
        if self.chosen.estimate == INT64_MAX or worth < self.chosen.estimate + self.chosen.extra_work:
            self.chosen, self.ties = move, 1
        elif worth == self.chosen.estimate + self.chosen.extra_work:
            self.ties += 1
            self.chosen = move if self.draw(self.ties) == 0 else self.chosen

    cdef void make(self, Move move) noexcept nogil:
        cdef int32_t mode = self.shop.tasks[move.number].mode, before = self.shop.tasks[move.number].before, place
        cdef int64_t until = self.steps + LEAST_TENURE + self.draw(LEAST_TENURE + self.path.size() // 4)
        cdef bint is_sound
        self.shop.take_out(move.number)
        self.shop.put(move.number, move.mode, move.before)
        is_sound = self.shop.measure()
        if not is_sound:  # tasks without a duration escape the tests for a cycle
            self.shop.take_out(move.number)
            self.shop.put(move.number, mode, before)
            self.shop.measure()
        if move.origin == NOBODY:
            self.ban_on(NOBODY, mode if is_sound else move.mode)[0] = until
            return
        for place in range(min(move.origin, move.target), max(move.origin, move.target) + 1):
            if place != move.origin:
                self.ban_on_order(move.origin, place, is_sound)[0] = until

    cdef inline int64_t* ban_on_order(self, int32_t one, int32_t other, bint as_on_path) noexcept nogil:
        """Of two places on the path."""
        if (one < other) == as_on_path:
            return self.ban_on(self.path[one], self.path[other])
        return self.ban_on(self.path[other], self.path[one])

    cdef inline int64_t* ban_on(self, int32_t first, int32_t second) noexcept nogil:
        cdef uint64_t key = (<uint64_t>(first + 1) << 32 | <uint64_t>second) * 0x9E3779B97F4A7C15ULL
        return &self.bans[key >> (64 - BAN_BITS)]

    cdef inline int32_t draw(self, int32_t count) noexcept nogil:
        return random_below(&self.random_state, count)
