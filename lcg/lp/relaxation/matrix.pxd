cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.lp.relaxation.handle cimport Handle
from lcg.proof.justification.claims cimport Claim
from lcg.proof.proof cimport Proof
from lcg.proof.writing.linear cimport Linear
from lcg.propagators.linear.sums cimport Sum

cdef enum:
    NO_COLUMN = -1

cdef struct Entry:
    int64_t coefficient
    int32_t column

# Σ coefficient·column ≤ bound, or =
cdef struct Row:
    Vector[Entry] entries
    int64_t bound
    double reach  # no partial sum is larger in magnitude
    bint is_equation
    bint is_cut
    # If there is a proof: the Claim that says just what the row does, and that for the ≥ side of an equation.
    Handle at_most
    Handle at_least


@cython.final
cdef class Matrix:
    cdef Domains domains
    cdef Vector[View] columns  # integers and literals, neither negated nor scaled
    cdef Vector[int32_t] numbers  # of the columns, by Boolean or by the handle of an integer
    cdef Vector[Row] rows
    cdef size_t nonzeros  # of the rows that came from the model
    # costs − objective_weight·objective ≤ costs.bound, where the objective is a column or its negation.
    cdef Row costs
    cdef View objective
    cdef int64_t objective_weight  # 0 if there is no objective
    cdef int32_t objective_column
    cdef list tours  # for each circuit, its number of nodes and its arcs as (tail, head, literal)
    cdef readonly list subgraphs
    cdef list capacities  # of vehicles: the arcs as above, the demand of each node, and the limit

    cdef Proof proof  # or None
    # What the rows that are being added follow from. Without one, a row must be about one integer and its atoms.
    cdef Claim at_most
    cdef Claim at_least

    cdef void spell(self, Row* row, int sign, Linear* total) noexcept
    cdef int32_t column_of(self, View x) noexcept
    cdef void add(self, Sum total, bint is_equation) noexcept
    cdef bint simplify(self, Row* row) noexcept
    cdef void simplify_all(self) noexcept
    cdef void take_objective(self, View objective) noexcept

    cdef inline size_t slot_of(self, View x) noexcept nogil:
        return x.base >> 1 if x.is_literal else self.domains.ladders[x.base >> 1].handle

    cdef inline int32_t find(self, View x) noexcept nogil:
        return self.numbers[self.slot_of(x)] if self.slot_of(x) < self.numbers.size() else NO_COLUMN

    cdef inline int64_t lower(self, int32_t column) noexcept nogil:
        return self.domains.root_lb(self.columns[column])

    cdef inline int64_t upper(self, int32_t column) noexcept nogil:
        return self.domains.root_ub(self.columns[column])

    cdef inline int64_t cheapest(self, Entry entry) noexcept nogil:
        """The root bound at which the entry is least."""
        return self.lower(entry.column) if entry.coefficient > 0 else self.upper(entry.column)
