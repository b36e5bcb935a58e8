include "pylcg_sets.mzn";

predicate fzn_partition_set(array [int] of var set of int: xs, set of int: universe) =
  pylcg_set_partition(xs, universe);
