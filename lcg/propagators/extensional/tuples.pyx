"""A list of allowed tuples as clauses: domain consistent, and linear in the size of the list.

Each tuple has a literal that implies its values, and each value implies one of its tuples
(Bacchus, GAC via Unit Propagation, 2007). If a column tells the tuples apart, its literals serve.
"""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport TRUE_LITERAL, Literal, View, negate
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.engine cimport Engine
from lcg.propagators.values cimport encode_values, restrict_to_values

cdef enum:
    CELLS_PER_POLL = 1024

cdef struct Cell:
    int64_t value
    int32_t row


cdef void post_tuples(Engine engine, const View* xs, size_t arity, const int64_t* cells, size_t rows) except *:
    """`cells` holds the tuples one after another."""
    cdef Vector[Vector[Cell]] columns
    cdef size_t row, column, kept = 0, key = arity
    columns.resize(arity)
    for row in range(rows):
        if is_possible(engine, xs, arity, cells + row * arity):
            for column in range(arity):
                columns[column].push_back(Cell(cells[row * arity + column], kept))
            kept += 1
    if kept == 0:
        engine.post_false()
        return
    for column in range(arity):
        engine.loop.stop.check()
        if narrow_to_column(engine, xs[column], &columns[column]) and key == arity:
            key = column
    if engine.loop.is_infeasible:
        return
    cdef Vector[Literal] chosen
    chosen.resize(kept, TRUE_LITERAL)
    for row in range(kept):
        if key < arity:
            chosen[columns[key][row].row] = engine.domains.equals_literal(xs[key], columns[key][row].value)
        else:
            chosen[row] = engine.domains.new_literal()
    for column in range(arity):
        if column != key:
            link_column(engine, xs[column], &columns[column], chosen.data())


cdef bint is_possible(Engine engine, const View* xs, size_t arity, const int64_t* values) noexcept:
    cdef size_t column
    for column in range(arity):
        if not engine.domains.contains(xs[column], values[column]):
            return False
    return True


cdef bint by_value(Cell a, Cell b) noexcept nogil:
    return a.value < b.value or (a.value == b.value and a.row < b.row)


cdef bint narrow_to_column(Engine engine, View x, Vector[Cell]* column) except -1:
    """Sort the column and keep x within it. True if no value repeats."""
    cdef Vector[int64_t] values
    cdef size_t i
    sort(column.data(), column.data() + column.size(), by_value)
    for i in range(column.size()):
        if i == 0 or column[0][i].value != values.back():
            values.push_back(column[0][i].value)
    engine.loop.stop.check()
    restrict_to_values(engine, x, values.data(), values.size())
    if not engine.loop.is_infeasible:
        encode_values(engine, x)
    return values.size() == column.size()


cdef void link_column(Engine engine, View x, Vector[Cell]* column, const Literal* chosen) except *:
    cdef Vector[Literal] support
    cdef Literal equals
    cdef int64_t value
    cdef size_t i = 0
    while i < column.size():
        value = column[0][i].value
        equals = engine.domains.equals_literal(x, value)
        support.assign(1, negate(equals))
        while i < column.size() and column[0][i].value == value:
            if i % CELLS_PER_POLL == CELLS_PER_POLL - 1:
                engine.loop.stop.check()
            engine.post_some(negate(chosen[column[0][i].row]), equals)
            support.push_back(chosen[column[0][i].row])
            i += 1
        engine.post_clause(support.data(), support.size())
