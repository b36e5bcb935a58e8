"""z = x·y, to bounds consistency over the reals."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport TRUE_LITERAL, Literal, View, minus, negate
from lcg.model.basics.containers cimport swap
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.model.basics.integers cimport MAX_VALUE, ceil_div, floor_div, int128
from lcg.engine.propagator cimport CONSTANT_COST, LinearReason, Propagator, reason, rest_on
from lcg.propagators.arithmetic.intervals cimport Interval, IntervalPropagator, extent, has_zero, intersect
from lcg.propagators.linear.linear cimport post_zero
from lcg.propagators.poster cimport Poster
from lcg.propagators.arithmetic.power cimport add_square
from lcg.propagators.linear.sums cimport Sum

# For a factor's bound, the payload adds the factor's index.
cdef enum Rule:
    FACTOR_LB = 0
    FACTOR_UB = 2
    PRODUCT_LB = 4
    PRODUCT_UB = 5


def post_times(Poster poster):
    add_times(poster.engine, poster.variable(0), poster.variable(1), poster.variable(2))


cdef void add_times(Engine engine, View x, View y, View z) except *:
    cdef Domains domains = engine.domains
    if domains.is_fixed(y):
        swap(x, y)
    if domains.ub(x) <= 0:
        x, z = minus(x), minus(z)
    if domains.ub(y) <= 0:
        y, z = minus(y), minus(z)
    if domains.is_fixed(x) and <int128>domains.lb(x) * max(domains.ub(y), -domains.lb(y)) < <int128>1 << 120:
        post_scaled(engine, domains.lb(x), y, z)
    elif is_boolean(domains, x) and is_boolean(domains, y):
        post_and(engine, domains.at_least_literal(x, 1), domains.at_least_literal(y, 1), z)
    elif min(domains.lb(x), domains.lb(y)) >= 0 and <int128>domains.ub(x) * domains.ub(y) < 1LL << 61:
        add_natural_product(engine, x, y, z)
    elif (x.base, x.is_literal, x.scale, x.offset) == (y.base, y.is_literal, y.scale, y.offset):
        add_square(engine, x, z)
    else:
        Product().attach(engine, x, y, z)


cdef bint is_boolean(Domains domains, View x) noexcept:
    return domains.lb(x) >= 0 and domains.ub(x) <= 1


cdef void post_scaled(Engine engine, int64_t factor, View y, View z) except *:
    cdef Sum total = Sum(engine.domains)
    total.add(factor, y)
    total.add(-1, z)
    total.normalise()
    post_zero(engine, TRUE_LITERAL, total)


cdef void post_and(Engine engine, Literal a, Literal b, View z) noexcept:
    engine.post_bounds(z, 0, 1)
    cdef Literal both = engine.domains.at_least_literal(z, 1)
    engine.post_some(negate(both), a)
    engine.post_some(negate(both), b)
    engine.post_some(both, negate(a), negate(b))


cdef void add_natural_product(Engine engine, View x, View y, View z) except *:
    cdef NaturalProduct product = NaturalProduct.__new__(NaturalProduct)
    engine.post_bounds(z, 0, engine.domains.ub(x) * engine.domains.ub(y))
    engine.add_propagator(product, CONSTANT_COST)
    product.factors[0], product.factors[1], product.z = x, y, z
    product.explains_cheaply = True
    engine.queue.watch_bounds(product, x)
    engine.queue.watch_bounds(product, y)
    engine.queue.watch_bounds(product, z)


@cython.final
cdef class NaturalProduct(Propagator):
    """The usual case: no factor is negative, and the product fits in a machine word."""

    cdef View factors[2]
    cdef View z

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef View x = self.factors[0], y = self.factors[1]
        cdef int i
        if not (
            domains.set_lb(self.z, domains.lb(x) * domains.lb(y), reason(self, PRODUCT_LB))
            and domains.set_ub(self.z, domains.ub(x) * domains.ub(y), reason(self, PRODUCT_UB))
        ):
            return False
        cdef int64_t lower = domains.lb(self.z), upper = domains.ub(self.z)
        for i in range(2):
            x, y = self.factors[i], self.factors[1 - i]
            if domains.lb(x) * domains.ub(y) < lower and not domains.set_lb(
                x, ceil_div(lower, max(domains.ub(y), 1)), reason(self, FACTOR_LB + i)
            ):
                return False
            if domains.ub(x) * domains.lb(y) > upper and not domains.set_ub(
                x, upper // domains.lb(y), reason(self, FACTOR_UB + i)
            ):
                return False
        return True

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef View x = self.factors[payload & 1], y = self.factors[1 - (payload & 1)]
        cdef int64_t asked, bound
        if payload == PRODUCT_LB:
            asked = why.asked_lb(self.z)
            bound = ceil_div(asked, why.lb(y))
            why.because_at_least(x, bound)
            why.because_at_least(y, ceil_div(asked, max(bound, why.root_lb(x))))
        elif payload == PRODUCT_UB:
            self.explain_product_ub(why, x, y, why.asked_ub(self.z))
        elif payload < FACTOR_UB:
            asked = why.asked_lb(x)
            why.because_at_least(self.z, (asked - 1) * why.ub(y) + 1)
            if asked > 1:
                why.because_at_most(y, why.ub(y))
        else:
            asked = why.asked_ub(x)
            bound = why.ub(self.z) // (asked + 1) + 1
            why.because_at_least(y, bound)
            why.because_at_most(self.z, (asked + 1) * max(bound, why.root_lb(y)) - 1)

    cdef bint as_linear_reason(self, Domains domains, int32_t payload, LinearReason* rule) noexcept nogil:
        cdef int i = payload & 1
        if payload >= PRODUCT_LB:
            i = last_move(domains, self.factors[1]) > last_move(domains, self.factors[0])
            return linearise(domains, self.factors[i], self.factors[1 - i], self.z, True, payload & 1, rule)
        return linearise(domains, self.factors[i], self.factors[1 - i], self.z, False, payload >= FACTOR_UB, rule)

    cdef void explain_product_ub(self, Explanation why, View x, View y, int64_t asked) noexcept nogil:
        if why.ub(y) == 0:
            swap(x, y)
        cdef int64_t bound = 0 if why.ub(x) == 0 else min(asked // why.ub(y), why.root_ub(x))
        why.because_at_most(x, bound)
        if bound > 0:
            why.because_at_most(y, asked // bound)


@cython.final
cdef class Product(IntervalPropagator):
    cdef bint narrow(self, Interval* x, Interval* y, Interval* z) noexcept nogil:
        cdef int128 a = x.low * y.low, b = x.low * y.high, c = x.high * y.low, d = x.high * y.high
        return intersect(z, min(a, b, c, d), max(a, b, c, d)) and divide(x, y, z) and divide(y, x, z)

    cdef bint as_linear_reason(self, Domains domains, int32_t payload, LinearReason* rule) noexcept nogil:
        cdef int i = payload >> 1
        if i == 2:
            i = last_move(domains, self.views[1]) > last_move(domains, self.views[0])
        return linearise(domains, self.views[i], self.views[1 - i], self.views[2], payload >> 1 == 2, payload & 1, rule)


cdef inline int32_t last_move(Domains domains, View x) noexcept nogil:
    return -1 if x.is_literal else max(domains.last_change[x.base], domains.last_change[x.base ^ 1])


cdef bint linearise(
    Domains domains, View x, View y, View z, bint is_about_z, bint is_upper, LinearReason* rule
) noexcept nogil:
    """The rule for a bound of z or of x, with a bound of y as the coefficient of x."""
    if domains.ub(y) < 0:
        y, z, is_upper = minus(y), minus(z), is_upper ^ is_about_z
    if is_upper == is_about_z:  # turn z ≤ k·x into -z ≥ k·(-x)
        x, z = minus(x), minus(z)
    cdef bint takes_lower = domains.lb(x) >= 0
    cdef int64_t k = domains.lb(y) if takes_lower else domains.ub(y)
    if k <= 0 or x.is_literal or k > MAX_VALUE // x.scale:
        return False
    if domains.is_fixed(y):
        rest_on(rule, domains, y, k)
        rest_on(rule, domains, minus(y), -k)
    elif takes_lower or domains.ub(x) <= 0:
        rest_on(rule, domains, x if takes_lower else minus(x), 0)
        rest_on(rule, domains, y if takes_lower else minus(y), k if takes_lower else -k)
    else:
        return False
    cdef View multiple = View(x.base, False, k * x.scale, 0)  # z ≥ multiple + constant
    rule.constant = <int128>k * x.offset
    rule.target = z if is_about_z else minus(multiple)
    rule.sources.push_back(multiple if is_about_z else minus(z))
    return True


cdef bint divide(Interval* x, Interval* y, Interval* z) noexcept nogil:
    if has_zero(y):
        return has_zero(z) or intersect(x, -extent(z), extent(z))
    if not has_zero(z) and not intersect(x, x.low + (x.low == 0), x.high - (x.high == 0)):
        return False
    return intersect(
        x,
        min(ceil_div(z.low, y.low), ceil_div(z.low, y.high), ceil_div(z.high, y.low), ceil_div(z.high, y.high)),
        max(floor_div(z.low, y.low), floor_div(z.low, y.high), floor_div(z.high, y.low), floor_div(z.high, y.high)),
    )
