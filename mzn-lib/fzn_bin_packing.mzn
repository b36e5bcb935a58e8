include "pylcg_natives.mzn";
include "pylcg_sizes.mzn";

predicate fzn_bin_packing(int: capacity, array [int] of var int: bin, array [int] of int: weight) =
  if length(bin) = 0 then
    true
  elseif pylcg_is_large(length(bin) * pylcg_width(bin)) then
    let { array [lb_array(bin)..ub_array(bin)] of var 0..capacity: loads } in
    pylcg_bin_packing_load(loads, min(index_set(loads)), bin, weight)
  else
    let { int: excess = sum(weight) - capacity } in
    forall (b in lb_array(bin)..ub_array(bin)) (sum (i in index_set(bin)) (weight[i] * (bin[i] != b)) >= excess)
  endif;
