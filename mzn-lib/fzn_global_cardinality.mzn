include "pylcg_global_cardinality.mzn";

% MiniZinc limits the sum of the counts even if the cover repeats a value.
predicate fzn_global_cardinality(
  array [int] of var int: xs, array [int] of int: cover, array [int] of var int: counts
) =
  pylcg_global_cardinality(xs, cover, counts)
  /\ if card(array2set(cover)) < length(cover) then sum(counts) <= length(xs) else true endif;
