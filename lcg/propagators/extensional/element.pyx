"""result = array[index].

An array of constants is a list of tuples, and domain consistent. An array of variables gets a propagator
that is domain consistent on the index and bounds consistent on the rest. Where the domains are small,
or the constraint is annotated `domain`, clauses also carry single values between entry and result.
A long array of constants gets that propagator too if it is annotated `bounds`, which spares the result literals.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal, View, literal_fact, minus, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport MAX_VALUE, int128, saturate
from lcg.engine.propagator cimport LINEAR_COST, LinearReason, Propagator, reason
from lcg.model.model cimport BOUNDS_CONSISTENCY, DOMAIN_CONSISTENCY
from lcg.propagators.poster cimport Poster
from lcg.propagators.extensional.tuples cimport post_tuples
from lcg.propagators.values cimport list_values

from lcg import tuning

cdef int FEW_VALUE_PAIRS = tuning.FEW_VALUE_PAIRS
cdef int MOST_VALUE_PAIRS = tuning.MOST_VALUE_PAIRS

cdef size_t MOST_LISTED_FOR_BOUNDS = tuning.MOST_LISTED_FOR_BOUNDS

# A payload is 8·entry + 2·rule + side, where side 1 is the same rule on the negated views.
cdef enum Rule:
    ENTRY_TOO_HIGH, RESULT_FROM_ALL, RESULT_FROM_CHOSEN, CHOSEN_FROM_RESULT

cdef struct Entry:
    View x
    Literal chosen


def post_element(Poster poster):
    cdef Vector[View] array
    cdef View result = poster.variable(3)
    poster.variables(2, &array)
    cdef int128 pairs = <int128>poster.engine.domains.size(result) * <int64_t>array.size()
    if poster.constraint.consistency == BOUNDS_CONSISTENCY and array.size() > MOST_LISTED_FOR_BOUNDS:
        add_element_on_bounds(poster.engine, poster.variable(0), poster.number(1), &array, result)
        return
    cdef bint wants_values = poster.constraint.consistency == DOMAIN_CONSISTENCY
    add_element(
        poster.engine, poster.variable(0), poster.number(1), &array, result,
        pairs <= (MOST_VALUE_PAIRS if wants_values else FEW_VALUE_PAIRS),
    )


cdef void add_element(
    Engine engine, View index, int64_t first, Vector[View]* array, View result, bint on_values
) except *:
    cdef Domains domains = engine.domains
    cdef Vector[int64_t] indices, cells
    cdef size_t i
    if not list_indices(engine, index, first, array.size(), &indices):
        return
    for i in range(indices.size()):
        if not domains.is_fixed(array[0][indices[i] - first]):
            break
        cells.push_back(indices[i])
        cells.push_back(domains.lb(array[0][indices[i] - first]))
    else:
        post_tuples(engine, [index, result], 2, cells.data(), indices.size())
        return
    post_propagator(engine, index, first, array, &indices, result, on_values)


cdef void add_element_on_bounds(Engine engine, View index, int64_t first, Vector[View]* array, View result) except *:
    cdef Vector[int64_t] indices
    if list_indices(engine, index, first, array.size(), &indices):
        post_propagator(engine, index, first, array, &indices, result, False)


cdef bint list_indices(Engine engine, View index, int64_t first, int64_t count, Vector[int64_t]* indices) except -1:
    """Confines the index to the array. False if that leaves no solution."""
    engine.post_bounds(index, first, saturate(<int128>first + count - 1))
    if engine.loop.is_infeasible:
        return False
    list_values(engine, index, indices)
    return True


cdef void post_propagator(
    Engine engine, View index, int64_t first, Vector[View]* array, Vector[int64_t]* indices, View result, bint on_values
) except *:
    cdef Domains domains = engine.domains
    cdef Element element = Element.__new__(Element)
    cdef int64_t value
    cdef size_t i
    for i in range(indices.size()):
        value = indices[0][i]
        element.entries.push_back(Entry(array[0][value - first], domains.equals_literal(index, value)))
    if on_values and not result.is_literal:
        post_value_clauses(engine, &element.entries, result)
    engine.add_propagator(element, LINEAR_COST)
    element.result = result
    element.explains_cheaply = indices.size() <= 4
    engine.queue.watch_bounds(element, result)
    for i in range(indices.size()):
        engine.loop.stop.check()
        engine.queue.watch_true(element, element.entries[i].chosen)
        engine.queue.watch_true(element, negate(element.entries[i].chosen), i)
        engine.queue.watch_bounds(element, element.entries[i].x, i)


cdef void post_value_clauses(Engine engine, Vector[Entry]* entries, View result) except *:
    cdef Vector[int64_t] values
    cdef Literal in_result, in_entry
    cdef size_t i, j
    list_values(engine, result, &values)
    for j in range(values.size()):
        engine.loop.stop.check()
        in_result = engine.domains.equals_literal(result, values[j])
        for i in range(entries.size()):
            in_entry = engine.domains.equals_literal(entries[0][i].x, values[j])
            engine.post_some(negate(entries[0][i].chosen), negate(in_result), in_entry)
            engine.post_some(negate(entries[0][i].chosen), in_result, negate(in_entry))


cdef inline View sided(View x, int side) noexcept nogil:
    return minus(x) if side else x


@cython.final
cdef class Element(Propagator):
    cdef Vector[Entry] entries
    cdef View result
    cdef int64_t supports[2]  # the entries with the least lower bound and the greatest upper bound

    cdef bint notice(self, Domains domains, int32_t tag) noexcept nogil:
        cdef Entry* entry = &self.entries[tag]
        if tag == self.supports[0] or tag == self.supports[1]:
            return True
        return not domains.is_false(entry.chosen) and (
            domains.lb(entry.x) > domains.ub(self.result) or domains.ub(entry.x) < domains.lb(self.result)
        )

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int64_t result_lb = domains.lb(self.result), result_ub = domains.ub(self.result), lower, upper
        cdef int64_t least = MAX_VALUE + 1, greatest = -MAX_VALUE - 1
        cdef int32_t i = self.supports[0], lowest = 0, highest = 0
        cdef Entry* entry
        if domains.is_true(self.entries[i].chosen):
            return self.equate(domains, i)
        domains.work += self.entries.size()
        for i in range(<int32_t>self.entries.size()):
            entry = &self.entries[i]
            if domains.is_false(entry.chosen):
                continue
            if domains.is_true(entry.chosen):
                self.set_supports(domains, i, i)
                return self.equate(domains, i)
            lower, upper = domains.lb(entry.x), domains.ub(entry.x)
            if lower > result_ub or upper < result_lb:
                domains.assign(negate(entry.chosen), reason(self, 8 * i + 2 * ENTRY_TOO_HIGH + (upper < result_lb)))
                continue
            if lower < least:
                least, lowest = lower, i
            if upper > greatest:
                greatest, highest = upper, i
        self.set_supports(domains, lowest, highest)
        return (
            domains.set_lb(self.result, least, reason(self, 2 * RESULT_FROM_ALL))
            and domains.set_ub(self.result, greatest, reason(self, 2 * RESULT_FROM_ALL + 1))
        )

    cdef inline void set_supports(self, Domains domains, int32_t lowest, int32_t highest) noexcept nogil:
        if self.supports[0] != lowest:
            domains.update(&self.supports[0], lowest)
        if self.supports[1] != highest:
            domains.update(&self.supports[1], highest)

    cdef bint equate(self, Domains domains, int32_t i) noexcept nogil:
        cdef View x, result
        cdef int side
        for side in range(2):
            x, result = sided(self.entries[i].x, side), sided(self.result, side)
            if not (
                domains.set_lb(result, domains.lb(x), reason(self, 8 * i + 2 * RESULT_FROM_CHOSEN + side))
                and domains.set_lb(x, domains.lb(result), reason(self, 8 * i + 2 * CHOSEN_FROM_RESULT + side))
            ):
                return False
        return True

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int side = payload & 1, rule = (payload >> 1) & 3
        cdef View x = sided(self.entries[payload >> 3].x, side), result = sided(self.result, side)
        cdef int64_t bound
        if rule == ENTRY_TOO_HIGH:
            bound = why.lb(x)
            if why.root_ub(result) < bound:
                bound = why.root_ub(result) + 1
            why.because_at_least(x, bound)
            why.because_at_most(result, bound - 1)
        elif rule == RESULT_FROM_ALL:
            self.explain_all_entries(why, side, why.asked_lb(result))
        else:
            why.because(self.entries[payload >> 3].chosen)
            if rule == RESULT_FROM_CHOSEN:
                why.because_at_least(x, why.asked_lb(result))
            else:
                why.because_at_least(result, why.asked_lb(x))

    cdef bint as_linear_reason(self, Domains domains, int32_t payload, LinearReason* rule) noexcept nogil:
        cdef int side = payload & 1, step = (payload >> 1) & 3
        cdef Entry* entry = &self.entries[payload >> 3]
        cdef size_t i
        rule.target = sided(entry.x if step == CHOSEN_FROM_RESULT else self.result, side)
        if step != RESULT_FROM_ALL:
            rule.sources.push_back(sided(self.result if step == CHOSEN_FROM_RESULT else entry.x, side))
            rule.premises.push_back(literal_fact(entry.chosen))
            return step != ENTRY_TOO_HIGH
        rule.takes_least = True
        for i in range(self.entries.size()):
            if domains.is_false(self.entries[i].chosen):
                rule.premises.push_back(literal_fact(negate(self.entries[i].chosen)))
            else:
                rule.sources.push_back(sided(self.entries[i].x, side))
        return True

    cdef void explain_all_entries(self, Explanation why, int side, int64_t bound) noexcept nogil:
        cdef View x
        cdef size_t i
        for i in range(self.entries.size()):
            x = sided(self.entries[i].x, side)
            if why.root_lb(x) >= bound:
                continue
            if why.is_false(self.entries[i].chosen):
                why.because(negate(self.entries[i].chosen))
            else:
                why.because_at_least(x, bound)
