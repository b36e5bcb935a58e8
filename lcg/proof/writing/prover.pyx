"""Derives a linear constraint by contradiction.

Its negation, the premises and the root bounds of the integers are added up, so that only literals are left.
The checker's propagation then sees to those, which is why no coefficient needs to cancel exactly.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint64_t

from lcg.engine.atoms cimport Fact, Literal, Signed, negate
from lcg.engine.tracer cimport Citation
from lcg.model.basics.containers cimport Vector, sort, stable_sort
from lcg.model.basics.integers cimport int128
from lcg.proof.writing.linear cimport Linear, Term, add_linear, coefficient_of, normalise
from lcg.proof.writing.output cimport TRIVIAL, Operand, add_cited
from lcg.proof.writing.table cimport mix, mix_wide
from lcg.proof.writing.vocabulary cimport AT_LEAST, EQUALS, OTHER, Sense, Vocabulary

cdef enum:
    NO_INTEGER = -1
    MOST_HINTED_CASES = 64  # since each has a hint for each of the others


# A term, with the integer of which it is a function.
cdef struct Part:
    Term term
    int32_t integer


# From this value of a signed integer on, a function of it is greater by the rise.
cdef struct Step:
    int128 rise
    int64_t value


@cython.final
cdef class Prover:
    def __init__(self, Vocabulary vocabulary not None):
        self.vocabulary = vocabulary
        self.output = vocabulary.output

    cdef Citation derive(self, Linear* goal, int128 multiple, Premises* premises, bint by_integer) noexcept nogil:
        """The premises, which are used up, imply that multiple of the normalised goal.

        With `by_integer`, each integer is bounded together with its atoms.
        """
        cdef Vector[Operand] alone
        cdef Vector[Citation] hints
        cdef Linear negation
        negation.constant = 1
        add_linear(&negation, -1, goal)
        add_linear(&premises.total, multiple, &negation)
        normalise(&premises.total)
        normalise(&negation)
        cdef int128 excess = bound_below(self, &premises.total, by_integer, &premises.operands)
        cdef bint is_sure = excess > 0
        if not is_sure:  # the negation must first force some literals, or the checker must propagate all it has
            excess += forced_weight(self, &negation, -bound_below(self, &negation, False, &alone), &premises.total)
            is_sure = excess > 0 and not by_integer
            list_units(self.vocabulary, &negation, &hints)
        list_units(self.vocabulary, &premises.total, &hints)
        cdef Citation negated = self.assume_negation(goal)
        hints.push_back(add_to_negation(self, &alone, negated, 1))
        hints.push_back(add_to_negation(self, &premises.operands, negated, multiple))
        return self.output.close_subproof(&hints if is_sure else NULL)

    cdef int128 least(self, Linear* total, bint by_integer) noexcept nogil:
        """What `derive` can show of a normalised sum."""
        return bound_below(self, total, by_integer, NULL)

    cdef Citation derive_by_cases(self, Linear* goal) noexcept nogil:
        """The goal is normalised and about one integer. Each stretch between two of its atoms is a case."""
        return by_cases(self, self.vocabulary, goal)

    cdef Citation lemma_by_cases(self, Linear* goal) noexcept nogil:
        cdef uint64_t key = mix_wide(1, goal.constant)
        cdef size_t i
        for i in range(goal.terms.size()):
            key = mix(mix_wide(key, goal.terms[i].coefficient), goal.terms[i].subject)
        return self.output.recall(key) or self.output.remember(key, self.derive_by_cases(goal), goal.terms.size())

    cdef Citation assume_negation(self, Linear* goal) noexcept nogil:
        self.output.word("pbc")
        self.vocabulary.write(goal)
        return self.output.open_subproof()


cdef Citation add_to_negation(Prover self, Vector[Operand]* operands, Citation negated, int128 multiple) noexcept nogil:
    if operands.empty():
        return negated
    add_cited(operands, negated, multiple)
    return self.output.write_sum(operands)


cdef void list_units(Vocabulary vocabulary, Linear* total, Vector[Citation]* hints) noexcept nogil:
    cdef size_t i
    for i in range(total.terms.size()):
        if total.terms[i].subject >= 0 and vocabulary.units[total.terms[i].subject] != 0:
            hints.push_back(vocabulary.units[total.terms[i].subject])


cdef int128 forced_weight(Prover self, Linear* forcing, int128 slack, Linear* total) noexcept nogil:
    """How much the total gains from the open literals that are too heavy for the other constraint's slack."""
    cdef int128 gain = 0
    cdef Term term
    cdef size_t i
    for i in range(forcing.terms.size()):
        term = forcing.terms[i]
        if term.subject >= 0 and term.coefficient > slack and not self.vocabulary.is_settled(term.subject):
            gain += max(coefficient_of(total, negate(term.subject)), 0)
    return gain


cdef inline int32_t integer_of(Vocabulary vocabulary, int32_t subject) noexcept nogil:
    if subject < 0:
        return ~subject >> 1
    if vocabulary.senses[subject >> 1].sort == OTHER or vocabulary.is_settled(subject):
        return NO_INTEGER
    return vocabulary.senses[subject >> 1].integer


cdef bint precedes(Part a, Part b) noexcept nogil:
    return a.integer < b.integer


cdef int128 bound_below(Prover self, Linear* total, bint by_integer, Vector[Operand]* operands) noexcept nogil:
    """The least value of a normalised sum. Any operands gain the bounds that cancel its integers."""
    cdef int128 least = total.constant
    cdef Vector[Part] parts
    cdef Linear function
    cdef Part part
    cdef size_t i
    for i in range(total.terms.size()):
        part = Part(total.terms[i], integer_of(self.vocabulary, total.terms[i].subject))
        if by_integer and part.integer != NO_INTEGER:
            parts.push_back(part)
        else:
            least += bound_term(self.vocabulary, part.term, operands)
    stable_sort(parts.data(), parts.data() + parts.size(), precedes)
    for i in range(parts.size()):
        function.terms.push_back(parts[i].term)
        if i + 1 == parts.size() or parts[i + 1].integer != parts[i].integer:
            least += bound_function(self, &function, operands)
            function.terms.clear()
    return least


cdef int128 bound_term(Vocabulary vocabulary, Term term, Vector[Operand]* operands) noexcept nogil:
    if term.subject >= 0:
        return term.coefficient if vocabulary.units[term.subject] != 0 else 0
    if operands != NULL:
        add_cited(operands, vocabulary.cite_bound(~term.subject), term.coefficient)
    return term.coefficient * vocabulary.sides[~term.subject].bound


cdef int128 bound_function(Prover self, Linear* function, Vector[Operand]* operands) noexcept nogil:
    """For the terms of one integer and its atoms."""
    if function.terms.size() == 1:
        return bound_term(self.vocabulary, function.terms[0], operands)
    cdef Vector[Step] steps
    cdef Term slope = slope_of(self.vocabulary, function)
    cdef int128 level = list_steps(self.vocabulary, function, ~slope.subject, &steps)
    cdef int128 least = level + slope.coefficient * self.vocabulary.sides[~slope.subject].bound
    cdef size_t i
    for i in range(steps.size()):
        level += steps[i].rise
        if i + 1 == steps.size() or steps[i + 1].value != steps[i].value:
            least = min(least, level + slope.coefficient * steps[i].value)
    cdef Linear goal
    if operands != NULL:
        function.constant, goal.constant = -least, 0
        add_linear(&goal, -1, function)
        normalise(&goal)
        add_cited(operands, self.lemma_by_cases(&goal), 1)
    return least


cdef inline Term slope_of(Vocabulary vocabulary, Linear* function) noexcept nogil:
    """The term of the integer itself, whose coefficient may be zero."""
    cdef Term first = function.terms[0]
    return first if first.subject < 0 else Term(0, ~(2 * vocabulary.senses[first.subject >> 1].integer))


cdef bint comes_sooner(Step a, Step b) noexcept nogil:
    return a.value < b.value


cdef int128 list_steps(Vocabulary vocabulary, Linear* function, Signed subject, Vector[Step]* steps) noexcept nogil:
    """Those within the root bounds of the subject, in order. Returns what the atoms add up to before them."""
    cdef int128 level = 0, weight
    cdef Sense* sense
    cdef Fact bound
    cdef Term term
    cdef size_t i, kept = 0
    for i in range(function.terms.size()):
        term = function.terms[i]
        if term.subject < 0:
            continue
        sense = &vocabulary.senses[term.subject >> 1]
        if sense.sort == EQUALS:
            weight, bound.value = term.coefficient, -sense.value if subject & 1 else sense.value
            if term.subject & 1:
                level, weight = level + weight, -weight
            steps.push_back(Step(weight, bound.value))
            steps.push_back(Step(-weight, bound.value + 1))
        elif sense.sort == AT_LEAST:
            bound = vocabulary.bound_of(term.subject)
            if ~bound.subject == subject:
                steps.push_back(Step(term.coefficient, bound.value))
            else:
                level += term.coefficient
                steps.push_back(Step(-term.coefficient, 1 - bound.value))
    for i in range(steps.size()):
        if steps[0][i].value <= vocabulary.sides[subject].bound:
            level += steps[0][i].rise
        elif steps[0][i].value <= -vocabulary.sides[subject ^ 1].bound:
            steps[0][kept] = steps[0][i]
            kept += 1
    steps.resize(kept)
    sort(steps.data(), steps.data() + kept, comes_sooner)
    return level


cdef Citation by_cases(Prover self, Vocabulary vocabulary, Linear* goal) noexcept nogil:
    """Under the negation, the integer must pass one threshold after another, and then its upper bound."""
    if goal.terms.empty():
        return TRIVIAL if goal.constant <= 0 else self.output.write_clause(NULL, 0, NULL)
    cdef Term slope = slope_of(vocabulary, goal)
    cdef Vector[Literal] thresholds
    cdef Vector[Operand] operands
    cdef Vector[Citation] links, hints
    cdef Vector[Step] steps
    cdef size_t i, j
    list_steps(vocabulary, goal, ~slope.subject, &steps)
    for i in range(steps.size()):
        if i == 0 or steps[i].value != steps[i - 1].value:
            thresholds.push_back(vocabulary.bound_literal(~slope.subject, steps[i].value))
    for i in range(1, thresholds.size()):
        links.push_back(vocabulary.link(thresholds[i], thresholds[i - 1]))
    cdef Citation upper = vocabulary.cite_bound(~slope.subject ^ 1) if slope.coefficient != 0 else 0
    cdef bint is_hinted = thresholds.size() <= MOST_HINTED_CASES and has_only_bounds(vocabulary, goal)
    cdef Citation negated = self.assume_negation(goal), passed = negated
    for i in range(thresholds.size() + 1):
        operands.clear()
        add_cited(
            &operands, vocabulary.definition(negate(thresholds[i])) if i < thresholds.size() else upper,
            slope.coefficient,
        )
        hints.assign(1, passed)
        for j in range(links.size() if is_hinted else 0):  # down from the one that is passed, and up from the next
            hints.push_back(links[i - 2 - j] if j + 2 <= i else links[j])
        hints.push_back(add_to_negation(self, &operands, negated, 1))
        if i < thresholds.size():
            passed = self.output.write_clause(&thresholds[i], 1, &hints if is_hinted else NULL)
    return self.output.close_subproof(&hints if is_hinted else NULL)


cdef bint has_only_bounds(Vocabulary vocabulary, Linear* goal) noexcept nogil:
    """Whether its literals are all open order atoms."""
    cdef size_t i
    cdef int32_t subject
    for i in range(goal.terms.size()):
        subject = goal.terms[i].subject
        if subject >= 0 and (vocabulary.senses[subject >> 1].sort != AT_LEAST or vocabulary.is_settled(subject)):
            return False
    return True
