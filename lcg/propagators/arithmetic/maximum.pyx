"""result = max(xs), to bounds consistency. A minimum is a maximum of negated views, and |x| = max(x, -x)."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport View, minus
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport MAX_VALUE
from lcg.engine.propagator cimport CONSTANT_COST, LINEAR_COST, LinearReason, Propagator, reason, rest_on
from lcg.propagators.poster cimport Poster

# A payload is 4·index + rule.
cdef enum Rule:
    RESULT_REACHES_ENTRY, ENTRY_BELOW_RESULT, RESULT_BELOW_ALL, ONLY_SUPPORT


def post_maximum(Poster poster):
    cdef Vector[View] xs
    poster.variables(0, &xs)
    add_maximum(poster.engine, &xs, poster.variable(1))


def post_minimum(Poster poster):
    cdef Vector[View] xs
    cdef size_t i
    poster.variables(0, &xs)
    for i in range(xs.size()):
        xs[i] = minus(xs[i])
    add_maximum(poster.engine, &xs, minus(poster.variable(1)))


def post_abs(Poster poster):
    add_abs(poster.engine, poster.variable(0), poster.variable(1))


cdef void add_abs(Engine engine, View x, View result) except *:
    cdef Vector[View] xs
    xs.push_back(x)
    xs.push_back(minus(x))
    engine.post_bounds(result, 0, MAX_VALUE)
    add_maximum(engine, &xs, result)


cdef void add_maximum(Engine engine, Vector[View]* xs, View result) except *:
    cdef Maximum maximum = Maximum.__new__(Maximum)
    cdef size_t i
    if xs.empty():
        engine.post_false()
        return
    engine.add_propagator(maximum, CONSTANT_COST if xs.size() <= 3 else LINEAR_COST)
    maximum.xs = xs[0]
    maximum.result = result
    maximum.explains_cheaply = xs.size() <= 3
    engine.queue.watch_bounds(maximum, result)
    for i in range(xs.size()):
        engine.queue.watch_bounds(maximum, xs[0][i])


@cython.final
cdef class Maximum(Propagator):
    cdef Vector[View] xs
    cdef View result

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int64_t result_ub = domains.ub(self.result), lower, upper
        cdef int64_t best_lb = -MAX_VALUE - 1, best_ub = -MAX_VALUE - 1, second_ub = -MAX_VALUE - 1
        cdef int32_t i, highest_lb = 0, highest_ub = 0
        domains.work += self.xs.size()
        for i in range(<int32_t>self.xs.size()):
            if not domains.set_ub(self.xs[i], result_ub, reason(self, 4 * i + ENTRY_BELOW_RESULT)):
                return False
            lower, upper = domains.lb(self.xs[i]), domains.ub(self.xs[i])
            if lower > best_lb:
                best_lb, highest_lb = lower, i
            if upper > best_ub:
                second_ub, best_ub, highest_ub = best_ub, upper, i
            elif upper > second_ub:
                second_ub = upper
        if not (
            domains.set_lb(self.result, best_lb, reason(self, 4 * highest_lb + RESULT_REACHES_ENTRY))
            and domains.set_ub(self.result, best_ub, reason(self, RESULT_BELOW_ALL))
        ):
            return False
        lower = domains.lb(self.result)
        return second_ub >= lower or domains.set_lb(
            self.xs[highest_ub], lower, reason(self, 4 * highest_ub + ONLY_SUPPORT)
        )

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int32_t index = payload >> 2, rule = payload & 3, i
        cdef int64_t bound
        if rule == RESULT_REACHES_ENTRY:
            why.because_at_least(self.xs[index], why.asked_lb(self.result))
        elif rule == ENTRY_BELOW_RESULT:
            why.because_at_most(self.result, why.asked_ub(self.xs[index]))
        elif rule == RESULT_BELOW_ALL:
            for i in range(<int32_t>self.xs.size()):
                why.because_at_most(self.xs[i], why.asked_ub(self.result))
        else:
            bound = why.asked_lb(self.xs[index])
            for i in range(<int32_t>self.xs.size()):
                if i != index:
                    bound = max(bound, why.ub(self.xs[i]) + 1)
            why.because_at_least(self.result, bound)
            for i in range(<int32_t>self.xs.size()):
                if i != index:
                    why.because_at_most(self.xs[i], bound - 1)

    cdef bint as_linear_reason(self, Domains domains, int32_t payload, LinearReason* rule) noexcept nogil:
        cdef int32_t index = payload >> 2, i
        cdef int64_t bound = -MAX_VALUE
        if payload & 3 == RESULT_REACHES_ENTRY:
            rule.target = self.result
            rule.sources.push_back(self.xs[index])
        elif payload & 3 == ENTRY_BELOW_RESULT:
            rule.target = minus(self.xs[index])
            rule.sources.push_back(minus(self.result))
        elif payload & 3 == RESULT_BELOW_ALL:
            rule.target, rule.takes_least = minus(self.result), True
            for i in range(<int32_t>self.xs.size()):
                rule.sources.push_back(minus(self.xs[i]))
        else:
            rule.target = self.xs[index]
            rule.sources.push_back(self.result)
            for i in range(<int32_t>self.xs.size()):
                if i != index:
                    bound = max(bound, domains.ub(self.xs[i]) + 1)
                    rest_on(rule, domains, minus(self.xs[i]), -domains.ub(self.xs[i]))
            rest_on(rule, domains, self.result, bound)
        return True
