"""global_cardinality, count, among and nvalue, as sums of literals. A large nvalue gets a propagator instead."""

from libc.stdint cimport int64_t

from lcg.engine.atoms cimport FALSE_LITERAL, TRUE_LITERAL, Literal, View, literal_view, negate
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport int128
from lcg.propagators.alldifferent.nvalue cimport add_nvalue
from lcg.propagators.linear.boolean cimport post_membership
from lcg.propagators.linear.linear cimport post_at_most_zero, post_nonzero, post_zero
from lcg.propagators.poster cimport Poster
from lcg.propagators.linear.sums cimport Sum
from lcg.propagators.values cimport list_values

from bisect import bisect_right

from lcg import tuning
from lcg.errors import ModelError

cdef int FEW_VALUES = tuning.FEW_COUNTED_VALUES

cdef struct Occurrence:
    int64_t value
    Literal literal


def post_global_cardinality(Poster poster):
    cdef Engine engine = poster.engine
    cdef Vector[View] xs, counts
    cdef Vector[int64_t] counted  # the distinct values
    cdef Vector[Literal] literals
    cdef Sum total = Sum(engine.domains)
    cdef int64_t value
    cdef size_t i, j
    poster.variables(0, &xs)
    poster.variables(2, &counts)
    if <size_t>poster.length(1) != counts.size():
        raise ModelError(f"global_cardinality: {counts.size()} counts for {poster.length(1)} values")
    seen = set()
    for j in range(counts.size()):
        engine.loop.stop.check()
        value = poster.numbers(1)[j]
        literals.clear()
        for i in range(xs.size()):
            literals.push_back(engine.domains.equals_literal(xs[i], value))
        post_tally(engine, &literals, counts[j])
        if value not in seen:
            seen.add(value)
            total.add(1, counts[j])
            counted.push_back(value)
    # Implied: the counts add up to the number of variables that take a counted value.
    cdef int64_t surely = 0, possibly = 0, covered
    for i in range(xs.size()):
        engine.loop.stop.check()
        covered = 0  # counted only now, since each tally can have narrowed the domain
        for j in range(counted.size()):
            covered += engine.domains.contains(xs[i], counted[j])
        possibly += covered > 0
        surely += covered == engine.domains.size(xs[i])
    post_between(engine, total, surely, possibly)


def post_count(Poster poster):
    cdef Vector[View] xs
    cdef Vector[Literal] literals
    cdef size_t i
    poster.variables(0, &xs)
    for i in range(xs.size()):
        poster.engine.loop.stop.check()
        literals.push_back(equality(poster.engine, xs[i], poster.variable(1)))
    post_tally(poster.engine, &literals, poster.variable(2))


def post_among(Poster poster):
    cdef Vector[View] xs
    cdef Vector[Literal] literals
    cdef size_t i
    poster.variables(0, &xs)
    for i in range(xs.size()):
        poster.engine.loop.stop.check()
        literals.push_back(poster.engine.domains.new_literal())
        post_membership(poster.engine, xs[i], poster.numbers(1), poster.length(1), literals[i], negate(literals[i]))
    post_tally(poster.engine, &literals, poster.variable(2))


def post_nvalue(Poster poster):
    cdef Engine engine = poster.engine
    cdef Vector[View] xs
    cdef int128 values = 0
    cdef size_t i
    poster.variables(0, &xs)
    cdef int64_t length = xs.size()
    engine.post_bounds(poster.variable(1), min(length, 1), length)
    if engine.loop.is_infeasible:
        return
    for i in range(xs.size()):
        values += engine.domains.size(xs[i])
    cdef bint has_few_pairs = length * (length - 1) // 2 <= tuning.MOST_NVALUE_PAIRS
    if has_few_pairs and values > length * max(length, <int64_t>FEW_VALUES):
        count_first_occurrences(engine, &xs, poster.variable(1))
    elif values <= <int64_t>tuning.MOST_NVALUE_CELLS:
        count_used_values(engine, &xs, poster.variable(1), uses_of_values(poster))
    else:
        add_nvalue(engine, &xs, poster.variable(1))


cdef void count_used_values(Engine engine, Vector[View]* xs, View count, list uses) except *:
    cdef Vector[Occurrence] occurrences
    cdef Vector[int64_t] values
    cdef Vector[Literal] takers, used
    cdef size_t i, j
    for i in range(xs.size()):
        engine.loop.stop.check()
        list_values(engine, xs[0][i], &values)
        for j in range(values.size()):
            occurrences.push_back(Occurrence(values[j], engine.domains.equals_literal(xs[0][i], values[j])))
    sort(occurrences.data(), occurrences.data() + occurrences.size(), by_value)
    # Implied, and of use only against too few values: each variable brings a new value or repeats one.
    cdef bint limits_repeats = engine.domains.lb(count) > 1
    cdef Sum total = Sum(engine.domains)
    for i in range(occurrences.size()):
        takers.push_back(occurrences[i].literal)
        if i + 1 == occurrences.size() or occurrences[i + 1].value != occurrences[i].value:
            engine.loop.stop.check()
            used.push_back(disjunction(engine, &takers))
            uses.append((used.back(), [takers[j] for j in range(takers.size())]))
            if limits_repeats:
                total.add(1, repeats_among(engine, &takers))
            takers.clear()
    post_tally(engine, &used, count)
    if limits_repeats:
        total.add(1, count)
        post_between(engine, total, xs.size(), xs.size())


cdef bint by_value(Occurrence a, Occurrence b) noexcept nogil:
    return a.value < b.value or (a.value == b.value and a.literal < b.literal)


cdef View repeats_among(Engine engine, Vector[Literal]* literals) except *:
    """A variable that is at least the number of true literals after the first."""
    cdef View repeats = engine.domains.new_integer(0, literals.size() - 1)
    cdef Sum excess = tally_less(engine, literals, repeats)
    excess.constant -= 1
    post_at_most_zero(engine, TRUE_LITERAL, excess)
    return repeats


cdef void count_first_occurrences(Engine engine, Vector[View]* xs, View count) except *:
    cdef Vector[Literal] matches, firsts
    cdef size_t i, j
    for i in range(xs.size()):
        matches.clear()
        for j in range(i):
            matches.push_back(equality(engine, xs[0][i], xs[0][j]))
        firsts.push_back(negate(disjunction(engine, &matches)))
    post_tally(engine, &firsts, count)


# For the LP. Equations are sums that must be zero.

def global_cardinality_equations(Poster poster):
    cdef Vector[View] xs, counts
    cdef Vector[Literal] literals
    cdef size_t i, j
    poster.variables(0, &xs)
    poster.variables(2, &counts)
    sums = []
    for j in range(counts.size()):
        poster.engine.loop.stop.check()
        literals.clear()
        for i in range(xs.size()):
            literals.push_back(poster.engine.domains.equals_literal(xs[i], poster.numbers(1)[j]))
        sums.append(tally_less(poster.engine, &literals, counts[j]))
    return sums


def count_equations(Poster poster):
    """There is none if the counted value is open, since nothing in the LP would tie the literals to it."""
    cdef Vector[Literal] literals
    if not poster.engine.domains.is_fixed(poster.variable(1)):
        return []
    for i in range(poster.length(0)):
        literals.push_back(equality(poster.engine, poster.views[poster.numbers(0)[i]], poster.variable(1)))
    return [tally_less(poster.engine, &literals, poster.variable(2))]


def among_equations(Poster poster):
    """There is none if a variable has many values."""
    cdef Domains domains = poster.engine.domains
    cdef Vector[View] xs
    cdef Vector[int64_t] values
    cdef Vector[Literal] literals
    cdef size_t i, j
    poster.variables(0, &xs)
    borders = [<object>poster.numbers(1)[i] + i % 2 for i in range(<size_t>poster.length(1))]
    for i in range(xs.size()):
        poster.engine.loop.stop.check()
        if domains.size(xs[i]) > <int64_t>tuning.LP_MOST_VALUES:
            return []
        list_values(poster.engine, xs[i], &values)
        for j in range(values.size()):
            if bisect_right(borders, values[j]) % 2:
                literals.push_back(domains.equals_literal(xs[i], values[j]))
    return [tally_less(poster.engine, &literals, poster.variable(2))]


def uses_of_values(Poster poster):
    """If this nvalue counts values: for each, the literal that it is used, and those of its takers."""
    return poster.own_literals.setdefault(poster.constraint.first_argument, [])


# Sums.

cdef Sum tally_less(Engine engine, Vector[Literal]* literals, View x):
    cdef Sum total = Sum(engine.domains)
    cdef size_t i
    for i in range(literals.size()):
        total.add(1, literal_view(literals[0][i]))
    total.add(-1, x)
    total.normalise()
    return total


cdef void post_tally(Engine engine, Vector[Literal]* literals, View count) except *:
    engine.post_bounds(count, 0, literals.size())
    if not engine.loop.is_infeasible:
        post_zero(engine, TRUE_LITERAL, tally_less(engine, literals, count))


cdef void post_between(Engine engine, Sum total, int64_t least, int64_t most) except *:
    cdef Sum opposite = Sum(engine.domains)
    if engine.loop.is_infeasible:
        return
    total.normalise()
    opposite.terms, opposite.constant = total.terms, total.constant - least
    opposite.negate()
    total.constant -= most
    post_at_most_zero(engine, TRUE_LITERAL, total)
    post_at_most_zero(engine, TRUE_LITERAL, opposite)


# Literals that are equivalent to a condition.

cdef Literal disjunction(Engine engine, Vector[Literal]* literals) noexcept:
    cdef Vector[Literal] clause
    cdef size_t i
    for i in range(literals.size()):
        if engine.domains.is_true(literals[0][i]):
            return TRUE_LITERAL
        if not engine.domains.is_false(literals[0][i]):
            clause.push_back(literals[0][i])
    if clause.size() <= 1:
        return FALSE_LITERAL if clause.empty() else clause[0]
    cdef Literal some = engine.domains.new_literal()
    for i in range(clause.size()):
        engine.post_some(negate(clause[i]), some)
    clause.push_back(negate(some))
    engine.post_clause(clause.data(), clause.size())
    return some


cdef Literal equality(Engine engine, View x, View y) except -1:
    cdef Domains domains = engine.domains
    if domains.is_fixed(x):
        x, y = y, x
    if domains.is_fixed(y):
        return domains.equals_literal(x, domains.lb(y))
    cdef Literal equal = domains.new_literal()
    cdef Sum difference = Sum(domains)
    difference.add(1, x)
    difference.add(-1, y)
    difference.normalise()
    post_zero(engine, equal, difference)
    post_nonzero(engine, negate(equal), difference)
    return equal
