"""forward[i] = j exactly if backward[j] = i.

Binary clauses tie the value literals together. A matching makes that domain consistent: always if the
constraint is annotated `domain`, and otherwise while it pays.
"""

from lcg.engine.atoms cimport Literal, View, negate
from lcg.engine.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.model.model cimport DOMAIN_CONSISTENCY
from lcg.propagators.loader cimport Loader
from lcg.propagators.matching cimport add_matching
from lcg.propagators.value_graph cimport Cell, Exceptions, ValueGraph, restrict_to_indices, value_graph


def post_inverse(Loader loader):
    cdef Engine engine = loader.engine
    cdef Vector[View] forward, backward
    loader.variables(0, &forward)
    loader.variables(2, &backward)
    restrict_to_indices(engine, &forward, loader.number(3))
    restrict_to_indices(engine, &backward, loader.number(1))
    if forward.size() != backward.size() or engine.loop.is_infeasible:
        engine.post_false()
        return
    cdef ValueGraph there = value_graph(engine, &forward, Exceptions(NULL, 0))
    cdef ValueGraph back = value_graph(engine, &backward, Exceptions(NULL, 0))
    if there.columns.size() < forward.size() or back.columns.size() < backward.size():
        engine.post_false()
        return
    post_mirror_images(engine, there, back)
    post_mirror_images(engine, back, there)
    add_matching(engine, there, loader.constraint.consistency == DOMAIN_CONSISTENCY)


cdef void post_mirror_images(Engine engine, ValueGraph graph, ValueGraph mirror) noexcept:
    """Every value occurs, so the columns of each graph are the rows of the other."""
    cdef Cell cell
    cdef Literal image
    cdef size_t row, i
    for row in range(graph.rows.size()):
        for i in range(graph.rows[row].size()):
            cell = graph.rows[row][i]
            image = engine.domains.equals_literal(mirror.xs[cell.column], mirror.values[row])
            engine.post_some(negate(cell.literal), image)
