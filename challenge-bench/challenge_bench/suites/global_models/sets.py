"""Set variables."""

from challenge_bench.suites.global_models.frame import Frame

TEAMS = Frame(
    """
    % Each of k teams has 3 to 5 of n people, at a price for each. Some pairs of people may not share a team.
    int: k = n div 4;
    array [1..k] of var set of 1..n: team;
    constraint forall (t in team) (card(t) in 3..5);
    constraint forall (t in team, i in 1..n) (not ({i, (i + noise(i, 1, n - 1)) mod n + 1} subset t));
    var int: cost = sum (t in 1..k, i in 1..n) (noise(t, i, 50) * (i in team[t]));
    """,
    (48, 240),
    {
        "all_different-sets": "constraint all_different(team) /\\ card(array_union(team)) <= k;",
        "all_disjoint": "constraint all_disjoint(team);",
        "at_most1": "constraint at_most1(team) /\\ card(array_union(team)) <= n div 3;",
        "disjoint": "constraint forall (t in 1..k, u in t + 1..min(k, t + 3)) (disjoint(team[t], team[u]));",
        "int_set_channel": """
            array [1..n] of var 1..k: x;
            constraint int_set_channel(x, team) /\\ forall (i in 1..k) (x[i] < x[n + 1 - i]);
            """,
        "inverse_set": """
            array [1..n] of var set of 1..k: joins;
            constraint inverse_set(team, joins) /\\ forall (j in joins) (card(j) in {0, 3});
            """,
        "link_set_to_booleans": """
            array [1..k, 1..n] of var bool: has;
            constraint forall (t in 1..k) (link_set_to_booleans(team[t], has[t, ..]));
            constraint forall (i in 1..n) (exists(has[.., i]));
            """,
        "partition_set": "constraint partition_set(team, 1..n);",
        "range": """
            array [1..n] of var 1..n: x;
            constraint all_different(x) /\\ forall (t in 1..k div 4) (range(x, team[t], team[k + 1 - t]));
            """,
        "roots": "array [1..n] of var 1..k: x; constraint forall (t in 1..k) (roots(x, team[t], {t}));",
        "set_order": "constraint forall (t in 2..k) (team[t - 1] < team[t]);",
        "sum_set": """
            array [1..k] of var 60..62: skill;
            constraint forall (t in 1..k) (
              sum_set([i | i in 1..n], [noise(i, 7, 30) | i in 1..n], team[t], skill[t]));
            """,
        "value_precede-sets": "constraint forall (i in 1..k) (value_precede(i, i + 1, team));",
    },
)

UNIONS = Frame(
    """
    % The tools that each of n jobs has loaded, and those that it adds to the job before.
    array [1..n] of var set of 1..40: loaded;
    constraint forall (j in 1..n) ({1 + noise(j, i, 40) | i in 1..5} subset loaded[j]);
    constraint forall (j in 1..n) (card(loaded[j]) <= 12);
    var int: cost;
    """,
    (40, 3000),
    {
        "set_union": """
            constraint cost = sum (j in 2..n) (card(loaded[j - 1] union loaded[j]) - card(loaded[j - 1]));
            """,
    },
)

FRAMES = (TEAMS, UNIONS)
