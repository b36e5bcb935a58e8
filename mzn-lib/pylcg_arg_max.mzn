predicate pylcg_arg_max(array [int] of var int: xs, int: first, var int: index);
