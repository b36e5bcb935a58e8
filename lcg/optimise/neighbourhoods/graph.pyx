"""The variables of a loaded model that are worth keeping, and walks between them through its constraints."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t

from lcg.engine.atoms cimport View
from lcg.model.basics.containers cimport Vector, swap
from lcg.engine.domains cimport Domains
from lcg.model.basics.integers cimport next_random
from lcg.model.model cimport ALWAYS, Constraint, Model, Slice, Solution
from lcg.model.occurrences cimport Occurrences
from lcg.loading.loader cimport Loader

from lcg import tuning
from lcg.model.kinds import KINDS

cdef int SHORT = tuning.LNS_SHORT_CONSTRAINT
cdef int MOST_CONSTRAINTS = tuning.LNS_MOST_CONSTRAINTS

cdef enum:
    MOST_ARGUMENTS = 9  # of any kind


@cython.final
cdef class Graph:
    cdef Loader loader
    cdef Model model
    cdef Domains domains
    cdef Occurrences occurrences
    cdef Vector[uint64_t] variable_arguments  # by kind, a bit for each
    # Of the walk at hand.
    cdef Vector[uint8_t] is_wanted, is_reached
    cdef Vector[int32_t] reached, found

    def __init__(self, Loader loader not None):
        self.loader = loader
        self.model = loader.model
        self.domains = loader.engine.domains
        self.occurrences = Occurrences(self.model)
        for kind in KINDS:
            bits = sum([(letter in "vV") << index for index, letter in enumerate(kind.signature)])
            self.variable_arguments.push_back(<uint64_t>bits)

    def distinct(self, variables, bint only_boolean=False):
        """Without the objective, those that are fixed or unconstrained, and views of earlier ones."""
        cdef Vector[uint8_t] is_taken
        cdef int32_t variable, slot
        cdef View x
        is_taken.resize(self.domains.roles.size())
        chosen = []
        for variable in variables:
            x = self.loader.views[variable]
            slot = x.base >> 1 if x.is_literal else self.domains.ladders[x.base >> 1].handle
            if self.is_open(variable) and not is_taken[slot] and (x.is_literal or not only_boolean):
                is_taken[slot] = True
                chosen.append(variable)
        return chosen

    def in_minority(self, list variables, Solution solution not None):
        """Those above their lower bounds, or else the others, if they are fewer."""
        cdef int32_t variable
        raised, lowest = [], []
        for number in variables:
            variable = number
            (raised if solution.values[variable] > self.model.variables[variable].lower else lowest).append(number)
        return min(raised, lowest, key=len)

    def around(self, seeds, list variables, size_t count):
        """So many of the variables, breadth first from each seed in turn for as long as the walk leads on."""
        cdef size_t head = 0, i
        self.is_wanted.assign(self.model.variables.size(), False)
        self.is_reached.assign(self.model.variables.size(), False)
        self.reached.clear()
        self.found.clear()
        for variable in variables:
            self.is_wanted[variable] = True
        for seed in seeds:
            self.reach(seed)
            while head < self.reached.size() and self.found.size() < count:
                i = head + self.below(min(self.reached.size() - head, <size_t>SHORT))
                swap[int32_t](self.reached[head], self.reached[i])
                self.leave(self.reached[head])
                head += 1
            if self.found.size() >= count:
                break
        return [self.found[i] for i in range(min(count, self.found.size()))]

    cdef inline bint is_open(self, int32_t variable) noexcept:
        cdef View x = self.loader.views[variable]
        if variable == self.model.objective or self.occurrences.count(variable) == 0:
            return False
        return self.domains.root_lb(x) < self.domains.root_ub(x)

    cdef inline uint64_t below(self, uint64_t limit) noexcept:
        return next_random(&self.domains.random_state) % limit

    cdef void reach(self, int32_t variable) noexcept:
        if not self.is_reached[variable] and (self.is_wanted[variable] or self.is_open(variable)):
            self.is_reached[variable] = True
            self.reached.push_back(variable)
            if self.is_wanted[variable]:
                self.found.push_back(variable)

    cdef void leave(self, int32_t variable) noexcept:
        cdef int32_t count = self.occurrences.count(variable), first = self.occurrences.starts[variable], i, index
        cdef Constraint* constraint
        for i in range(min(count, <int32_t>MOST_CONSTRAINTS)):
            index = i if count <= MOST_CONSTRAINTS else self.below(count)
            constraint = &self.model.constraints[self.occurrences.constraints[first + index]]
            if constraint.mode != ALWAYS:
                self.reach(constraint.control)
            for index in range(MOST_ARGUMENTS):
                if self.variable_arguments[constraint.kind] >> index & 1:
                    self.cross(self.model.argument(constraint, index))

    cdef void cross(self, Slice run) noexcept:
        """The objective's own sum joins everything, and so says nothing."""
        cdef int32_t start = self.below(run.length) if run.length > SHORT else 0, wanted = 0, others = 0, i, variable
        cdef int64_t* items = self.model.items(run)
        if run.length > SHORT and (items[0] == self.model.objective or items[run.length - 1] == self.model.objective):
            return
        for i in range(min(run.length, 50 * SHORT)):
            variable = items[(start + i) % run.length]
            wanted += self.is_wanted[variable]
            others += not self.is_wanted[variable]
            if wanted > SHORT:
                break
            if self.is_wanted[variable] or others <= SHORT:
                self.reach(variable)
        self.domains.work += 4 + wanted + others // 2
