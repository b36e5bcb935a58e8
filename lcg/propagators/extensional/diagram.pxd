cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.atoms cimport Literal, View
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine

# Its nodes are numbered within their layers.
cdef struct Arc:
    int64_t value
    int64_t cost
    int32_t tail
    int32_t head

# The arcs with one tail, head and cost. Its nodes are numbered from the root, 0, to the terminal.
cdef struct Edge:
    int64_t cost
    int32_t tail
    int32_t head
    int32_t layer
    Literal taken
    Literal allowed  # the literal of its value if it has only one, else `taken`


@cython.final
cdef class Diagram:
    cdef Engine engine
    cdef Vector[View] word
    cdef Vector[Vector[Arc]] layers
    cdef Vector[Vector[uint8_t]] reached  # by layer and node
    cdef Vector[Edge] edges  # layer by layer, once posted

    cdef void start(self, Engine engine, Vector[View]* word) noexcept
    cdef void add(self, size_t layer, int32_t tail, int64_t value, int32_t head, int64_t cost) noexcept
    cdef void post(self) except *

    cdef inline bint reaches(self, size_t layer, size_t node) noexcept:
        return node < self.reached[layer].size() and self.reached[layer][node]
