include "pylcg_cycle_length.mzn";

predicate fzn_circuit_reif(array [int] of var int: xs, var bool: b) =
  b <-> if length(xs) <= 1 then
    length(xs) = 0
  else
    forall (x in xs) (x in index_set(xs)) /\ pylcg_cycle_length(xs, min(index_set(xs))) = length(xs)
  endif;
