"""CPMpy's models, against the values that CPMpy itself computes for their constraints."""

import subprocess
import sys
from fractions import Fraction
from importlib.util import find_spec
from itertools import product
from pathlib import Path

import pytest

cp = pytest.importorskip("cpmpy")

from cpmpy.expressions.utils import argval  # noqa: E402
from cpmpy.tools import explain  # noqa: E402
from cpmpy.tools.xcsp3.globals import NoOverlap2d  # noqa: E402
from cpmpy.transformations.get_variables import get_variables  # noqa: E402

from lcg.integrations.cpmpy import CPM_pylcg, register  # noqa: E402
from lcg.integrations.cpmpy.machines import with_machines  # noqa: E402

x, y, z = xs = cp.intvar(-2, 3, shape=3, name="x")
p, q = cp.boolvar(shape=2, name="p")
CONSTRAINTS = [
    x // y == z,
    x % y == z,
    abs(x) // (y + 3) == z % 2,
    x**2 + y**3 + z**0 < 2 * x * y - z,
    cp.max(xs) - cp.min(x, 1) == abs(y),
    cp.Element([3, x, 1], y) == z,
    cp.cpm_array([[1, 2], [3, 0]])[x, y] == z,
    cp.cpm_array([[[1, 2], [3, 0]], [[5, 0], [1, 1]]])[x, y, z] >= 2,
    cp.Count([x, y, 1], z) + cp.Among(xs, [0, 2]) == cp.NValue(xs),
    (p | (x > y)).implies(q & (x != 0)),
    cp.Xor([p, ~q, x > 0, True]),
    cp.InDomain(x + y, [-3, 0, 4]),
    cp.AllDifferent(x, y + 1, z, 2),
    cp.AllDifferentExcept0(xs),
    cp.AllDifferentExceptN(xs, [1, 2]),
    cp.Circuit(xs),
    cp.Inverse([x, y], [z, 1 - z]),
    cp.Table([x, y], [[0, 1], [3, 7], [-2, 2]]),
    cp.ShortTable(xs, [[0, "*", 1], ["*", 7, "*"], ["*", -2, 2]]),
    cp.NegativeTable([x, y], [[0, 1], [-2, 2]]),
    cp.Regular(xs, [("a", -1, "b"), ("b", 2, "b"), ("b", 0, "a"), ("a", 3, "a")], "a", ["b"]),
    cp.MDD([x, y], [("r", 0, "m"), ("r", 2, "n"), ("m", 1, "t"), ("n", -1, "t"), ("n", 3, "t")]),
    cp.GlobalCardinalityCount([x, y], [0, 1], [z, 1]),
    cp.GlobalCardinalityCount([x, y], [0, 1], [z, 1], closed=True),
    cp.Precedence(xs, [2, 0, 1]),
    cp.LexLess([x, y], [z, 0]),
    cp.LexChainLessEq([[x, y], [y, z], [z, 1]]),
    cp.NoOverlap([x, 0], [y, 2], [z, 2]),
    cp.NoOverlapOptional([x, 0], [y, 2], [z, 2], [p, q]),
    cp.NoOverlapOptional([x, y], [2, 1], [z, y + 1], [p, q]),
    cp.NoOverlapOptional([x + 3, y + 4], [2, z], is_present=[p, q]),
    cp.Cumulative([x, 0], [2, y], demand=[z, 1], capacity=2),
    cp.CumulativeOptional([x, 0], [y, 2], demand=[z, 1], capacity=2, is_present=[p, True]),
    NoOverlap2d([x, 0], [1, 2], [x + 1, 2], [y, 0], [abs(z), 2], [y + abs(z), 2]),
    NoOverlap2d([x, 0], [1, 2], [x + 1, 2], [y, 0], [z, 2], [y + z, 2]),
]
CONTEXTS = {"alone": lambda c: c, "negated": lambda c: ~c, "implied": q.implies, "reified": lambda c: c == q}


@pytest.fixture(autouse=True)
def registered(monkeypatch):
    monkeypatch.setattr(cp.SolverLookup, "base_solvers", vars(cp.SolverLookup)["base_solvers"])
    register()


@pytest.mark.parametrize("context", CONTEXTS)
@pytest.mark.parametrize("constraint", CONSTRAINTS, ids=lambda constraint: constraint.name)
def test_all_solutions_are_found_once(constraint, context):
    check_against_counting(CONTEXTS[context](constraint))


def check_against_counting(whole):
    variables, found, expected = get_variables(whole), [], []
    cp.Model(whole).solveAll("pylcg", display=lambda: found.append(tuple(v.value() for v in variables)))
    for values in product(*(range(v.lb, v.ub + 1) for v in variables)):
        for variable, value in zip(variables, values, strict=True):
            variable._value = value
        if argval(whole):
            expected.append(values)
    assert sorted(found) == expected


END = cp.intvar(0, 4, name="end")
OTHER_PAIRS = [(y + 1 <= z) | (y > z), (z - x >= 2) | (-x + z < 0)]


@pytest.mark.parametrize(
    ("pair", "is_machine"),
    [
        ((x + 2 <= y) | (y + 1 <= x), True),
        ((y >= END) | (y < x), True),
        ((x + 3 <= y) | (y + 1 <= x), False),
        ((x + 2 <= y) | (y <= x), False),
        ((x + 2 <= y) | (y + 1 <= END), False),
        ((2 * x + 2 <= y) | (y + 1 <= x), False),
        ((abs(x) + 2 <= y) | (y + 1 <= x), False),
        ((x + 2 == y) | (y + 1 <= x), False),
    ],
    ids=str,
)
def test_pairs_of_tasks_become_a_machine(pair, is_machine):
    constraints = [pair, *OTHER_PAIRS, x + 2 == END]
    names = [constraint.name for constraint in with_machines(constraints)]
    assert names == (["==", "no_overlap"] if is_machine else ["or", "or", "or", "=="])
    check_against_counting(cp.all(constraints))


def test_registering_again_changes_only_the_default():
    register()
    names = [name for name, _ in cp.SolverLookup.base_solvers()]
    assert names.count("pylcg") == 1 and names[0] == "ortools"
    register(default=True)
    model = cp.Model(x > 2)
    assert model.solve() and model.status().solver_name == "pylcg"


def test_solving_again_sees_new_constraints_and_objectives():
    solver = CPM_pylcg(cp.Model(cp.AllDifferent(xs), maximize=x + y))
    assert solver.solve() and (solver.objective_value(), solver.status().exitstatus.name) == (5, "OPTIMAL")
    solver += z == 3
    assert solver.solve() and solver.objective_value() == 3
    solver.minimize(x * y)
    assert solver.solve() and solver.objective_value() == solver.native_result.bound == -4
    solver += x == z
    assert not solver.solve() and solver.status().exitstatus.name == "UNSATISFIABLE"
    assert (x.value(), solver.objective_value(), solver.get_core()) == (None, None, [])


def test_a_core_holds_the_assumptions_that_clash():
    other = cp.boolvar()
    solver = CPM_pylcg(cp.Model(p.implies(x > 1), (~q).implies(x < 0)))
    assert not solver.solve(assumptions=iter([other, p, ~q]))
    assert set(map(str, solver.get_core())) == {str(p), str(~q)}
    assert solver.solve(assumptions=[other, p]) and other.value() is True
    with pytest.raises(LookupError, match="only after"):
        solver.get_core()


@pytest.mark.parametrize("tool", ["mus", "mus_native", "quickxplain", "smus"])
def test_an_explanation_tool(tool):
    soft = [z != 0, x > y, x + z < 9, y > 2]
    assert set(map(str, getattr(explain, tool)(soft, solver="pylcg"))) == {str(x > y), str(y > 2)}


def test_a_hint_replaces_the_one_before():
    solver = CPM_pylcg(cp.Model(cp.AllDifferent(xs)))
    for hint in ([2, -1, 3], [1, 3, 0]):
        solver.solution_hint(xs, hint)
        assert solver.solve() and xs.value().tolist() == hint


def test_all_optimal_solutions_and_the_objective_afterwards():
    solver = CPM_pylcg(cp.Model(cp.AllDifferent(xs), maximize=cp.sum(xs)))
    assert solver.solveAll() == 6 and solver.status().exitstatus.name == "OPTIMAL"
    assert solver.solveAll(solution_limit=2) == 2 and solver.status().exitstatus.name == "FEASIBLE"
    solver += xs < 3
    assert solver.solve() and solver.objective_value() == 3


def test_an_objective_with_decimal_weights():
    solver, profit = CPM_pylcg(cp.Model(x + y <= 4)), cp.FloatSum([0.35, 0.3, 0.01], [x, y, ~p], const=1)
    solver.maximize(profit)
    assert solver.solve() and profit.value() == pytest.approx(2.36)
    assert solver.native_result.bound == Fraction("2.36") and solver.solveAll() == 1


def test_a_direct_constraint_names_a_function_of_lcg():
    assert cp.Model(cp.DirectConstraint("subcircuit", xs)).solveAll("pylcg") == 6


@pytest.mark.skipif(not find_spec("pycsp3"), reason="pycsp3 is not installed")
def test_an_xcsp3_file_gives_what_the_manual_shows():
    root, command = Path(__file__).parents[2], ["examples/xcsp3/solve.py", "examples/xcsp3/crew.xml"]
    run = subprocess.run([sys.executable, *command], cwd=root, capture_output=True, text=True, check=True)
    manual = (root / "docs/integrations.md").read_text(encoding="utf-8")
    assert run.stdout.splitlines() == [line.strip() for line in manual.split(command[1])[1].splitlines()[1:3]]


def test_bad_arguments_are_named():
    with pytest.raises(TypeError, match="no option `num_workers`"):
        cp.Model(p).solve("pylcg", num_workers=2)
    with pytest.raises(ValueError, match="time limit must be positive"):
        CPM_pylcg().solve(time_limit=0)
    with pytest.raises(ValueError, match="no subsolvers"):
        cp.Model(p).solve("pylcg:core")
