"""Collects candidate cuts, and selects them by violation and parallelism (Devriendt et al., section 3.6)."""

cimport cython
from libc.math cimport sqrt
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport TRUE_LITERAL, Literal, PbConstraint, Weighted, literal_view
from lcg.model.basics.containers cimport Vector, sort
from lcg.lp.relaxation.matrix cimport NO_COLUMN, Entry, Row
from lcg.lp.relaxation.program cimport Program
from lcg.pb.extension cimport pseudo_boolean
from lcg.proof.justification.claims cimport Claim, copy_of
from lcg.proof.proof cimport Proof
from lcg.propagators.linear.linear cimport post_at_most_zero
from lcg.propagators.linear.sums cimport Sum

from lcg import tuning

cdef double LEAST_EFFICACY = tuning.LEAST_CUT_EFFICACY
cdef double GREATEST_COSINE = tuning.GREATEST_CUT_COSINE
cdef int MOST_PER_ROUND = tuning.MOST_CUTS_PER_ROUND
cdef int LEAST_ROOM = tuning.LEAST_CUT_ROOM
cdef int LONGEST_POSTED = tuning.LONGEST_POSTED_CUT
cdef int MOST_INTEGER_CUTS = tuning.MOST_INTEGER_CUTS


@cython.final
cdef class Pool:
    def __init__(self, Program program not None):
        self.program = program
        self.matrix = program.matrix
        self.combination = program.combination

    cdef bint offer(self, bint is_new=True) noexcept:
        """The combination, as a cut. False if it is of no use."""
        cdef Candidate candidate
        cdef Entry entry
        cdef double square = 0
        cdef size_t i
        if not self.combination.round_into(&candidate.row):
            return False
        if candidate.row.entries.size() > 500 + self.program.active.size() // 10:
            return False
        for i in range(candidate.row.entries.size()):
            entry = candidate.row.entries[i]
            square += <double>entry.coefficient * entry.coefficient
            if self.program.places[entry.column] == NO_COLUMN:
                return False
        candidate.norm, candidate.is_new = sqrt(max(square, 1.0)), is_new
        candidate.efficacy = -self.program.slack_of(&candidate.row) / candidate.norm
        if candidate.efficacy > LEAST_EFFICACY:
            self.candidates.push_back(candidate)
        return candidate.efficacy > LEAST_EFFICACY

    def offer_literals(self, list added, list subtracted, int64_t bound):
        """Σ added − Σ subtracted ≤ bound. A literal that the LP lacks takes its most harmless value."""
        cdef Literal literal
        cdef int sign
        self.combination.clear()
        self.combination.bound = bound
        for sign, literals in ((1, added), (-1, subtracted)):
            for literal in literals:
                if self.matrix.domains.truth[literal] != 0:
                    self.combination.bound -= sign * self.matrix.domains.is_true(literal)
                elif self.program.value_of(literal) < 0:
                    self.combination.bound += sign < 0
                else:
                    self.combination.add_view(literal_view(literal), sign)
        self.offer()

    def value_of(self, Literal literal):
        """It is negative for an open literal that the LP lacks."""
        return self.program.value_of(literal)

    def charge(self, int64_t work):
        self.matrix.domains.work += work

    @property
    def is_due(self):
        return self.is_out_of_time()

    @property
    def capacities(self):
        return self.matrix.capacities

    @property
    def subgraphs(self):
        return self.matrix.subgraphs

    cdef void keep_best_since(self, size_t first) noexcept:
        while self.candidates.size() > first + 1:
            if self.candidates.back().efficacy > self.candidates[first].efficacy:
                self.candidates[first] = self.candidates.back()
            self.candidates.pop_back()

    def add_best(self):
        """Move the selected candidates into the LP, forget the others, and return how many they were."""
        cdef Vector[Candidate*] ranking, chosen
        cdef Vector[double] dense
        cdef size_t i, nonzeros = 0, room = max(<size_t>self.program.nonzeros // 4, <size_t>LEAST_ROOM)
        dense.resize(self.matrix.columns.size())
        for i in range(self.candidates.size()):
            ranking.push_back(&self.candidates[i])
        sort(ranking.data(), ranking.data() + ranking.size(), is_deeper)
        for i in range(ranking.size()):
            if chosen.size() == MOST_PER_ROUND or nonzeros > room:
                break
            self.matrix.domains.work += nonzeros // 8
            if not is_parallel(ranking[i], &chosen, dense.data()):
                chosen.push_back(ranking[i])
                nonzeros += ranking[i].row.entries.size()
                self.matrix.rows.push_back(ranking[i].row)
                if self.matrix.proof is not None and not ranking[i].is_new:  # before the engine forgets it
                    (<Claim>ranking[i].row.at_most.get()).cite(self.matrix.proof.prover)
                if ranking[i].is_new and ranking[i].row.entries.size() <= LONGEST_POSTED:
                    self.unposted.push_back(ranking[i].row)
        self.candidates.clear()
        if not chosen.empty():
            self.program.send_rows()
        return chosen.size()

    def post_tight_cuts(self):
        """Give the engine those of the new cuts on which the LP's solution lies."""
        cdef size_t i
        for i in range(self.unposted.size()):
            if self.program.slack_of(&self.unposted[i]) < 0.5 and not self.program.engine.is_infeasible:
                post(self, &self.unposted[i])
        self.unposted.clear()


cdef bint is_deeper(Candidate* a, Candidate* b) noexcept nogil:
    return a.efficacy > b.efficacy or (a.efficacy == b.efficacy and a < b)


cdef bint is_parallel(Candidate* candidate, Vector[Candidate*]* others, double* dense) noexcept:
    cdef double cosine = 0
    cdef Row* row
    cdef size_t i, j
    for j in range(candidate.row.entries.size()):
        dense[candidate.row.entries[j].column] = candidate.row.entries[j].coefficient / candidate.norm
    for i in range(others.size()):
        row, cosine = &others[0][i].row, 0
        for j in range(row.entries.size()):
            cosine += dense[row.entries[j].column] * row.entries[j].coefficient
        cosine /= others[0][i].norm
        if cosine > GREATEST_COSINE:
            break
    for j in range(candidate.row.entries.size()):
        dense[candidate.row.entries[j].column] = 0
    return cosine > GREATEST_COSINE


cdef void post(Pool self, Row* row) except *:
    cdef Sum total = Sum(self.matrix.domains)
    cdef PbConstraint constraint
    cdef size_t i
    total.constant = -row.bound
    for i in range(row.entries.size()):
        total.add(row.entries[i].coefficient, self.matrix.columns[row.entries[i].column])
    total.normalise()
    cdef Proof proof = self.matrix.proof
    cdef Claim claim = None if proof is None else copy_of(row.at_most.get())
    if proof is not None:
        proof.justify_by(claim)
    if total.count_literals() == <int32_t>total.terms.size():
        if proof is not None:
            claim.multiple = 1
        constraint.degree = total.greatest()
        for i in range(total.terms.size()):
            constraint.terms.push_back(Weighted(total.terms[i].coefficient, total.terms[i].unit.base ^ 1))
        pseudo_boolean(self.program.engine).post_learnt(&constraint)
    elif self.integer_cuts < MOST_INTEGER_CUTS:
        self.integer_cuts += 1
        post_at_most_zero(self.program.engine, TRUE_LITERAL, total)
    if proof is not None:
        proof.justify_by(None)
