include "pylcg_scheduling.mzn";

predicate fzn_bin_packing_capa(
  array [int] of int: capacity, array [int] of var int: bin, array [int] of int: weight
) =
  if length(capacity) = 0 then
    length(bin) = 0
  else
    pylcg_bin_packing_load(
      [let { var 0..most: load } in load | most in capacity], min(index_set(capacity)), bin, weight
    )
  endif;
