include "alldifferent.mzn";
include "global_cardinality.mzn";
include "increasing.mzn";

% Batcher's odd-even merge of two sorted arrays. Unlike a permutation, it needs no search once they are known.
function array [int] of var int: pylcg_merged(array [int] of var int: xs, array [int] of var int: ys) =
  if length(xs) = 0 \/ length(ys) = 0 then
    xs ++ ys
  elseif length(xs) = 1 /\ length(ys) = 1 then
    [min(xs[1], ys[1]), max(xs[1], ys[1])]
  else
    let {
      array [int] of var int: odd = pylcg_merged(pylcg_every_other(xs, 1), pylcg_every_other(ys, 1));
      array [int] of var int: even = pylcg_merged(pylcg_every_other(xs, 0), pylcg_every_other(ys, 0));
      int: pairs = min(length(odd) - 1, length(even));
    } in
    [odd[1]]
    ++ [if is_low then min(odd[i + 1], even[i]) else max(odd[i + 1], even[i]) endif
        | i in 1..pairs, is_low in [true, false]]
    ++ [odd[i] | i in pairs + 2..length(odd)] ++ [even[i] | i in pairs + 1..length(even)]
  endif;

function array [int] of var int: pylcg_every_other(array [int] of var int: xs, int: parity) =
  [xs[i] | i in index_set(xs) where i mod 2 = parity];

function array [int] of var int: pylcg_sorted(array [int] of var int: xs) =
  if length(xs) <= 1 then
    xs
  else
    pylcg_merged(pylcg_sorted(pylcg_every_other(xs, 1)), pylcg_sorted(pylcg_every_other(xs, 0)))
  endif;

predicate fzn_sort(array [int] of var int: xs, array [int] of var int: ys) =
  increasing(ys)
  /\ if is_fixed(ys) then
    let { array [int] of int: values = [value | value in array2set(fix(ys))] } in
    global_cardinality(xs, values, [sum (y in fix(ys)) (y = value) | value in values])
  else
    let { array [int] of var int: sorted = pylcg_sorted(array1d(xs)) } in
    sum(xs) = sum(ys) /\ forall (i in index_set(sorted)) (array1d(ys)[i] = sorted[i])
  endif;
