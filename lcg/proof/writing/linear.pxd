# Linear expressions over the proof's literals and the engine's integers.

from libc.stdint cimport int32_t

from lcg.engine.atoms cimport FALSE_LITERAL, TRUE_LITERAL, Literal, Signed
from lcg.model.basics.containers cimport Vector, sort
from lcg.model.basics.integers cimport int128


# As in a Fact, the subject is a literal, or else ~subject is a signed integer.
cdef struct Term:
    int128 coefficient
    int32_t subject


# Σ terms + constant. As a constraint, it says that this is at most zero.
cdef struct Linear:
    Vector[Term] terms
    int128 constant


cdef inline void add_literal(Linear* total, int128 coefficient, Literal literal) noexcept nogil:
    if literal == TRUE_LITERAL:
        total.constant += coefficient
    elif literal != FALSE_LITERAL:
        total.terms.push_back(Term(coefficient, literal))


cdef inline void add_integer(Linear* total, int128 coefficient, Signed subject) noexcept nogil:
    total.terms.push_back(Term(coefficient, ~subject))


cdef inline void add_linear(Linear* total, int128 multiple, Linear* other) noexcept nogil:
    cdef size_t i
    total.constant += multiple * other.constant
    for i in range(other.terms.size()):
        total.terms.push_back(Term(multiple * other.terms[i].coefficient, other.terms[i].subject))


cdef inline bint by_subject(Term a, Term b) noexcept nogil:
    return a.subject < b.subject


cdef inline void normalise(Linear* total) noexcept nogil:
    """Leave each variable in one term with a positive coefficient, in the order of the subjects."""
    cdef Term* terms = total.terms.data()
    cdef size_t i, count = 0
    sort(terms, terms + total.terms.size(), by_subject)
    for i in range(total.terms.size()):
        if count == 0 or terms[count - 1].subject >> 1 != terms[i].subject >> 1:
            terms[count] = terms[i]
            count += 1
            continue
        if terms[i].subject != terms[count - 1].subject:
            flip(total, &terms[i])
        terms[count - 1].coefficient += terms[i].coefficient
    total.terms.resize(count)
    count = 0
    for i in range(total.terms.size()):
        if terms[i].coefficient < 0:
            flip(total, &terms[i])
        terms[count] = terms[i]
        count += terms[i].coefficient != 0
    total.terms.resize(count)


cdef inline void flip(Linear* total, Term* term) noexcept nogil:
    """Write c·x as -c·(-x), or c·ℓ as c - c·¬ℓ."""
    total.constant += term.coefficient if term.subject >= 0 else 0
    term.coefficient, term.subject = -term.coefficient, term.subject ^ 1


cdef inline int128 coefficient_of(Linear* total, int32_t subject) noexcept nogil:
    """In a normalised sum. It is negative if that has the opposite subject."""
    cdef size_t low = 0, high = total.terms.size(), middle
    cdef Term* term
    while low < high:
        middle = (low + high) >> 1
        term = &total.terms[middle]
        if term.subject >> 1 == subject >> 1:
            return term.coefficient if term.subject == subject else -term.coefficient
        if term.subject < subject:
            low = middle + 1
        else:
            high = middle
    return 0


cdef inline bint is_same(Linear* a, Linear* b) noexcept nogil:
    """Both are normalised."""
    cdef size_t i
    if a.constant != b.constant or a.terms.size() != b.terms.size():
        return False
    for i in range(a.terms.size()):
        if a.terms[i].subject != b.terms[i].subject or a.terms[i].coefficient != b.terms[i].coefficient:
            return False
    return True
