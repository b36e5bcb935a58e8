include "global_cardinality.mzn";
include "global_cardinality_low_up.mzn";
include "pylcg_natives.mzn";
include "pylcg_sizes.mzn";

predicate fzn_alldifferent_except(array [int] of var int: xs, set of int: except) =
  if length(xs) = 0 then
    true
  elseif pylcg_is_large(length(xs) * pylcg_width(xs)) then
    pylcg_all_different_except(xs, except)
  else
    let { array [int] of int: values = [value | value in dom_array(xs) diff except] } in
    global_cardinality(xs, values, [0 | value in values], [1 | value in values])
  endif;
