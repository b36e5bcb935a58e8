from lcg.engine.atoms cimport Fact, View
from lcg.engine.domains cimport Domains

# In the order of `VALUE_CHOICES` in lcg/model/hints.py.
cdef enum ValueChoice:
    MIN, MAX, MIDDLE, MEDIAN, RANDOM, SPLIT, REVERSE_SPLIT, RANDOM_SPLIT, INTERVAL
    NOT_MIN, NOT_MAX, NOT_MEDIAN, NOT_RANDOM

cdef Fact choose_value(Domains domains, View x, ValueChoice choice) noexcept nogil
