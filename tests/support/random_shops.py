"""Small random problems that use every feature of PyJobShop between them."""

import random
from itertools import permutations, product

from pyjobshop import Model

TIMINGS = [f"add_{a}_{r}_{b}" for a, r, b in product(("start", "end"), ("before", "at"), ("start", "end"))]
CRITERIA = ["makespan", "tardy_jobs", "total_flow_time", "total_tardiness", "total_earliness"]
CRITERIA += ["max_tardiness", "total_setup_time"]


def random_shop(seed):
    """PyJobShop's model for CP-SAT lets absent tasks count towards the end of their job, unlike its Solution.

    So that the two agree, each job has a mandatory task, and optional ones only if earliness is free.
    """
    draw, model = random.Random(seed), Model()

    def chance(odds):
        return draw.random() < odds

    def sometimes(odds, **ranges):
        return {name: draw.randint(*ends) for name, ends in ranges.items() if chance(odds)}

    def breaks():
        times = sorted(draw.sample(range(16), 2 * draw.randint(1, 3))) if chance(0.3) else []
        return list(zip(times[::2], times[1::2], strict=True))

    weights = {f"weight_{name}": draw.randint(1, 3) for name in draw.sample(CRITERIA, draw.randint(1, 4))}
    model.set_objective(**weights)
    machines = [
        model.add_machine(no_idle=True) if chance(0.15) else model.add_machine(breaks()) for _ in "abc"
    ]
    others = [
        model.add_renewable(draw.randint(3, 4), breaks()),
        model.add_consumable(draw.randint(5, 9), breaks()),
    ]

    def add_task(job, may_be_absent):
        windows = sometimes(
            0.1, earliest_start=(0, 8), latest_start=(8, 30), earliest_end=(0, 9), latest_end=(9, 40)
        )
        optional = may_be_absent and chance(0.4)
        return model.add_task(
            job, **windows, allow_idle=chance(0.2), allow_breaks=chance(0.4), optional=optional
        )

    tasks = [add_task(None, True) for _ in range(draw.randint(1, 2))]
    for _ in range(draw.randint(1, 3)):
        dates = sometimes(0.3, release_date=(0, 6), deadline=(15, 40))
        job = model.add_job(weight=draw.randint(0, 3), due_date=draw.randint(0, 14), **dates)
        tasks.append(add_task(job, False))
        if chance(0.6):
            tasks.append(add_task(job, "weight_total_earliness" not in weights))

    modes = []
    for task in tasks:
        modes.append([])
        for _ in range(draw.randint(1, 3)):
            used, shared = (
                draw.sample(machines, draw.choice([0, 1, 1, 1, 2])),
                [r for r in others if chance(0.4)],
            )
            demands = [0] * len(used) + [draw.randint(0, 3) for _ in shared]
            modes[-1].append(model.add_mode(task, used + shared, draw.randint(0, 5), demands))

    for _ in range(draw.randint(0, 4)):
        getattr(model, draw.choice(TIMINGS))(*draw.sample(tasks, 2), draw.randint(-3, 4))
    for relate in (model.add_identical_resources, model.add_different_resources, model.add_consecutive):
        if chance(0.2):
            relate(*draw.sample(tasks, 2))
    for select in (model.add_select_all_or_none, model.add_select_at_least_one, model.add_select_exactly_one):
        if chance(0.25):
            select(draw.sample(tasks, 2), draw.choice([None, *tasks]))
    if chance(0.3):
        these, those = draw.sample(modes, 2)
        model.add_mode_dependency(draw.choice(these), draw.sample(those, draw.randint(1, len(those))))
    for machine in machines:
        if chance(0.4) or ("weight_total_setup_time" in weights and machine is machines[0]):
            longest = draw.choice([1, 5])
            for pair in permutations(tasks, 2):
                model.add_setup_time(machine, *pair, draw.randint(0, longest))
    if chance(0.3):
        add_twin_machines(model, draw)
    return model.data()


def add_twin_machines(model, draw):
    """Two machines in the same sequence, each with three tasks of its own."""
    machines = [model.add_machine(), model.add_machine()]
    lines = []
    for machine in machines:
        jobs = [model.add_job(release_date=draw.randint(0, 5), due_date=draw.randint(0, 9)) for _ in "abc"]
        lines.append([model.add_task(job) for job in jobs])
        for task in lines[-1]:
            model.add_mode(task, machine, draw.randint(1, 5))
        draw.shuffle(lines[-1])
    model.add_same_sequence(*machines, *(lines if draw.random() < 0.7 else ()))
