"""The one place where wall-clock time and outside requests reach the solver."""

cimport cython
from libc.math cimport INFINITY

cdef extern from "<chrono>" nogil:
    """
    #include <chrono>
    static double monotonic_seconds() {
        return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
    }
    """
    double monotonic_seconds()


@cython.final
cdef class Stop:
    """Falls due after `seconds`, or once `flag` is set, which a signal handler or another thread may do."""

    def __init__(self, seconds=None):
        self.started = monotonic_seconds()
        self.deadline = INFINITY if seconds is None else self.started + seconds

    cdef bint is_due(self) noexcept nogil:
        if not self.flag and monotonic_seconds() >= self.deadline:
            self.flag = True
        return self.flag

    def request(self):
        self.flag = True

    @property
    def due(self):
        return self.is_due()

    @property
    def elapsed(self):
        return monotonic_seconds() - self.started

    @property
    def limit(self):
        return None if self.deadline == INFINITY else self.deadline - self.started
