"""Joins 0-1 inequalities to the engine's loop: it posts them, propagates them, and learns more."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.engine.atoms cimport BY_DECISION, PbConstraint, Reason
from lcg.engine.domains cimport ORDER
from lcg.engine.engine cimport Engine
from lcg.engine.hooks cimport NO_LEVEL, Extension
from lcg.engine.loop cimport Loop
from lcg.engine.reduction cimport MIDDLE_GLUE
from lcg.pb.analysis cimport GAVE_UP, CuttingPlanes
from lcg.pb.derivation cimport Derivation
from lcg.pb.forgetting cimport burden_of, forget_inactive
from lcg.pb.budget cimport CuttingPlanesBudget
from lcg.pb.rules cimport drop_root_literals, normalise, saturate, weaken_bystanders
from lcg.pb.store cimport Store

from lcg.pb.cardinality import Cardinalities
from lcg.pb.weighted import WeightedSums


cpdef PseudoBoolean pseudo_boolean(Engine engine):
    """The engine's extension, which is made on first use and then learns only clauses."""
    if engine.loop.extension is None:
        engine.loop.extension = engine.loop.reduction.extension = PseudoBoolean(engine)
    return <PseudoBoolean?>engine.loop.extension


@cython.final
cdef class PseudoBoolean(Extension):
    def __init__(self, Engine engine not None):
        self.loop = <void*>engine.loop
        self.domains = engine.domains
        for index, kind in enumerate([Cardinalities, WeightedSums] * 2):
            store = kind(engine)
            self.stores[index] = <void*>store
        self.derivation = Derivation(engine.loop.reasons)
        self.analysis = CuttingPlanes(self.derivation)
        self.budget = CuttingPlanesBudget("clauses", False)

    def set_learning(self, learning, is_zero_one=False):
        self.budget = CuttingPlanesBudget(learning, is_zero_one)

    def statistics(self):
        return {"learntInequalities": self.learnt_count}

    cdef void post(self, PbConstraint* constraint) noexcept:
        """At the root. The sum of the coefficients must fit in 62 bits."""
        tidy(self, constraint)
        keep(self, constraint, GIVEN, 0)

    cdef void post_learnt(self, PbConstraint* constraint) noexcept:
        """The same for an implied one, which stays for as long as it is used."""
        tidy(self, constraint)
        keep(self, constraint, LEARNT, MIDDLE_GLUE)
        self.burden += burden_of(constraint.terms.size())

    cdef bint propagate(self) noexcept nogil:
        cdef size_t seen = -1
        cdef int64_t started
        cdef int index
        while seen != self.domains.trail.size():
            seen = self.domains.trail.size()
            for index in range(<int>STORE_COUNT):
                if not (<Store>self.stores[index]).is_behind():
                    continue
                started = self.domains.work
                if not (<Store>self.stores[index]).follow_trail():
                    return False
                if index >= LEARNT:
                    self.budget.credit = self.budget.credit - (self.domains.work - started)
        return True

    cdef void undo(self, int32_t level) noexcept nogil:
        cdef int index
        for index in range(<int>STORE_COUNT):
            (<Store>self.stores[index]).undo(level)

    cdef void forget_root_trail(self) noexcept nogil:
        cdef int index
        for index in range(<int>STORE_COUNT):
            (<Store>self.stores[index]).head = 0

    cdef int32_t analyse(self) noexcept nogil:
        cdef int32_t clause_level = (<Loop>self.loop).analysis.backjump_level, level
        cdef int64_t started = self.domains.work, budget = self.budget.allowance(started)
        self.has_learnt = self.replaces_clause = False
        if budget == 0 or not (<Loop>self.loop).analysis.has_counted:
            return clause_level
        level = self.analysis.analyse(budget)
        self.budget.credit = self.budget.credit - (self.domains.work - started)
        self.budget.record(GAVE_UP < level < clause_level)
        if level == GAVE_UP:
            return clause_level
        if level == NO_LEVEL:
            self.derivation.row.unload(&self.analysis.learnt)
            keep_in_proof(self)
        if (<Loop>self.loop).observer is not None:
            (<Loop>self.loop).observer.on_pb_constraint(&self.analysis.learnt)
        self.has_learnt = level < clause_level or (self.analysis.learnt.degree > 1 and not self.budget.is_choosy)
        self.replaces_clause = self.has_learnt and level <= clause_level and not has_bounds(self)
        return min(level, clause_level)

    cdef void learn(self) noexcept nogil:
        cdef PbConstraint* learnt = &self.analysis.learnt
        cdef int64_t started = self.domains.work
        if not self.has_learnt:
            return
        saturate(self.domains, learnt)
        weaken_bystanders(self.domains, learnt)
        if (<Loop>self.loop).observer is not None:
            (<Loop>self.loop).observer.on_pb_constraint(learnt)
        keep(self, learnt, LEARNT, self.analysis.count_levels((<Loop>self.loop).assumptions.decided.size()))
        self.learnt_count += 1
        self.burden += burden_of(learnt.terms.size())
        self.budget.credit = self.budget.credit - (self.domains.work - started)

    cdef void reduce(self, uint8_t* in_use) noexcept nogil:
        self.burden = forget_inactive(<Store>self.stores[LEARNT + CARDINALITY], in_use)
        self.burden += forget_inactive(<Store>self.stores[LEARNT + WEIGHTED], in_use)


cdef void tidy(PseudoBoolean self, PbConstraint* constraint) noexcept:
    """Leave each open variable in one saturated term."""
    drop_root_literals(self.domains, constraint)
    self.derivation.row.cover(self.domains.roles.size())
    self.derivation.row.load(constraint)
    self.derivation.row.unload(constraint)
    saturate(self.domains, constraint)
    if self.domains.tracer is not None and constraint.degree > 0:
        self.domains.tracer.push_posted(constraint)


cdef bint has_bounds(PseudoBoolean self) noexcept nogil:
    """The bounds in a learnt constraint are not lifted, so without the clause they could creep."""
    cdef size_t i
    for i in range(self.analysis.learnt.terms.size()):
        if self.domains.roles[self.analysis.learnt.terms[i].literal >> 1] == ORDER:
            return True
    return False


cdef void keep(PseudoBoolean self, PbConstraint* constraint, int origin, int32_t glue) noexcept nogil:
    """Store a saturated constraint. One that needs all its literals can arise only at the root."""
    cdef size_t i
    if constraint.degree <= 0:
        return
    normalise(self.domains, constraint)
    if not constraint.terms.empty() and constraint.terms[0].coefficient > 1:
        (<Store>self.stores[origin + WEIGHTED]).add(constraint, glue)
    elif constraint.degree < <int64_t>constraint.terms.size():
        (<Store>self.stores[origin + CARDINALITY]).add(constraint, glue)
    else:
        keep_in_proof(self)
        if constraint.degree > <int64_t>constraint.terms.size():
            (<Loop>self.loop).refute()
        for i in range(constraint.terms.size()):
            if not self.domains.set_true(constraint.terms[i].literal, Reason(BY_DECISION, 0)):
                (<Loop>self.loop).refute()


cdef inline void keep_in_proof(PseudoBoolean self) noexcept nogil:
    """For an inequality that the engine does not store."""
    if self.domains.tracer is not None:
        self.domains.tracer.keep_inequality()
