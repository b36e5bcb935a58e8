include "fzn_cumulatives_decomp.mzn";
include "pylcg_scheduling.mzn";

% Under upper bounds, each machine is a resource on which a task is present if it is given to that machine.
predicate fzn_cumulatives(
  array [int] of var int: start, array [int] of var int: duration, array [int] of var int: resource,
  array [int] of var int: machine, array [int] of var int: bound, bool: is_upper_bound, int: min_machine
) =
  if is_upper_bound /\ forall (x in array1d(resource) ++ array1d(bound)) (has_bounds(x) /\ lb(x) >= 0) then
    forall (m in index_set(bound)) (
      let { array [int] of int: tasks = [t | t in index_set(start) where m in dom(machine[t])] } in
      pylcg_cumulative(
        [start[t] | t in tasks], [duration[t] | t in tasks], [resource[t] | t in tasks],
        [machine[t] = m | t in tasks], bound[m]
      )
    )
  else
    fzn_cumulatives_decomp(start, duration, resource, machine, bound, is_upper_bound)
  endif;

predicate fzn_cumulatives_reif(
  array [int] of var int: start, array [int] of var int: duration, array [int] of var int: resource,
  array [int] of var int: machine, array [int] of var int: bound, bool: is_upper_bound, int: min_machine, var bool: b
) = b <-> fzn_cumulatives_decomp(start, duration, resource, machine, bound, is_upper_bound);
