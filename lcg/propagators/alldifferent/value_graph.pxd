cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal, View
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine

cdef enum:
    NONE = -1  # in place of a row or a column

cdef struct Cell:
    Literal literal  # that the row's variable takes the column's value
    int32_t column

# Values that may repeat: `count` numbers low, high, low, high, ..., in rising order.
cdef struct Exceptions:
    const int64_t* ranges
    size_t count


@cython.final
cdef class ValueGraph:
    cdef Vector[View] xs  # by row
    cdef Vector[Vector[Cell]] rows  # each by rising value
    cdef Vector[int64_t] values  # by column, rising
    cdef Vector[Vector[Literal]] columns

    cdef inline Cell cell_of(self, int32_t row, int64_t value) noexcept nogil:
        """The value must be one of the row's."""
        cdef Cell* cells = self.rows[row].data()
        cdef int32_t low = 0, high = self.rows[row].size() - 1, middle
        while low < high:
            middle = (low + high) >> 1
            if self.values[cells[middle].column] < value:
                low = middle + 1
            else:
                high = middle
        return cells[low]


cdef ValueGraph value_graph(Engine engine, Vector[View]* xs, Exceptions exceptions)
cdef void restrict_to_indices(Engine engine, Vector[View]* xs, int64_t first) noexcept


cdef inline bint is_excepted(Exceptions exceptions, int64_t value) noexcept nogil:
    cdef size_t low = 0, high = exceptions.count // 2, middle
    while low < high:
        middle = (low + high) >> 1
        if exceptions.ranges[2 * middle + 1] < value:
            low = middle + 1
        else:
            high = middle
    return 2 * low < exceptions.count and exceptions.ranges[2 * low] <= value
