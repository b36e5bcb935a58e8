"""Cores as inequalities (Devriendt et al., Cutting to the Core of Pseudo-Boolean Optimization, 2021)."""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Fact, Literal, PbConstraint, Weighted, negate
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.engine cimport Engine
from lcg.model.basics.integers cimport to_python
from lcg.pb.derivation cimport NO_PIVOT, Derivation
from lcg.pb.extension cimport pseudo_boolean
from lcg.pb.rules cimport UNASSUMED, is_failing

from lcg import tuning

cdef int BUDGET = tuning.PB_CORE_BUDGET


def inequality_cores(Engine engine not None):
    """After a CORE, inequalities that say how far its assumptions must fail.

    Each is a list of (coefficient, assumption) and a degree, which the failing ones must reach, and where a
    proof has it, or 0. An early core comes as soon as there is one, and then the core over decisions alone,
    if the budget allows.
    """
    cdef Derivation derivation = pseudo_boolean(engine).derivation
    cdef Domains domains = engine.domains
    cdef Vector[int32_t] failing  # by literal: the assumption whose negation it is
    cdef Fact refuted = engine.loop.assumptions.facts[engine.loop.assumptions.satisfied]
    cdef Literal denied = negate(domains.literal_of(refuted, True)), pivot
    cdef int64_t limit = domains.work + BUDGET, next_look = 0
    cores = []
    if domains.assignments[denied >> 1].level == 0 or is_decision(engine, denied):
        return cores
    list_failing(engine, &failing)
    derivation.start_from_reason(denied, &failing)
    derivation.enter(1)
    pivot = derivation.pop_pivot()
    while pivot != NO_PIVOT:
        if domains.work > limit:
            return cores
        if not is_decision(engine, negate(pivot)):
            if not cores and domains.work >= next_look:
                cores += weaken_to_assumptions(engine, derivation, &failing)
                next_look = domains.work + derivation.row.booleans.size()
            derivation.cancel(pivot)
        pivot = derivation.pop_pivot()
    return cores + weaken_to_assumptions(engine, derivation, &failing)


cdef void list_failing(Engine engine, Vector[int32_t]* failing) noexcept:
    cdef Vector[Fact]* facts = &engine.loop.assumptions.facts
    cdef Vector[Literal] literals
    cdef size_t i
    for i in range(facts.size()):
        literals.push_back(engine.domains.literal_of(facts[0][i], True))
    failing.assign(engine.domains.truth.size(), UNASSUMED)
    for i in range(facts.size()):
        failing[0][negate(literals[i])] = i
    engine.domains.work += facts.size() + failing.size() // 8


cdef bint is_decision(Engine engine, Literal literal) noexcept:
    cdef int32_t level = engine.domains.assignments[literal >> 1].level
    cdef Fact decision = engine.loop.assumptions.facts[engine.loop.assumptions.decided[level - 1]]
    return literal == engine.domains.literal_of(decision, True)


cdef list weaken_to_assumptions(Engine engine, Derivation derivation, Vector[int32_t]* failing):
    """The core that is left of the row, in a list, or none."""
    cdef PbConstraint constraint
    cdef Weighted term
    cdef size_t i, kept = 0
    derivation.row.unload(&constraint)
    engine.domains.work += constraint.terms.size()
    for i in range(constraint.terms.size()):
        term = constraint.terms[i]
        if is_failing(failing, term.literal):
            constraint.terms[kept] = term
            kept += 1
        else:
            constraint.degree -= term.coefficient
    constraint.terms.resize(kept)
    if constraint.degree <= 0:
        return []
    if engine.loop.observer is not None:
        engine.loop.observer.on_pb_constraint(&constraint)
    terms = [
        (constraint.terms[i].coefficient, engine.assumed[failing[0][constraint.terms[i].literal]]) for i in range(kept)
    ]
    citation = 0 if engine.domains.tracer is None else engine.domains.tracer.keep_inequality()
    return [(terms, to_python(constraint.degree), citation)]
