include "pylcg_scheduling.mzn";

predicate fzn_disjunctive(
  array [int] of var int: start, array [int] of var int: duration
) =
  pylcg_disjunctive(start, duration, [true | i in index_set(start)], 0);
