"""Random cases of the constraints on sets have the same solutions as under MiniZinc's own nosets.mzn."""

import os
import random
import re

import pytest

SEEDS = range(int(os.environ.get("SOUNDNESS_SCALE", "1")))
RELATIONS = [
    "a = b",
    "a != b",
    "a subset b",
    "a superset b",
    "a < b",
    "a <= b",
    "x in a",
    "2 in a",
    "card(a) = x",
]
FUNCTIONS = [
    *(f"a {operator} b = c" for operator in ("union", "intersect", "diff", "symdiff")),
    *("[a, b][x] = c", "[{1}, {1, 3}, {}][x] = a"),
]
GLOBALS = {
    "array_union([a, b, {2}]) = c": "union",
    "all_disjoint([a, b, c])": "disjoint",
    "partition_set([a, b, c], 1..3)": "partition",
    "link_set_to_booleans(a, array1d(0..3, [0 in b, x = 1, x > 1, 3 in c]))": "link",
    "int_set_channel(array1d(2..3, [x, 1]), array1d(0..2, [a, b, c]))": "channel",
    "inverse_set(array1d(2..3, [a, b]), array1d(1..2, [c, {2}]))": "inverse",
}


def declarations(seed):
    """Every universe has 2, so that each constraint has solutions."""
    rng = random.Random(seed)
    universes = ({2, *rng.sample([0, 1, 3], rng.randint(1, 2))} | needed for needed in ({1}, {3}, {1, 3}))
    sets = "".join(f"var set of {universe}: {name};" for name, universe in zip("abc", universes, strict=True))
    return f'include "globals.mzn"; {sets} var 0..3: x;'


def solutions(minizinc, model, *flags):
    result = minizinc(model, "-a", *flags)
    *found, status = result.stdout.split("-" * 10 + "\n")
    assert found, result.stderr
    assert status == "==========\n", result.stderr
    return sorted(found)


def compare(minizinc, tmp_path, seed, constraint, more=""):
    """Returns the FlatZinc. What the constraint does not name is fixed."""
    unused = [name for name in "abcx" if not re.search(rf"\b{name}\b", constraint)]
    model = declarations(f"{seed} {constraint}") + "".join(f"constraint {v} = ub({v});" for v in unused)
    model, flat = f"{model} {more} constraint {constraint};", tmp_path / "flat.fzn"
    expected = solutions(minizinc, f'include "nosets.mzn"; {model}', "-G", "std", "--fzn", flat)
    assert not re.search("^var set", flat.read_text(), re.MULTILINE)
    assert solutions(minizinc, model, "--fzn", flat) == expected, model
    return flat.read_text()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("constraint", [*RELATIONS, *FUNCTIONS, *GLOBALS, "array_intersect([a, b]) = c"])
def test_a_constraint(minizinc, tmp_path, seed, constraint):
    flat = compare(minizinc, tmp_path, seed, constraint)
    assert "var set of" in flat
    assert constraint not in GLOBALS or f"constraint pylcg_set_{GLOBALS[constraint]}(" in flat


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    "group", [RELATIONS, FUNCTIONS, [*GLOBALS]], ids=["relations", "functions", "globals"]
)
def test_reified(minizinc, tmp_path, seed, group):
    constraint = " /\\ ".join(f"(r[{i}] <-> {each})" for i, each in enumerate(group, 1))
    compare(minizinc, tmp_path, seed, constraint, f"array [1..{len(group)}] of var bool: r;")


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("sign", ["", "not"])
def test_relations_under_a_condition(minizinc, tmp_path, seed, sign):
    constraint = " /\\ ".join(f"(which = {i} -> {sign} ({each}))" for i, each in enumerate(RELATIONS, 1))
    compare(minizinc, tmp_path, seed, constraint, f"var 1..{len(RELATIONS)}: which;")


def test_a_model_may_include_nosets_itself(minizinc):
    model = f"""include "nosets.mzn"; {declarations(0)}
        constraint partition_set([a, b, c], 1..3);
        constraint sum(set2bools(a)) = x /\\ sum(setarray2bools([b, c])) < 3;"""
    assert solutions(minizinc, model) == solutions(minizinc, model, "-G", "std")
