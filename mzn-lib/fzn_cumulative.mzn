include "pylcg_scheduling.mzn";

predicate fzn_cumulative(
  array [int] of var int: start, array [int] of var int: duration, array [int] of var int: resource,
  var int: capacity
) =
  pylcg_cumulative(start, duration, resource, [true | i in index_set(start)], capacity);
