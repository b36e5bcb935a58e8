import itertools
import math
import random
from types import SimpleNamespace

import numpy as np
import pytest
from portfolios import hurry

import lcg
from lcg.lp.cuts import capacities
from lcg.model.basics.stop import Stop
from lcg.optimise.routes import method
from lcg.optimise.routes.cycle import Cycle
from lcg.optimise.routes.exchanges import TourSearch
from lcg.optimise.routes.network import Network
from lcg.optimise.routes.reinsertion import RouteSearch

SIZE, DEPOTS, CAPACITY = 9, 3, 12


def distances(seed, size=SIZE, is_symmetric=True):
    costs = np.random.default_rng(seed).integers(1, 99, (size, size))
    return (costs + costs.T if is_symmetric else costs).tolist()


def demands_of(seed):
    return [0] * DEPOTS + [random.Random(seed + node).randint(2, 6) for node in range(DEPOTS, SIZE)]


def stops_of(heads):
    stops = [0]
    while len(stops) <= len(heads):
        stops.append(heads[stops[-1]])
    assert sorted(stops[1:]) == list(range(len(heads)))
    return stops


def length(costs, stops):
    return sum(costs[a][b] for a, b in itertools.pairwise(stops))


def fits(demands, stops):
    loads = itertools.accumulate(stops, lambda load, node: (load + demands[node]) * (node >= DEPOTS))
    return max(loads) <= CAPACITY


def shortest(costs, allows=lambda stops: True):
    rounds = ((0, *order, 0) for order in itertools.permutations(range(1, len(costs))))
    return min(length(costs, stops) for stops in rounds if allows(stops))


@pytest.mark.parametrize("seed", range(3))
def test_exchanges_find_the_shortest_tour_without_a_forbidden_edge(seed):
    costs = distances(seed)
    costs[0][1] = costs[1][0] = costs[2][5] = costs[5][2] = math.inf
    heads = TourSearch(Network(costs), seed, Stop()).search(100_000)
    assert length(costs, stops_of(heads)) == shortest(costs)


def test_exchanges_untangle_points_on_a_circle():
    angles = [2 * math.pi * random.Random(node).random() for node in range(300)]
    costs = [[math.sin(abs(a - b) / 2) for a in angles] for b in angles]
    search, best = TourSearch(Network(costs), 0, Stop()), sorted(range(300), key=angles.__getitem__)
    assert length(costs, stops_of(search.search(10**6))) == pytest.approx(length(costs, [*best, best[0]]))
    assert search.search(10**5) is None


@pytest.mark.parametrize("seed", range(3))
def test_reinsertion_finds_the_shortest_routes_that_fit(seed):
    costs, demands = distances(seed, is_symmetric=False), demands_of(seed)
    growth = [-math.inf] * DEPOTS + demands[DEPOTS:]
    load = SimpleNamespace(growth=[growth] * SIZE, windows=[(0, CAPACITY * bool(d)) for d in demands])
    search = RouteSearch(Cycle(Network(costs), [load]), list(range(DEPOTS)), seed, Stop())
    stops = stops_of(search.search(2 * 10**6))
    assert fits(demands, stops)
    assert length(costs, stops) == shortest(costs, lambda s: s.index(1) < s.index(2) and fits(demands, s))


def by_successors(model, costs, demands):
    successors = model.int_vars(SIZE, 0, SIZE - 1)
    loads = model.int_vars(SIZE, 0, CAPACITY)
    model.add(lcg.circuit(successors))
    model.add(loads[i] + demands[i] <= loads[successors[i]] for i in range(DEPOTS, SIZE))
    return sum(lcg.element(row, successor) for row, successor in zip(costs, successors, strict=True))


def by_predecessors(model, costs, demands):
    before = model.int_vars(SIZE, 0, SIZE - 1)
    loads = model.int_vars(SIZE, demands, [CAPACITY * bool(demand) for demand in demands])
    model.add(lcg.circuit(before))
    model.add(loads[i] == loads[before[i]] + demands[i] for i in range(DEPOTS, SIZE))
    return sum(lcg.element(row, previous) for row, previous in zip(costs, before, strict=True))


def by_arcs(model, costs, demands):
    arcs = {arc: model.bool_var() for arc in itertools.permutations(range(SIZE), 2)}
    loads = model.int_vars(SIZE, 0, CAPACITY)
    model.add(lcg.circuit([(*arc, on) for arc, on in arcs.items()]))
    model.add(on.implies(loads[i] + demands[i] <= loads[j]) for (i, j), on in arcs.items() if i >= DEPOTS)
    return sum(costs[i][j] * on for (i, j), on in arcs.items())


def by_comparisons(model, costs, demands):
    successors = model.int_vars(SIZE, 0, SIZE - 1)
    loads = model.int_vars(SIZE, 0, CAPACITY)
    arcs = {(i, j): successors[i] == j for i, j in itertools.permutations(range(SIZE), 2)}
    model.add(lcg.circuit(successors))
    model.add(on.implies(loads[i] + demands[i] <= loads[j]) for (i, j), on in arcs.items() if i >= DEPOTS)
    return sum(costs[i][j] * on for (i, j), on in arcs.items())


@pytest.fixture
def readings(monkeypatch):
    hurry(monkeypatch)
    recognise, readings = method.recognise, []
    monkeypatch.setattr(
        method, "recognise", lambda loader: readings.append(recognise(loader)) or readings[-1]
    )
    return readings


@pytest.mark.parametrize("write", [by_successors, by_predecessors, by_arcs, by_comparisons])
def test_costs_and_loads_are_recognised_however_they_are_written(write, readings):
    model, costs, demands = lcg.Model(), distances(1), demands_of(1)
    model.minimize(write(model, costs, demands))
    result = model.solve()
    assert result.objective == shortest(costs, lambda stops: fits(demands, stops))
    (routing,) = readings
    for node, row in enumerate(routing.costs):  # a constant for each node changes nothing
        assert len({row[head] - costs[node][head] for head in range(SIZE) if head != node}) == 1
    (load,) = routing.loads
    assert [max(row) for row in load.growth] == [-math.inf] * DEPOTS + demands[DEPOTS:]
    assert result.statistics["routesWork"] > 0


def test_a_constraint_that_the_search_does_not_see_still_holds(readings):
    model, costs = lcg.Model(), distances(2)
    remainder = (shortest(costs) + 3) % 7
    successors = model.int_vars(SIZE, 0, SIZE - 1)
    total = sum(lcg.element(row, successor) for row, successor in zip(costs, successors, strict=True))
    model.add(lcg.circuit(successors), total % 7 == remainder)
    model.minimize(total)
    expected = shortest(costs, lambda stops: length(costs, stops) % 7 == remainder)
    assert model.solve().objective == expected and readings[0] is not None


def by_routes(model, costs, demands, vehicles=None):
    """The copies of the depot are one node here."""
    nodes = [0, *range(DEPOTS, len(costs))]
    arcs = {arc: model.bool_var() for arc in itertools.permutations(nodes, 2)}
    loads = model.int_vars(len(costs), demands, CAPACITY)
    model.add(lcg.routes(arcs))
    model.add(on.implies(loads[i] + demands[j] <= loads[j]) for (i, j), on in arcs.items() if i and j)
    if vehicles:
        model.add(sum(on for (i, _), on in arcs.items() if i == 0) == vehicles)
    return sum(costs[i][j] * on for (i, j), on in arcs.items())


@pytest.mark.parametrize("vehicles", [None, 5])
def test_routes_over_arcs_are_searched_as_one_circuit(vehicles, readings):
    model, costs, demands = lcg.Model(), distances(3, SIZE + 2), [*demands_of(3), 4, 5]
    model.minimize(by_routes(model, costs, demands, vehicles))
    expected = model.solve(jump=False).objective
    assert model.solve().objective == expected
    (routing,) = readings
    fleet = routing.links
    assert len(fleet.depots) == vehicles or vehicles is None
    heads = RouteSearch(Cycle(Network(routing.costs), routing.loads), fleet.depots, 1, Stop()).search(10**6)
    assert length(routing.costs, stops_of(heads)) == expected
    values = fleet.values_for(heads)
    read_back = fleet.heads_in({boolean: values.get(boolean, 0) for boolean in fleet.booleans.values()})
    assert fleet.values_for(read_back) == values and length(routing.costs, stops_of(read_back)) == expected


@pytest.mark.parametrize("write", [by_successors, by_predecessors, by_arcs, by_comparisons, by_routes])
@pytest.mark.parametrize("seed", range(4))
def test_capacity_cuts_keep_the_optimum(write, seed, monkeypatch):
    model, costs, demands, found = lcg.Model(), distances(seed), demands_of(seed), []
    for row in costs:
        row[:DEPOTS] = [cost + 150 for cost in row[:DEPOTS]]  # so that the LP would rather not go home
    model.minimize(write(model, costs, demands))
    find = capacities.crowded_parts
    monkeypatch.setattr(capacities, "crowded_parts", lambda *given: found.append(find(*given)) or found[-1])
    result = model.solve(lp="on", strategy="bnb", presolve=seed % 2 == 0)
    assert any(found)
    assert result.objective == model.solve(lp="off").objective
