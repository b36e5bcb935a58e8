"""Finds the shortest routes on which vans of limited capacity deliver to every customer from one depot.

python examples/vehicle_routes.py [map.svg]     # a picture needs matplotlib
"""

import math
import sys
from itertools import permutations

import lcg

# Place 0 is the depot. The coordinates are in kilometres.
PLACES = [(9, 5), (2, 8), (5, 10), (1, 3), (9, 0), (12, 9), (17, 10), (18, 4), (13, 1)]
DEMANDS = [0, 4, 3, 5, 4, 6, 3, 5, 4]
CAPACITY = 12
VANS = 3


def distance(a: int, b: int) -> float:
    return round(math.dist(PLACES[a], PLACES[b]), 1)


def find_routes() -> list[list[int]]:
    model = lcg.Model()
    drives = {arc: model.bool_var() for arc in permutations(range(len(PLACES)), 2)}
    model.add(lcg.routes(drives, depot=0))
    model.add(sum(drives[0, b] for b in range(1, len(PLACES))) <= VANS)

    delivered = model.int_vars(len(PLACES), DEMANDS, CAPACITY)  # by a van, once it has served the place
    for (a, b), is_driven in drives.items():
        if a != 0 and b != 0:
            model.add(is_driven.implies(delivered[b] >= delivered[a] + DEMANDS[b]))
    model.minimize(sum(distance(a, b) * is_driven for (a, b), is_driven in drives.items()))

    result = model.solve(time_limit=10)
    print(f"{result.status}: {result.objective} km")
    driven = [arc for arc, is_driven in result[drives].items() if is_driven]
    routes, successor = [[a, b] for a, b in driven if a == 0], dict(driven)
    for route in routes:
        while route[-1] != 0:
            route.append(successor[route[-1]])
    return routes


def draw_map(routes: list[list[int]], path: str) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(5, 3), layout="constrained")
    axes = figure.add_subplot(aspect="equal", xticks=[], yticks=[], xmargin=0.08, ymargin=0.12)
    for route in routes:
        axes.plot(*zip(*(PLACES[place] for place in route), strict=True))
    for place, (x, y) in enumerate(PLACES):
        box = {"boxstyle": "round", "facecolor": "white"}
        axes.text(x, y, str(place or "depot"), ha="center", va="center", bbox=box)
    with rc_context({"svg.fonttype": "none"}):
        figure.savefig(path)


if __name__ == "__main__":
    plan = find_routes()
    for route in plan:
        print(" - ".join(map(str, route)), f"carries {sum(DEMANDS[place] for place in route)}")
    if len(sys.argv) > 1:
        draw_map(plan, sys.argv[1])
