"""Tasks, as the scheduling and packing constraints read them, and the literals that say how they lie."""

from libc.stdint cimport int32_t

from lcg.engine.atoms cimport TRUE_LITERAL, Literal, View, constant_view, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport int128
from lcg.engine.propagator cimport Propagator
from lcg.propagators.linear.linear cimport post_at_most_zero
from lcg.propagators.poster cimport Poster
from lcg.propagators.linear.sums cimport Sum

from lcg.errors import ModelError

cdef struct Precedence:
    Task* before
    Task* after
    int axis


cdef void read_tasks(
    Poster poster, str name, int starts, int durations, int demands, int presences, Tasks* tasks
) except *:
    """Take the arrays from these arguments. With NO_ARGUMENT, demands are 1 and tasks are present."""
    cdef int32_t count = poster.length(starts), i
    cdef Task task = Task(constant_view(0), constant_view(0), constant_view(1), TRUE_LITERAL)
    for argument in (durations, demands, presences):
        if argument != NO_ARGUMENT and poster.length(argument) != count:
            raise ModelError(f"{name} has arrays of different lengths: {count} and {poster.length(argument)}")
    for i in range(count):
        task.start = poster.views[poster.numbers(starts)[i]]
        task.duration = poster.views[poster.numbers(durations)[i]]
        if demands != NO_ARGUMENT:
            task.demand = poster.views[poster.numbers(demands)[i]]
        if presences != NO_ARGUMENT:
            task.present = poster.literal(poster.numbers(presences)[i])
        tasks.push_back(task)


cdef void drop_idle(Engine engine, Tasks* tasks) noexcept:
    """Keep the tasks that may use the resource."""
    cdef Domains domains = engine.domains
    cdef Task task
    cdef size_t i, kept = 0
    for i in range(tasks.size()):
        task = tasks[0][i]
        if min(domains.ub(task.duration), domains.ub(task.demand)) > 0 and not domains.is_false(task.present):
            tasks[0][kept] = task
            kept += 1
    tasks.resize(kept)


cdef void watch_tasks(Engine engine, Propagator propagator, Tasks* tasks) noexcept:
    cdef size_t i
    for i in range(tasks.size()):
        engine.queue.watch_bounds(propagator, tasks[0][i].start)
        engine.queue.watch_lb(propagator, tasks[0][i].duration)
        engine.queue.watch_lb(propagator, tasks[0][i].demand)
        engine.queue.watch_true(propagator, tasks[0][i].present)


cdef Literal both(Engine engine, Literal a, Literal b) noexcept:
    if engine.domains.is_true(a) or engine.domains.is_false(b):
        return b
    if engine.domains.is_true(b) or engine.domains.is_false(a):
        return a
    cdef Literal conjunction = engine.domains.new_literal()
    engine.post_some(negate(conjunction), a)
    engine.post_some(negate(conjunction), b)
    engine.post_some(conjunction, negate(a), negate(b))
    return conjunction


cdef Literal is_running(Engine engine, Task* task) noexcept:
    """The task is present and takes time."""
    return both(engine, task.present, engine.domains.at_least_literal(task.duration, 1))


cdef void keep_apart(
    Engine engine, Task** pairs, int axes, Literal a_counts, Literal b_counts, dict known
) except *:
    """If a and b both count, one ends before the other starts along some axis.

    `pairs` holds a and b for each axis. Every order that is possible gets a literal that enforces it.
    Unless `known` is None it keeps those literals, so that resources with the same tasks share them.
    """
    cdef Domains domains = engine.domains
    cdef Precedence[4] orders
    cdef Precedence order
    cdef Vector[Literal] choices
    cdef int i, count = 0
    if engine.loop.is_infeasible or domains.is_false(a_counts) or domains.is_false(b_counts):
        return
    for i in range(2 * axes):
        order = Precedence(pairs[i], pairs[i ^ 1], i >> 1)
        if is_certain(domains, order):
            return
        if is_possible(domains, order):
            orders[count] = order
            count += 1
    cdef bint is_required = domains.is_true(a_counts) and domains.is_true(b_counts)
    if is_required and count == 1:
        enforce(engine, TRUE_LITERAL, orders[0])
        return
    if is_required and count == 2:
        choices.push_back(enforcing_literal(engine, orders[0], None))
        enforce(engine, negate(choices[0]), orders[1])
        return
    for i in range(count):
        choices.push_back(enforcing_literal(engine, orders[i], known))
        if i > 0 and orders[i].axis == orders[i - 1].axis and is_one_way(domains, orders[i]):
            engine.post_some(negate(choices[i]), negate(choices[i - 1]))
    choices.push_back(negate(a_counts))
    choices.push_back(negate(b_counts))
    engine.post_clause(choices.data(), choices.size())


cdef bint is_certain(Domains domains, Precedence order) noexcept:
    cdef int128 end = <int128>domains.ub(order.before.start) + domains.ub(order.before.duration)
    return end <= domains.lb(order.after.start)


cdef bint is_possible(Domains domains, Precedence order) noexcept:
    cdef int128 end = <int128>domains.lb(order.before.start) + domains.lb(order.before.duration)
    return end <= domains.ub(order.after.start)


cdef bint is_one_way(Domains domains, Precedence order) noexcept:
    """Whether the order rules out its reverse."""
    return <int128>domains.lb(order.before.duration) + domains.lb(order.after.duration) > 0


cdef Literal enforcing_literal(Engine engine, Precedence order, dict known) except? -1:
    if known is not None:
        key = (key_of(order.before.start), key_of(order.before.duration), key_of(order.after.start))
        if key in known:
            return known[key]
    cdef Literal literal = engine.domains.new_literal()
    enforce(engine, literal, order)
    if known is not None:
        known[key] = literal
    return literal


cdef tuple key_of(View x):
    return x.base, x.is_literal, x.scale, x.offset


cdef void enforce(Engine engine, Literal condition, Precedence order) except *:
    if engine.loop.is_infeasible:
        return
    cdef Sum overlap = Sum(engine.domains)
    overlap.add(1, order.before.start)
    overlap.add(1, order.before.duration)
    overlap.add(-1, order.after.start)
    overlap.normalise()
    post_at_most_zero(engine, condition, overlap)
