"""forward[i] = j exactly if backward[j] = i.

Binary clauses tie the value literals together. A matching makes that domain consistent: always if the
constraint is annotated `domain`, and otherwise while it pays.
"""

from lcg.engine.atoms cimport Literal, View, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.engine cimport Engine
from lcg.model.model cimport DOMAIN_CONSISTENCY
from lcg.propagators.poster cimport Poster
from lcg.propagators.alldifferent.matching cimport add_matching
from lcg.propagators.alldifferent.value_graph cimport Cell, Exceptions, ValueGraph, restrict_to_indices, value_graph


def post_inverse(Poster poster):
    cdef Engine engine = poster.engine
    cdef Vector[View] forward, backward
    poster.variables(0, &forward)
    poster.variables(2, &backward)
    restrict_to_indices(engine, &forward, poster.number(3))
    restrict_to_indices(engine, &backward, poster.number(1))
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
    add_matching(engine, there, poster.constraint.consistency == DOMAIN_CONSISTENCY)


cdef void post_mirror_images(Engine engine, ValueGraph graph, ValueGraph mirror) except *:
    """Every value occurs, so the columns of each graph are the rows of the other."""
    cdef Cell cell
    cdef Literal image
    cdef size_t row, i
    for row in range(graph.rows.size()):
        engine.loop.stop.check()
        for i in range(graph.rows[row].size()):
            cell = graph.rows[row][i]
            image = engine.domains.equals_literal(mirror.xs[cell.column], mirror.values[row])
            engine.post_some(negate(cell.literal), image)
