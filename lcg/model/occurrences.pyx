"""For each variable of a model, the constraints that mention it."""

cimport cython
from libc.stdint cimport int32_t

from lcg.model.model cimport ALWAYS, LINEAR_EQ, LINEAR_LE, Constraint, Model, Slice

from lcg.model.kinds import KINDS


@cython.final
cdef class Occurrences:
    """A constraint is listed once for each mention."""

    def __init__(self, Model model not None):
        cdef size_t i
        self.model = model
        self.starts.assign(model.variables.size() + 1, 0)
        self.visit(False)
        for i in range(1, self.starts.size()):
            self.starts[i] += self.starts[i - 1]
        self.constraints.resize(self.starts.back())
        self.visit(True)

    cdef void visit(self, bint record) except *:
        """The first visit counts, and the second fills each variable's run from its end."""
        cdef list signatures = [kind.signature for kind in KINDS]
        cdef Constraint* constraint
        cdef Slice run
        cdef str signature
        cdef int32_t number, index, i
        for number in range(<int32_t>self.model.constraints.size() - 1, -1, -1):
            constraint = &self.model.constraints[number]
            if constraint.mode != ALWAYS:
                mention(self, constraint.control, number, record)
            signature = signatures[constraint.kind]
            for index in range(len(signature)):
                if signature[index] in "vV":
                    run = self.model.argument(constraint, index)
                    for i in range(run.length):
                        mention(self, self.model.items(run)[i], number, record)

    def degree(self, int32_t variable):
        return self.count(variable)

    def constraints_on(self, int32_t variable):
        return [self.constraints[i] for i in range(self.starts[variable], self.starts[variable + 1])]

    def linear(self, int32_t variable):
        """The numbers of the unconditional equations and inequalities on a variable."""
        cdef Constraint* constraint
        cdef int32_t i
        numbers = []
        for i in range(self.starts[variable], self.starts[variable + 1]):
            constraint = &self.model.constraints[self.constraints[i]]
            if constraint.mode == ALWAYS and (constraint.kind == LINEAR_EQ or constraint.kind == LINEAR_LE):
                numbers.append(self.constraints[i])
        return numbers


cdef inline void mention(Occurrences self, int32_t variable, int32_t number, bint record) noexcept:
    self.starts[variable] += -1 if record else 1
    if record:
        self.constraints[self.starts[variable]] = number
