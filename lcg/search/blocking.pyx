"""Excludes the solution just found, and all that agree with it on the output variables."""

cimport cython
from libc.stdint cimport int32_t, uint8_t

from lcg.engine.atoms cimport NO_LITERAL, Fact, Literal, View, bound_fact, literal_fact, negate
from lcg.engine.clauses cimport BLOCKING
from lcg.model.basics.containers cimport Vector, sort
from lcg.engine.domains cimport PLAIN, Change, Domains
from lcg.engine.engine cimport Engine
from lcg.loading.loader cimport Loader

cdef struct Stamped:
    int32_t level
    Fact fact


cdef bint deeper(Stamped a, Stamped b) noexcept nogil:
    if a.level != b.level:
        return a.level > b.level
    return a.fact.subject < b.fact.subject


@cython.final
cdef class Blocker:
    cdef Engine engine
    cdef Domains domains
    cdef Vector[View] outputs  # each variable once
    cdef Vector[uint8_t] is_output  # by Boolean, or by the handle of an integer
    cdef Vector[Stamped] nogood

    def __init__(self, Loader loader not None):
        cdef View x
        cdef size_t variable
        cdef int32_t boolean
        self.engine = loader.engine
        self.domains = loader.engine.domains
        self.is_output.resize(self.domains.roles.size(), False)
        for variable in range(loader.views.size()):
            x = loader.views[variable]
            boolean = x.base >> 1 if x.is_literal else self.domains.ladders[x.base >> 1].handle
            if loader.model.variables[variable].is_output and not self.is_output[boolean]:
                self.is_output[boolean] = True
                self.outputs.push_back(x)

    def block(self):
        self.describe_outputs()
        if not self.nogood.empty():
            self.shorten_to_decisions(self.nogood[0].level)
        cdef Vector[Literal] clause
        cdef size_t i
        for i in range(self.nogood.size()):
            clause.push_back(negate(self.domains.literal_of(self.nogood[i].fact, True)))
        if clause.size() < 2:
            self.engine.go_to_root()
            self.engine.post_clause(clause.data(), clause.size())
        elif self.nogood[0].level == self.nogood[1].level:
            self.engine.loop.backtrack(self.nogood[0].level - 1)
            self.engine.loop.clauses.add(clause.data(), clause.size(), BLOCKING)
        else:
            self.engine.loop.backtrack(self.nogood[1].level)
            self.domains.assign(clause[0], self.engine.loop.clauses.add(clause.data(), clause.size(), BLOCKING))

    cdef void describe_outputs(self) noexcept:
        """Fill the nogood with the values of the outputs, deepest first."""
        cdef View x
        cdef Literal equals
        cdef size_t i
        self.nogood.clear()
        for i in range(self.outputs.size()):
            x = self.outputs[i]
            if x.is_literal:
                self.add_literal(x.base if self.domains.is_true(x.base) else negate(x.base))
                continue
            equals = self.domains.existing_equals(x.base, self.domains.lower[x.base])
            if equals != NO_LITERAL:
                self.add(literal_fact(equals))
            else:
                self.add(bound_fact(x.base, self.domains.lower[x.base]))
                self.add(bound_fact(x.base ^ 1, self.domains.lower[x.base ^ 1]))
        sort(self.nogood.data(), self.nogood.data() + self.nogood.size(), deeper)

    cdef void add_literal(self, Literal literal) noexcept:
        """An atom of an integer that is itself an output says nothing new, and could repeat a literal."""
        if self.domains.roles[literal >> 1] == PLAIN or not self.is_output_integer(
            self.domains.meanings[literal >> 1].integer
        ):
            self.add(literal_fact(literal))

    cdef void add(self, Fact fact) noexcept:
        if self.domains.level_of(fact) > 0:
            self.nogood.push_back(Stamped(self.domains.level_of(fact), fact))

    cdef bint is_output_integer(self, int32_t integer) noexcept:
        return self.is_output[self.domains.ladders[integer].handle]

    cdef void shorten_to_decisions(self, int32_t depth) noexcept:
        """If the outputs imply the decisions that fixed them, those say the same, and subsume one another."""
        cdef Vector[Stamped] decisions
        cdef Change* change
        cdef int32_t level, entry
        for level in range(depth, 0, -1):
            entry = self.domains.trail[self.domains.levels[level - 1].trail]
            if entry < 0:
                change = &self.domains.changes[~entry]
                if not self.is_output_integer(change.subject >> 1):
                    return
                decisions.push_back(Stamped(level, bound_fact(change.subject, change.after)))
            elif self.is_output[entry >> 1] if self.domains.roles[entry >> 1] == PLAIN else (
                self.is_output_integer(self.domains.meanings[entry >> 1].integer)
            ):
                decisions.push_back(Stamped(level, literal_fact(entry)))
            else:
                return
        self.nogood.swap(decisions)
