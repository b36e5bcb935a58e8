"""Chooses a machine and a time for each operation of each job, so that the last job ends as early as it can.

python examples/flexible_job_shop.py [chart.svg]     # a picture needs matplotlib
"""

import sys
from itertools import pairwise

import lcg

# The operations of each job, in order. Each says how long it takes on the machines that can do it.
JOBS = {
    "A": [{"saw": 3, "mill": 5}, {"mill": 4, "lathe": 6}, {"lathe": 2}],
    "B": [{"saw": 4}, {"lathe": 3, "mill": 3}, {"saw": 5, "mill": 2}],
    "C": [{"mill": 3, "lathe": 4}, {"saw": 2, "lathe": 5}, {"lathe": 4, "saw": 6}],
    "D": [{"lathe": 5, "saw": 4}, {"mill": 2}, {"saw": 3, "lathe": 3}],
}
MACHINES = ["saw", "mill", "lathe"]
CHANGEOVER = 1  # when a machine turns to another job
SERVICE = {"mill": [(6, 9)]}  # the periods in which a machine cannot work
HORIZON = 60

Plan = dict[str, list[tuple[str, int, int]]]  # the job, start and end of what each machine does, in order


def schedule() -> Plan:
    model = lcg.Model()
    options: dict[str, list[tuple[str, lcg.Interval]]] = {machine: [] for machine in MACHINES}
    ends = []
    for job, steps in JOBS.items():
        operations = []
        for times in steps:
            operation = model.interval_var((0, HORIZON), (min(times.values()), max(times.values())))
            ways = {
                m: model.interval_var(operation.start, time, present="optional") for m, time in times.items()
            }
            model.add(lcg.alternative(operation, ways))
            for machine, way in ways.items():
                options[machine].append((job, way))
            operations.append(operation)
        model.add(earlier.before(later) for earlier, later in pairwise(operations))
        ends.append(operations[-1].end)

    sequences = {}
    for machine in MACHINES:
        jobs, tasks = zip(*options[machine], strict=True)
        sequences[machine] = model.sequence_var(tasks, [[CHANGEOVER * (a != b) for b in jobs] for a in jobs])
        model.add(lcg.forbidden_periods(tasks, SERVICE.get(machine, [])))
    model.minimize(lcg.maximum(ends))

    result = model.solve(time_limit=10)
    print(f"{result.status}: all is done at {result.objective}")
    plan: Plan = {}
    for machine, sequence in sequences.items():
        in_order = [options[machine][position] for position in result[sequence]]
        plan[machine] = [(job, result[task.start], result[task.end]) for job, task in in_order]
    return plan


def draw_chart(plan: Plan, path: str) -> None:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7, 2), layout="constrained")
    axes = figure.add_subplot(xlabel="time", xticks=range(0, HORIZON, 4))
    for machine, work in plan.items():
        for job, start, end in work:
            bar = axes.barh(machine, end - start, left=start, color=f"C{list(JOBS).index(job)}", ec="white")
            axes.bar_label(bar, [job], label_type="center", color="white")
        for start, end in SERVICE.get(machine, []):
            bar = axes.barh(machine, end - start, left=start, color="lightgrey", ec="white")
            axes.bar_label(bar, ["service"], label_type="center")
    with rc_context({"svg.fonttype": "none"}):
        figure.savefig(path)


if __name__ == "__main__":
    plan = schedule()
    for machine, work in plan.items():
        print(f"{machine:6}", *(f"{job} {start}-{end}" for job, start, end in work), sep="  ")
    if len(sys.argv) > 1:
        draw_chart(plan, sys.argv[1])
