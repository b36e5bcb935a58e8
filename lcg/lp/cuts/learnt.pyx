"""Offers the learnt clauses and inequalities that the LP's solution violates as cuts."""

from libc.stdint cimport int32_t

from lcg.engine.atoms cimport Literal, PbConstraint, Weighted, literal_view
from lcg.engine.clauses cimport LEARNT, Clause, Clauses
from lcg.engine.tracer cimport Citation
from lcg.lp.cuts.pool cimport Pool
from lcg.pb.extension cimport LEARNT as LEARNT_STORES, STORE_COUNT, pseudo_boolean
from lcg.pb.store cimport Inequality, Store
from lcg.proof.justification.claims cimport copy_of, new_claim, read_inequality
from lcg.proof.proof cimport Proof
from lcg.proof.writing.linear cimport Linear


def learnt_cuts(Pool pool not None):
    cdef Clauses clauses = pool.program.engine.loop.clauses
    cdef Proof proof = pool.matrix.proof
    cdef Inequality* inequality
    cdef Clause* clause
    cdef Literal* literals
    cdef Store store
    cdef PbConstraint constraint
    cdef int32_t reference = 0, index
    cdef size_t i, j
    while reference < <int32_t>clauses.arena.size():
        clause = clauses.at(reference)
        if clause.origin == LEARNT:
            literals, constraint.degree = clause.literals, 1
            constraint.terms.clear()
            for index in range(clause.size):
                constraint.terms.push_back(Weighted(1, literals[index]))
            offer_if_violated(pool, &constraint, 0 if proof is None else proof.chain.long_clause(reference)[0])
        reference = clauses.after(reference)
    for index in range(<int>LEARNT_STORES, <int>STORE_COUNT):
        store = <Store>pseudo_boolean(pool.program.engine).stores[index]
        for i in range(store.inequalities.size()):
            inequality = &store.inequalities[i]
            constraint.degree = inequality.degree
            constraint.terms.clear()
            for j in range(inequality.terms.size()):
                constraint.terms.push_back(Weighted(inequality.terms[j].coefficient, inequality.terms[j].literal))
            if not constraint.terms.empty():
                offer_if_violated(pool, &constraint, inequality.citation)


cdef void offer_if_violated(Pool pool, PbConstraint* constraint, Citation citation) noexcept:
    cdef double shortfall = <double>constraint.degree * (1 - 1e-4), value
    cdef Weighted term
    cdef size_t i
    pool.matrix.domains.work += constraint.terms.size() // 2
    for i in range(constraint.terms.size()):
        value = pool.program.value_of(constraint.terms[i].literal)
        shortfall -= constraint.terms[i].coefficient * value
        if value < 0 or shortfall <= 0:
            return
    pool.combination.clear()
    pool.combination.bound = -constraint.degree
    for i in range(constraint.terms.size()):
        term = constraint.terms[i]
        if pool.matrix.domains.is_true(term.literal):
            pool.combination.bound += term.coefficient
        elif not pool.matrix.domains.is_false(term.literal):
            pool.combination.add_view(literal_view(term.literal), -term.coefficient)
    cdef Linear total
    if pool.matrix.proof is not None:
        read_inequality(pool.matrix.proof.prover, constraint, &total)
        pool.combination.source = copy_of(new_claim(&total, citation))
    pool.offer(False)
