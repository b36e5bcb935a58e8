"""Loads a Model into an Engine, through the table of kinds, and reads solutions back."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint8_t

from lcg.model.basics.containers cimport Vector
from lcg.engine.atoms cimport View
from lcg.engine.engine cimport Engine
from lcg.engine.handles cimport integer_of
from lcg.model.model cimport LINEAR_NE, Constraint, Model, Slice, Solution, Variable
from lcg.loading.aliases cimport choose_views
from lcg.propagators.poster cimport Poster
from lcg.propagators.values cimport restrict_to_ranges

from lcg.engine.exhaustion import guarded
from lcg.errors import ModelError
from lcg.model.kinds import KINDS

cdef extern from * nogil:
    void prefetch "__builtin_prefetch" (const void* address)

cdef enum:
    FETCHED_TERMS = 4  # a longer sum has reads enough to overlap


@cython.final
cdef class Loader(Poster):
    def __init__(self, Model model not None, Engine engine not None, load=None):
        """`load` is given this loader, and takes the place of the usual choice of views and propagators."""
        self.model = model
        self.load = load or load_all
        self.engine = engine
        self.own_literals = {}
        engine.go_to_root()
        guarded(self.load, self)
        self.boolean_count, self.integer_count = engine.domains.roles.size(), engine.domains.ladders.size()

    @property
    def is_zero_one(self):
        """Whether all variables were literals when it loaded, but perhaps for an objective."""
        return self.integer_count <= 1

    def again(self, Engine engine not None):
        """The same model in another engine, with the same numbers for its variables."""
        return Loader(self.model, engine, self.load)

    def extend(self, Model grown not None):
        """Go over to a model that has further variables and constraints after those of this one."""
        first, self.model = self.model.constraints.size(), grown
        self.engine.go_to_root()
        guarded(load_rest, self, first)

    def integer(self, size_t variable):
        if variable >= self.views.size():
            raise IndexError(f"there is no variable {variable}")
        return integer_of(self.views[variable])

    def solution(self):
        """The one that the engine has just found."""
        cdef Solution solution = Solution.__new__(Solution)
        cdef size_t i
        solution.values.resize(self.views.size())
        for i in range(self.views.size()):
            solution.values[i] = self.engine.domains.lb(self.views[i])
        return solution


def load_all(Loader loader):
    cdef Vector[uint8_t] absorbed
    choose_views(loader.model, loader.engine, &loader.views, &absorbed)
    post_constraints(loader, 0, &absorbed)
    loader.engine.domains.drop_empty_rungs()  # which were reserved in vain


def load_rest(Loader loader, size_t first):
    cdef Vector[uint8_t] absorbed
    cdef Variable domain
    while loader.views.size() < loader.model.variables.size():
        domain = loader.model.variables[loader.views.size()]
        loader.views.push_back(loader.engine.domains.new_integer(domain.lower, max(domain.lower, domain.upper)))
        loader.engine.post_bounds(loader.views.back(), domain.lower, domain.upper)
        if domain.ranges.length > 0:
            restrict_to_ranges(
                loader.engine, loader.views.back(), loader.model.items(domain.ranges), domain.ranges.length
            )
    absorbed.assign(loader.model.constraints.size(), False)
    post_constraints(loader, first, &absorbed)


cdef void post_constraints(Loader loader, size_t first, Vector[uint8_t]* absorbed) except *:
    cdef list post_functions = [None] * len(KINDS)
    cdef size_t number
    loader.shared = {}
    for number in range(first, loader.model.constraints.size()):
        if loader.engine.loop.is_infeasible:
            break
        if absorbed[0][number]:
            continue
        turn_to(loader, number)
        if post_functions[loader.constraint.kind] is None:
            post_functions[loader.constraint.kind] = post_function(KINDS[loader.constraint.kind])
        try:
            post_functions[loader.constraint.kind](loader)
        except ModelError as error:
            error.line = loader.constraint.line
            raise
        loader.engine.loop.stop.check()  # a poster may have left its work unfinished on seeing the stop
    loader.shared = None


cdef inline void turn_to(Loader loader, size_t number) noexcept:
    """Also fetch the views of the sum after next, and what the engine knows about those of the next."""
    cdef Constraint* constraint = &loader.model.constraints[number]
    cdef int64_t* pool = loader.model.pool.data()
    cdef Slice variables
    cdef View x
    cdef int32_t i
    loader.constraint = constraint
    if number + 2 >= loader.model.constraints.size() or max(constraint[1].kind, constraint[2].kind) > LINEAR_NE:
        return
    variables = loader.model.argument(constraint + 2, 1)
    for i in range(min(variables.length, FETCHED_TERMS)):
        prefetch(&loader.views[pool[variables.start + i]])
    variables = loader.model.argument(constraint + 1, 1)
    for i in range(min(variables.length, FETCHED_TERMS)):
        x = loader.views[pool[variables.start + i]]
        if not x.is_literal:
            prefetch(&loader.engine.domains.lower[x.base])
            if <size_t>(x.base | 1) < loader.engine.queue.on_raise.size():
                prefetch(&loader.engine.queue.on_raise[x.base])
                prefetch(&loader.engine.queue.on_raise[x.base ^ 1])


def post_function(kind):
    """Modules are imported on first use, so that a small model starts at once."""
    name = f"post_{kind.name}"
    return getattr(__import__(f"lcg.propagators.{kind.module}", fromlist=[name]), name)
