"""A family of models at about ten times the usual size, each of a shape that strains one part of a solver.

A member takes a scale, and its text grows in proportion to it. All of them have solutions.
"""

import math
import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from challenge_bench.scaling import generators


@dataclass(frozen=True)
class Member:
    name: str
    suffix: str  # `.py` is a program that builds `model`
    size: int  # at the scale 1
    write: Callable[[int], str]

    def text(self, scale: float) -> str:
        return self.write(max(round(self.size * scale), SMALLEST_SIZE))


SMALLEST_SIZE = 40
FAMILY: list[Member] = []


def member(suffix: str, size: int) -> Callable[[Callable[[int], str]], Callable[[int], str]]:
    def enrol(write: Callable[[int], str]) -> Callable[[int], str]:
        FAMILY.append(Member(write.__name__.replace("_", "-"), suffix, size, write))
        return write

    return enrol


class FlatZinc:
    def __init__(self) -> None:
        self.declarations: list[str] = []
        self.constraints: list[str] = []
        self.random = random.Random(0)

    def variables(self, count: int, domain: str) -> list[str]:
        names = [f"v{len(self.declarations) + i}" for i in range(count)]
        self.declarations += [f"var {domain}: {name};\n" for name in names]
        return names

    def numbers(self, count: int, least: int, most: int) -> list[int]:
        return self.random.choices(range(least, most + 1), k=count)

    def post(self, predicate: str, *arguments: object) -> None:
        self.constraints.append(f"constraint {predicate}({','.join(map(spelled, arguments))});\n")

    def text(self, shown: list[str], goal: str = "satisfy") -> str:
        span = f"1..{len(shown)}"
        array = f"array [{span}] of var int: x :: output_array([{span}]) = {spelled(shown)};\n"
        return "".join([*self.declarations, array, *self.constraints, f"solve {goal};\n"])

    def minimising(self, terms: list[str], search: str = "") -> str:
        """The objective has weights of both signs, so that the first solution is seldom the best."""
        (total,) = self.variables(1, f"{-(10**15)}..{10**15}")
        self.post("int_lin_eq", [*self.numbers(len(terms), -20, 20), -1], [*terms, total], 0)
        annotation = f":: int_search(x,{search},complete) " if search else ""
        return self.text(terms, f"{annotation}minimize {total}")


def spelled(argument: object) -> str:
    return f"[{','.join(map(str, argument))}]" if isinstance(argument, list) else str(argument)


# Long chains.


@member(".fzn", 200_000)
def chain_of_precedences(size: int) -> str:
    model = FlatZinc()
    xs = model.variables(size, f"0..{3 * size}")
    for i in model.random.sample(range(1, size), size - 1):
        model.post("int_lt", xs[i - 1], xs[i])
    return model.text(xs, f"minimize {xs[-1]}")


@member(".fzn", 100_000)
def chain_of_partial_sums(size: int) -> str:
    model = FlatZinc()
    xs, sums = model.variables(size, "0..9"), model.variables(size, f"0..{9 * size}")
    for i in range(1, size):
        model.post("int_plus", sums[i - 1], xs[i], sums[i])
        model.post("int_ne", xs[i - 1], xs[i])
    return model.text(xs, f"minimize {sums[-1]}")


@member(".fzn", 100_000)
def chain_of_maxima(size: int) -> str:
    model = FlatZinc()
    xs, maxima = model.variables(size, f"0..{size}"), model.variables(size, f"0..{size}")
    for i in range(1, size):
        model.post("int_max", maxima[i - 1], xs[i], maxima[i])
        model.post("int_ne", xs[i - 1], xs[i])
    return model.text(xs, f"minimize {maxima[-1]}")


@member(".fzn", 100_000)
def ladder_of_comparisons(size: int) -> str:
    """One integer gets its literals from the top down."""
    model = FlatZinc()
    (x,), flags = model.variables(1, f"0..{10 * size}"), model.variables(2 * size, "bool")
    for i in range(size):
        model.post("int_le_reif", x, 10 * (size - i), flags[2 * i])
        model.post("int_eq_reif", x, 10 * (size - i) - 5, flags[2 * i + 1])
    model.post("bool_clause", flags[1::2], [])
    model.post("bool_clause", [], flags[::2])
    return model.text([x], f"maximize {x}")


# Sums and objectives.

member(".fzn", 20_000_000)(generators.random_inequalities)


@member(".fzn", 1_000_000)
def dense_sums(size: int) -> str:
    model, side = FlatZinc(), math.isqrt(size)
    xs = model.variables(side, "0..10")
    for _ in range(side):
        model.post("int_lin_le", model.numbers(side, 1, 99), xs, 100 * side)
    return model.minimising(xs)


@member(".fzn", 100_000)
def long_objective(size: int) -> str:
    model = FlatZinc()
    xs = model.variables(size, "0..9")
    for _ in range(size):
        model.post("int_lin_le", [-2, -3, 1], model.random.sample(xs, 3), -4)
    return model.minimising(xs, "first_fail,indomain_max")


@member(".fzn", 10_000_000)
def mixed_builtins(size: int) -> str:
    return generators.mixed_model(size)


# Large tables.


@member(".fzn", 300_000)
def long_table(size: int) -> str:
    model = FlatZinc()
    xs = model.variables(6, "1..300")
    model.post("pylcg_table", xs, model.numbers(6 * size, 1, 300))
    return model.minimising(xs)


@member(".fzn", 300_000)
def long_element(size: int) -> str:
    model = FlatZinc()
    places, values = model.variables(3, f"1..{size}"), model.variables(3, f"0..{10 * size}")
    for place, value in zip(places, values, strict=True):
        model.post("array_int_element", place, model.numbers(size, 0, 10 * size), value)
    return model.minimising(places + values)


@member(".fzn", 50_000)
def long_variable_element(size: int) -> str:
    model = FlatZinc()
    entries = model.variables(size, "0..1000")
    places, values = model.variables(5, f"1..{size}"), model.variables(5, "0..1000")
    for place, value in zip(places, values, strict=True):
        model.post("array_var_int_element", place, entries, value)
    model.post("pylcg_all_different", values)
    return model.minimising(entries + values)


@member(".fzn", 2_000)
def long_automaton(size: int) -> str:
    model, states, symbols = FlatZinc(), 100, 10
    word, (cost,) = model.variables(size, f"1..{symbols}"), model.variables(1, f"0..{9 * size}")
    moves, costs = model.numbers(states * symbols, 0, states), model.numbers(states * symbols, 0, 9)
    model.post("pylcg_cost_regular", word, states, 1, symbols, moves, 1, f"1..{states // 2}", costs, cost)
    return model.text(word, f"minimize {cost}")


# Large global constraints.


@member(".fzn", 20_000)
def all_different(size: int) -> str:
    model = FlatZinc()
    xs = model.variables(size, f"1..{size}")
    model.post("pylcg_all_different", xs)
    return model.minimising(xs)


@member(".fzn", 2_000)
def inverse(size: int) -> str:
    model = FlatZinc()
    xs, ys = model.variables(size, f"1..{size}"), model.variables(size, f"1..{size}")
    model.post("pylcg_inverse", xs, 1, ys, 1)
    return model.minimising(xs)


@member(".fzn", 1_000)
def circuit(size: int) -> str:
    model = FlatZinc()
    successors = model.variables(size, f"1..{size}")
    model.post("pylcg_circuit", successors, 1)
    return model.minimising(successors)


@member(".fzn", 20_000)
def counting(size: int) -> str:
    model, values = FlatZinc(), size // 20
    xs, counts = model.variables(size, f"1..{values}"), model.variables(values + 1, f"1..{size}")
    model.post("pylcg_global_cardinality", xs, list(range(1, values + 1)), counts[1:])
    model.post("pylcg_nvalue", xs, counts[0])
    return model.minimising(counts)


@member(".fzn", 50_000)
def orderings(size: int) -> str:
    model = FlatZinc()
    xs, ys, (place,) = *(model.variables(size, f"1..{size}") for _ in "xy"), model.variables(1, f"1..{size}")
    model.post("pylcg_lex", xs, ys, 1)
    model.post("pylcg_seq_precede_chain", xs)
    model.post("pylcg_arg_max", ys, 1, place)
    return model.minimising(ys)


@member(".fzn", 20_000)
def cumulative(size: int) -> str:
    model = FlatZinc()
    starts = model.variables(size, f"0..{10 * size}")
    model.post(
        "pylcg_cumulative", starts, model.numbers(size, 1, 9), model.numbers(size, 1, 5), [1] * size, 8
    )
    return model.minimising(starts, "smallest,indomain_min")


@member(".fzn", 10_000)
def disjunctive(size: int) -> str:
    model = FlatZinc()
    starts = model.variables(size, f"0..{10 * size}")
    model.post("pylcg_disjunctive", starts, model.numbers(size, 1, 9), [1] * size, 0)
    return model.minimising(starts, "smallest,indomain_min")


@member(".fzn", 2_000)
def diffn(size: int) -> str:
    model = FlatZinc()
    xs, ys = (model.variables(size, f"0..{12 * math.isqrt(size)}") for _ in "xy")
    model.post("pylcg_diffn", xs, ys, model.numbers(size, 1, 9), model.numbers(size, 1, 9), 0)
    return model.minimising(xs)


@member(".fzn", 10_000)
def bin_packing(size: int) -> str:
    model = FlatZinc()
    bins, loads = model.variables(size, f"1..{size // 20}"), model.variables(size // 20, "0..150")
    model.post("pylcg_bin_packing_load", loads, 1, bins, model.numbers(size, 1, 9))
    return model.minimising(loads)


def graph(model: FlatZinc, nodes: int) -> tuple[list[int], list[int]]:
    """The tails and heads of a path through all nodes, and of three times as many random edges."""
    tails, heads = (model.numbers(3 * nodes, 1, nodes) for _ in "th")
    return [*range(1, nodes), *tails], [*range(2, nodes + 1), *heads]


@member(".fzn", 20_000)
def steiner_tree(size: int) -> str:
    model = FlatZinc()
    tails, heads = graph(model, size)
    nodes, edges = model.variables(size, "bool"), model.variables(len(tails), "bool")
    (weight,), nodes[::10] = model.variables(1, f"0..{99 * size}"), ["true"] * len(nodes[::10])
    model.post("pylcg_tree", tails, heads, 1, nodes, edges, model.numbers(len(edges), 1, 99), weight)
    return model.text([weight], f"minimize {weight}")


@member(".fzn", 20_000)
def connected_and_acyclic(size: int) -> str:
    model = FlatZinc()
    tails, heads = graph(model, size)
    edges = model.variables(len(tails), "bool")
    model.post("pylcg_reachable", tails, heads, 1, ["true"] * size, edges, 1)
    model.post("pylcg_dag", tails, heads, 1, ["true"] * size, edges)
    return model.text(model.variables(1, "0..1"))


# Variables without bounds, and floats.


@member(".fzn", 50_000)
def unbounded_precedences(size: int) -> str:
    model = FlatZinc()
    xs = model.variables(size, "int")
    model.post("int_le", 0, xs[0])
    for i in range(1, size):
        model.post("int_lin_le", [1, -1], [xs[model.random.randrange(i)], xs[i]], -model.random.randint(1, 9))
    return model.text(xs, f"minimize {xs[-1]}")


@member(".fzn", 30_000)
def unbounded_products(size: int) -> str:
    model = FlatZinc()
    xs, products = model.variables(size, "int"), model.variables(size, "int")
    for i in range(1, size):
        model.post("int_times", xs[i - 1], xs[i], products[i])
        model.post("int_lin_le", [-1, 1], [products[i], xs[i]], -1)
    return model.text(xs, f"maximize {xs[0]}")


@member(".fzn", 50_000)
def float_costs(size: int) -> str:
    model = FlatZinc()
    xs, floats = model.variables(size, "0..9"), model.variables(size, "0.0..9.0")
    (total,) = model.variables(1, "float")
    for x, converted in zip(xs, floats, strict=True):
        model.post("int2float", x, converted)
    prices = [cents / 100 for cents in model.numbers(size, -999, 999)]
    model.post("float_lin_eq", [*prices, -1.0], [*floats, total], 0.0)
    return model.text(xs, f"minimize {total}")


# 0-1 formats.


def opb_sum(weights: Iterable[int], variables: Iterable[int]) -> str:
    return " ".join(f"{weight:+} x{variable}" for weight, variable in zip(weights, variables, strict=False))


@member(".opb", 100_000)
def set_cover(size: int) -> str:
    choose, columns = random.Random(0), range(1, size + 1)
    rows = (f"{opb_sum([1] * 8, choose.sample(columns, 8))} >= 1;\n" for _ in range(size // 2))
    return "".join([f"min: {opb_sum(choose.choices(range(1, 100), k=size), columns)};\n", *rows])


@member(".opb", 1_000_000)
def dense_knapsacks(size: int) -> str:
    choose, columns = random.Random(0), range(1, size // 20 + 1)
    sums = [opb_sum(choose.choices(range(-1000, 0), k=len(columns)), columns) for _ in range(20)]
    return "".join([f"min: {sums[0]};\n", *(f"{row} >= {-100 * len(columns)};\n" for row in sums[1:])])


@member(".opb", 200_000)
def assignment(size: int) -> str:
    choose, side = random.Random(0), math.isqrt(size)
    cells = range(1, side * side + 1)
    lines = [*(cells[i * side : (i + 1) * side] for i in range(side)), *(cells[i::side] for i in range(side))]
    rows = (f"{opb_sum([1] * side, line)} = 1;\n" for line in lines)
    return "".join([f"min: {opb_sum(choose.choices(range(1, 1000), k=size), cells)};\n", *rows])


@member(".wcnf", 200_000)
def soft_clauses(size: int) -> str:
    choose, variables = random.Random(0), range(1, size // 3)
    clauses = (
        " ".join(f"{choose.choice('- ')}{v}" for v in choose.sample(variables, 2)) for _ in range(size)
    )
    return "".join(f"{choose.randint(1, 1000)} {clause} 0\n" for clause in clauses)


# Python.


@member(".py", 30_000)
def deep_expression(size: int) -> str:
    return f"""\
xs, total = model.int_vars({size}, 0, 9), 0
for number, x in enumerate(xs):
    total = lcg.maximum(total + x - 5, number % 3)
model.add(xs[1:] != xs[:-1])
model.minimize(total - xs.sum())
"""


@member(".py", 100_000)
def long_python_objective(size: int) -> str:
    return f"""\
xs = model.bool_vars({size})
model.add(xs[1:] + xs[:-1] >= 1, xs[7:] + xs[:-7] >= 1)
model.minimize(sum((1 + number * number % 97) * x for number, x in enumerate(xs)))
"""


@member(".py", 20_000)
def job_shop(size: int) -> str:
    return f"""\
import numpy as np
choose, jobs, machines = np.random.default_rng(0), {size // 20}, 20
durations = choose.integers(1, 100, (jobs, machines))
routes = choose.random((jobs, machines)).argsort()
starts = model.int_vars((jobs, machines), 0, int(durations.sum()))
ends = starts + durations
model.add(ends[:, :-1] <= starts[:, 1:])
for machine in range(machines):
    model.add(lcg.no_overlap(starts[routes == machine], durations[routes == machine]))
model.minimize(lcg.maximum(ends[:, -1]))
"""


@member(".py", 100_000)
def changed_bounds(size: int) -> str:
    """Once a bound is widened, `solve` must translate the whole model again."""
    return f"""\
xs = model.int_vars({size}, 0, 9)
model.add(abs(xs[1:] - xs[:-1]) >= 2)
model.minimize(xs.sum())
model.set_bounds(xs[0], 0, 10)
"""
