"""All optimal solutions, and hierarchies of goals."""

import re

import pytest

MODEL = """
    var 0..3: x :: output_var; var 0..3: y :: output_var; var 0..3: hidden; var 0..6: total;
    constraint int_plus(x, y, total); constraint int_le(total, 4);
"""


def printed(result):
    assert result.stderr == ""
    pairs = [(int(x), int(y)) for x, y in re.findall(r"x = (.*);\ny = (.*);", result.stdout)]
    return pairs, result.stdout.endswith("=" * 10 + "\n")


def test_all_optima_are_printed_once(fzn_pylcg):
    pairs, is_complete = printed(fzn_pylcg(f"{MODEL} solve maximize total;", "-a-o"))
    assert (sorted(pairs), is_complete) == ([(1, 3), (2, 2), (3, 1)], True)


@pytest.mark.parametrize(
    ("limit", "count", "is_complete"), [(1, 1, True), (2, 2, False), (9, 3, True), (0, 3, True)]
)
def test_a_limit_on_the_optima(fzn_pylcg, limit, count, is_complete):
    pairs, says_complete = printed(fzn_pylcg(f"{MODEL} solve maximize total;", "-n-o", str(limit)))
    assert ([x + y for x, y in set(pairs)], says_complete) == ([4] * count, is_complete)


@pytest.mark.parametrize(
    ("solve", "best"),
    [
        (":: goal_hierarchy([int_max_goal(total), min_goal(x)]) satisfy", (1, 3)),
        (":: goal_hierarchy([min_goal(x), max_goal(total)]) satisfy", (0, 3)),
        (":: goal_hierarchy([max_goal(x), sat_goal(true), min_goal(y)]) satisfy", (3, 0)),
        (":: goal_hierarchy([max_goal(x)]) maximize total", (3, 1)),
    ],
)
def test_goals_count_in_their_order(fzn_pylcg, solve, best):
    for flags in ([], ["-a-o"]):
        assert printed(fzn_pylcg(f"{MODEL} solve {solve};", *flags)) == ([best], True)
