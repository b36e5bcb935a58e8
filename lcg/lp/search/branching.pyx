"""Chooses a fractional column to branch on: by pseudo-costs, which strong branching starts off."""

cimport cython
from libc.math cimport INFINITY, ceil, floor
from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Fact, View, at_least, at_most
from lcg.model.basics.containers cimport Vector, stable_sort
from lcg.lp.relaxation.matrix cimport NO_COLUMN
from lcg.lp.relaxation.program cimport Interval, Program

from lcg import tuning

cdef double LEAST_GAIN = tuning.LEAST_PSEUDO_COST
cdef double ACTIVITY_WEIGHT = tuning.LP_ACTIVITY_WEIGHT
cdef double UP_FROM = tuning.BRANCH_UP_FROM
cdef int MOST_PROBES = tuning.MOST_STRONG_BRANCHES
cdef int PROBE_PIVOTS = tuning.STRONG_BRANCH_PIVOTS
cdef int LOOKAHEAD = tuning.STRONG_BRANCH_LOOKAHEAD
cdef int WIDE = tuning.WIDE_COLUMN

cdef struct Ranked:
    double score
    int32_t column


@cython.final
cdef class Branching:
    """The column of a branch is NO_COLUMN if none is fractional."""

    def __init__(self, Program program not None):
        self.program = program
        self.activity = program.engine.loop.activity
        self.gains.resize(2 * program.matrix.columns.size())

    cdef Branch best(self) except *:
        cdef Vector[Ranked] ranking
        cdef Ranked candidate, best = Ranked(-1, NO_COLUMN)
        cdef int probes = 0, fruitless = 0, direction
        cdef size_t i
        rank(self, &ranking)
        for i in range(ranking.size()):
            candidate = ranking[i]
            if not is_reliable(self, candidate.column):
                if probes == MOST_PROBES or fruitless == LOOKAHEAD:
                    continue
                probes, fruitless = probes + 1, fruitless + 1
                for direction in range(2):
                    if probe(self, branch_on(self, candidate.column, direction)) == INFINITY:
                        return branch_on(self, candidate.column, direction)  # for the engine to learn why
                candidate.score = score_of(self, candidate.column)
            if candidate.score > best.score:
                best, fruitless = candidate, 0
        if best.column == NO_COLUMN:
            return Branch(NO_COLUMN, UP, 0, 0)
        return branch_on(self, best.column, fraction_of(self, best.column) > UP_FROM)

    cdef Branch surest(self) noexcept:
        """For a dive: the column that is nearest to its ceiling goes there."""
        cdef int32_t column, best = NO_COLUMN
        cdef double score, best_score = 0
        cdef size_t i
        for i in range(self.program.fractional.size()):
            column = self.program.fractional[i]
            score = fraction_of(self, column) * priority_of(self, column)
            if score > best_score and is_open(self, column):
                best, best_score = column, score
        return Branch(NO_COLUMN, UP, 0, 0) if best == NO_COLUMN else branch_on(self, best, UP)

    cdef void observe(self, Branch branch, double cost) noexcept:
        cdef double distance = branch.value - floor(branch.value)
        cost = min(cost, self.program.cutoff())
        if not branch.cost - 1 < cost < INFINITY:
            return
        cdef double gain = max(cost - branch.cost, 0.0) / max(1 - distance if branch.direction else distance, 0.01)
        record(&self.gains[2 * branch.column + branch.direction], gain)
        record(&self.overall[branch.direction], gain)

    cdef Fact fact_of(self, Branch branch) noexcept:
        cdef View x = self.program.matrix.columns[branch.column]
        if branch.direction == UP:
            return at_least(x, <int64_t>ceil(branch.value))
        return at_most(x, <int64_t>floor(branch.value))


cdef inline void record(Average* average, double gain) noexcept:
    average.total += gain
    average.count += 1


cdef inline Branch branch_on(Branching self, int32_t column, int direction) noexcept:
    return Branch(column, direction, self.program.values[column], self.program.cost)


cdef inline double fraction_of(Branching self, int32_t column) noexcept:
    return self.program.values[column] - floor(self.program.values[column])


cdef inline bint is_open(Branching self, int32_t column) noexcept:
    cdef View x = self.program.matrix.columns[column]
    cdef int64_t below = <int64_t>floor(self.program.values[column])
    return self.program.domains.lb(x) <= below < self.program.domains.ub(x)


cdef inline double priority_of(Branching self, int32_t column) noexcept:
    return 1e-6 if <double>self.program.matrix.upper(column) - self.program.matrix.lower(column) > WIDE else 1


cdef inline bint is_reliable(Branching self, int32_t column) noexcept:
    if self.program.matrix.objective_weight == 0 or priority_of(self, column) < 1:
        return True
    return min(self.gains[2 * column].count, self.gains[2 * column + 1].count) > 0


cdef void rank(Branching self, Vector[Ranked]* ranking) noexcept:
    cdef size_t i
    self.program.domains.work += 10 * self.program.fractional.size()
    for i in range(self.program.fractional.size()):
        if is_open(self, self.program.fractional[i]):
            ranking.push_back(Ranked(score_of(self, self.program.fractional[i]), self.program.fractional[i]))
    stable_sort(ranking.data(), ranking.data() + ranking.size(), scores_higher)


cdef bint scores_higher(Ranked a, Ranked b) noexcept nogil:
    return a.score > b.score


cdef double score_of(Branching self, int32_t column) noexcept:
    """The product of the two expected gains, relative to the average. Activity breaks near ties."""
    cdef double fraction = fraction_of(self, column), score = 1, usual, gain
    cdef Average own
    cdef int direction
    for direction in range(2):
        usual = (self.overall[direction].total + 1e-9) / (self.overall[direction].count + 1)
        own = self.gains[2 * column + direction]
        gain = own.total / own.count / usual if own.count > 0 else 1
        score *= max(gain, LEAST_GAIN) * (1 - fraction if direction == UP else fraction)
    cdef size_t slot = self.program.matrix.slot_of(self.program.matrix.columns[column])
    cdef double activity = self.activity.scores[slot] if slot < self.activity.scores.size() else 0
    return (score + ACTIVITY_WEIGHT * activity / (self.activity.increment + activity)) * priority_of(self, column)


cdef double probe(Branching self, Branch branch) except? -1:
    cdef View x = self.program.matrix.columns[branch.column]
    cdef Interval bounds = Interval(self.program.domains.lb(x), self.program.domains.ub(x))
    if branch.direction == UP:
        bounds.lower = <int64_t>ceil(branch.value)
    else:
        bounds.upper = <int64_t>floor(branch.value)
    cdef double cost = self.program.probe(branch.column, bounds, PROBE_PIVOTS)
    self.observe(branch, cost)
    return cost
