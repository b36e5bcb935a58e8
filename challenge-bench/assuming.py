"""Scores a solve with one harmless assumption against the plain solve, on five kinds of model.

python challenge-bench/assuming.py [SECONDS] [INSTANCES OF EACH KIND]
"""

import math
import sys
import time

import numpy as np

import lcg


def job_shop(model: lcg.Model, random: np.random.Generator, size: int = 15) -> None:
    lengths = random.integers(1, 100, (size, size))
    machines = np.array([random.permutation(size) for _ in range(size)])
    starts = model.int_vars((size, size), 0, int(lengths.sum()))
    ends = starts + lengths
    model.add(ends[:, :-1] <= starts[:, 1:])
    for machine in range(size):
        model.add(lcg.no_overlap(starts[machines == machine], lengths[machines == machine]))
    model.minimize(lcg.maximum(ends[:, -1]))


def tour(model: lcg.Model, random: np.random.Generator, size: int = 50) -> None:
    places = random.random((size, 2)) * 1000
    distances = np.linalg.norm(places[:, None] - places, axis=2).astype(int)
    successors = model.int_vars(size, 0, size - 1)
    model.add(lcg.circuit(successors))
    model.minimize(sum(lcg.element(row, to) for row, to in zip(distances, successors, strict=True)))


def knapsacks(model: lcg.Model, random: np.random.Generator, items: int = 80, limits: int = 5) -> None:
    weights = random.integers(1, 1000, (limits, items))
    profits = weights.sum(axis=0) // limits + random.integers(0, 500, items)
    takes = model.bool_vars(items)
    model.add((takes * weights).sum(axis=1) <= weights.sum(axis=1) // 2)
    model.maximize((takes * profits).sum())


def set_cover(model: lcg.Model, random: np.random.Generator, sets: int = 1000, elements: int = 300) -> None:
    takes = model.bool_vars(sets)
    for _ in range(elements):
        model.add(lcg.any_of(takes[random.choice(sets, 30, replace=False)]))
    model.minimize((takes * random.integers(1, 100, sets)).sum())


def colouring(model: lcg.Model, random: np.random.Generator, size: int = 80) -> None:
    colours = model.int_vars(size, 1, size)
    for one, other in np.argwhere(np.triu(random.random((size, size)) < 0.25, 1)):
        model.add(colours[one] != colours[other])
    model.minimize(colours.sum())


def standing(result: lcg.Result, seconds: float, sign: int) -> tuple[bool, float, int]:
    """Whether it has finished, its objective as one to minimise, and its time in whole seconds."""
    value = math.inf if result.objective is None else sign * float(result.objective)
    return result.status is lcg.Status.OPTIMAL, value, math.floor(seconds)


def points(ours: tuple[bool, float, int], theirs: tuple[bool, float, int]) -> float:
    if ours[0] and theirs[0]:
        return theirs[2] / (ours[2] + theirs[2]) if ours[2] + theirs[2] else 0.5
    if ours[0] or theirs[0]:
        return float(ours[0])
    return 0.5 if ours[1] == theirs[1] else float(ours[1] < theirs[1])


def main(limit: float, instances: int) -> None:
    shares = []
    for build, sign in ((job_shop, 1), (tour, 1), (knapsacks, -1), (set_cover, 1), (colouring, 1)):
        for seed in range(instances):
            model = lcg.Model()
            build(model, np.random.default_rng(seed))
            spare, standings = model.bool_var(), []
            for assumptions in ([spare], []):
                started = time.perf_counter()
                result = model.solve(time_limit=limit, assumptions=assumptions)
                standings.append(standing(result, time.perf_counter() - started, sign))
            shares.append(points(*standings))
            print(f"{build.__name__} {seed}: assuming {standings[0]}, plain {standings[1]}", flush=True)
    print(f"With the assumption: {100 * sum(shares) / len(shares):.1f} % of the points")


if __name__ == "__main__":
    main(float(sys.argv[1]) if sys.argv[1:] else 10, int(sys.argv[2]) if sys.argv[2:] else 2)
