"""Posts linear constraints: as bounds or clauses where that is enough, else with a propagator."""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport FALSE_LITERAL, TRUE_LITERAL, Literal, PbConstraint, View, Weighted, affine, minus, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport MAX_VALUE, floor_div, int128, saturate
from lcg.model.model cimport DOMAIN_CONSISTENCY
from lcg.pb.extension cimport pseudo_boolean
from lcg.propagators.linear.disequality cimport add_differ, add_disequality
from lcg.propagators.linear.inequality cimport add_inequality
from lcg.propagators.poster cimport Poster
from lcg.propagators.linear.sums cimport Sum, Term
from lcg.propagators.extensional.tuples cimport post_tuples
from lcg.propagators.values cimport encode_values, list_values
from lcg.propagators.linear.wide_inequality cimport ClippedTerm, add_wide_inequality

from lcg import tuning

cdef int LARGEST_CONDITIONAL_PAIR = tuning.LARGEST_CONDITIONAL_PAIR
cdef int LARGEST_ENCODED_DOMAIN = tuning.LARGEST_ENCODED_DOMAIN
cdef int MOST_TUPLES = tuning.MOST_EQUATION_TUPLES


def post_linear_le(Poster poster):
    cdef Sum total = read_sum(poster)
    post_at_most_zero(poster.engine, poster.must_hold(), total)
    if poster.must_fail() != FALSE_LITERAL:
        total.negate()
        total.constant += 1
        post_at_most_zero(poster.engine, poster.must_fail(), total)


def post_linear_eq(Poster poster):
    cdef Sum total = read_sum(poster)
    post_zero(poster.engine, poster.must_hold(), total)
    post_nonzero(poster.engine, poster.must_fail(), total)
    if poster.must_hold() == TRUE_LITERAL and total.terms.size() >= 2:
        if poster.constraint.consistency == DOMAIN_CONSISTENCY:
            post_supports(poster.engine, total, MOST_TUPLES)
        elif total.terms.size() == 2:
            post_supports(poster.engine, total, LARGEST_ENCODED_DOMAIN)


def post_linear_ne(Poster poster):
    cdef Sum total = read_sum(poster)
    if poster.must_hold() == TRUE_LITERAL and is_small_pair(poster.engine.domains, total, LARGEST_ENCODED_DOMAIN):
        add_differ(
            poster.engine, poster.shared.setdefault("neighbourhoods", {}),
            affine(total.terms[0].unit, 1, total.constant), minus(total.terms[1].unit),
        )
        return
    post_nonzero(poster.engine, poster.must_hold(), total)
    post_zero(poster.engine, poster.must_fail(), total)


cdef Sum read_sum(Poster poster):
    """The left side less the right."""
    cdef Sum total = poster.shared.get("sum")
    cdef int64_t* coefficients = poster.numbers(0)
    cdef int64_t* variables = poster.numbers(1)
    cdef int32_t i
    if total is None:
        total = poster.shared["sum"] = Sum(poster.engine.domains)
    total.clear()
    for i in range(poster.length(1)):
        total.add(coefficients[i], poster.views[variables[i]])
    total.constant -= poster.number(2)
    total.normalise()
    return total


cdef void post_at_most_zero(Engine engine, Literal condition, Sum total) except *:
    if engine.domains.is_false(condition) or total.greatest() <= 0:
        return
    total.divide(total.common_divisor())
    cdef int32_t integers = total.terms.size() - total.count_literals()
    if total.least() > 0:
        engine.post_some(negate(condition))
    elif integers == 0 and is_clause(total):
        post_as_clause(engine, condition, total)
    elif integers == 1 and total.terms.size() <= 2:
        post_as_bounds(engine, condition, total)
    elif integers == 0 and total.fits_in_64_bits():
        post_zero_one(engine, condition, total)
    elif total.fits_in_64_bits():
        add_inequality(engine, condition, total)
        engine.conditional_differences += not engine.domains.is_true(condition) and is_difference(total)
    else:
        post_wide(engine, condition, total)


cdef bint is_difference(Sum total) noexcept:
    """One integer less another, and perhaps a duration."""
    cdef size_t i, negated = 0
    if total.terms.size() > 3:
        return False
    for i in range(total.terms.size()):
        if total.terms[i].unit.is_literal or total.terms[i].coefficient != 1:
            return False
        negated += total.terms[i].unit.base & 1
    return negated == 1


cdef void post_zero(Engine engine, Literal condition, Sum total) except *:
    cdef int side
    if engine.domains.is_false(condition):
        return
    if total.constant % total.common_divisor() != 0:
        engine.post_some(negate(condition))
        return
    if total.terms.size() == 1 and not engine.domains.is_true(condition):
        engine.post_some(negate(condition), cancels(engine, total.terms[0], total.constant))
        return
    if engine.domains.is_true(condition) and not total.fits_in_64_bits():
        for _ in range(2):  # this bounds a variable that the equation defines
            tighten(engine, total)
            total.negate()
    for _ in range(2):
        post_at_most_zero(engine, condition, total)
        total.negate()
    if not engine.domains.is_true(condition) and is_small_pair(engine.domains, total, LARGEST_CONDITIONAL_PAIR):
        for side in range(2):
            post_for_each_value(engine, condition, total.terms[side], total.terms[1 - side], total.constant, True)


cdef void post_nonzero(Engine engine, Literal condition, Sum total) except *:
    cdef size_t i
    if engine.domains.is_false(condition) or total.least() > 0 or total.greatest() < 0:
        return
    if total.terms.size() == 0:
        engine.post_some(negate(condition))
    elif total.terms.size() == 1:
        engine.post_some(negate(condition), negate(cancels(engine, total.terms[0], total.constant)))
    elif total.terms.size() == 2 and (
        total.terms[1].unit.is_literal or is_small_pair(engine.domains, total, LARGEST_CONDITIONAL_PAIR)
    ):
        post_for_each_value(engine, condition, total.terms[1], total.terms[0], total.constant, False)
    else:
        for i in range(total.terms.size()):
            if engine.domains.size(total.terms[i].unit) <= LARGEST_CONDITIONAL_PAIR:
                encode_values(engine, total.terms[i].unit)
        add_disequality(engine, condition, total)


cdef bint is_clause(Sum total) noexcept:
    cdef int128 excess = total.greatest()
    cdef size_t i
    for i in range(total.terms.size()):
        if total.terms[i].coefficient < excess or total.domains.is_fixed(total.terms[i].unit):
            return False
    return True


cdef void post_as_clause(Engine engine, Literal condition, Sum total) noexcept:
    cdef Vector[Literal] clause
    cdef size_t i
    clause.push_back(negate(condition))
    for i in range(total.terms.size()):
        clause.push_back(negate(total.terms[i].unit.base))
    engine.post_clause(clause.data(), clause.size())


cdef void post_zero_one(Engine engine, Literal condition, Sum total) except *:
    cdef PbConstraint plane
    cdef size_t i
    plane.degree = total.constant
    for i in range(total.terms.size()):
        plane.terms.push_back(Weighted(total.terms[i].coefficient, negate(total.terms[i].unit.base)))
        plane.degree += total.terms[i].coefficient
    plane.terms.push_back(Weighted(plane.degree, negate(condition)))
    pseudo_boolean(engine).post(&plane)


cdef void post_as_bounds(Engine engine, Literal condition, Sum total) noexcept:
    """One integer and perhaps one literal: a bound, and a tighter one under the literal."""
    cdef Term term = total.terms[0]
    cdef int64_t upper = saturate(floor_div(-total.constant, term.coefficient))
    if engine.domains.is_true(condition):
        engine.post_bounds(term.unit, -MAX_VALUE, upper)
    else:
        engine.post_some(negate(condition), engine.domains.at_least_literal(minus(term.unit), -upper))
    if total.terms.size() == 2:
        upper = saturate(floor_div(-total.constant - total.terms[1].coefficient, term.coefficient))
        engine.post_some(
            negate(condition), negate(total.terms[1].unit.base),
            engine.domains.at_least_literal(minus(term.unit), -upper),
        )


cdef void tighten(Engine engine, Sum total) noexcept:
    cdef int128 slack = -total.least()
    cdef Term term
    cdef size_t i
    for i in range(total.terms.size()):
        term = total.terms[i]
        if slack >= 0 and not term.unit.is_literal:
            engine.post_bounds(
                term.unit, -MAX_VALUE, saturate(engine.domains.lb(term.unit) + slack // term.coefficient)
            )


cdef void post_wide(Engine engine, Literal condition, Sum total) except *:
    cdef Vector[ClippedTerm] terms
    cdef size_t i
    for i in range(total.terms.size()):
        terms.push_back(ClippedTerm(total.terms[i].coefficient, total.terms[i].unit, -MAX_VALUE))
    add_wide_inequality(engine, condition, &terms, -total.constant)


cdef Literal cancels(Engine engine, Term term, int128 constant) noexcept:
    """The literal of term + constant = 0."""
    if term.coefficient == 1:
        return engine.domains.equals_literal(term.unit, saturate(-constant))
    if constant % term.coefficient != 0:
        return FALSE_LITERAL
    return engine.domains.equals_literal(term.unit, saturate(-constant // term.coefficient))


cdef bint is_small_pair(Domains domains, Sum total, int64_t most_values) noexcept:
    """Whether the sum is x + y + k, for two integers with few values."""
    cdef int i
    if total.terms.size() != 2 or total.count_literals() > 0 or not total.fits_in_64_bits():
        return False
    for i in range(2):
        if total.terms[i].coefficient != 1:
            return False
        if domains.ub(total.terms[i].unit) - domains.lb(total.terms[i].unit) >= most_values:
            if domains.size(total.terms[i].unit) > most_values:
                return False
    return True


cdef void post_for_each_value(
    Engine engine, Literal condition, Term given, Term other, int128 constant, bint must_cancel
) noexcept:
    cdef Vector[int64_t] values
    cdef Literal equals, cancelling
    cdef size_t i
    list_values(engine, given.unit, &values)
    for i in range(values.size()):
        equals = engine.domains.equals_literal(given.unit, values[i])
        cancelling = cancels(engine, other, constant + given.coefficient * values[i])
        engine.post_some(negate(condition), negate(equals), cancelling if must_cancel else negate(cancelling))


cdef void post_supports(Engine engine, Sum total, int64_t most_tuples) except *:
    """Make an equation domain consistent through the list of its solutions, if that is short enough."""
    cdef size_t arity = total.terms.size(), i
    cdef Vector[View] xs
    cdef Vector[int64_t] row, cells
    cdef int128 combinations = 1
    if engine.loop.is_infeasible:
        return
    for i in range(arity - 1):  # the last variable is computed, so let it be the largest
        if engine.domains.size(total.terms[i].unit) > engine.domains.size(total.terms.back().unit):
            total.terms[i], total.terms[arity - 1] = total.terms[arity - 1], total.terms[i]
        combinations *= engine.domains.size(total.terms[i].unit)
        if combinations > most_tuples:
            return
    for i in range(arity):
        xs.push_back(total.terms[i].unit)
    row.resize(arity)
    list_solutions(engine.domains, total, 0, total.constant, &row, &cells)
    post_tuples(engine, xs.data(), arity, cells.data(), cells.size() // arity)


cdef void list_solutions(
    Domains domains, Sum total, size_t depth, int128 rest, Vector[int64_t]* row, Vector[int64_t]* cells
) noexcept:
    cdef Term term = total.terms[depth]
    cdef int64_t value = domains.lb(term.unit)
    cdef size_t i
    if depth + 1 < row.size():
        while value <= MAX_VALUE:
            row[0][depth] = value
            list_solutions(domains, total, depth + 1, rest + term.coefficient * value, row, cells)
            value = domains.next_value(term.unit, value + 1)
    elif rest % term.coefficient == 0:
        row[0][depth] = saturate(-rest // term.coefficient)
        for i in range(row.size()):
            cells.push_back(row[0][i])
