predicate pylcg_increasing(array [int] of var int: xs);

predicate fzn_increasing_int(array [int] of var int: xs) = pylcg_increasing(xs);
