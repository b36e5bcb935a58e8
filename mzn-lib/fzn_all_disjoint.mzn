include "pylcg_sets.mzn";

predicate fzn_all_disjoint(array [int] of var set of int: xs) = pylcg_set_disjoint(xs);
