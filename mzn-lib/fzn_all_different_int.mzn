predicate pylcg_all_different(array [int] of var int: xs);

predicate fzn_all_different_int(array [int] of var int: xs) = pylcg_all_different(xs);
