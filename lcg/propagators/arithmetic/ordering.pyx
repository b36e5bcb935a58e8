"""lex, value_precede_chain, seq_precede_chain and increasing, as clauses and short inequalities."""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport FALSE_LITERAL, TRUE_LITERAL, Literal, View, constant_view, literal_view, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport MAX_VALUE
from lcg.propagators.linear.linear cimport post_at_most_zero
from lcg.propagators.poster cimport Poster
from lcg.propagators.arithmetic.maximum cimport add_maximum
from lcg.propagators.linear.sums cimport Sum


def post_lex(Poster poster):
    """A literal for each position says that the order must hold from there on. A prefix is the smaller."""
    cdef Engine engine = poster.engine
    cdef Vector[View] xs, ys
    poster.variables(0, &xs)
    poster.variables(1, &ys)
    cdef size_t length = min(xs.size(), ys.size()), i
    cdef bint may_tie = xs.size() < ys.size() or (xs.size() == ys.size() and not poster.number(2))
    cdef Literal here = TRUE_LITERAL, onward
    if length == 0 and not may_tie:
        engine.post_false()
    for i in range(length):
        if engine.loop.is_infeasible:
            return
        if engine.domains.ub(xs[i]) < engine.domains.lb(ys[i]):
            return
        if i + 1 < length:
            onward = engine.domains.new_literal()
        else:
            onward = TRUE_LITERAL if may_tie else FALSE_LITERAL
        post_less_or_tied(engine, here, xs[i], ys[i], onward)
        here = onward


cdef void post_less_or_tied(Engine engine, Literal condition, View x, View y, Literal tied) except *:
    """condition → x < y + tied"""
    cdef Domains domains = engine.domains
    cdef int64_t low = min(domains.lb(x), domains.lb(y))
    if max(domains.ub(x), domains.ub(y)) > low + 1:
        post_at_most(engine, condition, x, y, literal_view(tied), -1)
        return
    cdef Literal x_low = negate(domains.at_least_literal(x, low + 1))
    cdef Literal y_high = domains.at_least_literal(y, low + 1)
    engine.post_some(negate(condition), x_low, y_high)
    engine.post_some(negate(condition), x_low, tied)
    engine.post_some(negate(condition), y_high, tied)


def post_value_precede_chain(Poster poster):
    """A literal for each value and position says that the value occurs before the position."""
    cdef Engine engine = poster.engine
    cdef Vector[View] xs
    cdef Vector[Literal] earlier, seen  # by position, for the previous value and for this one
    cdef Literal equals
    cdef int32_t link
    cdef size_t i
    poster.variables(1, &xs)
    earlier.assign(xs.size(), <Literal>TRUE_LITERAL)
    for link in range(poster.length(0)):
        engine.loop.stop.check()
        seen.assign(1, <Literal>FALSE_LITERAL)
        for i in range(xs.size()):
            equals = engine.domains.equals_literal(xs[i], poster.numbers(0)[link])
            engine.post_some(negate(equals), earlier[i])
            if link + 1 < poster.length(0) and i + 1 < xs.size():
                seen.push_back(either(engine, seen[i], equals))
                if seen[i + 1] != equals:
                    engine.post_some(negate(seen[i + 1]), earlier[i])
        earlier.swap(seen)


cdef Literal either(Engine engine, Literal a, Literal b) noexcept:
    if engine.domains.is_true(a) or engine.domains.is_false(b):
        return a
    if engine.domains.is_true(b) or engine.domains.is_false(a):
        return b
    cdef Literal some = engine.domains.new_literal()
    engine.post_some(negate(a), some)
    engine.post_some(negate(b), some)
    engine.post_some(negate(some), a, b)
    return some


def post_seq_precede_chain(Poster poster):
    """The running maximum starts at 0 and rises in steps of 1 (Gange and Stuckey, 2018)."""
    cdef Engine engine = poster.engine
    cdef Vector[View] xs, pair
    cdef View highest = constant_view(0)
    cdef size_t i
    poster.variables(0, &xs)
    for i in range(xs.size()):
        engine.post_bounds(xs[i], -MAX_VALUE, engine.domains.ub(highest) + 1)
        if engine.loop.is_infeasible:
            return
        pair.assign(1, highest)
        pair.push_back(xs[i])
        highest = engine.domains.new_integer(0, max(engine.domains.ub(highest), engine.domains.ub(xs[i])))
        add_maximum(engine, &pair, highest)
        post_at_most(engine, TRUE_LITERAL, highest, pair[0], constant_view(0), 1)


def post_increasing(Poster poster):
    cdef Vector[View] xs
    cdef size_t i
    poster.variables(0, &xs)
    for i in range(1, xs.size()):
        post_at_most(poster.engine, TRUE_LITERAL, xs[i - 1], xs[i], constant_view(0), 0)


cdef void post_at_most(Engine engine, Literal condition, View x, View y, View z, int64_t shift) except *:
    """condition → x ≤ y + z + shift"""
    engine.loop.stop.check()
    cdef Sum total = Sum(engine.domains)
    total.add(1, x)
    total.add(-1, y)
    total.add(-1, z)
    total.constant -= shift
    total.normalise()
    post_at_most_zero(engine, condition, total)
