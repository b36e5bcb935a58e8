"""The engine as others see it: post variables, clauses and propagators, then `solve`."""

cimport cython
from libc.stdint cimport INT64_MAX, int64_t

from lcg.engine.assumptions cimport CoreMember
from lcg.engine.atoms cimport (
    BY_DECISION, FALSE_LITERAL, TRUE_LITERAL, Fact, Literal, Reason, View, at_least, base_at_least,
    literal_fact, minus, negate,
)
from lcg.engine.clauses cimport PROBLEM
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.handles cimport AT_LEAST, AT_MOST, EQUAL, NOT_EQUAL, Atom, Integer, atom_of, integer_of
from lcg.engine.hooks cimport Brancher
from lcg.model.basics.integers cimport MAX_VALUE
from lcg.engine.loop cimport REFUTED, Loop, Result
from lcg.engine.propagator cimport Cost, Propagator
from lcg.engine.restarts cimport Restarts
from lcg.model.basics.stop cimport Stop

from lcg.engine.exhaustion import guarded

SOLUTION, CORE, PAUSED = ANSWERS = ("solution", "core", "paused")  # in the order of `Result`

cdef Reason GIVEN = Reason(BY_DECISION, 0)


@cython.final
cdef class Engine:
    def __init__(self, seed=0, Stop stop=None):
        self.loop = Loop(seed, stop or Stop())
        self.domains = self.loop.domains
        self.queue = self.loop.queue

    # Posting. A contradiction does not raise: it makes every later `solve` answer with an empty core.

    cpdef void go_to_root(self) noexcept:
        self.loop.backtrack(0)

    cdef void post_false(self) noexcept:
        self.loop.refute()

    cdef void catch_up(self) noexcept:
        """Propagate the clauses and announce all events, so that none reaches a later subscriber."""
        if not self.loop.clauses.propagate():
            self.post_false()
        self.queue.announce()

    cdef void add_propagator(self, Propagator propagator, Cost cost) except *:
        """Call this before the propagator reads the domains or watches anything."""
        self.catch_up()
        self.queue.add(propagator, cost)
        if self.domains.tracer is not None:
            self.domains.tracer.note_propagator(propagator.number)

    cdef void post_bounds(self, View x, int64_t lower, int64_t upper) noexcept:
        if not (self.domains.set_lb(x, lower, GIVEN) and self.domains.set_ub(x, upper, GIVEN)):
            self.post_false()

    cdef void post_some(
        self, Literal a, Literal b=FALSE_LITERAL, Literal c=FALSE_LITERAL, Literal d=FALSE_LITERAL
    ) noexcept:
        cdef Literal[4] literals = [a, b, c, d]
        self.post_clause(literals, 4)

    cdef void post_clause(self, const Literal* literals, size_t count) noexcept:
        cdef Vector[Literal]* clause = &self.scratch
        cdef size_t i, size = 0
        clause.clear()
        for i in range(count):
            if self.domains.is_true(literals[i]):
                return
            if not self.domains.is_false(literals[i]):
                clause.push_back(literals[i])
        sort(clause.data(), clause.data() + clause.size())
        for i in range(clause.size()):
            if size > 0 and clause[0][i] == negate(clause[0][size - 1]):
                return
            if size == 0 or clause[0][i] != clause[0][size - 1]:
                clause[0][size] = clause[0][i]
                size += 1
        if self.domains.tracer is not None:
            self.domains.tracer.justify_clause(clause.data(), size)
        if size == 0:
            self.post_false()
        elif size == 1:
            self.domains.assign(clause[0][0], GIVEN)
        else:
            self.loop.clauses.add(clause.data(), size, PROBLEM)

    def new_integer(self, int64_t lower, int64_t upper):
        if not -MAX_VALUE <= lower <= upper <= MAX_VALUE:
            raise ValueError(f"{lower}..{upper} is empty or too wide for a domain")
        self.go_to_root()
        return integer_of(self.domains.new_integer(lower, upper))

    def add_clause(self, atoms):
        cdef Vector[Literal] literals
        self.go_to_root()
        facts = list(atoms)
        if len(facts) == 1:  # needs no literal
            post_fact(self, self.fact_of(facts[0]))
            return
        for atom in facts:
            literals.push_back(self.domains.literal_of(self.fact_of(atom), False))
        self.post_clause(literals.data(), literals.size())

    cdef Fact fact_of(self, Atom atom) noexcept:
        cdef View x = atom.subject.view
        cdef int64_t value = atom.value
        cdef Literal equals
        if atom.relation == EQUAL or atom.relation == NOT_EQUAL:
            if not has_value_literal(self, x, value):
                self.go_to_root()
            equals = self.domains.equals_literal(x, value)
            return literal_fact(equals if atom.relation == EQUAL else negate(equals))
        if atom.relation == AT_MOST:
            x, value = minus(x), -max(value, -INT64_MAX)
        if value <= self.domains.root_lb(x):
            return literal_fact(TRUE_LITERAL)
        if value > self.domains.root_ub(x):
            return literal_fact(FALSE_LITERAL)
        return at_least(x, value)

    # Solving.

    def set_search(self, Brancher brancher, Restarts restarts):
        self.loop.brancher = brancher
        self.loop.restarts = restarts

    def solve(self, assumptions=(), budget=None, conflicts=None):
        """Search until there is a SOLUTION or a CORE, or it is PAUSED by a budget or the stop.

        `budget` counts deterministic work. A call with the same assumptions resumes a paused search.
        """
        cdef Vector[Fact] facts
        if self.loop.brancher is None:
            raise RuntimeError("set_search must come before solve")
        self.assumed = list(assumptions)
        for atom in self.assumed:
            facts.push_back(self.fact_of(<Atom?>atom))
        self.loop.backtrack(self.loop.assumptions.replace(&facts))
        self.loop.set_budget(INT64_MAX if budget is None else min(budget, INT64_MAX))
        if conflicts is not None:
            self.loop.failure_limit = self.loop.counters.failures + conflicts
        return guarded(search, self.loop)

    def propagate(self, budget=None):
        """Go to the root and propagate there. False if that shows the problem infeasible."""
        self.go_to_root()
        self.loop.set_budget(INT64_MAX if budget is None else min(budget, INT64_MAX))
        self.loop.is_infeasible = self.loop.is_infeasible or guarded(is_refuted, self.loop)
        return not self.loop.is_infeasible

    def core(self):
        """Assumptions of the last call that cannot all hold, each weakened as far as the proof allows."""
        cdef size_t i
        return [lifted(self, self.loop.assumptions.core[i]) for i in range(self.loop.assumptions.core.size())]

    # Reading.

    def value(self, Integer x not None):
        """In the solution that `solve` has just found."""
        return self.domains.lb(x.view)

    def lower(self, Integer x not None):
        return self.domains.root_lb(x.view)

    def upper(self, Integer x not None):
        return self.domains.root_ub(x.view)

    @property
    def is_infeasible(self):
        return self.loop.is_infeasible

    @property
    def tracer(self):
        """None unless a proof is being written."""
        return self.domains.tracer

    @property
    def stop(self):
        return self.loop.stop

    @property
    def work(self):
        return self.domains.work

    @property
    def failures(self):
        return self.loop.counters.failures

    def statistics(self):
        counters = self.loop.counters
        return {
            "nodes": counters.nodes,
            "failures": counters.failures,
            "restarts": counters.restarts,
            "propagations": counters.propagations,
            "peakDepth": counters.peak_depth,
            "intVariables": self.domains.ladders.size(),
            "boolVariables": self.domains.roles.size() - self.domains.ladders.size(),
            "propagators": self.queue.slots.size(),
            "nogoods": counters.nogoods,
            "backjumps": counters.backjumps,
            "storedNogoods": self.loop.clauses.disposable,
            "learntLiterals": counters.learnt_literals,
            "work": self.domains.work,
        }


def search(Loop loop):
    cdef Result result
    with nogil:
        result = loop.search()
    return ANSWERS[<int>result]


def is_refuted(Loop loop):
    cdef Result result
    with nogil:
        result = loop.propagate()
    return result == REFUTED


cdef void post_fact(Engine engine, Fact fact) noexcept:
    if fact.subject >= 0:
        engine.post_some(fact.subject)
    else:
        engine.domains.establish(fact, GIVEN)


cdef bint has_value_literal(Engine engine, View x, int64_t value) noexcept:
    if x.is_literal or value < engine.domains.root_lb(x) or value > engine.domains.root_ub(x):
        return True
    return engine.domains.existing_equals(x.base, base_at_least(x, value)) >= 0


cdef Atom lifted(Engine engine, CoreMember member):
    cdef Atom atom = engine.assumed[member.assumption]
    if atom.relation != AT_LEAST and atom.relation != AT_MOST:
        return atom
    cdef View x = atom.subject.view if atom.relation == AT_LEAST else minus(atom.subject.view)
    cdef int64_t weakest
    if member.fact.subject == FALSE_LITERAL:
        weakest = engine.domains.root_ub(x) + 1
    elif x.is_literal:
        weakest = x.offset + 1
    else:
        weakest = x.offset + x.scale * (member.fact.value - 1) + 1
    return atom_of(atom.subject, atom.relation, weakest if atom.relation == AT_LEAST else -weakest)
