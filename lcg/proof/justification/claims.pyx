"""Linear constraints that the proof has, or can derive once they are needed."""

cimport cython
from libc.stdint cimport int32_t, uint64_t

from lcg.engine.atoms cimport TRUE_LITERAL, Fact, Literal, PbConstraint
from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport ceil_div, int128
from lcg.proof.writing.linear cimport (
    Linear, Term, add_integer, add_linear, add_literal, coefficient_of, is_same, normalise,
)
from lcg.proof.writing.output cimport Operand, add_cited
from lcg.proof.writing.prover cimport Premises, Prover
from lcg.proof.writing.scene cimport Scene
from lcg.proof.writing.table cimport mix, mix_wide
from lcg.proof.writing.vocabulary cimport AT_LEAST

cdef enum:
    MOST_UNIT_HINTS = 8  # a claim with more true root literals is derived anew without them


cdef class Justification:
    """The payload is that of the propagator's reason."""

    cdef bint refute(self, Scene scene, int32_t payload) noexcept nogil:
        """Give hints that contradict the scene, and so propagate the negation of any one of its assumptions."""
        return False

    cdef Citation imply(self, Prover prover, PbConstraint* constraint, int32_t payload) noexcept nogil:
        """A lemma that is exactly the propagator's 0-1 inequality, or 0 if there is no way to one."""
        return 0

    cdef Citation derive_bound(self, Prover prover, Fact bound, int32_t payload) noexcept nogil:
        """A new constraint that says just this, if the root gives it without an atom for it. Otherwise 0."""
        return 0


cdef class Claim(Justification):
    """The normalised sum is at most zero."""

    def __cinit__(self):
        self.citation, self.condition, self.multiple = UNPROVED, TRUE_LITERAL, 1
        self.is_linear = True

    cdef Citation prove(self, Prover prover) noexcept:
        """Unless a subclass knows better, it is about one integer and holds by the meaning of its atoms."""
        return prover.derive_by_cases(&self.sum)

    cdef Citation cite(self, Prover prover) noexcept nogil:
        if self.citation == UNPROVED:
            with gil:
                self.citation = self.prove(prover)
        return self.citation

    cdef void add_to(self, Premises* premises, Prover prover, int128 multiple) noexcept nogil:
        add_cited(&premises.operands, self.cite(prover), multiple)
        add_linear(&premises.total, multiple, &self.sum)

    cdef bint is_violated(self, Scene scene) noexcept nogil:
        """Or would be, if its condition held."""
        cdef int128 least = self.sum.constant
        cdef Term* term
        cdef size_t i
        for i in range(self.sum.terms.size()):
            term = &self.sum.terms[i]
            if term.subject < 0:
                least += term.coefficient * scene.lower(~term.subject)
            elif term.subject == self.condition or scene.is_true(term.subject):
                least += term.coefficient
        return least > 0

    cdef void give_hints(self, Scene scene) noexcept nogil:
        """Each integer gives way to the atom, or the root bound, that is its lower bound in the scene."""
        cdef Vector[Operand] operands
        cdef Literal support
        cdef Term term
        cdef size_t i
        fold_units(self, scene.prover)
        add_cited(&operands, self.citation, 1)
        for i in range(self.sum.terms.size()):
            term = self.sum.terms[i]
            if term.subject >= 0:
                if scene.vocabulary.units[term.subject] != 0:
                    scene.need(term.subject)
                continue
            support = scene.support(~term.subject)
            if support == TRUE_LITERAL:
                add_cited(&operands, scene.vocabulary.cite_bound(~term.subject), term.coefficient)
            else:
                add_cited(&operands, scene.vocabulary.definition(support), term.coefficient)
        scene.hint(scene.prover.output.sum_lemma(&operands, self.sum.terms.size()))

    cdef bint refute(self, Scene scene, int32_t payload) noexcept nogil:
        if not (scene.is_true(self.condition) and self.is_violated(scene)):
            return False
        self.give_hints(scene)
        return True

    cdef Citation imply(self, Prover prover, PbConstraint* constraint, int32_t payload) noexcept nogil:
        """The inequality may have an order atom for a step of an integer above its root bound."""
        cdef uint64_t key = mix_wide(3, constraint.degree)
        cdef size_t i
        for i in range(constraint.terms.size()):
            key = mix(key + constraint.terms[i].coefficient, prover.vocabulary.translate(constraint.terms[i].literal))
        if prover.output.recall(key) != 0:
            return prover.output.recall(key)
        cdef Linear goal
        cdef Premises premises
        premises.total.constant = 0
        read_inequality(prover, constraint, &goal)
        if goal.terms.size() < constraint.terms.size():  # the checker would saturate a repeated literal as one
            return 0
        for i in range(goal.terms.size()):
            if not add_step(self, prover, goal.terms[i].subject, &premises):
                return 0
        self.add_to(&premises, prover, 1)
        return prover.output.remember(key, prover.derive(&goal, self.multiple, &premises, False), goal.terms.size())

    cdef Citation derive_bound(self, Prover prover, Fact bound, int32_t payload) noexcept nogil:
        cdef int128 coefficient = coefficient_of(&self.sum, bound.subject ^ 1)
        cdef int128 gain = 1 - bound.value - prover.vocabulary.sides[~bound.subject ^ 1].bound
        if coefficient <= 0 or prover.least(&self.sum, False) + coefficient * gain <= 0:
            return 0
        cdef Vector[Operand] operands
        if self.sum.terms.size() == 1 and bound.value == ceil_div(self.sum.constant, coefficient):
            add_cited(&operands, self.cite(prover), 1)
            return prover.output.write_sum(&operands, coefficient)
        cdef Linear goal
        cdef Premises premises
        goal.constant, premises.total.constant = bound.value, 0
        add_integer(&goal, 1, ~bound.subject ^ 1)
        self.add_to(&premises, prover, 1)
        return prover.derive(&goal, coefficient, &premises, False)


cdef void fold_units(Claim self, Prover prover) noexcept nogil:
    cdef Vector[Operand] operands
    cdef Term* terms = self.sum.terms.data()
    cdef size_t i, kept = 0
    for i in range(self.sum.terms.size()):
        if terms[i].subject >= 0:
            add_cited(&operands, prover.vocabulary.units[terms[i].subject], terms[i].coefficient)
    self.cite(prover)
    if operands.size() <= MOST_UNIT_HINTS:
        return
    add_cited(&operands, self.citation, 1)
    self.citation = prover.output.write_sum(&operands)
    for i in range(self.sum.terms.size()):
        if terms[i].subject >= 0 and prover.vocabulary.units[terms[i].subject] != 0:
            self.sum.constant += terms[i].coefficient
        else:
            terms[kept] = terms[i]
            kept += 1
    self.sum.terms.resize(kept)


cdef bint add_step(Claim self, Prover prover, Literal risen, Premises* premises) noexcept nogil:
    """If the literal stands for a step of one of the claim's integers. False if that cannot be told."""
    if prover.vocabulary.senses[risen >> 1].sort != AT_LEAST:
        return True
    cdef Fact bound = prover.vocabulary.bound_of(risen)
    cdef int128 coefficient = coefficient_of(&self.sum, bound.subject)
    if coefficient <= 0 or coefficient_of(&self.sum, risen) != 0:
        return coefficient <= 0
    cdef Linear step
    step.constant = prover.vocabulary.sides[~bound.subject].bound
    add_literal(&step, bound.value - step.constant, risen)
    add_integer(&step, -1, ~bound.subject)
    normalise(&step)
    add_cited(&premises.operands, prover.lemma_by_cases(&step), coefficient)
    add_linear(&premises.total, coefficient, &step)
    return True


cdef void read_inequality(Prover prover, PbConstraint* constraint, Linear* total) noexcept nogil:
    cdef size_t i
    total.constant = constraint.degree
    for i in range(constraint.terms.size()):
        add_literal(total, -constraint.terms[i].coefficient, prover.vocabulary.translate(constraint.terms[i].literal))
    normalise(total)


cdef Claim new_claim(Linear* total, Citation citation):
    """It takes the terms away."""
    cdef Claim claim = Claim.__new__(Claim)
    normalise(total)
    claim.sum.terms.swap(total.terms)
    claim.sum.constant, claim.citation = total.constant, citation
    return claim


cdef Claim weakening(Linear* total, Claim source, int128 multiple):
    """The claim whose multiple follows from the source and the root. Without a source, it is about one integer."""
    if source is None:
        return new_claim(total, UNPROVED)
    normalise(total)
    if multiple == 1 and is_same(total, &source.sum):
        return source
    cdef Weakening claim = Weakening.__new__(Weakening)
    claim.sum, claim.source, claim.share = total[0], source, multiple
    return claim


cdef Claim copy_of(Claim source):
    """Once it is cited, it outlives the source's constraint. That may lack literals that the root has made false."""
    cdef Weakening claim = Weakening.__new__(Weakening)
    claim.sum, claim.source, claim.share = source.sum, source, 1
    return claim


@cython.final
cdef class Weakening(Claim):
    cdef Claim source
    cdef int128 share

    cdef Citation prove(self, Prover prover) noexcept:
        cdef Premises premises
        premises.total.constant = 0
        self.source.add_to(&premises, prover, 1)
        self.source = None
        return prover.derive(&self.sum, self.share, &premises, False)
