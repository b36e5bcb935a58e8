from lcg.engine.atoms cimport Literal
from lcg.engine.engine cimport Engine
from lcg.propagators.linear.sums cimport Sum

# Each takes a normalised sum, and may rescale it.
cdef void post_at_most_zero(Engine engine, Literal condition, Sum total) except *
cdef void post_zero(Engine engine, Literal condition, Sum total) except *
cdef void post_nonzero(Engine engine, Literal condition, Sum total) except *
