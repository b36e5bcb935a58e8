"""No two rectangles overlap. Unless the constraint is strict, one with a side of 0 may lie anywhere.

Each pair gets a literal for each way to lie apart. Along each axis the rectangles also form a cumulative
resource, whose capacity is their extent along the other.
"""

from libc.stdint cimport int64_t

from lcg.engine.atoms cimport TRUE_LITERAL, Literal, View, constant_view, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport MAX_VALUE, int128
from lcg.propagators.scheduling.cumulative cimport add_resource
from lcg.propagators.poster cimport Poster
from lcg.propagators.scheduling.tasks cimport NO_ARGUMENT, Task, Tasks, both, keep_apart, read_tasks


def post_diffn(Poster poster):
    cdef Engine engine = poster.engine
    cdef Tasks xs, ys
    cdef Vector[Literal] counts
    cdef Task* pairs[4]
    cdef size_t i, j
    read_tasks(poster, "diffn", 0, 2, 3, NO_ARGUMENT, &xs)
    read_tasks(poster, "diffn", 1, 3, 2, NO_ARGUMENT, &ys)
    for i in range(xs.size()):
        engine.loop.stop.check()
        counts.push_back(TRUE_LITERAL if poster.number(4) else has_area(engine, &xs[i]))
        for j in range(i):
            pairs[0], pairs[1], pairs[2], pairs[3] = &xs[j], &xs[i], &ys[j], &ys[i]
            keep_apart(engine, pairs, 2, counts[j], counts[i], None)
    add_projection(engine, &xs, &ys)
    add_projection(engine, &ys, &xs)


cdef Literal has_area(Engine engine, Task* rectangle) noexcept:
    cdef Literal has_width = is_nonzero(engine.domains, rectangle.duration)
    return both(engine, has_width, is_nonzero(engine.domains, rectangle.demand))


cdef Literal is_nonzero(Domains domains, View side) noexcept:
    if domains.lb(side) >= 0:
        return domains.at_least_literal(side, 1)
    return negate(domains.equals_literal(side, 0))


cdef void add_projection(Engine engine, Tasks* along, Tasks* across) except *:
    """Rectangles with a side that may be negative are left out."""
    cdef Domains domains = engine.domains
    cdef int128 low = MAX_VALUE, high = -MAX_VALUE
    cdef Tasks tasks
    cdef Task* task
    cdef size_t i
    for i in range(along.size()):
        task = &along[0][i]
        if domains.lb(task.duration) >= 0 and domains.lb(task.demand) >= 0:
            tasks.push_back(task[0])
            low = min(low, <int128>domains.lb(across[0][i].start))
            high = max(high, <int128>domains.ub(across[0][i].start) + domains.ub(task.demand))
    if tasks.size() > 2 and high - low <= MAX_VALUE:
        add_resource(engine, &tasks, constant_view(<int64_t>(high - low)))
