from libc.stdint cimport int64_t

from lcg.engine.atoms cimport Literal, View
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport int128, saturate
from lcg.engine.propagator cimport Propagator
from lcg.propagators.poster cimport Poster

cdef enum:
    NO_ARGUMENT = -1

cdef struct Task:
    View start
    View duration
    View demand
    Literal present

ctypedef Vector[Task] Tasks

cdef void read_tasks(
    Poster poster, str name, int starts, int durations, int demands, int presences, Tasks* tasks
) except *
cdef void drop_idle(Engine engine, Tasks* tasks) noexcept
cdef void watch_tasks(Engine engine, Propagator propagator, Tasks* tasks) noexcept
cdef Literal both(Engine engine, Literal a, Literal b) noexcept
cdef Literal is_running(Engine engine, Task* task) noexcept
cdef void keep_apart(
    Engine engine, Task** pairs, int axes, Literal a_counts, Literal b_counts, dict known
) except *


cdef inline int64_t plus(int64_t a, int64_t b) noexcept nogil:
    return saturate(<int128>a + b)


cdef inline void because_size(Explanation why, Task* task, int64_t duration, int64_t demand) noexcept nogil:
    """The task is present, and at least this long and this demanding."""
    why.because_at_least(task.duration, duration)
    why.because_at_least(task.demand, demand)
    why.because(task.present)
