"""Replaces the binary clauses among literals that exclude one another by one linear constraint."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.model.basics.containers cimport Vector
from lcg.model.model cimport ALWAYS, CLAUSE, LINEAR_LE, Constraint
from lcg.presolve.draft cimport REMOVED, Draft, ModelLiteral, Term

from lcg import tuning

cdef int SMALLEST_CLIQUE = tuning.SMALLEST_CLIQUE
cdef int MOST_MISSES = tuning.MOST_CLIQUE_MISSES

cdef struct Edge:
    ModelLiteral excluded
    int32_t clause


def gather_cliques(Draft draft not None):
    cdef Exclusions graph = Exclusions.__new__(Exclusions)
    cdef ModelLiteral literal
    graph.draft = draft
    if graph.build():
        for literal in range(<int32_t>graph.marks.size()):
            if graph.degree(literal) >= SMALLEST_CLIQUE - 1:
                graph.cover(literal)


@cython.final
cdef class Exclusions:
    """The graph of literals that cannot both be true. An edge goes when its clause does."""

    cdef Draft draft
    cdef Vector[int32_t] starts  # by literal, in `edges`
    cdef Vector[Edge] edges
    cdef Vector[int64_t] marks  # by literal: equal to `mark` while it is in the set at hand
    cdef int64_t mark
    cdef Vector[ModelLiteral] clique
    cdef Vector[ModelLiteral] candidates  # each excludes the whole clique

    cdef bint build(self) except -1:
        """False if there are too few edges for any clique."""
        cdef Draft draft = self.draft
        cdef Vector[Edge] ends  # in pairs
        cdef Constraint* constraint
        cdef size_t i
        for i in range(draft.model.constraints.size()):
            constraint = &draft.model.constraints[i]
            if constraint.kind != CLAUSE or constraint.mode != ALWAYS:
                continue
            draft.list_literals(constraint)
            draft.spend(draft.literals.size())
            if draft.literals.size() == 2 and draft.literals[0] >> 1 != draft.literals[1] >> 1:
                ends.push_back(Edge(draft.literals[0] ^ 1, i))
                ends.push_back(Edge(draft.literals[1] ^ 1, i))
        if ends.size() < SMALLEST_CLIQUE * (SMALLEST_CLIQUE - 1):
            return False
        self.marks.assign(2 * draft.model.variables.size(), 0)
        self.starts.assign(self.marks.size() + 1, 0)
        for i in range(ends.size()):
            self.starts[ends[i].excluded] += 1
        for i in range(self.marks.size()):
            self.starts[i + 1] += self.starts[i]
        self.edges.resize(ends.size())
        for i in range(ends.size()):
            self.starts[ends[i].excluded] -= 1
            self.edges[self.starts[ends[i].excluded]] = ends[i ^ 1]
        return True

    cdef inline int32_t degree(self, ModelLiteral literal) noexcept:
        return self.starts[literal + 1] - self.starts[literal]

    cdef inline bint is_useful(self, Edge edge) noexcept:
        return (
            self.degree(edge.excluded) >= SMALLEST_CLIQUE - 1
            and self.draft.model.constraints[edge.clause].kind != REMOVED
        )

    cdef int cover(self, ModelLiteral literal) except -1:
        cdef int32_t at, misses = 0
        for at in range(self.starts[literal], self.starts[literal + 1]):
            if misses == MOST_MISSES or not self.draft.may_go_on():
                break
            if self.is_useful(self.edges[at]):
                self.grow_clique(literal, at)
                if self.clique.size() >= SMALLEST_CLIQUE:
                    self.replace_clique()
                else:
                    misses += 1
        return 0

    cdef int grow_clique(self, ModelLiteral literal, int32_t first_edge) except -1:
        cdef int32_t at
        self.clique.assign(1, literal)
        self.candidates.clear()
        for at in range(first_edge, self.starts[literal + 1]):
            if self.is_useful(self.edges[at]):
                self.candidates.push_back(self.edges[at].excluded)
        self.draft.spend(self.degree(literal))
        while not self.candidates.empty() and self.clique.size() + self.candidates.size() >= SMALLEST_CLIQUE:
            self.admit(self.candidates[0])
        return 0

    cdef int admit(self, ModelLiteral literal) except -1:
        cdef size_t i, kept = 0
        cdef int32_t at
        self.clique.push_back(literal)
        self.mark += 1
        for at in range(self.starts[literal], self.starts[literal + 1]):
            if self.is_useful(self.edges[at]):
                self.marks[self.edges[at].excluded] = self.mark
        for i in range(self.candidates.size()):
            self.candidates[kept] = self.candidates[i]
            kept += self.marks[self.candidates[i]] == self.mark
        self.draft.spend(self.degree(literal) + self.candidates.size())
        self.candidates.resize(kept)
        return 0

    cdef int replace_clique(self) except -1:
        cdef Draft draft = self.draft
        cdef Constraint* clause
        cdef ModelLiteral literal
        cdef int32_t at, limit = 1, line = 0
        cdef size_t i
        self.mark += 1
        draft.terms.clear()
        for i in range(self.clique.size()):
            literal = self.clique[i]
            for at in range(self.starts[literal], self.starts[literal + 1]):
                if self.marks[self.edges[at].excluded] == self.mark:
                    clause = &draft.model.constraints[self.edges[at].clause]
                    clause.kind, line = REMOVED, clause.line
            self.marks[literal] = self.mark
            draft.terms.push_back(Term(-1 if literal & 1 else 1, literal >> 1))
            limit -= literal & 1
        draft.tally.cliques += 1
        return draft.write_linear(draft.add_blank(line), LINEAR_LE, limit)
