include "pylcg_arg_max.mzn";

predicate fzn_maximum_arg_bool(array [int] of var bool: xs, var int: index) =
  pylcg_arg_max(xs, min(index_set(xs)), index);
