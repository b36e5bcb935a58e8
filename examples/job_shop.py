"""Schedules jobs on machines so that the last ends as early as it can, and draws the plan as a Gantt chart.

python examples/job_shop.py [chart.png]     # a picture needs matplotlib
"""

import sys

import numpy as np

import lcg

# Each job visits the machines in its own order.
MACHINES = np.array([[0, 1, 2, 3], [1, 0, 3, 2], [2, 3, 1, 0], [3, 2, 0, 1], [0, 2, 1, 3]])
DURATIONS = np.array([[5, 3, 6, 2], [4, 6, 3, 5], [3, 5, 4, 4], [6, 2, 5, 3], [2, 4, 6, 5]])


def schedule() -> np.ndarray:
    model = lcg.Model()
    starts = model.int_vars(DURATIONS.shape, 0, DURATIONS.sum(), "start")
    ends = starts + DURATIONS
    model.add(ends[:, :-1] <= starts[:, 1:])
    for machine in np.unique(MACHINES):
        is_here = machine == MACHINES
        model.add(lcg.no_overlap(starts[is_here], DURATIONS[is_here]))
    model.minimize(lcg.maximum(ends[:, -1]))
    result = model.solve(time_limit=10)
    print(f"{result.status}: all is done at {result.objective}")
    return np.asarray(result[starts])


def print_chart(starts: np.ndarray) -> None:
    rows = np.full((MACHINES.max() + 1, (starts + DURATIONS).max()), ".")
    for (job, step), start in np.ndenumerate(starts):
        rows[MACHINES[job, step], start : start + DURATIONS[job, step]] = chr(ord("A") + job)
    for machine, row in enumerate(rows):
        print(f"machine {machine}  {''.join(row)}")


def draw_chart(starts: np.ndarray, path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(8, 3), layout="constrained")
    axes = figure.add_subplot(xlabel="time", ylabel="machine", yticks=np.unique(MACHINES))
    for job, (machines, durations) in enumerate(zip(MACHINES, DURATIONS, strict=True)):
        axes.barh(machines, durations, left=starts[job], edgecolor="white", label=chr(ord("A") + job))
    figure.legend(title="job", loc="outside right upper")
    figure.savefig(path)


if __name__ == "__main__":
    plan = schedule()
    print_chart(plan)
    if len(sys.argv) > 1:
        draw_chart(plan, sys.argv[1])
