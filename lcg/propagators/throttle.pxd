# Rations an optional, dear rule. It spends credit as it works, and earns it when a conflict needs its reasons.

from libc.stdint cimport int64_t

from lcg.engine.domains cimport Domains

cdef enum:
    RUNS_PER_REASON = 3  # what one reason earns
    RUNS_IN_ADVANCE = 100  # the first credit, and the most that can be saved
    WAKES_PER_TRIAL = 128  # a rule that earns nothing still runs this often

# A run that could take quadratic time ends early, so that the loop can look at the clock, and is woken again.
cdef enum:
    MOST_WORK_PER_RUN = 10_000_000
    MOST_NARROWINGS_PER_RUN = 200_000

cdef struct Throttle:
    int64_t debt  # in units of 1 / WAKES_PER_TRIAL runs
    bint is_required


cdef inline bint take_turn(Throttle* throttle, Domains domains) noexcept nogil:
    """Whether the rule, which has just been woken, should run."""
    if throttle.is_required or domains.level == 0:
        return True
    if throttle.debt >= RUNS_IN_ADVANCE * WAKES_PER_TRIAL:
        throttle.debt -= 1
        return False
    throttle.debt += WAKES_PER_TRIAL
    return True


cdef inline void reward(Throttle* throttle) noexcept nogil:
    throttle.debt = max(0, throttle.debt - RUNS_PER_REASON * WAKES_PER_TRIAL)
