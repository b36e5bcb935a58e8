"""Tasks in time and boxes in space."""

from challenge_bench.suites.global_models.frame import Frame

PROJECT = Frame(
    """
    % Tasks with lengths, demands and precedences, to be finished early.
    array [1..n] of int: d = [1 + noise(i, 1, 9) | i in 1..n];
    array [1..n] of int: r = [1 + noise(i, 2, 5) | i in 1..n];
    array [1..n] of var 0..sum(d): s;
    array [1..n] of var 1..3: machine;
    array [1..n, 1..3] of var opt 0..sum(d): on;
    constraint forall (i in 1..n, m in 1..3) (absent(on[i, m]) \\/ machine[i] = m);
    constraint forall (i in 1..n, j = i + 1 + noise(i, 3, 12) where j <= n) (s[i] + d[i] <= s[j]);
    var int: cost = max (i in 1..n) (s[i] + d[i]);
    predicate alternatives() = forall (i in 1..n) (alternative(s[i], d[i], on[i, ..], [d[i] | m in 1..3]));
    """,
    (40, 300),
    {
        "cumulative": "constraint cumulative(s, d, r, 8) /\\ cumulative(s, d, reverse(r), 8);",
        "cumulative-optional": """
            constraint alternatives() /\\ forall (m in 1..3) (cumulative(on[.., m], d, r, 5));
            """,
        "cumulative-reified": "constraint cumulative(s, d, r, 8) \\/ cumulative(s, d, reverse(r), 8);",
        "cumulatives": "constraint cumulatives(s, d, r, machine, [3, 4, 5], true);",
        "disjunctive": """
            constraint forall (m in 0..4, tasks = [i | i in 1..n where m in {i mod 5, noise(i, 4, 5)}]) (
              disjunctive([s[i] | i in tasks], [d[i] | i in tasks]));
            """,
        "alternative": "constraint alternatives() /\\ forall (m in 1..3) (disjunctive(on[.., m], d));",
        "span": """
            array [1..n div 4] of var 0..sum(d): begins;
            array [1..n div 4] of var 0..sum(d): lasts;
            constraint forall (g in 1..n div 4) (
              span(begins[g], lasts[g], s[4 * g - 3..4 * g], d[4 * g - 3..4 * g]));
            constraint cumulative(begins, lasts, [1 | g in 1..n div 4], 2) /\\ cumulative(s, d, r, 8);
            """,
    },
)

STRIP = Frame(
    """
    % Boxes in a strip of width 12, which should be short.
    array [1..n, 1..2] of int: size = array2d(1..n, 1..2, [2 + noise(i, a, 5) | i in 1..n, a in 1..2]);
    array [1..n, 1..2] of var 0..6 * n: at;
    var 0..6 * n: cost;
    predicate inside() = forall (i in 1..n) (at[i, 1] + size[i, 1] <= 12 /\\ at[i, 2] + size[i, 2] <= cost);
    """,
    (16, 100),
    {
        "diffn": "constraint inside() /\\ diffn(at[.., 1], at[.., 2], size[.., 1], size[.., 2]);",
        "diffn_nonstrict": """
            constraint inside() /\\ diffn_nonstrict(at[.., 1], at[.., 2], size[.., 1], size[.., 2]);
            """,
        "diffn_k": """
            array [1..n] of var 0..3: depth;
            constraint inside() /\\ diffn_k(
              array2d(1..n, 1..3, [v | i in 1..n, v in [at[i, 1], at[i, 2], depth[i]]]),
              array2d(1..n, 1..3, [v | i in 1..n, v in [size[i, 1], size[i, 2], 2 + i mod 3]]));
            """,
        "geost": """
            array [1..n] of var 1..2 * n: turn;
            constraint forall (i in 1..n) (turn[i] in {2 * i - 1, 2 * i});
            constraint geost_bb(
              2, array2d(1..2 * n, 1..2, [size[i, a] | i in 1..n, a in [1, 2, 2, 1]]),
              array2d(1..2 * n, 1..2, [0 | i in 1..4 * n]), [{i} | i in 1..2 * n],
              at, turn, [0, 0], [12, cost]);
            """,
    },
)

FRAMES = (PROJECT, STRIP)
