include "pylcg_natives.mzn";
include "pylcg_sizes.mzn";

% One count is small, but a long array with many values is likely to be counted once for each of them.
predicate fzn_count_eq(array [int] of var int: xs, var int: value, var int: n) =
  if length(xs) >= 300 /\ pylcg_is_large(length(xs) * pylcg_width([xs[min(index_set(xs))]])) then
    n in 0..length(xs) /\ pylcg_count(xs, value, n)
  else
    n = sum (i in index_set(xs)) (xs[i] = value)
  endif;
