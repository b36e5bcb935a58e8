"""Arguments for propagators that know more than the constraints of their encoding do one at a time.

Each finds its own way from an explanation's facts to a contradiction, and needs nothing from the propagator.
"""

cimport cython
from libc.stdint cimport int32_t, uint64_t

from lcg.engine.atoms cimport negate
from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport Vector
from lcg.proof.justification.claims cimport Claim, Justification
from lcg.proof.writing.output cimport Operand, add_cited
from lcg.proof.writing.scene cimport Scene

cdef enum:
    NOBODY = -1


# A taker that the search for an augmenting path has reached, because the one at `previous` wants its value.
cdef struct Visit:
    int32_t taker
    int32_t previous
    Option wanted


cdef class ByLemma(Justification):
    """An argument of several steps, which becomes a clause so that it can propagate."""

    cdef bint argue(self, Scene scene) noexcept nogil:
        """Give hints that lead from the scene to a conflict."""
        return False

    cdef bint refute(self, Scene scene, int32_t payload) noexcept nogil:
        cdef uint64_t key = scene.key()
        cdef Citation lemma = scene.prover.output.recall(key)
        if lemma == 0:
            if not (scene.is_contradictory() or self.argue(scene)):
                return False
            lemma = scene.prover.output.remember(key, scene.write_clause(), scene.clause.size())
        scene.hints.clear()
        scene.hint(lemma)
        return True


@cython.final
cdef class Cases(ByLemma):
    """Conditional claims, and last the claim that some condition holds. Bounds refute each case."""

    def __init__(self, list claims):
        self.owned = claims
        for claim in claims:
            self.claims.push_back(<void*><Claim?>claim)

    cdef bint argue(self, Scene scene) noexcept nogil:
        cdef size_t i
        for i in range(self.claims.size()):
            if (<Claim>self.claims[i]).refute(scene, 0):
                return True
        for i in range(self.claims.size()):
            if refute_case(<Claim>self.claims[i], scene):
                return True
        return False


cdef bint refute_case(Claim claim, Scene scene) noexcept nogil:
    """Make its condition false, if the scene allows. True if that is a conflict."""
    if scene.entails(negate(claim.condition)):
        scene.need(negate(claim.condition))
    elif claim.is_violated(scene):
        claim.give_hints(scene)
        if scene.is_true(claim.condition):
            return True
        scene.establish(negate(claim.condition))
    return False


@cython.final
cdef class HallSets(ByLemma):
    """Each taker has a value, and no value has two. A matching finds takers that are left too few."""

    def __init__(self, list takers, list values):
        """A taker is a citation and its (literal, index of the value) pairs. A value is a citation."""
        cdef size_t i
        self.takers.resize(len(takers))
        for i, (citation, options) in enumerate(takers):
            self.takers[i].takes_one = citation
            for literal, value in options:
                self.takers[i].options.push_back(Option(literal, value))
        for citation in values:
            self.values.push_back(Value(citation, NOBODY, 0, False))

    cdef bint argue(self, Scene scene) noexcept nogil:
        cdef Vector[Visit] visits
        cdef Value* value
        cdef size_t i
        self.is_matched.assign(self.takers.size(), False)
        for i in range(self.values.size()):
            value = &self.values[i]
            if value.taker != NOBODY and scene.entails(negate(value.taken_by)):
                value.taker = NOBODY
            if value.taker != NOBODY:
                self.is_matched[value.taker] = True
        for i in range(self.takers.size()):
            if not (self.is_matched[i] or augment(self, scene, i, &visits)):
                count_pigeons(self, scene, &visits)
                return True
        return False


cdef bint augment(HallSets self, Scene scene, int32_t unmatched, Vector[Visit]* visits) noexcept nogil:
    """If it fails, the visited takers have only the reached values, which are one too few."""
    cdef Vector[Option]* options
    cdef Option option
    cdef int32_t step = 0
    cdef size_t i
    for i in range(self.values.size()):
        self.values[i].is_reached = False
    visits.assign(1, Visit(unmatched, NOBODY, Option(0, 0)))
    while step < <int32_t>visits.size():
        options = &self.takers[visits[0][step].taker].options
        for i in range(options.size()):
            option = options[0][i]
            if self.values[option.value].is_reached or scene.entails(negate(option.literal)):
                continue
            if self.values[option.value].taker == NOBODY:
                shift(self, visits, step, option)
                return True
            self.values[option.value].is_reached = True
            visits.push_back(Visit(self.values[option.value].taker, step, option))
        step += 1
    return False


cdef void shift(HallSets self, Vector[Visit]* visits, int32_t step, Option option) noexcept nogil:
    while step != NOBODY:
        self.values[option.value].taker, self.values[option.value].taken_by = visits[0][step].taker, option.literal
        option, step = visits[0][step].wanted, visits[0][step].previous


cdef void count_pigeons(HallSets self, Scene scene, Vector[Visit]* visits) noexcept nogil:
    cdef Vector[Operand] operands
    cdef Taker* taker
    cdef size_t i, j, size = 0
    for i in range(visits.size()):
        taker = &self.takers[visits[0][i].taker]
        size += taker.options.size()
        add_cited(&operands, taker.takes_one, 1)
        if i > 0:
            add_cited(&operands, self.values[visits[0][i].wanted.value].is_taken_once, 1)
        for j in range(taker.options.size()):
            if not self.values[taker.options[j].value].is_reached:
                scene.need(negate(taker.options[j].literal))
    scene.hint(scene.prover.output.sum_lemma(&operands, size))
