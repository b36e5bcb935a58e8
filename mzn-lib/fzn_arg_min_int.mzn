include "pylcg_arg_min.mzn";

predicate fzn_minimum_arg_int(array [int] of var int: xs, var int: index) =
  pylcg_arg_min(xs, min(index_set(xs)), index);
