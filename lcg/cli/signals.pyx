"""Ends a run from outside: by SIGINT and SIGTERM, and by a watchdog if it does not heed the stop.

Neither can be Python, which would wait for compiled code to return or to let go of the GIL.
"""

from libc.signal cimport SIGINT, SIGTERM, signal
from libc.stdio cimport fflush, fputs, stdout
from libc.time cimport CLOCKS_PER_SEC, clock, clock_t

from lcg.model.basics.stop cimport Stop

cdef extern from "pythread.h" nogil:
    ctypedef void* Lock "PyThread_type_lock"
    Lock new_lock "PyThread_allocate_lock" ()
    int acquire "PyThread_acquire_lock" (Lock lock, bint waits)
    int acquire_within "PyThread_acquire_lock_timed" (Lock lock, long long microseconds, bint is_interruptible)
    void release "PyThread_release_lock" (Lock lock)
    unsigned long start_thread "PyThread_start_new_thread" (void (*function)(void*) noexcept nogil, void* argument)

cdef extern from "<stdlib.h>" nogil:
    void _Exit(int status)

cdef enum:
    TICK = 10_000  # microseconds
    GRACE = 12  # ticks for which a run may go on after its stop, by the clock and by its processor time
    LONGEST_GRACE = 200  # by the clock alone

cdef Stop watched
cdef Lock printing = new_lock()  # guards the output, and the three below
cdef bytes unknown  # what a run prints that has no solution
cdef const char* last_words = NULL  # the same, for as long as it has none
cdef object conclusion = None  # otherwise prints its answer, and exits


cdef void on_signal(int number) noexcept nogil:
    watched.set()
    signal(number, on_signal)  # some platforms reset the handler


def stop_on_signals(Stop stop not None):
    global watched
    watched = stop
    signal(SIGINT, on_signal)
    signal(SIGTERM, on_signal)


def start_watchdog():
    """For the stop that signals set. It exits the process, so only a program's entry point may start it."""
    start_thread(watch, NULL)


cdef void watch(void* unused) noexcept nogil:
    cdef Lock pillow = new_lock()  # waiting for it in vain is a portable way to sleep
    cdef clock_t due_at = 0
    cdef int late = 0
    acquire(pillow, True)
    while late < LONGEST_GRACE and (late <= GRACE or 1e6 * (clock() - due_at) / CLOCKS_PER_SEC < GRACE * TICK):
        acquire_within(pillow, TICK, False)
        late += watched is not None and watched.is_due() and watched.error is None
        if late <= 1:
            due_at = clock()
    acquire(printing, True)
    if last_words != NULL:
        fputs(last_words, stdout)
        fflush(stdout)
        _Exit(0)
    if conclusion is not None:
        with gil:
            conclusion()
    release(printing)


cdef class Abandonable:
    """A block of code that the watchdog may cut short. It then prints `text`, or calls `end_process`."""

    cdef object accept

    def __init__(self, bytes text not None, end_process):
        global unknown, last_words, conclusion
        unknown = text
        last_words = unknown
        conclusion = end_process

    def __enter__(self):
        return self

    def __exit__(self, *error):
        global last_words, conclusion
        with nogil:
            acquire(printing, True)
        last_words = NULL
        conclusion = None
        release(printing)

    def guarding(self, accept):
        """The same printer of solutions, but one that is never cut short."""
        self.accept = accept
        return self.report

    def report(self, solution):
        global last_words
        with nogil:
            acquire(printing, True)
        try:
            last_words = NULL
            self.accept(solution)
        finally:
            release(printing)
