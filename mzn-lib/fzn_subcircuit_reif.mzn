include "pylcg_cycle_length.mzn";

predicate fzn_subcircuit_reif(array [int] of var int: xs, var bool: b) =
  if length(xs) = 0 then
    b
  else
    let {
      int: first = min(index_set(xs));
      var int: moved = sum (i in index_set(xs)) (xs[i] != i);
      var int: start = max (i in index_set(xs)) (first + (i - first) * (xs[i] != i));
    } in
    b <-> moved = 0 \/ (forall (x in xs) (x in index_set(xs)) /\ pylcg_cycle_length(xs, start) = moved)
  endif;
