"""The search that a model asks for: its warm start, then its steps in order."""

cimport cython
from libc.stdint cimport int32_t, int64_t

from lcg.engine.activity cimport Activity
from lcg.engine.atoms cimport Fact, View, literal_fact
from lcg.model.basics.containers cimport Vector
from lcg.engine.domains cimport Domains
from lcg.engine.hooks cimport Brancher
from lcg.model.basics.integers cimport int128, next_random
from lcg.model.occurrences cimport Occurrences
from lcg.loading.loader cimport Loader
from lcg.search.values cimport ValueChoice, choose_value

from lcg.model.hints import VALUE_CHOICES, VARIABLE_CHOICES

# In the order of `VARIABLE_CHOICES`.
cdef enum VariableChoice:
    INPUT_ORDER, FIRST_FAIL, ANTI_FIRST_FAIL, SMALLEST, LARGEST, OCCURRENCE, MOST_CONSTRAINED, MAX_REGRET
    DOM_W_DEG, IMPACT, RANDOM_ORDER

cdef struct Candidate:
    View x
    int32_t step
    int32_t degree  # the number of constraints that mention it
    double impact  # a running mean of how many facts followed from branching on it

cdef struct Step:
    int32_t end  # of its candidates
    VariableChoice variable_choice
    ValueChoice value_choice

cdef struct Suggestion:
    View x
    int64_t value


@cython.final
cdef class AnnotatedSearch(Brancher):
    cdef Activity activity
    cdef Vector[Candidate] candidates
    cdef Vector[Step] steps
    cdef Vector[Suggestion] warm_start  # until the first solution
    cdef int64_t first_open  # candidates before it are fixed
    cdef int64_t next_suggestion
    cdef Candidate* last_chosen
    cdef size_t trail_at_last_choice

    def __init__(self, Loader loader not None):
        cdef Occurrences occurrences = None
        hints = loader.model.hints
        self.activity = loader.engine.loop.activity
        if any(step.variable_choice in ("occurrence", "most_constrained", "dom_w_deg") for step in hints.steps):
            occurrences = Occurrences(loader.model)
        for step in hints.steps:
            for variable in step.variables:
                degree = 0 if occurrences is None else occurrences.count(variable)
                self.candidates.push_back(Candidate(loader.views[variable], self.steps.size(), degree, 0))
            self.steps.push_back(Step(
                self.candidates.size(),
                <VariableChoice><int>VARIABLE_CHOICES.index(step.variable_choice),
                <ValueChoice><int>VALUE_CHOICES.index(step.value_choice),
            ))
        for variable, value in hints.warm_start:
            self.warm_start.push_back(Suggestion(loader.views[variable], value))

    cdef bint decide(self, Domains domains, Fact* decision) noexcept nogil:
        if not self.warm_start.empty() and self.suggest(domains, decision):
            return True
        cdef int64_t first = self.first_open
        while first < <int64_t>self.candidates.size() and domains.is_fixed(self.candidates[first].x):
            first += 1
        if first != self.first_open:
            domains.update(&self.first_open, first)
        if first == <int64_t>self.candidates.size():
            return False
        cdef Step step = self.steps[self.candidates[first].step]
        cdef Candidate* chosen = &self.candidates[first]
        if step.variable_choice != INPUT_ORDER:
            chosen = self.choose_variable(domains, step, first)
        decision[0] = choose_value(domains, chosen.x, step.value_choice)
        return True

    cdef void on_solution(self, Domains domains) noexcept nogil:
        self.warm_start.clear()

    cdef bint suggest(self, Domains domains, Fact* decision) noexcept nogil:
        cdef Suggestion suggestion
        cdef int64_t i
        for i in range(self.next_suggestion, <int64_t>self.warm_start.size()):
            suggestion = self.warm_start[i]
            if not domains.is_fixed(suggestion.x) and domains.contains(suggestion.x, suggestion.value):
                domains.update(&self.next_suggestion, i)
                decision[0] = literal_fact(domains.equals_literal(suggestion.x, suggestion.value))
                return True
        domains.update(&self.next_suggestion, self.warm_start.size())
        return False

    cdef Candidate* choose_variable(self, Domains domains, Step step, int64_t first) noexcept nogil:
        cdef Candidate* best = NULL
        cdef int128 best_rank = 0, rank
        cdef int64_t i
        if step.variable_choice == DOM_W_DEG:
            self.activity.admit_fresh()
        elif step.variable_choice == IMPACT and self.last_chosen != NULL:
            self.measure_impact(domains)
        domains.work += 2 * (step.end - first)
        for i in range(first, step.end):
            if not domains.is_fixed(self.candidates[i].x):
                rank = self.rank(domains, &self.candidates[i], step.variable_choice)
                if best == NULL or rank < best_rank:
                    best, best_rank = &self.candidates[i], rank
        self.last_chosen, self.trail_at_last_choice = best, domains.trail.size()
        return best

    cdef void measure_impact(self, Domains domains) noexcept nogil:
        """A conflict, which shortens the trail, counts as fixing everything."""
        cdef double growth = <double>domains.trail.size() - self.trail_at_last_choice
        self.last_chosen.impact += ((growth if growth > 0 else domains.roles.size()) - self.last_chosen.impact) / 4

    cdef inline int128 rank(self, Domains domains, Candidate* candidate, VariableChoice choice) noexcept nogil:
        """The lowest goes first."""
        cdef View x = candidate.x
        cdef int64_t failures
        if choice == FIRST_FAIL:
            return domains.size(x)
        if choice == SMALLEST:
            return domains.lb(x)
        if choice == LARGEST:
            return -domains.ub(x)
        if choice == ANTI_FIRST_FAIL:
            return -domains.size(x)
        if choice == OCCURRENCE:
            return -candidate.degree
        if choice == MOST_CONSTRAINED:
            return (<int128>domains.size(x) << 32) - candidate.degree
        if choice == MAX_REGRET:
            return <int128>domains.lb(x) - domains.next_value(x, domains.lb(x) + 1)
        if choice == DOM_W_DEG:
            failures = self.activity.failures[x.base >> 1 if x.is_literal else domains.ladders[x.base >> 1].handle]
            return (<int128>domains.size(x) << 32) // max(candidate.degree + failures, 1)
        if choice == IMPACT:
            return -<int64_t>(1024 * candidate.impact)
        return next_random(&domains.random_state)
