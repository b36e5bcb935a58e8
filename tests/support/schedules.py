"""Random tasks for the tests of the scheduling and packing constraints."""

from soundness import load

from lcg.model.model import Model

HUGE = 2**63 - 2


def size(case, low, high, variable=0.25):
    """A duration or a demand: mostly a constant."""
    if case.random.random() < variable:
        return case.integer(max(low - 1, 0), high)
    return case.fresh([case.random.randint(low, high)])


def presence(case, optional=0.2):
    return case.boolean() if case.random.random() < optional else case.fresh([1])


def window(case, horizon, width):
    """A start with few values somewhere in the horizon."""
    low = case.random.randint(0, horizon)
    return case.integer(low, low + width)


def extreme(case, *centres):
    centre = case.random.choice(centres)
    return case.fresh(min(max(centre + step, -HUGE), HUGE) for step in range(case.random.randint(1, 3)))


def start_bounds(kind, tasks, capacity_or_strict):
    """Propagate (earliest, latest, duration[, demand]) tasks. Return the last start's bounds, or None."""
    model = Model()
    starts = [model.add_variable(earliest, latest) for earliest, latest, *_ in tasks]
    sizes = [[model.constant(value) for value in column] for column in list(zip(*tasks, strict=True))[2:]]
    presences = [model.constant(1)] * len(tasks)
    last = model.constant(capacity_or_strict) if kind == "cumulative" else capacity_or_strict
    model.add(kind, starts, *sizes, presences, last)
    loader = load(model)
    if not loader.engine.propagate():
        return None
    start = loader.integer(starts[-1])
    return loader.engine.lower(start), loader.engine.upper(start)
