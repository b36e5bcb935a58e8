"""Plans the building of a house with a small crew and little cash. It ends early, and then rents little.

python examples/project.py [chart.svg]     # a picture needs matplotlib
"""

import sys
from typing import NamedTuple

import lcg


class Task(NamedTuple):
    days: int
    workers: int
    cost: int  # in thousands, paid at the start
    after: tuple[str, ...] = ()


TASKS = {
    "foundation": Task(4, 3, 20),
    "walls": Task(6, 3, 30, ("foundation",)),
    "drains": Task(3, 1, 5, ("foundation",)),
    "roof": Task(4, 2, 25, ("walls",)),
    "windows": Task(2, 2, 15, ("walls",)),
    "wiring": Task(3, 1, 10, ("walls",)),
    "plumbing": Task(4, 2, 15, ("walls", "drains")),
    "facade": Task(5, 2, 15, ("roof", "windows")),
    "plaster": Task(3, 3, 10, ("roof", "wiring", "plumbing")),
    "garden": Task(4, 1, 10, ("drains",)),
}
CREW = 4
CASH = 55
PAYMENTS = {"walls": 50, "roof": 60}  # what the buyer pays when these end
ON_SCAFFOLD = ["roof", "windows", "facade"]
RENT = 0.35  # of the scaffold, in thousands a day
HORIZON = sum(task.days for task in TASKS.values())


def schedule() -> dict[str, int]:
    model = lcg.Model()
    work = {name: model.interval_var((0, HORIZON), task.days, name=name) for name, task in TASKS.items()}
    model.add(work[earlier].before(work[name]) for name, task in TASKS.items() for earlier in task.after)
    model.add(lcg.cumulative(work, {name: task.workers for name, task in TASKS.items()}, CREW))

    events = [(work[name].start, -task.cost) for name, task in TASKS.items()]
    events += [(work[name].end, payment) for name, payment in PAYMENTS.items()]
    times, changes = zip(*events, strict=True)
    model.add(lcg.reservoir(times, changes, lower=0, upper=None, initial=CASH))

    scaffold = model.interval_var((0, HORIZON), (0, HORIZON))
    model.add(lcg.span(scaffold, [work[name] for name in ON_SCAFFOLD]))
    model.minimize(lcg.maximum(task.end for task in work.values()), RENT * scaffold.duration)

    result = model.solve(time_limit=10)
    days, rent = result.objectives
    print(f"{result.status}: {days} days, and {rent} thousand for the scaffold")
    return {name: result[task.start] for name, task in work.items()}


def draw_chart(starts: dict[str, int], path: str) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 3), layout="constrained")
    axes = figure.add_subplot(xlabel="day")
    names = sorted(starts, key=starts.__getitem__, reverse=True)
    colours = ["C1" if name in ON_SCAFFOLD else "C0" for name in names]
    bars = axes.barh(names, [TASKS[n].days for n in names], left=[starts[n] for n in names], color=colours)
    axes.bar_label(bars, [f"{TASKS[n].workers} of {CREW}" for n in names], label_type="center", color="white")
    with rc_context({"svg.fonttype": "none"}):
        figure.savefig(path)


if __name__ == "__main__":
    plan = schedule()
    for name, start in plan.items():
        print(f"{name:10} {'.' * start}{'#' * TASKS[name].days}")
    if len(sys.argv) > 1:
        draw_chart(plan, sys.argv[1])
