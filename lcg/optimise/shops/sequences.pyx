"""The order of the tasks on each machine, and the earliest schedule that keeps it."""

cimport cython
from libc.stdint cimport int32_t, int64_t


@cython.final
cdef class Sequences:
    def __init__(self, list operations not None):
        cdef Task* task
        self.tasks.resize(len(operations))
        for number, operation in enumerate(operations):
            task = &self.tasks[number]
            task.release, task.delivery = operation.release, operation.delivery
            task.first_mode, task.first_precedence = self.modes.size(), self.precedences.size()
            for machine, duration, _ in operation.modes:
                self.modes.push_back(Mode(machine, duration))
                self.firsts.resize(max(<int32_t>self.firsts.size(), self.modes.back().machine + 1))
            for later, delay in operation.successors:
                self.precedences.push_back(Precedence(later, delay))
                self.tasks[later].predecessors += 1
            task.last_mode, task.last_precedence = self.modes.size(), self.precedences.size()

    def follow(self, list schedule not None):
        """Take the order from each task's start and mode. False if it contradicts the precedences."""
        cdef int32_t number, mode
        self.firsts.assign(self.firsts.size(), NOBODY)
        rows = []
        for number in range(<int32_t>self.tasks.size()):
            mode = self.tasks[number].first_mode + schedule[number][1]
            rows.append((schedule[number][0], self.modes[mode].duration, number, mode))
        for _, _, number, mode in sorted(rows, reverse=True):
            self.put(number, mode, NOBODY)
        return self.measure()

    cdef void take_out(self, int32_t number) noexcept nogil:
        cdef Task* task = &self.tasks[number]
        if task.before == NOBODY:
            self.firsts[self.modes[task.mode].machine] = task.after
        else:
            self.tasks[task.before].after = task.after
        if task.after != NOBODY:
            self.tasks[task.after].before = task.before

    cdef void put(self, int32_t number, int32_t mode, int32_t before) noexcept nogil:
        cdef Task* task = &self.tasks[number]
        cdef int32_t* link = &self.firsts[self.modes[mode].machine] if before == NOBODY else &self.tasks[before].after
        task.mode, task.duration, task.before, task.after = mode, self.modes[mode].duration, before, link[0]
        link[0] = number
        if task.after != NOBODY:
            self.tasks[task.after].before = number

    cdef bint measure(self) noexcept nogil:
        """Work out all starts and tails. False if some tasks wait for each other."""
        cdef int32_t number, done = 0, i
        cdef int64_t end
        cdef Task* task
        cdef Task* later
        self.order.clear()
        for number in range(<int32_t>self.tasks.size()):
            task = &self.tasks[number]
            task.start = task.job_start = task.release
            task.cause, task.unmet = NOBODY, task.predecessors + (task.before != NOBODY)
            if task.unmet == 0:
                self.order.push_back(number)
        while done < <int32_t>self.order.size():
            number, done = self.order[done], done + 1
            task, end = &self.tasks[number], self.end(number)
            for i in range(task.first_precedence, task.last_precedence):
                later = &self.tasks[self.precedences[i].later]
                later.job_start = max(later.job_start, end + self.precedences[i].delay)
                self.release(self.precedences[i].later, number, end + self.precedences[i].delay)
            if task.after != NOBODY:
                self.release(task.after, number, end)
        if done < <int32_t>self.tasks.size():
            return False
        self.makespan = self.end(NOBODY)
        for done in range(done - 1, -1, -1):
            task = &self.tasks[self.order[done]]
            task.job_tail = task.delivery
            for i in range(task.first_precedence, task.last_precedence):
                number = self.precedences[i].later
                task.job_tail = max(task.job_tail, self.precedences[i].delay + self.remaining(number))
            task.tail = max(task.job_tail, self.remaining(task.after))
            self.makespan = max(self.makespan, task.start + task.duration + task.delivery)
        return True

    cdef void release(self, int32_t number, int32_t cause, int64_t time) noexcept nogil:
        cdef Task* task = &self.tasks[number]
        if time >= task.start:
            task.start, task.cause = time, cause
        task.unmet -= 1
        if task.unmet == 0:
            self.order.push_back(number)
