% For the reified circuits: the number of steps after which the successors first lead back to `start`, or more than
% there are nodes if they never do. A successor that is no node counts as the nearest node.
function var int: pylcg_cycle_length(array [int] of var int: xs, var int: start) :: promise_total =
  let {
    int: n = length(xs); int: first = min(index_set(xs)); int: last = max(index_set(xs));
    array [0..n] of var first..last: visited;
    constraint visited[0] = start;
    constraint forall (k in 1..n) (visited[k] = max(first, min(last, xs[visited[k - 1]])));
  } in min([n + 1] ++ [k + n * (visited[k] != start) | k in 1..n]);
