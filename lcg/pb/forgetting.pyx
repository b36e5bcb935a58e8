"""Keeps the learnt inequalities few, by the tiers of the clause database."""

from libc.stdint cimport int32_t, uint8_t

from lcg.engine.atoms cimport Reason
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.domains cimport Domains
from lcg.engine.reduction cimport CORE_GLUE
from lcg.pb.store cimport Inequality, Store, noted_number

from lcg import tuning

cdef int LONGEST_CORE = tuning.PB_LONGEST_KEPT


cdef size_t forget_inactive(Store store, uint8_t* in_use) noexcept nogil:
    """Mark the literals of the inequalities that stay, and return their burden."""
    cdef Vector[Inequality*] candidates
    cdef Inequality* inequality
    cdef size_t i, j, burden = 0
    if store.inequalities.empty():
        return 0
    lock_reasons(store.domains, store)
    for i in range(store.inequalities.size()):
        inequality = &store.inequalities[i]
        if inequality.grace > 0:
            inequality.grace -= 1
        elif is_disposable(inequality):
            candidates.push_back(inequality)
    sort(candidates.data(), candidates.data() + candidates.size(), is_less_active)
    for i in range(candidates.size() // 2):
        if store.domains.tracer is not None:
            store.domains.tracer.drop_inequality(candidates[i].citation)
        candidates[i].terms.clear()
        candidates[i].terms.shrink_to_fit()
        store.vacant.push_back(candidates[i] - store.inequalities.data())
    store.drop_vacant_watches()
    for i in range(store.inequalities.size()):
        inequality = &store.inequalities[i]
        inequality.is_locked = False
        inequality.activity /= 4
        burden += 0 if inequality.terms.empty() else burden_of(inequality.terms.size())
        for j in range(inequality.terms.size()):
            in_use[inequality.terms[j].literal] = True
    return burden


cdef void lock_reasons(Domains domains, Store store) noexcept nogil:
    cdef Reason reason
    cdef int32_t entry
    cdef size_t i
    for i in range(domains.trail.size()):
        entry = domains.trail[i]
        reason = domains.assignments[entry >> 1].reason if entry >= 0 else domains.changes[~entry].reason
        if reason.source == store.number:
            store.inequalities[noted_number(domains, reason.payload)].is_locked = True


cdef inline bint is_disposable(Inequality* inequality) noexcept nogil:
    if inequality.terms.empty() or inequality.is_locked:
        return False
    return inequality.glue > CORE_GLUE or inequality.terms.size() > LONGEST_CORE


cdef bint is_less_active(Inequality* a, Inequality* b) noexcept nogil:
    if a.activity != b.activity:
        return a.activity < b.activity
    return a.glue > b.glue if a.glue != b.glue else a < b
