include "pylcg_arg_min.mzn";

predicate fzn_minimum_arg_bool(array [int] of var bool: xs, var int: index) =
  pylcg_arg_min(xs, min(index_set(xs)), index);
