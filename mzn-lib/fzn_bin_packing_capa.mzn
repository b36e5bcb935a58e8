include "pylcg_natives.mzn";
include "pylcg_sizes.mzn";

predicate fzn_bin_packing_capa(array [int] of int: capacity, array [int] of var int: bin, array [int] of int: weight) =
  if pylcg_is_large(length(bin) * length(capacity)) then
    pylcg_bin_packing_load([let { var 0..c: load } in load | c in capacity], min(index_set(capacity)), bin, weight)
  else
    forall (i in index_set(bin)) (min(index_set(capacity)) <= bin[i] /\ bin[i] <= max(index_set(capacity)))
    /\ forall (b in index_set(capacity)) (capacity[b] >= sum (i in index_set(bin)) (weight[i] * (bin[i] = b)))
  endif;
