"""The value literals of some variables, with a row for each variable and a column for each value.

A value that may repeat gets a column of its own in each row, so no column is ever taken twice.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal, View
from lcg.model.basics.containers cimport Vector, stable_sort
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport int128, saturate
from lcg.propagators.values cimport encode_values, list_values

cdef struct Choice:
    int64_t value
    int32_t row
    Literal literal


@cython.final
cdef class ValueGraph:
    pass


cdef bint by_value(Choice a, Choice b) noexcept nogil:
    return a.value < b.value


cdef ValueGraph value_graph(Engine engine, Vector[View]* xs, Exceptions exceptions):
    """The caller has checked the sizes of the domains."""
    cdef ValueGraph graph = ValueGraph.__new__(ValueGraph)
    cdef Vector[Choice] choices
    cdef Vector[int64_t] values
    cdef Choice choice
    cdef size_t row, i
    for row in range(xs.size()):
        encode_values(engine, xs[0][row])
        list_values(engine, xs[0][row], &values)
        for i in range(values.size()):
            choices.push_back(Choice(values[i], row, engine.domains.equals_literal(xs[0][row], values[i])))
    stable_sort(choices.data(), choices.data() + choices.size(), by_value)
    graph.xs = xs[0]
    graph.rows.resize(xs.size())
    for i in range(choices.size()):
        choice = choices[i]
        if i == 0 or choice.value != graph.values.back() or is_excepted(exceptions, choice.value):
            graph.values.push_back(choice.value)
            graph.columns.resize(graph.values.size())
        graph.columns.back().push_back(choice.literal)
        graph.rows[choice.row].push_back(Cell(choice.literal, graph.values.size() - 1))
    return graph


cdef void restrict_to_indices(Engine engine, Vector[View]* xs, int64_t first) noexcept:
    """Keep each variable within as many values, from `first` on, as there are variables."""
    cdef size_t i
    for i in range(xs.size()):
        engine.post_bounds(xs[0][i], first, saturate(<int128>first + <int64_t>xs.size() - 1))
