"""Claims for code in Python. A sum is a list of (coefficient, Integer or Atom) pairs, and a constant."""

from libc.stdint cimport int64_t

from lcg.engine.atoms cimport Signed, View
from lcg.engine.engine cimport Engine
from lcg.engine.handles cimport Atom, Integer, integer_of
from lcg.model.basics.integers cimport from_python, to_python
from lcg.proof.justification.claims cimport Claim, new_claim
from lcg.proof.proof cimport Proof
from lcg.proof.writing.linear cimport Linear, add_integer, add_linear, add_literal, normalise
from lcg.proof.writing.output cimport TRIVIAL, add_cited
from lcg.proof.writing.prover cimport Premises
from lcg.proof.writing.vocabulary cimport DEFERRED


cdef class Claims:
    """Each claim says that a sum is at most zero. Premises are (multiple, claim) pairs."""

    cdef Proof proof
    cdef Engine engine

    def __init__(self, Proof proof not None, Engine engine not None):
        self.proof = proof
        self.engine = engine

    def new_total(self, addends, constant):
        """A variable that the proof takes for another name of the sum. The engine has yet to be told so."""
        cdef Linear spelling
        self.engine.go_to_root()
        read_sum(self, addends, constant, &spelling)
        lower = constant + sum(min(c * self.engine.lower(x), c * self.engine.upper(x)) for c, x in addends)
        upper = constant + sum(max(c * self.engine.lower(x), c * self.engine.upper(x)) for c, x in addends)
        cdef View total = self.engine.domains.new_integer(lower, max(upper, lower + 2))
        declare_sum(self.proof, total, &spelling, lower, max(upper, lower + 2))
        return integer_of(total)

    def identity(self, terms, constant):
        """For a sum that is zero once its totals are spelt out."""
        cdef Linear total
        read_sum(self, terms, constant, &total)
        return new_claim(&total, TRIVIAL)

    def at_least(self, atoms, count, citation=0, multiple=1):
        """Of the atoms hold. Their count's multiple follows from the cited constraint, or else by propagation."""
        cdef Linear goal
        cdef Premises premises
        read_sum(self, [(-1, atom) for atom in atoms], count, &goal)
        premises.total.constant = 0
        add_cited(&premises.operands, citation, 1)
        return new_claim(&goal, self.proof.prover.derive(&goal, from_python(multiple), &premises, False))

    def derive(self, terms, constant, premises):
        """What the premises leave of the sum must be small enough for each variable on its own."""
        cdef Linear goal
        cdef Premises known
        read_sum(self, terms, constant, &goal)
        read_premises(self, premises, &known)
        return new_claim(&goal, self.proof.prover.derive(&goal, 1, &known, True))

    def least(self, Integer x not None, premises):
        """The best lower bound that `derive` can show."""
        cdef Linear total
        read_sum(self, [(1, x)], 0, &total)
        for multiple, claim in premises:
            add_linear(&total, from_python(multiple), &(<Claim?>claim).sum)
        normalise(&total)
        return to_python(self.proof.prover.least(&total, True))

    def expose(self, Claim claim not None):
        """Let the checker propagate it under the root's bounds, until the next conflict."""
        self.proof.follow_root()
        self.proof.scene.begin()
        claim.give_hints(self.proof.scene)

    def citation_of(self, Claim claim not None):
        return claim.cite(self.proof.prover)


cdef void read_sum(Claims self, terms, constant, Linear* total) except *:
    self.proof.follow_root()
    total.constant = from_python(constant)
    for coefficient, x in terms:
        if isinstance(x, Atom):
            add_literal(total, from_python(coefficient), self.proof.vocabulary.literal_of(self.engine.fact_of(x)))
        else:
            self.proof.vocabulary.add_view(total, from_python(coefficient), (<Integer?>x).view)
    normalise(total)


cdef void read_premises(Claims self, premises, Premises* known) except *:
    known.total.constant = 0
    for multiple, claim in premises:
        (<Claim?>claim).add_to(known, self.proof.prover, from_python(multiple))


cdef void declare_sum(Proof proof, View total, Linear* spelling, int64_t lower, int64_t upper) noexcept:
    """The total is a new integer. Its bounds follow from those of its parts."""
    proof.vocabulary.declare_integer(total.base >> 1, spelling)
    prove_bound(proof, total.base, spelling, lower)
    prove_bound(proof, total.base ^ 1, spelling, -upper)


cdef void prove_bound(Proof proof, Signed subject, Linear* spelling, int64_t value) noexcept:
    cdef Linear goal
    cdef Premises identity
    if value <= proof.vocabulary.sides[subject].bound:
        return
    if proof.vocabulary.is_spelt_out(subject, value):
        proof.vocabulary.raise_bound(subject, value, DEFERRED)
        return
    goal.constant, identity.total.constant = value, 0
    add_integer(&goal, 1, subject ^ 1)
    add_integer(&identity.total, 1, subject ^ 1)
    add_linear(&identity.total, -1 if subject & 1 else 1, spelling)
    proof.vocabulary.raise_bound(subject, value, proof.prover.derive(&goal, 1, &identity, False))
