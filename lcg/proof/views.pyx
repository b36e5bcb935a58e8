"""The engine's variables for those of a Statement, and the checker's values for the engine's solutions."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

from lcg.engine.atoms cimport NO_LITERAL, Literal, View, affine, constant_view, literal_view
from lcg.engine.domains cimport PLAIN, Domains
from lcg.engine.handles cimport Integer
from lcg.loading.loader cimport Loader
from lcg.model.basics.containers cimport Vector
from lcg.model.basics.integers cimport int128
from lcg.model.model cimport Solution
from lcg.proof.expressions cimport declare_sum
from lcg.proof.justification.claims cimport new_claim
from lcg.proof.proof cimport Proof
from lcg.proof.writing.linear cimport Linear, add_literal
from lcg.proof.writing.vocabulary cimport AT_LEAST, EQUALS, Sense

cdef enum:
    VARIABLES_PER_POLL = 256


def choose_views(statement, Loader loader not None, Proof proof):
    """Bases are made in the order of the model's variables, which is that of the first decisions."""
    cdef Bases bases = Bases(statement, loader.engine.domains, proof)
    cdef int32_t base
    cdef int64_t scale, offset
    for view in statement.views:
        if loader.views.size() % VARIABLES_PER_POLL == 0:
            loader.engine.loop.stop.check()
        base, scale, offset = view or (0, 0, 0)
        loader.views.push_back(affine(bases.view_of(base), scale, offset) if scale else constant_view(offset))
    for variable, definition in statement.sums.items():
        loader.views[variable] = new_sum(loader, proof, definition)


@cython.final
cdef class Bases:
    cdef Domains domains
    cdef Proof proof
    cdef list bits
    cdef dict atoms
    cdef list atoms_by_integer
    cdef Vector[Literal] literals  # by variable of the proof, or NO_LITERAL
    cdef Vector[int32_t] integers  # by integer of the statement: the engine's, or -1

    def __init__(self, statement, Domains domains, Proof proof):
        self.domains, self.proof = domains, proof
        self.bits, self.atoms = statement.integers, statement.atoms
        self.atoms_by_integer = [[] for _ in self.bits]
        for variable, (integer, _, _, _) in self.atoms.items():
            self.atoms_by_integer[integer].append(variable)
        self.literals.assign(len(statement.names) + 1, NO_LITERAL)
        self.integers.assign(len(self.bits), -1)

    cdef View view_of(self, int32_t base) except *:
        if base < 0:
            if self.integers[~base] < 0:
                self.integers[~base] = self.new_integer(~base)
            return View(2 * self.integers[~base], False, 1, 0)
        if self.literals[base] == NO_LITERAL:
            self.literals[base] = self.new_literal(base)
        return literal_view(self.literals[base])

    cdef Literal new_literal(self, int32_t variable) except -1:
        cdef Literal literal
        if self.atoms and variable in self.atoms:
            integer, value, is_equality, _ = self.atoms[variable]
            if is_equality:
                return self.domains.equals_literal(self.view_of(~integer), value)
            return self.domains.at_least_literal(self.view_of(~integer), value)
        literal = self.domains.new_literal()
        if self.proof is not None:
            self.proof.vocabulary.declare_plain(literal, 2 * variable)
        return literal

    cdef int32_t new_integer(self, int32_t index) except -1:
        lower, upper, first, citation = self.bits[index]
        cdef int32_t integer = self.domains.new_integer(lower, upper).base >> 1, bit
        cdef Linear spelling
        if self.proof is None:
            return integer
        spelling.constant = <int64_t>lower
        for bit in range((upper - lower).bit_length()):
            add_literal(&spelling, <int128>1 << bit, 2 * (first + bit))
        self.proof.vocabulary.declare_integer(integer, &spelling)
        if citation != 0:
            self.proof.vocabulary.raise_bound(2 * integer + 1, -upper, citation)
        for variable in self.atoms_by_integer[index]:
            _, value, is_equality, citation = self.atoms[variable]
            self.proof.vocabulary.declare_atom(
                variable, Sense(value, citation, integer, EQUALS if is_equality else AT_LEAST)
            )
        return integer


cdef View new_sum(Loader loader, Proof proof, tuple definition) except *:
    """It is an integer even if it has few values, since a literal would need a definition of its own."""
    cdef Domains domains = loader.engine.domains
    cdef int64_t lower = definition[1], upper = definition[1], coefficient
    cdef int32_t variable
    cdef Linear spelling
    cdef View x
    spelling.constant = lower
    for coefficient, variable in definition[0]:
        x = loader.views[variable]
        lower += coefficient * (domains.lb(x) if coefficient > 0 else domains.ub(x))
        upper += coefficient * (domains.ub(x) if coefficient > 0 else domains.lb(x))
        if proof is not None:
            proof.vocabulary.add_view(&spelling, coefficient, x)
    upper = max(upper, lower + 2)
    x = domains.new_integer(lower, upper)
    if proof is not None:
        declare_sum(proof, x, &spelling, lower, upper)
    return x


def log_solution(Proof proof not None, Loader loader not None, Solution solution not None, Integer objective, value):
    """The checker works out the atoms for itself. The objective, which is minimised, has this value."""
    cdef Vector[uint8_t] is_logged  # by Boolean of the engine, or by the handle of an integer
    cdef Domains domains = proof.domains
    cdef Linear cutoff
    cdef size_t variable, slot
    cdef View x
    is_logged.resize(domains.roles.size())
    for variable in proof.statement.sums:
        is_logged[domains.ladders[loader.views[variable].base >> 1].handle] = True
    is_logged[0] = True
    proof.output.word("sol" if proof.statement.units is None else "soli")
    for variable in range(loader.views.size()):
        x = loader.views[variable]
        slot = x.base >> 1 if x.is_literal else domains.ladders[x.base >> 1].handle
        if not is_logged[slot]:
            is_logged[slot] = True
            write_base(proof, x, (<int128>solution.values[variable] - x.offset) // x.scale)
    if proof.statement.units is None:
        proof.output.end_line()
        return
    proof.output.word(b"; pol %d %d d" % (proof.output.latest + 1, proof.statement.units[0]))
    proof.output.latest += 1
    cutoff.constant = 1 - <int128><int64_t>value
    citation = proof.output.end_step()
    proof.vocabulary.add_view(&cutoff, 1, objective.view)
    proof.cutoff = new_claim(&cutoff, citation)


cdef void write_base(Proof proof, View x, int128 value) noexcept:
    if x.is_literal:
        if proof.domains.roles[x.base >> 1] == PLAIN:
            proof.output.literal(proof.vocabulary.translate(x.base) ^ (value == 0))
        return
    cdef Linear* bits = &proof.vocabulary.spellings[x.base >> 1]
    cdef uint64_t number = (-value if x.base & 1 else value) - bits.constant
    cdef size_t i
    for i in range(bits.terms.size()):
        proof.output.literal(bits.terms[i].subject ^ (number >> i & 1 == 0))


def shortened(Solution solution not None, size_t count):
    """Without the variables that an encoding has added."""
    cdef Solution rest = Solution.__new__(Solution)
    rest.values = solution.values
    rest.values.resize(count)
    return rest
