"""Random options and tuned constants. Both come from their tables, so that a new row takes part at once."""

import math

from lcg import tuning
from lcg.option_types import Choice, Fraction, Integer, Switch
from lcg.options import OPTIONS

# These would end most runs before any proof, or start too many threads, if they took any value of their type.
SPECIAL_VALUES = {
    "threads": [1, 2, 2, 3, 5, 16],
    "solution_limit": [0, 0, 0, 1, 2, 5],
    "time_limit": [None] * 6 + [0, 0.001, 0.004],
    "absolute_gap": [0] * 5 + [1, 7.5],
    "relative_gap": [0] * 5 + [0.2, 1],
    "free_search": [True],
    "memory_limit": [0, 10**6],
    "cluster": [None],
    "proof": [None],  # tests/proof has a hunt of its own
}
# With these at their least, every method gets its turns within the few milliseconds that a small model takes.
HURRYING = (
    "_DELAY",
    "FIRST_ROUND",
    "ROUND_PER_VARIABLE",
    "WORK_TO_LOAD",
    "SLICE_OF_SEARCH",
    "HEAD_START",
    "EXCHANGE_",
    "LOCKSTEP_",
    "INCREMENTAL_",
    "BOOSTING_WORK",
    "LUBY_UNIT",
    "REDUCTION",
    "TO_PRESOLVE",
    "ARCS_TO_DROP",
)


def random_value(dice, name):
    option = OPTIONS[name]
    if name in SPECIAL_VALUES:
        return dice.choice(SPECIAL_VALUES[name])
    if isinstance(option, Switch):
        return not option.default
    if isinstance(option, Choice):
        return dice.choice(option.choices)
    if isinstance(option, Integer):
        return dice.choice([option.minimum, option.minimum + dice.randint(1, 9), option.maximum])
    if isinstance(option, Fraction):
        return dice.choice([0, dice.random(), 1])
    raise NotImplementedError(f"the option {name} needs a row in SPECIAL_VALUES")


def random_options(dice):
    """Those that choose the methods are changed more often than the rest."""
    rate = dice.choice([0.05, 0.2, 0.5])
    rates = {
        "free_search": 0.7,
        "strategy": 0.6,
        "lp": 0.5,
        "seed": 0.5,
        "learning": 0.4,
        "threads": 0.2,
        "deterministic": 0.4,
        "all_solutions": 0.4,
    }
    return {name: random_value(dice, name) for name in OPTIONS if dice.chance(rates.get(name, rate))}


def random_constant(dice, row):
    """An end of the range, or a value of any magnitude within it."""
    between = row.least + math.expm1(dice.uniform(0, math.log1p(row.greatest - row.least)))
    value = min(dice.choice([row.least, row.greatest, between, between]), row.greatest)
    return math.ceil(value) if isinstance(row.default, int) else value


def random_tuning(dice):
    rate, haste = dice.choice([0, 0.05, 0.3]), dice.choice([0, 0.8, 1, 1, 1])
    values = {name: random_constant(dice, row) for name, row in tuning.TABLE.items() if dice.chance(rate)}
    for name, row in tuning.TABLE.items():
        if any(part in name for part in HURRYING) and dice.chance(haste):
            values[name] = row.least
    return values
