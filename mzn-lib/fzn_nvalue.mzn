include "pylcg_natives.mzn";
include "pylcg_sizes.mzn";

predicate fzn_nvalue(var int: n, array [int] of var int: xs) =
  if length(xs) = 0 then
    n = 0
  elseif pylcg_width(xs) > length(xs) \/ pylcg_is_large(length(xs) * pylcg_width(xs)) then
    n in 1..min(length(xs), pylcg_width(xs)) /\ pylcg_nvalue(xs, n)
  else
    n = sum (value in lb_array(xs)..ub_array(xs)) (exists (i in index_set(xs)) (xs[i] = value))
  endif;
