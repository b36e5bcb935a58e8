from libc.stdint cimport int64_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine

cdef void add_element(
    Engine engine, View index, int64_t first, Vector[View]* array, View result, bint on_values
) except *
cdef void add_element_on_bounds(Engine engine, View index, int64_t first, Vector[View]* array, View result) except *
