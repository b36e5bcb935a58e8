predicate pylcg_nvalue(array [int] of var int: xs, var int: distinct);

predicate fzn_nvalue(var int: distinct, array [int] of var int: xs) = pylcg_nvalue(xs, distinct);
