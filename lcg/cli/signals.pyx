"""Lets SIGINT and SIGTERM stop a search. A Python handler would wait for the search to return."""

from libc.signal cimport SIGINT, SIGTERM, signal

from lcg.model.basics.stop cimport Stop

cdef Stop watched


cdef void on_signal(int number) noexcept nogil:
    watched.set()
    signal(number, on_signal)  # some platforms reset the handler


def stop_on_signals(Stop stop not None):
    global watched
    watched = stop
    signal(SIGINT, on_signal)
    signal(SIGTERM, on_signal)
