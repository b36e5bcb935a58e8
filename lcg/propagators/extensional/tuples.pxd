from libc.stdint cimport int64_t

from lcg.engine.atoms cimport View
from lcg.engine.engine cimport Engine

cdef void post_tuples(Engine engine, const View* xs, size_t arity, const int64_t* cells, size_t rows) except *
