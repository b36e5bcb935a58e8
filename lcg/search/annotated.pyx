"""The search that a model asks for: its warm start, then its steps, in order or by priority."""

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
    DOM_W_DEG, IMPACT, RANDOM_ORDER, SMALLEST_LARGEST, LARGEST_SMALLEST

cdef enum:
    NONE = -1

cdef struct Candidate:
    View x
    int32_t step
    int32_t degree  # the number of constraints that mention it
    double impact  # a running mean of how many facts followed from branching on it

cdef struct Step:
    int32_t end  # of its candidates
    VariableChoice variable_choice
    ValueChoice value_choice
    int32_t priority  # the innermost one that it belongs to, or NONE

cdef struct Branch:
    Candidate selector
    int64_t first_open  # its candidates before this one are fixed
    int32_t end  # of its candidates

cdef struct Priority:
    int32_t first_branch
    int32_t end  # of its branches
    int32_t parent  # the priority that has it in a branch, or NONE
    VariableChoice variable_choice
    int64_t current  # the branch that is being searched, or NONE

cdef struct Suggestion:
    View x
    int64_t value


@cython.final
cdef class AnnotatedSearch(Brancher):
    cdef Activity activity
    cdef Vector[Candidate] candidates
    cdef Vector[Step] steps
    cdef Vector[Branch] branches
    cdef Vector[Priority] priorities
    cdef Vector[Suggestion] warm_start  # until the first solution
    cdef int64_t first_open  # candidates before it are fixed
    cdef int64_t next_suggestion
    cdef Candidate* last_chosen
    cdef size_t trail_at_last_choice

    def __init__(self, Loader loader not None):
        cdef Occurrences occurrences = None
        hints = loader.model.hints
        self.activity = loader.engine.loop.activity
        if hints.variable_choices() & {"occurrence", "most_constrained", "dom_w_deg"}:
            occurrences = Occurrences(loader.model)
        for step in hints.steps:
            for variable in step.variables:
                self.candidates.push_back(candidate_of(loader, occurrences, variable, self.steps.size()))
            self.steps.push_back(Step(
                self.candidates.size(),
                <VariableChoice><int>VARIABLE_CHOICES.index(step.variable_choice),
                <ValueChoice><int>VALUE_CHOICES.index(step.value_choice),
                NONE,
            ))
        for priority in hints.priorities:
            self.add_priority(priority, loader, occurrences)
        for variable, value in hints.warm_start:
            self.warm_start.push_back(Suggestion(loader.views[variable], value))

    cdef int add_priority(self, object priority, Loader loader, Occurrences occurrences) except -1:
        cdef int32_t step, first_branch = self.branches.size()
        cdef Vector[int32_t] starts  # of the branches' candidates
        for step in priority.starts:
            starts.push_back(self.steps[step - 1].end if step > 0 else 0)
        for index, selector in enumerate(priority.selectors):
            self.branches.push_back(
                Branch(candidate_of(loader, occurrences, selector, NONE), starts[index], starts[index + 1])
            )
        self.priorities.push_back(Priority(
            first_branch,
            self.branches.size(),
            self.steps[priority.starts[0]].priority,
            <VariableChoice><int>VARIABLE_CHOICES.index(priority.variable_choice),
            NONE,
        ))
        for step in range(priority.starts[0], max(priority.starts)):
            self.steps[step].priority = self.priorities.size() - 1
        return 0

    cdef bint decide(self, Domains domains, Fact* decision) noexcept nogil:
        if not self.warm_start.empty() and self.suggest(domains, decision):
            return True
        if not self.skip_fixed(domains, &self.first_open, self.candidates.size()):
            return False
        cdef int64_t first = self.first_open
        cdef int32_t priority = self.outermost_within(NONE, first)
        while priority != NONE:
            first = self.choose_branch(domains, &self.priorities[priority]).first_open
            priority = self.outermost_within(priority, first)
        cdef Step step = self.steps[self.candidates[first].step]
        cdef Candidate* chosen = &self.candidates[first]
        if step.variable_choice != INPUT_ORDER:
            chosen = self.choose_variable(domains, step, first)
        decision[0] = choose_value(domains, chosen.x, step.value_choice)
        return True

    cdef void on_solution(self, Domains domains) noexcept nogil:
        self.warm_start.clear()

    cdef void on_restart(self) noexcept nogil:
        cdef size_t i
        for i in range(self.priorities.size()):
            self.priorities[i].current = NONE

    cdef inline bint skip_fixed(self, Domains domains, int64_t* first_open, int64_t end) noexcept nogil:
        """Whether a candidate before `end` is still open."""
        cdef int64_t first = first_open[0]
        while first < end and domains.is_fixed(self.candidates[first].x):
            first += 1
        if first != first_open[0]:
            domains.update(first_open, first)
        return first < end

    cdef inline int32_t outermost_within(self, int32_t parent, int64_t candidate) noexcept nogil:
        """Of the priorities inside `parent` that the candidate belongs to, or NONE."""
        cdef int32_t inner = NONE, priority = self.steps[self.candidates[candidate].step].priority
        while priority != parent:
            inner, priority = priority, self.priorities[priority].parent
        return inner

    cdef Branch* choose_branch(self, Domains domains, Priority* priority) noexcept nogil:
        """The current one until all its variables are fixed, and then the open one with the best selector."""
        cdef Branch* branch
        cdef int128 best_rank = 0, rank
        cdef int32_t i, best = NONE
        if priority.current != NONE:
            branch = &self.branches[priority.current]
            if self.skip_fixed(domains, &branch.first_open, branch.end):
                return branch
        if priority.variable_choice == DOM_W_DEG:
            self.activity.admit_fresh()
        domains.work += 2 * (priority.end - priority.first_branch)
        for i in range(priority.first_branch, priority.end):
            branch = &self.branches[i]
            if self.skip_fixed(domains, &branch.first_open, branch.end):
                rank = self.rank(domains, &branch.selector, priority.variable_choice)
                if best == NONE or rank < best_rank:
                    best, best_rank = i, rank
        domains.update(&priority.current, best)
        return &self.branches[best]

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
            return <int128>domains.lb(x) - min(domains.next_value(x, domains.lb(x) + 1), domains.ub(x))
        if choice == DOM_W_DEG:
            failures = self.activity.failures[x.base >> 1 if x.is_literal else domains.ladders[x.base >> 1].handle]
            return (<int128>domains.size(x) << 32) // max(candidate.degree + failures, 1)
        if choice == IMPACT:
            return -<int64_t>(1024 * candidate.impact)
        if choice == SMALLEST_LARGEST:
            return domains.ub(x)
        if choice == LARGEST_SMALLEST:
            return -domains.lb(x)
        return next_random(&domains.random_state) if choice == RANDOM_ORDER else 0


cdef Candidate candidate_of(Loader loader, Occurrences occurrences, int32_t variable, int32_t step) except *:
    return Candidate(loader.views[variable], step, 0 if occurrences is None else occurrences.count(variable), 0)
