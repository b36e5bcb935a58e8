"""The linear relaxation of a loaded model. A constraint that has no entry here is left out."""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport FALSE_LITERAL, Literal, View, minus
from lcg.model.basics.containers cimport Vector
from lcg.engine.handles cimport Integer
from lcg.model.basics.integers cimport int128
from lcg.lp.relaxation.matrix cimport Matrix
from lcg.lp.relaxation.writer cimport Writer
from lcg.loading.loader cimport Loader
from lcg.model.model cimport LINEAR_EQ
from lcg.proof.constraints cimport constraint_claim

from lcg.errors import Stopped
from lcg.lp.relaxation.capacities import find_capacities
from lcg.lp.relaxation.links import link_literals
from lcg.lp.relaxation.selections import SELECTIONS, value_test
from lcg.lp.relaxation.wholes import WHOLES
from lcg.model.kinds import KINDS
from lcg.proof.statement import UNSTATED


def relax(Loader loader not None, Integer objective, size_t most_nonzeros, bint is_certified=False):
    """At the root. None if the matrix would have more nonzeros, or if the stop comes first."""
    cdef Matrix matrix = Matrix(loader.engine, is_certified)
    cdef Writer writer = Writer(matrix)
    cdef list relaxers = [RELAXERS.get(kind.name) for kind in KINDS]
    cdef size_t number
    for number in range(loader.model.constraints.size()):
        loader.constraint = &loader.model.constraints[number]
        try:
            loader.engine.loop.stop.check()
            if relaxers[loader.constraint.kind] is not None and (matrix.proof is None or cite(loader, matrix, number)):
                relaxers[loader.constraint.kind](loader, writer)
        except Stopped:
            return None
        if matrix.nonzeros > most_nonzeros:
            return None
    matrix.at_most = matrix.at_least = None
    try:
        note_capacities(loader, matrix)
    except Stopped:
        return None
    if objective is not None:
        matrix.take_objective(objective.view)
    link_literals(writer)
    matrix.domains.work += 30 * matrix.nonzeros
    return matrix


cdef bint cite(Loader loader, Matrix matrix, size_t number) except -1:
    """Say what the rows of a constraint follow from. False if the proof does not have it."""
    if matrix.proof.statement.citations[number] == UNSTATED:
        return False
    matrix.at_most = constraint_claim(matrix.proof, loader, number, 1)
    matrix.at_least = None
    if loader.constraint.kind == LINEAR_EQ:
        matrix.at_least = constraint_claim(matrix.proof, loader, number, -1)
    return True


cdef void note_capacities(Loader loader, Matrix matrix) except *:
    for tested, demands, limit in find_capacities(loader.model, loader.engine.stop):
        arcs = [
            (tail, head, matrix.domains.equals_literal(loader.views[variable], value))
            for tail, head, (variable, value) in tested
        ]
        matrix.capacities.append((arcs, demands, limit))
        matrix.domains.work += 300 * len(arcs)


def linear_le(Loader loader, Writer writer):
    write_side(loader, writer, 1, 0, loader.must_hold())
    write_side(loader, writer, -1, 1, loader.must_fail())


def linear_eq(Loader loader, Writer writer):
    write_equation(loader, writer, loader.must_hold())
    value_test(loader, writer, loader.must_hold(), loader.must_fail())


def linear_ne(Loader loader, Writer writer):
    write_equation(loader, writer, loader.must_fail())
    value_test(loader, writer, loader.must_fail(), loader.must_hold())


cdef void write_equation(Loader loader, Writer writer, Literal condition) noexcept:
    if writer.domains.is_true(condition):
        read_sum(loader, writer, 1, 0)
        writer.zero()
    else:
        write_side(loader, writer, 1, 0, condition)
        write_side(loader, writer, -1, 0, condition)


cdef void write_side(Loader loader, Writer writer, int sign, int margin, Literal condition) noexcept:
    if not writer.domains.is_false(condition):
        read_sum(loader, writer, sign, margin)
        writer.at_most_zero(condition)


cdef void read_sum(Loader loader, Writer writer, int sign, int margin) noexcept:
    cdef int64_t* coefficients = loader.numbers(0)
    cdef int64_t* variables = loader.numbers(1)
    cdef int32_t i
    writer.begin(margin - sign * <int128>loader.number(2))
    for i in range(loader.length(1)):
        writer.add(sign * <int128>coefficients[i], loader.views[variables[i]])


def clause(Loader loader, Writer writer):
    cdef Vector[Literal] literals
    read_literals(loader, 0, False, &literals)
    read_literals(loader, 1, True, &literals)
    write_clause(writer, &literals, loader.must_hold(), loader.must_fail())


def conjunction(Loader loader, Writer writer):
    cdef Vector[Literal] literals
    read_literals(loader, 0, True, &literals)
    write_clause(writer, &literals, loader.must_fail(), loader.must_hold())


cdef void read_literals(Loader loader, int argument, bint is_negated, Vector[Literal]* literals) noexcept:
    cdef int32_t i
    for i in range(loader.length(argument)):
        literals.push_back(loader.literal(loader.numbers(argument)[i]) ^ is_negated)


cdef void write_clause(Writer writer, Vector[Literal]* literals, Literal holds, Literal fails) noexcept:
    cdef size_t i
    writer.begin(1)
    for i in range(literals.size()):
        writer.add_literal(-1, literals[0][i])
    writer.at_most_zero(holds)
    for i in range(literals.size() if fails != FALSE_LITERAL else 0):
        writer.begin(0)
        writer.add_literal(1, literals[0][i])
        writer.at_most_zero(fails)


def maximum(Loader loader, Writer writer):
    cdef Vector[View] xs
    loader.variables(0, &xs)
    write_maximum(writer, &xs, loader.variable(1))


def minimum(Loader loader, Writer writer):
    cdef Vector[View] xs
    cdef size_t i
    loader.variables(0, &xs)
    for i in range(xs.size()):
        xs[i] = minus(xs[i])
    write_maximum(writer, &xs, minus(loader.variable(1)))


def absolute(Loader loader, Writer writer):
    writer.ordered(loader.variable(0), loader.variable(1))
    writer.ordered(minus(loader.variable(0)), loader.variable(1))


cdef void write_maximum(Writer writer, Vector[View]* xs, View result) noexcept:
    """The result is at least each, and at most the greatest lower bound plus all that they exceed theirs by."""
    if xs.empty():
        return
    cdef int64_t greatest = writer.domains.lb(xs[0][0])
    cdef int128 least_total = 0
    cdef size_t i
    for i in range(xs.size()):
        writer.ordered(xs[0][i], result)
        greatest = max(greatest, writer.domains.lb(xs[0][i]))
        least_total += writer.domains.lb(xs[0][i])
    writer.begin(least_total - greatest)
    writer.add(1, result)
    for i in range(xs.size()):
        writer.add(-1, xs[0][i])
    writer.at_most_zero()


def times(Loader loader, Writer writer):
    """McCormick's envelope: (x − its lower bound)·(y − its lower bound) ≥ 0, for each sign of x and y."""
    cdef View x = loader.variable(0), y = loader.variable(1), product = loader.variable(2)
    for _ in range(4):
        writer.begin(-<int128>writer.domains.lb(x) * writer.domains.lb(y))
        writer.add(writer.domains.lb(y), x)
        writer.add(writer.domains.lb(x), y)
        writer.add(-1, product)
        writer.at_most_zero()
        x, y, product = minus(y), x, minus(product)


RELAXERS = SELECTIONS | WHOLES | {
    "abs": absolute,
    "clause": clause,
    "conjunction": conjunction,
    "linear_eq": linear_eq,
    "linear_le": linear_le,
    "linear_ne": linear_ne,
    "maximum": maximum,
    "minimum": minimum,
    "times": times,
}
