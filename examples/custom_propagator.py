"""Places radio masts along a road, with a propagator of our own that keeps two of them apart."""

from itertools import combinations

import lcg


class Apart(lcg.Propagator):
    """|x - y| >= distance"""

    def __init__(self, x: lcg.IntVar, y: lcg.IntVar, distance: int) -> None:
        super().__init__(x, y)
        self.distance = distance

    def check(self, values: list[int]) -> bool:
        return abs(values[0] - values[1]) >= self.distance

    def propagate(self, domains: lcg.Domains) -> None:
        for x, y in (self.variables, self.variables[::-1]):
            # If x cannot lie far enough below y, it lies above.
            x_lower, y_lower, y_upper = domains.lower(x), domains.lower(y), domains.upper(y)
            if x_lower > y_upper - self.distance:
                no_room_below = [x > y_upper - self.distance, y <= y_upper]
                domains.infer(x >= y_lower + self.distance, because=[*no_room_below, y >= y_lower])


TOWNS = [4, 7, 9, 15, 16]

model = lcg.Model()
masts = model.int_vars(len(TOWNS), 0, 25, "mast")
model.add(Apart(x, y, 5) for x, y in combinations(masts, 2))
model.minimize(abs(masts - TOWNS).sum())

result = model.solve(debug=True)  # which tests each explanation against `check`
print(f"{result.status}: masts at {result[masts]}, {result.objective} km from their towns in all")
