"""The present tasks that run at any one time demand no more than the capacity.

Durations and demands are at least 0, and so is the capacity unless there are no tasks.
"""

from libc.stdint cimport INT64_MAX, int64_t

from lcg.engine.atoms cimport View
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport MAX_VALUE, int128
from lcg.propagators.scheduling.disjunctive cimport add_disjunctive
from lcg.propagators.scheduling.edge_finding cimport add_cumulative_edge_finder, add_disjunctive_edge_finder
from lcg.propagators.linear.linear cimport post_at_most_zero
from lcg.propagators.poster cimport Poster
from lcg.propagators.linear.sums cimport Sum
from lcg.propagators.scheduling.tasks cimport Task, Tasks, both, drop_idle, is_running, read_tasks
from lcg.propagators.scheduling.timetable cimport add_timetable


def post_cumulative(Poster poster):
    cdef Engine engine = poster.engine
    cdef View capacity = poster.variable(4)
    cdef Tasks tasks, clique
    cdef size_t i
    read_tasks(poster, "cumulative", 0, 1, 2, 3, &tasks)
    for i in range(tasks.size()):
        engine.post_bounds(capacity, 0, MAX_VALUE)
        engine.post_bounds(tasks[i].duration, 0, MAX_VALUE)
        engine.post_bounds(tasks[i].demand, 0, MAX_VALUE)
    drop_idle(engine, &tasks)
    for i in range(tasks.size()):
        post_fits_alone(engine, &tasks[i], capacity)
    if engine.loop.is_infeasible or tasks.size() < 2:
        return
    find_clique(engine, &tasks, capacity, &clique)
    if clique.size() == tasks.size():
        add_disjunctive(poster, &clique, False)
    else:
        add_resource(engine, &tasks, capacity)


cdef void post_fits_alone(Engine engine, Task* task, View capacity) except *:
    if engine.loop.is_infeasible or engine.domains.ub(task.demand) <= engine.domains.lb(capacity):
        return
    cdef Sum excess = Sum(engine.domains)
    running = is_running(engine, task)
    excess.add(1, task.demand)
    excess.add(-1, capacity)
    excess.normalise()
    post_at_most_zero(engine, running, excess)


cdef void add_resource(Engine engine, Tasks* tasks, View capacity) except *:
    """Post the propagators, for durations, demands and a capacity that are at least 0."""
    cdef Tasks clique
    cdef int128 total = 0
    cdef size_t i
    drop_idle(engine, tasks)
    for i in range(tasks.size()):
        total += engine.domains.ub(tasks[0][i].demand)
    if engine.loop.is_infeasible or total <= engine.domains.lb(capacity):
        return
    find_clique(engine, tasks, capacity, &clique)
    add_timetable(engine, tasks, capacity)
    add_disjunctive_edge_finder(engine, &clique)
    if clique.size() < tasks.size():
        add_cumulative_edge_finder(engine, tasks, capacity)


cdef void find_clique(Engine engine, Tasks* tasks, View capacity, Tasks* clique) noexcept:
    """The tasks that demand over half the capacity, and one more if it fits beside none of them.

    A task that may demand nothing counts with its least other demand, and as absent when it does.
    """
    cdef int64_t limit = engine.domains.ub(capacity), least_large = INT64_MAX, greatest_small = 0, demand
    cdef Task* candidate = NULL
    cdef Task* task
    cdef size_t i
    for i in range(tasks.size()):
        demand = engine.domains.next_value(tasks[0][i].demand, 1)
        if demand > limit // 2:
            clique.push_back(tasks[0][i])
            least_large = min(least_large, demand)
        elif demand > greatest_small:
            greatest_small, candidate = demand, &tasks[0][i]
    if candidate != NULL and least_large > limit - greatest_small:
        clique.push_back(candidate[0])
    for i in range(clique.size()):
        task = &clique[0][i]
        task.present = both(engine, task.present, engine.domains.at_least_literal(task.demand, 1))
