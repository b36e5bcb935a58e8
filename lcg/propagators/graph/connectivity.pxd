from libc.stdint cimport int32_t

from lcg.engine.atoms cimport Literal
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.propagators.alldifferent.value_graph cimport ValueGraph

cdef void add_connectivity(Engine engine, ValueGraph graph, Vector[Literal]* loops, bint is_required) except *
cdef int32_t earliest_required(
    Domains domains, Vector[Literal]* loops, const int32_t* labels, int32_t start, int32_t end, bint inside
) noexcept nogil
