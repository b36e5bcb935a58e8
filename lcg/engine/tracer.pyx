"""What the engine tells the writer of a proof. Without one, `Domains.tracer` is None and nothing is told."""

from libc.stdint cimport int32_t, int64_t

from lcg.engine.atoms cimport Fact, Literal, PbConstraint, Reason


cdef class Tracer:
    # The root. Its facts lose their reasons, so they are proved as they come.

    cdef void note_propagator(self, int32_t number) noexcept:
        """It belongs to the constraint that is being posted."""

    cdef void follow_root(self) noexcept nogil:
        """Prove what is new on the trail, if the search is at the root."""

    cdef void forget_root_trail(self) noexcept nogil:
        """Called before the domains do."""

    cdef void note_root_conflict(self) noexcept nogil:
        """Propagation has failed at the root."""

    cdef void note_refutation(self) noexcept nogil:
        """What has been derived, or is being posted, contradicts the root."""

    # Clauses. A derivation begins with a goal or with the conflict, and its other steps come in any order.

    cdef void note_goal(self, Fact fact) noexcept nogil:
        """Begin to derive a clause that has this true fact in it."""

    cdef void note_step(self, int32_t position, int64_t asked, const Fact* premises, size_t count) noexcept nogil:
        """An explanation that the clause rests on. The conflict's position is the length of the trail."""

    cdef void derive_clause(self, const Literal* literals, size_t count) noexcept nogil:
        """From the steps, while the trail is still whole."""

    cdef void derive_core(self, const Fact* facts, size_t count) noexcept nogil:
        """The same for facts that cannot all hold."""

    cdef void justify_clause(self, const Literal* literals, size_t count) noexcept nogil:
        """It follows from the constraint that is being posted, or else by propagation."""

    cdef void keep_clause(self, int32_t reference, const Literal* literals) noexcept nogil:
        """The latest clause is stored under this reference, which may be BINARY."""

    cdef void abandon_clause(self) noexcept nogil:
        """The latest clause is not stored."""

    cdef void move_clause(self, int32_t source, int32_t target, bint has_shrunk) noexcept nogil:
        """It has a new reference, and may have lost literals that are false at the root."""

    cdef void drop_clause(self, int32_t reference) noexcept nogil:
        pass

    # Inequalities, on a stack. What is pushed has no literal that the root has assigned.

    cdef void begin_inequality(self) noexcept nogil:
        """Empty the stack."""

    cdef void push_posted(self, PbConstraint* constraint) noexcept nogil:
        """It follows from the constraint that is being posted."""

    cdef bint push_reason(self, Reason reason, PbConstraint* constraint, bint is_intact) noexcept nogil:
        """What a propagator has given, perhaps without some literals. False if the proof cannot use it."""
        return False

    cdef void push_clause(self, PbConstraint* clause) noexcept nogil:
        """It follows from the one step that has been noted."""

    cdef void pop(self) noexcept nogil:
        """Take back the latest push, and what has been done since."""

    cdef void weaken(self, Literal literal, int64_t amount) noexcept nogil:
        """Take the amount off the literal's coefficient and off the degree."""

    cdef void divide(self, int64_t divisor) noexcept nogil:
        """Rounding up."""

    cdef void saturate(self) noexcept nogil:
        pass

    cdef void add(self, int64_t multiple) noexcept nogil:
        """A multiple of the top to the one below it."""

    cdef Citation keep_inequality(self) noexcept nogil:
        """The only one on the stack, where it stays."""
        return 0

    cdef void drop_inequality(self, Citation citation) noexcept nogil:
        pass
