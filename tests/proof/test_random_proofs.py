"""Seeded problems under random options, and harder ones for each technique."""

import random
import subprocess
from collections import Counter

import pytest

import lcg
from lcg import tuning
from tests.differential.settings import HURRYING
from tests.differential.zero_one import FormulaProblem
from tests.proof.checking import needs_veripb, problem_for, verify
from tests.proof.hunt import Options, examine, solve_problem

pytestmark = needs_veripb
HASTE = {name: row.least for name, row in tuning.TABLE.items() if any(part in name for part in HURRYING)}
# These once gave a proof that was rejected.
FOUND = [139, 148, 170, 248, 257, 781, 100127, 100222]


@pytest.mark.parametrize("seeds", [FOUND, range(60), range(60, 120)], ids=["found", "first", "second"])
def test_random_problems_under_random_options(seeds, tmp_path):
    seen = sum((examine(seed, tmp_path, seconds=0.1) for seed in seeds), Counter())
    assert seen["verified"] > len(seeds) // 2


def covering(seed, size=26):
    dice = random.Random(seed)
    rows = []
    for _ in range(size // 2):
        terms = [[dice.randint(1, 12), [x]] for x in dice.sample(range(1, size + 1), 9)]
        rows.append([None, terms, ">=", sum(c for c, _ in terms) // 2])
    return FormulaProblem("opb", size, rows, [[dice.randint(3, 20), [x]] for x in range(1, size + 1)])


TECHNIQUES = [
    ({"learning": "clauses", "lp": "off", "strategy": "bnb"}, "nogoods"),
    ({"learning": "cutting-planes", "lp": "off", "strategy": "bnb"}, "learntInequalities"),
    ({"lp": "off", "strategy": "core"}, "cores"),
    ({"lp": "off", "strategy": "core", "reformulation": "variable", "weights": "eliminate"}, "cores"),
    ({"lp": "off", "strategy": "core", "core_form": "shortest"}, "cores"),
    ({"lp": "on", "strategy": "bnb"}, "lpCuts"),
    ({"lp": "on", "strategy": "bnb", "gomory_cuts": False, "learning": "cutting-planes"}, "lpConflicts"),
    ({"lp": "off", "learning": "clauses"}, "vivifiedLiterals"),
    ({"lp": "off", "strategy": "hybrid"}, "neighbourhoods"),
]


@pytest.mark.parametrize(("settings", "statistic"), TECHNIQUES, ids=[name for _, name in TECHNIQUES])
def test_a_technique_on_a_file(settings, statistic, tmp_path):
    proof = tmp_path / "proof"
    with tuning.override(**HASTE):
        run, values, given = solve_problem(
            covering(1), "min", Options(proof=proof, **settings), tmp_path, None
        )
    assert run.statistics[statistic] > 0
    assert problem_for(proof, given) == given
    assert verify(given, proof) == (values[-1][0], values[-1][0])


def assignment(model, dice):
    xs = model.int_vars(6, 0, 6)
    model.add(lcg.all_different(xs), sum(xs[:3]) >= sum(xs[3:]) + 2)
    spare = model.int_vars(7, 0, 9)
    model.add(sum(spare) >= 30)
    costs = [lcg.element([dice.randint(0, 20) for _ in range(7)], x) for x in xs]
    return sum(costs) + lcg.element(spare, xs[0]) + lcg.maximum(spare) + xs[1] * xs[2] + abs(xs[3] - xs[4])


def machines(model, dice):
    starts, durations = model.int_vars(6, 0, 40), [dice.randint(2, 7) for _ in range(6)]
    model.add(
        lcg.no_overlap(starts[:4], durations[:4]), lcg.cumulative(starts, durations, [1, 2, 1, 2, 1, 2], 3)
    )
    return sum(dice.randint(1, 4) * start for start in starts)


@pytest.mark.parametrize(
    "settings", [{"strategy": "core"}, {"lp": "on"}, {"learning": "cutting-planes"}], ids=str
)
@pytest.mark.parametrize("build", [assignment, machines])
def test_a_technique_on_integers(build, settings, tmp_path):
    model, proof = lcg.Model(), tmp_path / "proof"
    model.minimize(build(model, random.Random(2)))
    with tuning.override(**HASTE):
        result = model.solve(proof=proof, **settings)
    assert result.objective == model.solve().objective
    assert verify(f"{proof}.opb", proof) == (result.objective, result.objective)


def frequencies(seed, count=8):
    """Each pair that is too close costs something, so that the objective's terms are bounds of distances."""
    dice = random.Random(seed)
    channels = ", ".join(map(str, sorted(dice.sample(range(700), 12))))
    variables = [f"var {{{channels}}}: x{i}" for i in range(count)]
    pairs = [(i, j) for i in range(count) for j in range(i)]
    constraints = []
    for k, (i, j) in enumerate(pairs):
        variables += [f"var -700..700: d{k}", f"var 0..700: a{k}", f"var bool: b{k}", f"var 0..1: c{k}"]
        constraints += [
            f"int_lin_eq([1, -1, -1], [x{i}, x{j}, d{k}], 0)",
            f"int_abs(d{k}, a{k})",
            f"int_le_reif(a{k}, {dice.choice([59, 60, 177, 186, 408, 330])}, b{k})",
            f"bool2int(b{k}, c{k})",
        ]
    weights = [dice.choice([1, 10, 100]) for _ in pairs]
    terms = ", ".join(f"c{k}" for k in range(len(pairs)))
    constraints.append(f"int_lin_eq({[*weights, -1]}, [{terms}, cost], 0)")
    items = [*variables, "var 0..9999: cost", *(f"constraint {each}" for each in constraints)]
    return ";\n".join([*items, "solve minimize cost;\n"])


@pytest.mark.parametrize("seed", [59, 75])
def test_a_core_with_literals_for_which_weaker_bounds_would_do(seed, command, tmp_path):
    (tmp_path / "a.fzn").write_text(frequencies(seed))
    flags = ["-f", "--strategy", "core", "--proof", "proof"]
    subprocess.run([*command, *flags, "a.fzn"], cwd=tmp_path, capture_output=True, check=True, timeout=60)
    lower, upper = verify(tmp_path / "proof.opb", tmp_path / "proof")
    assert lower == upper


def test_pigeons_need_one_hall_set(tmp_path):
    model, proof = lcg.Model(), tmp_path / "proof"
    model.add(lcg.all_different([*model.int_vars(20, 1, 19), *model.int_vars(5, 1, 40)]))
    result = model.solve(proof=proof, learning="clauses", lp="off")
    assert (result.status, result.statistics["nodes"]) == ("infeasible", 0)
    assert verify(f"{proof}.opb", proof) == "UNSATISFIABLE"
