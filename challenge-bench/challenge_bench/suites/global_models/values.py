"""Counting, ordering and different values."""

from challenge_bench.suites.global_models.frame import Frame

COLOURING = Frame(
    """
    % Each item takes one of k values at a price, and some pairs of items must differ.
    int: k = n div 5;
    array [1..n] of var 1..k: x;
    constraint forall (i in 1..n, j in 1..2) (x[i] != x[(i + noise(i, j, n - 1)) mod n + 1]);
    var int: cost = sum (i in 1..n) ([noise(i, v, 50) | v in 1..k][x[i]]);
    """,
    (60, 400),
    {
        "all_equal": "constraint sum (i in 1..n div 3) (all_equal(x[3 * i - 2..3 * i])) >= n div 5;",
        "among": "constraint forall (v in 1..k - 1) (among(x, {v, v + 1}) in 9..11);",
        "arg_max": "constraint forall (i in 0..k - 1) (arg_max(x[5 * i + 1..5 * i + 5]) mod 2 = 0);",
        "arg_min": "constraint forall (i in 0..k - 1) (arg_min(x[5 * i + 1..5 * i + 5]) mod 2 = 0);",
        "arg_sort": "constraint arg_sort(x)[n div 2] = 1;",
        "arg_val": "constraint forall (v in 1..k - 1) (arg_val(x, v) + 2 < arg_val(x, v + 1));",
        "bin_packing": "constraint bin_packing(53, x, [5 + noise(i, 3, 11) | i in 1..n]);",
        "bin_packing_capa": """
            constraint bin_packing_capa([45 + v mod 3 * 8 | v in 1..k], x, [5 + noise(i, 3, 11) | i in 1..n]);
            """,
        "bin_packing_load": """
            array [1..k] of var 42..56: load;
            constraint bin_packing_load(load, x, [5 + noise(i, 3, 11) | i in 1..n]);
            """,
        "count": "constraint forall (i in 1..k) (count(x, x[i]) = 3 + i mod 4);",
        "count-reified": "constraint forall (v in 1..k) (count(x, v) = 0 \\/ count(x, v) >= 8);",
        "distribute": "array [1..3] of var 1..k: v; constraint distribute([k, k - 1, k - 2], v, x);",
        "global_cardinality": """
            array [1..k] of var 0..n: uses;
            constraint global_cardinality(x, [v | v in 1..k], uses) /\\ increasing(uses);
            """,
        "global_cardinality_closed": """
            constraint global_cardinality_closed(x, [v | v in 2..k], [4 | v in 2..k], [6 | v in 2..k]);
            """,
        "increasing": "constraint forall (i in 1..k) (increasing([x[j] | j in 1..n where j mod k = i - 1]));",
        "lex2": "constraint lex2(array2d(1..k, 1..5, x));",
        "lex_chain": "constraint lex_chain_less(array2d(1..5, 1..k, x));",
        "lex_less-reified": """
            constraint forall (i in 1..n - 9) (lex_less(x[i..i + 4], x[i + 5..i + 9]) \\/ x[i] = k);
            """,
        "maximum": "constraint forall (i in 1..n - 4) (max(x[i..i + 4]) - min(x[i..i + 4]) <= k div 3);",
        "member": "constraint forall (i in 1..n - 6) (member(x[i + 1..i + 6], x[i]) \\/ i mod 2 = 0);",
        "nvalue": "constraint nvalue(x) <= k div 2;",
        "nvalue-windows": "constraint forall (i in 1..n - 7) (nvalue(x[i..i + 7]) <= 4);",
        "seq_precede_chain": "constraint seq_precede_chain(x);",
        "sliding_among": "constraint sliding_among(2, 3, 7, x, 1..k div 4);",
        "sliding_sum": "constraint sliding_sum(2 * k, 2 * k + 4, 5, x);",
        "sort": "constraint let { any: y = sort(x) } in forall (i in 1..n - 6) (y[i] < y[i + 6]);",
        "value_precede": "constraint forall (v in 1..k - 2) (value_precede(v + 2, v, x));",
        "value_precede_chain": "constraint value_precede_chain([k + 1 - v | v in 1..k], x);",
        "var_perm_sym": """
            constraint var_perm_sym(x, array2d(1..3, 1..n, [(i + s) mod n + 1 | s in 0..2, i in 1..n]));
            """,
        "writes": """
            array [1..3] of var 1..n: at;
            constraint let { any: y = writes(x, at, [1, 2, 3]) } in forall (i in 1..k) (y[5 * i] <= 3 + i);
            """,
    },
)

ASSIGNMENT = Frame(
    """
    % Each item takes one of n places at a price, and some pairs of items must be close.
    array [1..n] of var 1..n: x;
    constraint forall (i in 1..n) (abs(x[i] - x[noise(i, 0, n) + 1]) <= n div 4);
    var int: cost = sum (i in 1..n) ([noise(i, v, 100) | v in 1..n][x[i]]);
    """,
    (30, 200),
    {
        "all_different": "constraint all_different(x);",
        "all_different-reified": """
            constraint sum (i in 0..9) (all_different(x[i * n div 20 + 1..(i + 10) * n div 20])) >= 8;
            """,
        "all_different-optional": """
            array [1..n] of var bool: counts;
            constraint sum(counts) >= n - 3 /\\ all_different([x[i] | i in 1..n where counts[i]]);
            """,
        "all_different_except": "constraint all_different_except(x, {1, n});",
        "inverse": "constraint let { any: y = inverse(x) } in forall (v in 2..n) (abs(y[v] - y[v - 1]) > 2);",
        "inverse_in_range": "array [1..n - 2] of var 1..n: y; constraint inverse_in_range(x, y);",
        "symmetric_all_different": "constraint symmetric_all_different(x);",
        "circuit": "constraint circuit(x);",
        "subcircuit": "constraint subcircuit(x);",
    },
)

WIDE = Frame(
    """
    % Many items, each with a window of 30 out of many values.
    array [1..n] of int: first = [1 + noise(i, 1, n - 30) | i in 1..n];
    array [1..n] of var 1..n: x;
    constraint forall (i in 1..n) (x[i] in first[i]..first[i] + 29);
    var 0..n: cost;
    """,
    (300, 1500),
    {
        "nvalue-wide": "constraint cost = nvalue(x) /\\ forall (i in 2..n) (x[i] != x[i - 1]);",
        "bin_packing_load-wide": """
            array [1..n] of var 0..100: load;
            constraint bin_packing_load(load, x, [10 + noise(i, 2, 30) | i in 1..n]) /\\ cost = nvalue(x);
            """,
    },
)

KNAPSACKS = Frame(
    "array [1..n] of var 0..3: x; var int: cost;",
    (60, 5000),
    {
        "knapsack": """
            constraint forall (d in 1..4) (
              let { var 0..20 * n: weight; var 0..150 * n: profit } in
              knapsack([9 + noise(i, d, 40) | i in 1..n], [9 + noise(i, 0, 40) | i in 1..n],
                       x, weight, profit)
              /\\ cost = -profit);
            """,
    },
)

FRAMES = (COLOURING, ASSIGNMENT, WIDE, KNAPSACKS)
