"""The variables equal a row of a table: domain consistent, and linear in the size of the table.

Two open columns get support clauses (Gent, Arc Consistency in SAT, 2002). More become a decision diagram,
in which rows share their beginnings and their ends.
"""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal, View, negate
from lcg.model.basics.containers cimport Vector, sort, swap
from lcg.engine.engine cimport Engine
from lcg.propagators.extensional.diagram cimport Diagram
from lcg.propagators.poster cimport Poster
from lcg.propagators.values cimport encode_values, list_values, restrict_to_values

from lcg.errors import ModelError

cdef struct Row:
    int64_t* cells
    size_t arity


def post_table(Poster poster):
    cdef Vector[View] xs
    cdef size_t cells = poster.length(1)
    poster.variables(0, &xs)
    if cells % xs.size() != 0 if xs.size() > 0 else cells > 0:
        raise ModelError(f"table: {cells} cells do not make rows for {xs.size()} variables")
    if xs.size() > 0:
        add_table(poster.engine, xs.data(), xs.size(), poster.numbers(1), cells // xs.size())


cdef void add_table(Engine engine, const View* xs, size_t arity, const int64_t* cells, size_t count) except *:
    """`cells` holds `count` rows, one after another."""
    cdef Vector[View] word
    cdef Vector[size_t] columns
    cdef Vector[int64_t] kept
    cdef Vector[Row] rows
    cdef size_t row, column
    for column in range(arity):
        if not engine.domains.is_fixed(xs[column]):
            columns.push_back(column)
            word.push_back(xs[column])
    kept.reserve(count * columns.size())  # so that the rows can point into it
    for row in range(count):
        for column in range(arity):
            if not engine.domains.contains(xs[column], cells[row * arity + column]):
                break
        else:
            rows.push_back(Row(kept.data() + kept.size(), columns.size()))
            for column in range(columns.size()):
                kept.push_back(cells[row * arity + columns[column]])
    if rows.empty():
        engine.post_false()
    elif word.size() == 2:
        post_supports(engine, word[0], word[1], &rows)
        for row in range(rows.size()):
            swap(rows[row].cells[0], rows[row].cells[1])
        post_supports(engine, word[1], word[0], &rows)
    else:
        post_as_diagram(engine, &word, &rows)


cdef inline size_t common_prefix(Row a, Row b) noexcept nogil:
    cdef size_t length = 0
    while length < a.arity and a.cells[length] == b.cells[length]:
        length += 1
    return length


cdef bint by_cells(Row a, Row b) noexcept nogil:
    cdef size_t column = common_prefix(a, b)
    return column < a.arity and a.cells[column] < b.cells[column]


cdef void post_supports(Engine engine, View x, View y, Vector[Row]* pairs) except *:
    """Each value of x implies one of its partners."""
    cdef Vector[int64_t] values, partners
    cdef Row* rows = pairs.data()
    cdef size_t i, column
    cdef View view
    for column in range(2):
        engine.loop.stop.check()
        values.clear()
        for i in range(pairs.size()):
            values.push_back(rows[i].cells[column])
        sort(values.data(), values.data() + values.size())
        view = y if column else x
        restrict_to_values(engine, view, values.data(), values.size())
        if engine.loop.is_infeasible:
            return
        encode_values(engine, view)
    list_values(engine, y, &values)
    sort(rows, rows + pairs.size(), by_cells)
    for i in range(pairs.size()):
        if engine.domains.contains(y, rows[i].cells[1]):
            if partners.empty() or partners.back() != rows[i].cells[1]:
                partners.push_back(rows[i].cells[1])
        if i + 1 == pairs.size() or rows[i + 1].cells[0] != rows[i].cells[0]:
            engine.loop.stop.check()
            post_one_of(engine, engine.domains.equals_literal(x, rows[i].cells[0]), y, &partners, &values)
            partners.clear()


cdef void post_one_of(
    Engine engine, Literal condition, View y, Vector[int64_t]* allowed, Vector[int64_t]* domain
) noexcept:
    """condition → y is in `allowed`, which is a part of `domain`. Both are sorted."""
    cdef Vector[Literal] clause
    cdef size_t i = 0
    if allowed.size() + 1 == domain.size():
        while i < allowed.size() and allowed[0][i] == domain[0][i]:
            i += 1
        engine.post_some(negate(condition), negate(engine.domains.equals_literal(y, domain[0][i])))
    elif allowed.size() < domain.size():
        clause.push_back(negate(condition))
        for i in range(allowed.size()):
            clause.push_back(engine.domains.equals_literal(y, allowed[0][i]))
        engine.post_clause(clause.data(), clause.size())


cdef void post_as_diagram(Engine engine, Vector[View]* word, Vector[Row]* table) except *:
    """The sorted rows make a trie, which the diagram reduces."""
    cdef Diagram diagram = Diagram()
    cdef Vector[int32_t] path  # by layer: the node of the latest row
    cdef Row* rows = table.data()
    cdef size_t i, layer
    diagram.start(engine, word)
    path.resize(word.size() + 1)
    sort(rows, rows + table.size(), by_cells)
    for i in range(table.size()):
        engine.loop.stop.check()
        for layer in range(common_prefix(rows[i - 1], rows[i]) if i > 0 else 0, word.size()):
            if layer + 1 < word.size():
                path[layer + 1] += 1
            diagram.add(layer, path[layer], rows[i].cells[layer], path[layer + 1], 0)
    diagram.post()
