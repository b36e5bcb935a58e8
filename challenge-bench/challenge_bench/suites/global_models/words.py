"""Tables, automata and decision diagrams."""

from challenge_bench.suites.global_models.frame import Frame

ROSTER = Frame(
    """
    % Each of 8 people works one of 4 shifts on each of n days. No shift has more than 2 of them.
    array [1..8, 1..n] of var 1..4: x;
    constraint forall (d in 1..n, s in 1..4) (count(x[.., d], s) <= 2);
    var int: cost = sum (p in 1..8, d in 1..n) ([noise(p * n + d, s, 20) | s in 1..4][x[p, d]]);
    % An automaton with 6 states, and the same as a diagram whose edges have a day, state and shift.
    array [1..6, 1..4] of int: next =
      array2d(1..6, 1..4, [if (q + s) mod 4 = 0 then 0 else 1 + noise(q, s, 6) endif | q in 1..6, s in 1..4]);
    array [int] of tuple(int, int, int): edges =
      [(d, q, s) | d in 1..n, q in 1..6, s in 1..4 where next[q, s] > 0 /\\ (d > 1 \\/ q = 1)];
    array [int] of int: level = [1] ++ [d | d in 2..n, q in 1..6];
    array [int] of int: from = [if e.1 = 1 then 1 else 6 * e.1 + e.2 - 11 endif | e in edges];
    array [int] of int: to = [if e.1 = n then 0 else 6 * e.1 + next[e.2, e.3] - 5 endif | e in edges];
    array [int] of set of int: label = [{e.3} | e in edges];
    array [int] of int: rows = [v | a, b, c in 1..4 where noise(4 * a + b, c, 3) > 0, v in [a, b, c]];
    array [int, 1..3] of int: allowed = array2d(1..length(rows) div 3, 1..3, rows);
    predicate is_allowed(int: p, int: d) = table(array1d(x[p, d..d + 2]), allowed);
    """,
    (12, 150),
    {
        "table": "constraint forall (p in 1..8, d in 1..n - 2) (is_allowed(p, d));",
        "table-reified": """
            constraint forall (p in 1..8) (sum (d in 1..n - 2) (is_allowed(p, d)) >= n - 3);
            """,
        "regular": "constraint forall (p in 1..8) (regular(x[p, ..], 6, 4, next, 1, 1..6));",
        "regular_nfa": """
            array [1..6, 1..4] of set of 1..6: some =
              array2d(1..6, 1..4, [{next[q, s], next[7 - q, s] div 4} diff {0} | q in 1..6, s in 1..4]);
            constraint forall (p in 1..8) (regular_nfa(x[p, ..], 6, 4, some, 1, 1..6));
            """,
        "cost_regular": """
            array [1..6, 1..4] of int: effort = array2d(1..6, 1..4, [noise(s, q, 5) | q in 1..6, s in 1..4]);
            array [1..8] of var 0..2 * n: total;
            constraint forall (p in 1..8) (cost_regular(x[p, ..], 6, 4, next, 1, 1..6, effort, total[p]));
            """,
        "mdd": """
            constraint forall (p in 1..8) (mdd(x[p, ..], 6 * n - 5, level, length(edges), from, label, to));
            """,
        "mdd_nondet": """
            constraint forall (p in 1..8) (
              mdd_nondet(x[p, ..], 6 * n - 5, level, length(edges), from, label, to));
            """,
        "cost_mdd": """
            array [int] of int: effort = [noise(e.3, e.2, 5) | e in edges];
            array [1..8] of var 0..2 * n: total;
            constraint forall (p in 1..8) (
              cost_mdd(x[p, ..], 6 * n - 5, level, length(edges), from, label, effort, to, total[p]));
            """,
    },
)

FRAMES = (ROSTER,)
