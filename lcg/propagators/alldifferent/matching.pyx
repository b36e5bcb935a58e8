"""Domain consistency for all_different (Régin, A filtering algorithm for constraints of difference in CSPs).

Each row is matched to a column, and points to the owners of the other columns that it could take. A strongly
connected component that cannot reach a free column is a Hall set: its rows use up its columns. That set is
the explanation (Downing, Feydy and Stuckey, Explaining alldifferent).
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.atoms cimport FALSE_LITERAL, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.engine.explanation cimport Explanation
from lcg.engine.propagator cimport CUBIC_COST, Propagator, reason
from lcg.engine.queue cimport PropagationQueue
from lcg.propagators.throttle cimport MOST_WORK_PER_RUN, Throttle, reward, take_turn
from lcg.propagators.alldifferent.value_graph cimport NONE, Cell, ValueGraph

# A row that the search for an augmenting path has reached: the one at step `previous` wants its column.
cdef struct Step:
    int32_t row
    int32_t previous
    Cell wanted

# A row in Tarjan's search.
cdef struct Visit:
    int32_t number
    int32_t lowest  # number that it can reach among the unfinished rows
    int32_t cursor
    int32_t component
    bint is_loose  # it can reach a free column

cdef struct Component:
    int32_t start  # in `finished`
    int32_t end
    int32_t note
    bint is_loose


cdef void add_matching(Engine engine, ValueGraph graph, bint is_required) except *:
    cdef size_t i
    if graph.rows.size() < 3:
        return
    cdef Matching matching = Matching.__new__(Matching)
    engine.add_propagator(matching, CUBIC_COST)
    matching.queue = <void*>engine.queue
    matching.graph = graph
    matching.throttle.is_required = is_required
    matching.matches.assign(graph.rows.size(), Cell(FALSE_LITERAL, NONE))
    matching.owners.assign(graph.columns.size(), NONE)
    matching.is_marked.assign(graph.columns.size(), False)
    for i in range(graph.xs.size()):
        engine.queue.watch_domain(matching, graph.xs[i])


@cython.final
cdef class Matching(Propagator):
    """The notes of a Hall set are its size, and then each row with its column."""

    cdef void* queue  # which owns this
    cdef ValueGraph graph
    cdef Throttle throttle
    cdef Vector[Cell] matches  # by row; backtracking leaves a matching valid
    cdef Vector[int32_t] owners  # by column
    cdef Vector[uint8_t] is_marked  # by column; all false between calls
    cdef Vector[Step] steps
    cdef Vector[Visit] visits
    cdef Vector[Component] components
    cdef Vector[int32_t] path, unfinished, finished

    cdef bint propagate(self, Domains domains) noexcept nogil:
        cdef int32_t row, count = self.matches.size()
        cdef int64_t work_limit = domains.work + <int64_t>MOST_WORK_PER_RUN
        if not take_turn(&self.throttle, domains):
            return True
        domains.work += 8 * count
        for row in range(count):
            if self.matches[row].column != NONE and domains.is_false(self.matches[row].literal):
                self.owners[self.matches[row].column] = NONE
                self.matches[row].column = NONE
        for row in range(count):
            if self.matches[row].column != NONE:
                continue
            if not self.augment(domains, row):
                return domains.fail(reason(self, self.note_reached_rows(domains)))
            if domains.work > work_limit:
                (<PropagationQueue>self.queue).schedule(self.number)
                return True
        self.visits.assign(count, Visit(NONE, NONE, 0, NONE, False))
        self.components.clear()
        self.path.clear()
        self.unfinished.clear()
        self.finished.clear()
        for row in range(count):
            if self.visits[row].number == NONE and not self.prune_from(domains, row):
                return False
        return True

    cdef bint augment(self, Domains domains, int32_t unmatched) noexcept nogil:
        cdef size_t step = 0, i
        self.steps.clear()
        self.steps.push_back(Step(unmatched, NONE, Cell(FALSE_LITERAL, NONE)))
        while step < self.steps.size() and not self.ends_path(domains, step):
            step += 1
        for i in range(1, self.steps.size()):
            self.is_marked[self.steps[i].wanted.column] = False
        return step < self.steps.size()

    cdef bint ends_path(self, Domains domains, int32_t step) noexcept nogil:
        """Shift the matching if the step's row can take a free column, or else queue the owners in its way."""
        cdef Vector[Cell]* cells = &self.graph.rows[self.steps[step].row]
        cdef Cell cell
        cdef size_t i
        domains.work += cells.size()
        for i in range(cells.size()):
            cell = cells[0][i]
            if domains.is_false(cell.literal) or self.is_marked[cell.column]:
                continue
            if self.owners[cell.column] == NONE:
                while step != NONE:
                    self.matches[self.steps[step].row] = cell
                    self.owners[cell.column] = self.steps[step].row
                    cell = self.steps[step].wanted
                    step = self.steps[step].previous
                return True
            self.is_marked[cell.column] = True
            self.steps.push_back(Step(self.owners[cell.column], step, cell))
        return False

    cdef bint prune_from(self, Domains domains, int32_t root) noexcept nogil:
        """A component is finished only once its own cells are pruned, so it is a Hall set on its own."""
        cdef Visit* visit
        cdef Cell cell
        cdef int32_t row, owner
        self.enter(domains, root)
        while not self.path.empty():
            row = self.path.back()
            visit = &self.visits[row]
            while visit.cursor > 0:
                cell = self.graph.rows[row][visit.cursor - 1]
                if not domains.is_false(cell.literal):
                    owner = self.owners[cell.column]
                    if owner == NONE:
                        visit.is_loose = True
                    elif self.visits[owner].number == NONE:
                        self.enter(domains, owner)  # the cell is looked at again on the way back
                        break
                    elif self.visits[owner].component == NONE:
                        visit.lowest = min(visit.lowest, self.visits[owner].lowest)
                    elif self.components[self.visits[owner].component].is_loose:
                        visit.is_loose = True
                    elif not self.exclude(domains, cell, &self.components[self.visits[owner].component]):
                        return False
                visit.cursor -= 1
            else:
                self.path.pop_back()
                if visit.lowest == visit.number:
                    self.finish_component(row)
        return True

    cdef inline void enter(self, Domains domains, int32_t row) noexcept nogil:
        cdef int32_t number = self.unfinished.size() + self.finished.size()
        cdef int32_t cells = 0 if domains.is_true(self.matches[row].literal) else self.graph.rows[row].size()
        domains.work += cells
        self.visits[row] = Visit(number, number, cells, NONE, False)
        self.path.push_back(row)
        self.unfinished.push_back(row)

    cdef void finish_component(self, int32_t root) noexcept nogil:
        cdef int32_t start = self.finished.size(), row = NONE
        cdef bint is_loose = False
        while row != root:
            row = self.unfinished.back()
            self.unfinished.pop_back()
            self.finished.push_back(row)
            self.visits[row].component = self.components.size()
            is_loose |= self.visits[row].is_loose
        self.components.push_back(Component(start, self.finished.size(), NONE, is_loose))

    cdef bint exclude(self, Domains domains, Cell cell, Component* hall_set) noexcept nogil:
        cdef int32_t i
        if hall_set.note == NONE:
            hall_set.note = domains.note(hall_set.end - hall_set.start)
            for i in range(hall_set.start, hall_set.end):
                self.note_row(domains, self.finished[i])
        return domains.set_true(negate(cell.literal), reason(self, hall_set.note))

    cdef int32_t note_reached_rows(self, Domains domains) noexcept nogil:
        """After `augment` has failed, they have one column too few."""
        cdef int32_t note = domains.note(self.steps.size())
        cdef size_t i
        for i in range(self.steps.size()):
            self.note_row(domains, self.steps[i].row)
        return note

    cdef inline void note_row(self, Domains domains, int32_t row) noexcept nogil:
        domains.note(row)
        domains.note(self.matches[row].column)

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        cdef int32_t i
        reward(&self.throttle)
        self.mark_columns(why, payload, True)
        for i in range(why.note(payload)):
            self.explain_confinement(why, why.note(payload + 1 + 2 * i))
        self.mark_columns(why, payload, False)

    cdef void mark_columns(self, Explanation why, int32_t hall_set, bint mark) noexcept nogil:
        cdef int32_t i, column
        for i in range(why.note(hall_set)):
            column = why.note(hall_set + 2 + 2 * i)
            if column != NONE:
                self.is_marked[column] = mark

    cdef void explain_confinement(self, Explanation why, int32_t row) noexcept nogil:
        """The row lies within the marked columns: two bounds, and the holes between them."""
        cdef Cell* cells = self.graph.rows[row].data()
        cdef int32_t first = 0, last = self.graph.rows[row].size() - 1, i
        while not self.is_marked[cells[first].column]:
            first += 1
        while not self.is_marked[cells[last].column]:
            last -= 1
        why.because_at_least(self.graph.xs[row], self.graph.values[cells[first].column])
        why.because_at_most(self.graph.xs[row], self.graph.values[cells[last].column])
        for i in range(first + 1, last):
            if not self.is_marked[cells[i].column]:
                why.because(negate(cells[i].literal))
