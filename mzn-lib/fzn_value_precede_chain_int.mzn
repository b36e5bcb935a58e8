include "pylcg_natives.mzn";
include "pylcg_sizes.mzn";
include "seq_precede_chain.mzn";

predicate fzn_value_precede_chain_int(array [int] of int: order, array [int] of var int: xs) =
  if length(order) = 0 \/ length(xs) = 0 then
    true
  elseif forall (i in index_set(order)) (order[i] = i) /\ min(order) = 1 /\ max(order) = ub_array(xs) then
    seq_precede_chain(xs)
  elseif pylcg_is_large(length(xs) * pylcg_width(xs)) /\ card(array2set(order)) = length(order) then
    pylcg_value_precede_chain(order, xs)
  else
    let {
      int: least = lb_array(xs);
      array [int] of int: chain = array1d(order);
      array [int] of int: places = [
        sum (place in index_set(chain) where chain[place] = value) (place) | value in least..ub_array(xs)
      ];
      array [int] of var 0..length(order): ranks = [places[x - least + 1] | x in xs];
    } in seq_precede_chain(ranks)
  endif;
