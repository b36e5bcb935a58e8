cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.containers cimport Vector

cdef enum:
    NOBODY = -1

cdef struct Mode:
    int32_t machine
    int64_t duration

cdef struct Precedence:
    int32_t later
    int64_t delay

cdef struct Task:
    int32_t first_mode, last_mode, first_precedence, last_precedence  # each last is one past the end
    int32_t predecessors  # how many
    int64_t release, delivery
    # These say where it runs.
    int32_t mode, before, after
    int64_t duration
    # These follow from that. A tail reaches from the end of the task to the end of the schedule.
    int64_t start, tail
    int64_t job_start, job_tail  # the same, if its machine were free
    int32_t cause  # the task that ends as it starts, or NOBODY
    int32_t unmet


@cython.final
cdef class Sequences:
    cdef Vector[Task] tasks
    cdef Vector[Mode] modes
    cdef Vector[Precedence] precedences
    cdef Vector[int32_t] firsts  # by machine
    cdef Vector[int32_t] order  # in which no task comes before one that it waits for
    cdef int64_t makespan

    cdef void take_out(self, int32_t number) noexcept nogil
    cdef void put(self, int32_t number, int32_t mode, int32_t before) noexcept nogil
    cdef bint measure(self) noexcept nogil
    cdef void release(self, int32_t number, int32_t cause, int64_t time) noexcept nogil

    cdef inline int64_t end(self, int32_t number) noexcept nogil:
        return -(1LL << 60) if number == NOBODY else self.tasks[number].start + self.tasks[number].duration

    cdef inline int64_t remaining(self, int32_t number) noexcept nogil:
        """From its start to the end of the schedule."""
        return -(1LL << 60) if number == NOBODY else self.tasks[number].tail + self.tasks[number].duration
