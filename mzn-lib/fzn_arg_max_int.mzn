include "pylcg_arg_max.mzn";

predicate fzn_maximum_arg_int(array [int] of var int: xs, var int: index) =
  pylcg_arg_max(xs, min(index_set(xs)), index);
