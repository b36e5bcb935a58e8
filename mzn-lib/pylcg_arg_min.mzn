predicate pylcg_arg_min(array [int] of var int: xs, int: first, var int: index);
