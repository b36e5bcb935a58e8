"""The one place where wall-clock time and outside requests reach the solver."""

cimport cython
from libc.math cimport INFINITY

from lcg.errors import Stopped

cdef extern from "<chrono>" nogil:
    """
    #include <chrono>
    static double monotonic_seconds() {
        return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
    }
    """
    double monotonic_seconds()

cdef extern from * nogil:
    const int RELAXED "__ATOMIC_RELAXED"
    int load "__atomic_load_n" (int* address, int order)
    void store "__atomic_store_n" (int* address, int value, int order)

cdef double YIELD_INTERVAL = 0.005  # seconds
cdef double next_yield = 0  # guarded by the GIL


@cython.final
cdef class Stop:
    """Falls due after `seconds`, or once it is set, which a signal handler or another thread may do."""

    def __init__(self, seconds=None):
        self.restart(seconds)

    def restart(self, seconds):
        store(&self.flag, False, RELAXED)
        self.error = None
        self.started = monotonic_seconds()
        self.deadline = INFINITY if seconds is None else self.started + seconds

    def child(self):
        """It falls due with this one, and can also be set alone."""
        cdef Stop child = Stop()
        child.started, child.deadline, child.parent = self.started, self.deadline, self
        return child

    cdef bint is_due(self) noexcept nogil:
        return is_due_at(self, monotonic_seconds())

    cpdef int check(self) except -1:
        """Raise Stopped if it is due.

        Compiled loops that hold the GIL call this often. It lets other threads run now and then, since one of
        them may be waiting to pass on Ctrl-C or a call of `stop()`.
        """
        global next_yield
        cdef double now = monotonic_seconds()
        if now >= next_yield:
            with nogil:
                now = monotonic_seconds()
            next_yield = monotonic_seconds() + YIELD_INTERVAL
        if is_due_at(self, now):
            raise Stopped
        return 0

    cdef void set(self) noexcept nogil:
        store(&self.flag, True, RELAXED)

    def request(self):
        self.set()

    def fail(self, error):
        """Stop for an exception that cannot pass through the search. The first one is kept."""
        if self.parent is not None:
            self.parent.fail(error)
        elif self.error is None:
            self.error = error
        self.set()

    def raise_failure(self):
        error, self.error = self.error, None
        if error is not None:
            raise error

    @property
    def due(self):
        return self.is_due()

    @property
    def elapsed(self):
        return monotonic_seconds() - self.started

    @property
    def limit(self):
        return None if self.deadline == INFINITY else self.deadline - self.started


cdef bint is_due_at(Stop stop, double now) noexcept nogil:
    if load(&stop.flag, RELAXED):
        return True
    return now >= stop.deadline if stop.parent is None else is_due_at(stop.parent, now)
