"""Takes the Booleans for the arcs out of a large tour, if only sums use them. Its successors say the same.

A sum over the arcs that leave one node becomes an element of its successor, and the circuit implies the sums
that choose one arc for each node. This comes before all other passes, and renumbers the variables that stay.
"""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.model.basics.containers cimport Vector, stable_sort
from lcg.model.basics.stop cimport Stop
from lcg.model.model cimport (
    ALWAYS, BOUNDS_CONSISTENCY, ELEMENT, LINEAR_EQ, NO_VARIABLE, REIFIED, Constraint, Model, Slice, Solution, Variable,
)
from lcg.presolve.draft cimport Linear, linear_of, set_covers

from lcg import tuning
from lcg.model.kinds import KINDS

cdef enum:
    NO_NODE = -1
    LEAST_DENSITY = 4  # an element has at most so many entries for each arc that it replaces


cdef struct Arc:
    int32_t tail  # NO_NODE for a variable that is no arc
    int32_t head


cdef struct Use:
    Arc arc
    int64_t coefficient


def keep_successors(Model model not None, Stop stop not None):
    """None if the model has no such tour."""
    cdef Successors tour
    circuits = model.constraints_by_kind(("circuit", "subcircuit"))
    if len(circuits) != 1:
        return None
    tour = Successors(model, circuits[0], stop)
    if tour.find_arcs() < tuning.FEWEST_ARCS_TO_DROP or not tour.are_only_summed():
        return None
    tour.rewrite()
    return tour


@cython.final
cdef class Successors:
    cdef Model original
    cdef readonly Model model
    cdef Stop stop
    cdef Vector[int32_t] successors  # by node
    cdef int64_t first  # the value that stands for node 0
    cdef Vector[Arc] arcs  # by variable
    cdef Vector[uint8_t] is_definition  # by constraint
    cdef Vector[int32_t] leaving, entering  # by node: the values of successors that its arcs of that side need
    cdef Vector[int32_t] numbers  # by variable: its number in the new model
    cdef Vector[Use] uses  # of the sum at hand
    cdef Vector[int64_t] scratch

    def __init__(self, Model original, size_t circuit, Stop stop):
        self.original, self.stop = original, stop
        successors, self.first = original.constraint(circuit)[1]
        self.leaving.resize(len(successors))
        self.entering.resize(len(successors))
        cdef int32_t node, head
        for node, successor in enumerate(successors):
            self.successors.push_back(successor)
            for low, high in original.ranges(successor):
                for head in range(max(low - self.first, 0), min(high - self.first + 1, len(successors))):
                    self.leaving[node] += 1
                    self.entering[head] += 1

    def restore(self, Solution solution not None):
        cdef Solution restored = Solution.__new__(Solution)
        cdef Arc arc
        cdef size_t x
        restored.values.resize(self.arcs.size())
        for x in range(self.arcs.size()):
            arc = self.arcs[x]
            if arc.tail == NO_NODE:
                restored.values[x] = solution.values[self.numbers[x]]
            else:
                restored.values[x] = solution.values[self.numbers[self.successors[arc.tail]]] == self.first + arc.head
        return restored

    cdef int64_t find_arcs(self) except -1:
        """Their number. It is 0 if two nodes share a successor, or a successor has values that are no nodes."""
        cdef Model model = self.original
        cdef Vector[int32_t] nodes
        cdef Constraint* constraint
        cdef Variable* domain
        cdef Linear test
        cdef int64_t count = 0, size = self.successors.size()
        cdef size_t i
        nodes.assign(model.variables.size(), NO_NODE)
        self.arcs.assign(model.variables.size(), Arc(NO_NODE, NO_NODE))
        self.is_definition.resize(model.constraints.size())
        for i in range(self.successors.size()):
            domain = &model.variables[self.successors[i]]
            if nodes[self.successors[i]] != NO_NODE or domain.lower < self.first or domain.upper - self.first >= size:
                return 0
            nodes[self.successors[i]] = i
        for i in range(model.constraints.size()):
            constraint = &model.constraints[i]
            if constraint.kind != LINEAR_EQ or constraint.mode != REIFIED:
                continue
            test, domain = linear_of(model, constraint), &model.variables[constraint.control]
            if test.length != 1 or test.coefficients[0] != 1 or nodes[test.variables[0]] == NO_NODE:
                continue
            if domain.lower < domain.upper and self.arcs[constraint.control].tail == NO_NODE:
                if is_value_of(model, test.variables[0], test.constant):
                    self.arcs[constraint.control] = Arc(nodes[test.variables[0]], test.constant - self.first)
                    self.is_definition[i] = True
                    count += 1
        return count

    cdef bint are_only_summed(self) except -1:
        cdef Model model = self.original
        cdef Constraint* constraint
        cdef size_t number
        for x in (*model.hints.variables(), *[model.objective] * (model.objective != NO_VARIABLE)):
            if self.arcs[x].tail != NO_NODE:
                return False
        for number in range(model.constraints.size()):
            constraint = &model.constraints[number]
            if self.is_definition[number]:
                continue
            self.stop.check()
            if constraint.kind <= LINEAR_EQ and constraint.mode == ALWAYS:
                self.list_uses(constraint)
                if not (self.is_implied(constraint) or self.is_dense()):
                    return False
            elif self.mentions_arc(constraint):
                return False
        return True

    cdef bint mentions_arc(self, Constraint* constraint) except -1:
        cdef Slice run
        cdef int32_t i
        for index, letter in enumerate(KINDS[constraint.kind].signature):
            run = self.original.argument(constraint, index)
            for i in range(run.length if letter in "vV" else 0):
                if self.arcs[self.original.items(run)[i]].tail != NO_NODE:
                    return True
        return constraint.mode != ALWAYS and self.arcs[constraint.control].tail != NO_NODE

    cdef void list_uses(self, Constraint* constraint) noexcept:
        """By their tails and then their heads."""
        cdef Linear row = linear_of(self.original, constraint)
        cdef bint is_sorted = True
        cdef int32_t i
        self.uses.clear()
        for i in range(row.length):
            if self.arcs[row.variables[i]].tail != NO_NODE:
                self.uses.push_back(Use(self.arcs[row.variables[i]], row.coefficients[i]))
                is_sorted &= self.uses.size() == 1 or not precedes(self.uses.back(), self.uses[self.uses.size() - 2])
        if not is_sorted:
            stable_sort(self.uses.data(), self.uses.data() + self.uses.size(), precedes)

    cdef bint is_implied(self, Constraint* constraint) noexcept:
        """Whether the row chooses one of all the arcs that leave a node, or of all that enter one."""
        cdef Linear row = linear_of(self.original, constraint)
        cdef bint shares_tail = True, shares_head = True
        cdef int32_t i
        if row.length == 0 or <size_t>row.length != self.uses.size() or row.constant != 1:
            return False
        for i in range(row.length):
            if self.uses[i].coefficient != 1 or (i > 0 and not precedes(self.uses[i - 1], self.uses[i])):
                return False
            shares_tail &= self.uses[i].arc.tail == self.uses[0].arc.tail
            shares_head &= self.uses[i].arc.head == self.uses[0].arc.head
        return (shares_tail and row.length == self.leaving[self.uses[0].arc.tail]) or (
            shares_head and row.length == self.entering[self.uses[0].arc.head]
        )

    cdef bint is_dense(self) noexcept:
        """Also false if an arc is repeated, whose coefficients might overflow together."""
        cdef size_t i, tails = 0
        for i in range(self.uses.size()):
            if i > 0 and not precedes(self.uses[i - 1], self.uses[i]):
                return False
            tails += i == 0 or self.uses[i].arc.tail != self.uses[i - 1].arc.tail
        return tails * self.successors.size() <= LEAST_DENSITY * self.uses.size()

    cdef int rewrite(self) except -1:
        cdef Model original = self.original
        cdef Constraint* constraint
        cdef Variable domain
        cdef size_t i
        self.model = Model()
        self.numbers.assign(self.arcs.size(), NO_VARIABLE)
        for i in range(self.arcs.size()):
            if self.arcs[i].tail == NO_NODE:
                domain, self.numbers[i] = original.variables[i], self.model.variables.size()
                domain.ranges = self.model.store(original.items(domain.ranges), domain.ranges.length)
                self.model.variables.push_back(domain)
        for i in range(self.successors.size()):  # they now stand for what the modeller made
            self.model.variables[self.numbers[self.successors[i]]].is_introduced = False
        for i in range(original.constraints.size()):
            constraint = &original.constraints[i]
            if self.is_definition[i]:
                continue
            self.stop.check()
            self.uses.clear()
            if constraint.kind <= LINEAR_EQ:
                self.list_uses(constraint)
            if self.uses.empty():
                self.copy(constraint)
            elif not self.is_implied(constraint):
                self.write_sum(constraint)
        self.model.objective = NO_VARIABLE if original.objective == NO_VARIABLE else self.numbers[original.objective]
        self.model.maximise, self.model.definitions = original.maximise, original.definitions
        self.model.hints = original.hints.renamed(self.number_of)
        self.model.names = {self.number_of(x): name for x, name in original.names.items()}
        return 0

    def number_of(self, size_t x):
        return self.numbers[x]

    cdef int copy(self, Constraint* constraint) except -1:
        cdef Vector[Slice] runs
        cdef Slice run
        cdef int32_t i
        for index, letter in enumerate(KINDS[constraint.kind].signature):
            run = self.original.argument(constraint, index)
            runs.push_back(self.model.store(self.original.items(run), run.length))
            for i in range(run.length if letter in "vV" else 0):
                self.model.items(runs.back())[i] = self.numbers[self.original.items(run)[i]]
        cdef Constraint* copied = self.model.new_constraint(constraint.kind, runs.data(), runs.size())
        copied.mode, copied.consistency, copied.line = constraint.mode, constraint.consistency, constraint.line
        copied.control = NO_VARIABLE if constraint.mode == ALWAYS else self.numbers[constraint.control]
        return 0

    cdef int write_sum(self, Constraint* constraint) except -1:
        cdef Linear row = linear_of(self.original, constraint)
        cdef Vector[int64_t] coefficients, variables
        cdef size_t i, start = 0
        for i in range(<size_t>row.length):
            if self.arcs[row.variables[i]].tail == NO_NODE:
                coefficients.push_back(row.coefficients[i])
                variables.push_back(self.numbers[row.variables[i]])
        for i in range(1, self.uses.size() + 1):
            if i == self.uses.size() or self.uses[i].arc.tail != self.uses[start].arc.tail:
                coefficients.push_back(1)
                variables.push_back(self.write_element(start, i))
                start = i
        cdef Slice[3] runs
        runs[0] = self.model.store(coefficients.data(), coefficients.size())
        runs[1] = self.model.store(variables.data(), variables.size())
        runs[2] = self.model.store(&row.constant, 1)
        self.model.new_constraint(constraint.kind, runs, 3).line = constraint.line
        return 0

    cdef int32_t write_element(self, size_t start, size_t end) except -1:
        """A variable for the sum of these uses, which share their tail."""
        cdef int64_t least = 0, greatest = 0, successor = self.numbers[self.successors[self.uses[start].arc.tail]]
        cdef size_t i
        self.stop.check()
        self.scratch.assign(self.successors.size(), self.model.constant_variable(0))
        for i in range(start, end):
            self.scratch[self.uses[i].arc.head] = self.model.constant_variable(self.uses[i].coefficient)
            least, greatest = min(least, self.uses[i].coefficient), max(greatest, self.uses[i].coefficient)
        cdef int64_t total = self.model.new_variable(least, greatest)
        cdef Slice[4] runs
        self.model.variables[total].is_introduced = True
        runs[0], runs[1] = self.model.store(&successor, 1), self.model.store(&self.first, 1)
        runs[2], runs[3] = self.model.store(self.scratch.data(), self.scratch.size()), self.model.store(&total, 1)
        self.model.new_constraint(ELEMENT, runs, 4).consistency = BOUNDS_CONSISTENCY
        return total


cdef inline bint precedes(Use a, Use b) noexcept nogil:
    return a.arc.tail < b.arc.tail or (a.arc.tail == b.arc.tail and a.arc.head < b.arc.head)


cdef bint is_value_of(Model model, int32_t x, int64_t value) noexcept:
    cdef Variable* domain = &model.variables[x]
    return domain.lower <= value <= domain.upper and (
        domain.ranges.length == 0 or set_covers(model, domain.ranges, value, value)
    )
