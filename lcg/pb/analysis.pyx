"""Conflict analysis by cutting planes: cancel literals until the row propagates at an earlier level."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Literal
from lcg.engine.hooks cimport NO_LEVEL
from lcg.model.basics.integers cimport int128
from lcg.pb.derivation cimport Derivation
from lcg.pb.rules cimport is_false_at, limit_coefficients

cdef int64_t LEARNT_LIMIT = 1LL << 36  # on coefficients, so that any sum of them fits a machine word


@cython.final
cdef class CuttingPlanes:
    def __init__(self, Derivation derivation not None):
        self.domains = derivation.domains
        self.derivation = derivation

    cdef int32_t analyse(self, int64_t budget) noexcept nogil:
        """Fill `learnt`, and return the earliest level at which it propagates, NO_LEVEL or GAVE_UP."""
        cdef int64_t limit = self.domains.work + budget
        cdef bint is_violated = True
        cdef int32_t level
        self.derivation.start_from_conflict()
        while True:
            level = first_active_level(self, &is_violated)
            if not is_violated:
                self.derivation.row.unload(&self.learnt)
                if not round_for_storage(self):
                    return level
            elif level == 0:
                return NO_LEVEL
            elif not cancel_within(self, level, limit):
                return GAVE_UP

    cdef int32_t count_levels(self, int32_t assumed_levels) noexcept nogil:
        """The glue of the learnt inequality, after the jump. All levels of assumptions count as one."""
        cdef int32_t level, glue = 1
        cdef bint has_assumption = False
        for level in range(1, self.domains.level + 1):
            if self.stages[level].falsified > 0:
                glue += level > assumed_levels or not has_assumption
                has_assumption = True
        return glue


cdef bint cancel_within(CuttingPlanes self, int32_t level, int64_t work_limit) noexcept nogil:
    """Until the row acts before the level. False if the work runs out first."""
    if level < self.domains.level:
        self.derivation.moment.position = min(
            self.derivation.moment.position, self.domains.levels[level].trail
        )
    self.derivation.enter(level)
    while self.derivation.earlier_slack() >= 0 and not self.derivation.would_propagate():
        if self.domains.work > work_limit:
            return False
        self.derivation.cancel(self.derivation.pop_pivot())
    return True


cdef bint round_for_storage(CuttingPlanes self) noexcept nogil:
    """Whether the coefficients had to shrink. The row is then still violated, but may not propagate."""
    cdef int128 degree = self.learnt.degree
    limit_coefficients(self.domains, &self.learnt, LEARNT_LIMIT, self.derivation.moment)
    if self.learnt.degree == degree:
        return False
    self.derivation.row.load(&self.learnt)
    return True


cdef int32_t first_active_level(CuttingPlanes self, bint* is_violated) noexcept nogil:
    """The first level after which the row is violated or forces a literal."""
    cdef int128 slack = -self.derivation.row.degree
    cdef int32_t level, top = self.domains.level
    cdef int64_t coefficient
    cdef Literal literal
    cdef Stage* stage
    cdef size_t i
    self.stages.assign(top + 2, Stage(0, 0))
    self.domains.work += top + 2 * self.derivation.row.booleans.size()
    for i in range(self.derivation.row.booleans.size()):
        literal = self.derivation.row.literal_at(i)
        coefficient = self.derivation.row.coefficient(literal)
        stage = &self.stages[self.domains.assignments[literal >> 1].level if self.domains.truth[literal] else top + 1]
        stage.heaviest = max(stage.heaviest, coefficient)
        slack += coefficient
        if is_false_at(self.domains, self.derivation.moment, literal):
            stage.falsified += coefficient
    for level in range(top, -1, -1):
        self.stages[level].heaviest = max(self.stages[level].heaviest, self.stages[level + 1].heaviest)
    for level in range(top + 1):
        slack -= self.stages[level].falsified
        if slack < self.stages[level + 1].heaviest:
            break
    is_violated[0] = slack < 0
    return level
