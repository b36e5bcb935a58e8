"""The claims that the LP makes from its rows: exact sums, and their mixed-integer roundings."""

cimport cython
from libc.stdint cimport int32_t

from lcg.engine.atoms cimport Fact, PbConstraint, Signed
from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport floor_div, int128
from lcg.proof.justification.claims cimport Claim, Justification
from lcg.proof.writing.linear cimport Linear, Term
from lcg.proof.writing.output cimport Operand, add_axiom, add_cited
from lcg.proof.writing.prover cimport Prover
from lcg.proof.writing.scene cimport Scene
from lcg.proof.writing.table cimport mix
from lcg.proof.writing.vocabulary cimport Vocabulary


@cython.final
cdef class Addends:
    """Multiples of claims, which are derived only if the sum is."""

    def __cinit__(self):
        self.claims = []

    cdef void add(self, Claim claim, int128 multiple) noexcept:
        if multiple != 0:
            self.claims.append(claim)
            self.multiples.push_back(multiple)

    cdef void list_operands(self, Prover prover, Vector[Operand]* operands) noexcept:
        cdef Term bound
        cdef size_t i
        for i in range(self.multiples.size()):
            add_cited(operands, (<Claim>self.claims[i]).cite(prover), self.multiples[i])
        for i in range(self.bounds.size()):
            bound = self.bounds[i]
            if bound.subject < 0:
                add_cited(operands, explicit_bound(prover.vocabulary, ~bound.subject), bound.coefficient)
            elif prover.vocabulary.units[bound.subject] != 0:
                add_cited(operands, prover.vocabulary.units[bound.subject], bound.coefficient)
            else:
                add_axiom(operands, bound.subject, bound.coefficient)


cdef Citation explicit_bound(Vocabulary vocabulary, Signed subject) noexcept:
    """Even a trivial bound must be added before a division, or its literals would be rounded."""
    cdef Citation citation = vocabulary.cite_bound(subject) or vocabulary.output.recall(mix(4, subject))
    cdef Linear* spelling = &vocabulary.spellings[subject >> 1]
    cdef Vector[Operand] axioms
    cdef size_t i
    if citation != 0:
        return citation
    for i in range(spelling.terms.size()):
        add_axiom(&axioms, spelling.terms[i].subject ^ (subject & 1), spelling.terms[i].coefficient)
    return vocabulary.output.remember(mix(4, subject), vocabulary.output.write_sum(&axioms), axioms.size())


@cython.final
cdef class SumOfClaims(Claim):
    def __cinit__(self):
        self.addends = Addends()

    cdef Citation prove(self, Prover prover) noexcept:
        cdef Vector[Operand] operands
        self.addends.list_operands(prover, &operands)
        self.addends = None
        return prover.output.write_sum(&operands)


@cython.final
cdef class RoundedSum(Claim):
    """The rounding of Σ weight·y ≤ b, where each y is a slack, or the distance of a variable from a bound.

    Let d be the divisor and r the remainder of b. A weight that leaves more than r is rounded up, and the others
    down, which makes an integer T. With Y as what rounding up has added, the claim is (d − r)·T − Y ≤ (d − r)·⌊b/d⌋.
    Its negation and Y ≥ 0 give T > ⌊b/d⌋ by a division, and r times that is what it lacks to contradict the sum.
    """

    def __cinit__(self):
        self.rounded_up, self.rounded_down = Addends(), Addends()

    cdef void note_variable(self, int32_t subject, int128 weight) noexcept:
        cdef int128 rest = weight - floor_div(weight, self.divisor) * self.divisor
        if rest > self.remainder:
            self.rounded_up.bounds.push_back(Term(self.divisor - rest, subject))
        elif rest > 0:
            self.rounded_down.bounds.push_back(Term(rest, subject))

    cdef void note_slack(self, Claim claim, int128 weight) noexcept:
        cdef int128 rest = weight - floor_div(weight, self.divisor) * self.divisor
        if rest > self.remainder:
            self.rounded_up.add(claim, self.divisor - rest)
        else:
            self.rounded_down.add(claim, rest)

    cdef Citation prove(self, Prover prover) noexcept:
        cdef Vector[Operand] above, beyond
        self.rounded_up.list_operands(prover, &above)
        self.rounded_down.list_operands(prover, &beyond)
        self.rounded_up = self.rounded_down = None
        cdef Vector[Citation] hints
        cdef Citation negated = prover.assume_negation(&self.sum)
        add_cited(&above, negated, 1)
        add_cited(&beyond, prover.output.write_sum(&above, self.divisor - self.remainder), self.remainder)
        add_cited(&beyond, negated, 1)
        hints.push_back(prover.output.write_sum(&beyond))
        return prover.output.close_subproof(&hints)


@cython.final
cdef class ClaimsByRun(Justification):
    """For a propagator with a new inequality in each run. A payload is a note of the run's first note."""

    def __cinit__(self):
        self.claims, self.is_linear = [], True

    cdef void note_run(self, Prover prover, int32_t run, Claim claim) noexcept:
        """Runs whose notes came no earlier have been undone."""
        while not self.runs.empty() and self.runs.back() >= run:
            self.runs.pop_back()
            prover.output.discard((<Claim>self.claims.pop()).citation)
        self.runs.push_back(run)
        self.claims.append(claim)

    cdef bint refute(self, Scene scene, int32_t payload) noexcept nogil:
        with gil:
            return claim_for(self, scene.vocabulary, payload).refute(scene, 0)

    cdef Citation imply(self, Prover prover, PbConstraint* constraint, int32_t payload) noexcept nogil:
        with gil:
            return claim_for(self, prover.vocabulary, payload).imply(prover, constraint, 0)

    cdef Citation derive_bound(self, Prover prover, Fact bound, int32_t payload) noexcept nogil:
        with gil:
            return claim_for(self, prover.vocabulary, payload).derive_bound(prover, bound, 0)


cdef Claim claim_for(ClaimsByRun self, Vocabulary vocabulary, int32_t payload):
    cdef size_t index = self.runs.size() - 1
    while self.runs[index] != vocabulary.domains.notes[payload]:
        index -= 1
    return self.claims[index]
