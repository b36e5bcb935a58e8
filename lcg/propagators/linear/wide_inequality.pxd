from libc.stdint cimport int64_t

from lcg.engine.atoms cimport Literal, View
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport int128

# coefficient·max(x, floor), with a positive coefficient. A floor of -MAX_VALUE clips nothing.
cdef struct ClippedTerm:
    int128 coefficient
    View x
    int64_t floor

cdef void add_wide_inequality(Engine engine, Literal condition, Vector[ClippedTerm]* terms, int128 limit) except *
