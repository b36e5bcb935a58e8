"""The value literals of some variables, with a row for each variable and a column for each value.

A value that may repeat gets a column of its own in each row, so no column is ever taken twice.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t
from libcpp.unordered_map cimport unordered_map

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport int128, saturate
from lcg.propagators.values cimport encode_values, list_values

ctypedef unordered_map[int64_t, int32_t] Tally  # by value


@cython.final
cdef class ValueGraph:
    pass


cdef ValueGraph value_graph(Engine engine, Vector[View]* xs, Exceptions exceptions):
    """The caller has checked the sizes of the domains."""
    cdef ValueGraph graph = ValueGraph.__new__(ValueGraph)
    cdef Tally columns = count_values(engine, xs)
    cdef Vector[int64_t] values
    cdef Cell cell
    cdef size_t row, i
    lay_out_columns(graph, &columns, exceptions)
    graph.xs = xs[0]
    graph.rows.resize(xs.size())
    for row in range(xs.size()):
        engine.loop.stop.check()
        encode_values(engine, xs[0][row])
        list_values(engine, xs[0][row], &values)
        graph.rows[row].reserve(values.size())
        for i in range(values.size()):
            cell = Cell(engine.domains.equals_literal(xs[0][row], values[i]), columns[values[i]])
            graph.columns[cell.column].push_back(cell.literal)
            graph.rows[row].push_back(cell)
            if is_excepted(exceptions, values[i]):
                columns[values[i]] = cell.column + 1
    return graph


cdef Tally count_values(Engine engine, Vector[View]* xs) except *:
    """How many of the variables can take each value."""
    cdef Tally counts
    cdef Vector[int64_t] values
    cdef size_t row, i
    for row in range(xs.size()):
        engine.loop.stop.check()
        list_values(engine, xs[0][row], &values)
        for i in range(values.size()):
            counts[values[i]] += 1
    return counts


cdef void lay_out_columns(ValueGraph graph, Tally* counts, Exceptions exceptions) except *:
    """Replace the count of each value by the number of its first column."""
    cdef Vector[int64_t] values
    cdef int32_t count
    cdef size_t i
    for entry in counts[0]:
        values.push_back(entry.first)
    sort(values.data(), values.data() + values.size())
    for i in range(values.size()):
        count = counts[0][values[i]] if is_excepted(exceptions, values[i]) else 1
        counts[0][values[i]] = graph.values.size()
        graph.values.resize(graph.values.size() + count, values[i])
    graph.columns.resize(graph.values.size())


cdef void restrict_to_indices(Engine engine, Vector[View]* xs, int64_t first) noexcept:
    """Keep each variable within as many values, from `first` on, as there are variables."""
    cdef size_t i
    for i in range(xs.size()):
        engine.post_bounds(xs[0][i], first, saturate(<int128>first + <int64_t>xs.size() - 1))
