"""Failed-literal probing on a loaded engine: a literal whose propagation alone fails is false."""

from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.atoms cimport Literal, literal_fact, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport HANDLE, UNUSED, Domains
from lcg.engine.engine cimport Engine
from lcg.engine.loop cimport CONSISTENT, PAUSED, REFUTED, Result

from lcg.search.phases import Phases


def probe(Engine engine not None, int64_t budget, Literal first=0):
    """The number of failed literals, whose negations now hold at the root, and the literal to go on from."""
    cdef int64_t failed
    engine.go_to_root()
    phases = Phases(engine)
    engine.loop.set_budget(budget)
    with nogil:
        failed = probe_each_literal(engine, &first)
    phases.restore()
    return failed, first


cdef int64_t probe_each_literal(Engine engine, Literal* first) noexcept nogil:
    cdef Vector[uint8_t] is_harmless  # implied by a probe that did not fail, so it cannot fail either
    cdef Literal literal
    cdef Result result
    cdef int64_t failed = 0
    cdef size_t _
    if not reach_fixpoint(engine):
        return 0
    is_harmless.assign(engine.domains.truth.size(), False)
    for _ in range(is_harmless.size()):
        literal = first[0] = (first[0] + 1) % is_harmless.size()
        if is_harmless[literal] or not is_open(engine.domains, literal):
            continue
        engine.domains.decide(literal_fact(literal))
        result = engine.loop.propagate()
        if result == CONSISTENT:
            mark_implied(engine.domains, &is_harmless)
        elif result == REFUTED and engine.domains.tracer is not None:
            derive_unit(engine, negate(literal))
        engine.loop.backtrack(0)
        if result == PAUSED:
            break
        if result == REFUTED:
            failed += 1
            with gil:
                engine.post_some(negate(literal))
            if not reach_fixpoint(engine):
                break
    return failed


cdef void derive_unit(Engine engine, Literal literal) noexcept nogil:
    engine.loop.analysis.trace_conflict()
    engine.domains.tracer.derive_clause(&literal, 1)


cdef bint reach_fixpoint(Engine engine) noexcept nogil:
    cdef Result result = REFUTED
    if not engine.loop.is_infeasible:
        result = engine.loop.propagate()
    engine.loop.is_infeasible = result == REFUTED
    return result == CONSISTENT


cdef inline bint is_open(Domains domains, Literal literal) noexcept nogil:
    cdef uint8_t role = domains.roles[literal >> 1]
    return role != HANDLE and role != UNUSED and domains.truth[literal] == 0


cdef void mark_implied(Domains domains, Vector[uint8_t]* marks) noexcept nogil:
    cdef int32_t i
    for i in range(domains.levels[0].trail, <int32_t>domains.trail.size()):
        if 0 <= domains.trail[i] < <int32_t>marks.size():
            marks[0][domains.trail[i]] = True
