include "pylcg_scheduling.mzn";

predicate fzn_cumulative_opt(
  array [int] of var opt int: start, array [int] of var int: duration, array [int] of var int: resource,
  var int: capacity
) =
  pylcg_cumulative([deopt(s) | s in start], duration, resource, [occurs(s) | s in start], capacity);
