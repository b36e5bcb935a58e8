"""The random numbers from which constraints are made."""

import random

from lcg.model.model import VALUE_LIMIT

LARGEST = VALUE_LIMIT
OPEN = VALUE_LIMIT + 1  # as a bound, it means that there is none
LANDMARKS = [2**15, 2**31, 2**32, 10**9, 2**40, 10**15, 2**53, 2**60, 2**61, 2**62, LARGEST]


class Fixed(int):
    """A value that stays a constant where others become variables."""


class Dice(random.Random):
    """Values are mostly those of variables that exist, so that constraints come to share variables."""

    fixed = Fixed

    def __init__(self, seed):
        super().__init__(seed)
        self.scale = 1  # of the lengths of arrays
        self.is_zero_one = False
        self.extremity = 0.0  # the chance that a number is huge
        self.known = []

    def chance(self, probability):
        return self.random() < probability

    def huge(self):
        return self.choice([-1, 1]) * min(self.choice(LANDMARKS) + self.randint(-2, 1), LARGEST)

    def length(self, least, most):
        """The least is rare."""
        return max(self.randint(least, most * self.scale), self.randint(least, most))

    def value(self):
        if self.is_zero_one:
            return self.chance(0.5)
        if self.known and self.chance(0.7):
            return self.choice(self.known)
        return self.huge() if self.chance(self.extremity) else self.randint(-2, 3 + self.scale)

    def values(self, fewest, most):
        return [self.value() for _ in range(self.length(fewest, most))]

    def flags(self, count):
        return [self.chance(0.5) for _ in range(count)]

    def near(self, value):
        return max(-LARGEST, min(value + self.choice([0, 0, -1, 1, -1, 1, -2, 2, 3]), LARGEST))

    def set_near(self, values):
        return {self.near(value) for value in values for _ in range(self.randint(0, 3))}

    def first_index(self):
        return self.huge() if self.chance(self.extremity / 3) else self.choice([0, 1, 1, -2])

    def sizes(self, count):
        """Durations, demands and weights."""
        unit = abs(self.huge()) // 4 if self.chance(self.extremity) else 1
        kind = Fixed if self.chance(0.6) else int
        return [kind(unit * self.choice([0, 1, 1, 2, 2, 3, 4])) for _ in range(count)]

    def coefficients(self, count):
        signs = self.choice([[1], [-1], [1, -1], [1, -1]])
        greatest = self.choice([1, 1, 3, 9, 40])
        unit = abs(self.huge()) // greatest if self.chance(self.extremity) else 1
        return [
            self.choice(signs) * self.randint(self.chance(0.97), greatest) * self.choice([unit, unit, 1])
            for _ in range(count)
        ]
