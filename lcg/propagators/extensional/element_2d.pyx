"""result = array[row, column].

An array of constants is a table, and domain consistent. In an array of variables, clauses tie the two indices
to the number of a cell, which is the index of an ordinary element constraint.
"""

from libc.stdint cimport int64_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport int128, saturate
from lcg.propagators.extensional.element cimport add_element
from lcg.propagators.poster cimport Poster
from lcg.propagators.extensional.table cimport add_table
from lcg.propagators.extensional.tuples cimport post_tuples
from lcg.propagators.values cimport list_values

from lcg import tuning
from lcg.errors import ModelError

cdef int FEW_VALUE_PAIRS = tuning.FEW_CELL_VALUE_PAIRS


def post_element_2d(Poster poster):
    cdef Engine engine = poster.engine
    cdef View row = poster.variable(0), column = poster.variable(1), result = poster.variable(6), entry
    cdef int64_t first_row = poster.number(2), first_column = poster.number(3), width = poster.number(4)
    cdef int64_t size = poster.length(5)
    if width < 0 or (size % width != 0 if width > 0 else size > 0):
        raise ModelError(f"element_2d: {size} entries do not make rows of {width}")
    if size == 0:
        engine.post_false()
        return
    engine.post_bounds(row, first_row, saturate(<int128>first_row + size // width - 1))
    engine.post_bounds(column, first_column, saturate(<int128>first_column + width - 1))
    if engine.loop.is_infeasible:
        return
    cdef Vector[int64_t] rows, columns, triples
    cdef Vector[View] entries
    cdef bint is_constant = True
    cdef size_t i, j
    list_values(engine, row, &rows)
    list_values(engine, column, &columns)
    for i in range(rows.size()):
        for j in range(columns.size()):
            entry = poster.views[poster.numbers(5)[(rows[i] - first_row) * width + columns[j] - first_column]]
            is_constant = is_constant and engine.domains.is_fixed(entry)
            entries.push_back(entry)
            triples.push_back(rows[i])
            triples.push_back(columns[j])
            triples.push_back(engine.domains.lb(entry))
    if is_constant:
        add_table(engine, [row, column, result], 3, triples.data(), entries.size())
        return
    cdef bint on_values = <int128>engine.domains.size(result) * <int64_t>entries.size() <= FEW_VALUE_PAIRS
    if rows.size() == 1:
        add_line(engine, column, &columns, &entries, result, on_values)
    elif columns.size() == 1:
        add_line(engine, row, &rows, &entries, result, on_values)
    else:
        add_element(engine, number_cells(engine, row, column, &triples), 0, &entries, result, on_values)


cdef void add_line(
    Engine engine, View index, Vector[int64_t]* indices, Vector[View]* entries, View result, bint on_values
) except *:
    """Only one index is open, and `entries` has one for each of its values."""
    cdef Vector[View] line
    cdef size_t i
    for i in range(indices.size()):
        line.resize(indices[0][i] - indices[0][0] + 1, entries[0][i])
    add_element(engine, index, indices[0][0], &line, result, on_values)


cdef View number_cells(Engine engine, View row, View column, Vector[int64_t]* triples) except *:
    """A variable for the number of the chosen triple, which replaces the last member of each."""
    cdef size_t count = triples.size() // 3, i
    cdef View cell = engine.domains.new_integer(0, count - 1)
    for i in range(count):
        triples[0][3 * i + 2] = i
    post_tuples(engine, [row, column, cell], 3, triples.data(), count)
    return cell
