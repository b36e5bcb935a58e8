from libc.stdint cimport int64_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine

cdef void restrict_to_ranges(Engine engine, View x, const int64_t* ranges, size_t count) noexcept
cdef void restrict_to_values(Engine engine, View x, const int64_t* values, size_t count) noexcept
cdef void list_values(Engine engine, View x, Vector[int64_t]* values) noexcept
cdef void encode_values(Engine engine, View x) noexcept
