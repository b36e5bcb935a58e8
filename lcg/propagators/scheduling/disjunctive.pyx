"""No two present tasks overlap. Unless the constraint is strict, a task of no duration may lie anywhere.

Each pair gets order literals, which search can branch on and nogoods can name. Where there are too many
pairs, a time-table stands in for them. Edge finding comes on top of either.
"""

from libc.stdint cimport int64_t

from lcg.engine.atoms cimport Literal, constant_view
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport MAX_VALUE
from lcg.propagators.scheduling.edge_finding cimport add_disjunctive_edge_finder
from lcg.propagators.poster cimport Poster
from lcg.propagators.scheduling.tasks cimport NO_ARGUMENT, Task, Tasks, drop_idle, is_running, keep_apart, read_tasks
from lcg.propagators.scheduling.timetable cimport add_timetable

from lcg import tuning

cdef int MOST_PAIRS = tuning.MOST_ORDERED_PAIRS
cdef int MOST_PAIRS_IN_MODEL = tuning.MOST_PAIRS_IN_MODEL


def post_disjunctive(Poster poster):
    cdef Tasks tasks
    cdef size_t i
    read_tasks(poster, "disjunctive", 0, 1, NO_ARGUMENT, 2, &tasks)
    for i in range(tasks.size()):
        poster.engine.post_bounds(tasks[i].duration, 0, MAX_VALUE)
    add_disjunctive(poster, &tasks, poster.number(3) != 0)


cdef void add_disjunctive(Poster poster, Tasks* tasks, bint is_strict) except *:
    """Demands become 1, and tasks that take no time are dropped from `tasks`."""
    cdef Engine engine = poster.engine
    cdef int64_t count = tasks.size(), pairs = count * (count - 1) // 2, i
    cdef int64_t pairs_in_model = poster.shared.get("ordered pairs", 0) + pairs
    cdef bint orders_all = pairs <= MOST_PAIRS and pairs_in_model <= MOST_PAIRS_IN_MODEL
    for i in range(count):
        tasks[0][i].demand = constant_view(1)
    if orders_all:
        poster.shared["ordered pairs"] = pairs_in_model
    if orders_all or is_strict:
        order_pairs(poster, tasks, is_strict, orders_all)
    drop_idle(engine, tasks)
    if not orders_all and not engine.loop.is_infeasible:
        add_timetable(engine, tasks, constant_view(1))
    if not engine.loop.is_infeasible:
        add_disjunctive_edge_finder(engine, tasks)


cdef void order_pairs(Poster poster, Tasks* tasks, bint is_strict, bint orders_all) except *:
    """Order all pairs, or only those that a time-table would miss because one task may take no time."""
    cdef Engine engine = poster.engine
    cdef dict known = poster.shared.setdefault("order literals", {})
    cdef Vector[Literal] counts
    cdef Vector[bint] is_chosen
    cdef Task* pair[2]
    cdef size_t i, j
    for i in range(tasks.size()):
        counts.push_back(tasks[0][i].present if is_strict else is_running(engine, &tasks[0][i]))
        is_chosen.push_back(orders_all or engine.domains.lb(tasks[0][i].duration) == 0)
    for i in range(tasks.size()):
        if not is_chosen[i]:
            continue
        engine.loop.stop.check()
        for j in range(tasks.size()):
            if j > i or not is_chosen[j]:
                pair[0], pair[1] = &tasks[0][i], &tasks[0][j]
                keep_apart(engine, pair, 1, counts[i], counts[j], known)
