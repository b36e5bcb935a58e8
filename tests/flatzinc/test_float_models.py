"""Floats as people write them in MiniZinc, against the same in Python's fractions."""

import json
from fractions import Fraction as F
from itertools import product

import pytest

DECLARATIONS = """
    include "piecewise_linear.mzn"; include "piecewise_linear_non_continuous.mzn";
    set of int: I = 1..3;
    array [I] of float: price = [19.99, 0.35, 4.1]; array [I] of int: grams = [1250, 37, 411];
    array [I, 1..2] of float: rate = [| 0.85, 1.37 | 2.2, 1.05 | 1.0, 0.07 |];
    array [I] of var 0..2: n; var I: pick;
    constraint sum(n) > 0;
    var float: total = sum (i in I) (price[i] * n[i]);
"""
PRICE, GRAMS = [F("19.99"), F("0.35"), F("4.1")], [1250, 37, 411]
RATE = [[F("0.85"), F("1.37")], [F("2.2"), F("1.05")], [F(1), F("0.07")]]
POINTS = [(n, pick) for n in product(range(3), repeat=3) for pick in range(3) if any(n)]


def dot(weights, n):
    return sum(weight * count for weight, count in zip(weights, n, strict=True))


def bought(n):
    return [price for price, count in zip(PRICE, n, strict=True) if count]


VALUES = {
    "total * 1.19 - 0.1": lambda n, k: dot(PRICE, n) * F("1.19") - F("0.1"),
    "sum(n) / 3": lambda n, k: F(sum(n), 3),
    "sum (i in I) (grams[i] * n[i]) / 86400": lambda n, k: F(dot(GRAMS, n), 86400),
    "total / sum(n)": lambda n, k: dot(PRICE, n) / sum(n),
    "100 * total / (1 + sum (i in I) (grams[i] * n[i]))": lambda n, k: (
        100 * dot(PRICE, n) / (1 + dot(GRAMS, n))
    ),
    "price[pick] * n[pick]": lambda n, k: PRICE[k] * n[k],
    "rate[pick, 1 + n[1] mod 2]": lambda n, k: RATE[k][n[0] % 2],
    "sum (i in I) (grams[i] / rate[pick, 1 + (n[i] > 1)])": lambda n, k: dot(
        GRAMS, [1 / RATE[k][count > 1] for count in n]
    ),
    "max (i in I) (price[i] / (1 + grams[i] * n[i]))": lambda n, k: max(
        PRICE[i] / (1 + GRAMS[i] * n[i]) for i in range(3)
    ),
    "sum (i in I) (abs(n[i] - sum(n) / 3))": lambda n, k: sum(abs(count - F(sum(n), 3)) for count in n),
    "sum (i in I) (pow(n[i] - 0.7, 2))": lambda n, k: sum((count - F("0.7")) ** 2 for count in n),
    "if total > 20.34 then 0.9 * total else total + 4.95 endif": lambda n, k: (
        F("0.9") * dot(PRICE, n) if dot(PRICE, n) > F("20.34") else dot(PRICE, n) + F("4.95")
    ),
    "n[2] / max(n[1], 1)": lambda n, k: F(n[1], max(n[0], 1)),
    "piecewise_linear(sum(n), [0.0, 3.0, 10.0], [10.0, 10.1, 8.1])": lambda n, k: (
        10 + F(sum(n), 30) if sum(n) <= 3 else F("10.1") - F(2, 7) * (sum(n) - 3)
    ),
    "piecewise_linear(n[1], [0.0, 0.5], [0.0, 2.0], [7.0, 1.0], [9.0, 2.0])": lambda n, k: (
        F(2 * n[0] + 2, 3) if n[0] else 7
    ),
    "sum (i in I where n[i] > 0) (price[i])": lambda n, k: sum(bought(n)),
    "max (i in I where n[i] > 0) (price[i])": lambda n, k: max(bought(n)),
    "min ([price[i] * pick | i in I where n[i] > 0])": lambda n, k: min(bought(n)) * (k + 1),
}
DEFINITIONS = {
    "if n[1] = 0 then F = 2.5 elseif n[2] = 0 then F = total else F = 0.1 * n[3] endif": lambda n, k: (
        F("2.5") if not n[0] else dot(PRICE, n) if not n[1] else F(n[2], 10)
    ),
    "forall (i in I) (pick = i -> F = price[i] * n[i])": lambda n, k: PRICE[k] * n[k],
    "(total >= 8.55 -> F = 0.0) /\\ (total < 8.55 -> F = 4.95)": lambda n, k: (
        0 if dot(PRICE, n) >= F("8.55") else F("4.95")
    ),
    "F in {0.5, 1.25, 4.0} /\\ F < pick * pick /\\ 4 * F > pick * pick": lambda n, k: [F(1, 2), F(5, 4), 4][
        k
    ],
    "F * 1.19 = total": lambda n, k: dot(PRICE, n) / F("1.19"),
}
CONDITIONS = {
    "total <= 4.45": lambda n, k: dot(PRICE, n) <= F("4.45"),
    "total = 24.44": lambda n, k: dot(PRICE, n) == F("24.44"),
    "total / max(sum(n), 1) >= 2.225": lambda n, k: dot(PRICE, n) / sum(n) >= F("2.225"),
    "n[1] / max(sum(n), 1) > 1 / 3": lambda n, k: F(n[0], sum(n)) > F(1, 3),
    "n[1] / (n[2] - 3) <= -0.5": lambda n, k: 2 * n[0] >= 3 - n[1],
    "0.1 * n[1] + 0.2 * n[2] != 0.3": lambda n, k: n[0] + 2 * n[1] != 3,
    "float_dom(total, [0.35, 0.7, 4.45, 4.45])": lambda n, k: (
        dot(PRICE, n) in (F("0.35"), F("0.7"), F("4.45"))
    ),
    "price[pick] in 0.35..4.1": lambda n, k: k > 0,
}


def solutions(minizinc, items, shown, *flags):
    output = f'output ["[", showJSON(n), ",", show(pick - 1), ",", showJSON({shown}), "]"];'
    result = minizinc(f"{DECLARATIONS} {items} {output}", *flags)
    *blocks, status = result.stdout.split("-" * 10)
    assert status.strip() == "=" * 10, result.stderr
    return {(tuple(n), pick): values for n, pick, values in map(json.loads, blocks)}


def assert_agreement(found, table):
    assert sorted(found) == POINTS
    for place, (text, compute) in enumerate(table.items()):
        expected = [float(compute(*point)) for point in POINTS]
        assert [float(found[point][place]) for point in POINTS] == pytest.approx(expected, rel=1e-14), text


def test_values(minizinc):
    items = f"array [int] of var float: f = [{', '.join(VALUES)}];"
    assert_agreement(solutions(minizinc, items, "f", "-a"), VALUES)


def test_definitions(minizinc):
    items = f"array [1..{len(DEFINITIONS)}] of var 0.0..100.0: f;" + "".join(
        f"constraint {text.replace('F', f'f[{place}]')};" for place, text in enumerate(DEFINITIONS, 1)
    )
    assert_agreement(solutions(minizinc, items, "f", "-a"), DEFINITIONS)


def test_conditions(minizinc):
    items = f"array [int] of var bool: holds = [{', '.join(CONDITIONS)}];"
    assert_agreement(solutions(minizinc, items, "holds", "-a"), CONDITIONS)


@pytest.mark.parametrize(("goal", "text"), [("minimize", [*VALUES][4]), ("maximize", [*VALUES][7])])
def test_all_optima_of_a_ratio(minizinc, goal, text):
    best = {"minimize": min, "maximize": max}[goal](VALUES[text](*point) for point in POINTS)
    found = solutions(minizinc, f"var float: f = {text}; solve {goal} f;", "f", "--all-optimal")
    assert found == pytest.approx({point: float(best) for point in POINTS if VALUES[text](*point) == best})
