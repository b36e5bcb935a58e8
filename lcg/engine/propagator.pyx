"""The base class of propagators.

A propagator must

- register with `Engine.add_propagator`, and then watch every event after which it could prune;
- fail once all its variables are fixed to a non-solution;
- return False as soon as a narrowing does, and touch no domain after that;
- cope with one variable in several places: any narrowing can change every view that it reads;
- explain each narrowing from its payload and its notes alone, perhaps much later and more than once;
- keep state that depends on the domains in numbers written by `Domains.update`;
- add the length of its loops to `Domains.work`.

It need not reach a fixpoint: its own narrowings wake it again.
"""

from libc.stdint cimport int32_t

from lcg.engine.atoms cimport PbConstraint
from lcg.engine.domains cimport Domains
from lcg.engine.explanation cimport Explanation
from lcg.engine.tracer cimport Citation


cdef class Propagator:
    cdef bint propagate(self, Domains domains) noexcept nogil:
        """Narrow the domains, giving `reason(self, payload)` each time. False means a conflict."""
        return True

    cdef void explain(self, Explanation why, int32_t payload) noexcept nogil:
        """Give premises that, with the constraint, imply what was narrowed with this payload."""

    cdef bint as_pb_constraint(self, Explanation why, int32_t payload, PbConstraint* constraint) noexcept nogil:
        """If it can, fill the empty constraint with a 0-1 inequality that follows and makes the same narrowing."""
        return False

    cdef Citation citation_of(self, int32_t payload) noexcept nogil:
        """Where a proof has the inequality that `as_pb_constraint` gives, if it stores one. Otherwise 0."""
        return 0

    cdef bint notice(self, Domains domains, int32_t tag) noexcept nogil:
        """Learn of an event that was watched with a tag, and say whether to run. Must not narrow."""
        return True

    cdef void cancel(self) noexcept nogil:
        """Forget what was noticed: a conflict came before the propagator could run or finish."""

    cdef bint as_linear_reason(self, Domains domains, int32_t payload, LinearReason* rule) noexcept nogil:
        """If the bound with this payload follows others linearly, fill the empty rule. Its premises must hold now."""
        return False
